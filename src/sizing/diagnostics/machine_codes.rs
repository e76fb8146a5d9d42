//! The codes of the remarks on stacks, counterbalances, years and cycles.

crate::model::remark::codes! {
    TOO_MANY_CHOICES = "too-many-choices": "The ± loads, stroke ends and other axes give too many combinations to size.",
    CARRIED_AXIS_ERROR = "carried-axis-error": "An axis that this one carries is an ERROR, so its load is not known.",
    OTHER_AXIS_ERROR = "other-axis-error": "The motion or the mounting of another axis of the stack is not known.",
    NO_OPERATING_HOURS = "no-operating-hours": "A life in years needs the operating hours.",
    HOURS_DISAGREE = "hours-disagree": "The operating hours are stated twice, and the larger figure is used.",
    REQUIRED_LIFE_CONVERTED = "required-life-converted": "A required life in years or cycles is checked as this many hours or km.",
    COUNTERBALANCE_UNUSED = "counterbalance-unused": "A counterbalance has a position but no size, or no weight to balance.",
    TOOL_POINT_UNUSED = "tool-point-unused": "A carrier's tool point is that of the last axis that it carries, not its own.",
}

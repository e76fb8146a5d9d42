//! The codes of the remarks on how rows carry each other.

crate::model::remark::codes! {
    UNKNOWN_CARRIER = "unknown-carrier": "Carried by names no axis of the same Machine.",
    AMBIGUOUS_CARRIER = "ambiguous-carrier": "Carried by names two or more axes of the same Machine.",
    CARRIER_CIRCLE = "carrier-circle": "The axis carries itself, directly or through others.",
    STACK_TOO_HIGH = "stack-too-high": "More axes stand on each other than can be sized.",
    MISSING_DIRECTION = "missing-direction": "A carried axis lacks Runs along or Faces.",
    PARALLEL_DIRECTIONS = "parallel-directions": "Runs along and Faces are not at right angles.",
    CARRIED_WITHOUT_STROKE = "carried-without-stroke": "A carried axis has no Stroke, so its end positions are not known.",
    MOUNTING_DISAGREES = "mounting-disagrees": "A carried axis's typed Mounting is not the one that follows from its carrier.",
    CARRIED_ROW_ERROR = "carried-row-error": "A row that this axis carries cannot be read or linked.",
    CARRIER_ROW_ERROR = "carrier-row-error": "The motion, mounting or link of a row that this axis stands on cannot be read.",
    CARRIED_ROW_WARNING = "carried-row-warning": "A row that this axis carries has a cell that was not used.",
    MAY_LACK_LOAD = "may-lack-load": "Another axis of the Machine has no carrier, and this one may be meant.",
    LINK_UNUSED = "link-unused": "A row has a carrier but no columns for its directions, or directions but no carrier.",
    CARRIED_NO_POSITION = "carried-no-position": "A carried axis or one of its loads has no position.",
    CARRIED_ONCE = "carried-once": "A carried row has a larger Quantity than its carrier, but counts once.",
    COPIED_CARRIER = "copied-carrier": "A row looks like a copy of a carrier's, but carries nothing.",
    UNKNOWN_ORIGINAL = "unknown-original": "Alternative to names no axis of the same Machine and table, or several.",
    ALTERNATIVE_CHAIN = "alternative-chain": "Alternative to names a row that is an alternative itself.",
    CARRIER_WOULD_FAIL = "carrier-would-fail": "An axis that carries this alternative would not pass with it.",
}

//! The codes of the failures, warnings and notes on a sized axis.

use crate::model::remark::codes;

codes! {
    FS_TOO_LOW = "fs-too-low":
        "The static safety factor is below the required one.",
    LIFE_TOO_SHORT = "life-too-short":
        "The life of the worst block is below the required life.",
    LOAD_ABOVE_RATING = "load-above-rating":
        "No life is required, but the life is shorter than the distance that C is rated for.",
    DEFLECTION_TOO_LARGE = "deflection-too-large":
        "The guides let the tool point move by more than the Max deflection, or their class has clearance.",
    TEMPERATURE_LIMIT = "temperature-limit":
        "The temperature is outside the guide's range.",
    SPEED_LIMIT = "speed-limit":
        "The speed is above the guide's limit.",
    ACCELERATION_LIMIT = "acceleration-limit":
        "The acceleration is above the guide's limit.",
    STROKE_LIMIT = "stroke-limit":
        "The stroke, with any overtravel, is longer than the slide allows.",
    BLOCKS_DO_NOT_FIT = "blocks-do-not-fit":
        "The blocks are closer together than their own length or width.",
    RAIL_TOO_SHORT = "rail-too-short":
        "The rail in the part number does not hold the stroke, the overtravel and the blocks.",
    CAGE_NOT_PRESSED = "cage-not-pressed":
        "A flat cage is lifted or pushed sideways, which it cannot take.",
    NOTHING_PASSES = "nothing-passes":
        "No model among those that the Guide cell allows passes. The nearest is named.",
    FS_WITHIN_BAND = "fs-within-band":
        "The static safety factor lies inside its band, which is enough only for known loads and smooth running.",
    FS_BELOW_ADVISED = "fs-below-advised":
        "The static safety factor is under 4 on a machine tool, or under 12 on an axis that hangs overhead.",
    SHORT_LIFE = "short-life":
        "No life is required, and the life is under 20,000 h, or under 10,000 km where there are no hours.",
    LOAD_ABOVE_HALF_C = "load-above-half-c":
        "The mean load is above half of C on 100 km, where the life formula ends.",
    NO_POSITION = "no-position":
        "A force or a mass has no position, and is taken at the centre of the blocks.",
    MOMENT_ON_TOUCHING_BLOCKS = "moment-on-touching-blocks":
        "Blocks that touch mainly carry pitch or yaw, so their ends carry more than is counted.",
    OPEN_BUSHING = "open-bushing":
        "An open bushing is lifted or pushed sideways, and is weaker that way than its rating.",
    ESTIMATED_RATING = "estimated-rating":
        "A moment rating of this slide is our estimate, as its maker prints none.",
    STIFFNESS_IN_DOUBT = "stiffness-in-doubt":
        "The deflection holds on an estimated stiffness that is close to the limit, or unchecked for this kind of guide.",
    DEFLECTION_UNCHECKED = "deflection-unchecked":
        "A Max deflection is stated, but the deflection of this guide cannot be worked out.",
    STIFFNESS_UNCHECKED = "stiffness-unchecked":
        "A guide was chosen for a machine tool or a precision machine that states no Max deflection.",
    BLOCK_STIFFNESS_UNUSED = "block-stiffness-unused":
        "A Block stiffness is stated, but the guide was chosen, so its stiffness is estimated.",
    NO_TOOL_POINT = "no-tool-point":
        "A Max deflection is stated and moments act, but nothing says where the tool is.",
    MINIATURE_RAIL = "miniature-rail":
        "A miniature rail was chosen from the named series for over 20 kg, over 1 m of stroke or a machine tool.",
    AMBIGUOUS_PRELOAD = "ambiguous-preload":
        "The word under Preload could mean two of this maker's classes.",
    PRELOAD_NOT_OFFERED = "preload-not-offered":
        "The model is not offered in the stated preload class, or not with the stated accuracy.",
    ACCURACY_NOT_OFFERED = "accuracy-not-offered":
        "The series is not offered in the stated accuracy class.",
    COLUMN_OVERRIDES_CODE = "column-overrides-code":
        "A column and the part number disagree, and the column is used.",
    DEFAULT_LAYOUT = "default-layout":
        "The number of rails or of blocks per rail is not stated, so the default is used.",
    INNER_SPACING_UNUSED = "inner-spacing-unused":
        "An Inner block spacing is stated, but there are not four blocks per rail.",
    NO_INERTIA = "no-inertia":
        "No acceleration is stated, so the inertia of the masses is left out.",
    RAMP_REPLACED_BY_CYCLE = "ramp-replaced-by-cycle":
        "The row's acceleration is not used, because the steps on the Cycle sheet replace it.",
    MOTION_DISAGREES = "motion-disagrees":
        "The motion is stated twice, and the harder statement is used.",
    SPEED_NOT_REACHED = "speed-not-reached":
        "The stroke is too short to reach the stated speed.",
    CYCLE_RATE_OUT_OF_REACH = "cycle-rate-out-of-reach":
        "The cycle rate is faster than the speed and the acceleration allow.",
    STEP_BEYOND_STROKE = "step-beyond-stroke":
        "A step on the Cycle sheet is longer than the Stroke.",
    ROTATION_UNUSED = "rotation-unused":
        "A Rotation speed is stated for a guide that is not a rotary bushing.",
    LOW_FW = "low-fw":
        "The typed load factor is lower than the makers give for this speed or for shock.",
    NO_HOURS = "no-hours":
        "The life in hours cannot be computed, because the rate of travel is not stated.",
    FS_BELOW_BAND = "fs-below-band":
        "The static safety factor meets the Required fs, but is below the makers' band.",
    PRELOAD_SHORTENS_LIFE = "preload-shortens-life":
        "The preload is counted in the life, and shortens it.",
    PRELOAD_TOO_LIGHT = "preload-too-light":
        "The stated preload class is lighter than the application or shock calls for.",
    PRELOAD_HELD_BACK = "preload-held-back":
        "The class that the application or shock calls for would miss the life.",
    BLOCKS_TOUCH = "blocks-touch":
        "The blocks touch, so their ratings are lowered by the contact factor.",
    SHORT_STROKE = "short-stroke":
        "The stroke is under two block lengths, which may shorten the life. Under half a block length it is a warning.",
    SPEED_GUIDELINE = "speed-guideline":
        "The speed is above the maker's guideline.",
    SPEED_UNCHECKED = "speed-unchecked":
        "The guide's speed limit is not known, and the speed is above every limit that we know.",
    ABOVE_ALLOWABLE_LOAD = "above-allowable-load":
        "The load is above the one up to which the slide runs smoothly.",
    UNDER_SEAL = "under-seal":
        "This series needs its under seal on a wall or overhead.",
    BOLT_JOINT = "bolt-joint":
        "A lift or roll moment is above what the rail's bolts hold without a check of their own.",
    STATIC_MOMENT_RATING = "static-moment-rating":
        "The life rests on a static moment rating, because the dynamic one is not known.",
    ACCURACY_TOO_LOW = "accuracy-too-low":
        "The accuracy class is lower than PMI lists for the application.",
    UNKNOWN_APPLICATION = "unknown-application":
        "The Application is not known, so the rules for general machines are used.",
    DEFLECTION = "deflection":
        "This is how far the guides alone let the tool point move, and the stiffness that it rests on.",
    MOMENT_FACTOR = "moment-factor":
        "A moment on a bushing is counted by its maker's printed factor.",
    CHECK_SKIPPED = "check-skipped":
        "A check is left out, because a figure that it needs is missing.",
    TEMPERATURE_UNCHECKED = "temperature-unchecked":
        "The temperature is not checked, because the guide's limit is not known.",
}

//! The codes of the remarks about a Guide cell and typed ratings.

use crate::model::remark::codes;

codes! {
    UNKNOWN_MODEL = "unknown-model": "The Guide cell names a model or a maker that is not in the catalog.",
    AMBIGUOUS_MODEL = "ambiguous-model": "The Guide cell fits several models, as HGH25 does without its block length.",
    UNREADABLE_ORDER_CODE = "unreadable-order-code": "Letters that are no part of an order code follow the model.",
    RAIL_NOT_BLOCK = "rail-not-block": "The Guide cell names a rail, which has no ratings.",
    TWO_MODELS = "two-models": "The Guide cell names two models.",
    MAKER_NEEDED = "maker-needed": "Several makers use the name and none is stated, so the weakest is sized.",
    GENERIC_NAME = "generic-name": "Unbranded parts use the name too, and one maker's ratings are used.",
    OTHER_BRAND = "other-brand": "A word beside the model, or the vendor, may be another brand than the model's maker.",
    SECOND_HAND_RATINGS = "second-hand-ratings": "The ratings were not taken from the maker's own catalog.",
    COUNT_IN_GUIDE = "count-in-guide": "The Guide cell counts fewer blocks or rails than the axis is sized on.",
    OTHER_MAKER = "other-maker": "The row names another maker than that of the model or series.",
    UNKNOWN_MAKER = "unknown-maker": "A guide is to be chosen from a maker whose models the catalog lacks.",
    MISSING_RATINGS = "missing-ratings": "A part outside the catalog needs more of its ratings typed in the row.",
    UNKNOWN_SIZE = "unknown-size": "The series is not made in the typed Size, or in the size that the Guide cell asks for.",
    UNKNOWN_PRELOAD = "unknown-preload": "The preload class is not one that the model has.",
    BAD_RATING = "bad-rating": "A typed rating is not above 0, or the Basis is neither 50 nor 100 km, nor whole millions of inches.",
    RATINGS_WITHOUT_MODEL = "ratings-without-model": "Ratings are typed in a row that asks for a guide to be chosen.",
    ORDER_CODE_PART_UNREAD = "order-code-part-unread": "A part of the Guide cell looks like a class or a length, and was not read.",
    ACCURACY_NOT_NAMED = "accuracy-not-named": "The accuracy digit of a Rexroth number is not known to us. The block is sized all the same.",
    GUIDE_CHANGED = "guide-changed": "A new version of the parts list no longer has the guide of this axis, or has it in another form.",
    MODEL_COMPLETED = "model-completed": "The name was incomplete, and only one model fits it.",
    TYPED_RATINGS = "typed-ratings": "The axis is sized on ratings typed in its row.",
    SIZE_NOT_STATED = "size-not-stated": "Rexroth's bolt joint was not checked, because the series or the Size is missing.",
}

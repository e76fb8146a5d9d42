//! The codes of the remarks about cells that cannot be read.

use crate::model::remark::codes;

codes! {
    NEVER_CALCULATED = "never-calculated": "A cell is a formula whose result is not in the file, or is only a placeholder.",
    SPREADSHEET_ERROR = "spreadsheet-error": "A cell shows an error such as #REF!.",
    DATE_IN_CELL = "date-in-cell": "A cell holds a date or a time of day in place of a value.",
    RANGE_IN_CELL = "range-in-cell": "A cell holds a range in place of one number.",
    NOT_A_NUMBER = "not-a-number": "A cell must be one number, but holds something else.",
    NOT_A_VALUE = "not-a-value": "A cell holds a ditto mark or a question mark.",
    AMBIGUOUS_NUMBER = "ambiguous-number": "A number such as 1,500 has two readings, and the file does not tell which is meant.",
    WRONG_UNIT = "wrong-unit": "A cell's unit is of the wrong kind for its column.",
    UNKNOWN_UNIT = "unknown-unit": "What follows a number is no known unit.",
    HEADER_UNIT = "header-unit": "A header states a unit that is unknown or of the wrong kind.",
    NEGATIVE_VALUE = "negative-value": "A value that cannot be negative is negative.",
    NOT_WHOLE = "not-whole": "A count is not a whole number.",
    IMPLAUSIBLE_VALUE = "implausible-value": "No real axis has this value, so its unit is probably another.",
    UNKNOWN_WORD = "unknown-word": "A cell holds none of the words that its column takes.",
    CELL_TOO_LONG = "cell-too-long": "A cell is too long to be an input.",
    MERGED_ACROSS = "merged-across": "A number is merged across several input columns.",
}

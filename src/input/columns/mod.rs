//! The input columns. [`COLUMNS`] has one [`Column`] for each input, and the reader, the template
//! and the column reference all come from it. [`Fields`] finds a column by its header, and
//! [`map::ColumnMap`] says what each column of one table is read as. [`ColumnChoices`] are the
//! user's own headers.

mod choices;
mod entry;
pub(crate) mod input;
pub(crate) mod map;
mod reading;
mod select;
mod table;
mod unit_columns;
mod vocabulary;

pub(crate) use choices::{CHOICE_HEADERS, ColumnChoice, ColumnChoices};
pub(crate) use entry::{Column, Setter};
pub(crate) use reading::Reading;
pub(crate) use table::{COLUMNS, column};
pub(crate) use vocabulary::{Fields, Likeness, ReadAs, header_key, split_number};

use crate::model::field::Field;

/// "Mass 2 (kg)".
pub(crate) fn header(field: Field) -> String {
    match column(field).unit {
        "" => field.to_string(),
        unit => format!("{field} ({unit})"),
    }
}

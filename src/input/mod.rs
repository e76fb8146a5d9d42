//! Turns the bytes of a workbook into axes, and never misreads a cell in silence.
//!
//! A [`Workbook`] has a [`Table`] for each axis sheet, whose column map says what each column is
//! read as. For each row, `row::classify` tells whether it is an axis, and `row::parse` reads and
//! checks its cells one by one; `unread` accounts for those that are no inputs.
//! What is wrong is a `Problem`, which is worded as a remark last.
//! How the values fit together is for the sizing to judge.
//!
//! Rows and columns count from 0.

pub(crate) mod codes;
pub(crate) mod columns;
mod cycle;
mod discover;
mod doubt;
pub(crate) mod links;
pub(crate) mod parts_list;
mod problem;
mod rebuild;
mod results;
mod row;
mod table;
#[cfg(test)]
mod tests;
mod titles;
mod unread;
mod words;
mod workbook;

pub(crate) use columns::Reading;
pub(crate) use columns::{
    CHOICE_HEADERS, COLUMNS, Column, ColumnChoice, ColumnChoices, column, header, read_as_options,
};
pub(crate) use results::{OWN_SUFFIX, RECORD_SHEET, SHEET_MARK, read_record};
pub(crate) use row::parse::{AxisRow, Row};
pub(crate) use table::Table;
pub(crate) use workbook::Workbook;

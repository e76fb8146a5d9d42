//! Turns the bytes of a workbook into axes, and never misreads a cell in silence.
//!
//! `source` yields the cells of any format. `header` finds a table's header and `layout` decides
//! what each column is. For each row, `classify` tells whether it is an axis, and `row` reads and
//! checks its cells one by one. How the values fit together is for the sizing to judge.
//!
//! Rows and columns count from 0.

mod cells;
mod classify;
mod columns;
mod cycle;
mod discover;
mod doubt;
mod draft;
mod error;
pub(crate) mod files;
mod header;
mod layout;
pub(crate) mod limits;
mod merged;
mod number;
mod parts_list;
mod problem;
mod rebuild;
mod records;
mod results;
mod row;
mod source;
mod suspects;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod units;
mod unread;
mod value;
mod words;
mod workbook;

pub(crate) use cells::Chunk;
pub(crate) use columns::{COLUMNS, Column, column, column_name, header, with_number};
pub(crate) use error::Error;
pub(crate) use layout::Reading;
pub(crate) use records::{
    Kind, Record, RecordColumn, RecordSpec, RecordValue, Records, read_records,
};
pub(crate) use results::{OWN_SUFFIX, RECORD_SHEET, SHEET_MARK, read_record};
pub(crate) use row::{AxisRow, Row};
pub(crate) use source::Format;
pub(crate) use table::Table;
pub(crate) use workbook::Workbook;

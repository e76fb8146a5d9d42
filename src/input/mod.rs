//! Turns the bytes of a workbook into axes, and never misreads a cell in silence.
//!
//! Rows and columns count from 0.

mod cells;
mod columns;
mod error;
mod header;
pub(crate) mod limits;
mod merged;
mod number;
mod problem;
mod records;
mod source;
mod text;
mod units;
mod value;
mod words;

pub(crate) use cells::Chunk;
pub(crate) use columns::{COLUMNS, Column, Sheets, column, column_name, header, with_number};
pub use error::Error;
pub(crate) use records::{
    Kind, Record, RecordCell, RecordColumn, RecordSpec, RecordValue, Records, read_records,
};
pub(crate) use source::Format;

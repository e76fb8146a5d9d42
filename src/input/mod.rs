//! Turns the bytes of a workbook into axes, and never misreads a cell in silence.
//!
//! `discover` gives each sheet its part, and `walk` finds its [`Table`]s and tells their rows apart.
//! `row` reads an axis's cells, and `outside` all other cells. What is not read goes to the
//! `classifier`, and is harmless or a [`Doubt`]. The `ledger` records which. What is plainly wrong is
//! a `Problem`. Whether a doubt matters, and how the values fit together, is for later layers.
//!
//! Rows and columns count from 0.

mod alternative_column;
mod cell_states;
mod classifier;
pub(crate) mod codes;
pub(crate) mod columns;
mod cycle;
mod discover;
mod doubt;
mod editing;
mod ledger;
pub(crate) mod links;
mod outside;
pub(crate) mod parts_list;
mod problem;
mod rebuild;
mod results;
mod row;
mod sides;
mod table;
mod tables_of_axes;
#[cfg(test)]
mod tests;
mod walk;
mod words;
mod workbook;

pub(crate) use cell_states::CellState;
pub(crate) use columns::Reading;
pub(crate) use columns::{
    CHOICE_HEADERS, COLUMNS, Column, ColumnChoice, ColumnChoices, column, header, header_key,
};
pub(crate) use doubt::{Concern, Doubt, HOURS_OF_A_YEAR, Meaning, TO_SETTLE};
pub(crate) use editing::{ChoiceSheet, InputCell, held_line};
pub(crate) use ledger::State;
pub(crate) use results::{OWN_SUFFIX, RECORD_SHEET, SHEET_MARK, read_record, record};
pub(crate) use row::alternative::is_of_guide;
pub(crate) use row::further::append as append_loads;
pub(crate) use row::parse::{AxisRow, Row};
pub(crate) use table::Table;
pub(crate) use workbook::Workbook;

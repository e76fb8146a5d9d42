//! How much input is read. Each limit lies above what a real workbook needs.

pub(crate) use crate::xlsx::{MAX_COLUMNS, MAX_ROWS};

/// Characters in any cell, as in Excel.
pub(crate) const MAX_CELL_CHARS: usize = 32_767;
/// Bytes in a cell that is read as an input.
pub(crate) const MAX_INPUT_BYTES: usize = 1_000;
/// Cells in an xls or ods file, which is held in memory whole.
pub(crate) const MAX_LOADED_CELLS: usize = 8_000_000;
/// Bytes of text held in memory for an xls or ods file.
pub(crate) const MAX_LOADED_BYTES: usize = 256 << 20;
/// Masses on one axis, and likewise forces.
pub(crate) const MAX_LOADS: u16 = 200;
/// Steps in the cycle of one axis.
pub(crate) const MAX_STEPS: usize = 10_000;
/// Steps on the Cycle sheet.
pub(crate) const MAX_ALL_STEPS: usize = 500_000;
/// Filled rows at the top of a sheet in which even a row with numbers may be the header.
pub(crate) const HEADER_SEARCH_ROWS: usize = 1_000;

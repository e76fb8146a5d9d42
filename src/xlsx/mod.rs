//! Adds columns and sheets to an existing xlsx package and leaves the rest as it is.
//!
//! A [`Package`] is the open file, which all its readers share. A [`Patcher`] collects changes to
//! it and writes the result, and copies the parts that no change touches still packed. A sheet that
//! gets columns is streamed through a [`SheetPatch`]. New sheets come as a [`Donor`], whose long
//! ones have their rows from a [`RowWriter`]. Values from other formats first become a package by
//! way of a [`PlainBook`]. [`Content`] gives digests of what a person sees on a sheet, by which a
//! later run finds their edits. Rows and columns count from 0.

mod archive;
mod cells;
mod content;
mod digest;
pub(crate) mod edit;
mod error;
mod filter;
mod formula;
mod graft;
mod headers;
mod inflate;
mod layout;
mod limits;
mod marking;
mod names;
mod outdated;
mod package;
mod palette;
mod parts;
mod patcher;
mod placement;
mod plain;
mod precedents;
mod properties;
mod relationships;
mod retouch;
mod rewrite;
mod row_writer;
mod rows;
mod seal;
mod sheet_patch;
mod spool;
mod strings;
mod styles;
mod survey;
mod tables;
mod tags;
#[cfg(test)]
mod tests;
mod text;
mod unpacked;
mod workbook;
mod xml;

pub(crate) use archive::Archive;
pub(crate) use cells::{Cell, Value};
pub(crate) use content::Content;
pub(crate) use digest::{CellDigest, Precision, SheetDigest, combine};
pub(crate) use error::Error;
pub(crate) use graft::Donor;
pub(crate) use inflate::Bytes;
pub(crate) use layout::Link;
pub(crate) use marking::Marking;
pub(crate) use names::{MAX_COLUMNS, MAX_ROWS, Range, cell_name, column_name, quote_sheet};
pub(crate) use outdated::Replaced;
pub(crate) use package::Package;
pub(crate) use palette::Palette;
pub(crate) use patcher::Patcher;
pub(crate) use placement::{Extension, NewColumn};
pub(crate) use plain::{Plain, PlainBook};
pub(crate) use properties::timeless;
pub(crate) use row_writer::{Formula, RowWriter, STYLE_COLUMN};
pub(crate) use seal::{Seal, seal_state};
pub(crate) use sheet_patch::SheetPatch;
pub(crate) use spool::{NewScratch, Scratch, in_memory};
pub(crate) use styles::StyleId;
pub(crate) use survey::Uncalculated;
pub(crate) use unpacked::Unpacked;

/// The defined name that marks a sheet of ours even if its title is typed over.
pub(crate) const OWN_SHEET_NAME: &str = "_railsize_sheet";

type Result<T> = std::result::Result<T, Error>;

//! Cell formats as XML. They are made once, and then serve any number of workbooks.

use std::collections::BTreeSet;

use rust_xlsxwriter::{Format, Workbook};

use super::Result;
use super::marking::{self, Marking};
use super::package::Package;
use super::tags::Cells;
use super::xml::Element;

pub(crate) struct Palette {
    pub(super) style_sheet: Element,
    /// The index in it of each format.
    pub(super) indices: Vec<u32>,
}

impl Palette {
    /// rust_xlsxwriter shows the XML of a format only in a workbook that uses it.
    pub(crate) fn of(formats: &[Format]) -> Result<Self> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().set_name("Formats")?;
        for (row, format) in (0..).zip(formats) {
            sheet.write_number_with_format(row, 0, 0, format)?;
        }
        let package =
            Package::open(workbook.set_zip_compression_level(1).save_to_buffer()?.into())?;
        let (mut rows, mut indices) = (package.rows("Formats")?, Vec::new());
        while rows.advance()?.is_some() {
            let cell = rows.row().and_then(|row| Cells::new(row.body).next_cell().ok()?);
            indices.push(cell.map_or(0, |cell| cell.style));
        }
        Ok(Self { style_sheet: package.style_sheet()?.cloned().unwrap_or_default(), indices })
    }

    /// The different ways in which its formats mark a cell.
    pub(crate) fn markings(&self) -> Vec<Marking> {
        let all = marking::of_formats(&self.style_sheet);
        Vec::from_iter(BTreeSet::from_iter(self.indices.iter().map(|&index| all[index as usize])))
    }
}

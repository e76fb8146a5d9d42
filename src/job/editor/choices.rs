//! Settles a column or a label, by a line on the workbook's Columns sheet.

use super::draft::{Draft, Refusal};
use super::export::written;
use crate::input::{ChoiceSheet, ColumnChoice, header_key};
use crate::job::error;
use crate::report::template::columns_workbook;
use crate::xlsx::edit::Address;
use crate::xlsx::{Package, Patcher, in_memory};

impl Draft {
    pub(super) fn choose(&mut self, choice: &ColumnChoice) -> Result<(), Refusal> {
        let ColumnChoice { header, read_as, unit } = choice;
        if !read_as.is_empty() && self.book().choice_sheets()?.is_empty() {
            self.add_columns_sheet()?;
        }
        let (sheets, mut place) = (self.book().choice_sheets()?, None);
        for sheet in &sheets {
            for (row, _) in
                sheet.lines.iter().filter(|it| header_key(&it.1.header) == header_key(header))
            {
                self.write_choice(sheet, *row, ["", "", ""])?;
                place = Some((sheet, *row));
            }
        }
        let place = place.or(sheets.last().map(|sheet| (sheet, sheet.free_row)));
        if let Some((sheet, row)) = place.filter(|_| !read_as.is_empty()) {
            let in_one = format!("{read_as} ({unit})");
            let lacks_unit = sheet.cols[2].is_none() && !unit.is_empty();
            self.write_choice(
                sheet,
                row,
                [header, if lacks_unit { &in_one } else { read_as }, unit],
            )?;
        }
        self.read()?;
        match self.book().passes_over(header) {
            true => Err(Refusal::new(format!(
                "\"{header}\" cannot be read as {read_as} in its table. Choose another input, or set it aside."
            ))),
            false => Ok(()),
        }
    }

    fn write_choice(
        &mut self,
        sheet: &ChoiceSheet,
        row: u32,
        texts: [&str; 3],
    ) -> Result<(), Refusal> {
        let mut cells =
            sheet.cols.into_iter().zip(texts).filter_map(|(col, text)| Some((col?, text)));
        cells.try_for_each(|(col, text)| {
            self.put_text(Address { sheet: sheet.sheet, row, col }, text, "how to read it")
        })
    }

    fn add_columns_sheet(&mut self) -> Result<(), Refusal> {
        let taken = self.book().sheet_names();
        let mut names = ["Columns".to_owned()]
            .into_iter()
            .chain((2..).map(|number| format!("Columns {number}")));
        let name = names
            .find(|name| taken.iter().all(|it| !it.eq_ignore_ascii_case(name)))
            .unwrap_or_default();
        let mut patcher = Patcher::new(&Package::open(self.sheets.bytes.clone())?, in_memory)?;
        patcher.graft(columns_workbook(&name).map_err(error::sheets)?)?;
        patcher.leave_unsealed();
        Ok(self.move_to(written(patcher)?)?)
    }
}

//! Makes a sample workbook from its rows, formatted as an engineer would keep it.

use rust_xlsxwriter::{
    Color, DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet,
    XlsxError,
};

use crate::rows::{Sample, Table};

const HEADER_ROW: u32 = 3;
const A4: u8 = 9;
/// Columns whose cells are names, even where they look like numbers.
const NAMES: [&str; 2] = ["Preload", "Size"];

pub fn build(sample: &Sample) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(
        &DocProperties::new().set_title(sample.title).set_creation_datetime(&created),
    );
    workbook.push_worksheet(sheet("Axes", sample.title, sample.subtitle, &sample.axes())?);
    if let Some(steps) = sample.steps() {
        let subtitle = "The steps of an axis make one whole cycle.";
        workbook.push_worksheet(sheet("Cycle", "Duty cycles", subtitle, &steps)?);
    }
    workbook.save_to_buffer()
}

fn sheet(name: &str, title: &str, subtitle: &str, table: &Table) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(name)?;
    sheet.write_with_format(0, 0, title, &Format::new().set_bold().set_font_size(14))?;
    sheet.write_with_format(1, 0, subtitle, &Format::new().set_italic())?;
    for index in 0..table.headers.len() {
        write_column(&mut sheet, table, index)?;
    }
    let (last_row, last_col) = (HEADER_ROW + table.rows.len() as u32, table.headers.len() - 1);
    sheet.autofilter(HEADER_ROW, 0, last_row, last_col as u16)?;
    sheet.set_row_height(HEADER_ROW, 48)?.set_freeze_panes(HEADER_ROW + 1, 1)?;
    sheet.set_landscape().set_paper_size(A4).set_print_scale(62);
    sheet.set_margins(0.4, 0.4, 0.5, 0.5, 0.3, 0.3);
    sheet.set_repeat_rows(HEADER_ROW, HEADER_ROW)?.set_repeat_columns(0, 0)?;
    Ok(sheet)
}

fn write_column(sheet: &mut Worksheet, table: &Table, index: usize) -> Result<(), XlsxError> {
    let (col, header) = (index as u16, table.headers[index].as_str());
    let cells = || table.rows.iter().map(|row| row[index].as_str());
    let is_text =
        NAMES.contains(&header) || cells().any(|c| !c.is_empty() && c.parse::<f64>().is_err());
    let ruled = Format::new().set_border(FormatBorder::Thin).set_border_color(Color::RGB(0xC8C8C8));

    let heading = ruled.clone().set_bold().set_background_color(Color::RGB(0xDCE6F4));
    let heading = heading.set_text_wrap().set_align(FormatAlign::Top);
    let heading = if is_text {
        heading.set_align(FormatAlign::Left).set_indent(1)
    } else {
        heading.set_align(FormatAlign::Center)
    };
    sheet.write_with_format(HEADER_ROW, col, header, &heading)?;
    let longest = cells().chain(header.split(' ')).map(|text| text.chars().count()).max();
    sheet.set_column_width(
        col,
        longest.unwrap_or(0).max(5) as f64 + if is_text { 3.0 } else { 2.0 },
    )?;

    let format = if is_text { ruled.set_num_format("@").set_indent(1) } else { ruled };
    for (row, cell) in (HEADER_ROW + 1..).zip(cells()) {
        match cell.parse::<f64>() {
            Ok(number) if !is_text => sheet.write_with_format(row, col, number, &format)?,
            _ => sheet.write_with_format(row, col, cell, &format)?,
        };
    }
    Ok(())
}

//! An Axes sheet with rows begun from a parts list, for the user to complete, under any that are
//! carried over from an earlier version.

use std::collections::{BTreeMap, BTreeSet};

use rust_xlsxwriter::{Color, Format, FormatBorder, Worksheet, XlsxError};

use super::sheets::{axis_fields, empty_axes};
use crate::input::parts_list::CarriedSheet;
use crate::input::{column, header};
use crate::model::field::Field;
use crate::model::field::Xyz::{X, Y, Z};
use crate::report::style;
use crate::spreadsheet::cells::{Line, Value};

/// What an axis needs for a verdict that means something.
const TO_FILL: [Field; 15] = [
    Field::Guide,
    Field::Rails,
    Field::BlocksPerRail,
    Field::BlockSpacing,
    Field::RailSpacing,
    Field::Mounting,
    Field::Mass(1),
    Field::Cg(1, X),
    Field::Cg(1, Y),
    Field::Cg(1, Z),
    Field::Stroke,
    Field::CyclesPerMin,
    Field::Speed,
    Field::Acceleration,
    Field::RequiredLife,
];

/// What is known of one cell.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Begun {
    Text(String),
    Number(f64),
    /// Text that the user must complete, so that its cell is marked too.
    Incomplete(String),
}

/// A sheet of carried axes that is in the template's form, whatever columns were added or moved.
pub(crate) struct InTemplateForm<'a> {
    sheet: &'a CarriedSheet,
    /// For each of its columns, the column in the template, or one after the template's last.
    cols: BTreeMap<u32, u16>,
}

impl<'a> InTemplateForm<'a> {
    pub(crate) fn of(sheet: &'a CarriedSheet) -> Option<Self> {
        let (headers, top) =
            (Vec::from_iter(axis_fields().into_iter().map(header)), sheet.cells.line(0));
        let filled = sheet.cells.lines().flat_map(Line::cells).map(|cell| cell.col);
        let filled = BTreeSet::from_iter(filled.filter(|col| !sheet.results.contains(col)));
        let (mut cols, mut added) = (BTreeMap::new(), 0);
        for col in filled {
            let own =
                headers.iter().position(|it| top.get(col).text() == Some(it)).map(|it| it as u16);
            let own = own.filter(|own| cols.values().all(|it| it != own));
            cols.insert(col, own.unwrap_or((headers.len() + added) as u16));
            added += usize::from(own.is_none());
        }
        let is_template =
            sheet.has_axes && top.row == 0 && sheet.merges.is_empty() && 5 * added < cols.len();
        is_template.then_some(Self { sheet, cols })
    }

    fn cells(&self, line: Line<'a>) -> impl Iterator<Item = (u16, Value<&'a str>)> {
        line.cells().filter_map(|cell| Some((*self.cols.get(&cell.col)?, cell.value)))
    }

    /// Each row's Guide cell, and whether anyone has filled in more than we began.
    pub(crate) fn rows(&self) -> Vec<(u32, String, bool)> {
        const BEGUN: [Field; 5] =
            [Field::Guide, Field::Preload, Field::Accuracy, Field::Rails, Field::BlocksPerRail];
        let fields = axis_fields();
        let field = |col: u16| fields.get(usize::from(col));
        let row = |line: Line<'a>| {
            let guide = self.cells(line).find(|it| field(it.0) == Some(&Field::Guide));
            let is_filled =
                self.cells(line).any(|it| field(it.0).is_none_or(|it| !BEGUN.contains(it)));
            (line.row, guide.map(|it| it.1.shown()).unwrap_or_default(), is_filled)
        };
        self.sheet.cells.lines().skip(1).map(row).collect()
    }
}

/// In the template's form, with the cells to fill in yellow. The `carried` rows keep their numbers,
/// but for those that are `dropped`.
pub(crate) fn axes_sheet(
    name: &str,
    carried: Option<(&InTemplateForm, &[u32])>,
    begun: &[Vec<(Field, Begun)>],
) -> Result<Worksheet, XlsxError> {
    let (fields, mut cells, mut first_free) = (axis_fields(), Vec::new(), 1);
    if let Some((form, dropped)) = carried {
        for line in form.sheet.cells.lines().filter(|line| !dropped.contains(&line.row)) {
            let is_new = |&(col, _): &(u16, _)| line.row > 0 || usize::from(col) >= fields.len();
            cells
                .extend(form.cells(line).filter(is_new).map(|(col, value)| (line.row, col, value)));
            first_free = line.row + 1;
        }
    }
    let used = BTreeSet::from_iter(cells.iter().map(|it| usize::from(it.1)));
    let mut sheet = empty_axes(
        name,
        &Vec::from_iter(used.into_iter().filter_map(|it| fields.get(it).copied())),
    )?;
    cells
        .into_iter()
        .try_for_each(|(row, col, value)| write(&mut sheet, row, col, value, row == 0))?;
    for (col, &field) in (0..).zip(&fields) {
        let plain = match column(field).limits {
            Some(_) => Format::new(),
            None => Format::new().set_num_format("@").set_indent(1),
        };
        let marked = plain.clone().set_background_color(Color::RGB(0xFFF2CC));
        let marked = marked.set_border(FormatBorder::Thin).set_border_color(Color::RGB(0xD9D9D9));
        for (row, cells) in (first_free..).zip(begun) {
            match cells.iter().find(|(given, _)| *given == field) {
                Some((_, Begun::Text(text))) => sheet.write_with_format(row, col, text, &plain)?,
                Some((_, Begun::Number(number))) => sheet.write(row, col, *number)?,
                Some((_, Begun::Incomplete(text))) => {
                    sheet.write_with_format(row, col, text, &marked)?
                }
                None if TO_FILL.contains(&field) => sheet.write_blank(row, col, &marked)?,
                None => continue,
            };
        }
    }
    Ok(sheet)
}

/// Any other carried sheet, with each cell where it stood.
pub(crate) fn copied_sheet(name: &str, carried: &CarriedSheet) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(name)?;
    for it in &carried.merges {
        // One that Excel would not take only loses its merging.
        let (first, last) = (it.first_col as u16, it.last_col as u16);
        let is_small = (it.last_row - it.first_row + 1)
            .saturating_mul(it.last_col - it.first_col + 1)
            <= 10_000;
        _ = is_small.then(|| {
            sheet.merge_range(it.first_row, first, it.last_row, last, "", &Format::new()).map(drop)
        });
    }
    for line in carried.cells.lines() {
        for cell in line.cells().filter(|cell| !carried.results.contains(&cell.col)) {
            write(&mut sheet, line.row, cell.col as u16, cell.value, false)?;
        }
    }
    sheet.autofit();
    Ok(sheet)
}

fn write(
    sheet: &mut Worksheet,
    row: u32,
    col: u16,
    value: Value<&str>,
    is_header: bool,
) -> Result<(), XlsxError> {
    match value {
        _ if is_header => sheet.write_with_format(row, col, value.shown(), &style::header()),
        Value::Number(number) => sheet.write(row, col, number),
        Value::Date(days) => {
            sheet.write_with_format(row, col, days, &Format::new().set_num_format("yyyy-mm-dd"))
        }
        Value::Bool(truth) => sheet.write(row, col, truth),
        // It must stay a fault, and not become an empty cell.
        Value::Uncalculated => sheet.write_string(row, col, "=?"),
        Value::Text(text) => sheet.write_string(row, col, text),
        other => sheet.write_string(row, col, other.shown()),
    }
    .map(drop)
}

//! An Axes sheet with rows begun from a parts list, for the user to complete.

use rust_xlsxwriter::{Color, Format, FormatBorder, Workbook, XlsxError};

use super::sheets::{axis_fields, empty_axes};
use crate::input::column;
use crate::model::field::Field;
use crate::model::field::Xyz::{X, Y, Z};
use crate::xlsx::timeless;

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

/// A workbook of one sheet in the template's form. The cells to fill are yellow.
pub(crate) fn axes_workbook(
    name: &str,
    rows: &[Vec<(Field, Begun)>],
) -> Result<Vec<u8>, XlsxError> {
    let mut sheet = empty_axes(name)?;
    for (col, field) in (0..).zip(axis_fields()) {
        let plain = match column(field).limits {
            Some(_) => Format::new(),
            None => Format::new().set_num_format("@").set_indent(1),
        };
        let marked = plain.clone().set_background_color(Color::RGB(0xFFF2CC));
        let marked = marked.set_border(FormatBorder::Thin).set_border_color(Color::RGB(0xD9D9D9));
        for (row, cells) in (1..).zip(rows) {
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
    let mut workbook = Workbook::new();
    workbook.set_properties(&timeless()?).push_worksheet(sheet);
    workbook.save_to_buffer()
}

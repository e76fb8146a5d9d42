//! The sheet that explains the frame and the rest of the workbook.

use rust_xlsxwriter::{Format, FormatAlign, Image, Worksheet, XlsxError};

use super::sheets::A4;
use crate::report::style::NAVY;

/// Drawn from docs/images/frame.svg at twice the size, to stay sharp in print.
const DRAWING: &[u8] = include_bytes!("frame.png");
const WIDTH_PX: u32 = 1200;
const HEIGHT_PX: u32 = 830;
const TOPIC_PX: u32 = 150;
const LINE_PX: u32 = 20;

const ALT_TEXT: &str = "The frame of an axis. X runs along the travel, Y across the rails and Z away \
    from the rails' mounting face. The origin is the centre of the blocks, at the level of the \
    raceways. Fz is positive toward the rails.";

/// Each fits in two lines.
const NOTES: [(&str, &str); 7] = [
    (
        "Filling in",
        "Type one axis per row on the sheet Axes, over the two examples. Select a header or a cell to \
         read its help. Columns may be moved, deleted or added. Then run railsize on the saved file, \
         or drop the file on the program.",
    ),
    (
        "More columns",
        "The rare columns are folded away. Open them with the + signs above the column letters, or \
         all at once with the small 2 in the top left corner. Folded columns are read like any other.",
    ),
    (
        "Units",
        "A header states its unit, and may be changed to another, as in Stroke (in) or Fz (kN).",
    ),
    (
        "Weight and inertia",
        "Both follow from the masses, the mounting and the motion, so do not type them as forces. \
         The drive takes all of the force along X, and the blocks take the moment that this leaves.",
    ),
    (
        "Direction",
        "A cycle is one stroke toward +X (forward) and one back (return). On a vertical axis forward \
         is up. A load that acts at rest, such as clamping, counts for f_s and not for life.",
    ),
    (
        "The sheet Cycle",
        "Optional. It gives an axis any duty cycle, one step per row, under the axis's name. The steps \
         make one whole cycle. Loads on the sheet Axes that act always are added to every step.",
    ),
    (
        "The sheet Catalog",
        "Optional. It holds your own ratings and prices. A row for a known model needs only model and \
         the cells that change. A new model needs c_n, c0_n, element and basis_km.",
    ),
];

pub(super) fn sheet() -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name("Frame")?.set_screen_gridlines(false);
    sheet.set_column_width_pixels(0, TOPIC_PX)?.set_column_width_pixels(1, WIDTH_PX - TOPIC_PX)?;

    // Rows of a stated height keep the drawing's shape whatever the reader's fonts are.
    let first_note = HEIGHT_PX.div_ceil(LINE_PX) + 1;
    for row in 0..first_note {
        sheet.set_row_height_pixels(row, LINE_PX + 1)?;
    }
    let drawing = Image::new_from_buffer(DRAWING)?.set_scale_to_size(WIDTH_PX, HEIGHT_PX, true);
    sheet.insert_image(0, 0, &drawing.set_alt_text(ALT_TEXT))?;

    let text = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let topic = text.clone().set_bold().set_font_color(NAVY);
    for (row, (name, note)) in (first_note..).zip(NOTES) {
        sheet.set_row_height_pixels(row, 2 * LINE_PX + 4)?;
        sheet.write_with_format(row, 0, name, &topic)?.write_with_format(row, 1, note, &text)?;
    }
    sheet.set_paper_size(A4).set_print_fit_to_pages(1, 1);
    sheet.set_margins(0.4, 0.4, 0.5, 0.5, 0.3, 0.3);
    Ok(sheet)
}

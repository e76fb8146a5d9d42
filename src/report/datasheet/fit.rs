//! Makes a page fit. The document has no script, so a page's height is estimated here, on the safe
//! side, from the sizes in `templates/datasheet.html`.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

/// The page without its footer, in points.
const WIDTH_PT: f64 = 521.0;
const HEIGHT_PT: f64 = 706.0;
/// The sizes of type, of which the largest that fits is taken.
const SIZES_PT: [f64; 7] = [9.0, 8.5, 8.0, 7.5, 7.0, 6.5, 6.0];
/// Heights and widths in units of the size of type. A letter is wider than Arial's mean.
const LETTER: f64 = 0.5;
pub(super) const LINE: f64 = 1.3;
pub(super) const ROW: f64 = 1.5;
pub(super) const HEADING: f64 = 2.4;
const LABEL_WIDTH: f64 = 9.1;

/// A label, and its text.
pub(super) type Fact = (&'static str, String);

/// The largest size at which `height` leaves `reserved_pt` free. It is given the page's width, and
/// both are in units of that size.
pub(super) fn size_pt(reserved_pt: f64, height: impl Fn(f64) -> f64) -> Option<f64> {
    SIZES_PT.into_iter().find(|pt| pt * height(WIDTH_PT / pt) + reserved_pt <= HEIGHT_PT)
}

pub(super) const LEAST_PT: f64 = SIZES_PT[SIZES_PT.len() - 1];

/// In units of the size of type.
pub(super) fn width(text: &str) -> f64 {
    let capitals = text.chars().filter(|c| c.is_uppercase()).count();
    LETTER * (text.width() as f64 + 0.5 * capitals as f64)
}

pub(super) fn paragraph(text: &str, room: f64) -> f64 {
    LINE * (width(text) / room.max(1.0)).ceil()
}

pub(super) fn facts(facts: &[Fact], room: f64) -> f64 {
    facts.iter().map(|(_, text)| paragraph(text, room - LABEL_WIDTH).max(LINE)).sum::<f64>() + 0.3
}

#[derive(Default, Serialize)]
pub(super) struct Table {
    pub heads: Vec<String>,
    /// The columns that hold words. The others hold figures.
    pub texts: Vec<usize>,
    pub rows: Vec<Row>,
    pub foot: String,
}

#[derive(Serialize)]
pub(super) struct Row {
    pub cells: Vec<String>,
    pub stands_out: bool,
}

impl Table {
    pub fn new(heads: &[&str], texts: &[usize]) -> Self {
        let heads = heads.iter().map(|&head| head.to_owned()).collect();
        Self { heads, texts: texts.into(), ..Self::default() }
    }

    pub fn add(&mut self, stands_out: bool, cells: impl IntoIterator<Item = String>) {
        self.rows.push(Row { cells: cells.into_iter().collect(), stands_out });
    }

    /// Where the columns are too wide together, each row is taken to wrap.
    pub fn height(&self, room: f64) -> f64 {
        let widest = |col: usize| {
            let cells = self.rows.iter().filter_map(|row| row.cells.get(col));
            cells.chain([&self.heads[col]]).map(|cell| width(cell) + 0.9).fold(0.0, f64::max)
        };
        let lines = ((0..self.heads.len()).map(widest).sum::<f64>() / room).ceil().max(1.0);
        ROW + self.rows.len() as f64 * (ROW + LINE * (lines - 1.0)) + paragraph(&self.foot, room)
    }
}

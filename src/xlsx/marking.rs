//! The formatting with which people mark cells, in a form that survives saving in any program.

use xxhash_rust::xxh3::xxh3_64;

use super::xml::Element;

/// A fill colour in the low bits, and a bit for each kind of mark above them. 0 is a plain cell.
pub(crate) type Marking = u32;

const COLOUR_BITS: u32 = 24;
pub(super) const MARKS: usize = 5;
pub(super) const BOLD: usize = 2;

pub(super) fn has_mark(look: Marking, mark: usize) -> bool {
    look >> (COLOUR_BITS as usize + mark) & 1 == 1
}

pub(super) fn fill(look: Marking) -> u32 {
    look % (1 << COLOUR_BITS)
}

/// That of each cell format in a style sheet.
pub(super) fn of_formats(styles: &Element) -> Vec<Marking> {
    let [fonts, fills] = ["fonts", "fills"].map(|list| Vec::from_iter(styles.items(list)));
    let look = |format: &Element| {
        let font = format.number("fontId").and_then(|id| fonts.get(id as usize));
        let pattern =
            format.number("fillId").and_then(|id| fills.get(id as usize)?.child("patternFill"));
        let solid = pattern.filter(|it| it.get("patternType").is_some_and(|kind| kind == "solid"));
        let fill = solid.and_then(|pattern| pattern.child("fgColor")).map(colour);
        let is_on = |key| {
            font.and_then(|font| font.child(key))
                .is_some_and(|it| it.get("val").is_none() || it.flag("val"))
        };
        let ink = font.and_then(|font| font.child("color")).map_or(0, colour);
        let marks: [bool; MARKS] =
            [fill.is_some(), is_on("strike"), is_on("b"), is_on("i"), ink != 0];
        marks.iter().fold(0, |bits, &mark| bits << 1 | u32::from(mark)) << COLOUR_BITS
            | fill.unwrap_or(0)
    };
    styles.items("cellXfs").map(look).collect()
}

/// Its RGB value, else some number of its own. Black is 0 however it is stated.
fn colour(colour: &Element) -> u32 {
    let rgb = colour.get("rgb").and_then(|argb| u32::from_str_radix(&argb, 16).ok());
    let is_text_colour = colour.number("theme") == Some(1) && colour.get("tint").is_none();
    let is_black =
        is_text_colour || colour.flag("auto") || matches!(colour.number("indexed"), Some(8 | 64));
    let other = || xxh3_64(format!("{:?}", Vec::from_iter(colour.attributes())).as_bytes()) as u32;
    if is_black { 0 } else { fill(rgb.unwrap_or_else(other)) }
}

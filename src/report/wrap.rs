//! How high a row must be for its text. Spreadsheet programs do not reliably fit rows on opening,
//! and never those with merged cells.

use unicode_width::UnicodeWidthChar;

pub(crate) const LINE_POINTS: f64 = 13.0;
/// Excel's limit.
const MOST_POINTS: f64 = 409.0;

/// The height for this many lines; `None` where a row's usual height will do.
pub(crate) fn height(lines: usize) -> Option<f64> {
    (lines > 1).then(|| (lines as f64 * LINE_POINTS + 3.0).min(MOST_POINTS))
}

/// In 10-point Calibri, as tenths of the 11-point digit that column widths count; on the wide side.
fn tenths(letter: char) -> usize {
    const ASCII: [u8; 128] = {
        let (mut table, mut byte) = ([0; 128], 0);
        while byte < 128 {
            table[byte as usize] = match byte {
                b' ' | b'.' | b',' | b':' | b';' | b'(' | b')' => 6,
                b'i' | b'j' | b'l' | b'f' | b't' | b'r' | b'I' => 6,
                b'M' | b'W' | b'm' | b'w' => 15,
                b'A'..=b'Z' => 12,
                _ => 10u8,
            };
            byte += 1u8;
        }
        table
    };
    ASCII.get(letter as usize).map_or_else(|| 10 * letter.width().unwrap_or(0), |&size| size.into())
}

/// How many lines a text wraps to in a column of this width.
pub(crate) fn lines(text: &str, width: f64) -> usize {
    let room = (10.0 * (width - 1.0)).max(10.0) as usize;
    if 15 * text.len() <= room && !text.contains('\n') {
        return 1;
    }
    let (mut lines, mut used, mut word) = (1, 0, 0);
    for letter in text.chars() {
        let size = tenths(letter);
        match letter {
            '\n' => (lines, used, word) = (lines + 1, 0, 0),
            ' ' => (used, word) = (used + size, 0),
            _ if used + size <= room => (used, word) = (used + size, word + size),
            // The word moves down whole, unless it is longer than a line.
            _ if word + size <= room => (lines, used, word) = (lines + 1, word + size, word + size),
            _ => (lines, used, word) = (lines + 1, size, size),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::lines;

    #[test]
    fn text_wraps_at_words_and_wide_letters_count_twice() {
        // A width of 11 has room for 10 digits.
        let texts =
            ["0123456789", "012345 6789", "1\n2", "012345678901234567890", "搬送機の軸です"];
        assert_eq!(texts.map(|text| lines(text, 11.0)), [1, 2, 2, 3, 2]);
    }
}

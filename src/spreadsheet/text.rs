//! Typed text, reduced to what it means.

use unicode_normalization::UnicodeNormalization;

use crate::lexicon;
pub(crate) use crate::lexicon::{key, keys};

/// Characters that take no room: soft hyphens, direction marks, byte-order marks and the like.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}' | '\u{feff}')
        || (c.is_control() && !c.is_whitespace())
}

pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(|c: char| c.is_whitespace() || is_invisible(c)),
    }
}

fn is_tidy_ascii(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_graphic() || b == b' ') && !text.contains("  ")
}

fn one_line(chars: impl Iterator<Item = char>) -> String {
    let mut line = String::new();
    for c in chars.filter(|&c| !is_invisible(c)) {
        if !c.is_whitespace() {
            line.push(c);
        } else if !line.is_empty() && !line.ends_with(' ') {
            line.push(' ');
        }
    }
    line.truncate(line.trim_end().len());
    line
}

/// A name as it is shown: on one line, with single spaces.
pub(crate) fn tidy(text: &str) -> String {
    if is_tidy_ascii(text) { trim(text).to_owned() } else { one_line(text.nfc()) }
}

/// As [`tidy`], with full-width and other look-alike characters made plain.
pub(crate) fn plain(text: &str) -> String {
    if is_tidy_ascii(text) { trim(text).to_owned() } else { one_line(text.nfkc()) }
}

/// As [`plain`], in lower case.
pub(crate) fn fold(text: &str) -> String {
    let mut text = plain(text);
    if text.is_ascii() {
        text.make_ascii_lowercase();
        text
    } else {
        text.to_lowercase()
    }
}

/// Whether the text is a way of writing "nothing": a dash, a slash or `n/a`.
pub(crate) fn is_blank(text: &str) -> bool {
    let is_dash = |c| matches!(c, '-' | '\u{2010}'..='\u{2015}' | '−' | '－' | 'ー' | '/' | '／');
    let text = trim(text);
    // Without its signs, NA may be a name.
    let is_abbreviation = || text.contains(['/', '.', '／']) && !text.contains(char::is_numeric);
    text.chars().all(is_dash)
        || (text.len() < 10 && is_abbreviation() && lexicon::is("blank", text))
}

/// Whether the text stands in for a value: a ditto mark, or a question mark.
pub(crate) fn is_stand_in(text: &str) -> bool {
    let is_mark = |c| "\"'`´“”„‘’″′〃々＂?？^↑".contains(c);
    let core = trim(text).trim_matches(['-', '–', '—', ' ']);
    let is_marks = !core.starts_with(|c: char| c.is_ascii_alphanumeric())
        && !core.is_empty()
        && core.chars().all(|c| is_mark(c) || c == ' ');
    // Two letters without a full stop may be a name.
    is_marks || (core.len() > 2 && lexicon::is("ditto", core))
}

/// The start of a cell's text in quotes, for a message.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let text = tidy(text);
    let start: String = text.chars().take(SHOWN).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    format!("\"{start}{more}\"")
}

/// Whether one word is the other with a typo, or with two in a long word.
pub(crate) fn is_typo(typed: &str, meant: &str) -> bool {
    let (typed_length, length) = (typed.chars().count(), meant.chars().count());
    let slips = if length >= 9 && meant.is_ascii() { 2 } else { 1 };
    typed_length.abs_diff(length) <= slips && strsim::osa_distance(typed, meant) <= slips
}

/// The digits 0 to 9, raised.
pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Adds a part of a text. Raised digits stay raised, so that 10⁴ does not become 104.
pub(crate) fn push_run(text: &mut String, run: &str, is_superscript: bool) {
    text.extend(run.chars().map(|c| match c.to_digit(10) {
        Some(digit) if is_superscript => SUPERSCRIPTS[digit as usize],
        None if is_superscript && matches!(c, '-' | '−') => '⁻',
        _ => c,
    }));
}

/// "a, b or c".
pub(crate) fn either(words: &[&str]) -> String {
    match words {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => words.concat(),
    }
}

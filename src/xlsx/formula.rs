//! Reads a formula far enough to compare it, and to see which cells it uses.

use xxhash_rust::xxh3::xxh3_64;

use super::digest::Precision;
use super::names::{parse_column, parse_row};

/// A row or a column in a reference.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Index {
    pub(super) at: u32,
    is_absolute: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// With any apostrophes in it still doubled.
    Sheet(&'a str),
    /// A cell, or one end of a range of whole columns.
    Reference(Index, Option<Index>),
    Number(f64),
    /// What a structured reference has in its brackets.
    TableColumn(&'a str),
    Other(&'a str),
}

pub(super) fn tokens(formula: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut rest, mut follows_colon) = (formula, false);
    std::iter::from_fn(move || {
        if let Some((token, length)) = plain_token(rest) {
            (rest, follows_colon) = (&rest[length..], rest.starts_with(':'));
            return Some(token);
        }
        rest = rest.trim_ascii_start();
        let (text, after) = rest.split_at_checked(token_length(rest)?)?;
        let is_range_end =
            std::mem::replace(&mut follows_colon, text == ":") || after.starts_with(':');
        rest = after;
        if let Some(after) = after.strip_prefix('!') {
            rest = after;
            let quoted = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
            return Some(Token::Sheet(quoted.unwrap_or(text)));
        }
        Some(match text.as_bytes().first()? {
            b'0'..=b'9' | b'.' => text.parse().map_or(Token::Other(text), Token::Number),
            b'[' => Token::TableColumn(text.trim_matches(['[', ']', '@'])),
            // LibreOffice writes these as functions or as numbers.
            _ if matches!(text, "TRUE" | "FALSE") => {
                rest = after.strip_prefix("()").unwrap_or(after);
                Token::Number(f64::from(text == "TRUE"))
            }
            _ => reference(text)
                .filter(|(_, row)| !after.starts_with('(') && (row.is_some() || is_range_end))
                .map_or(Token::Other(text), |(col, row)| Token::Reference(col, row)),
        })
    })
}

/// A quick way to the commonest tokens, an operator and a cell in columns A to Z, with its length.
#[inline]
fn plain_token(rest: &str) -> Option<(Token<'_>, usize)> {
    let is_operator = |byte: &u8| matches!(byte, b'('..=b'-' | b'/' | b':' | b'<'..=b'>' | b'^');
    let (first, after) = rest.as_bytes().split_first()?;
    if is_operator(first) {
        return Some((Token::Other(&rest[..1]), 1));
    }
    let col = Index { at: u32::from(first.wrapping_sub(b'A')), is_absolute: false };
    let digits = after.strip_prefix(b"$").unwrap_or(after);
    let (mut count, mut number) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = digits.get(count).filter(|_| count < 6) {
        (count, number) = (count + 1, 10 * number + u32::from(digit - b'0'));
    }
    let is_whole = digits.get(count).is_none_or(|next| is_operator(next) && *next != b'(');
    let row = Index { at: number.checked_sub(1)?, is_absolute: digits.len() < after.len() };
    let length = rest.len() - digits.len() + count;
    (col.at < 26 && is_whole).then_some((Token::Reference(col, Some(row)), length))
}

pub(super) fn token_length(rest: &str) -> Option<usize> {
    let first = char::from(*rest.as_bytes().first()?);
    // Every operator is ASCII, so any other character belongs to a name.
    let is_in_word =
        |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '$' | '\u{80}'..);
    let end_of_word =
        |from| from + rest.bytes().skip(from).take_while(|&byte| is_in_word(byte.into())).count();
    Some(match first {
        '"' | '\'' => {
            // A doubled quote closes the text and opens it again.
            let mut end = 0;
            while rest[end..].starts_with(first) {
                end = rest[end + 1..].find(first).map_or(rest.len(), |at| end + at + 2);
            }
            end
        }
        '[' => rest.find(']').map_or(rest.len(), |at| at + 1),
        _ if is_in_word(first) => {
            let (word, after) = rest.split_at(end_of_word(0));
            let has_exponent = first.is_ascii_digit()
                && word.ends_with(['e', 'E'])
                && after.starts_with(['+', '-']);
            if has_exponent { end_of_word(word.len() + 1) } else { word.len() }
        }
        _ => 1,
    })
}

fn reference(word: &str) -> Option<(Index, Option<Index>)> {
    let unmarked = word.strip_prefix('$').unwrap_or(word);
    let (letters, row) =
        unmarked.split_at(unmarked.bytes().take_while(u8::is_ascii_alphabetic).count());
    let col = Index { at: parse_column(letters.as_bytes())?, is_absolute: word.starts_with('$') };
    if row.is_empty() {
        return Some((col, None));
    }
    let at = parse_row(row.strip_prefix('$').unwrap_or(row).as_bytes())?;
    Some((col, Some(Index { at, is_absolute: row.starts_with('$') })))
}

/// The same for a formula as any program spells it, and for its copies in other cells.
pub(super) fn digest(formula: &str, row: u32, col: u32, precision: Precision) -> u64 {
    let mut bytes = Vec::with_capacity(4 * formula.len());
    for token in tokens(formula) {
        match token {
            Token::Reference(its_col, its_row) => {
                let offset =
                    |it: Index, own| it.at.wrapping_sub(if it.is_absolute { 1 << 30 } else { own });
                bytes.extend_from_slice(&offset(its_col, col).to_le_bytes());
                if let Some(its_row) = its_row {
                    bytes.extend_from_slice(&offset(its_row, row).to_le_bytes());
                }
            }
            Token::Number(number) if precision == Precision::Short => {
                bytes.extend((number as f32).to_le_bytes());
            }
            Token::Number(number) => bytes.extend(precision.number(number).to_le_bytes()),
            Token::Other(text) if text.len() == 1 => {
                bytes.push(text.as_bytes()[0].to_ascii_uppercase())
            }
            Token::Other(text) if text.starts_with('"') => bytes.extend(text.bytes()),
            Token::Sheet(text) | Token::TableColumn(text) | Token::Other(text) => {
                let name = text.strip_prefix("_xlfn.").unwrap_or(text);
                bytes.extend(name.bytes().map(|it| it.to_ascii_uppercase()));
            }
        }
    }
    xxh3_64(&bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spelling_and_copying_leave_a_digest_as_it_is_and_edits_do_not() {
        let digest = |formula, row, col| digest(formula, row, col, Precision::Whole);
        let original = digest("IF('Axes'!B2 > 1e-9, _xlfn.CONCAT($A$1,\"a\"), FALSE)", 1, 2);
        assert_eq!(digest("if(Axes!B3>1E-009,CONCAT($A$1,\"a\"),FALSE())", 2, 2), original);
        for edited in [
            "IF(Axes!B3>1e-9,CONCAT($A$1,\"a\"),0)",
            "IF(Axes!B2>1.00000001e-9,CONCAT($A$1,\"a\"),0)",
            "IF(Axes!B2>1e-8,CONCAT($A$1,\"a\"),0)",
            "IF(Axes!B2>1e-9,CONCAT($A$1,\"A\"),0)",
        ] {
            assert_ne!(digest(edited, 1, 2), original, "{edited}");
        }
        ["'", "\"é", "[", "1e+", "$", "''"]
            .iter()
            .for_each(|cut| assert_eq!(tokens(cut).count(), 1));
    }
}

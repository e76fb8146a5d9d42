//! Typed text, reduced to its words.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_canonical, is_combining_mark};

/// Chinese, Japanese and Korean, where a word need not end at a space.
pub(super) fn is_unspaced(c: char) -> bool {
    c >= '\u{2e80}'
}

/// The words of a text, in lower case and without accents, parted by single spaces.
/// `UnitPrice2 (€)` gives `unit price 2 €`.
pub(crate) fn normal(text: &str) -> String {
    match text.is_ascii() {
        true => spaced(text.chars(), text.len()),
        false => spaced(text.nfkc(), text.len()),
    }
}

fn spaced(chars: impl Iterator<Item = char>, length: usize) -> String {
    let (mut words, mut chars) = (String::with_capacity(length + 4), chars.peekable());
    let kind = |c: char| (c.is_alphabetic(), c.is_numeric(), is_unspaced(c));
    let mut before = ' ';
    while let Some(c) = chars.next() {
        if c.is_alphanumeric() || matches!(c, '€' | '$' | '£' | '¥' | '₩') {
            let is_hump = before.is_lowercase()
                && c.is_uppercase()
                && chars.peek().is_some_and(|next| next.is_lowercase());
            let goes_on = before.is_alphanumeric() && kind(before) == kind(c) && !is_hump;
            if !words.is_empty() && !goes_on {
                words.push(' ');
            }
            push_plain(&mut words, c);
        }
        before = c;
    }
    words
}

fn push_plain(words: &mut String, c: char) {
    match c {
        _ if c.is_ascii() => words.push(c.to_ascii_lowercase()),
        _ if is_unspaced(c) => words.push(c),
        'ß' | 'ẞ' => words.push_str("ss"),
        _ => decompose_canonical(c, |part| {
            words.extend(part.to_lowercase().filter(|&it| !is_combining_mark(it)));
        }),
    }
}

/// The letters and digits of [`normal`], so that spacing does not matter either.
pub(crate) fn key(text: &str) -> String {
    let mut key = if text.is_ascii() { text.to_ascii_lowercase() } else { normal(text) };
    key.retain(char::is_alphanumeric);
    key
}

/// A word of ours, and again with its umlauts spelt out.
pub(super) fn spellings(word: &str) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
    let spelt_out = word.contains(['ä', 'ö', 'ü', 'Ä', 'Ö', 'Ü']).then(|| {
        word.to_lowercase().replace('ä', "ae").replace('ö', "oe").replace('ü', "ue").into()
    });
    std::iter::once(word.into()).chain(spelt_out)
}

/// The keys under which a word of ours is found.
pub(crate) fn keys(word: &str) -> impl Iterator<Item = String> {
    spellings(word).map(|word| key(&word))
}

//! The maker and the rail length that the words round a model's name state.

use super::scan::{Match, Mention};
use crate::catalog::Model;
use crate::catalog::cell_text::{Gap, Text};
use crate::catalog::rexroth::OrderNumber;
use crate::catalog::word_list::{COPY, COPY_BRAND, LENGTH, OR, OTHER_MAKER, WordList};
use crate::lexicon;

/// The first word of `list` outside the mention. `HGH20CA or equivalent` does name the original.
fn word_of(
    list: &'static WordList,
    text: &Text,
    mention: Option<&Mention>,
) -> Option<&'static str> {
    let mut before: &[u8] = &[];
    text.words(0).find_map(|(start, end)| {
        let word = text.bytes(start, end);
        let is_option = OR.has(std::mem::replace(&mut before, word));
        let is_beside =
            mention.is_none_or(|mention| end <= mention.start || start >= mention.tail.end);
        let is_it = |listed: &&str| {
            word == listed.as_bytes() || (!listed.is_ascii() && text.has(start, listed))
        };
        list.words().find(is_it).filter(|_| is_beside && !is_option)
    })
}

pub(super) fn other_maker(text: &Text, mention: Option<&Mention>) -> Option<&'static str> {
    word_of(&OTHER_MAKER, text, mention)
}

pub(super) fn copy_word(text: &Text, mention: &Mention) -> Option<&'static str> {
    word_of(&COPY, text, Some(mention))
}

pub(super) fn copy_brand(text: &Text) -> Option<&'static str> {
    word_of(&COPY_BRAND, text, None)
}

/// A rail length that is stated apart from the block's order code.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Length {
    Mm(f64),
    /// Its unit is in doubt, it is another size's, or there are several.
    Unclear,
}

/// From `L=600`, or from a rail's own number such as `HGR25R600C`.
pub(super) fn rail_length(
    model: &Model,
    text: &Text,
    main: &Mention,
    mentions: &[Mention],
) -> Option<Length> {
    let of_rails = mentions.iter().filter(|m| m.kind == Match::Rail).filter_map(|rail| {
        let size = text.letters_end(rail.start);
        let end = text.number_end(size);
        let length = stated_length(text, rail)?;
        let fits =
            model.size.as_ref().is_none_or(|stated| stated.as_bytes() == text.bytes(size, end));
        Some(if fits { length } else { Length::Unclear })
    });
    let labelled = text.words(main.tail.end).filter_map(|(start, _)| {
        let at = text.letters_end(start);
        let is_label = LENGTH.has(text.bytes(start, at));
        (is_label && text.is_digit(at)).then(|| length_at(text, at))
    });
    of_rails.chain(labelled).reduce(|a, b| if a == b { a } else { Length::Unclear })
}

fn stated_length(text: &Text, rail: &Mention) -> Option<Length> {
    let end = text.number_end(text.letters_end(rail.start));
    let at = end + usize::from(["R", "T"].iter().any(|kind| text.has(end, kind)));
    let is_number = OrderNumber::at(text, rail.start).is_some();
    let in_name = || (!is_number && text.number_end(at) >= at + 3).then(|| length_at(text, at));
    rail.tail.rail_mm.map(Length::Mm).or_else(in_name)
}

/// The length in a rail's own number, such as `HGR25R600C`.
pub(super) fn length_of_rail(text: &Text, rail: &Mention) -> Option<f64> {
    match stated_length(text, rail)? {
        Length::Mm(mm) => Some(mm),
        Length::Unclear => None,
    }
}

fn length_at(text: &Text, at: usize) -> Length {
    let end = text.number_end(at);
    let after = text.bytes(end, text.letters_end(end));
    let is_other_unit = mm_in(after).is_some_and(|mm| mm != 1.0);
    let goes_on = text.is_digit(end) && matches!(text.gap(end), Gap::Slash | Gap::Plus);
    match text.parse::<u32>(at, end) {
        Some(mm @ 100..100_000) if !is_other_unit && !goes_on => Length::Mm(f64::from(mm)),
        _ => Length::Unclear,
    }
}

/// The option for a rail that is bolted from below, from a rail's own number such as `HGR25T600C`.
pub(super) fn rail_type(text: &Text, mentions: &[Mention]) -> Option<String> {
    let rail = mentions.iter().find(|mention| mention.kind == Match::Rail)?;
    let at = text.number_end(text.letters_end(rail.start));
    let kind = ["T", "U"].into_iter().find(|kind| text.has(at, kind) && !text.is_boundary(at))?;
    Some(format!("{kind} (rail type)"))
}

/// How many mm a word is, if it is a unit of length.
pub(crate) fn mm_in(unit: &[u8]) -> Option<f64> {
    let unit = str::from_utf8(unit).ok()?;
    let is_it = |symbol: &&'static str| {
        let topic = format!("unit.{symbol}");
        lexicon::words(&topic).chain([*symbol]).any(|word| word.eq_ignore_ascii_case(unit))
    };
    let units = [("mm", 1.0), ("cm", 10.0), ("m", 1000.0), ("in", 25.4), ("ft", 304.8)];
    units.iter().find(|(symbol, _)| !unit.is_empty() && is_it(symbol)).map(|&(_, mm)| mm)
}

//! The maker and the rail length that the words round a model's name state.

use super::scan::{Match, Mention};
use crate::catalog::Model;
use crate::catalog::cell_text::{Gap, Text};
use crate::catalog::rexroth::OrderNumber;

/// Makers whose profile rails are not built in. Several use HIWIN's or THK's names.
#[rustfmt::skip]
const OTHER_MAKERS: &[&str] = &[
    "ABBA", "AIRTAC", "CHIEFTEK", "CPC", "CSK", "EWELLIX", "IGUS", "INA", "MISUMI", "NSK", "NTN",
    "ROLLON", "SBC", "SCHAEFFLER", "SCHNEEBERGER", "SKF", "SNR", "STAF", "TBI", "TBIMOTION",
    "THOMSON", "HEPCO", "HEPCOMOTION", "SAMICK", "TSUBAKI", "HSAC", "米思米", "ミスミ", "亚德客",
];

/// Brands of copies. They matter in a vendor column; in a Guide cell any unknown word is a doubt.
#[rustfmt::skip]
const COPY_BRANDS: &[&str] = &[
    "LDO", "UXCELL", "LIMO", "HLTNC", "MACHIFIT", "FYSETC", "CNA", "VEVOR", "ROBOTDIGG", "国产",
];

/// A maker that also sells other makers' guides.
pub(super) const DEALERS: &[&str] = &["MISUMI", "米思米", "ミスミ"];

#[rustfmt::skip]
const COPIES: &[&str] = &[
    "CLONE", "CLONES", "COPY", "COPIES", "COMPATIBLE", "EQUIVALENT", "GENERIC", "REPLICA",
    "KNOCKOFF", "NONAME", "UNBRANDED", "NACHBAU", "KOPIE", "KLON", "KOMPATIBEL", "BAUGLEICH", "兼容",
    "SIMILAR", "SUBSTITUTE", "ÄHNLICH", "ERSATZ", "仿", "类似", "互換品", "相当品", "同等品",
];

/// The first word of `list` outside the mention. `HGH20CA or equivalent` does name the original.
fn word_of(list: &[&'static str], text: &Text, mention: Option<&Mention>) -> Option<&'static str> {
    let mut before: &[u8] = &[];
    text.words(0).find_map(|(start, end)| {
        let word = text.bytes(start, end);
        let is_option = matches!(std::mem::replace(&mut before, word), b"OR" | b"ODER");
        let is_beside =
            mention.is_none_or(|mention| end <= mention.start || start >= mention.tail.end);
        let is_it = |listed: &&&str| {
            word == listed.as_bytes() || (!listed.is_ascii() && text.has(start, listed))
        };
        list.iter().find(is_it).filter(|_| is_beside && !is_option).copied()
    })
}

pub(super) fn other_maker(text: &Text, mention: Option<&Mention>) -> Option<&'static str> {
    word_of(OTHER_MAKERS, text, mention)
}

pub(super) fn copy_word(text: &Text, mention: &Mention) -> Option<&'static str> {
    word_of(COPIES, text, Some(mention))
}

pub(super) fn copy_brand(text: &Text) -> Option<&'static str> {
    word_of(COPY_BRANDS, text, None)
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
        let is_label = ["L", "LENGTH", "LG"].iter().any(|l| text.bytes(start, at) == l.as_bytes());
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
    let is_other_unit = matches!(after, b"M" | b"CM" | b"IN" | b"INCH" | b"INCHES" | b"FT");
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

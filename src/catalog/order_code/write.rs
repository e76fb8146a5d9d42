//! Writes an order code in the maker's own grammar.

use super::OrderCode;
use super::grammar::{Grammar, Part, ROMAN, SPECIALS, Symbols};
use crate::catalog::classes::STANDARD;
use crate::catalog::{Model, accuracy_rank, rexroth};
use crate::model::kinds::Family;

/// The code of one rail with its blocks, or `None` where we do not know enough to write one.
///
/// It needs the blocks, the rail's length, and a preload and an accuracy class that the model is
/// offered in. A single rail is not marked, so it reads back as not stated. For Rexroth, which sells
/// blocks and rails apart, it is the block's code.
pub(crate) fn write_order_code(model: &Model, code: &OrderCode) -> Option<String> {
    let grammar = model.rules.grammar.filter(|_| model.family == Family::Rail)?;
    let preload = model.offered_preload(code.preload.as_deref()?)?.symbol.as_str();
    let accuracy = model.accuracy_class(code.accuracy.as_deref()?)?;
    if !grammar.orders_sets() {
        return rexroth::block_code(model, preload, accuracy, code.version.as_deref());
    }
    let blocks = code.blocks.filter(|blocks| (1..100).contains(blocks))?;
    let rail_mm = code.rail_mm.filter(|mm| (10.0..1e6).contains(mm))?;
    let rails = code.rails.filter(|&rails| rails > 1);
    let count_first = model.rules.block_count_first;

    let mut options: Vec<&str> = code.options.iter().map(String::as_str).collect();
    let (mut written, variant) = match grammar {
        Grammar::Iko => iko_name(&model.name, &mut options)?,
        _ if count_first => (format!("{blocks}{}", model.name), ""),
        _ => (model.name.clone(), ""),
    };
    for &(before, part) in grammar.parts() {
        let listed = |symbols: Symbols, symbol: &str| symbols.iter().find(|&&s| s == symbol);
        let field = match part {
            Part::Blocks(_) if count_first => continue,
            Part::EndDistances => code.end_distances.clone().unwrap_or_default(),
            Part::Blocks(letter) => format!("{letter}{blocks}"),
            Part::Rail(kinds, unit) => {
                let kind = take(&mut options, kinds, " (rail type)").or(kinds.first().copied())?;
                format!("{kind}{rail_mm}{unit}")
            }
            Part::Variant(_) => variant.to_owned(),
            Part::Mark(symbols, meaning) => {
                take(&mut options, symbols, meaning).unwrap_or_default().to_owned()
            }
            Part::Preload(_) if preload == STANDARD && grammar.has_unmarked_classes() => continue,
            Part::Preload(symbols) => (*listed(symbols, preload)?).to_owned(),
            Part::Accuracy(symbols) => match listed(symbols, accuracy) {
                Some(&symbol) => symbol.to_owned(),
                None if accuracy_rank(accuracy) == Some(0) => continue,
                None => return None,
            },
            Part::Rails => match rails {
                Some(rails) => ROMAN.iter().find(|roman| roman.1 == rails)?.0.to_owned(),
                None => continue,
            },
            Part::Specials => {
                let is_special = |option: &mut &str| {
                    SPECIALS.contains(&option.trim_end_matches(|c: char| c.is_ascii_digit()))
                };
                let mut specials: Vec<String> =
                    options.extract_if(.., is_special).map(str::to_owned).collect();
                specials.extend(rails.map(|rails| format!("W{rails}")));
                run_together(&specials)
            }
            Part::Extras(symbols) => {
                let extras = options.extract_if(.., |option| symbols.contains(option));
                extras.collect::<Vec<_>>().join("/")
            }
        };
        if !field.is_empty() {
            written.push_str(before);
            written.push_str(&field);
        }
    }
    // A code that lacked an option would order another part.
    options.is_empty().then_some(written)
}

/// Removes and returns the option that is one of `symbols`.
fn take(options: &mut Vec<&str>, symbols: Symbols, meaning: &str) -> Option<&'static str> {
    let (at, symbol) = options.iter().enumerate().find_map(|(at, option)| {
        let symbol = option.strip_suffix(meaning)?;
        Some((at, *symbols.iter().find(|&&listed| listed == symbol)?))
    })?;
    options.remove(at);
    Some(symbol)
}

/// `LWL12B` as `LWL 12` and the `B` that follows the rail's length. A final `SL` becomes an option.
fn iko_name<'a>(name: &'a str, options: &mut Vec<&str>) -> Option<(String, &'a str)> {
    let (letters, rest) = name.split_at_checked(name.find(|c: char| c.is_ascii_digit())?)?;
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let start = format!("{letters} {}", rest.strip_suffix(after)?);
    match after {
        "SL" if options.contains(&"SL") => Some((start, "")),
        "SL" => {
            options.push("SL");
            Some((start, ""))
        }
        "" | "B" | "Q" | "Y" | "N" => Some((start, after)),
        _ => None,
    }
}

/// Joins IKO's specials, with a slash only where two would read as a third (`U` and `RE`).
fn run_together(specials: &[String]) -> String {
    specials.iter().rev().fold(String::new(), |rest, special| {
        let joined = format!("{special}{rest}");
        let misreads = SPECIALS.iter().any(|s| s.len() > special.len() && joined.starts_with(s));
        if misreads { format!("{special}/{rest}") } else { joined }
    })
}

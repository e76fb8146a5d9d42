//! Prices, and the currency that they are in.

use std::io::Cursor;

use calamine::{DataRef, Reader, Style, Xlsx};
use rustc_hash::FxHashMap;

use super::cells::Value;
use super::fault::Fault;
use super::number::Marks;
use super::text::{self, quoted};
use super::value;
use crate::lexicon;
use crate::xlsx::{Bytes, cell_name};

/// Each sign with its code, and before those that it holds. `$` and `¥` stand for several codes.
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("EUR", "EUR"), ("USD", "USD"), ("GBP", "GBP"), ("CHF", "CHF"), ("JPY", "JPY"), ("CNY", "CNY"),
    ("RMB", "CNY"), ("TWD", "TWD"), ("€", "EUR"), ("US$", "USD"), ("NT$", "TWD"), ("HK$", "HKD"),
    ("NZ$", "NZD"), ("CA$", "CAD"), ("C$", "CAD"), ("A$", "AUD"), ("S$", "SGD"), ("R$", "BRL"),
    ("$", "$"), ("£", "GBP"), ("¥", "¥"), ("￥", "¥"), ("円", "JPY"), ("元", "CNY"), ("₹", "INR"),
    ("₩", "KRW"), ("₺", "TRY"), ("zł", "PLN"), ("Kč", "CZK"),
];

fn signs() -> impl Iterator<Item = &'static str> {
    SIGNS.iter().map(|(sign, _)| *sign)
}

/// The code of a currency as it was typed: `EUR` for `€` and `Euro`.
pub(crate) fn code(typed: &str) -> Option<String> {
    let typed = text::trim(typed).to_uppercase();
    let known = SIGNS.iter().find(|(sign, _)| typed.contains(&sign.to_uppercase()));
    let is_code = typed.len() == 3 && typed.bytes().all(|byte| byte.is_ascii_uppercase());
    match known {
        _ if text::is_blank(&typed) => None,
        Some((_, code)) if !is_code || *code == "CNY" => Some((*code).to_owned()),
        _ => Some(typed),
    }
}

/// Whether what [`code`] gave as `sign` may be the currency `code`.
pub(crate) fn may_be(sign: &str, code: &str) -> bool {
    sign == code
        || (sign == "$" && ["USD", "CAD", "AUD", "NZD", "SGD", "HKD", "TWD"].contains(&code))
        || (sign == "¥" && ["JPY", "CNY"].contains(&code))
}

/// The numbers of an xlsx sheet whose format shows a currency, by the name of their cell.
pub(crate) fn shown_currencies(bytes: &Bytes, sheet: &str) -> FxHashMap<String, String> {
    let read = || {
        let mut book = Xlsx::new(Cursor::new(bytes.clone())).ok()?;
        let mut cells = book.worksheet_cells_reader(sheet).ok()?;
        let of_style = |style: &Style| in_format(&style.number_format.as_ref()?.format_code);
        let by_style: Vec<_> = cells.styles().iter().map(of_style).collect();
        by_style.iter().flatten().next()?;
        let mut shown = FxHashMap::default();
        while let Some((cell, style)) = cells.next_cell_with_style_id().ok()? {
            if let (Some(Some(sign)), DataRef::Float(_) | DataRef::Int(_)) =
                (by_style.get(style), cell.get_value())
            {
                let (row, col) = cell.get_position();
                shown.insert(cell_name(row, col), sign.clone());
            }
        }
        Some(shown)
    };
    // The sheet has been read once, so a fault here only means that it is no xlsx.
    read().unwrap_or_default()
}

/// The currency in `#,##0.00 [$€-407]`, `"CHF" 0.00` or `\$0`. `[$-409]` only names a language.
fn in_format(code: &str) -> Option<String> {
    let mut parts = code.split('[');
    let mut literal = parts.next()?.to_owned();
    for (inside, after) in parts.filter_map(|part| part.split_once(']')) {
        let sign = inside.strip_prefix('$').and_then(|rest| rest.split('-').next());
        literal.extend([" ", sign.unwrap_or_default(), " ", after]);
    }
    currency(&literal.replace(['\\', '"'], ""))
}

/// The sign or code of a currency in a cell or a header.
pub(crate) fn currency(text: &str) -> Option<String> {
    let is_code =
        |word: &&str| word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_uppercase());
    let code = || {
        text.split(|c: char| !c.is_alphabetic())
            .rfind(is_code)
            .filter(|code| !matches!(*code, "NET" | "VAT" | "PER" | "PCS" | "SET"))
    };
    signs().find(|sign| text.contains(sign)).or_else(code).map(str::to_owned)
}

pub(crate) fn amount(cell: Value<&str>, marks: Marks) -> Result<Option<f64>, Fault> {
    if cell.text().is_some_and(|text| lexicon::is("no price", text)) {
        return Ok(None);
    }
    // A German `100,-` is a whole amount.
    let whole = cell.text().map(|text| match text.split_once(",-") {
        Some((amount, rest)) if !rest.contains(char::is_numeric) => {
            [amount, rest.trim_start_matches('-')].concat()
        }
        _ => text.to_owned(),
    });
    let unsigned = (whole.as_deref())
        .map(|text| signs().find_map(|sign| text.strip_prefix(sign)).unwrap_or(text));
    let Some((number, after)) = value::bare(unsigned.map_or(cell, Value::Text), &|| marks)? else {
        return Ok(None);
    };
    let after = after.strip_suffix("/m").unwrap_or(after);
    let is_code = after.len() == 3 && after.bytes().all(|byte| byte.is_ascii_uppercase());
    if after.is_empty() || is_code || signs().any(|sign| after.eq_ignore_ascii_case(sign)) {
        Ok(Some(number))
    } else {
        Err(Fault::NotANumber(quoted(&cell.shown())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_format_shows_its_currency_however_it_is_quoted() {
        for (format, expected) in [
            ("#,##0.00\\ [$€-407];[RED]\\-#,##0.00\\ [$€-407]", Some("EUR")),
            ("[$$-409]#,##0.00", Some("$")),
            ("_(\"$\"* #,##0.00_);_(@_)", Some("$")),
            ("[$SEK]\\ 0", Some("SEK")),
            ("0.00\\ \\C\\H\\F", Some("CHF")),
            ("[$NT$-404]0", Some("TWD")),
            ("[$-409]0.00;[RED]0.00", None),
            ("General", None),
        ] {
            assert_eq!(in_format(format).and_then(|it| code(&it)).as_deref(), expected, "{format}");
        }
    }
}

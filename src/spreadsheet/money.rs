//! Prices, and the currency that they are in.

use super::cells::Value;
use super::fault::Fault;
use super::number::Marks;
use super::text::quoted;
use super::value;
use super::words::NO_PRICE;

const SIGNS: [&str; 17] = [
    "€", "US$", "NT$", "$", "£", "¥", "￥", "円", "元", "EUR", "USD", "GBP", "CHF", "JPY", "CNY",
    "RMB", "TWD",
];

/// The sign or code of a currency in a cell or a header.
pub(super) fn currency(text: &str) -> Option<String> {
    let is_code =
        |word: &&str| word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_uppercase());
    let code = || {
        text.split(|c: char| !c.is_alphabetic())
            .rfind(is_code)
            .filter(|code| !matches!(*code, "NET" | "VAT" | "PER" | "PCS" | "SET"))
    };
    SIGNS.into_iter().find(|sign| text.contains(sign)).or_else(code).map(str::to_owned)
}

pub(super) fn amount(cell: Value<&str>, marks: Marks) -> Result<Option<f64>, Fault> {
    if cell.text().is_some_and(|text| NO_PRICE.has(text)) {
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
        .map(|text| SIGNS.iter().find_map(|sign| text.strip_prefix(sign)).unwrap_or(text));
    let Some((number, after)) = value::bare(unsigned.map_or(cell, Value::Text), &|| marks)? else {
        return Ok(None);
    };
    let after = after.strip_suffix("/m").unwrap_or(after);
    let is_code = after.len() == 3 && after.bytes().all(|byte| byte.is_ascii_uppercase());
    if after.is_empty() || is_code || SIGNS.contains(&after) {
        Ok(Some(number))
    } else {
        Err(Fault::NotANumber(quoted(&cell.shown())))
    }
}

//! What a cell in a column that is not read says against its row.

use super::mentions::{mentions_load, mentions_tilt};
use super::terms::{LOADS, NOT_CARRIED, OF_A_PART, Terms};
use super::topic::{self, Topic};
use crate::input::columns::{Setter, column};
use crate::input::doubt::{Concern, Doubt};
use crate::input::row::builder::Draft;
use crate::input::words::{MOUNTING, YES};
use crate::model::axis::{Loads, Mounting};
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::number::{self, Marks, NotNumber};
use crate::spreadsheet::units::{Dimension, Spelling, Unit};
use crate::spreadsheet::{text, value};

/// In bytes. No quantity with its unit, and no word for a mounting, is longer.
const SHORT: usize = 32;
const DIRECTIONS: Terms = Terms {
    whole: "direction dir position type orientation mounting",
    part: "richtung lage 方向",
};
/// Under these, `500N` is a code.
const CODES: Terms = Terms {
    whole: "drawing dwg pos no nr number id code rev revision price",
    part: "zeichnung nummer preis 图号 図番",
};

/// A column that is not read.
#[derive(Debug, Clone)]
pub(crate) struct Unread {
    /// What is said of a number in it, unless it has a topic.
    pub doubt: Doubt,
    pub topic: Option<Topic>,
    /// Its formulas use our results, so a rerun leaves them without a value, and they are no input.
    pub uses_results: bool,
    /// A cell such as `500 kg` is an error, not only a warning.
    refuses_loads: bool,
    is_rating: bool,
    is_code: bool,
    may_be_mounting: bool,
    /// Under `Direction`, a lone V is vertical. Elsewhere it may be a revision.
    names_direction: bool,
    /// Under `Vertical`, a yes or a cross tells the mounting.
    asks_if_tilted: bool,
}

impl Unread {
    /// `is_named` is for a header that names an input, which another column gives instead.
    pub fn new(doubt: Doubt, topic: Option<Topic>, is_named: bool, lacks_mounting: bool) -> Self {
        let folded = text::fold(&doubt.header);
        let has = |terms: Terms| terms.occur_in(&folded);
        Self {
            topic,
            uses_results: false,
            refuses_loads: !(is_named || has(LOADS) || has(OF_A_PART) || has(CODES)),
            is_rating: topic::is_drive_rating(&doubt.header),
            is_code: has(CODES),
            may_be_mounting: lacks_mounting && !has(LOADS) && !has(NOT_CARRIED),
            names_direction: has(DIRECTIONS) || matches!(&*text::key(&folded), "vh" | "hv"),
            asks_if_tilted: mentions_tilt(&folded),
            doubt,
        }
    }

    /// Whether the cell holds what the header is doubted for.
    pub fn is_data(&self, cell: Value<&str>) -> bool {
        let setter = self
            .doubt
            .guess
            .filter(|_| self.doubt.concern == Concern::NearMiss)
            .map(|meant| column(meant).set);
        match (cell, setter) {
            _ if self.topic.is_some() || cell.is_nothing() => false,
            (Value::Uncalculated, _) if self.uses_results => false,
            _ if is_figure(cell) => true,
            (Value::Text(_), Some(Setter::Text(_))) => true,
            (Value::Text(word), Some(Setter::Word(set))) => {
                set(&mut Draft::default(), 1, word).is_some()
            }
            (Value::Text(text), _) => {
                self.doubt.is_error && (cell.is_numeric() || text::is_stand_in(text))
            }
            // A spreadsheet makes a date of `1-2`.
            (Value::Date(_), _) => self.doubt.is_error,
            _ => false,
        }
    }

    /// `loads` are those that were read.
    pub fn judge(&self, cell: Value<&str>, loads: &Loads) -> Option<Doubt> {
        let about = |concern| Doubt { concern, is_error: false, ..self.doubt.clone() };
        let is_torque = |kind| kind == Dimension::Moment && self.topic == Some(Topic::Drive);
        if self.refuses_loads
            && !self.is_rating
            && load_in(cell).is_some_and(|kind| !is_torque(kind))
        {
            return Some(about(Concern::Load).error_if(true));
        }
        if self.is_data(cell) {
            return Some(self.doubt.clone());
        }
        if self.may_be_mounting && is_tilted(cell, self.names_direction) {
            return Some(Doubt::new(&self.doubt.header, Concern::Mounting).error_if(true));
        }
        let hints_at_tilt = match cell {
            _ if !self.may_be_mounting => false,
            Value::Bool(is_ticked) => is_ticked && self.asks_if_tilted,
            Value::Text(text) => mentions_tilt(text) || (self.asks_if_tilted && YES.has(text)),
            _ => false,
        };
        let weighs = |unit: &Unit| matches!(unit.dimension, Dimension::Mass | Dimension::Force);
        if lone_unit(cell)
            .is_some_and(|unit| self.topic.is_none() || (weighs(unit) && unit.symbol != "kg"))
        {
            return Some(about(Concern::Unit));
        }
        if !self.is_rating && mentions_load(cell, self.is_code, loads) {
            return Some(about(Concern::LoadInText));
        }
        hints_at_tilt.then(|| Doubt::new(&self.doubt.header, Concern::MountingInText))
    }
}

/// Whether the cell is a word for a mounting other than horizontal.
pub(crate) fn is_tilted(cell: Value<&str>, counts_letters: bool) -> bool {
    let word = cell.text().filter(|word| word.len() <= SHORT && (counts_letters || word.len() > 1));
    word.and_then(|word| MOUNTING.find(word)).is_some_and(|found| found != Mounting::Horizontal)
}

/// Whether the cell gives a number other than 0, however loosely: `12`, `ca. 30`, `>2`, `3 shifts`,
/// or a formula that has no result. A code such as `1FK7042` does not.
pub(crate) fn is_figure(cell: Value<&str>) -> bool {
    const LEADS: [&str; 15] = [
        "approx", "about", "circa", "ca", "max", "min", "up to", "bis", "etwa", "約", "约", "最大",
        "最小", "x", "×",
    ];
    let text = match cell {
        _ if cell.is_nothing() => return false,
        Value::Text(text) if number::parse_plain(text).is_some() || value::is_error_text(text) => {
            return true;
        }
        Value::Text(text) if text.len() <= 2 * SHORT && text.contains(char::is_numeric) => {
            text::fold(text)
        }
        Value::Text(_) | Value::Bool(_) | Value::Date(_) => return false,
        _ => return true,
    };
    let rest = LEADS.iter().find_map(|lead| text.strip_prefix(lead)).unwrap_or(&text);
    let rest = number::after_plus_minus(rest)
        .unwrap_or(rest)
        .trim_start_matches([' ', '~', '≈', '<', '>', '≤', '≥', '=', ':', 'ø']);
    let rest = rest.strip_prefix(". ").unwrap_or(rest);
    match number::parse(rest) {
        Ok(typed) => {
            let is_apart = rest.strip_suffix(typed.unit).is_some_and(|front| front.ends_with(' '));
            let is_code = typed.unit.starts_with(|c: char| c.is_ascii_alphabetic() || c == '-')
                && typed.unit.len() > 1
                && typed.unit.contains(|c: char| c.is_ascii_digit() || matches!(c, '-' | ' '));
            let is_product = typed.unit.strip_prefix('x').and_then(number::parse_plain).is_some();
            is_apart || is_product || !is_code || Spelling::of(typed.unit).is_some()
        }
        Err(found) => found == NotNumber::Range,
    }
}

/// The unit that `word` names. One letter must be its very symbol: `20T` are teeth.
pub(super) fn unit_named(word: &str) -> Option<&'static Unit> {
    Some(Spelling::of(word)?.usual()).filter(|unit| word.len() > 1 || word == unit.symbol)
}

/// The unit of a cell that holds nothing else. `N` also means no, and is what forces are read in.
pub(crate) fn lone_unit(cell: Value<&str>) -> Option<&'static Unit> {
    let word = cell.text()?.trim_matches(['(', ')', '[', ']']);
    unit_named(word).filter(|unit| {
        unit.dimension.has_units() && unit.dimension != Dimension::Temperature && word != "N"
    })
}

/// What the cell measures, if it is wholly a mass, a force or a moment with its unit.
pub(crate) fn load_in(cell: Value<&str>) -> Option<Dimension> {
    let unit = match cell {
        Value::Measured(_, unit) if !cell.is_nothing() => unit,
        Value::Text(text)
            if text.len() <= SHORT
                && !text.ends_with(|c: char| c.is_ascii_digit())
                && cell.is_numeric() =>
        {
            let typed = number::parse(number::after_plus_minus(text).unwrap_or(text)).ok()?;
            Some(typed.unit).filter(|_| typed.digits.settle(&Marks::default) != Some(0.0))?
        }
        _ => return None,
    };
    Some(unit_named(unit)?.dimension)
        .filter(|kind| matches!(kind, Dimension::Mass | Dimension::Force | Dimension::Moment))
}

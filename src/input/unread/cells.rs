//! What a cell in a column that is not read says against its row.

use super::contents::{is_figure, is_tilted, load_in, lone_unit};
use super::mentions::{mentions_load, mentions_tilt};
use super::terms::{LOADS, NOT_CARRIED, OF_A_PART, Terms};
use super::topic::{self, Topic};
use crate::input::columns::{Setter, column};
use crate::input::doubt::{Concern, Doubt};
use crate::input::row::builder::Draft;
use crate::lexicon;
use crate::model::axis::Loads;
use crate::spreadsheet::cells::Value;
use crate::spreadsheet::text;
use crate::spreadsheet::units::{Dimension, Unit};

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
            Value::Text(text) => {
                mentions_tilt(text) || (self.asks_if_tilted && lexicon::is("yes", text))
            }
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

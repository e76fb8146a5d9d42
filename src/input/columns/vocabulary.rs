//! The headers of the axis sheet and the Cycle sheet, and what makes a row of them a table.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::entry::names;
use super::{COLUMNS, Column, column};
use crate::input::words::LOAD_GROUP;
use crate::model::field::Field;
use crate::spreadsheet::header::{Heading, Rank, Vocabulary};
use crate::spreadsheet::limits::MAX_LOADS;
use crate::spreadsheet::text;
use crate::spreadsheet::units::{Dimension, Measure, Unit};

pub(crate) struct Fields {
    by_key: FxHashMap<String, (Field, Rank)>,
    /// The keys of rank [`Rank::Exact`], in the order of the columns.
    exact: Vec<(String, Field)>,
    is_cycle: bool,
}

/// How much a row of headers is like that of an axis table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Likeness {
    None,
    Partly,
    Table,
}

/// `cg2x` is `cgx` of load 2. The number is `None` unless there is one run of digits.
pub(crate) fn split_number(key: &str) -> (String, Option<u16>) {
    let digits = key.trim_matches(|c: char| !c.is_ascii_digit());
    (key.chars().filter(|c| !c.is_ascii_digit()).collect(), digits.parse().ok())
}

impl Fields {
    pub fn axes() -> &'static Self {
        static AXES: LazyLock<Fields> = LazyLock::new(|| Fields::new(false));
        &AXES
    }

    pub fn cycle() -> &'static Self {
        static CYCLE: LazyLock<Fields> = LazyLock::new(|| Fields::new(true));
        &CYCLE
    }

    fn new(is_cycle: bool) -> Self {
        let mut fields = Self { by_key: FxHashMap::default(), exact: Vec::new(), is_cycle };
        let is_here = |c: &&&Column| if is_cycle { c.on_cycle_sheet() } else { c.on_axis_sheet() };
        for column in COLUMNS.iter().filter(is_here) {
            let name = column.field.to_string();
            let synonyms = names(column.synonyms).map(|name| (name, Rank::Exact));
            let loose = names(column.loose).zip((0..).map(Rank::Loose));
            let symbols = names(column.symbols).map(|name| (name, Rank::Symbol));
            for (name, rank) in
                [(&*name, Rank::Exact)].into_iter().chain(synonyms).chain(loose).chain(symbols)
            {
                for key in text::keys(name) {
                    if rank == Rank::Exact {
                        fields.exact.push((key.clone(), column.field));
                    }
                    fields.by_key.entry(key).or_insert((column.field, rank));
                }
            }
        }
        fields
    }

    pub fn is_cycle(&self) -> bool {
        self.is_cycle
    }

    pub fn exact_keys(&self) -> impl Iterator<Item = (&str, Field)> {
        self.exact.iter().map(|(key, field)| (key.as_str(), *field))
    }

    pub fn likeness(headings: &[Heading<Field>]) -> Likeness {
        use Field::*;
        let named = || headings.iter().filter_map(|heading| heading.named.as_ref());
        let has = |field| named().any(|named| named.meaning == field);
        let surely = |field| named().any(|n| n.meaning == field && n.rank == Rank::Exact);
        let count = |wanted: &dyn Fn(Field) -> bool| {
            let mut fields: Vec<_> = named().map(|n| n.meaning).filter(|&f| wanted(f)).collect();
            fields.sort_unstable();
            fields.dedup();
            fields.len()
        };
        let loads = count(&Field::is_load);
        let layout = count(&|f| matches!(f, Rails | BlocksPerRail | BlockSpacing | RailSpacing));
        let motion =
            count(&|f| matches!(f, Stroke | CyclesPerMin | Speed | Mounting | RequiredLife));
        let core = loads + layout + motion;
        // A parts list has a part number and a weight too.
        let is_table = (surely(Guide) && core >= 1)
            || (has(Guide) && (layout >= 1 || surely(Axis)) && core >= 1)
            || (has(Guide) && loads >= 1 && core >= 2)
            || (loads >= 1 && layout >= 1 && core >= 3);
        if is_table {
            Likeness::Table
        } else if core >= 2 || (surely(Axis) && (surely(Guide) || core >= 1)) {
            Likeness::Partly
        } else {
            Likeness::None
        }
    }
}

impl Vocabulary for Fields {
    type Meaning = Field;

    fn find(&self, key: &str) -> Option<(Field, Rank)> {
        if let Some(&found) = self.by_key.get(key) {
            return Some(found);
        }
        let (name, number) = split_number(key);
        let number = number.filter(|number| (1..=MAX_LOADS).contains(number))?;
        let &(field, rank) = self.by_key.get(&name)?;
        field.load_number().map(|_| (field.with_number(number), rank))
    }

    fn measure(&self, field: Field) -> Option<Measure> {
        column(field).measure()
    }

    fn is_table(&self, headings: &[Heading<Field>]) -> bool {
        if self.is_cycle {
            headings.iter().filter(|heading| heading.named.is_some()).count() >= 2
        } else {
            Self::likeness(headings) == Likeness::Table
        }
    }

    /// `Life (h)` is usually a result. Nobody works one out in years or cycles by hand.
    fn is_telling(&self, field: Field, unit: &Unit) -> bool {
        field != Field::RequiredLife
            || matches!(unit.dimension, Dimension::Years | Dimension::Cycles)
    }

    fn is_symbol(&self, field: Field, key: &str) -> bool {
        matches!(field, Field::BlockSpacing | Field::InnerBlockSpacing | Field::RailSpacing)
            && matches!(key, "l" | "l0" | "l1" | "l2" | "lx" | "ly" | "c" | "d")
    }

    fn refines(&self, symbol: Field, name: Field) -> bool {
        symbol.with_number(1) == name
    }

    fn in_group(&self, field: Field, name: &str, group: &str) -> Field {
        let (group, number) = split_number(&text::key(group));
        let is_load_group =
            LOAD_GROUP.has(&group) || self.by_key.get(&group).is_some_and(|&(f, _)| f.is_load());
        let has_number = split_number(&text::key(name)).1.is_some();
        match number.filter(|number| (1..=MAX_LOADS).contains(number)) {
            Some(number) if is_load_group && !has_number => field.with_number(number),
            _ => field,
        }
    }
}

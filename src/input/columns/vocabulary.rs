//! The headers of the axis sheet and the Cycle sheet, and what makes a row of them a table.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::{COLUMNS, Column, column};
use crate::lexicon;
use crate::model::field::Field;
use crate::spreadsheet::header::{self, Heading, Parts, Rank, Vocabulary};
use crate::spreadsheet::limits::MAX_LOADS;
use crate::spreadsheet::text;
use crate::spreadsheet::units::{Dimension, Measure, Unit};

#[derive(Clone)]
pub(crate) struct Fields {
    by_key: Arc<FxHashMap<String, (Field, Rank)>>,
    /// The keys of rank [`Rank::Exact`], in the order of the columns.
    exact: Arc<[(String, Field)]>,
    is_cycle: bool,
    /// The user's own headers, by [`header_key`].
    chosen: Arc<FxHashMap<String, ReadAs>>,
    /// A further test by which a row of headers is a table.
    fallback: fn(&[Heading<Field>]) -> bool,
}

/// How the user wants a header read.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum ReadAs {
    Ignore,
    Input(Field, Option<&'static Unit>),
}

/// Case, spacing and punctuation do not matter in a header, unless it has nothing else.
pub(crate) fn header_key(header: &str) -> String {
    Some(text::key(header)).filter(|key| !key.is_empty()).unwrap_or_else(|| text::fold(header))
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
        let (mut by_key, mut exact) = (FxHashMap::default(), Vec::new());
        let is_here = |c: &&&Column| if is_cycle { c.on_cycle_sheet() } else { c.on_axis_sheet() };
        for column in COLUMNS.iter().filter(is_here) {
            for (name, rank) in column.names() {
                for key in text::keys(&name) {
                    if rank == Rank::Exact {
                        exact.push((key.clone(), column.field));
                    }
                    by_key.entry(key).or_insert((column.field, rank));
                }
            }
        }
        Self {
            by_key: by_key.into(),
            exact: exact.into(),
            is_cycle,
            chosen: Arc::default(),
            fallback: |_| false,
        }
    }

    pub(super) fn with_chosen(&self, chosen: FxHashMap<String, ReadAs>) -> Self {
        Self { chosen: chosen.into(), ..self.clone() }
    }

    pub fn with_fallback(&self, fallback: fn(&[Heading<Field>]) -> bool) -> Self {
        Self { fallback, ..self.clone() }
    }

    /// What the user has said of this header, with or without its unit.
    pub fn chosen(&self, header: &str) -> Option<ReadAs> {
        if self.chosen.is_empty() {
            return None;
        }
        let parts = Parts::of(header);
        // `Offset G` is not `Offset` in grams.
        let name = Some(parts.without_unit().0).filter(|name| name.len() + 2 != parts.name.len());
        let has_only_units = parts.notes.iter().all(|note| header::as_unit(note).is_some());
        let names = [Some(header), name.filter(|_| has_only_units)];
        let found = names
            .into_iter()
            .flatten()
            .find_map(|name| self.chosen.get(&header_key(name)))
            .copied();
        found.filter(|found| match *found {
            ReadAs::Input(field, _) if self.is_cycle => column(field).on_cycle_sheet(),
            ReadAs::Input(field, _) => column(field).on_axis_sheet(),
            ReadAs::Ignore => true,
        })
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
        let is_parts_list =
            has(Quantity) && layout == 0 && count(&|f| f.is_load() && f != Mass(1)) == 0;
        if is_table {
            Likeness::Table
        } else if !is_parts_list && (core >= 2 || (surely(Axis) && core >= 1)) {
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
            Self::likeness(headings) == Likeness::Table || (self.fallback)(headings)
        }
    }

    /// `Life (h)` is usually a result. Nobody works one out in years or cycles by hand.
    /// `Load (N)` is a force.
    fn is_telling(&self, field: Field, unit: &Unit) -> bool {
        match field {
            Field::RequiredLife => matches!(unit.dimension, Dimension::Years | Dimension::Cycles),
            Field::Mass(_) => unit.dimension == Dimension::Mass,
            _ => true,
        }
    }

    /// The input's own name with the units of the header and of the user's line, which must agree.
    fn renamed(&self, header: &str) -> Option<String> {
        let ReadAs::Input(field, unit) = self.chosen(header)? else { return None };
        let parts = Parts::of(header);
        let trailing = parts
            .name
            .strip_prefix(parts.without_unit().0)
            .map(|unit| unit.trim_start_matches([' ', '_', ',', '-', '/']));
        let is_unit = |word: &&str| {
            word.len() > 1
                || header::as_unit(word).is_some_and(|found| found.usual().symbol == *word)
        };
        let notes = parts.notes.iter().map(String::as_str).chain(trailing.filter(is_unit));
        let units = notes.chain(unit.map(|unit| unit.symbol));
        Some(units.fold(field.to_string(), |name, unit| format!("{name} ({unit})")))
    }

    fn with_symbol(&self, field: Field, key: &str) -> Option<Rank> {
        use Field::{BlockSpacing, Cg, ForceAt, InnerBlockSpacing, Mass, Quantity, RailSpacing};
        let letters = key.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_short = (1..=2).contains(&letters.chars().count())
            && key.chars().count() <= 3
            && letters.chars().all(char::is_lowercase);
        let is_symbol = match field {
            BlockSpacing | InnerBlockSpacing | RailSpacing
                if matches!(key, "l" | "l0" | "l1" | "l2" | "lx" | "ly" | "c" | "d") =>
            {
                return Some(Rank::Exact);
            }
            // After a load, most letters and any number tell it from another load.
            Mass(_) => letters == key && key.starts_with(['m', 'w']),
            Cg(..) | ForceAt(..) => key.starts_with('l') || key == "h",
            _ if field.is_load() || field == Quantity || column(field).limits.is_none() => false,
            _ => !matches!(letters, "x" | "y" | "z" | "no" | "nr" | "id" | "ok"),
        };
        (is_short && is_symbol).then_some(Rank::Loose(u8::MAX))
    }

    fn refines(&self, symbol: Field, name: Field) -> bool {
        symbol.with_number(1) == name
    }

    fn in_group(&self, field: Field, name: &str, group: &str) -> Field {
        let (group, number) = split_number(&text::key(group));
        let is_load_group = lexicon::is("load group", &group)
            || self.by_key.get(&group).is_some_and(|&(f, _)| f.is_load());
        let has_number = split_number(&text::key(name)).1.is_some();
        match number.filter(|number| (1..=MAX_LOADS).contains(number)) {
            Some(number) if is_load_group && !has_number => field.with_number(number),
            _ => field,
        }
    }
}

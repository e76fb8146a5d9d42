//! What to order: a report's Purchasing and Enquiry sheets, and the order for a whole plant.
//!
//! Each sized axis gives a [`Specification`]: the code of what it needs. [`Purchases`] gathers a
//! report's axes of one specification in an [`OrderLine`], and an [`Order`] adds prices to them.
//! A supplier sees a line as one or two articles, and the articles of one code make an item.
//! A [`plant::Plant`] keeps a line for each axis of many workbooks, so that it can size other guides
//! on them. A `Comparison` holds what the suppliers ask for its items.

mod articles;
mod comparison;
mod enquiry;
mod equivalents;
mod exchange;
mod items;
mod order;
mod order_sheet;
pub(crate) mod plant;
mod plant_book;
mod quotes_sheet;
mod sheet;
mod specification;
mod substitutes;

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

pub(crate) use self::enquiry::EnquiryHead;
pub(crate) use self::exchange::Rate;
pub(crate) use self::order::Order;
pub(crate) use self::order_sheet::{BuyersColumns, ORDER_SHEET};
pub(crate) use self::plant_book::OrderRequest;
use self::specification::{LengthSource, Specification};
use crate::catalog::{Model, PreloadClass};
use crate::input::AxisRow;
use crate::input::parts_list::UsedBlocks;
use crate::model::kinds::Family;
use crate::report::row::SizedRow;
use crate::report::style::Shade;
use crate::sizing::{Alternative, Origin, RatingLife, Sizing, Verdict};

/// Past this many lines, rails of all lengths share a line.
const MOST_BY_LENGTH: usize = 2000;
/// Past this many even so, further guides are only counted.
const MOST_LINES: usize = 50_000;
const MOST_NAMES: usize = 12;

/// The code that Purchasing shows for an axis.
pub(crate) fn order_code(sizing: &Sizing) -> Option<String> {
    Specification::of(sizing).0.order_code(&sizing.model)
}

/// How often an axis is built.
fn times_built(row: &AxisRow) -> f64 {
    row.quantity * row.records.machines_built.unwrap_or(1.0)
}

/// The first few of any number of texts.
#[derive(Debug, Clone, Default)]
struct NameList {
    first: Vec<String>,
    has_more: bool,
}

impl NameList {
    fn add(&mut self, name: &str) {
        if self.has_more || name.is_empty() || self.first.iter().any(|known| known == name) {
        } else if self.first.len() < MOST_NAMES {
            self.first.push(name.to_owned());
        } else {
            self.has_more = true;
        }
    }

    fn merge(&mut self, other: &Self) {
        other.first.iter().for_each(|name| self.add(name));
        self.has_more |= other.has_more;
    }

    fn of<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> Self {
        let mut list = Self::default();
        names.into_iter().for_each(|name| list.add(name.as_ref()));
        list
    }

    fn joined(&self, separator: &str) -> String {
        self.first.join(separator) + if self.has_more { " and more" } else { "" }
    }
}

/// A guide that is recommended for some of a line's axes.
#[derive(Debug, Clone)]
struct Recommended<'c> {
    guide: Alternative<'c>,
    axes: NameList,
    blocks: f64,
    rail_m: f64,
}

/// The figures of a line that add up, or of which the worst counts.
#[derive(Debug, Clone, Copy)]
struct Totals {
    axes: usize,
    blocks: f64,
    blocks_in_one_machine: f64,
    rails: f64,
    /// Of the rails whose length is known.
    rail_m: f64,
    lacks_length: bool,
    verdict: Verdict,
    has_warning: bool,
    /// The lowest, with what was required of it.
    fs: (f64, f64),
    /// With the preload class that is ordered.
    life_h: Option<f64>,
    life_km: Option<f64>,
}

impl Totals {
    fn of(row: &SizedRow, sizing: &Sizing, needs: &Specification, life: RatingLife) -> Self {
        let (is_rail, quantity) = (sizing.model.family == Family::Rail, times_built(&row.input));
        let rails = if is_rail { quantity * f64::from(sizing.layout.rails) } else { 0.0 };
        Self {
            axes: 1,
            blocks: quantity * sizing.blocks.len() as f64,
            blocks_in_one_machine: row.input.quantity * sizing.blocks.len() as f64,
            rails,
            rail_m: rails * needs.code.rail_mm.unwrap_or(0.0) / 1000.0,
            lacks_length: is_rail && needs.length == LengthSource::Unknown,
            verdict: row.outcome.verdict,
            has_warning: row.shade() == Shade::Doubtful,
            fs: (sizing.fs, sizing.safety.required),
            life_h: life.hours,
            life_km: life.km(),
        }
    }

    fn merge(&mut self, other: &Self) {
        let lowest = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).reduce(f64::min);
        *self = Self {
            axes: self.axes + other.axes,
            blocks: self.blocks + other.blocks,
            blocks_in_one_machine: self.blocks_in_one_machine + other.blocks_in_one_machine,
            rails: self.rails + other.rails,
            rail_m: self.rail_m + other.rail_m,
            lacks_length: self.lacks_length || other.lacks_length,
            verdict: self.verdict.max(other.verdict),
            has_warning: self.has_warning || other.has_warning,
            fs: if other.fs.0 < self.fs.0 { other.fs } else { self.fs },
            life_h: lowest(self.life_h, other.life_h),
            life_km: lowest(self.life_km, other.life_km),
        };
    }

    fn shade(&self) -> Shade {
        if self.verdict == Verdict::Pass && self.has_warning {
            Shade::Doubtful
        } else {
            self.verdict.into()
        }
    }
}

/// A drop-in equivalent in the class that matches the one ordered.
type Equivalent<'c> = (&'c Model, Option<&'c PreloadClass>);

struct OrderLine<'c> {
    model: Cow<'c, Model>,
    specification: Specification,
    machines: NameList,
    axes: NameList,
    /// The firm's own.
    part_numbers: NameList,
    /// The Guide cells that say more than the model's name.
    typed: NameList,
    /// Each with its axis.
    warnings: NameList,
    totals: Totals,
    /// Those that pass on every axis.
    equivalents: Vec<Equivalent<'c>>,
    recommended: Vec<Recommended<'c>>,
}

fn passing_equivalents<'a, 'c>(
    row: &'a SizedRow<'c>,
    specification: &Specification,
) -> impl Iterator<Item = Equivalent<'c>> + use<'a, 'c> {
    let needs_class = specification.code.preload.is_some();
    (row.outcome.equivalents.iter())
        .filter(move |it| it.verdict == Verdict::Pass && (it.as_ordered.is_some() || !needs_class))
        .map(|other| (other.model, other.as_ordered))
}

impl<'c> OrderLine<'c> {
    fn new(
        sizing: &Sizing<'c>,
        specification: Specification,
        totals: Totals,
        equivalents: impl Iterator<Item = Equivalent<'c>>,
    ) -> Self {
        let (machines, axes, part_numbers, typed, warnings, recommended) = Default::default();
        Self {
            model: sizing.model.clone(),
            specification,
            machines,
            axes,
            part_numbers,
            typed,
            warnings,
            totals,
            equivalents: equivalents.collect(),
            recommended,
        }
    }

    fn of_axis(row: &SizedRow<'c>, sizing: &Sizing<'c>) -> Self {
        let (specification, life) = Specification::of(sizing);
        let totals = Totals::of(row, sizing, &specification, life);
        let equivalents = passing_equivalents(row, &specification);
        let mut line = Self::new(sizing, specification, totals, equivalents);
        line.describe(row, sizing, &totals);
        line
    }

    /// Adds what people read of one of its axes.
    fn describe(&mut self, row: &SizedRow<'c>, sizing: &Sizing<'c>, totals: &Totals) {
        self.machines.add(row.machine());
        self.axes.add(&row.input.name);
        row.input.records.part_number.iter().for_each(|number| self.part_numbers.add(number));
        if sizing.origin != Origin::Chosen && row.input.axis.guide != sizing.model.name {
            self.typed.add(&row.input.axis.guide);
        }
        if totals.has_warning && !self.warnings.has_more {
            let reasons: Vec<&str> = row.warnings().map(|remark| remark.reason()).collect();
            self.warnings.add(&format!("{}: {}", row.title(), reasons.join(" ")));
        }
        if let Some(recommended) = row.outcome.recommended {
            let axes = NameList { first: vec![row.input.name.clone()], has_more: false };
            self.recommend(Recommended {
                guide: recommended.guide,
                axes,
                blocks: totals.blocks,
                rail_m: totals.rail_m,
            });
        }
    }

    /// By maker, model and length.
    fn order(&self, other: &Self) -> std::cmp::Ordering {
        let length = |line: &Self| line.specification.code.rail_mm.unwrap_or(0.0);
        let (ours, its) = (&self.model, &other.model);
        (&ours.maker, &ours.name)
            .cmp(&(&its.maker, &its.name))
            .then(length(self).total_cmp(&length(other)))
    }

    /// Both lists are in the catalog's order.
    fn keep_equivalents(&mut self, others: impl Iterator<Item = Equivalent<'c>>) {
        let mut others = others.peekable();
        let place = |model: &Model| std::ptr::from_ref(model);
        self.equivalents.retain(|&(model, class)| {
            while others.next_if(|other| place(other.0) < place(model)).is_some() {}
            others.peek().is_some_and(|other| place(other.0) == place(model) && other.1 == class)
        });
    }

    fn recommend(&mut self, new: Recommended<'c>) {
        let is_same = |old: &&mut Recommended| {
            std::ptr::eq(old.guide.model, new.guide.model) && old.guide.preload == new.guide.preload
        };
        match self.recommended.iter_mut().find(is_same) {
            Some(old) => {
                old.axes.merge(&new.axes);
                (old.blocks, old.rail_m) = (old.blocks + new.blocks, old.rail_m + new.rail_m);
            }
            None => self.recommended.push(new),
        }
    }

    fn merge(&mut self, other: Self) {
        self.specification.merge(&other.specification);
        self.machines.merge(&other.machines);
        self.axes.merge(&other.axes);
        self.part_numbers.merge(&other.part_numbers);
        self.typed.merge(&other.typed);
        self.warnings.merge(&other.warnings);
        self.totals.merge(&other.totals);
        self.keep_equivalents(other.equivalents.into_iter());
        other.recommended.into_iter().for_each(|recommended| self.recommend(recommended));
    }
}

#[derive(Default)]
pub(crate) struct Purchases<'c> {
    lines: Vec<OrderLine<'c>>,
    index: FxHashMap<String, usize>,
    key: String,
    ignores_length: bool,
    /// The axes past [`MOST_LINES`].
    unlisted: usize,
    /// The number of axes that pass with a warning, and the first of them.
    doubtful: (usize, NameList),
}

impl<'c> Purchases<'c> {
    /// By the name of their model.
    pub(crate) fn used_blocks(&self) -> BTreeMap<&str, UsedBlocks> {
        let mut used = BTreeMap::<_, UsedBlocks>::new();
        for OrderLine { model, totals, .. } in &self.lines {
            let sum = used.entry(model.name.as_str()).or_default();
            sum.in_one_machine += totals.blocks_in_one_machine;
            sum.in_all += totals.blocks;
        }
        used
    }

    pub(crate) fn add(&mut self, row: &SizedRow<'c>, sizing: &Sizing<'c>) {
        let (model, (mut specification, life)) = (&sizing.model, Specification::of(sizing));
        let totals = Totals::of(row, sizing, &specification, life);
        if totals.has_warning {
            self.doubtful.0 += 1;
            if !self.doubtful.1.has_more {
                self.doubtful.1.add(&row.title());
            }
        }
        let equivalents = passing_equivalents(row, &specification);
        if self.ignores_length {
            specification.forget_length();
        }
        specification.write_key(model, &mut self.key);
        let line = match self.index.get(&self.key) {
            Some(&index) => {
                let line = &mut self.lines[index];
                line.specification.merge(&specification);
                line.totals.merge(&totals);
                line.keep_equivalents(equivalents);
                line
            }
            None if self.lines.len() >= MOST_LINES => return self.unlisted += 1,
            None => {
                self.index.insert(self.key.clone(), self.lines.len());
                self.lines.push_mut(OrderLine::new(sizing, specification, totals, equivalents))
            }
        };
        line.describe(row, sizing, &totals);
        if !self.ignores_length && self.lines.len() > MOST_BY_LENGTH {
            self.merge_lengths();
        }
    }

    fn merge_lengths(&mut self) {
        self.ignores_length = true;
        self.index.clear();
        for mut line in std::mem::take(&mut self.lines) {
            line.specification.forget_length();
            line.specification.write_key(&line.model, &mut self.key);
            match self.index.get(&self.key) {
                Some(&index) => self.lines[index].merge(line),
                None => {
                    self.index.insert(self.key.clone(), self.lines.len());
                    self.lines.push(line);
                }
            }
        }
    }
}

//! What to order: the axes gathered by model, preload, accuracy and rail length.

mod sheet;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

pub(crate) use self::sheet::sheet;
use crate::catalog::{Model, OrderCode};
use crate::model::kinds::Family;
use crate::report::row::SizedRow;
use crate::sizing::{Alternative, Sizing, Verdict};

/// Past this many lines, rails of all lengths share a line.
const MOST_BY_LENGTH: usize = 2000;
/// Past this many even so, further guides are only counted.
const MOST_LINES: usize = 50_000;
const MOST_NAMES: usize = 12;
const MOST_VARIANTS: usize = 8;
/// A rail whose length is not stated is listed at the shortest that fits, rounded up to this.
const LENGTH_STEP_MM: f64 = 10.0;

/// The first few of any number of names.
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

    fn text(&self) -> String {
        self.first.join(", ") + if self.has_more { " and more" } else { "" }
    }
}

/// A recommendation for some of a line's axes.
#[derive(Debug, Clone)]
struct Advice<'c> {
    guide: Alternative<'c>,
    axes: NameList,
    /// Where both guides have a price. Negative where the recommended one costs more.
    saving: Option<f64>,
}

/// The figures of a line that add up, or of which the worst counts.
#[derive(Debug, Clone, Copy)]
struct Totals {
    axes: usize,
    blocks: f64,
    rails: f64,
    /// Of the rails whose length is known.
    rail_m: f64,
    lacks_length: bool,
    has_derived_length: bool,
    verdict: Verdict,
    /// The lowest, with what was required of it.
    fs: (f64, f64),
    life_h: Option<f64>,
    life_km: Option<f64>,
}

impl Totals {
    fn merge(&mut self, other: &Self) {
        let lowest = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).reduce(f64::min);
        *self = Self {
            axes: self.axes + other.axes,
            blocks: self.blocks + other.blocks,
            rails: self.rails + other.rails,
            rail_m: self.rail_m + other.rail_m,
            lacks_length: self.lacks_length || other.lacks_length,
            has_derived_length: self.has_derived_length || other.has_derived_length,
            verdict: self.verdict.max(other.verdict),
            fs: if other.fs.0 < self.fs.0 { other.fs } else { self.fs },
            life_h: lowest(self.life_h, other.life_h),
            life_km: lowest(self.life_km, other.life_km),
        };
    }
}

struct OrderLine<'c> {
    model: Cow<'c, Model>,
    /// Only its preload, accuracy and rail length, which make the line.
    part: OrderCode,
    machines: NameList,
    axes: NameList,
    totals: Totals,
    /// The sets that it is ordered in, each with its quantity; `None` if there are too many kinds.
    sets: Option<Vec<(OrderCode, f64)>>,
    /// Those that pass on every axis.
    equivalents: Vec<Alternative<'c>>,
    advice: Vec<Advice<'c>>,
}

impl<'c> OrderLine<'c> {
    /// Both lists are in the catalog's order.
    fn keep_passing(&mut self, mut others: &[Alternative]) {
        self.equivalents.retain(|ours| {
            let place = others.iter().position(|its| std::ptr::eq(its.model, ours.model));
            let Some([its, rest @ ..]) = place.and_then(|place| others.get(place..)) else {
                return false;
            };
            others = rest;
            its.verdict == Verdict::Pass
        });
    }

    fn advise(
        &mut self,
        guide: Alternative<'c>,
        saving: Option<f64>,
        name: impl FnOnce(&mut NameList),
    ) {
        let is_same = |advice: &Advice| {
            std::ptr::eq(advice.guide.model, guide.model) && advice.guide.preload == guide.preload
        };
        let index = self.advice.iter().position(is_same).unwrap_or_else(|| {
            self.advice.push(Advice { guide, axes: NameList::default(), saving: Some(0.0) });
            self.advice.len() - 1
        });
        if let Some(advice) = self.advice.get_mut(index) {
            advice.saving = advice.saving.zip(saving).map(|(sum, saving)| sum + saving);
            name(&mut advice.axes);
        }
    }

    fn order(&mut self, sizing: &Sizing, quantity: f64) {
        let Some(sets) = &mut self.sets else { return };
        let (blocks, rails) = (Some(sizing.layout.blocks_per_rail), Some(sizing.layout.rails));
        let options = &sizing.code.options;
        let is_same =
            |set: &OrderCode| (set.blocks, set.rails, &set.options) == (blocks, rails, options);
        if let Some((_, sum)) = sets.iter_mut().find(|(set, _)| is_same(set)) {
            *sum += quantity;
        } else if sets.len() < MOST_VARIANTS {
            sets.push((
                OrderCode { blocks, rails, options: options.clone(), ..self.part.clone() },
                quantity,
            ));
        } else {
            self.sets = None;
        }
    }

    fn merge(&mut self, other: Self) {
        self.machines.merge(&other.machines);
        self.axes.merge(&other.axes);
        self.totals.merge(&other.totals);
        self.keep_passing(&other.equivalents);
        for advice in other.advice {
            self.advise(advice.guide, advice.saving, |axes| axes.merge(&advice.axes));
        }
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
}

impl<'c> Purchases<'c> {
    pub(crate) fn lines(&self) -> usize {
        self.lines.len()
    }

    pub(crate) fn add(&mut self, row: &SizedRow<'c>, sizing: &Sizing<'c>) {
        let (model, code, quantity) = (&sizing.model, &sizing.code, row.input.quantity);
        let shortest_mm =
            sizing.shortest_rail_mm.map(|mm| (mm / LENGTH_STEP_MM).ceil() * LENGTH_STEP_MM);
        let rail_mm = code.rail_mm.or(shortest_mm);
        let is_rail = model.family == Family::Rail;
        let rails = if is_rail { quantity * f64::from(sizing.layout.rails) } else { 0.0 };
        let totals = Totals {
            axes: 1,
            blocks: quantity * sizing.blocks.len() as f64,
            rails,
            rail_m: rails * rail_mm.unwrap_or(0.0) / 1000.0,
            lacks_length: is_rail && rail_mm.is_none(),
            has_derived_length: code.rail_mm.is_none() && rail_mm.is_some(),
            verdict: row.outcome.verdict,
            fs: (sizing.fs, sizing.safety.required),
            life_h: sizing.life.hours,
            life_km: sizing.life.km(),
        };

        let rail_mm = rail_mm.filter(|_| !self.ignores_length);
        set_key(&mut self.key, model, code, rail_mm);
        let known = self.index.get(&self.key).copied();
        if known.is_none() && self.lines.len() >= MOST_LINES {
            self.unlisted += 1;
            return;
        } else if known.is_none() {
            let (preload, accuracy) = (code.preload.clone(), code.accuracy.clone());
            self.index.insert(self.key.clone(), self.lines.len());
            self.lines.push(OrderLine {
                model: model.clone(),
                part: OrderCode { preload, accuracy, rail_mm, ..OrderCode::default() },
                machines: NameList::default(),
                axes: NameList::default(),
                totals,
                sets: rail_mm.map(|_| Vec::new()),
                equivalents: row.outcome.equivalents.clone(),
                advice: Vec::new(),
            });
        }
        let last = self.lines.len() - 1;
        let Some(line) = self.lines.get_mut(known.unwrap_or(last)) else { return };
        if known.is_some() {
            line.totals.merge(&totals);
        }
        line.machines.add(row.machine());
        line.axes.add(&row.input.name);
        line.order(sizing, quantity);
        line.keep_passing(&row.outcome.equivalents);
        if let Some(recommended) = row.outcome.recommended {
            let saving = saving(model, recommended.guide.model, &totals);
            line.advise(recommended.guide, saving, |axes| axes.add(&row.input.name));
        }
        if !self.ignores_length && self.lines.len() > MOST_BY_LENGTH {
            self.merge_lengths();
        }
    }

    fn merge_lengths(&mut self) {
        self.ignores_length = true;
        self.index.clear();
        for mut line in std::mem::take(&mut self.lines) {
            (line.part.rail_mm, line.sets) = (None, None);
            set_key(&mut self.key, &line.model, &line.part, None);
            match self.index.get(&self.key).and_then(|&index| self.lines.get_mut(index)) {
                Some(known) => known.merge(line),
                None => {
                    self.index.insert(self.key.clone(), self.lines.len());
                    self.lines.push(line);
                }
            }
        }
    }
}

fn set_key(key: &mut String, model: &Model, code: &OrderCode, rail_mm: Option<f64>) {
    key.clear();
    let classes = [&code.preload, &code.accuracy].map(|class| class.as_deref().unwrap_or_default());
    let names = [model.maker.as_str(), &model.name, model.size.as_deref().unwrap_or_default()];
    key.extend(names.into_iter().chain(classes).flat_map(|part| [part, "\0"]));
    key.push_str(itoa::Buffer::new().format(rail_mm.map_or(0, f64::to_bits)));
}

/// Like with like: the same blocks and rail length, and rails only if both have a price.
fn saving(own: &Model, other: &Model, totals: &Totals) -> Option<f64> {
    let per_m =
        own.rail_price_per_m.zip(other.rail_price_per_m).map_or(0.0, |(own, its)| own - its);
    Some((own.price? - other.price?) * totals.blocks + per_m * totals.rail_m)
}

//! Sizes other guides on the axes of an order: those that suppliers offer, and those that are
//! ordered for other axes anyway.

use rustc_hash::FxHashMap;

use super::items::OrderItem;
use super::plant::{Ordered, Workers, full_name};
use super::specification::LengthSource;
use super::{NameList, OrderLine};
use crate::catalog::{Footprint, Guide, Level, Model, OrderCode, accuracy_rank};
use crate::model::kinds::Family;
use crate::model::remark::Severity;
use crate::report::SizedRow;
use crate::report::row::words;
use crate::sizing::Verdict;
use crate::sizing::selection::preload::at_least;
use crate::text::figures::{count, exact};

/// An axis is tried on at most this many other blocks, the most used first.
const MOST_TRIED: usize = 2;

impl OrderLine<'_> {
    fn level(&self) -> Option<Level> {
        Some(self.model.preload_class(self.specification.code.preload.as_ref()?)?.level)
    }

    fn accuracy_rank(&self) -> Option<u8> {
        accuracy_rank(self.specification.code.accuracy.as_ref()?)
    }
}

impl<'c> Ordered<'_, 'c> {
    /// The axis with another guide, on the same layout and on a typed rail length.
    fn on(&self, guide: &str, has_length: bool, preload: Option<&str>) -> SizedRow<'c> {
        let (mut row, needs) = (self.axis.input.clone(), &self.line.specification);
        let axis = &mut row.axis;
        axis.guide = guide.to_owned();
        // The column Rail length would win over the length in the guide's own code.
        axis.rail_length_mm =
            needs.code.rail_mm.filter(|_| needs.length == LengthSource::Typed && !has_length);
        axis.preload = preload.map(str::to_owned);
        (axis.maker, axis.accuracy, axis.ratings, axis.block_stiffness_n_um) = Default::default();
        axis.rails = axis.rails.or(needs.code.rails);
        axis.blocks_per_rail = axis.blocks_per_rail.or(needs.code.blocks);
        (self.project.size)(self.axis.table, row)
    }

    /// The first warning that its own guide does not have.
    fn new_warning(&self, tried: &SizedRow) -> Option<String> {
        let mut warnings = tried.warnings();
        let new = warnings.find(|warning| !self.axis.warning_codes.contains(&warning.code))?;
        Some(new.reason().to_owned())
    }
}

/// What to check of an offered guide that passes on all of an item's axes, or why it does not count.
pub(super) fn judge_offer(
    offer: &str,
    item: &OrderItem,
    ordered: &[Ordered],
    is_per_our_unit: bool,
) -> Result<Vec<String>, String> {
    let mut cautions = Vec::new();
    for (place, axis) in item.shares.iter().map(|&(index, _)| &ordered[index]).enumerate() {
        let named = match axis.project.catalog.resolve(offer, None, &Default::default()) {
            Ok(Guide::Model(named)) => named,
            Ok(Guide::Choose(_)) => return Err("It names no model.".into()),
            Err(remark) => return Err(format!("It cannot be sized. {}", remark.reason())),
        };
        let (model, code) = (&*named.model, &named.code);
        // Such as another brand, whose ratings are not those of the model.
        if let Some(doubt) = named.remarks.iter().find(|it| it.severity <= Severity::Warning) {
            return Err(doubt.reason().into());
        }
        let matching = axis.line.level().and_then(|level| at_least(model, level));
        let preload = code.preload.as_deref().or(matching.map(|class| class.symbol.as_str()));
        let tried = axis.on(offer, code.rail_mm.is_some(), preload);
        let name = || full_name(axis.project, axis.axis);
        if tried.outcome.verdict != Verdict::Pass {
            let reason = tried.outcome.remarks.first().map_or("", |remark| remark.reason());
            let does =
                if tried.outcome.verdict == Verdict::Fail { "fails" } else { "cannot be sized" };
            return Err(format!("It {does} on {}. {reason}", name()));
        }
        if place == 0 {
            cautions = differences(axis.line, model, code)?;
            cautions.extend(other_unit(axis.line, model).filter(|_| is_per_our_unit));
        }
        let warning = axis.new_warning(&tried).filter(|_| cautions.len() < MOST_CAUTIONS);
        cautions.extend(warning.map(|reason| format!("On {}: {reason}", name())));
    }
    Ok(cautions)
}

const MOST_CAUTIONS: usize = 4;

/// The makers differ in how many rails one code orders, so a price may be meant for another unit.
fn other_unit(line: &OrderLine, model: &Model) -> Option<String> {
    let (ours, rails) = (line.rails_in_set(), f64::from(line.specification.code.rails?));
    let its = if model.rules.grammar?.counts_rails() { 1.0 } else { rails };
    (line.is_set() && its != ours).then(|| {
        format!(
            "The price is taken to be for {}, as we asked, but {} counts {} as one. If it is for that, the cost is {} times as much.",
            count(ours as usize, "rail", "rails"),
            model.maker,
            count(its as usize, "rail", "rails"),
            exact((100.0 * ours / its).round() / 100.0)
        )
    })
}

/// How a guide differs from the one asked for. The error is a difference that rules it out.
fn differences(line: &OrderLine, model: &Model, code: &OrderCode) -> Result<Vec<String>, String> {
    let (ours, asked) = (&*line.model, &line.specification.code);
    let differs =
        |of: fn(&Model) -> Option<f64>| of(ours).zip(of(model)).is_some_and(|(a, b)| a != b);
    let counts_differ = |a: Option<u32>, b: Option<u32>| a.zip(b).is_some_and(|(a, b)| a != b);
    let misfits = [
        ("kind", model.family != ours.family),
        ("height", differs(|it| it.height_mm)),
        ("width", differs(|it| it.width_mm)),
        ("holes", differs(|it| it.holes_across_mm) || differs(|it| it.holes_along_mm)),
        ("rail width", differs(|it| it.rail_width_mm)),
        ("bore", differs(|it| it.bore_mm)),
        ("number of blocks", counts_differ(code.blocks, asked.blocks)),
        ("number of rails", counts_differ(code.rails, asked.rails)),
    ];
    let misfits = Vec::from_iter(misfits.iter().filter(|it| it.1).map(|it| it.0));
    if !misfits.is_empty() {
        return Err(format!("It is no drop-in, as it differs in {}.", misfits.join(", ")));
    }
    let class = code.preload.as_ref().and_then(|symbol| model.preload_class(symbol));
    let accuracy = code.accuracy.as_deref().and_then(accuracy_rank);
    let is_other = (&model.maker, &model.name) != (&ours.maker, &ours.name);
    let is_drop_in = Footprint::of(model).is_some_and(|it| Some(it) == Footprint::of(ours));
    let is_rail = ours.family == Family::Rail;
    let cautions = [
        (is_other && !is_drop_in, "Check its dimensions."),
        (!line.is_as_stiff(model), "It has balls in place of rollers."),
        (class.is_some_and(|it| Some(it.level) < line.level()), "Its preload is lighter."),
        (
            is_rail && accuracy.or(Some(0)) < line.accuracy_rank(),
            "Its accuracy is lower, or not stated.",
        ),
        (
            code.rail_mm.is_some()
                && code.rail_mm != asked.rail_mm
                && (code.rail_mm < asked.rail_mm
                    || line.specification.length == LengthSource::Typed),
            "Its rail has another length.",
        ),
        (differs(|it| it.rail_pitch_mm), "Its rail's hole pitch differs."),
        (
            !asked.options.is_empty() && code.options != asked.options,
            "Check its seals and options.",
        ),
    ];
    Ok(cautions.into_iter().filter(|it| it.0).map(|it| it.1.to_owned()).collect())
}

/// A block in its classes, with the axes that it is ordered for.
struct Variant<'a, 'c> {
    line: &'a OrderLine<'c>,
    axes: Vec<usize>,
    blocks: f64,
    /// Others may move to it, so it is not asked to move itself.
    stays: bool,
    /// All its axes can do without it.
    goes: bool,
}

impl Variant<'_, '_> {
    fn may_replace(&self, line: &OrderLine) -> bool {
        let (its, asked) = (&self.line.specification.code, &line.specification.code);
        // A block that is much finer or firmer than needed costs more than a variant does.
        let is_next =
            |its: Option<u8>, asked: Option<u8>| its >= asked && its <= asked.map(|it| it + 1);
        !self.goes
            && self.line.model.element == line.model.element
            && is_next(self.line.level().map(|it| it as u8), line.level().map(|it| it as u8))
            && is_next(self.line.accuracy_rank(), line.accuracy_rank())
            && asked.options.iter().all(|option| its.options.contains(option))
    }

    fn words(&self) -> String {
        let (model, code) = (&self.line.model, &self.line.specification.code);
        let classes = code.preload.iter().chain(&code.accuracy).chain(&code.options);
        let classes = classes.map(String::as_str).collect::<Vec<_>>().join(" ");
        let blocks = count(self.blocks as usize, "block is", "blocks are");
        format!(
            "{}, of which {blocks} ordered anyway",
            words([&model.maker, &model.name, &classes])
        )
    }
}

/// For each ordered axis, a drop-in block that others need and on which it passes too.
pub(super) struct FewerVariants(FxHashMap<usize, String>);

impl FewerVariants {
    pub fn of(ordered: &[Ordered], workers: Workers) -> Self {
        let mut by_footprint = FxHashMap::<Footprint, Vec<Variant>>::default();
        for (index, &Ordered { line, .. }) in ordered.iter().enumerate() {
            let Some(footprint) = Footprint::of(&line.model) else { continue };
            let variants = by_footprint.entry(footprint).or_default();
            let at = variants.iter().position(|it| is_same_block(it.line, line));
            let variant = match at {
                Some(at) => &mut variants[at],
                None => variants.push_mut(Variant {
                    line,
                    axes: Vec::new(),
                    blocks: 0.0,
                    stays: false,
                    goes: false,
                }),
            };
            variant.axes.push(index);
            variant.blocks += line.totals.blocks;
        }
        let mut found = Vec::from_iter(by_footprint.keys().map(|_| Self(FxHashMap::default())));
        let work = by_footprint.into_values().zip(&mut found).map(|(mut variants, found)| {
            Box::new(move || {
                variants.sort_by(|a, b| b.blocks.total_cmp(&a.blocks));
                (0..variants.len())
                    .rev()
                    .for_each(|at| found.try_without(at, &mut variants, ordered));
            }) as Box<dyn FnOnce() + Send>
        });
        workers(work.collect());
        Self(found.into_iter().flat_map(|it| it.0).collect())
    }

    fn try_without(&mut self, at: usize, variants: &mut [Variant], ordered: &[Ordered]) {
        if variants[at].stays {
            return;
        }
        let may_replace =
            |&other: &usize| other != at && variants[other].may_replace(variants[at].line);
        let others: Vec<usize> = (0..variants.len()).filter(may_replace).take(MOST_TRIED).collect();
        let mut goes = true;
        for index in std::mem::take(&mut variants[at].axes) {
            let passes = |&&other: &&usize| {
                let OrderLine { model, specification, .. } = variants[other].line;
                let guide = words([&model.maker, &model.name, ""]);
                let tried = ordered[index].on(&guide, false, specification.code.preload.as_deref());
                tried.outcome.verdict == Verdict::Pass
                    && ordered[index].new_warning(&tried).is_none()
            };
            match others.iter().find(passes) {
                Some(&other) => {
                    variants[other].stays = true;
                    self.0.insert(index, variants[other].words());
                }
                None => goes = false,
            }
        }
        variants[at].goes = goes;
    }

    /// A sentence for each block that some of the item's axes could move to.
    pub fn of_item(&self, item: &OrderItem, ordered: &[Ordered]) -> Vec<String> {
        let mut moves: Vec<(&String, NameList, usize)> = Vec::new();
        for &(index, _) in item.shares.iter().filter(|_| !item.article.is_loose_rail) {
            let Some(block) = self.0.get(&index) else { continue };
            let at = moves.iter().position(|it| it.0 == block).unwrap_or(moves.len());
            moves.resize(moves.len().max(at + 1), (block, NameList::default(), 0));
            moves[at].1.add(&full_name(ordered[index].project, ordered[index].axis));
            moves[at].2 += 1;
        }
        let sentence = |(block, names, axes): (_, NameList, usize)| match axes {
            2.. if axes == item.shares.len() => {
                format!("All {} axes would also pass on {block}.", exact(axes as f64))
            }
            _ => format!("{} would also pass on {block}.", names.joined(", ")),
        };
        moves.into_iter().map(sentence).collect()
    }
}

fn is_same_block(a: &OrderLine, b: &OrderLine) -> bool {
    let (one, other) = (&a.specification.code, &b.specification.code);
    (&a.model.name, &a.model.maker, &one.preload, &one.accuracy, &one.options)
        == (&b.model.name, &b.model.maker, &other.preload, &other.accuracy, &other.options)
}

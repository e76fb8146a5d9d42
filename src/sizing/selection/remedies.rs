//! The ways out of a FAIL, the least change first. Each is put to the one verdict before it is
//! given. The searches are costly, and run only for rows that fail.

use super::advice::{Purpose, Recommendation, Remedy};
use super::alternatives::Comparison;
use super::preload;
use super::search::{Search, alternative};
use crate::catalog::{Model, OrderCode, PreloadClass};
use crate::sizing::checks::demand::{Demand, life_to_hold};
use crate::sizing::checks::failure::{Failure, Measure};
use crate::sizing::checks::limits::is_preloaded;
use crate::sizing::checks::verdict::{self, Judgement, Specification};
use crate::sizing::mechanics::envelope::Envelope;
use crate::sizing::mechanics::layout::{Layout, TOUCHING};
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::trial::Trial;

/// A spacing is tried up to this many times today's.
const WIDEST: f64 = 3.0;

/// The remedies, and the model to recommend. `listed` is the row's model if it is the catalog's.
pub(crate) fn of<'c>(
    row: &Comparison<'_, 'c>,
    listed: Option<&'c Model>,
    failures: &[Failure],
) -> (Vec<Remedy<'c>>, Option<Recommendation<'c>>) {
    let (loaded, named) = (row.envelope.loaded, row.trial.model);
    let overlaps = failures.iter().any(|failure| failure.measure() == Measure::WidenSpacing);
    let spread = overlaps.then(|| loaded.with_layout(with_room_for(loaded.layout, named)));
    let loaded = spread.as_ref().unwrap_or(loaded);
    // A rail can always be ordered longer, so its length follows from the rest.
    let code = OrderCode { rail_mm: None, ..row.spec.code.clone() };
    let spec = Specification { code: &code, ..row.spec };
    let Ok(trial) = Trial::new(loaded, named) else { return (vec![measures(failures)], None) };
    let demand = Demand::of_row(loaded, named);
    let judged = verdict::judge(&trial, spec, demand);
    let needs = row.needs(loaded, named);
    let same_model = |class: Option<&PreloadClass>, judged: &Judgement| {
        let model = listed.filter(|_| needs.keeps_layout())?;
        let class = class.and_then(|class| model.preload_class(&class.symbol));
        Some(row.recommend(alternative(model, class, judged), Purpose::Remedy))
    };
    if judged.passes() {
        return (vec![Remedy::SameGuide { class: None, needs }], same_model(spec.class, &judged));
    }

    let with_margin = Demand { stiffness_share: row.stiffness_share(), ..demand };
    if let Some((class, judged)) = other_class(&trial, spec, with_margin, &judged.failures) {
        let mut remedies = vec![Remedy::SameGuide { class: Some(class.symbol.clone()), needs }];
        // A preload was stated for a reason, so a guide that keeps it is offered too.
        let is_lighter = spec.class.is_some_and(|stated| class.level < stated.level);
        let firmer = match preload::wanted_over(loaded, named, class) {
            Some(_) => row.holding_preload(),
            None if is_lighter => row.nearest_passing(&row.search(), &[]),
            None => None,
        };
        let firmer = firmer.map(|guide| row.recommend(guide, Purpose::Remedy));
        remedies.extend(firmer.map(Remedy::OtherGuide));
        return (remedies, same_model(Some(class), &judged));
    }

    let is_of_series = |failure: &Failure| {
        matches!(
            failure.measure(),
            Measure::Shield | Measure::LowerSpeed | Measure::LowerAcceleration { .. }
        )
    };
    let broken: Vec<Failure> = judged.failures.iter().copied().filter(is_of_series).collect();
    let wants_preload =
        !is_preloaded(spec.class) && judged.failures.iter().any(Failure::yields_to_preload);
    let other = other_guide(row, &broken, wants_preload);
    let mut remedies = Vec::new();
    if judged.failures.iter().all(|failure| failure.measure() == Measure::LowerLoads) {
        // Without a required life a PASS takes only the rating's basis, which is no aim.
        let demand = if judged.failures.iter().any(Failure::yields_to_preload) {
            with_margin
        } else {
            demand
        };
        let same = SameGuide {
            row,
            loaded,
            spec,
            demand: Demand { life: life_to_hold(&trial), ..demand },
        };
        remedies.extend([same.block_spacing(), same.rail_spacing()].into_iter().flatten());
        remedies.extend(same.share_of_loads(judged.reserve(same.demand, named.element)));
    }
    if remedies.is_empty() {
        remedies.push(measures(failures));
    }
    // Blocks that are too close have to move anyway, so the same guide comes first.
    let moves_anyway = overlaps && matches!(remedies.first(), Some(Remedy::SameGuide { .. }));
    let other = other.filter(|_| !moves_anyway);
    remedies.splice(..0, other.map(Remedy::OtherGuide));
    (remedies, other)
}

pub(crate) fn measures<'c>(failures: &[Failure]) -> Remedy<'c> {
    let mut measures: Vec<_> = failures.iter().map(Failure::measure).collect();
    measures.dedup();
    Remedy::Measures(measures)
}

/// The firmest lighter class that passes, else the lightest firmer one.
fn other_class<'m>(
    trial: &Trial<'m>,
    spec: Specification<'m>,
    demand: Demand,
    failures: &[Failure],
) -> Option<(&'m PreloadClass, Judgement)> {
    let (classes, level) = (preload::without_clearance(trial.model), spec.class.map(|c| c.level));
    let may_be_firmer = failures.iter().any(Failure::yields_to_preload);
    let lighter = classes.iter().rev().filter(|class| Some(class.level) < level);
    let firmer = classes.iter().filter(|class| may_be_firmer && Some(class.level) > level);
    lighter.chain(firmer).find_map(|class| {
        let judged = verdict::judge(trial, Specification::of(Some(class), spec.code), demand);
        // A class that is only suggested counts in no life, so it must now hold the usual one.
        let lasts =
            level.is_some() || life_to_hold(trial).is_none_or(|life| judged.life.meets(life));
        (judged.passes() && lasts && !matches!(judged.deflection, Some(Err(_))))
            .then_some((class, judged))
    })
}

/// In the stated class if any guide holds it, and on today's layout if any guide fits it. Where
/// a block without preload is too soft, a preload goes before a far larger size.
fn other_guide<'c>(
    row: &Comparison<'_, 'c>,
    broken: &[Failure],
    wants_preload: bool,
) -> Option<Recommendation<'c>> {
    let (search, loaded) = (row.search(), row.envelope.loaded);
    let any_class = Search { level: None, ..search };
    let search = if wants_preload { any_class } else { search };
    let guide = row.nearest_passing(&search, broken);
    let guide =
        guide.or_else(|| search.level.and_then(|_| row.nearest_passing(&any_class, broken)));
    guide.map(|guide| row.recommend(guide, Purpose::Remedy)).or_else(|| {
        row.larger_relatives().into_iter().filter(|_| broken.is_empty()).find_map(|model| {
            let layout =
                Some(with_room_for(loaded.layout, model)).filter(|it| *it != loaded.layout);
            let spread = loaded.with_layout(layout?);
            let guide = Search { envelope: &Envelope::of(&spread), ..search }.passing(model)?;
            Some(Recommendation::new(
                guide,
                Purpose::Remedy,
                row.trial.model,
                row.needs(&spread, model),
            ))
        })
    })
}

/// The layout, widened where this model's blocks would overlap. They then no longer touch either.
fn with_room_for(mut layout: Layout, model: &Model) -> Layout {
    if let Some((gap_mm, length_mm)) = layout.closest_blocks_mm().zip(model.length_mm)
        && gap_mm < length_mm
    {
        let pitch_mm = (TOUCHING * length_mm).ceil();
        let gaps = f64::from(layout.blocks_per_rail - 1);
        layout.inner_spacing_mm = layout.inner_spacing_mm.map(|inner| inner.max(pitch_mm));
        let least_mm =
            layout.inner_spacing_mm.map_or(gaps * pitch_mm, |inner| inner + 2.0 * pitch_mm);
        layout.block_spacing_mm = layout.block_spacing_mm.max(least_mm);
    }
    if let Some((gap_mm, width_mm)) = layout.closest_rails_mm().zip(model.width_mm)
        && gap_mm < width_mm
    {
        layout.rail_spacing_mm = f64::from(layout.rails - 1) * width_mm.ceil();
    }
    layout
}

/// What designers try first: the row's own guide, with a wider spacing or less load.
struct SameGuide<'r, 'a, 'c> {
    row: &'r Comparison<'a, 'c>,
    loaded: &'r Loaded<'r>,
    spec: Specification<'r>,
    demand: Demand,
}

impl<'c> SameGuide<'_, '_, 'c> {
    fn passes(&self, loaded: &Loaded) -> bool {
        Trial::new(loaded, self.row.trial.model)
            .is_ok_and(|trial| verdict::judge(&trial, self.spec, self.demand).passes())
    }

    fn block_spacing(&self) -> Option<Remedy<'c>> {
        let layout = self.loaded.layout;
        self.widened(layout.block_spacing_mm, |block_spacing_mm| Layout {
            block_spacing_mm,
            ..layout
        })
    }

    fn rail_spacing(&self) -> Option<Remedy<'c>> {
        let layout = self.loaded.layout;
        self.widened(layout.rail_spacing_mm, |rail_spacing_mm| Layout { rail_spacing_mm, ..layout })
    }

    /// The least round spacing that passes. A single rail or block has a spacing of zero.
    fn widened(&self, today_mm: f64, layout_at: impl Fn(f64) -> Layout) -> Option<Remedy<'c>> {
        let step_mm = if today_mm < 100.0 { 1.0 } else { 5.0 };
        let at = |steps: u32| self.loaded.with_layout(layout_at(f64::from(steps) * step_mm));
        let [today, widest] = [1.0, WIDEST].map(|times| (times * today_mm / step_mm) as u32);
        if widest <= today || !self.passes(&at(widest)) {
            return None;
        }
        let steps = last_passing(widest, today, |steps| self.passes(&at(steps)));
        Some(Remedy::SameGuide {
            class: None,
            needs: self.row.needs(&at(steps), self.row.trial.model),
        })
    }

    /// `reserve` is the answer where everything is in proportion to the loads, and else too high.
    fn share_of_loads(&self, reserve: f64) -> Option<Remedy<'c>> {
        let passes = |percent: u32| self.passes(&self.loaded.scaled(f64::from(percent) / 100.0));
        let guess = ((100.0 * reserve) as u32).min(99);
        let percent =
            if guess == 0 || passes(guess) { guess } else { last_passing(0, guess, passes) };
        let needs = self.row.needs(self.loaded, self.row.trial.model);
        (percent > 0).then_some(Remedy::LowerLoads { percent, needs })
    }
}

/// Bisects from a figure that passes toward one that fails.
fn last_passing(mut good: u32, mut bad: u32, passes: impl Fn(u32) -> bool) -> u32 {
    while good.abs_diff(bad) > 1 {
        let middle = good.midpoint(bad);
        if passes(middle) { good = middle } else { bad = middle }
    }
    good
}

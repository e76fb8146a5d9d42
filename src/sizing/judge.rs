//! Takes an axis through the method, from its Guide cell to its verdict.

use std::borrow::Cow;

use super::Requirements;
use super::checks::review;
use super::checks::verdict::{self, Demand, Judgement};
use super::diagnostics::note::Note;
use super::diagnostics::ranges;
use super::diagnostics::refusal::Refusal;
use super::mechanics::envelope::Envelope;
use super::mechanics::equivalent::preload_n;
use super::mechanics::layout::{Layout, positions};
use super::mechanics::loaded::Loaded;
use super::mechanics::trial::Trial;
use super::outcome::{Block, Origin, Outcome, Sizing, Verdict};
use super::selection::alternatives::{Comparison, Depth};
use super::selection::choose::Search;
use super::selection::{alternatives, preload};
use crate::catalog::{Application, Catalog, Guide, Level, Model, OrderCode, PreloadClass, Scope};
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::model::kinds::Family;
use crate::model::remark::{Remark, Severity};

/// Sizes one axis. An axis that cannot be sized is an [`Outcome`] too, with the verdict
/// [`Verdict::Error`] and a remark that says why.
pub fn size<'c>(axis: &Axis, catalog: &'c Catalog, requirements: &Requirements) -> Outcome<'c> {
    size_to(Depth::Figures, axis, catalog, requirements)
}

pub(crate) fn size_to<'c>(
    depth: Depth,
    axis: &Axis,
    catalog: &'c Catalog,
    requirements: &Requirements,
) -> Outcome<'c> {
    let mut judge = Judge { depth, axis, catalog, requirements, notes: Vec::new() };
    let mut outcome = judge.outcome().unwrap_or_else(|remark| Outcome::error(vec![remark]));
    if outcome.verdict != Verdict::Error {
        outcome.remarks.extend(judge.notes.into_iter().map(Remark::from));
    }
    outcome.remarks.sort_by_key(|remark| remark.severity);
    outcome
}

struct Judge<'a, 'c> {
    depth: Depth,
    axis: &'a Axis,
    catalog: &'c Catalog,
    requirements: &'a Requirements,
    notes: Vec<Note>,
}

/// A model as it would be ordered.
struct Specified<'c> {
    model: Cow<'c, Model>,
    origin: Origin,
    code: OrderCode,
    class: Option<PreloadClass>,
}

impl<'a, 'c: 'a> Judge<'a, 'c> {
    fn outcome(&mut self) -> Result<Outcome<'c>, Remark> {
        let axis = self.axis;
        ranges::check(axis)?;
        match self.catalog.resolve(&axis.guide, axis.maker.as_deref(), &axis.ratings)? {
            Guide::Choose(scope) => Ok(self.choose(&scope)?),
            Guide::Model(named) => {
                let loaded = self.load(&named.code, &named.model)?;
                let class = self.stated_class(&named.model, &named.code)?;
                let origin = if named.typed { Origin::Typed } else { Origin::Catalog };
                let guide = Specified { model: named.model, origin, code: named.code, class };
                let mut outcome = self.judge(&Envelope::of(&loaded), guide)?;
                outcome.remarks.extend(named.remarks);
                Ok(outcome)
            }
        }
    }

    fn load(&mut self, code: &OrderCode, model: &Model) -> Result<Loaded<'a>, Refusal> {
        let is_unit = model.rules.rated_as_unit || model.rules.rated_as_set;
        let layout = Layout::of(self.axis, code, is_unit, &mut self.notes)?;
        let application = application(self.axis, self.catalog)?;
        Loaded::new(self.axis, layout, application, self.requirements, &mut self.notes)
    }

    /// The column wins over the part number.
    fn stated_class(
        &mut self,
        model: &Model,
        code: &OrderCode,
    ) -> Result<Option<PreloadClass>, Refusal> {
        let Some(text) = self.axis.preload.as_ref().or(code.preload.as_ref()) else {
            return Ok(None);
        };
        let class = preload::stated(model, text)?;
        if let Some(coded) = &code.preload
            && preload::stated(model, coded).ok() != Some(class)
        {
            let (typed, coded) = (text.clone(), coded.clone());
            self.notes.push(Note::ColumnOverridesCode { field: Field::Preload, typed, coded });
        }
        Ok(class.cloned())
    }

    fn choose(&mut self, scope: &Scope) -> Result<Outcome<'c>, Refusal> {
        let catalog = self.catalog;
        let series_named = !scope.series.is_empty();
        let in_scope = |family| catalog.family_smallest_first(family).filter(|m| scope.contains(m));
        let first = in_scope(Family::Rail).next();
        let first = first.or_else(|| catalog.models().iter().find(|model| scope.contains(model)));
        let first = first.ok_or(Refusal::NoCandidate { level: None })?;
        let level = self.stated_level(in_scope(first.family))?;
        let loaded = self.load(&OrderCode::default(), first)?;

        let envelope = Envelope::of(&loaded);
        let search = Search::new(&envelope, level, catalog.has_prices());
        let candidates = in_scope(first.family).filter(|model| search.admits(model, series_named));
        if let Some(best) = search.best(candidates.clone()) {
            let (model, class) = (Cow::Borrowed(best.model), best.preload.cloned());
            let guide =
                Specified { model, origin: Origin::Chosen, code: OrderCode::default(), class };
            return self.judge(&envelope, guide);
        }
        let nearest = search.nearest(candidates)?;
        let (model, failure) = (nearest.guide.model, nearest.failure);
        let held_back = failure.map(|failure| failure.reason()).unwrap_or_default();
        let text =
            format!("No model passes. {} {} comes nearest: {held_back}", model.maker, model.name);
        let remark = Remark::new(Severity::Failure, "nothing-passes", text).about(Field::Guide);
        let remedy = failure.map(|failure| failure.remedy());
        Ok(Outcome { verdict: Verdict::Fail, remedy, ..Outcome::error(vec![remark]) })
    }

    /// The level of a class stated for a guide that is yet to be chosen, in any maker's symbol.
    fn stated_level(
        &self,
        in_scope: impl Iterator<Item = &'c Model>,
    ) -> Result<Option<Level>, Refusal> {
        let Some(text) = &self.axis.preload else { return Ok(None) };
        let by_symbol = || {
            let mut models = in_scope.chain(self.catalog.models());
            models.find_map(|model| model.preload_class(text)).map(|class| class.level)
        };
        preload::level_named(text).or_else(by_symbol).map(Some).ok_or_else(|| {
            let offered = ["none", "light", "medium", "heavy", "or a maker's symbol"];
            Refusal::UnknownPreload { found: text.clone(), offered: offered.map(Into::into).into() }
        })
    }

    fn judge(&mut self, envelope: &Envelope, guide: Specified<'c>) -> Result<Outcome<'c>, Refusal> {
        let loaded = envelope.loaded;
        let Specified { model, origin, mut code, class } = guide;
        let trial = Trial::new(loaded, &model)?;
        let demand = Demand::of_row(loaded, &model);
        let Judgement { worst_block, life, fs, failures } =
            verdict::judge(&trial, class.as_ref(), &code, demand);
        let passes = failures.is_empty();

        self.settle_accuracy(&trial, &mut code);
        review::of_results(&trial, class.as_ref(), &life, &mut self.notes);
        review::of_guidelines(&trial, &code, &mut self.notes);
        review::of_gaps(&trial, &code, &mut self.notes);

        let is_chosen = origin == Origin::Chosen;
        let to_meet = if is_chosen { Demand::of_choice(&trial) } else { demand }.life;
        let suggestion =
            preload::suggest(&trial, &model, to_meet).map(|(_, suggestion)| suggestion);
        let level = class.as_ref().map(|class| class.level);
        let (rail_mm, catalog) = (code.rail_mm, self.catalog);
        let row = Comparison { envelope, named: &model, level, rail_mm, catalog };
        let recommended = if is_chosen { None } else { alternatives::recommend(&row, passes) };
        let equivalents = alternatives::equivalents(&row, self.depth);

        let blocks = blocks(&trial, preload_n(&model, class.as_ref()));
        let (safety, (weakest, _)) = (trial.safety, trial.fs());
        drop(trial);
        let knows_length = model.family == Family::Rail
            && model.length_mm.is_some()
            && super::mechanics::motion::stated(self.axis.motion.stroke_mm).is_some();
        let shortest_rail_mm = knows_length.then(|| loaded.shortest_rail_mm(model.length_mm));
        code.preload = class.as_ref().map(|class| class.symbol.clone());
        Ok(Outcome {
            verdict: Verdict::of(passes),
            sizing: Some(Sizing {
                model,
                origin,
                code,
                preload: class,
                layout: loaded.layout,
                shortest_rail_mm,
                factors: loaded.factors,
                blocks,
                worst_block: worst_block + 1,
                life,
                required_life: loaded.required_life,
                fs,
                fs_block: weakest + 1,
                safety,
                suggestion,
            }),
            recommended,
            equivalents,
            remedy: failures.first().map(|failure| failure.remedy()),
            remarks: failures.into_iter().map(Remark::from).collect(),
        })
    }

    /// Lays the Accuracy column over the part number's class.
    fn settle_accuracy(&mut self, trial: &Trial, code: &mut OrderCode) {
        if let Some(typed) = &self.axis.accuracy {
            let typed = trial.model.accuracy_class(typed).unwrap_or(typed).to_owned();
            if let Some(coded) = code.accuracy.replace(typed.clone())
                && !coded.eq_ignore_ascii_case(&typed)
            {
                self.notes.push(Note::ColumnOverridesCode { field: Field::Accuracy, typed, coded });
            }
        }
        if let Some(stated) = &code.accuracy {
            review::of_accuracy(trial, stated, &mut self.notes);
        }
    }
}

pub(crate) fn application<'c>(
    axis: &Axis,
    catalog: &'c Catalog,
) -> Result<Option<&'c Application>, Refusal> {
    let Some(found) = &axis.application else { return Ok(None) };
    catalog.application(found).map(Some).ok_or_else(|| {
        let typed = found.to_lowercase();
        let likeness = |name: &String| strsim::jaro_winkler(&name.to_lowercase(), &typed);
        let mut nearest: Vec<String> =
            catalog.application_names().into_iter().map(Into::into).collect();
        nearest.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
        nearest.truncate(3);
        Refusal::UnknownApplication { found: found.clone(), nearest }
    })
}

fn blocks(trial: &Trial, preload_n: f64) -> Vec<Block> {
    let loads = trial.blocks.iter().zip(trial.effective_loads_n(preload_n));
    (positions(&trial.loaded.layout).into_iter().zip(loads))
        .map(|((x_mm, y_mm), (loads, effective_n))| Block {
            x_mm,
            y_mm,
            peak: loads.peak,
            mean_n: loads.mean_n,
            static_n: loads.static_n,
            life: trial.life_at(effective_n),
            fs: trial.fs_of(loads.static_n),
        })
        .collect()
}

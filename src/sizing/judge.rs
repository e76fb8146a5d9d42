//! Takes an axis through the method, from its Guide cell to its verdict.

use std::borrow::Cow;

use super::Requirements;
use super::checks::classes::{self, ClassSource};
use super::checks::demand::Demand;
use super::checks::reserve::{Limit, Reserve};
use super::checks::safety::Safety;
use super::checks::verdict::{self, Specification, Verdict};
use super::checks::{review, warnings};
use super::diagnostics::note::Note;
use super::diagnostics::refusal::Refusal;
use super::diagnostics::warning::Warning;
use super::diagnostics::{codes, machine_checks, ranges};
use super::mechanics::drive::DriveForce;
use super::mechanics::envelope::Envelope;
use super::mechanics::equivalent::preload_n;
use super::mechanics::layout::{Layout, positions};
use super::mechanics::loaded::Loaded;
use super::mechanics::motion::stated;
use super::mechanics::stiffness;
use super::mechanics::trial::Trial;
use super::mechanics::worst_case::WorstCase;
use super::moment_ratings::{Filled, completed, refused};
use super::outcome::{Block, Origin, Outcome, Sizing};
use super::selection::advice::{Alternative, Purpose, Recommendation, Remedy};
use super::selection::alternatives::{Comparison, Depth};
use super::selection::choose::{self, Choice};
use super::selection::preload::{self, Reason, Suggested, Suggestion};
use super::selection::remedies;
use super::selection::search::{Search, Tried};
use crate::catalog::{ApplicationKind, Catalog, Guide, Model, OrderCode, PreloadClass, Scope};
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::model::kinds::Family;
use crate::model::remark::{Remark, Severity};
use crate::text::figures::exact;

#[cfg(test)]
thread_local!(pub(crate) static TIMES_SIZED: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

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
    #[cfg(test)]
    TIMES_SIZED.set(TIMES_SIZED.get() + 1);
    let is_error = |carried: &Axis| Judge::new(depth, carried, catalog, requirements).refuses();
    let mut judge = Judge::new(depth, axis, catalog, requirements);
    let carried_error = machine_checks::carried_error(axis, is_error);
    let mut outcome = match carried_error.map_or_else(|| judge.outcome(), Err) {
        Ok(outcome) => outcome,
        Err(remark) => return Outcome::error(vec![remark]),
    };
    let passes = outcome.verdict == Verdict::Pass;
    let warnings = judge.warnings.into_iter().map(|warning| warning.into_remark(passes));
    let notes = judge.notes.into_iter().map(Remark::from);
    outcome.add_remarks(judge.remarks.into_iter().chain(warnings).chain(notes));
    outcome
}

struct Judge<'a, 'c> {
    depth: Depth,
    axis: &'a Axis,
    catalog: &'c Catalog,
    requirements: &'a Requirements,
    notes: Vec<Note>,
    warnings: Vec<Warning>,
    /// What the catalog and the loads have to say.
    remarks: Vec<Remark>,
}

/// The guide of a row, named or chosen.
struct RowGuide<'c> {
    model: Cow<'c, Model>,
    origin: Origin,
    code: OrderCode,
    class: Option<PreloadClass>,
    source: ClassSource,
    /// It comes nearest where none passes, so it is held to the demands on a choice.
    is_nearest: bool,
}

impl<'c> RowGuide<'c> {
    fn chosen(guide: Alternative<'c>) -> Self {
        Self {
            model: Cow::Borrowed(guide.model),
            origin: Origin::Chosen,
            code: OrderCode::default(),
            class: guide.preload.cloned(),
            source: guide.preload.map_or(ClassSource::None, |_| ClassSource::Suggested),
            is_nearest: false,
        }
    }
}

impl<'a, 'c: 'a> Judge<'a, 'c> {
    fn new(
        depth: Depth,
        axis: &'a Axis,
        catalog: &'c Catalog,
        requirements: &'a Requirements,
    ) -> Self {
        let (notes, warnings, remarks) = (Vec::new(), Vec::new(), Vec::new());
        Self { depth, axis, catalog, requirements, notes, warnings, remarks }
    }

    fn refuses(self) -> bool {
        Self { depth: Depth::Errors, ..self }.outcome().is_err()
    }

    fn outcome(&mut self) -> Result<Outcome<'c>, Remark> {
        let axis = self.axis;
        ranges::check(axis)?;
        let named = match self.catalog.resolve(&axis.guide, axis.maker.as_deref(), &axis.ratings)? {
            Guide::Choose(scope) => return self.choose(&scope),
            Guide::Model(named) => named,
        };
        self.remarks = named.remarks;
        let (model, code) = (named.model, named.code);
        let loaded = self.load(&code, &model)?;
        self.remarks.extend(named.counts.doubt(loaded.layout.rails, loaded.layout.blocks_per_rail));
        let class = classes::stated_preload(axis, &model, &code, &mut self.notes)?;
        let source = self.source_of(class.as_ref(), &model, &code);
        let origin = if named.typed { Origin::Typed } else { Origin::Catalog };
        let guide = RowGuide { model, origin, code, class, source, is_nearest: false };
        self.judge(&Envelope::of(&loaded), guide)
    }

    fn load(&mut self, code: &OrderCode, model: &Model) -> Result<Loaded<'a>, Refusal> {
        let axis = self.axis;
        let is_unit = model.rules.rated_as_unit || model.rules.rated_as_set;
        let layout = Layout::of(axis, code, is_unit, &mut self.notes)?;
        if model.rules.rated_as_set {
            // A set has only one layout, and its Rail spacing gives its roll rating.
            self.notes.retain(|note| !matches!(note, Note::DefaultLayout { .. }));
        }
        let application = axis.application.as_ref().and_then(|text| self.catalog.application(text));
        if let Some(found) = axis.application.clone().filter(|_| application.is_none()) {
            self.notes.push(Note::UnknownApplication { found });
        }
        let mut loaded =
            Loaded::new(axis, layout, application, self.requirements, &mut self.notes)?;
        self.remarks.append(&mut loaded.remarks);
        self.warnings.extend(warnings::of_positions(&loaded));
        self.warnings.extend(warnings::of_tool_point(&loaded));
        Ok(loaded)
    }

    fn source_of(
        &mut self,
        class: Option<&PreloadClass>,
        model: &Model,
        code: &OrderCode,
    ) -> ClassSource {
        let Some(class) = class else { return ClassSource::None };
        let Some(warning) = classes::ambiguity(self.axis, model, code, class) else {
            return ClassSource::Typed;
        };
        self.warnings.push(warning);
        ClassSource::Ambiguous
    }

    fn choose(&mut self, scope: &Scope) -> Result<Outcome<'c>, Remark> {
        let (axis, catalog, code) = (self.axis, self.catalog, OrderCode::default());
        let first = choose::representative(catalog, scope)?;
        let level = choose::stated_level(axis, catalog, scope)?;
        let loaded = self.load(&code, first)?;
        let envelope = Envelope::of(&loaded);
        let search = Search::new(&envelope, level, catalog.has_prices());
        self.warnings.extend(axis.block_stiffness_n_um.map(|_| Warning::BlockStiffnessUnused));
        let choice = choose::choose(&search, catalog, scope, first.family);
        let best = match choice.map_err(|refusal| refused(refusal, first))? {
            Choice::Passes(best) => best,
            Choice::Nearest(nearest) => {
                let sizing = self.figures_of(&envelope, nearest.guide).map(Box::new);
                let any_size = Scope { size: None, ..scope.clone() };
                let larger =
                    scope.size.map(|_| choose::choose(&search, catalog, &any_size, first.family));
                let larger =
                    if let Some(Ok(Choice::Passes(guide))) = larger { Some(guide) } else { None };
                return Ok(Outcome { nearest: sizing, ..nothing_passes(&nearest, larger) });
            }
        };
        let kind = loaded.application.map_or(ApplicationKind::General, |machine| machine.kind);
        if kind != ApplicationKind::General && axis.max_deflection_um.is_none() {
            let is_machine_tool = kind == ApplicationKind::MachineTool;
            self.warnings.push(Warning::ChosenWithoutStiffness { is_machine_tool });
        }
        if best.model.rules.miniature && !search.suitability.allows_miniature {
            self.warnings.push(Warning::MiniatureOutOfPlace);
        }
        // A word can be meant in a maker's sense only if the row names that maker or its series.
        let names_maker = scope.maker.is_some() || !scope.series.is_empty();
        let source = match (level, best.preload) {
            (_, None) => ClassSource::None,
            (None, _) => ClassSource::Suggested,
            _ if names_maker => self.source_of(best.preload, best.model, &code),
            _ => ClassSource::Typed,
        };
        self.judge(&envelope, RowGuide { source, ..RowGuide::chosen(best) })
    }

    /// The nearest guide's figures. What would be remarked on it is left unsaid.
    fn figures_of(&self, envelope: &Envelope, nearest: Alternative<'c>) -> Option<Sizing<'c>> {
        let mut judge = Self::new(self.depth, self.axis, self.catalog, self.requirements);
        let guide = RowGuide { is_nearest: true, ..RowGuide::chosen(nearest) };
        (self.depth == Depth::Figures).then(|| judge.judge(envelope, guide).ok()?.sizing)?
    }

    fn judge(&mut self, envelope: &Envelope, guide: RowGuide<'c>) -> Result<Outcome<'c>, Remark> {
        let (axis, loaded) = (self.axis, envelope.loaded);
        let RowGuide { model, origin, mut code, class, source, is_nearest } = guide;
        let listed = if let Cow::Borrowed(listed) = model { Some(listed) } else { None };
        let (model, filled) = completed(model, loaded);
        let trial = Trial::new(loaded, &model).map_err(|refusal| refused(refusal, &model))?;
        if self.depth == Depth::Errors {
            // It can be sized, which is all that was asked.
            return Ok(Outcome::error(Vec::new()));
        }
        if let Some(typed) = axis.rail_length_mm.filter(|_| model.family == Family::Rail)
            && let Some(coded) = code.rail_mm.replace(typed).filter(|&coded| coded != typed)
        {
            let [typed, coded] = [typed, coded].map(exact);
            self.notes.push(Note::ColumnOverridesCode { field: Field::RailLength, typed, coded });
        }
        classes::settle_accuracy(axis, &model, &mut code, &mut self.notes);
        let block_stiffness_n_um = axis.block_stiffness_n_um.filter(|_| origin != Origin::Chosen);
        let spec = Specification { class: class.as_ref(), code: &code, block_stiffness_n_um };
        let demand =
            if is_nearest { Demand::of_choice(&trial) } else { Demand::of_row(loaded, &model) };
        let judged = verdict::judge(&trial, spec, demand);
        let deflection = judged
            .deflection
            .or_else(|| stiffness::is_asked_for(axis).then(|| spec.deflection(&trial)));
        let deflection = deflection.and_then(Result::ok);
        let is_too_soft = |class| {
            let found = || stiffness::deflection(&trial, Some(class), None);
            axis.max_deflection_um.is_some_and(|most| found().is_ok_and(|it| it.um > most))
        };
        let suggested = preload::suggest(&trial, &model).map(|suggested| match spec.class {
            // The row's class stays where the deflection asks for it, as it does of a chosen guide
            // that is firmer than suggested.
            Some(class)
                if class.level > suggested.class.level
                    && (source == ClassSource::Suggested || is_too_soft(suggested.class)) =>
            {
                Suggested { class, reason: Reason::Stiffness, life: judged.life }
            }
            _ => suggested,
        });

        let not_offered = classes::not_offered(&model, spec.class, &code);
        self.warnings
            .extend(not_offered.into_iter().chain(warnings::of_trial(&trial, spec, &judged)));
        self.warnings.extend(warnings::of_stroke(&trial));
        review::of_results(&trial, spec.class, &judged.life, &mut self.notes);
        review::of_guidelines(&trial, &code, &mut self.notes);
        review::of_gaps(&trial, &code, &mut self.notes);
        self.notes.extend(deflection.map(|found| review::of_deflection(&trial, spec, found)));
        match filled {
            Filled::Nothing => {}
            Filled::Estimated { nm, .. } => {
                self.warnings.push(Warning::EstimatedRatings { roll_pitch_yaw_nm: nm })
            }
            Filled::FromFactor { per_mm } => self.notes.push(Note::MomentFactor { per_mm }),
        }

        let row = Comparison { envelope, trial: &trial, spec, catalog: self.catalog };
        let (remedies, recommended) = match judged.passes() {
            _ if is_nearest => (Vec::new(), None),
            true => (Vec::new(), self.improvement(&row, suggested, (origin, source))),
            false => remedies::of(&row, listed, &judged.failures),
        };
        let equivalents = row.equivalents(self.depth, suggested.map(|it| it.class.level));
        let mut remarks: Vec<Remark> = judged.failures.iter().map(|&it| it.into()).collect();
        let last = remarks.pop().map(|last| last.with_remedy(Remedy::sentences(&remedies)));
        remarks.extend(last);

        let force_n = preload_n(&model, spec.class);
        let reserve = Reserve::of(&trial, spec, &judged, demand);
        let is_short = demand.life.is_some_and(|life| !judged.life.meets(life));
        let by_fs = reserve.limit == Limit::Fs;
        let decides = [!by_fs || is_short, by_fs || judged.fs < demand.fs];
        let blocks = blocks(&trial, force_n);
        let combination = WorstCase::of(&trial, force_n, decides);
        let drive = (self.depth == Depth::Figures).then(|| DriveForce::of(&trial, spec.class));
        let (safety, (fs_block, fs)) = (Safety { required: demand.fs, ..trial.safety }, trial.fs());
        let suggestion = suggested.map(|suggested| Suggestion::of(&model, suggested));
        drop(trial);
        let knows_length = model.family == Family::Rail
            && model.length_mm.and(stated(axis.motion.stroke_mm)).is_some();
        code.preload = class.as_ref().map(|class| class.symbol.clone());
        let ordered = code.preload.as_deref().or(suggestion.as_ref().map(|it| &*it.symbol));
        let sizing = Sizing {
            suggested_accuracy: loaded
                .application
                .and_then(|machine| classes::suggested_accuracy(machine, &model, ordered)),
            shortest_rail_mm: knows_length.then(|| loaded.shortest_rail_mm(model.length_mm)),
            model,
            origin,
            code,
            preload: class,
            preload_source: source,
            filled,
            layout: loaded.layout,
            overtravel_mm: axis.overtravel_mm,
            factors: loaded.factors,
            blocks,
            worst_block: judged.worst_block + 1,
            life: judged.life,
            required_life: loaded.required_life,
            fs,
            fs_block: fs_block + 1,
            safety,
            suggestion,
            deflection,
            max_deflection_um: axis.max_deflection_um,
            hours_per_year: axis.operating_hours_per_year(),
            combination,
            reserve,
            drive,
        };
        let (verdict, sizing) = (Verdict::of(judged.passes()), Some(sizing));
        Ok(Outcome { verdict, sizing, nearest: None, recommended, equivalents, remarks, remedies })
    }

    /// For a PASS: a guide that holds the preload which the machine calls for, or a smaller one.
    fn improvement(
        &mut self,
        row: &Comparison<'_, 'c>,
        suggested: Option<Suggested>,
        (origin, source): (Origin, ClassSource),
    ) -> Option<Recommendation<'c>> {
        let (trial, stated) =
            (row.trial, row.spec.class.filter(|_| source != ClassSource::Suggested));
        let wanted_over = |class| preload::wanted_over(trial.loaded, trial.model, class);
        if let Some((wanted, reason)) =
            stated.or(suggested.map(|it| it.class)).and_then(wanted_over)
        {
            let (symbol, purpose) = (wanted.symbol.clone(), reason.words());
            if suggested.is_some_and(|it| it.class.level < wanted.level) {
                let (_, life) = trial.life(preload_n(trial.model, Some(wanted)));
                self.notes.push(Note::PreloadHeldBack { wanted: symbol, purpose, life });
                return Some(row.recommend(row.holding_preload()?, Purpose::Preload));
            }
            let stated = stated.map(|class| class.symbol.clone());
            self.notes.extend(stated.map(|stated| Note::PreloadTooLight {
                stated,
                wanted: symbol,
                purpose,
            }));
        }
        let smaller = if origin == Origin::Chosen { None } else { row.smaller() };
        Some(row.recommend(smaller?, Purpose::Smaller))
    }
}

/// `other` passes in another size than the one that the row asks for.
fn nothing_passes<'c>(nearest: &Tried, other: Option<Alternative<'c>>) -> Outcome<'c> {
    let Model { maker, name, .. } = nearest.guide.model;
    let held_back = nearest.failure.map(|failure| failure.reason()).unwrap_or_default();
    let recommended = other.map(|guide| {
        Recommendation::new(guide, Purpose::Remedy, nearest.guide.model, Default::default())
    });
    let measures = remedies::measures(nearest.failure.as_slice());
    let remedies =
        Vec::from_iter(recommended.map(Remedy::OtherGuide).into_iter().chain([measures]));
    let reason = format!("No model passes. {maker} {name} comes nearest: {held_back}");
    let remark = Remark::new(Severity::Failure, codes::NOTHING_PASSES, reason);
    let remark = remark.with_remedy(Remedy::sentences(&remedies)).about(Field::Guide);
    Outcome { verdict: Verdict::Fail, recommended, remedies, ..Outcome::error(vec![remark]) }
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

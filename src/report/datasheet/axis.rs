//! One axis's page.

use serde::Serialize;

use super::figures::Figures;
use super::fit::{self, Fact, HEADING, LEAST_PT, LINE};
use super::{Run, Subject, class_of};
use crate::catalog::{Guide, Model};
use crate::history::digest;
use crate::model::axis::{Axis, TypedRatings};
use crate::model::field::{Field, Xyz};
use crate::model::kinds::Family;
use crate::model::remark::{Remark, Severity};
use crate::report::closeness;
use crate::report::drawing::{Drawing, drawing};
use crate::report::row::SizedRow;
use crate::sizing::{Origin, Sizing, Verdict};
use crate::text::figures::{count, exact};
use crate::text::table::clipped;

/// The drawing takes what the rest leaves, and at least so many points for each of its pixels.
const DRAWING_PT_PER_PX: f64 = 0.56;
const TALLEST_DRAWING_PX: f64 = 360.0;
/// The lengths at which a title, a typed value and a remark are cut.
const LONGEST_TITLE: usize = 160;
const LONGEST_VALUE: usize = 120;
const LONGEST_REMARK: usize = 700;
/// A page that is too full gives up notes first, then inputs down to so many, then other remarks.
const FEWEST_INPUTS: usize = 45;

#[derive(Serialize)]
struct Input {
    cell: String,
    name: String,
    value: String,
    overrides: bool,
}

#[derive(Serialize)]
pub(super) struct AxisPage {
    page: usize,
    points: f64,
    title: String,
    subtitle: String,
    shade: &'static str,
    verdict: &'static str,
    closeness: String,
    drawing: Option<Drawing>,
    place: String,
    inputs: Vec<Input>,
    assumed: Vec<Fact>,
    figures: Option<Figures>,
    remarks: Vec<Fact>,
    digest: String,
}

impl AxisPage {
    /// The notes in `common` stand on the cover.
    pub fn new(subject: &Subject, run: &Run, page: usize, common: &[&Remark]) -> Self {
        let row = &subject.row;
        let (axis, sizing) = (&row.input.axis, row.outcome.shown());
        let overridden = sizing.map(|sizing| overridden(axis, sizing, run)).unwrap_or_default();
        let inputs = subject.inputs.iter().map(|typed| Input {
            cell: clipped(&typed.cell, 14),
            name: typed.name.clone(),
            value: clipped(&typed.value, LONGEST_VALUE),
            overrides: overridden.iter().any(|(field, _)| field.to_string() == typed.name),
        });
        let overrides =
            overridden.iter().map(|(_, words)| words.as_str()).collect::<Vec<_>>().join(", ");
        let assumed = sizing.map(|sizing| assumed(subject, sizing)).unwrap_or_default();
        let facts =
            [("Assumed", assumed), ("◆ Overrides", overrides), ("Elsewhere", elsewhere(subject))];
        let (own, long) = digest::inputs(axis);
        let parts = [Some(own), Some(long), digest::carried(axis), digest::carriers(axis)];
        let digest = parts.into_iter().flatten().fold(0u32, |all, part| all.rotate_left(7) ^ part);
        let mut page = Self {
            page,
            points: LEAST_PT,
            title: clipped(&row.title(), LONGEST_TITLE),
            subtitle: clipped(&subtitle(row), LONGEST_TITLE),
            shade: class_of(row.shade()),
            verdict: row.shade().shown(),
            closeness: match &row.outcome.sizing {
                Some(sizing) if row.outcome.verdict == Verdict::Fail && sizing.reserve() >= 1.0 => {
                    "Breaks a limit".into()
                }
                Some(sizing) => format!("Load reserve {}", closeness::reserve(sizing)),
                None if sizing.is_some() => "No model passes".into(),
                None => "Not sized".into(),
            },
            drawing: drawing(axis, &row.outcome),
            place: clipped(&subject.place, 60),
            inputs: inputs.collect(),
            assumed: facts.into_iter().filter(|(_, text)| !text.is_empty()).collect(),
            figures: Figures::of(row, run.catalog, run.requirements),
            remarks: remarks(row, common),
            digest: format!("{digest:08x}"),
        };
        page.fit();
        page
    }

    fn size_pt(&self) -> Option<f64> {
        let drawing_pt = self
            .drawing
            .as_ref()
            .map_or(0.0, |it| DRAWING_PT_PER_PX * it.height_px.min(TALLEST_DRAWING_PX));
        fit::size_pt(drawing_pt, |room| {
            let beside_stamp = room - 15.0;
            let header = 1.8 * fit::paragraph(&self.title, beside_stamp / 2.0)
                + 1.15 * fit::paragraph(&self.subtitle, beside_stamp / 1.15);
            let caption = self.drawing.as_ref().map_or(0.0, |drawing| {
                let legend = drawing.legend.iter().flat_map(|(name, words)| [name, words, "     "]);
                fit::paragraph(&legend.collect::<String>(), room)
                    + fit::paragraph(&drawing.caption, room)
            });
            let of_input = |it: &Input| {
                let taken = fit::width(&it.cell).max(2.7) + fit::width(&it.name) + 0.8;
                fit::paragraph(&it.value, (room / 3.0 - 1.4 - taken) / 1.1) + 0.1
            };
            let inputs = Vec::from_iter(self.inputs.iter().map(of_input));
            let inputs = inputs.iter().sum::<f64>() / 3.0 + inputs.into_iter().fold(LINE, f64::max);
            let figures = self.figures.as_ref().map_or(0.0, |figures| figures.height(room));
            let facts = fit::facts(&self.assumed, room) + fit::facts(&self.remarks, room);
            header.max(4.2) + 1.6 + caption + 2.0 * HEADING + inputs + facts + figures
        })
    }

    /// Takes the largest type that fits. If none does, the page says what it leaves out.
    fn fit(&mut self) {
        let (mut remarks, mut inputs) = (0, 0);
        let mut said = None;
        loop {
            self.remarks.extend(said.clone());
            if let Some(points) = self.size_pt() {
                return self.points = points;
            }
            self.remarks.truncate(self.remarks.len() - said.iter().len());
            let has_note = self.remarks.last().is_some_and(|(label, _)| *label == NOTE);
            let legend = self.drawing.as_mut().map(|it| &mut it.legend).filter(|it| !it.is_empty());
            match legend {
                _ if has_note => remarks += self.remarks.pop().iter().len(),
                _ if self.inputs.len() > FEWEST_INPUTS => inputs += self.inputs.pop().iter().len(),
                Some(legend) => legend.clear(),
                None if self.remarks.len() > 1 => remarks += self.remarks.pop().iter().len(),
                None if !self.inputs.is_empty() => inputs += self.inputs.pop().iter().len(),
                None => return self.remarks.extend(said),
            }
            let (remarks, inputs) =
                (count(remarks, "remark", "remarks"), count(inputs, "input", "inputs"));
            said = Some((
                "No room",
                format!("See the report for {remarks} and {inputs} more, and for each load."),
            ));
        }
    }
}

const NOTE: &str = "Note";

fn subtitle(row: &SizedRow) -> String {
    let Some(sizing) = row.outcome.shown() else { return row.guide().to_owned() };
    let (model, layout) = (&sizing.model, sizing.layout);
    let class = sizing.preload.as_ref().map_or("", |class| &class.symbol);
    let name = crate::report::row::words([&model.maker, &model.name, class]);
    let origin = match (&row.outcome.sizing, sizing.origin) {
        (None, _) => ", the nearest",
        (_, Origin::Chosen) => ", chosen by railsize",
        _ => "",
    };
    let (rail, block) = match model.family {
        _ if model.rules.rated_as_unit && layout.blocks() == 1 => return name + origin,
        Family::Bushing | Family::RotaryBushing => ("shaft", "bushing"),
        Family::BallSpline => ("shaft", "nut"),
        Family::FlatCage => ("way", "cage"),
        _ => ("rail", "block"),
    };
    let counted = |number: u32, one: &str| count(number as usize, one, &format!("{one}s"));
    let (rails, blocks) = (counted(layout.rails, rail), counted(layout.blocks_per_rail, block));
    format!("{name}{origin} · {rails} with {blocks}{}", if layout.rails > 1 { " each" } else { "" })
}

/// The typed ratings that differ from the catalog's, each with what the catalog says.
fn overridden(axis: &Axis, sizing: &Sizing, run: &Run) -> Vec<(Field, String)> {
    let listed = (sizing.origin == Origin::Typed)
        .then(|| run.catalog.resolve(&axis.guide, axis.maker.as_deref(), &TypedRatings::default()));
    let Some(Ok(Guide::Model(listed))) = listed else { return Vec::new() };
    let (listed, model, typed) = (&*listed.model, &*sizing.model, &axis.ratings);
    let figures = |it: &Model| {
        let k = it.factors;
        [
            (Field::C, typed.c_n, Some(it.c_n)),
            (Field::C0, typed.c0_n, Some(it.c0_n)),
            (Field::T0, typed.t0_nm, it.t0_nm),
            (Field::Tx, typed.tx_nm, it.tx_nm),
            (Field::Ty, typed.ty_nm, it.ty_nm),
            (Field::TDyn, typed.t_dyn_nm, it.t_dyn_nm),
            (Field::TlDyn, typed.tl_dyn_nm, it.tl_dyn_nm),
            (Field::Basis, typed.basis_km, it.basis_km),
            (Field::Bore, typed.bore_mm, it.bore_mm),
            (Field::BlockLength, typed.block_length_mm, it.length_mm),
            (Field::KLift, typed.k_lift, Some(k.k_lift)),
            (Field::KSide, typed.k_side, Some(k.k_side)),
            (Field::K0Lift, typed.k0_lift, Some(k.k0_lift)),
            (Field::K0Side, typed.k0_side, Some(k.k0_side)),
        ]
    };
    let figures = figures(listed).into_iter().filter_map(|(field, typed, old)| {
        let old = old.filter(|&old| typed.is_some_and(|typed| typed != old))?;
        Some((field, format!("the catalog's {field} of {}", exact(old))))
    });
    let kinds = [
        (Field::Family, listed.family != model.family),
        (Field::Element, listed.element != model.element),
        (Field::Rule, listed.rule != model.rule),
    ];
    let kinds = kinds.into_iter().filter(|(_, differs)| *differs);
    figures.chain(kinds.map(|(field, _)| (field, format!("the catalog's {field}")))).collect()
}

/// What no cell of this axis states. The cover has what holds for all.
fn assumed(subject: &Subject, sizing: &Sizing) -> String {
    let (axis, layout) = (&subject.row.input.axis, sizing.layout);
    let lacks = |field| subject.lacks(field);
    let has_life =
        axis.required_life.is_some() || axis.required_years.or(axis.required_cycles).is_some();
    let is_carried = axis.stack.as_ref().is_some_and(|it| it.member().carrier.is_some());
    let drive = [(Field::DriveY, Xyz::Y), (Field::DriveZ, Xyz::Z)]
        .into_iter()
        .filter(|(field, _)| lacks(*field));
    let drive = drive.map(|(_, xyz)| format!("{xyz:?}")).reduce(|y, z| y + " = " + &z);
    let why =
        subject.row.outcome.sizing.as_ref().map_or(", as of any guide that is chosen", |_| "");
    let all = [
        axis.rails
            .or(sizing.code.rails)
            .is_none()
            .then(|| count(layout.rails as usize, "rail", "rails")),
        (axis.blocks_per_rail.or(sizing.code.blocks).is_none())
            .then(|| count(layout.blocks_per_rail as usize, "block per rail", "blocks per rail")),
        (lacks(Field::Mounting) && !is_carried && axis.mounting == Default::default())
            .then(|| "horizontal".into()),
        drive.map(|coordinates| format!("the drive at {coordinates} = 0")),
        (lacks(Field::Condition) && axis.condition == Default::default())
            .then(|| "normal operation".into()),
        axis.fw.is_none().then(|| format!("fw = {}", exact(sizing.factors.fw))),
        axis.required_fs
            .is_none()
            .then(|| format!("f_s of at least {}{why}", exact(sizing.safety.required))),
        sizing
            .required_life
            .filter(|_| !has_life)
            .map(|_| "the life that is required of all axes".into()),
        (sizing.preload.is_none() && sizing.suggestion.is_some())
            .then(|| "no preload in the life".into()),
    ];
    Vec::from_iter(all.into_iter().flatten()).join("; ")
}

/// Where the inputs are that do not stand in the axis's own row.
fn elsewhere(subject: &Subject) -> String {
    let axis = &subject.row.input.axis;
    let masses =
        axis.loads.masses.iter().map(|it| (format!("m{}", it.number), [Field::Mass(it.number); 3]));
    let forces =
        axis.loads.forces.iter().map(|it| {
            (format!("F{}", it.number), Xyz::ALL.map(|xyz| Field::Force(it.number, xyz)))
        });
    let further =
        masses.chain(forces).filter(|(_, fields)| fields.iter().all(|&it| subject.lacks(it)));
    let further = Vec::from_iter(further.map(|(name, _)| name));
    let names = |names: Vec<&str>| (!names.is_empty()).then(|| clipped(&names.join(", "), 100));
    let stack = axis.stack.as_ref();
    let carried = stack.and_then(|it| names(it.carried().iter().map(|it| &*it.name).collect()));
    let below = stack.and_then(|it| names(it.below().map(|it| &*it.name).collect()));
    let steps = Some(axis.motion.steps.len()).filter(|&steps| steps > 0);
    let all = [
        names(further.iter().map(String::as_str).collect())
            .map(|names| format!("Further rows hold {names}.")),
        steps.map(|steps| {
            format!(
                "The cycle has {}, typed on a sheet of their own.",
                count(steps, "step", "steps")
            )
        }),
        carried.map(|names| format!("It carries {names}, whose rows hold those loads.")),
        below.map(|names| format!("It rides on {names}, whose motion acts on it.")),
    ];
    Vec::from_iter(all.into_iter().flatten()).join(" ")
}

fn remarks(row: &SizedRow, common: &[&Remark]) -> Vec<Fact> {
    let is_own = |it: &&Remark| !common.iter().any(|other| other.text == it.text);
    let mut facts = Vec::new();
    for remark in row.outcome.remarks.iter().filter(is_own) {
        let cell = remark.cell.as_ref().map(|cell| format!("{cell}: ")).unwrap_or_default();
        let (label, text, remedy) = match remark.severity {
            Severity::Error => ("Error", remark.reason(), remark.remedy()),
            Severity::Failure => ("Fails", remark.reason(), remark.remedy()),
            Severity::Warning => ("⚠ Warning", remark.text.as_str(), ""),
            Severity::Note => (NOTE, remark.text.as_str(), ""),
        };
        facts.push((label, clipped(&(cell + text), LONGEST_REMARK)));
        facts.extend((!remedy.is_empty()).then(|| ("Remedy", clipped(remedy, LONGEST_REMARK))));
    }
    facts
}

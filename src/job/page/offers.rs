//! Other guides and remedies, each with what has to be typed to apply it.
//!
//! An offer is first made as another `Axis`. Its figures are that axis's, and what is typed is how
//! that axis differs from the row's, so a button gives what was promised beside it.

use serde::Serialize;
use serde_json::{Value, json};

use super::overview::{shade_name, shown};
use crate::catalog::{Model, OrderCode, write_order_code};
use crate::doubts;
use crate::input::{AxisRow, COLUMNS, Table, column, is_of_guide};
use crate::job::InputFile;
use crate::job::editor::{AxisId, Editor};
use crate::model::axis::{Axis, Counterbalance, Loads};
use crate::model::field::{Field, Xyz};
use crate::model::kinds::Family;
use crate::model::remark::Severity;
use crate::report::row::required_life;
use crate::report::style::Shade;
use crate::report::{SizedRow, advice};
use crate::sizing::selection::advice::{Dimensions, Recommendation, guide_name};
use crate::sizing::selection::preload;
use crate::sizing::{ClassSource, Depth, Outcome, Remedy, Sizing, Verdict};
use crate::spreadsheet::number::unambiguous;
use crate::text::figures::exact;

/// How many guides a search lists, and how many it tries for that.
const MOST_LISTED: usize = 30;
const MOST_TRIED: usize = 400;

/// The names of inputs, each with its text.
type Typed = Vec<(String, String)>;

#[derive(Serialize)]
pub(super) struct Offer {
    name: String,
    shade: &'static str,
    life: String,
    fs: String,
    reserve: String,
    price: String,
    reason: String,
    typed: Typed,
    #[serde(skip)]
    verdict: Verdict,
}

pub(super) struct Offers<'a> {
    input: &'a InputFile,
    row: &'a SizedRow<'a>,
    axis: &'a Axis,
    sizing: Option<&'a Sizing<'a>>,
}

/// The guides that fit the words, those that pass first. Without words, the usual ones that pass,
/// from the size that would be chosen.
pub(super) fn search(editor: &Editor, axis: AxisId, words: &str) -> Vec<Offer> {
    let Some(row) = editor.size(axis) else { return Vec::new() };
    let (offers, catalog) = (Offers::new(editor.input(), &row), &editor.input().catalog);
    let own = offers.sizing.map(|sizing| &*sizing.model);
    let is_open = words.trim().is_empty();
    let mut models = match is_open {
        true => {
            Vec::from_iter(catalog.family_smallest_first(own.map_or(Family::Rail, |it| it.family)))
        }
        false => catalog.search(words),
    };
    if is_open {
        let auto = Axis { guide: "auto".into(), ..offers.without_guide() };
        let chosen = offers.size(&auto).sizing.and_then(|it| it.model.rail_width_mm);
        let least_mm =
            chosen.into_iter().chain(own.and_then(|it| it.rail_width_mm)).reduce(f64::min);
        let is_usual = |it: &Model| it.rules.commonly_stocked && !it.rules.only_when_named;
        models.retain(|it| {
            it.family != Family::Rail || (is_usual(it) && it.rail_width_mm >= least_mm)
        });
    } else {
        let key =
            |it: &Model| (it.family != Family::Rail, it.rail_width_mm.unwrap_or(0.0), it.c0_n);
        models.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    }
    let stated = offers.sizing.filter(|it| it.preload_source != ClassSource::Suggested);
    let level = stated.and_then(|sizing| Some(sizing.preload.as_ref()?.level));
    let (mut passing, mut others) = (Vec::new(), Vec::new());
    for model in models.into_iter().take(MOST_TRIED) {
        let class = level.and_then(|level| preload::at_least(model, level));
        let offer = offers.offer(model, class.map(|class| class.symbol.as_str()));
        if offer.verdict == Verdict::Pass {
            passing.push(offer)
        } else {
            others.push(offer)
        }
        if passing.len() == MOST_LISTED {
            break;
        }
    }
    passing.extend(others.into_iter().filter(|_| !is_open).take(MOST_LISTED - passing.len()));
    passing
}

impl<'a> Offers<'a> {
    pub(super) fn new(input: &'a InputFile, row: &'a SizedRow<'a>) -> Self {
        Self { input, row, axis: &row.input.axis, sizing: row.outcome.sizing.as_ref() }
    }

    pub(super) fn equivalents(&self) -> Vec<Offer> {
        let guides = self.row.outcome.equivalents.iter();
        let mut offers =
            Vec::from_iter(guides.map(|it| self.offer(it.model, it.preload.map(|it| &*it.symbol))));
        offers.sort_by_key(|offer| offer.verdict);
        offers
    }

    /// The ways out of a FAIL, or the guide that is recommended for a PASS.
    pub(super) fn remedies(&self) -> Vec<Value> {
        let outcome = &self.row.outcome;
        let other_guide = |it: &Recommendation| {
            let class = it.guide.preload.map(|class| class.symbol.as_str());
            self.typed(&self.with_guide(it.guide.model, class, it.needs))
        };
        let of_remedy = |remedy: &Remedy| {
            let typed = match remedy {
                Remedy::SameGuide { class, needs } => {
                    self.typed(&self.with_class(class.as_deref(), *needs))
                }
                Remedy::OtherGuide(other) => other_guide(other),
                Remedy::LowerLoads { percent, needs } => self
                    .lower_loads(f64::from(*percent) / 100.0)
                    .map(|loads| [loads, self.typed(&self.with_class(None, *needs))].concat())
                    .unwrap_or_default(),
                Remedy::Measures(_) => Vec::new(),
            };
            json!({"text": Remedy::sentences(std::slice::from_ref(remedy)), "typed": typed})
        };
        let recommended = outcome.recommended.as_ref().filter(|_| outcome.remedies.is_empty());
        let recommended = recommended.zip(advice::recommendation(outcome)).map(|(guide, text)| {
            json!({"text": format!("Recommended, {text}."), "typed": other_guide(guide)})
        });
        outcome.remedies.iter().map(of_remedy).chain(recommended).collect()
    }

    fn table(&self) -> &Table {
        &self.input.book.tables()[self.row.table]
    }

    fn size(&self, axis: &Axis) -> Outcome<'a> {
        let row = AxisRow { axis: axis.clone(), ..(*self.row.input).clone() };
        doubts::size(Depth::Verdicts, &row, &self.input.catalog, &self.input.options.requirements)
    }

    fn offer(&self, model: &Model, class: Option<&str>) -> Offer {
        let axis = self.with_guide(model, class, Dimensions::default());
        let outcome = self.size(&axis);
        let heaviest = outcome.remarks.iter().find(|it| it.severity != Severity::Note);
        let (verdict, sizing) = (outcome.verdict, outcome.sizing.as_ref());
        let life = sizing.and_then(|it| match (required_life(it), it.life.hours) {
            ((required, None), Some(hours)) => Some(shown(hours, required) + " h"),
            ((_, required), _) => Some(shown(it.life.km()?, required) + " km"),
        });
        let prices = self.input.catalog.prices();
        let code = OrderCode { preload: class.map(Into::into), ..OrderCode::default() };
        let currency = model.currency.as_deref().or(prices.currency()).unwrap_or_default();
        let is_doubtful = verdict == Verdict::Pass && heaviest.is_some();
        Offer {
            name: guide_name(model, class),
            shade: shade_name(if is_doubtful { Shade::Doubtful } else { verdict.into() }),
            life: life.unwrap_or_default(),
            fs: sizing.map(|it| shown(it.fs, Some(it.safety.required))).unwrap_or_default(),
            reserve: sizing.map(|it| shown(it.reserve(), Some(1.0))).unwrap_or_default(),
            price: (prices.of_block(model, &code))
                .map(|price| format!("{} {currency}", exact(price.amount)))
                .unwrap_or_default(),
            reason: heaviest.filter(|_| sizing.is_some()).map_or("", |it| it.reason()).to_owned(),
            typed: self.typed(&axis),
            verdict,
        }
    }

    /// The axis without what holds for its guide only, but with the layout that its code states.
    fn without_guide(&self) -> Axis {
        let (mut axis, code) = (self.axis.clone(), self.sizing.map(|sizing| &sizing.code));
        (axis.maker, axis.preload, axis.accuracy, axis.block_stiffness_n_um) =
            (None, None, None, None);
        axis.ratings = Default::default();
        axis.rails = axis.rails.or(code.and_then(|code| code.rails));
        axis.blocks_per_rail = axis.blocks_per_rail.or(code.and_then(|code| code.blocks));
        axis
    }

    fn with_guide(&self, model: &Model, class: Option<&str>, needs: Dimensions) -> Axis {
        let mut axis = self.without_guide();
        let same_maker = self.sizing.filter(|sizing| sizing.model.maker == model.maker);
        axis.accuracy = same_maker.and_then(|sizing| sizing.code.accuracy.clone());
        axis.preload = class.filter(|_| self.table().has(Field::Preload)).map(Into::into);
        axis.guide = guide_name(model, class.filter(|_| axis.preload.is_none()));
        let rail_mm = needs.rail_mm.or(self.sizing.and_then(|sizing| sizing.code.rail_mm));
        let in_guide = rail_mm.filter(|_| axis.rail_length_mm.is_none());
        axis.guide.extend(in_guide.map(|mm| format!(" L={}", unambiguous(mm))));
        spaced(axis, needs)
    }

    /// The row's own guide. An order code is written anew, so that it keeps its options.
    fn with_class(&self, class: Option<&str>, needs: Dimensions) -> Axis {
        let mut axis = spaced(self.axis.clone(), needs);
        let Some(sizing) = self.sizing.filter(|_| class.is_some() || needs.rail_mm.is_some())
        else {
            return axis;
        };
        let mut code = sizing.code.clone();
        code.preload = class.map(Into::into).or(code.preload);
        code.rail_mm = needs.rail_mm.or(code.rail_mm);
        axis.preload = axis.preload.and(code.preload.clone());
        match write_order_code(&sizing.model, &code).filter(|_| code.whole) {
            Some(written) => Axis { guide: written, ..axis },
            None => Axis {
                ratings: axis.ratings,
                ..self.with_guide(&sizing.model, code.preload.as_deref(), needs)
            },
        }
    }

    /// How `new` differs from the row's axis.
    fn typed(&self, new: &Axis) -> Typed {
        let texts = |it: &Axis| {
            let mm = |mm: Option<f64>| mm.map(|mm| format!("{} mm", unambiguous(mm)));
            [
                (Field::Guide, Some(it.guide.clone())),
                (Field::Maker, it.maker.clone()),
                (Field::Preload, it.preload.clone()),
                (Field::Accuracy, it.accuracy.clone()),
                (Field::Rails, it.rails.map(|count| count.to_string())),
                (Field::BlocksPerRail, it.blocks_per_rail.map(|count| count.to_string())),
                (Field::BlockSpacing, mm(it.block_spacing_mm)),
                (Field::InnerBlockSpacing, mm(it.inner_block_spacing_mm)),
                (Field::RailSpacing, mm(it.rail_spacing_mm)),
                (Field::RailLength, mm(it.rail_length_mm)),
            ]
        };
        // With another guide, an alternative no longer takes these from its original.
        let is_other = new.guide != self.axis.guide;
        let differs = |(old, new): (_, (Field, Option<String>))| {
            (old != new || (is_other && is_of_guide(new.0)))
                .then(|| (new.0, new.1.unwrap_or_default()))
        };
        let changed = texts(self.axis).into_iter().zip(texts(new)).filter_map(differs);
        let is_dropped = |field: &Field| match field {
            Field::BlockStiffness => new.block_stiffness_n_um != self.axis.block_stiffness_n_um,
            _ => column(*field).is_rating() && new.ratings != self.axis.ratings,
        };
        let dropped = COLUMNS.iter().map(|column| column.field).filter(is_dropped);
        let all = changed.chain(dropped.map(|field| (field, String::new())));
        all.map(|(field, text)| (field.to_string(), text)).collect()
    }

    /// `None` where some of the loads stand in other rows.
    fn lower_loads(&self, share: f64) -> Option<Typed> {
        let Axis { loads, motion, stack, counterbalance, .. } = self.axis;
        let masses = loads.masses.iter().map(|it| (Field::Mass(it.number), it.kg, false));
        let forces = loads.forces.iter().flat_map(|it| {
            Xyz::ALL.map(|xyz| {
                (Field::Force(it.number, xyz), it.n[xyz.index()], it.either_way[xyz.index()])
            })
        });
        let fields = [Field::RollMoment, Field::PitchMoment, Field::YawMoment];
        let sizes = [loads.roll_nm, loads.pitch_nm, loads.yaw_nm];
        let moments = (0..3).map(|at| (fields[at], sizes[at], loads.moments_either_way[at]));
        let pull = counterbalance.and_then(|it| match it {
            Counterbalance::Newtons(n) => Some((Field::Counterbalance, n, false)),
            Counterbalance::PercentOfWeight(_) => None,
        });
        let are_own = stack.as_ref().is_none_or(|it| it.carried().is_empty())
            && motion.steps.iter().all(|step| step.loads == Loads::default());
        let all = masses.chain(forces).chain(moments).chain(pull).filter(|it| it.1 != 0.0);
        all.map(|(field, size, is_either_way)| {
            let (sign, size) =
                (if is_either_way { "±" } else { "" }, format!("{:.9e}", size * share));
            let text = format!("{sign}{} {}", unambiguous(size.parse().ok()?), column(field).unit);
            (are_own && self.table().has(field)).then(|| (field.to_string(), text))
        })
        .collect()
    }
}

fn spaced(mut axis: Axis, needs: Dimensions) -> Axis {
    axis.block_spacing_mm = needs.block_spacing_mm.or(axis.block_spacing_mm);
    axis.inner_block_spacing_mm = needs.inner_spacing_mm.or(axis.inner_block_spacing_mm);
    axis.rail_length_mm = axis.rail_length_mm.map(|mm| needs.rail_mm.unwrap_or(mm));
    axis.rail_spacing_mm = needs.rail_spacing_mm.or(axis.rail_spacing_mm);
    axis
}

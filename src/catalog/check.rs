//! Finds what a person gets wrong in a catalog: units, gaps, duplicates and slips of a digit.

use super::file::CatalogFile;
use super::overlay::Overlay;
use super::{Catalog, Model};
use crate::model::kinds::Family;

/// How far a rating may move from the one that it replaces. Editions differ by up to a third.
const STEP: f64 = 2.0;
/// How far it may lie outside those of its series and size, which span short to extra long blocks.
const SERIES_SPREAD: f64 = 3.0;
/// How far it may lie outside those of any maker's models of about its size.
const FAMILY_SPREAD: f64 = 6.0;
/// A moment rating over its load rating is a lever, which is of the order of the block's size.
const LEVER_MM: (f64, f64) = (0.25, 400.0);
/// C0 over C, in every family.
const STATIC_TO_DYNAMIC: (f64, f64) = (0.25, 8.0);
/// No guide is rated outside this.
const RATING_N: (f64, f64) = (30.0, 1e7);

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Checked {
    pub models: usize,
    /// Each says where, what was found, and what to do.
    pub problems: Vec<String>,
    /// Columns that were not read.
    pub warnings: Vec<String>,
}

impl Catalog {
    /// Checks a user's files as laid over this catalog.
    pub(crate) fn check_files(&self, files: &[CatalogFile]) -> Checked {
        let overlay = Overlay::of(self, files.iter().map(CatalogFile::parts));
        let mut problems: Vec<String> = overlay.faults.iter().map(ToString::to_string).collect();
        for laid in &overlay.laid {
            let model = &overlay.models[laid.model];
            let found = match laid.repeats {
                Some(row) => vec![format!("it is also in row {row}. Keep one row")],
                None => doubts(model, self.models().get(laid.model), self.models()),
            };
            let (file, row, name) = (&laid.file, laid.row, &model.name);
            problems
                .extend(found.iter().map(|doubt| format!("{file}, row {row}: {name}: {doubt}")));
        }
        let models = files.iter().map(|file| file.records.records.len()).sum();
        Checked { models, problems, warnings: overlay.warnings }
    }

    /// A few lines on what a check would doubt among the new and changed ratings of an overlay.
    pub(super) fn first_doubts(&self, overlay: &Overlay<'_>) -> Vec<String> {
        const SHOWN: usize = 3;
        /// Each model is compared with the whole catalog, and this is done in every run.
        const MOST_COMPARED: usize = 2000;
        let ratings = |m: &Model| {
            let moments = MOMENTS.map(|(_, figure, _)| figure(m));
            (m.c_n, m.c0_n, moments, m.basis_km, m.element, m.factors)
        };
        let changed =
            overlay.laid.iter().filter(|laid| laid.repeats.is_none()).filter_map(|laid| {
                let (model, old) = (&overlay.models[laid.model], self.models().get(laid.model));
                (old.map(ratings) != Some(ratings(model))).then_some((laid, model, old))
            });
        let mut found = changed.take(MOST_COMPARED).flat_map(|(laid, model, old)| {
            let line = |doubt| format!("{}, row {}: {}: {doubt}", laid.file, laid.row, model.name);
            doubts(model, old, self.models()).into_iter().map(line)
        });
        let mut lines: Vec<String> = found.by_ref().take(SHOWN).collect();
        if found.next().is_some() {
            lines.push("more figures are doubtful. `railsize catalog check` lists them".to_owned());
        }
        lines
    }

    /// Checks each of this catalog's own models against the others.
    pub(crate) fn check(&self) -> Checked {
        let mut problems = Vec::new();
        for model in self.models() {
            let mut found = doubts(model, None, self.models());
            let namesakes = self.index().names.get(super::cell_text::key(&model.name).as_bytes());
            let namesakes = namesakes.iter().flat_map(|name| &name.exact).map(|&id| self.model(id));
            if namesakes.filter(|other| other.maker == model.maker).count() > 1 {
                found.push("it is listed more than once. Keep one row".to_owned());
            }
            problems.extend(
                found.iter().map(|doubt| format!("{} {}: {doubt}", model.maker, model.name)),
            );
        }
        Checked { models: self.models().len(), problems, warnings: Vec::new() }
    }
}

type Rating = fn(&Model) -> Option<f64>;

const LOADS: [(&str, Rating); 2] = [("c_n", |m| Some(m.c_n)), ("c0_n", |m| Some(m.c0_n))];

/// Each with the load rating that it goes with.
const MOMENTS: [(&str, Rating, Rating); 5] = [
    ("t0_nm", |m| m.t0_nm, |m| Some(m.c0_n)),
    ("tx_nm", |m| m.tx_nm, |m| Some(m.c0_n)),
    ("ty_nm", |m| m.ty_nm, |m| Some(m.c0_n)),
    ("t_dyn_nm", |m| m.t_dyn_nm, |m| Some(m.c_n)),
    ("tl_dyn_nm", |m| m.tl_dyn_nm, |m| Some(m.c_n)),
];

/// What a figure is compared with: a range, the factor allowed beyond it, and its name.
struct Expected {
    range: (f64, f64),
    spread: f64,
    source: &'static str,
}

/// What is doubtful in a model, given the one that it replaces and all others.
fn doubts(model: &Model, old: Option<&Model>, others: &[Model]) -> Vec<String> {
    let replaced = |figure: Rating| {
        let before = figure(old?)?;
        Some(Expected { range: (before, before), spread: STEP, source: "the catalog has" })
    };
    let mut doubts = Vec::new();
    for (column, figure) in LOADS {
        let expected = replaced(figure).or_else(|| neighbours(model, figure, others));
        let expected =
            expected.unwrap_or(Expected { range: RATING_N, spread: 1.0, source: "guides have" });
        doubts.extend(figure(model).and_then(|value| far_off(column, value, "N", &expected)));
    }
    // A wrong load rating would make every ratio to it look wrong too.
    let loads_are_sound = doubts.is_empty();
    let ratio = model.c0_n / model.c_n;
    if loads_are_sound && !(STATIC_TO_DYNAMIC.0..=STATIC_TO_DYNAMIC.1).contains(&ratio) {
        doubts.push(format!("c0_n is {} times c_n. Check both, and their units", rounded(ratio)));
    }
    for (column, figure, load) in MOMENTS {
        let by_lever = || {
            let load_kn = load(model).filter(|_| loads_are_sound)? / 1e3;
            let range = (load_kn * LEVER_MM.0, load_kn * LEVER_MM.1);
            Some(Expected { range, spread: 1.0, source: "its load rating suggests" })
        };
        let pair = figure(model).zip(replaced(figure).or_else(by_lever));
        doubts.extend(pair.and_then(|(value, expected)| far_off(column, value, "N·m", &expected)));
    }
    doubts.extend(unlike_its_series(model, others));
    doubts
}

fn size_of(model: &Model) -> Option<f64> {
    let size = model.size.as_deref().and_then(|size| size.split('/').next()?.parse().ok());
    size.or(model.rail_width_mm).filter(|size: &f64| size.is_finite() && *size > 0.0)
}

fn siblings<'a>(model: &'a Model, others: &'a [Model]) -> impl Iterator<Item = &'a Model> + Clone {
    others.iter().filter(|other| {
        other.series == model.series
            && other.maker == model.maker
            && other.name != model.name
            && !model.series.is_empty()
    })
}

/// The range of a load rating in the model's series and size, or else in its family at about its
/// size. Ratings grow roughly with the square of the size.
fn neighbours(model: &Model, figure: Rating, others: &[Model]) -> Option<Expected> {
    fn range(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
        values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }
    let size = size_of(model)?;
    // The rating of a slide or a cage goes with its length, which its size does not tell.
    let goes_by_size =
        !matches!(model.family, Family::CrossedRoller | Family::BallSlide | Family::FlatCage);
    let alike = siblings(model, others).filter(|o| o.size == model.size && goes_by_size);
    if let Some(range) = range(alike.filter_map(figure)) {
        return Some(Expected { range, spread: SERIES_SPREAD, source: "its series and size have" });
    }
    let family = others.iter().filter(|o| o.family == model.family && !std::ptr::eq(*o, model));
    let scaled = family.filter_map(|other| {
        let ratio = Some(size / size_of(other)?).filter(|ratio| (0.5..=2.0).contains(ratio))?;
        Some(figure(other)? * ratio * ratio)
    });
    Some(Expected {
        range: range(scaled)?,
        spread: FAMILY_SPREAD,
        source: "models of about its size have",
    })
}

fn far_off(column: &str, value: f64, unit: &str, expected: &Expected) -> Option<String> {
    let (low, high) = expected.range;
    let fits = |value: f64| (low / expected.spread..=high * expected.spread).contains(&value);
    if fits(value) {
        return None;
    }
    let advice = if fits(value * 1e3) {
        format!("It looks like k{unit}: write {}", rounded(value * 1e3))
    } else if fits(value / 1e3) {
        "It looks a thousand times too large. Check its unit".to_owned()
    } else {
        "Check it against the maker's catalog".to_owned()
    };
    let range = if low == high {
        low.to_string()
    } else {
        format!("{} to {}", rounded(low), rounded(high))
    };
    Some(format!("{column} is {value} {unit}, but {} {range} {unit}. {advice}", expected.source))
}

/// A basis, an element or direction factors that no other model of the series has.
fn unlike_its_series(model: &Model, others: &[Model]) -> Vec<String> {
    let siblings = siblings(model, others);
    if siblings.clone().next().is_none() {
        return Vec::new();
    }
    let is_plain = |m: &Model| {
        let factors = m.factors;
        [factors.k_lift, factors.k_side, factors.k0_lift, factors.k0_side] == [1.0; 4]
    };
    let mut alike = siblings.clone().filter(|other| other.size == model.size).peekable();
    let lacks_factors = model.family == Family::Rail
        && is_plain(model)
        && if alike.peek().is_some() {
            !alike.any(is_plain)
        } else {
            !siblings.clone().any(is_plain)
        };
    [
        ("basis_km", siblings.clone().all(|other| other.basis_km != model.basis_km)),
        ("element", siblings.clone().all(|other| other.element != model.element)),
        ("k_lift, k_side, k0_lift or k0_side", lacks_factors),
    ]
    .into_iter()
    .filter(|&(_, differs)| differs)
    .map(|(column, _)| {
        format!(
            "{column} differs from the rest of series {}. Check it against the maker's catalog",
            model.series
        )
    })
    .collect()
}

/// To four significant digits.
fn rounded(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

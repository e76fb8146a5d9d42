//! Which models are worth trying on an axis, and how they compare in size.

use crate::catalog::{ApplicationKind, Catalog, Model, Style};
use crate::model::kinds::Family;
use crate::sizing::checks::failure::Failure;
use crate::sizing::checks::safety::is_machine_tool;
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::GRAVITY_M_S2;
use crate::sizing::mechanics::motion::{longest_step_mm, stated};
use crate::sizing::mechanics::stiffness::{nominal_size, size_mm};

/// A rail is at least this share of the stroke wide, up to [`WIDE_ENOUGH_MM`].
const WIDTH_PER_STROKE: f64 = 0.01;
const WIDE_ENOUGH_MM: f64 = 20.0;
/// Narrower rails are chosen only from a series that is named.
const NARROW_MM: f64 = 7.0;
/// A machine that moves more than so many kg gets at least this size, for the sake of its bolts.
const LEAST_SIZES: [(f64, f64); 2] = [(800.0, 25.0), (400.0, 20.0)];
/// The same for a machine tool or a precision machine.
const LEAST_STIFF_SIZE: (f64, f64) = (100.0, 20.0);
/// A radial type counts a lifting load at least this many times.
const RADIAL_TYPE_K_LIFT: f64 = 1.5;
const MINIATURE_MOST_KG: f64 = 20.0;
const MINIATURE_MOST_STROKE_MM: f64 = 1000.0;
/// The usual run of sizes. "Two sizes down" counts steps in it.
const SIZES: [f64; 17] =
    [2., 3., 5., 7., 9., 12., 15., 20., 25., 30., 35., 45., 55., 65., 85., 100., 125.];
/// How many sizes a price, a preload or a smaller guide may move a choice.
const NEAR_SIZES: usize = 2;

/// What suits an axis before any load is looked at. Loads alone would put a 3 mm rail under 2 m.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Suitability {
    least_width_mm: f64,
    least_size: f64,
    needs_equal_ratings: bool,
    pub allows_miniature: bool,
}

impl Suitability {
    pub(crate) fn of(loaded: &Loaded) -> Self {
        let motion = &loaded.axis.motion;
        let stroke_mm = stated(motion.stroke_mm).or(longest_step_mm(motion)).unwrap_or(0.0);
        let (kg, is_machine_tool) = (loaded.moved_kg(), is_machine_tool(loaded));
        let is_stiff = loaded.application.is_some_and(|it| it.kind != ApplicationKind::General);
        let [.., onto_rails] = loaded.gravity;
        let by_stroke_mm = (WIDTH_PER_STROKE * stroke_mm).min(WIDE_ENOUGH_MM);
        let mut sizes = LEAST_SIZES.into_iter().chain(is_stiff.then_some(LEAST_STIFF_SIZE));
        Self {
            least_width_mm: by_stroke_mm,
            least_size: sizes.find(|&(above_kg, _)| kg > above_kg).map_or(0.0, |(_, size)| size),
            needs_equal_ratings: is_machine_tool || onto_rails < GRAVITY_M_S2 / 2.0,
            allows_miniature: kg <= MINIATURE_MOST_KG
                && stroke_mm <= MINIATURE_MOST_STROKE_MM
                && !is_machine_tool,
        }
    }

    /// For a model of a series that the row names.
    pub(crate) fn is_wide_enough(&self, model: &Model) -> bool {
        model.family != Family::Rail
            || model.rail_width_mm.unwrap_or(0.0) >= self.least_width_mm - 1e-9
    }

    /// Whether a rail is slight for the mass that it moves, however well it lasts.
    pub(crate) fn is_slight(&self, model: &Model) -> bool {
        self.least_size > 0.0
            && model.family == Family::Rail
            && size_mm(model).is_some_and(|size| size < self.least_size)
    }

    /// A slight rail is chosen only if no other passes. So is a radial type, which is made to be
    /// pressed onto its rail.
    pub(crate) fn is_last_resort(&self, model: &Model) -> bool {
        self.is_slight(model)
            || (self.needs_equal_ratings && model.factors.k_lift >= RADIAL_TYPE_K_LIFT)
    }

    /// For a model that nobody asked for.
    pub(crate) fn suits(&self, model: &Model) -> bool {
        let rules = &model.rules;
        let is_special = model.family == Family::Rail
            && (model.rail_width_mm < Some(NARROW_MM) || model.style == Some(Style::Side));
        self.is_wide_enough(model)
            && !(is_special || rules.only_when_named || rules.second_hand)
            && (self.allows_miniature || !rules.miniature)
    }
}

fn size_step(model: &Model) -> Option<usize> {
    let mm = if model.family == Family::Rail { size_mm(model) } else { nominal_size(model) }?;
    Some(SIZES.partition_point(|&size| size <= mm))
}

/// Whether `model` is at most two sizes from `other`. An unknown size is no bar.
pub(crate) fn is_near_in_size(model: &Model, other: &Model) -> bool {
    size_step(model).zip(size_step(other)).is_none_or(|(a, b)| a.abs_diff(b) <= NEAR_SIZES)
}

pub(crate) fn is_same_size(model: &Model, other: &Model) -> bool {
    size_step(model) == size_step(other)
}

/// A remedy never narrows the rail, nor thins a shaft. Where the row's guide has no known
/// dimensions, its static rating is all that tells its size.
pub(crate) fn is_no_smaller(model: &Model, named: &Model) -> bool {
    let by_size = || size_step(model) >= size_step(named);
    match (named.family, named.rail_width_mm, nominal_size(named)) {
        (Family::Rail, Some(mm), _) => model.rail_width_mm >= Some(mm) && by_size(),
        (Family::Rail, None, Some(_)) => by_size(),
        (_, _, Some(size)) => nominal_size(model) >= Some(size),
        (_, _, None) => model.c0_n >= named.c0_n,
    }
}

/// Whether the maker allows what the row's guide fails on. An unknown limit fails no verdict, but
/// it is no reason to recommend a guide.
pub(crate) fn is_rated_for(model: &Model, broken: &Failure) -> bool {
    let rules = &model.rules;
    match *broken {
        Failure::TooHot { .. } => rules.max_temperature_c.is_some(),
        Failure::TooCold { .. } => rules.min_temperature_c.is_some(),
        Failure::Speed { m_s, .. } => {
            rules.max_speed_m_s.or(rules.speed_guideline_m_s) >= Some(m_s)
        }
        Failure::Acceleration { .. } => rules.max_acceleration_m_s2.is_some(),
        _ => true,
    }
}

/// The other models of the same series and style that `keep` admits, the smallest rail first, and
/// on each rail the nearest relative first: HGH25CA leads to HGH25HA before HGL25HA.
pub(crate) fn relatives<'c>(
    catalog: &'c Catalog,
    named: &Model,
    keep: impl Fn(&Model) -> bool,
) -> Vec<&'c Model> {
    let series = catalog.series_smallest_first(named);
    let mut models: Vec<_> = series
        .filter(|model| model.style == named.style && keep(model) && model.name != named.name)
        .collect();
    if named.family == Family::Rail {
        for same_rail in models.chunk_by_mut(|a, b| a.rail_width_mm == b.rail_width_mm) {
            same_rail.sort_by_key(|model| letters_apart(&model.name, &named.name));
        }
    } else {
        // A bushing keeps its seals and housing, and a slide its kind, before it keeps its size.
        models.sort_by_key(|model| letters_apart(&model.name, &named.name));
    }
    models
}

/// How many letters two names do not share at their start or end.
fn letters_apart(a: &str, b: &str) -> usize {
    fn letters(name: &str) -> impl DoubleEndedIterator<Item = u8> {
        name.bytes().filter(u8::is_ascii_alphabetic)
    }
    let start = letters(a).zip(letters(b)).take_while(|(a, b)| a == b).count();
    let end = letters(a).rev().zip(letters(b).rev()).take_while(|(a, b)| a == b).count();
    let (a, b) = (letters(a).count(), letters(b).count());
    a + b - 2 * (start + end).min(a).min(b)
}

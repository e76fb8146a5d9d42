//! A maker's `rules.toml`, and how its entries settle into the rules of one model.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

use super::order_code::Grammar;
use super::{
    Bellows, BoltJoint, ByPreload, Level, MakerBands, PreloadClass, Rules, ShareOf, Style,
};
use crate::model::kinds::{Element, Family, Rule};

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Maker {
    #[serde(rename = "maker")]
    pub name: String,
    pub aliases: Vec<String>,
    pub grammar: Option<Grammar>,
    pub rail_names: BTreeMap<String, Vec<String>>,
    pub groups: BTreeMap<String, Vec<String>>,
    pub unrated: Vec<Unrated>,
    preload: Vec<PreloadLine>,
    moment_factors: Vec<MomentFactors>,
    preload_forces: Vec<PreloadForces>,
    rules: Vec<Layer>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct MomentFactors {
    models: Vec<String>,
    one: f64,
    two: Option<f64>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct PreloadForces {
    models: Vec<String>,
    /// By the class's symbol.
    n: BTreeMap<String, f64>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct PreloadLine {
    #[serde(default)]
    series: Vec<String>,
    class: String,
    level: Level,
    word: Option<Level>,
    low: f64,
    high: f64,
    of: ShareOf,
    #[serde(default)]
    estimate: bool,
}

/// A series whose method is known and whose ratings are not.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Unrated {
    /// Required, and only for those who read the file.
    #[serde(rename = "source")]
    _source: String,
    /// Empty for all of the maker's guides.
    #[serde(default)]
    pub series: String,
    #[serde(default)]
    pub sizes: Vec<String>,
    pub element: Element,
    pub basis_km: f64,
    pub rule: Rule,
    pub style: Option<Style>,
    pub k_lift: Option<f64>,
    pub k_side: Option<f64>,
    pub k0_lift: Option<f64>,
    pub k0_side: Option<f64>,
}

/// One `[[rules]]` entry: which models it is for, and what it says of them.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Layer {
    #[serde(rename = "source")]
    _source: String,
    series: Option<Vec<String>>,
    families: Option<Vec<Family>>,
    element: Option<Element>,
    sizes: Option<Vec<String>>,
    name_starts: Option<Vec<String>>,
    name_ends: Option<Vec<String>>,

    min_temperature_c: Option<f64>,
    max_temperature_c: Option<f64>,
    speed_guideline_m_min: Option<f64>,
    max_speed_m_min: Option<f64>,
    max_acceleration_m_s2: Option<ByPreload>,
    maker_bands: Option<MakerBands>,
    rated_as_set: Option<bool>,
    only_when_named: Option<bool>,
    commonly_stocked: Option<bool>,
    miniature: Option<bool>,
    second_hand: Option<bool>,
    open_type: Option<bool>,
    supplementary: Option<bool>,
    generic_name: Option<bool>,
    longest_rail_mm: Option<f64>,
    grammar: Option<Grammar>,
    block_count_first: Option<bool>,
    under_seal_option: Option<String>,
    temperature_option: Option<(String, f64)>,
    bolt_joint: Option<BoltJoint>,
    friction_coefficient: Option<f64>,
    block_friction_n: Option<ByPreload>,
    seal_drag_n: Option<f64>,
    accuracy_classes: Option<Vec<String>>,
    preload_by_accuracy: Option<Vec<(String, String)>>,
    parallelism_by_accuracy_um: Option<Vec<(String, f64)>>,
    parallelism_um: Option<ByPreload>,
    height_offset_across: Option<ByPreload>,
    height_offset_along: Option<f64>,
    lubrication: Option<String>,
    grease: Option<String>,
    relubrication: Option<(f64, f64)>,
    bellows: Option<Bellows>,
}

/// What rules can depend on.
#[derive(Debug, Clone, Copy)]
pub(super) struct Subject<'a> {
    pub series: &'a str,
    pub name: &'a str,
    pub family: Family,
    pub element: Element,
    pub size: Option<&'a str>,
}

impl Layer {
    fn applies_to(&self, subject: Subject<'_>) -> bool {
        fn any<T>(list: Option<&[T]>, fits: impl Fn(&T) -> bool) -> bool {
            list.is_none_or(|list| list.iter().any(fits))
        }
        self.element.is_none_or(|element| element == subject.element)
            && any(self.families.as_deref(), |&family| family == subject.family)
            && any(self.series.as_deref(), |series| series == subject.series)
            && any(self.sizes.as_deref(), |size| Some(size.as_str()) == subject.size)
            && any(self.name_starts.as_deref(), |start| subject.name.starts_with(start))
            && any(self.name_ends.as_deref(), |end| subject.name.ends_with(end))
    }
}

impl PreloadLine {
    fn class(&self) -> PreloadClass {
        let Self { level, word, low, high, of, estimate, .. } = *self;
        PreloadClass { symbol: self.class.clone(), level, word, low, high, of, estimate }
    }
}

impl Maker {
    /// Which `[[rules]]` apply. Models of a series and family that agree in this share their rules.
    pub fn layers_for(&self, subject: Subject<'_>) -> Vec<usize> {
        let layers = self.rules.iter().enumerate();
        layers.filter(|(_, layer)| layer.applies_to(subject)).map(|(at, _)| at).collect()
    }

    pub fn rules_for(&self, subject: Subject<'_>) -> Rules {
        let layers: Vec<&Layer> = self.rules.iter().filter(|l| l.applies_to(subject)).collect();
        macro_rules! last {
            ($field:ident) => {
                layers.iter().rev().find_map(|layer| layer.$field.clone())
            };
        }
        let sentences = [last!(lubrication), last!(grease)];
        Rules {
            preload_classes: self.preload_classes(subject.series),
            min_temperature_c: last!(min_temperature_c),
            max_temperature_c: last!(max_temperature_c),
            speed_guideline_m_s: last!(speed_guideline_m_min).map(|speed| speed / 60.0),
            max_speed_m_s: last!(max_speed_m_min).map(|speed| speed / 60.0),
            max_acceleration_m_s2: last!(max_acceleration_m_s2),
            maker_bands: last!(maker_bands),
            rated_as_unit: matches!(subject.family, Family::CrossedRoller | Family::BallSlide),
            rated_as_set: last!(rated_as_set).unwrap_or_default(),
            only_when_named: last!(only_when_named).unwrap_or_default(),
            commonly_stocked: last!(commonly_stocked).unwrap_or(true),
            miniature: last!(miniature).unwrap_or_default(),
            second_hand: last!(second_hand).unwrap_or_default(),
            open_type: last!(open_type).unwrap_or_default(),
            supplementary: last!(supplementary).unwrap_or_default(),
            generic_name: last!(generic_name).unwrap_or_default(),
            longest_rail_mm: last!(longest_rail_mm),
            moment_factors_per_mm: None,
            under_seal_option: last!(under_seal_option),
            temperature_option: last!(temperature_option),
            bolt_joint: last!(bolt_joint),
            friction_coefficient: last!(friction_coefficient),
            block_friction_n: last!(block_friction_n),
            seal_drag_n: last!(seal_drag_n),
            accuracy_classes: last!(accuracy_classes).unwrap_or_default(),
            preload_by_accuracy: last!(preload_by_accuracy).unwrap_or_default(),
            parallelism_by_accuracy_um: last!(parallelism_by_accuracy_um).unwrap_or_default(),
            parallelism_um: last!(parallelism_um),
            height_offset_across: last!(height_offset_across),
            height_offset_along: last!(height_offset_along),
            lubrication: sentences.into_iter().flatten().reduce(|all, next| all + " " + &next),
            relubrication: last!(relubrication),
            bellows: last!(bellows),
            grammar: last!(grammar).or(self.grammar),
            block_count_first: last!(block_count_first).unwrap_or_default(),
        }
    }

    /// Adds the figures that are printed model by model. A preload force becomes its share of `c_n`.
    pub fn add_printed_figures(&self, rules: &mut Arc<Rules>, subject: Subject<'_>, c_n: f64) {
        let lists = |models: &[String]| models.iter().any(|name| name == subject.name);
        if subject.family == Family::Bushing
            && let Some(factors) = self.moment_factors.iter().find(|line| lists(&line.models))
        {
            Arc::make_mut(rules).moment_factors_per_mm = Some((factors.one, factors.two));
        }
        if let Some(forces) = self.preload_forces.iter().find(|line| lists(&line.models)) {
            for class in &mut Arc::make_mut(rules).preload_classes {
                if let Some(force_n) = forces.n.get(&class.symbol) {
                    (class.low, class.high, class.of) = (force_n / c_n, force_n / c_n, ShareOf::C);
                }
            }
        }
    }

    /// The classes of a series, lightest first. A line that names the series beats a general one.
    fn preload_classes(&self, series: &str) -> Vec<PreloadClass> {
        let named = |line: &PreloadLine| line.series.iter().any(|name| name == series);
        let is_listed = self.preload.iter().any(named);
        let mut classes: Vec<PreloadClass> = Vec::new();
        for line in &self.preload {
            if classes.iter().any(|class| class.symbol == line.class) {
                continue;
            }
            let same = || self.preload.iter().filter(|other| other.class == line.class);
            let closest =
                same().find(|l| named(l)).or_else(|| same().find(|l| l.series.is_empty()));
            match closest {
                Some(line) => classes.push(line.class()),
                None if is_listed => {}
                None => classes.extend(self.estimate(&line.class)),
            }
        }
        classes.sort_by_key(|class| class.level);
        classes
    }

    /// For a series that has no line: the firmest class of this symbol, as an estimate.
    pub fn estimate(&self, symbol: &str) -> Option<PreloadClass> {
        let same = self.preload.iter().filter(|line| line.class.eq_ignore_ascii_case(symbol));
        let firmest = same.max_by(|a, b| a.high.total_cmp(&b.high))?;
        Some(PreloadClass { estimate: firmest.high > 0.0, ..firmest.class() })
    }

    /// The entries of an unrated series, or else the one for all of the maker's guides.
    pub fn unrated_for(&self, series: &str) -> Vec<&Unrated> {
        let of = |series| self.unrated.iter().filter(|u| u.series == series).collect::<Vec<_>>();
        Some(of(series)).filter(|lines| !lines.is_empty()).unwrap_or_else(|| of(""))
    }

    /// Every series that the file names.
    #[cfg(test)]
    pub fn series_named(&self) -> impl Iterator<Item = &String> {
        let layers = self.rules.iter().flat_map(|layer| layer.series.iter().flatten());
        layers
            .chain(self.preload.iter().flat_map(|l| &l.series))
            .chain(self.groups.values().chain(self.rail_names.values()).flatten())
    }
}

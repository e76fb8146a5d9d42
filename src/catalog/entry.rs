//! One row of a catalog file, in which any cell may be empty, and its way to a [`Model`] and back.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::cell_text::{Text, key};
use super::maker::{Maker, Subject};
use super::{Factors, Model, PreloadClass, Rules, Style, makers, rexroth};
use crate::model::kinds::{Element, Family, Rule};

#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub maker: Option<String>,
    pub series: Option<String>,
    pub model: Option<String>,
    pub family: Option<Family>,
    pub element: Option<Element>,
    pub size: Option<String>,
    pub basis_km: Option<f64>,
    pub c_n: Option<f64>,
    pub c0_n: Option<f64>,
    pub t0_nm: Option<f64>,
    pub tx_nm: Option<f64>,
    pub ty_nm: Option<f64>,
    pub t_dyn_nm: Option<f64>,
    pub tl_dyn_nm: Option<f64>,
    pub rule: Option<Rule>,
    pub k_lift: Option<f64>,
    pub k_side: Option<f64>,
    pub k0_lift: Option<f64>,
    pub k0_side: Option<f64>,
    pub preload_classes: Option<String>,
    pub style: Option<Style>,
    pub height_mm: Option<f64>,
    pub width_mm: Option<f64>,
    pub length_mm: Option<f64>,
    pub holes_across_mm: Option<f64>,
    pub holes_along_mm: Option<f64>,
    pub rail_width_mm: Option<f64>,
    pub rail_pitch_mm: Option<f64>,
    pub block_kg: Option<f64>,
    pub rail_kg_per_m: Option<f64>,
    pub bore_mm: Option<f64>,
    pub max_stroke_mm: Option<f64>,
    pub allowable_load_n: Option<f64>,
    pub edition: Option<String>,
    pub page: Option<String>,
    pub price: Option<f64>,
    pub rail_price_per_m: Option<f64>,
    pub currency: Option<String>,
    /// What `price` is for. Only a price list has it.
    pub unit: Option<String>,
}

/// What a model cannot do without.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Essential {
    C,
    C0,
    Element,
    Basis,
}

/// Why an entry is not a model.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Flaw {
    Missing(Vec<Essential>),
    /// No maker has a preload class of this symbol, so its force is unknown.
    UnknownClass(String),
    /// An unrated series is not made in this size, or its factors need the size.
    UnknownSize {
        series: String,
        sizes: Vec<String>,
    },
}

/// Rules already settled, so that the models of a series and size hold one copy.
#[derive(Default)]
pub(super) struct SharedRules(FxHashMap<(String, Family, Vec<usize>), Arc<Rules>>);

impl SharedRules {
    fn get(&mut self, maker: &Maker, subject: Subject<'_>) -> Arc<Rules> {
        let series = [&maker.name, subject.series].join(" ");
        let rules = self.0.entry((series, subject.family, maker.layers_for(subject)));
        Arc::clone(rules.or_insert_with(|| Arc::new(maker.rules_for(subject))))
    }
}

/// Builds the struct from the fields that an entry and a model have alike, and those given.
macro_rules! with_common_fields {
    ($to:ident from $from:ident { $($given:tt)* }) => {
        with_common_fields!($to, $from, { $($given)* },
            basis_km t0_nm tx_nm ty_nm t_dyn_nm tl_dyn_nm style height_mm width_mm length_mm
            holes_across_mm holes_along_mm rail_width_mm rail_pitch_mm block_kg rail_kg_per_m
            bore_mm max_stroke_mm allowable_load_n price rail_price_per_m)
    };
    ($to:ident, $from:ident, { $($given:tt)* }, $($field:ident)*) => {
        $to { $($field: $from.$field,)* $($given)* }
    };
}

impl Entry {
    pub fn of(model: &Model) -> Self {
        let text = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        let classes: Vec<&str> = model.preloads.iter().map(|class| class.symbol.as_str()).collect();
        with_common_fields!(Self from model {
            maker: text(&model.maker),
            series: text(&model.series),
            model: text(&model.name),
            family: Some(model.family),
            element: Some(model.element),
            size: model.size.clone(),
            c_n: Some(model.c_n),
            c0_n: Some(model.c0_n),
            rule: Some(model.rule),
            k_lift: Some(model.factors.k_lift),
            k_side: Some(model.factors.k_side),
            k0_lift: Some(model.factors.k0_lift),
            k0_side: Some(model.factors.k0_side),
            preload_classes: text(&classes.join(" ")),
            edition: text(&model.edition),
            page: text(&model.page),
            currency: model.currency.clone(),
            unit: None,
        })
    }

    /// Fills the empty cells that follow from an unrated series, or from the maker (Rexroth).
    pub fn imply_from_series(&mut self) -> Result<(), Flaw> {
        let maker = makers::maker(self.maker.as_deref().unwrap_or_default());
        // Else a roller block would get the rule and the limits of the miniature ball rails.
        if maker.name == rexroth::MAKER && self.series.is_none() {
            let is_roller =
                || rexroth::says_rollers(&Text::new(self.model.as_deref().unwrap_or_default()));
            if self.element.map_or_else(is_roller, |element| element == Element::Roller) {
                self.series = Some(rexroth::ROLLER_SERIES.to_owned());
                (self.element, self.rule) = (Some(Element::Roller), self.rule.or(Some(Rule::Sum)));
            }
        }
        let lines = maker.unrated_for(self.series.as_deref().unwrap_or_default());
        let Some(&first) = lines.first() else { return Ok(()) };
        let sizes =
            || lines.iter().flat_map(|&line| line.sizes.iter().map(move |size| (line, size)));
        let unknown_size = || Flaw::UnknownSize {
            series: first.series.clone(),
            sizes: sizes().map(|(_, size)| size.clone()).collect(),
        };
        let line = match &self.size {
            Some(typed) if !first.sizes.is_empty() => {
                // Rexroth writes its wide sizes `12 B`, and `9` will do where there is one size 9.
                let typed = key(typed);
                let typed = typed.trim_end_matches('B');
                let mut fits = sizes().filter(|(_, size)| {
                    key(size) == typed || size.split('/').next() == Some(typed)
                });
                let (Some((line, size)), None) = (fits.next(), fits.next()) else {
                    return Err(unknown_size());
                };
                self.size = Some(size.clone());
                line
            }
            None if lines.len() > 1 => return Err(unknown_size()),
            _ => first,
        };
        self.element = self.element.or(Some(line.element));
        self.basis_km = self.basis_km.or(Some(line.basis_km));
        if self.family.is_none_or(|family| family == Family::Rail) {
            self.rule = self.rule.or(Some(line.rule));
        }
        self.style = self.style.or(line.style);
        self.k_lift = self.k_lift.or(line.k_lift);
        self.k_side = self.k_side.or(line.k_side);
        self.k0_lift = self.k0_lift.or(line.k0_lift);
        self.k0_side = self.k0_side.or(line.k0_side);
        Ok(())
    }

    pub fn missing(&self) -> Vec<Essential> {
        let needs_basis = self.family != Some(Family::RotaryBushing);
        [
            (Essential::C, self.c_n.is_none()),
            (Essential::C0, self.c0_n.is_none()),
            (Essential::Element, self.element.is_none()),
            (Essential::Basis, needs_basis && self.basis_km.is_none()),
        ]
        .into_iter()
        .filter_map(|(essential, missing)| missing.then_some(essential))
        .collect()
    }

    pub fn into_model(mut self, shared: &mut SharedRules) -> Result<Model, Flaw> {
        let family = self.family.unwrap_or(Family::Rail);
        if family == Family::RotaryBushing {
            self.basis_km = None;
        }
        let missing = self.missing();
        let (Some(c_n), Some(c0_n), Some(element), true) =
            (self.c_n, self.c0_n, self.element, missing.is_empty())
        else {
            return Err(Flaw::Missing(missing));
        };
        let maker = self.maker.unwrap_or_default();
        let series = self.series.unwrap_or_default();
        let name = self.model.unwrap_or_default();
        let size = self.size;
        let subject =
            Subject { series: &series, name: &name, family, element, size: size.as_deref() };
        let mut rules = shared.get(makers::maker(&maker), subject);
        makers::maker(&maker).add_printed_figures(&mut rules, subject, c_n);
        let preloads = offered(self.preload_classes.as_deref().unwrap_or_default(), &rules)?;
        let rule = self.rule.unwrap_or(match family {
            Family::Bushing | Family::RotaryBushing => Rule::Radial,
            Family::FlatCage => Rule::Flat,
            _ => Rule::Sum,
        });
        let factors = Factors {
            k_lift: self.k_lift.unwrap_or(1.0),
            k_side: self.k_side.unwrap_or(1.0),
            k0_lift: self.k0_lift.unwrap_or(1.0),
            k0_side: self.k0_side.unwrap_or(1.0),
        };
        let (edition, page) = (self.edition.unwrap_or_default(), self.page.unwrap_or_default());
        Ok(with_common_fields!(Model from self {
            maker, series, name, family, element, size, c_n, c0_n, rule, factors, preloads,
            stated_edition_len: edition.len(), edition, page, rules, currency: self.currency,
        }))
    }
}

/// The classes that a `preload_classes` cell lists, lightest first. A symbol that the series lacks
/// takes its force from another series or maker, as an estimate.
fn offered(symbols: &str, rules: &Rules) -> Result<Vec<PreloadClass>, Flaw> {
    let mut classes: Vec<PreloadClass> = Vec::new();
    let symbols = symbols.split(|c: char| c.is_whitespace() || ",;/".contains(c));
    for symbol in symbols.filter(|symbol| !symbol.is_empty()) {
        let of_series =
            rules.preload_classes.iter().find(|c| c.symbol.eq_ignore_ascii_case(symbol));
        let class = of_series
            .cloned()
            .or_else(|| makers::MAKERS.iter().find_map(|maker| maker.estimate(symbol)))
            .ok_or_else(|| Flaw::UnknownClass(symbol.to_owned()))?;
        if !classes.contains(&class) {
            classes.push(class);
        }
    }
    classes.sort_by_key(|class| class.level);
    Ok(classes)
}

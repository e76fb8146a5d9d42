//! One guide model with its published figures.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::rules::{PreloadClass, Rules};
use crate::model::kinds::{Element, Family, Rule};

/// The shape of a rail's block.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Style {
    Square,
    Flange,
    Side,
}

/// Factors on a lifting and on a sideways load: `k` for life, `k0` for f_s.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Factors {
    pub k_lift: f64,
    pub k_side: f64,
    pub k0_lift: f64,
    pub k0_side: f64,
}

/// Whether a maker may state C for this distance: 50 or 100 km, or up to ten whole million inches.
pub(super) fn is_basis(km: f64) -> bool {
    let million_inches = km / 25.4;
    let is_whole = (million_inches - million_inches.round()).abs() < 1e-9;
    km == 50.0 || km == 100.0 || (is_whole && (0.5..10.5).contains(&million_inches))
}

/// One model. `None` means "not published".
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Model {
    /// Empty when unknown, as are `series`, `edition` and `page`.
    pub maker: String,
    pub series: String,
    pub name: String,
    pub family: Family,
    pub element: Element,
    pub size: Option<String>,
    /// `None` only for rotary bushings, which are rated for a million revolutions.
    pub basis_km: Option<f64>,
    pub c_n: f64,
    pub c0_n: f64,
    pub t0_nm: Option<f64>,
    pub tx_nm: Option<f64>,
    pub ty_nm: Option<f64>,
    pub t_dyn_nm: Option<f64>,
    pub tl_dyn_nm: Option<f64>,
    pub rule: Rule,
    pub factors: Factors,
    /// The classes that it is offered in, lightest first.
    pub preloads: Vec<PreloadClass>,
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
    /// Where the ratings come from, with any user's file or row that changed them.
    pub edition: String,
    /// How much of `edition` a catalog row stated.
    pub stated_edition_len: usize,
    pub page: String,
    /// Per block. Only a user's catalog has prices.
    pub price: Option<f64>,
    pub rail_price_per_m: Option<f64>,
    pub currency: Option<String>,
    /// What its maker says beyond the ratings, settled for this series and size.
    pub rules: Arc<Rules>,
}

impl Model {
    /// The edition without the name of a user's file.
    pub(super) fn stated_edition(&self) -> &str {
        &self.edition[..self.stated_edition_len]
    }
}

//! A digest of all that the catalog gives to a report. Two runs on one input that agree in it
//! would write the same results, whatever else differs between their catalogs.

use xxhash_rust::xxh3::xxh3_64;

use crate::catalog::Model;
use crate::sizing::{Outcome, Remedy};

/// It is the same at any `Depth`, since an equivalent's figures follow from its model.
pub(crate) fn of_outcome(outcome: &Outcome) -> u64 {
    let mut bytes = Vec::with_capacity(2048);
    bytes.push(outcome.verdict as u8);
    let figures = [outcome.life_km(), outcome.fs(), outcome.deflection_um()];
    bytes.extend(figures.into_iter().flat_map(|it| it.unwrap_or(0.0).to_le_bytes()));
    outcome.remarks.iter().for_each(|remark| bytes.extend(remark.text.as_bytes()));
    bytes.extend(Remedy::sentences(&outcome.remedies).as_bytes());
    let recommended = outcome.recommended.iter().map(|it| &it.guide);
    let others = recommended.chain(&outcome.equivalents).map(|guide| guide.model);
    let models = outcome.sizing.iter().map(|sizing| &*sizing.model).chain(others);
    bytes.extend(models.flat_map(|model| of_model(model).to_le_bytes()));
    xxh3_64(&bytes)
}

/// The struct is taken apart in full, so that a new figure cannot be forgotten here.
#[rustfmt::skip]
fn of_model(model: &Model) -> u64 {
    let Model {
        maker, series, name, family, element, size, basis_km, c_n, c0_n, t0_nm, tx_nm, ty_nm,
        t_dyn_nm, tl_dyn_nm, rule, factors, preloads, style, height_mm, width_mm, length_mm,
        holes_across_mm, holes_along_mm, rail_width_mm, rail_pitch_mm, block_kg, rail_kg_per_m,
        bore_mm, max_stroke_mm, allowable_load_n, edition, stated_edition_len: _, page, price,
        rail_price_per_m, currency, rules: _,
    } = model;
    let optional = [
        basis_km, t0_nm, tx_nm, ty_nm, t_dyn_nm, tl_dyn_nm, height_mm, width_mm, length_mm,
        holes_across_mm, holes_along_mm, rail_width_mm, rail_pitch_mm, block_kg, rail_kg_per_m,
        bore_mm, max_stroke_mm, allowable_load_n, price, rail_price_per_m,
    ].map(|figure| figure.unwrap_or(-1.0).to_le_bytes());
    let given = [*c_n, *c0_n, factors.k_lift, factors.k_side, factors.k0_lift, factors.k0_side]
        .map(f64::to_le_bytes);
    let kinds = [*family as u8, *element as u8, *rule as u8, style.map_or(u8::MAX, |it| it as u8)];
    let texts = [maker, series, name, edition, page].into_iter().chain(size).chain(currency)
        .chain(preloads.iter().map(|class| &class.symbol));
    let parts = [optional.as_flattened(), given.as_flattened(), &kinds].into_iter();
    parts.chain(texts.map(String::as_bytes)).fold(0, |sum, part| sum.rotate_left(5) ^ xxh3_64(part))
}

//! The order codes of a line's drop-in equivalents.

use super::articles::designation;
use super::specification::{LengthSource, rounded_up};
use super::{Equivalent, OrderLine};
use crate::catalog::{Model, OrderCode, accuracy_rank, write_order_code};
use crate::model::kinds::Element;
use crate::text::figures::exact;

pub(super) struct EquivalentCode<'c> {
    pub model: &'c Model,
    pub fields: OrderCode,
    pub code: String,
    /// The pitch of its rail's holes, where that differs.
    other_pitch_mm: Option<f64>,
}

impl<'c> OrderLine<'c> {
    /// Those that it shares with the `others`, in its own classes. A model that does not come in
    /// its accuracy or better is left out.
    pub(super) fn equivalent_codes(&self, others: &[&Self]) -> Vec<EquivalentCode<'c>> {
        // Each workbook may have a catalog of its own, so models are compared by name.
        let is_shared = |&&(model, class): &&Equivalent| {
            let is_it = |(it, its): &Equivalent| {
                (&it.name, &it.maker, *its) == (&model.name, &model.maker, class)
            };
            others.iter().all(|other| other.equivalents.iter().any(is_it))
        };
        let wanted = self.orderable();
        let rank = wanted.accuracy.as_deref().and_then(accuracy_rank);
        let codes = self.equivalents.iter().filter(is_shared).filter_map(|&(model, class)| {
            let mut classes = model.rules.accuracy_classes.iter();
            let accuracy = match rank {
                Some(_) => Some(classes.find(|class| accuracy_rank(class) >= rank)?.clone()),
                None => None,
            };
            // A length that we worked out grows with the block.
            let is_typed = self.specification.length == LengthSource::Typed;
            let longer_mm = self.longer_mm(model).unwrap_or(0.0).max(0.0);
            let fields = OrderCode {
                preload: wanted.preload.as_ref().and(class).map(|class| class.symbol.clone()),
                accuracy,
                rail_mm: wanted
                    .rail_mm
                    .map(|mm| if is_typed { mm } else { rounded_up(mm + longer_mm) }),
                blocks: wanted.blocks,
                rails: wanted.rails,
                ..OrderCode::default()
            };
            let rail_mm = fields.rail_mm.filter(|_| fields.rail_mm != wanted.rail_mm);
            let code = write_order_code(model, &fields).unwrap_or_else(|| {
                designation(model, &OrderCode { rail_mm, blocks: None, ..fields.clone() })
            });
            let other_pitch_mm = model
                .rail_pitch_mm
                .filter(|&mm| self.model.rail_pitch_mm.is_some_and(|ours| ours != mm));
            Some(EquivalentCode { model, fields, code, other_pitch_mm })
        });
        codes.collect()
    }

    fn longer_mm(&self, other: &Model) -> Option<f64> {
        Some(other.length_mm? - self.model.length_mm?)
    }

    /// Balls are no substitute for rollers, which are bought for stiffness.
    pub(super) fn is_as_stiff(&self, other: &Model) -> bool {
        self.model.element == Element::Ball || other.element == self.model.element
    }

    /// A line for each maker, with its most alike.
    pub(super) fn nearest_equivalents(&self, others: &[&Self]) -> String {
        let (element, mut nearest) = (self.model.element, self.equivalent_codes(others));
        nearest.retain(|it| self.is_as_stiff(it.model));
        nearest.sort_by_key(|it| {
            let gap_mm = self.longer_mm(it.model).map_or(u32::MAX, |mm| mm.abs() as u32);
            let unlike = [
                it.model.element != element,
                it.other_pitch_mm.is_some(),
                !it.model.rules.commonly_stocked,
            ];
            (&it.model.maker, unlike, gap_mm)
        });
        nearest.dedup_by_key(|it| &it.model.maker);
        let lines = nearest.iter().map(|EquivalentCode { model, code, other_pitch_mm, .. }| {
            let pitch =
                other_pitch_mm.map(|mm| format!(" (rail hole pitch differs: {} mm)", exact(mm)));
            format!("{} {code}{}", model.maker, pitch.unwrap_or_default())
        });
        lines.collect::<Vec<_>>().join("\n")
    }
}

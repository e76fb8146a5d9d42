//! The order codes of a line's drop-in equivalents.

use super::OrderLine;
use super::articles::designation;
use super::specification::{LengthSource, rounded_up};
use crate::catalog::{Model, OrderCode, accuracy_rank, write_order_code};
use crate::model::kinds::Element;
use crate::text::figures::exact;

pub(super) struct EquivalentCode<'c> {
    model: &'c Model,
    code: String,
    /// The pitch of its rail's holes, where that differs.
    other_pitch_mm: Option<f64>,
}

impl<'c> OrderLine<'c> {
    /// In the line's classes. A model that does not come in its accuracy or better is left out.
    pub(super) fn equivalent_codes(&self) -> Vec<EquivalentCode<'c>> {
        let wanted = self.orderable();
        let rank = wanted.accuracy.as_deref().and_then(accuracy_rank);
        let codes = self.equivalents.iter().filter_map(|&(model, class)| {
            let mut classes = model.rules.accuracy_classes.iter();
            let accuracy = match rank {
                Some(_) => Some(classes.find(|class| accuracy_rank(class) >= rank)?.clone()),
                None => None,
            };
            // A length that we worked out grows with the block.
            let is_typed = self.specification.length == LengthSource::Typed;
            let longer_mm = self.longer_mm(model).unwrap_or(0.0).max(0.0);
            let code = OrderCode {
                preload: wanted.preload.as_ref().and(class).map(|class| class.symbol.clone()),
                accuracy,
                rail_mm: wanted
                    .rail_mm
                    .map(|mm| if is_typed { mm } else { rounded_up(mm + longer_mm) }),
                blocks: wanted.blocks,
                rails: wanted.rails,
                ..OrderCode::default()
            };
            let rail_mm = code.rail_mm.filter(|_| code.rail_mm != wanted.rail_mm);
            let code = write_order_code(model, &code).unwrap_or_else(|| {
                designation(model, &OrderCode { rail_mm, blocks: None, ..code })
            });
            let other_pitch_mm = model
                .rail_pitch_mm
                .filter(|&mm| self.model.rail_pitch_mm.is_some_and(|ours| ours != mm));
            Some(EquivalentCode { model, code, other_pitch_mm })
        });
        codes.collect()
    }

    fn longer_mm(&self, other: &Model) -> Option<f64> {
        Some(other.length_mm? - self.model.length_mm?)
    }

    /// Each maker's most alike. Balls are no substitute for rollers, which are bought for stiffness.
    pub(super) fn nearest_of_each_maker<'a>(
        &self,
        all: &'a [EquivalentCode<'c>],
    ) -> Vec<&'a EquivalentCode<'c>> {
        let element = self.model.element;
        let mut nearest: Vec<_> = all
            .iter()
            .filter(|it| element == Element::Ball || it.model.element == element)
            .collect();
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
        nearest
    }
}

/// A line for each maker, and one more where the rail's holes lie differently.
pub(super) fn listed<'a>(equivalents: impl IntoIterator<Item = &'a EquivalentCode<'a>>) -> String {
    let mut groups: Vec<(&str, Option<f64>, Vec<&str>)> = Vec::new();
    for EquivalentCode { model, code, other_pitch_mm } in equivalents {
        match groups.iter_mut().find(|group| (group.0, group.1) == (&model.maker, *other_pitch_mm))
        {
            Some((.., codes)) => codes.push(code),
            None => groups.push((&model.maker, *other_pitch_mm, vec![code])),
        }
    }
    let lines = groups.into_iter().map(|(maker, pitch_mm, codes)| {
        let pitch = pitch_mm.map(|mm| format!(" (rail hole pitch differs: {} mm)", exact(mm)));
        format!("{maker} {}{}", codes.join("; "), pitch.unwrap_or_default())
    });
    lines.collect::<Vec<_>>().join("\n")
}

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
}

impl<'c> OrderLine<'c> {
    /// Those that it shares with the `others`, and that come in its accuracy or better.
    fn shared_equivalents(&self, others: &[&Self], wanted: &OrderCode) -> Vec<Equivalent<'c>> {
        // Each workbook may have a catalog of its own, so models are compared by name.
        let is_shared = |&(model, class): &Equivalent| {
            let is_it = |(it, its): &Equivalent| {
                (&it.name, &it.maker, *its) == (&model.name, &model.maker, class)
            };
            others
                .iter()
                .all(|other| std::ptr::eq(*other, self) || other.equivalents.iter().any(is_it))
        };
        let is_offered = |it: &Equivalent| {
            wanted.accuracy.as_deref().and_then(accuracy_rank).is_none()
                || accuracy_in(it.0, wanted).is_some()
        };
        self.equivalents.iter().copied().filter(is_offered).filter(is_shared).collect()
    }

    /// In the classes of the `wanted` code.
    fn code_of(&self, (model, class): Equivalent<'c>, wanted: &OrderCode) -> EquivalentCode<'c> {
        // A length that we worked out grows with the block.
        let is_typed = self.specification.length == LengthSource::Typed;
        let longer_mm = self.longer_mm(model).unwrap_or(0.0).max(0.0);
        let fields = OrderCode {
            preload: wanted.preload.as_ref().and(class).map(|class| class.symbol.clone()),
            accuracy: accuracy_in(model, wanted).cloned(),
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
        EquivalentCode { model, fields, code }
    }

    pub(super) fn equivalent_codes(&self, others: &[&Self]) -> Vec<EquivalentCode<'c>> {
        let wanted = &self.orderable();
        self.shared_equivalents(others, wanted)
            .into_iter()
            .map(|it| self.code_of(it, wanted))
            .collect()
    }

    fn longer_mm(&self, other: &Model) -> Option<f64> {
        Some(other.length_mm? - self.model.length_mm?)
    }

    /// The pitch of its rail's holes, where that differs.
    fn other_pitch_mm(&self, other: &Model) -> Option<f64> {
        other.rail_pitch_mm.filter(|&mm| self.model.rail_pitch_mm.is_some_and(|ours| ours != mm))
    }

    /// Balls are no substitute for rollers, which are bought for stiffness.
    pub(super) fn is_as_stiff(&self, other: &Model) -> bool {
        self.model.element == Element::Ball || other.element == self.model.element
    }

    /// A line for each maker, with its most alike.
    pub(super) fn nearest_equivalents(&self, others: &[&Self]) -> String {
        let wanted = &self.orderable();
        let mut nearest = self.shared_equivalents(others, wanted);
        nearest.retain(|it| self.is_as_stiff(it.0));
        nearest.sort_by_key(|&(model, _)| {
            let gap_mm = self.longer_mm(model).map_or(u32::MAX, |mm| mm.abs() as u32);
            let unlike = [
                model.element != self.model.element,
                self.other_pitch_mm(model).is_some(),
                !model.rules.commonly_stocked,
            ];
            (&model.maker, unlike, gap_mm)
        });
        nearest.dedup_by_key(|it| &it.0.maker);
        let lines = nearest.into_iter().map(|it| {
            let pitch = self
                .other_pitch_mm(it.0)
                .map(|mm| format!(" (rail hole pitch differs: {} mm)", exact(mm)));
            format!("{} {}{}", it.0.maker, self.code_of(it, wanted).code, pitch.unwrap_or_default())
        });
        lines.collect::<Vec<_>>().join("\n")
    }
}

/// The model's lowest class that is no worse than the wanted one.
fn accuracy_in<'m>(model: &'m Model, wanted: &OrderCode) -> Option<&'m String> {
    let least = accuracy_rank(wanted.accuracy.as_ref()?)?;
    model.rules.accuracy_classes.iter().find(|class| accuracy_rank(class) >= Some(least))
}

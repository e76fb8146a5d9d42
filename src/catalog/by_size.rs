//! The models of a family or a series from the smallest up, for choosing among them.

use rustc_hash::FxHashMap;

use super::{Catalog, Model};
use crate::model::kinds::Family;

#[derive(Debug, Default)]
pub(super) struct SizeOrder {
    families: FxHashMap<Family, Vec<usize>>,
    /// By the series' name alone, which two makers may share.
    series: FxHashMap<String, Vec<usize>>,
}

impl SizeOrder {
    fn of(catalog: &Catalog) -> Self {
        let size = |model: &Model| {
            let width_mm =
                if model.family == Family::Rail { model.rail_width_mm } else { model.width_mm };
            [width_mm, model.length_mm, model.height_mm].map(|mm| mm.unwrap_or(f64::INFINITY))
        };
        let mut models: Vec<_> = catalog.models().iter().enumerate().collect();
        models.sort_by(|(_, a), (_, b)| {
            (size(a), &a.name).partial_cmp(&(size(b), &b.name)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let mut orders = Self::default();
        for (id, model) in models {
            orders.families.entry(model.family).or_default().push(id);
            orders.series.entry(model.series.clone()).or_default().push(id);
        }
        orders
    }
}

impl Catalog {
    /// Rails by rail width, block length, height and name; the others by their own width first.
    pub(crate) fn family_smallest_first(
        &self,
        family: Family,
    ) -> impl DoubleEndedIterator<Item = &Model> + Clone {
        self.listed(self.orders().families.get(&family))
    }

    /// The same for the series that `of` belongs to.
    pub(crate) fn series_smallest_first<'c>(
        &'c self,
        of: &Model,
    ) -> impl Iterator<Item = &'c Model> + Clone {
        let ids = self.orders().series.get(&of.series).filter(|_| !of.series.is_empty());
        self.listed(ids).filter(|model| model.family == of.family && model.maker == of.maker)
    }

    fn listed<'c>(
        &'c self,
        ids: Option<&'c Vec<usize>>,
    ) -> impl DoubleEndedIterator<Item = &'c Model> + Clone {
        ids.map_or(&[][..], Vec::as_slice).iter().map(|&id| self.model(id))
    }

    fn orders(&self) -> &SizeOrder {
        self.0.orders.get_or_init(|| SizeOrder::of(self))
    }
}

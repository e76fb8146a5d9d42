//! The models of a family or a series from the smallest up, for choosing among them.

use rustc_hash::FxHashMap;

use super::{Catalog, Model};
use crate::model::kinds::Family;

#[derive(Debug, Default)]
pub(super) struct Orders {
    families: FxHashMap<Family, Vec<usize>>,
    /// By the series' name alone, which two makers may share.
    series: FxHashMap<String, Vec<usize>>,
}

impl Orders {
    fn of(catalog: &Catalog) -> Self {
        let models = catalog.models();
        let mut others: Vec<_> =
            models.iter().enumerate().filter(|(_, model)| model.family != Family::Rail).collect();
        let size = |model: &Model| [model.width_mm, model.length_mm, model.height_mm];
        others.sort_by(|(_, a), (_, b)| {
            let sizes = size(a).into_iter().zip(size(b));
            let mm = |figure: Option<f64>| figure.unwrap_or(f64::INFINITY);
            let mut orders = sizes.map(|(a, b)| mm(a).total_cmp(&mm(b)));
            orders.find(|order| order.is_ne()).unwrap_or_else(|| a.name.cmp(&b.name))
        });
        let rails = catalog.rails_best_first().iter().filter_map(|&id| Some((id, models.get(id)?)));
        let mut orders = Self::default();
        for (id, model) in rails.chain(others) {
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
        ids.map_or(&[][..], Vec::as_slice).iter().filter_map(|&id| self.model(id))
    }

    fn orders(&self) -> &Orders {
        self.0.orders.get_or_init(|| Orders::of(self))
    }
}

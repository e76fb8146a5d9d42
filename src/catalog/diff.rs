//! What differs between two catalogs.

use rustc_hash::FxHashMap;

use super::{Catalog, Model, RECORD_SPEC, cells};
use crate::spreadsheet::records::RecordValue;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Difference<'a> {
    Added(&'a Model),
    Removed(&'a Model),
    Changed(&'a Model, Vec<CellChange>),
}

/// One cell of a model that both catalogs have.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct CellChange {
    pub column: &'static str,
    pub old: Option<RecordValue>,
    pub new: Option<RecordValue>,
}

impl CellChange {
    pub fn percent(&self) -> Option<f64> {
        match (&self.old, &self.new) {
            (&Some(RecordValue::Number(old)), &Some(RecordValue::Number(new))) if old != 0.0 => {
                Some((new - old) / old * 100.0)
            }
            _ => None,
        }
    }
}

/// In the new catalog's order, and then the models that it lacks.
pub(crate) fn diff<'a>(old: &'a Catalog, new: &'a Catalog) -> Vec<Difference<'a>> {
    let id = |model: &'a Model| (&model.maker, &model.name);
    let mut unmatched: FxHashMap<_, &Model> = old.models().iter().map(|m| (id(m), m)).collect();
    let mut differences = Vec::new();
    for model in new.models() {
        differences.extend(match unmatched.remove(&id(model)) {
            Some(before) => Some(changes(before, model))
                .filter(|changes| !changes.is_empty())
                .map(|changes| Difference::Changed(model, changes)),
            None => Some(Difference::Added(model)),
        });
    }
    let removed = old.models().iter().filter(|model| unmatched.contains_key(&id(model)));
    differences.extend(removed.map(Difference::Removed));
    differences
}

fn changes(old: &Model, new: &Model) -> Vec<CellChange> {
    let pairs = RECORD_SPEC.columns.iter().zip(cells(old).into_iter().zip(cells(new)));
    let mut changes: Vec<CellChange> = pairs
        .filter(|(_, (old, new))| old != new)
        .map(|(column, (old, new))| CellChange { column: column.name, old, new })
        .collect();
    // Editions that differ only in the user's file name are no difference.
    if old.stated_edition() == new.stated_edition() {
        changes.retain(|change| change.column != "edition");
    }
    changes
}

mod check;
mod data;
mod overlay;
mod part_numbers;
mod supplementary;
mod typed;
mod words;

use std::sync::LazyLock;

use super::part_number::NamedModel;
use super::{Catalog, Guide, Model};
use crate::model::axis::TypedRatings;
use crate::model::remark::Remark;

static CATALOG: LazyLock<Catalog> = LazyLock::new(Catalog::builtin);

fn resolve<'a>(
    catalog: &'a Catalog,
    cell: &str,
    maker: Option<&str>,
    typed: &TypedRatings,
) -> Result<NamedModel<'a>, Remark> {
    catalog.resolve(cell, maker, typed).map(|guide| match guide {
        Guide::Model(named) => named,
        Guide::Choose(scope) => panic!("{cell:?} was read as {scope:?}"),
    })
}

fn named(cell: &str) -> NamedModel<'static> {
    resolve(&CATALOG, cell, None, &TypedRatings::default())
        .unwrap_or_else(|remark| panic!("{cell:?}: {remark}"))
}

fn refusal(cell: &str) -> Remark {
    match CATALOG.resolve(cell, None, &TypedRatings::default()) {
        Err(remark) => remark,
        Ok(Guide::Model(named)) => panic!("{cell:?} was read as {}", named.model.name),
        Ok(Guide::Choose(scope)) => panic!("{cell:?} was read as {scope:?}"),
    }
}

fn model(name: &str) -> &'static Model {
    CATALOG.models().iter().find(|model| model.name == name).unwrap()
}

fn codes(named: &NamedModel<'_>) -> Vec<&'static str> {
    named.remarks.iter().map(|remark| remark.code).collect()
}

/// Runs `with` on a file `ours.csv` that holds `rows`.
fn with_file<T>(rows: &str, with: impl FnOnce(&std::path::Path) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ours.csv");
    std::fs::write(&path, rows).unwrap();
    with(&path)
}

fn overlaid(rows: &str) -> Catalog {
    let mut catalog = Catalog::builtin();
    catalog.overlay_bytes("ours.csv", rows.into()).unwrap();
    catalog
}

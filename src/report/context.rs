//! What the sheets say of a run, beside its findings.

use super::sheets::results::AxisApart;
use crate::catalog::Catalog;
use crate::history::snapshot::Head;
use crate::input::{OWN_SUFFIX, Workbook};
use crate::sizing::Requirements;

pub(crate) const PROGRAM: &str = concat!("railsize ", env!("CARGO_PKG_VERSION"));

pub(crate) struct Context<'a> {
    pub file_name: &'a str,
    pub catalog: &'a Catalog,
    pub requirements: &'a Requirements,
    pub head: &'a Head,
    /// The options that shape a report, as they would be typed.
    pub options: &'a str,
    /// The sheet of each table, as the report names it.
    pub sheets: &'a [String],
    /// The names of all sheets that stay.
    pub taken: &'a [String],
    pub book: &'a Workbook,
    pub apart: &'a [AxisApart],
    pub warnings: &'a [String],
    /// Why the report is a copy of values, and not the user's own file.
    pub rebuilt: Option<String>,
    /// Whether the workbook is set to "precision as displayed".
    pub rounds_as_displayed: bool,
}

impl Context<'_> {
    pub(crate) fn provenance(&self) -> Vec<(&'static str, String)> {
        provenance(self.catalog, self.options)
    }

    pub(crate) fn free_name(&self, name: &str) -> String {
        free_name(name, self.taken)
    }
}

/// Our name for a sheet, unless the user has a sheet of that name.
pub(crate) fn free_name(name: &str, taken: &[String]) -> String {
    let is_free = |name: &String| !taken.iter().any(|taken| taken.eq_ignore_ascii_case(name));
    let numbered =
        (2..).map(|number| format!("{name}{} {number})", OWN_SUFFIX.trim_end_matches(')')));
    let mut names = [name.to_owned(), format!("{name}{OWN_SUFFIX}")].into_iter().chain(numbered);
    names.find(is_free).unwrap_or_default()
}

pub(crate) fn provenance(catalog: &Catalog, options: &str) -> Vec<(&'static str, String)> {
    let editions = catalog.editions().join("; ");
    vec![
        ("Catalog", format!("Fingerprint {}. {editions}", catalog.fingerprint())),
        ("Options", if options.is_empty() { "None.".into() } else { options.into() }),
        ("Program", PROGRAM.into()),
    ]
}

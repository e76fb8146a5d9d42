//! Builds the sheets that are added to the user's workbook.

use rust_xlsxwriter::Worksheet;

use super::changes::{self, Changes};
use super::record::{Head, Writer};
use super::sheet::{Result, location, workbook};
use super::tally::Findings;
use super::{blocks, calculations, purchasing, summary};
use crate::catalog::Catalog;
use crate::input::{OWN_SUFFIX, RECORD_SHEET, Reading};
use crate::sizing::Requirements;

pub(super) const PROGRAM: &str = concat!("railsize ", env!("CARGO_PKG_VERSION"));

/// What the sheets say of the run, beside its findings.
pub(crate) struct Context<'a> {
    pub file_name: &'a str,
    pub catalog: &'a Catalog,
    pub requirements: &'a Requirements,
    /// The options that shape a report, as they would be typed.
    pub options: &'a str,
    /// The sheet of each table, as the report names it.
    pub sheets: &'a [String],
    /// The names of all sheets that stay.
    pub taken: Vec<&'a str>,
    pub readings: Vec<(&'a str, &'a [Reading])>,
    pub warnings: &'a [String],
    /// Why the report is a copy of values, and not the user's own file.
    pub rebuilt: Option<String>,
}

impl Context<'_> {
    pub(super) fn provenance(&self) -> Vec<(&'static str, String)> {
        provenance(self.catalog, self.options)
    }

    /// Our name for a sheet, unless the user has a sheet of that name.
    fn free_name(&self, name: &str) -> String {
        let is_free =
            |name: &String| !self.taken.iter().any(|taken| taken.eq_ignore_ascii_case(name));
        let numbered =
            (2..).map(|number| format!("{name}{} {number})", OWN_SUFFIX.trim_end_matches(')')));
        let mut names =
            [name.to_owned(), format!("{name}{OWN_SUFFIX}")].into_iter().chain(numbered);
        names.find(is_free).unwrap_or_default()
    }
}

pub(super) fn provenance(catalog: &Catalog, options: &str) -> Vec<(&'static str, String)> {
    let editions = catalog.editions().join("; ");
    vec![
        ("Catalog", format!("Fingerprint {}. {editions}", catalog.fingerprint())),
        ("Options", if options.is_empty() { "None.".into() } else { options.into() }),
        ("Program", PROGRAM.into()),
    ]
}

pub(crate) struct Sheets {
    /// Workbooks whose sheets are to be grafted in, in this order.
    pub donors: Vec<Vec<u8>>,
    /// For each axis with a calculation: its table, its row, and where the calculation starts.
    pub links: Vec<(usize, u32, String)>,
}

pub(crate) fn sheets(
    findings: &Findings,
    changes: Option<&Changes>,
    record: Writer,
    context: &Context,
) -> Result<Sheets> {
    let name = |name| context.free_name(name);
    let calculations_name = name("Calculations");
    // The Calculations take about as long as all the others together.
    let (calculations, others) = rayon::join(
        || {
            let (sheet, starts) =
                calculations::sheet(&calculations_name, &findings.detailed, context)?;
            Result::Ok((donor([sheet.worksheet])?, starts))
        },
        || {
            let before = [
                summary::sheet(&name("Summary"), findings, context)?.worksheet,
                blocks::sheet(&name("Blocks"), &findings.detailed)?.worksheet,
            ];
            let unsized_axes = findings.counts.axes() - findings.sized;
            let mut after = vec![
                purchasing::sheet(&name("Purchasing"), &findings.purchases, unsized_axes)?
                    .worksheet,
            ];
            if let Some(changes) = changes {
                after.push(changes::sheet(&name("Changes"), changes, context.sheets)?.worksheet);
            }
            after.push(
                record.sheet(&name(RECORD_SHEET), head(context.catalog, context.requirements))?,
            );
            Result::Ok((donor(before)?, donor(after)?))
        },
    );
    let ((calculations, starts), (before, after)) = (calculations?, others?);
    let links = (findings.detailed.iter().zip(starts))
        .map(|(axis, start)| (axis.table, axis.input.row, location(&calculations_name, start)));
    Ok(Sheets { donors: vec![before, calculations, after], links: links.collect() })
}

pub(crate) fn head(catalog: &Catalog, requirements: &Requirements) -> Head {
    Head {
        program: PROGRAM.into(),
        catalog: catalog.fingerprint(),
        strict: requirements.strict,
        life_h: requirements.life_h,
        ..Head::default()
    }
}

fn donor(sheets: impl IntoIterator<Item = Worksheet>) -> Result<Vec<u8>> {
    let mut workbook = workbook()?;
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    // It is unpacked again at once.
    workbook.set_zip_compression_level(1).save_to_buffer()
}

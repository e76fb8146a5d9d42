//! Builds the sheets that are added to the user's workbook.

use rust_xlsxwriter::{Workbook, Worksheet};

use super::changes::{self, Changes};
use super::{blocks, calculations, purchasing, summary};
use crate::catalog::Catalog;
use crate::history::snapshot::{Head, Writer};
use crate::input::{OWN_SUFFIX, RECORD_SHEET, Reading};
use crate::report::sheet::{Blank, Result, Sheet, location, workbook};
use crate::report::tally::Findings;
use crate::sizing::Requirements;

pub(crate) const PROGRAM: &str = concat!("railsize ", env!("CARGO_PKG_VERSION"));

/// What the sheets say of the run, beside its findings.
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
    pub taken: Vec<&'a str>,
    pub readings: Vec<(&'a str, &'a [Reading])>,
    pub warnings: &'a [String],
    /// Why the report is a copy of values, and not the user's own file.
    pub rebuilt: Option<String>,
}

impl Context<'_> {
    pub(crate) fn provenance(&self) -> Vec<(&'static str, String)> {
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

pub(crate) fn provenance(catalog: &Catalog, options: &str) -> Vec<(&'static str, String)> {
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
    let calculations = || {
        let mut donor = workbook()?;
        let blank =
            Blank::in_workbook(&mut donor, &calculations_name, findings.detailed.len() > 60)?;
        let (sheet, starts) = calculations::sheet(blank, &findings.detailed, context)?;
        Result::Ok((saved(donor, [sheet.finish()?])?, starts))
    };
    let others = || {
        let summary = summary::sheet(&name("Summary"), findings, context)?;
        let blocks = blocks::sheet(Blank::new(&name("Blocks"))?, &findings.detailed)?;
        let mut cells = summary.filled + blocks.filled;
        let before = saved(workbook()?, [summary.finish()?, blocks.finish()?])?;

        let (mut donor, is_long) = (workbook()?, record.axes() > 1000);
        let mut blank =
            |name: &str, is_long| Blank::in_workbook(&mut donor, &context.free_name(name), is_long);
        let (purchases, unsized_axes) =
            (&findings.purchases, findings.counts.axes() - findings.sized);
        let mut after = vec![purchasing::sheet(
            blank("Purchasing", purchases.lines() > 300)?,
            purchases,
            unsized_axes,
        )?];
        if let Some(changes) = changes {
            after.push(changes::sheet(blank("Changes", is_long)?, changes, context.sheets)?);
        }
        cells += after.iter().map(|sheet| sheet.filled).sum::<usize>();
        let record =
            record.sheet(blank(RECORD_SHEET, is_long)?, Head { cells, ..context.head.clone() })?;
        let after = after.into_iter().map(Sheet::finish).collect::<Result<Vec<_>>>()?;
        Result::Ok((before, saved(donor, after.into_iter().chain([record]))?))
    };
    // The Calculations take about as long as all the others together.
    let (calculations, others) = rayon::join(calculations, others);
    let ((calculations, starts), (before, after)) = (calculations?, others?);
    let links = (findings.detailed.iter().zip(starts))
        .map(|(axis, start)| (axis.table, axis.input.row, location(&calculations_name, start)));
    Ok(Sheets { donors: vec![before, calculations, after], links: links.collect() })
}

pub(crate) fn head(catalog: &Catalog, requirements: &Requirements, catalogs: Vec<String>) -> Head {
    Head {
        catalogs,
        program: PROGRAM.into(),
        catalog: catalog.fingerprint(),
        strict: requirements.strict,
        life_h: requirements.life_h,
        ..Head::default()
    }
}

fn saved(mut workbook: Workbook, sheets: impl IntoIterator<Item = Worksheet>) -> Result<Vec<u8>> {
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    // It is unpacked again at once.
    workbook.set_zip_compression_level(1).save_to_buffer()
}

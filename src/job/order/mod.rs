//! One order for many workbooks, from bytes to bytes. It is no part of the library's interface.
//!
//! Each input is sized into a `Project`. An `OrderJob` makes the workbooks of them all, and takes
//! over what the buyer typed into the last order. [`order`] does both for files in memory.

mod typed;

use std::io::Cursor;

use rustc_hash::FxHashSet;

use super::error::{self, RunError};
use super::host::Host;
use super::rows::Streamed;
use super::{InputFile, RunOptions};
use crate::catalog::{Catalog, Quote};
use crate::input::ColumnChoices;
use crate::report::Counts;
use crate::report::SizedRow;
use crate::report::sheets::purchasing::plant::{Plant, PlantAxis, Project};
use crate::report::sheets::purchasing::{EnquiryHead, OrderRequest};
use crate::report::style::Shade;
use crate::sizing::{Depth, Requirements};
use crate::spreadsheet::formats::Source;
use crate::xlsx::{self, Bytes, Package, Patcher, in_memory};

pub(crate) const ORDER_FILE: &str = "railsize-order.xlsx";

/// Sizes the axes of an input. `file` is its path as the order shows it.
pub(crate) fn project<'c, H: Host>(
    input: &'c InputFile,
    file: String,
) -> Result<Project<'c>, RunError> {
    let (streams, mut axes) = (Vec::from_iter(input.streams(Depth::Verdicts)), Vec::new());
    for stream in &streams {
        let bought =
            |row: SizedRow<'c>| row.input.alternative.is_none().then(|| PlantAxis::of(row));
        stream.run::<H, _>(bought, |rows| {
            axes.extend(rows.into_iter().filter_map(|row| match row {
                Streamed::Axis(axis) => axis,
                Streamed::Other { .. } => None,
            }));
            Ok(())
        })?;
    }
    let doubts = input.book.unused_steps().iter().map(|it| format!("{file}: {it}")).collect();
    let size = Box::new(move |table: usize, row| streams[table].size(row));
    let name = input.book.title_block().project.clone().unwrap_or_else(|| stem(&file).into());
    Ok(Project { name, file, catalog: &input.catalog, size, axes, doubts })
}

/// `mill` for `mill.csv` and `mill.sized.xlsx`.
fn stem(file: &str) -> &str {
    file.rsplit_once('.').map_or(file, |(stem, _)| stem).trim_end_matches(".sized")
}

/// The prices that were typed into a report's own Enquiry. The error is a warning.
pub(crate) fn quote_in_report(
    file: &str,
    bytes: Bytes,
    catalog: &Catalog,
) -> Result<Option<Quote>, String> {
    let source = Source::open(bytes.clone());
    let quote = source.and_then(|source| Quote::in_report(file, &source, &bytes, catalog));
    let quote = quote.map_err(|error| format!("{file}: its Enquiry is not read. {error}."))?;
    Ok(quote.filter(Quote::has_prices))
}

pub(crate) struct OrderJob<'a, 'c> {
    pub projects: Vec<Project<'c>>,
    /// The files that hold or may hold guides, and give no axes, each with the reason.
    pub missing: Vec<String>,
    /// What else may make the counts wrong.
    pub doubts: Vec<String>,
    pub request: OrderRequest<'a>,
    /// The order that this one replaces.
    pub earlier: Option<Bytes>,
}

/// The workbooks of an order.
pub struct OrderFiles {
    /// The name and the bytes of the buyer's own workbook.
    pub order: (String, Vec<u8>),
    /// One for each supplier or maker.
    pub enquiries: Vec<(String, Vec<u8>)>,
    /// A few lines on what is ordered, and at what cost.
    pub summary: Vec<String>,
    /// What is left out or in doubt, in whole sentences.
    pub warnings: Vec<String>,
    pub(crate) counts: Counts,
}

impl OrderJob<'_, '_> {
    pub(crate) fn run(self) -> Result<OrderFiles, RunError> {
        let Self { mut projects, missing, mut doubts, request, earlier } = self;
        doubts.extend(without_copies(&mut projects));
        doubts.extend(projects.iter_mut().flat_map(|it| std::mem::take(&mut it.doubts)));
        let mut counts = Counts::default();
        for shade in projects.iter().flat_map(|it| &it.axes).map(PlantAxis::shade) {
            counts.pass_with_warning += usize::from(shade == Shade::Doubtful);
            *match shade {
                Shade::Pass | Shade::Doubtful => &mut counts.pass,
                Shade::Fail => &mut counts.fail,
                Shade::Error => &mut counts.error,
            } += 1;
        }
        let buyers = earlier.and_then(typed::buyers_columns).unwrap_or_default();
        let books = Plant { projects, missing, doubts }.workbooks(&request, &buyers);
        let books = books.map_err(error::sheets)?;
        let mut taken = FxHashSet::default();
        let enquiries = (books.enquiries.into_iter())
            .map(|(name, bytes)| Ok((enquiry_file(&name, &mut taken), sealed(bytes)?)));
        Ok(OrderFiles {
            enquiries: enquiries.collect::<Result<_, xlsx::Error>>()?,
            order: (ORDER_FILE.into(), sealed(books.order)?),
            summary: books.summary,
            warnings: books.warnings,
            counts,
        })
    }
}

/// Drops each report whose source lies in another folder, and gives a warning for it and for
/// any other file that repeats one.
fn without_copies(projects: &mut Vec<Project>) -> Vec<String> {
    fn name<'a>(project: &'a Project) -> &'a str {
        stem(&project.file).rsplit(['/', '\\']).next().unwrap_or_default()
    }
    let is_report = |project: &Project| project.file.contains(".sized.");
    let mut warnings = Vec::new();
    for at in (0..projects.len()).rev() {
        let it = &projects[at];
        let source = projects.iter().find(|other| !is_report(other) && name(other) == name(it));
        if let Some(source) = source.filter(|_| is_report(it)) {
            warnings.extend((!it.repeats(source)).then(|| {
                format!(
                    "{} is taken for a report of {}, and is not counted, though its axes differ.",
                    it.file, source.file
                )
            }));
            projects.remove(at);
        }
    }
    for (at, it) in projects.iter().enumerate() {
        warnings.extend(projects[..at].iter().find(|other| it.repeats(other)).map(|other| {
            format!(
                "{} has the same axes as {}. Both are counted, so remove one if it is a copy.",
                it.file, other.file
            )
        }));
    }
    warnings
}

/// A name that every system takes, and that no other enquiry has.
fn enquiry_file(supplier: &str, taken: &mut FxHashSet<String>) -> String {
    let words = supplier.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let name: String = words.collect::<Vec<_>>().join("-").chars().take(50).collect();
    let names = [format!("enquiry-{name}.xlsx")].into_iter();
    let mut names = names.chain((2..).map(|number| format!("enquiry-{name}-{number}.xlsx")));
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

/// With the seal by which a later run knows that nobody has saved it since.
fn sealed(workbook: Vec<u8>) -> Result<Vec<u8>, xlsx::Error> {
    let mut out = Cursor::new(Vec::new());
    Patcher::new(&Package::open(workbook.into())?, in_memory)?.write(&mut out)?;
    Ok(out.into_inner())
}

/// The files and settings of an order. Each file is its name and its bytes.
#[derive(Default)]
pub struct OrderInputs {
    /// The axes.
    pub workbooks: Vec<(String, Vec<u8>)>,
    /// Laid over the built-in catalog; the later wins.
    pub catalogs: Vec<(String, Vec<u8>)>,
    /// Filled-in enquiries and price lists.
    pub quotes: Vec<(String, Vec<u8>)>,
    /// Such as `USD=0.92EUR`.
    pub rates: Vec<String>,
    /// The required life for rows that give none.
    pub life_hours: Option<f64>,
    /// Require the top of the f_s band.
    pub strict: bool,
    /// For the head of each enquiry, as are the next two.
    pub sender: String,
    /// The buyer's number for the enquiry.
    pub reference: String,
    /// When the goods are needed.
    pub date_needed: String,
}

struct InMemory;

impl Host for InMemory {
    fn progress(&self, _: f64) {}
}

/// The order and the enquiries of some workbooks. An error is the program's message.
pub fn order(inputs: OrderInputs) -> Result<OrderFiles, String> {
    let OrderInputs { workbooks, catalogs, quotes, rates, life_hours, strict, .. } = inputs;
    let OrderInputs { sender, reference, date_needed, .. } = inputs;
    let requirements = Requirements { strict, life_h: life_hours };
    let (options, mut catalog) =
        (RunOptions { requirements, ..Default::default() }, Catalog::builtin());
    for (name, bytes) in catalogs {
        catalog.overlay_bytes(&name, bytes).map_err(|error| error.to_string())?;
    }
    let rates = rates.iter().map(|rate| rate.parse().map_err(|why| format!("\"{rate}\": {why}")));
    let rates = &rates.collect::<Result<Vec<_>, _>>()?;
    let quotes = quotes.into_iter().map(|(name, bytes)| Quote::read(&name, bytes.into(), &catalog));
    let mut quotes = quotes.collect::<Result<Vec<_>, _>>().map_err(|error| error.to_string())?;

    let (mut files, mut doubts) = (Vec::new(), Vec::new());
    for (name, bytes) in workbooks {
        let input =
            InputFile::new(&name, bytes.into(), &catalog, &options, &ColumnChoices::default());
        let input = input.map_err(|error| format!("{name}: {error}"))?;
        match quote_in_report(&name, input.bytes.clone(), &catalog) {
            Ok(quote) => quotes.extend(quote),
            Err(warning) => doubts.push(warning),
        }
        files.push(input);
    }
    let projects = files.iter().map(|input| {
        let name = &input.file_name;
        project::<InMemory>(input, name.clone()).map_err(|error| format!("{name}: {error}"))
    });
    let (projects, head) =
        (projects.collect::<Result<_, _>>()?, &EnquiryHead { sender, reference, date_needed });
    let request = OrderRequest {
        catalog: &catalog,
        quotes: &quotes,
        rates,
        head: Some(head),
        workers: |all| all.into_iter().for_each(|work| work()),
    };
    let job = OrderJob { projects, missing: Vec::new(), doubts, request, earlier: None };
    job.run().map_err(|error| error.to_string())
}

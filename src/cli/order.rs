//! `railsize order`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};

use super::console::Console;
use super::{DONE, FAIL_ON_MET, NOT_PROCESSED, Status, desktop};
use crate::catalog::Catalog;
use crate::native::RunOptions;
use crate::native::order::{OrderRun, WrittenOrder};
use crate::report::sheets::purchasing::{EnquiryHead, Rate};

#[derive(Debug, Args)]
pub(super) struct OrderCommand {
    /// Workbooks, CSV files, or folders to search
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,

    /// Where the order goes [default: railsize-order.xlsx in or beside the first input]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write an enquiry for each supplier, or else for each maker, into this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    enquiries: Option<PathBuf>,

    /// Who asks, for the head of each enquiry
    #[arg(long, value_name = "TEXT", requires = "enquiries")]
    sender: Option<String>,

    /// Your reference, for the head of each enquiry
    #[arg(long, value_name = "TEXT", requires = "enquiries")]
    reference: Option<String>,

    /// When the goods are needed, for the head of each enquiry
    #[arg(long, value_name = "DATE", requires = "enquiries")]
    date_needed: Option<String>,

    /// A filled-in enquiry, a price list, or a folder of them; repeatable
    #[arg(long, value_name = "PATH")]
    quote: Vec<PathBuf>,

    /// What one currency is worth in another, such as USD=0.92EUR; repeatable
    #[arg(long, value_name = "RATE")]
    rate: Vec<Rate>,

    /// Exit with 1 if this is found; repeatable
    #[arg(long, value_name = "WHAT", value_delimiter = ',')]
    fail_on: Vec<Gap>,

    /// How many threads size the workbooks [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum Gap {
    /// An axis fails or is an error
    Fail,
    /// An axis passes with a warning, fails or is an error
    Warning,
    /// An axis is an error
    Error,
}

pub(super) fn run(
    command: &OrderCommand,
    options: &RunOptions,
    (catalog, catalogs): (&Catalog, &[PathBuf]),
    console: &Console,
) -> Status {
    let [sender, reference, date_needed] =
        [&command.sender, &command.reference, &command.date_needed]
            .map(|text| text.clone().unwrap_or_default());
    let head = EnquiryHead { sender, reference, date_needed };
    let run = OrderRun {
        inputs: &command.inputs,
        output: command.output.as_deref(),
        enquiries: command.enquiries.as_deref().map(|folder| (folder, head)),
        quotes: &command.quote,
        rates: &command.rate,
        catalog,
        catalogs,
        options,
    };
    let jobs = command.jobs.map_or(0, |jobs| jobs.get().min(256));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build()?;
    let WrittenOrder { mut files, path, has_fault } = pool.install(|| run.run())?;

    files.warnings.iter().for_each(|warning| console.warn(warning));
    files.summary.push(format!("Order: {}", path.display()));
    console.say(&files.summary, false);
    desktop::open(&path, console);
    let counts = files.counts;
    let is_met = |gap: &Gap| match gap {
        Gap::Fail => counts.fail + counts.error > 0,
        Gap::Warning => counts.pass_with_warning + counts.fail + counts.error > 0,
        Gap::Error => counts.error > 0,
    };
    if has_fault {
        console.error("an input could not be read, so the order lacks its axes. The top of the sheet Order names it");
        return Ok(NOT_PROCESSED);
    }
    Ok(if command.fail_on.iter().any(is_met) { FAIL_ON_MET } else { DONE })
}

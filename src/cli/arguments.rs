//! The command line as it is typed.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;

use super::catalog::CatalogCommand;
use super::order::OrderCommand;
use crate::native::DEFAULT_DETAIL;

const EXAMPLES: &str = "\
Examples:
  railsize template axes.xlsx              write a workbook to fill in
  railsize machine.xlsx                    size it; the report is machine.sized.xlsx
  railsize machine.xlsx --life 20000       require 20,000 h where a row gives no life
  railsize explain machine.xlsx X          print the calculation of the axis X
  railsize datasheet machine.xlsx          write a page for each axis, to print and sign
  railsize order plant --enquiries out     one order for a folder, and its enquiries
  railsize catalog list hiwin hgw 25       look for models
  railsize plant --out-dir reports --baseline reports --fail-on regression
                                           size a folder, and compare with last time
  railsize plant --catalog new --dry-run   see what a new catalog would change

Exit status: 0 the reports were written, 1 --fail-on was met, 2 an input could not be
processed or the call was wrong.";

/// Sizes linear guides in bulk: a workbook with one axis per row goes in, and comes back with
/// life, static safety, a verdict and a preload class for each.
#[derive(Debug, Parser)]
#[command(name = "railsize", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(subcommand_negates_reqs = true)]
#[command(override_usage = "railsize [OPTIONS] <INPUT>...\n       railsize [OPTIONS] <COMMAND>")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// Workbooks (xlsx, xlsm, xlsb, xls, ods), CSV files, or folders to search
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<PathBuf>,

    /// Where the report goes [default: NAME.sized.xlsx beside the input]
    #[arg(short, long, value_name = "FILE", conflicts_with = "out_dir")]
    pub output: Option<PathBuf>,

    /// A folder for the reports; it keeps the input's subfolders
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,

    /// Also write the results as JSON Lines; - is standard output
    #[arg(long, value_name = "FILE")]
    pub json: Option<PathBuf>,

    /// Also write the results as CSV; - is standard output
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,

    /// Start the CSV with a byte-order mark, so that Excel shows umlauts and Chinese
    #[arg(long, requires = "csv")]
    pub csv_bom: bool,

    /// How to read headers of your own: a table with Header, Read as and Unit
    #[arg(long, value_name = "FILE", global = true)]
    pub columns: Option<PathBuf>,

    /// Ratings and prices to lay over the built-in catalog; repeatable, the later wins
    #[arg(long, value_name = "PATH", global = true)]
    pub catalog: Vec<PathBuf>,

    /// An earlier report, or a folder of them, to compare with
    #[arg(long, value_name = "PATH")]
    pub baseline: Option<PathBuf>,

    /// Print what would change; write no report, overview or history
    #[arg(long)]
    pub dry_run: bool,

    /// Leave a report untouched where its input and results are the same
    #[arg(long)]
    pub only_changed: bool,

    /// The required life for rows that give none
    #[arg(long, value_name = "HOURS", global = true, value_parser = hours)]
    pub life: Option<f64>,

    /// Require the top of the f_s band, not its bottom
    #[arg(long, global = true)]
    pub strict: bool,

    /// Exit with 1 if this is found; repeatable
    #[arg(long, value_name = "WHAT", value_delimiter = ',')]
    pub fail_on: Vec<FailOn>,

    /// Take axes from this sheet only
    #[arg(long, value_name = "NAME", global = true)]
    pub sheet: Option<String>,

    /// Blocks and Calculations cover up to this many axes, the worst first
    #[arg(long, value_name = "N", default_value_t = DEFAULT_DETAIL)]
    pub detail: usize,

    /// How many threads size rows and files [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,

    /// Print errors only
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

impl Arguments {
    /// Before the newer commands came, their names were those of folders to size. They still are,
    /// where nothing else is named.
    pub(super) fn of(mut words: Vec<OsString>) -> Result<Self, clap::Error> {
        let refusal = match Self::try_parse_from(&words) {
            Err(refusal) if refusal.use_stderr() => refusal,
            parsed => return parsed,
        };
        let is_folder = |word: &OsString| {
            ["datasheet", "order"].iter().any(|it| word == it) && Path::new(word).is_dir()
        };
        let Some(at) = words.iter().position(is_folder) else { return Err(refusal) };
        let folder = words.remove(at);
        words.extend(["--".into(), folder]);
        Self::try_parse_from(words).ok().filter(|it| it.inputs.len() == 1).ok_or(refusal)
    }
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Write a blank workbook to fill in
    Template {
        /// The file to write; one that exists is never replaced
        #[arg(default_value = "axes.xlsx")]
        file: PathBuf,
    },
    /// Print one axis's calculation, step by step
    Explain {
        /// The workbook or CSV file
        input: PathBuf,
        /// The axis's name, Machine/Axis, or its row number
        axis: String,
    },
    /// Write a cover and a page for each axis, to print from a browser and sign
    Datasheet {
        /// The workbook or CSV file
        input: PathBuf,
        /// Each an axis's name, Machine/Axis, a row number, or a machine [default: all]
        #[arg(value_name = "AXIS")]
        axes: Vec<String>,
        /// Where it goes [default: NAME.datasheet.html beside the input]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Write one order for many workbooks, with enquiries and a comparison of quotes
    Order(OrderCommand),
    /// List, show, export, check or compare guide models
    #[command(subcommand)]
    Catalog(CatalogCommand),
    /// Print a script that completes railsize's options in a shell
    Completions {
        /// The shell to write it for
        shell: Shell,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum FailOn {
    /// An axis fails or is an error
    Fail,
    /// An axis passes with a warning, fails or is an error, or edits in a report are not sized
    Warning,
    /// An axis is an error
    Error,
    /// An axis has a worse verdict than in the baseline
    Regression,
}

fn hours(text: &str) -> Result<f64, &'static str> {
    // 20.000 is twenty thousand in half the world, and would pass nearly any guide as twenty.
    let is_grouped =
        text.split_once('.').is_some_and(|(whole, rest)| whole.len() <= 3 && rest.len() == 3);
    let hours =
        text.parse().ok().filter(|hours: &f64| hours.is_finite() && *hours > 0.0 && !is_grouped);
    hours.ok_or("expected hours above 0 without separators, such as 20000")
}

//! Arguments, progress, printing and the exit status.

mod arguments;
mod catalog;
mod console;
mod desktop;
mod order;
mod sizing;
mod summary;

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;

use self::arguments::{Arguments, Command};
use self::console::Console;
use crate::catalog::{Catalog, CatalogError};
use crate::native::datasheet::write_datasheet;
use crate::native::table_files::has_extension;
use crate::native::{self, RunOptions, write_bytes_atomically};
use crate::report::headline;
use crate::report::template::template;
use crate::sizing::Requirements;

const DONE: u8 = 0;
const FAIL_ON_MET: u8 = 1;
const NOT_PROCESSED: u8 = 2;

/// The exit status, or what stopped the run.
type Status = Result<u8, Box<dyn Error>>;

/// The `railsize` program. It is no part of the library's interface.
#[doc(hidden)]
pub fn main() -> ExitCode {
    desktop::keep_window(program)
}

fn program() -> ExitCode {
    // Windows leaves wildcards to the program. clap must not exit, or a window would close unread.
    let arguments = match Arguments::of(wild::args_os().collect()) {
        Ok(arguments) => arguments,
        Err(message) => {
            let _ = message.print();
            return ExitCode::from(if message.use_stderr() { NOT_PROCESSED } else { DONE });
        }
    };
    let console = Console { is_quiet: arguments.quiet };
    let status = run(&arguments, &console).unwrap_or_else(|error| {
        // Whoever closed the pipe has read all that they wanted.
        if error.downcast_ref::<io::Error>().is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe)
        {
            return DONE;
        }
        console.error(&error.to_string());
        NOT_PROCESSED
    });
    ExitCode::from(status)
}

fn run(arguments: &Arguments, console: &Console) -> Status {
    let options = RunOptions {
        requirements: Requirements { strict: arguments.strict, life_h: arguments.life },
        sheet: arguments.sheet.clone(),
        detail: arguments.detail,
        baseline: arguments.baseline.clone(),
        columns: arguments.columns.clone(),
    };
    let catalog = || {
        let mut catalog = Catalog::builtin();
        arguments.catalog.iter().try_for_each(|path| catalog.overlay(path))?;
        catalog.warnings().iter().for_each(|warning| console.warn(warning));
        Ok::<_, CatalogError>(catalog)
    };
    let mut out = io::BufWriter::new(io::stdout());
    let status = match &arguments.command {
        None => sizing::run(arguments, &options, &catalog()?, console)?,
        Some(Command::Order(command)) => {
            order::run(command, &options, (&catalog()?, &arguments.catalog), console)?
        }
        Some(Command::Template { file }) => write_template(file, console)?,
        Some(Command::Catalog(command)) => catalog::run(command, &catalog()?, &mut out)?,
        Some(Command::Explain { input, axis }) => {
            let (lines, warnings) = native::explain(input, axis, &catalog()?, &options)
                .map_err(|error| format!("{}: {error}", input.display()))?;
            warnings.iter().for_each(|warning| console.warn(warning));
            console::print(&mut out, &lines)?;
            DONE
        }
        Some(Command::Datasheet { input, axes, output }) => {
            let files = (&**input, output.as_deref().or(arguments.output.as_deref()));
            let axes = Vec::from_iter(axes.iter().map(String::as_str));
            let (path, made) =
                write_datasheet(files, &axes, (&catalog()?, &arguments.catalog), &options)
                    .map_err(|error| format!("{}: {error}", input.display()))?;
            made.warnings.iter().for_each(|warning| console.warn(warning));
            let counts = format!("{}: {}", input.display(), headline(made.counts));
            console.say(&[counts, format!("Datasheet: {}", path.display())], false);
            DONE
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "railsize", &mut script);
            out.write_all(&script)?;
            DONE
        }
    };
    out.flush()?;
    Ok(status)
}

fn write_template(file: &Path, console: &Console) -> Status {
    let name = file.display();
    if !has_extension(file, &["xlsx"]) {
        let found = format!("the template is an .xlsx workbook, but {name} is not named so");
        return Err(format!("{found}. Give it that ending").into());
    }
    let bytes = template()?;
    if file.exists() && std::fs::read(file).ok().as_ref() != Some(&bytes) {
        let text =
            format!("{name} exists, and may hold your axes. Name another file, or remove it");
        return Err(text.into());
    }
    write_bytes_atomically(file, &bytes)?;
    let next = format!("Wrote {name}. Fill in one axis per row, then run: railsize {name}");
    console.say(&[next], false);
    Ok(DONE)
}

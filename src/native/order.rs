//! Finds and sizes the workbooks of an order, and puts its files on the disk.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::atomic::{Replacement, check_writable, folder};
use super::file::{self, read};
use super::find::{FoundFile, find_inputs};
use super::host::NativeHost;
use super::replace::{commit, edit_in};
use super::table_files::is_table;
use super::target::{Target, identity};
use super::zone::ZoneMark;
use crate::catalog::{Catalog, Quote};
use crate::history::edits::Edit;
use crate::job::error::Cause;
use crate::job::options::file_name;
use crate::job::order::{ORDER_FILE, OrderFiles, OrderJob, project, quote_in_report};
use crate::job::{InputFile, RunError, RunOptions, guide_list};
use crate::report::sheets::purchasing::{EnquiryHead, OrderRequest, Rate};
use crate::spreadsheet::Error::{NoAxisTable, NoSuchSheet};
use crate::text::figures::count;
use crate::xlsx::{Seal, seal_state};

pub(crate) struct OrderRun<'a> {
    pub inputs: &'a [PathBuf],
    pub output: Option<&'a Path>,
    /// The folder for the enquiries, and their head.
    pub enquiries: Option<(&'a Path, EnquiryHead)>,
    pub quotes: &'a [PathBuf],
    pub rates: &'a [Rate],
    pub catalog: &'a Catalog,
    pub catalogs: &'a [PathBuf],
    pub options: &'a RunOptions,
}

pub(crate) struct WrittenOrder {
    pub files: OrderFiles,
    pub path: PathBuf,
    /// Whether an input could not be read.
    pub has_fault: bool,
}

/// What came of opening one input.
#[derive(Default)]
struct Opening {
    /// With the path that the order shows.
    input: Option<(InputFile, String)>,
    missing: Option<String>,
    is_fault: bool,
    doubts: Vec<String>,
    quotes: Vec<Quote>,
}

impl OrderRun<'_> {
    pub(crate) fn run(&self) -> Result<WrittenOrder, RunError> {
        let refuse = |text: String| Err(Cause::Call(text).into());
        file::columns(self.options)?;
        let home =
            self.inputs.first().map(|first| if first.is_dir() { first } else { folder(first) });
        let home = home.filter(|home| *home != Path::new(".")).unwrap_or(Path::new(""));
        let path = self.output.map_or_else(|| home.join(ORDER_FILE), Path::to_owned);
        let settings = self.catalogs.iter().chain(&self.options.columns).map(PathBuf::as_path);
        let found = find_inputs(self.inputs, &Vec::from_iter(settings.clone()));
        let quote_files = Vec::from_iter(self.quotes.iter().flat_map(|it| quote_files(it)));
        let mut quotes = Vec::new();
        for path in &quote_files {
            let name = path.display().to_string();
            let bytes = read(path).map_err(|error| Cause::Call(format!("{name}: {error}")))?;
            quotes.push(Quote::read(&name, bytes, self.catalog)?);
        }
        let quoted = Vec::from_iter(quote_files.iter().map(|path| identity(path)));

        let mut opened: Vec<Opening> = found.par_iter().map(|it| self.open(it, &quoted)).collect();
        let inputs = found.iter().zip(&opened).filter(|(_, it)| it.input.is_some());
        let inputs = inputs.flat_map(|(file, _)| file.reports.iter().chain([&file.path]));
        let taken = inputs.map(PathBuf::as_path).chain(settings).map(identity);
        if taken.chain(quoted.iter().cloned()).any(|other| other == identity(&path)) {
            return refuse(format!(
                "{} is read in this run. Name another file with -o",
                path.display()
            ));
        }
        quotes.extend(opened.iter_mut().flat_map(|it| std::mem::take(&mut it.quotes)));
        let mut missing = Vec::from_iter(opened.iter().filter_map(|it| it.missing.clone()));
        let mut has_fault = opened.iter().any(|it| it.is_fault);
        let sized = opened.par_iter().filter_map(|it| it.input.as_ref()).map(|(input, name)| {
            project::<NativeHost>(input, name.clone()).map_err(|error| format!("{name}: {error}"))
        });
        let mut projects = Vec::new();
        for result in sized.collect::<Vec<_>>() {
            has_fault |= result.is_err();
            result.map_or_else(|why| missing.push(why), |project| projects.push(project));
        }
        if projects.is_empty() {
            let none = "no workbook with axes was found. Name a file, or a folder that holds some";
            return refuse(missing.into_iter().next().unwrap_or(none.into()));
        }

        let path = Target::Named(path).prepare("xlsx")?;
        let head = self.enquiries.as_ref().map(|(_, head)| head);
        let request = OrderRequest {
            catalog: self.catalog,
            quotes: &quotes,
            rates: self.rates,
            head,
            workers: |all| all.into_par_iter().for_each(|work| work()),
        };
        let doubts = opened.iter().flat_map(|it| it.doubts.iter().cloned()).collect();
        let earlier = path.is_file().then(|| read(&path)).transpose()?;
        let mut files = OrderJob { projects, missing, doubts, request, earlier }.run()?;
        self.write(&path, &mut files, &quoted)?;
        Ok(WrittenOrder { files, path, has_fault })
    }

    fn open(&self, file: &FoundFile, quoted: &[PathBuf]) -> Opening {
        let shown =
            |path: &Path| file.relative.with_file_name(file_name(path)).display().to_string();
        let (mut opening, mut path) = (Opening::default(), &file.path);
        let open = |path: &Path| file::open(path, self.catalog, self.options);
        let mut opened = match &file.fault {
            Some(error) => Err(Cause::Read(error.kind().into()).into()),
            None => open(path),
        };
        // The axes of a parts list are in its report.
        if let (Err(error), Some(report)) = (&opened, file.reports.first())
            && error.is_not_an_axis_file()
        {
            (path, opened) = (report, open(report));
        }
        let input = match opened {
            Ok(input) => input,
            Err(_) if file.is_in_folder && quoted.contains(&identity(path)) => return opening,
            Err(error) => {
                let is_other =
                    matches!(error.cause(), Cause::Input(NoAxisTable | NoSuchSheet { .. }));
                opening.is_fault = !(is_other && file.is_in_folder);
                let guides =
                    read(path).map_or(0, |it| guide_list::count(it, self.catalog, self.options));
                opening.missing = match guides {
                    1.. if is_other => Some(format!(
                        "{} names {}, and has no axes",
                        shown(path),
                        count(guides, "guide", "guides")
                    )),
                    _ => opening.is_fault.then(|| format!("{}: {error}", shown(path))),
                };
                return opening;
            }
        };
        let others = file.reports.iter().filter(|report| *report != path);
        let own = (!input.book.own_sheets().is_empty()).then_some(path);
        for report in others.chain(own).filter(|it| !quoted.contains(&identity(it))) {
            let Ok(bytes) = read(report) else { continue };
            match quote_in_report(&shown(report), bytes, self.catalog) {
                Ok(quote) => opening.quotes.extend(quote),
                Err(warning) => opening.doubts.push(warning),
            }
        }
        let edited = file.reports.iter().filter(|it| *it != path && edit_in(it).is_some());
        opening.doubts.extend(edited.map(|report| {
            format!("{} was edited, but the axes are taken from {}.", shown(report), shown(path))
        }));
        let unread = input.book.unread_machines_built();
        opening.doubts.extend(unread.map(|cell| {
            format!("{}: {cell} speaks of the machines built, and is not counted. Write the label, and a whole number to its right.", shown(path))
        }));
        Opening { input: Some((input, shown(path))), ..opening }
    }

    fn write(
        &self,
        path: &Path,
        files: &mut OrderFiles,
        quoted: &[PathBuf],
    ) -> Result<(), RunError> {
        let mut enquiries = Vec::new();
        if let Some((folder, _)) = self.enquiries {
            fs::create_dir_all(folder)
                .map_err(|error| Cause::Write { path: folder.into(), error })?;
            enquiries
                .extend(files.enquiries.iter().map(|(name, bytes)| (folder.join(name), bytes)));
            // A supplier's answer that was saved over its enquiry stays where the next run looks.
            enquiries.retain(|(path, _)| !quoted.contains(&identity(path)));
            enquiries.iter().try_for_each(|(path, _)| check_writable(path))?;
            let left = fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
            let is_stale = |path: &PathBuf| {
                let name = file_name(path);
                name.starts_with("enquiry-")
                    && files.enquiries.iter().all(|it| it.0 != name)
                    && !is_edited(path)
            };
            let mut stale = Vec::from_iter(left.filter(is_stale));
            stale.sort();
            files.warnings.extend(stale.iter().map(|path| {
                format!("{} is from an earlier run, and no part of this order.", path.display())
            }));
        }
        let carried = " Your own columns on the sheet Order are carried over, and any other change is in that copy.";
        files.warnings.extend(replace(path, &files.order.1, carried)?);
        for (path, bytes) in enquiries {
            files.warnings.extend(replace(&path, bytes, "")?);
            files.summary.push(format!("Enquiry: {}", path.display()));
        }
        Ok(())
    }
}

/// The file itself, or those in a folder that are not just as we wrote them.
fn quote_files(path: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    if path.is_dir() {
        files.extend(find_inputs(&[path.to_owned()], &[]).into_iter().map(|file| file.path));
        files.retain(|file| is_table(file) && is_edited(file));
    }
    if files.is_empty() { vec![path.to_owned()] } else { files }
}

fn is_edited(path: &Path) -> bool {
    read(path)
        .is_ok_and(|it| !it.as_ref().is_empty() && seal_state(Cursor::new(&it)) == Seal::Edited)
}

/// Keeps a copy of a file that someone has saved, and gives what the user should be told.
fn replace(path: &Path, bytes: &[u8], more: &str) -> Result<Vec<String>, RunError> {
    let replacement = Replacement::write(path, |out| out.write_all(bytes))?;
    let edit = (path.is_file() && is_edited(path)).then_some(Edit::Somewhere);
    let mut warnings = commit(replacement, path, edit.as_slice(), &ZoneMark::default())?.warnings;
    warnings
        .first_mut()
        .filter(|_| edit.is_some())
        .into_iter()
        .for_each(|kept| kept.push_str(more));
    Ok(warnings)
}

//! Which files are sized, and which report each of them gets.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::atomic::folder;
use super::find::{FoundFile, in_folder};
use super::table_files::has_extension;
use super::target::{SIZED, Target, as_compared, identity, resolved, source_stem, with_ending};
use crate::job::error::Cause;

#[derive(Debug)]
pub(crate) struct Planned {
    pub found: FoundFile,
    pub target: Result<Target, Cause>,
    /// The report's path under an output or baseline folder, without its extension.
    pub relative_report: PathBuf,
}

#[derive(Debug)]
pub(crate) struct Plan {
    pub files: Vec<Planned>,
    pub warnings: Vec<String>,
}

impl Plan {
    pub(crate) fn new(files: Vec<FoundFile>, out_dir: Option<&Path>) -> Self {
        let planned = |mut found: FoundFile| {
            let fault = found.fault.take().map(Cause::Read);
            let target = fault.map_or(Ok(Target::Derived(PathBuf::new())), Err);
            Planned { found, target, relative_report: PathBuf::new() }
        };
        let mut plan = Self { files: files.into_iter().map(planned).collect(), warnings: vec![] };
        plan.assign(out_dir);
        plan
    }

    /// Reports in the baseline folder whose workbook is not in this run.
    pub(crate) fn warn_of_orphans(&mut self, baseline: &Path) {
        const MOST_NAMED: usize = 10;
        let expected: HashSet<PathBuf> =
            self.files.iter().map(|file| as_compared(&file.relative_report)).collect();
        let found = in_folder(baseline, Path::new(""), &[]).into_iter().map(|file| file.relative);
        let orphans: Vec<String> = (found.filter(|path| source_stem(path).is_some()))
            .filter(|path| !expected.contains(&as_compared(&path.with_extension(""))))
            .map(|path| path.display().to_string())
            .collect();
        if !orphans.is_empty() {
            let names = orphans.iter().take(MOST_NAMED).cloned().collect::<Vec<_>>().join(", ");
            let more = if orphans.len() > MOST_NAMED { " and more" } else { "" };
            self.warnings.push(format!(
                "No workbook was found for the baseline's {names}{more}, so those axes are not sized \
                 any more. Put the workbook back, or remove its report."
            ));
        }
    }

    /// Gives each file a report of its own.
    fn assign(&mut self, out_dir: Option<&Path>) {
        let set = |file: &mut Planned, keeps_extension: bool| {
            let stem = |path: &Path| match (source_stem(path), keeps_extension) {
                (Some(_), _) => path.with_extension(""),
                (None, true) => with_ending(path, SIZED),
                (None, false) => with_ending(&path.with_extension(""), SIZED),
            };
            file.relative_report = stem(&file.found.relative);
            if file.target.is_ok() {
                let path = out_dir
                    .map_or_else(|| stem(&file.found.path), |out| out.join(&file.relative_report));
                file.target = Ok(Target::Derived(path));
            }
        };
        self.files.iter_mut().for_each(|file| set(file, false));

        // machine.csv beside machine.xlsx gives machine.csv.sized.xlsx, and the same name in two
        // folders takes the folder's name along.
        for (index, other) in self.clashes() {
            let other = resolved(folder(&self.files[other].found.path));
            let file = &mut self.files[index];
            let home = resolved(folder(&file.found.path));
            if other == home {
                set(file, !has_extension(&file.found.path, &["xlsx"]));
            } else if !file.found.is_in_folder {
                file.found.relative =
                    Path::new(home.file_name().unwrap_or_default()).join(&file.found.relative);
                set(file, false);
            }
        }
        for (index, other) in self.clashes() {
            self.files[index].target =
                Err(Cause::SharedReport(self.files[other].found.path.clone()));
        }
    }

    /// Each file that shares its report, with one that it shares it with. Case does not count,
    /// since it does not on every disk.
    fn clashes(&self) -> Vec<(usize, usize)> {
        let mut by_report: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, file) in self.files.iter().enumerate() {
            if let Ok(Target::Derived(path)) = &file.target {
                by_report
                    .entry(identity(path).to_string_lossy().to_lowercase())
                    .or_default()
                    .push(index);
            }
        }
        let with_other = |group: &Vec<usize>| {
            let other = |index| group.iter().copied().find(|&other| other != index);
            group.iter().filter_map(|&index| Some((index, other(index)?))).collect::<Vec<_>>()
        };
        by_report.values().flat_map(with_other).collect()
    }
}

//! Which files are sized, and which report each of them gets.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::atomic::folder;
use super::find::{in_folder, split_off_shadowed};
use super::replace::edit_in;
use super::table_files::has_extension;
use super::target::{SIZED, Target, as_compared, identity, resolved, source_stem, with_ending};
use crate::job::error::Cause;

#[derive(Debug)]
pub(crate) struct Planned {
    pub input: PathBuf,
    /// Its path under the output or baseline folder.
    pub relative: PathBuf,
    /// It was found in a folder, not named.
    pub is_found: bool,
    pub target: Result<Target, Cause>,
    /// The report's path under such a folder, without its extension.
    pub relative_report: PathBuf,
}

#[derive(Debug, Default)]
pub(crate) struct Plan {
    pub files: Vec<Planned>,
    pub warnings: Vec<String>,
}

impl Plan {
    pub(crate) fn new(inputs: &[PathBuf], out_dir: Option<&Path>, excluded: &[PathBuf]) -> Self {
        let mut plan = Self::default();
        let (folders, named): (Vec<_>, Vec<_>) =
            inputs.iter().cloned().partition(|path| path.is_dir());
        let (mut shadowed, named) = split_off_shadowed(named);
        let named: HashSet<&PathBuf> = named.iter().collect();
        let mut seen = HashSet::new();
        for input in inputs {
            let mut add = |input: PathBuf, relative: PathBuf, is_found, fault: Option<Cause>| {
                if seen.insert(identity(&input)) {
                    let target = fault.map_or(Ok(Target::Derived(PathBuf::new())), Err);
                    let relative_report = PathBuf::new();
                    plan.files.push(Planned { input, relative, is_found, target, relative_report });
                }
            };
            if named.contains(input) {
                add(input.clone(), input.file_name().unwrap_or_default().into(), false, None);
            } else if input.is_dir() {
                // With several folders each keeps its name, so that tonight's report of a file
                // stands where last night's did, whatever else has come or gone.
                let own_name = resolved(input).file_name().map(PathBuf::from);
                let prefix = own_name.filter(|_| folders.len() > 1).unwrap_or_default();
                let relative = |path: &Path| prefix.join(path.strip_prefix(input).unwrap_or(path));
                let found = in_folder(input, excluded);
                found
                    .workbooks
                    .into_iter()
                    .for_each(|path| add(path.clone(), relative(&path), true, None));
                for (path, error) in found.unreadable {
                    add(path.clone(), relative(&path), true, Some(Cause::Read(error)));
                }
                shadowed.extend(found.shadowed);
            }
        }
        for report in shadowed.iter().filter(|report| edit_in(report).is_some()) {
            plan.warnings.push(format!(
                "{} was edited, but its source lies beside it and is sized in its place. Move the \
                 edits into the source, or remove the source.",
                report.display()
            ));
        }
        plan.assign(out_dir);
        plan
    }

    /// Reports in the baseline folder whose workbook is not in this run.
    pub(crate) fn warn_of_orphans(&mut self, baseline: &Path) {
        const MOST_NAMED: usize = 10;
        let expected: HashSet<PathBuf> =
            self.files.iter().map(|file| as_compared(&file.relative_report)).collect();
        let found = in_folder(baseline, &[]);
        let reports = found
            .workbooks
            .iter()
            .chain(&found.shadowed)
            .filter(|path| source_stem(path).is_some());
        let orphans: Vec<String> = (reports.filter_map(|path| path.strip_prefix(baseline).ok()))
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
            file.relative_report = stem(&file.relative);
            if file.target.is_ok() {
                let path = out_dir
                    .map_or_else(|| stem(&file.input), |out| out.join(&file.relative_report));
                file.target = Ok(Target::Derived(path));
            }
        };
        self.files.iter_mut().for_each(|file| set(file, false));

        // machine.csv beside machine.xlsx gives machine.csv.sized.xlsx, and the same name in two
        // folders takes the folder's name along.
        for (index, other) in self.clashes() {
            let other = resolved(folder(&self.files[other].input));
            let file = &mut self.files[index];
            let home = resolved(folder(&file.input));
            if other == home {
                set(file, !has_extension(&file.input, &["xlsx"]));
            } else if !file.is_found {
                file.relative =
                    Path::new(home.file_name().unwrap_or_default()).join(&file.relative);
                set(file, false);
            }
        }
        for (index, other) in self.clashes() {
            self.files[index].target = Err(Cause::SharedReport(self.files[other].input.clone()));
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

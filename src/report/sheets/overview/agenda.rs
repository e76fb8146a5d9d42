//! The axes that someone must look at, in the order in which the overview and the terminal tell them.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::FileLine;
use crate::history::event::{AxisState, is_ordered};
use crate::history::open::{OpenAxes, OpenAxis};
use crate::history::snapshot::Particulars;
use crate::report::style::Shade;
use crate::report::{Attention, title};
use crate::text::figures::{exact, figure, life};

/// An axis that is open, needs attention, or both.
pub(crate) struct Task<'a> {
    /// The file's name in the overview, and its path as the user would type it.
    pub file: &'a str,
    pub path: &'a str,
    pub report: &'a str,
    pub engineer: &'a str,
    pub status: &'a str,
    is_ordered: bool,
    pub open: Option<&'a OpenAxis>,
    /// `None` if it passes, or if its file was not sized in this run.
    pub attention: Option<&'a Attention>,
    pub is_file_sized: bool,
}

/// The open axes come first. Within each kind, so does what is ordered already, and then the worst.
pub(crate) fn tasks<'a>(files: &'a [FileLine], open: &'a OpenAxes) -> Vec<Task<'a>> {
    let mut found = FxHashMap::default();
    let sized: FxHashMap<&str, &FileLine> =
        files.iter().filter(|it| it.counts.is_some()).map(|it| (&*it.name, it)).collect();
    let mut tasks = Vec::new();
    for axis in open.iter() {
        let event = &axis.opening;
        let file = sized.get(&*event.file);
        match axis.found {
            Some(index) => drop(found.insert((&*event.file, index), axis)),
            None => tasks.push(Task {
                file: &event.file,
                path: file.map_or(&event.file, |file| &file.path),
                report: &event.report,
                engineer: &event.engineer,
                status: &event.status,
                is_ordered: is_ordered(&event.status),
                open: Some(axis),
                attention: None,
                is_file_sized: file.is_some(),
            }),
        }
    }
    for file in files {
        tasks.extend(file.axes.iter().enumerate().map(|(index, &axis)| {
            let Particulars { engineer, status, .. } = &axis.entry.particulars;
            Task {
                file: &file.name,
                path: &file.path,
                report: &file.report,
                engineer,
                status,
                is_ordered: is_ordered(status),
                open: found.get(&(&*file.name, index)).copied(),
                attention: Some(axis),
                is_file_sized: true,
            }
        }));
    }
    tasks.sort_by(|a, b| {
        a.rank().cmp(&b.rank()).then_with(|| match (a.attention, b.attention) {
            (Some(a), Some(b)) => a.urgency.order(&b.urgency),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => Ordering::Equal,
        })
    });
    tasks
}

/// The `chosen` indices of `tasks`, in a group for each engineer. Those who have the most pressing
/// kind of task come first.
pub(crate) fn by_engineer(tasks: &[Task], chosen: &[usize]) -> Vec<Vec<usize>> {
    let mut groups: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for &index in chosen {
        groups.entry(tasks[index].engineer.to_lowercase()).or_default().push(index);
    }
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_cached_key(|(name, group)| {
        (group.first().map(|&index| tasks[index].rank()), name.is_empty(), name.clone())
    });
    groups.into_iter().map(|(_, group)| group).collect()
}

impl Task<'_> {
    fn rank(&self) -> (bool, bool) {
        (self.open.is_none(), !self.is_ordered)
    }

    pub(crate) fn shade(&self) -> Shade {
        let last_known = self.open.map_or(Shade::Pass, |open| open.now.verdict.into());
        self.attention.map_or(last_known, |axis| axis.shade)
    }

    /// From 1.
    pub(crate) fn row(&self) -> u32 {
        self.attention.map(|axis| axis.row + 1).or_else(|| self.open?.opening.row).unwrap_or(0)
    }

    /// Such as `Mill / X`. An axis without a name goes by its row.
    pub(crate) fn title(&self) -> String {
        match (self.attention, self.open.map(|open| &open.opening)) {
            (Some(axis), _) => axis.title(),
            (_, Some(it)) if it.axis.is_empty() => title(&it.machine, &self.row().to_string()),
            (_, it) => it.map(|it| title(&it.machine, &it.axis)).unwrap_or_default(),
        }
    }

    /// The reason and the remedy.
    pub(crate) fn advice(&self) -> (&str, &str) {
        match self.attention {
            Some(axis) => (&axis.reason, &axis.remedy),
            None if !self.is_file_sized => {
                ("Its file was not sized in this run, so this is as it was last seen.", "")
            }
            None if self.shade() == Shade::Pass => (
                "The row is the same, but now calls for another part.",
                "Change the order, or type the part that was ordered into the row to have it checked.",
            ),
            None => ("See the report.", ""),
        }
    }
}

impl OpenAxis {
    /// Such as `regressed from PASS: ratings changed`.
    pub(crate) fn change(&self) -> String {
        let (was, cause) = (self.before.verdict, &self.opening.cause);
        match self.has_regressed() {
            true => format!("regressed from {was}: {cause} changed"),
            false => format!("another part: {cause} changed"),
        }
    }
}

impl AxisState {
    /// The ratings, classes and codes that differ, such as `C 21,680 N, was 27,100`.
    pub(crate) fn guide_changes(&self, before: &Self) -> Vec<String> {
        let pairs = self.ratings.into_iter().zip(before.ratings).zip(Particulars::RATINGS);
        let is_rerated = |&((is, was), _): &((f32, f32), _)| {
            self.guide == before.guide && is != was && is > 0.0 && was > 0.0
        };
        let ratings = pairs.filter(is_rerated).map(|((is, was), (name, unit))| {
            // By way of its text, so that 0.1 does not become 0.100000001.
            let [is, was] = [is, was].map(|it| exact(it.to_string().parse().unwrap_or(0.0)));
            format!("{name} {is} {unit}, was {was}")
        });
        let order = self.order_changes(before).map(|(it, is, was)| format!("{it} {is}, was {was}"));
        ratings.chain(order).collect()
    }

    /// The life and f_s where they differ as shown, such as `life 85,330 h, was 166,700`.
    pub(crate) fn figure_changes(&self, before: &Self) -> Vec<String> {
        let lives = (self.life_h.zip(before.life_h).map(|lives| (lives, " h")))
            .or(self.life_km.zip(before.life_km).map(|lives| (lives, " km")));
        let told = |name, (is, was): (f32, f32), unit, shown: fn(f64) -> String| {
            let (is, was) = (shown(is.into()), shown(was.into()));
            (is != was).then(|| format!("{name} {is}{unit}, was {was}"))
        };
        let lives = lives.and_then(|(lives, unit)| told("life", lives, unit, life));
        let safety = self.fs.zip(before.fs).and_then(|both| told("f_s", both, "", figure));
        lives.into_iter().chain(safety).collect()
    }
}

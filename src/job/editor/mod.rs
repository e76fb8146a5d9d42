//! Edits a workbook in memory, and sizes only what an edit touches.
//!
//! [`Sheets`] holds the user's cells. A [`Draft`] lays edits over them and has the workbook read
//! again from memory, so no rule of reading stands here. An [`Editor`] keeps one draft for each
//! step that can be undone, and gives the axes that read differently than before. To save, it
//! writes the edits into the user's package and runs the usual job on that.

mod choices;
mod draft;
mod export;
mod rows;
mod sheets;
mod typing;

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::rc::Rc;

pub(crate) use self::draft::{AxisId, Draft, Leave, Refusal};
pub use self::export::NamedFile;
use self::sheets::Sheets;
use super::base::ReportBase;
use super::error::{self, RunError};
use super::guide_list::GuideReport;
use super::{InputFile, RunOptions};
use crate::catalog::Catalog;
use crate::input::{AxisRow, ColumnChoice, ColumnChoices, Row, Table};
use crate::model::field::Field;
use crate::report::SizedRow;
use crate::report::template::axes_workbook;
use crate::sizing::Depth;
use crate::xlsx::edit::{Address, Edits};
use crate::xlsx::{Bytes, in_memory};

/// What every workbook is sized with.
#[derive(Clone)]
pub(crate) struct Settings {
    pub catalog: Catalog,
    /// The names of the files that are laid over the built-in catalog.
    pub catalogs: Vec<String>,
    pub options: RunOptions,
    /// The report that `options` names.
    pub baseline: Option<Bytes>,
}

impl Default for Settings {
    fn default() -> Self {
        let (catalog, options) = (Catalog::builtin(), RunOptions::default());
        Self { catalog, catalogs: Vec::new(), options, baseline: None }
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Edit {
    /// Each text is taken as it would be in a cell of that input.
    Type(AxisId, Vec<(Field, String)>),
    Cell(Address, String),
    /// With an empty Read as, the choice is withdrawn.
    Choose(ColumnChoice),
    /// An axis of the same table and Machine as this one.
    Add(Option<AxisId>),
    Copy(AxisId),
    Alternative(AxisId),
    Adopt(AxisId),
    Remove(AxisId),
}

struct Step {
    draft: Draft,
    /// The axis that was worked on, and the one that this led to.
    axes: [Option<AxisId>; 2],
    /// A further edit of the same run takes this step's place.
    run: Option<u32>,
}

pub(crate) struct Editor {
    name: String,
    /// As it was opened.
    bytes: Bytes,
    /// What the user is told of a file that is edited as a copy.
    pub notes: Vec<String>,
    /// A file that is edited as a copy of its values is read itself until the first edit.
    uncopied: Option<Rc<InputFile>>,
    steps: Vec<Step>,
    /// The index of the present step.
    now: usize,
    saved: Edits,
    /// What each axis was last sized from.
    sized: BTreeMap<AxisId, Box<AxisRow>>,
    /// The fingerprint of the catalog that they were sized with.
    sized_with: String,
}

impl Editor {
    /// A parts list opens with the sheet of axes that is begun from it.
    pub(crate) fn open(name: &str, bytes: Bytes, settings: &Settings) -> Result<Self, RunError> {
        let Settings { catalog, options, .. } = settings;
        let open = |bytes| InputFile::new(name, bytes, catalog, options, &ColumnChoices::default());
        let mut notes = Vec::new();
        let mut input = match open(bytes.clone()) {
            Err(error) if error.is_not_an_axis_file() => {
                let list =
                    GuideReport::of(bytes.clone(), catalog, options, in_memory)?.ok_or(error)?;
                notes.push("This is a parts list. An axis is begun for each of its guides.".into());
                open(export::written(list.patcher)?.into())?
            }
            input => input?,
        };
        let (base, mut uncopied) = (ReportBase::of(&input.book, in_memory)?, None);
        if let Some(why) = base.rebuilt {
            notes.push(why);
            let copy = open(base.package.bytes())?;
            uncopied = Some(Rc::new(std::mem::replace(&mut input, copy)));
        }
        let draft = Draft::new(Sheets::of(&input)?, &input, settings)?;
        Ok(Self {
            name: name.to_owned(),
            bytes,
            notes,
            uncopied,
            steps: vec![Step { draft, axes: [None; 2], run: None }],
            now: 0,
            saved: Edits::new(),
            sized: BTreeMap::new(),
            sized_with: Default::default(),
        })
    }

    /// The template's table, with no axis yet.
    pub(crate) fn blank(settings: &Settings) -> Result<Self, RunError> {
        Self::open("axes.xlsx", axes_workbook("Axes").map_err(error::sheets)?.into(), settings)
    }

    /// Takes other settings, and keeps the edits. After an error nothing has changed.
    pub(crate) fn set(&mut self, settings: &Settings) -> Result<(), RunError> {
        let reread = |old: &Rc<InputFile>| draft::read(old, old.book.source().clone(), settings);
        let uncopied = self.uncopied.as_ref().map(reread).transpose()?;
        let draft = self.draft().with(settings)?;
        self.steps.iter_mut().for_each(|step| step.draft.set_aside(settings));
        (self.steps[self.now].draft, self.uncopied) = (draft, uncopied);
        self.sized_with = Default::default();
        Ok(())
    }

    pub(crate) fn draft(&self) -> &Draft {
        &self.steps[self.now].draft
    }

    /// The workbook as it reads now.
    pub(crate) fn input(&self) -> &InputFile {
        self.uncopied.as_deref().filter(|_| self.now == 0).unwrap_or(self.draft().input())
    }

    /// Gives the axis that the edit leads to. A refusal also takes back the rest of its `run`, so
    /// that the `1,5` on the way to a refused `1,500` does not stay behind.
    pub(crate) fn apply(
        &mut self,
        edit: Edit,
        run: Option<u32>,
        leaves: &[Leave],
    ) -> Result<Option<AxisId>, Refusal> {
        if run.is_some() && self.steps[self.now].run == run {
            self.go_to(self.now - 1)?;
            self.steps.truncate(self.now + 1);
        }
        let mut draft = self.draft().allowing(leaves);
        let axes = match edit {
            Edit::Type(axis, typed) => draft.type_in(axis, &typed).map(|()| [Some(axis); 2])?,
            Edit::Cell(at, text) => draft.type_at(at, &text).map(|()| [None; 2])?,
            Edit::Choose(choice) => draft.choose(&choice).map(|()| [None; 2])?,
            Edit::Add(beside) => [beside, Some(draft.add(beside)?)],
            Edit::Copy(axis) => [axis, draft.copy(axis)?].map(Some),
            Edit::Alternative(axis) => [axis, draft.add_alternative(axis)?].map(Some),
            Edit::Adopt(axis) => [axis, draft.adopt(axis)?].map(Some),
            Edit::Remove(axis) => draft.remove(axis).map(|()| [Some(axis); 2])?,
        };
        if draft.edits() != self.draft().edits() {
            self.steps.truncate(self.now + 1);
            self.steps.push(Step { draft, axes, run });
            self.go_to(self.now + 1)?;
        }
        Ok(axes[1])
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.now > 0
    }

    pub(crate) fn can_redo(&self) -> bool {
        self.now + 1 < self.steps.len()
    }

    /// Gives the axis that the step concerned, as does [`Self::redo`].
    pub(crate) fn undo(&mut self) -> Result<Option<AxisId>, RunError> {
        let axis = self.steps[self.now].axes[0];
        self.go_to(self.now.saturating_sub(1)).map(|()| axis)
    }

    pub(crate) fn redo(&mut self) -> Result<Option<AxisId>, RunError> {
        let axis = self.steps.get(self.now + 1).and_then(|step| step.axes[1]);
        self.go_to(self.now + usize::from(self.can_redo())).map(|()| axis)
    }

    /// Only the step before the present one keeps its reading too, since typing starts from it.
    fn go_to(&mut self, index: usize) -> Result<(), RunError> {
        self.steps[index].draft.resume()?;
        self.now = index;
        let others =
            self.steps.iter_mut().enumerate().filter(|it| !(it.0..=it.0 + 1).contains(&index));
        others.for_each(|(_, step)| step.draft.rest());
        Ok(())
    }

    pub(crate) fn is_saved(&self) -> bool {
        *self.draft().edits() == self.saved
    }

    /// One axis with all its figures.
    pub(crate) fn size(&self, axis: AxisId) -> Option<SizedRow<'_>> {
        draft::size(self.input(), axis, Depth::Figures)
    }

    /// Sizes the axes that read differently than at the last call, and gives those that are gone.
    pub(crate) fn size_changed(
        &mut self,
        progress: &dyn Fn(f64),
        take: &mut dyn FnMut(AxisId, &Table, &SizedRow),
    ) -> Result<Vec<AxisId>, RunError> {
        let (mut before, mut now) = (std::mem::take(&mut self.sized), BTreeMap::new());
        let input = self.input();
        let tables = input.book.tables();
        let sized_with = input.catalog.fingerprint();
        let all_rows = tables.iter().map(|table| table.rows_hint).sum::<usize>().max(1);
        let is_comparable = sized_with == self.sized_with;
        for stream in input.streams(Depth::Verdicts) {
            input.book.read_rows(stream.table, 256, &mut |chunk| {
                for index in 0..chunk.len() {
                    let Row::Axis(row) = stream.parse(&chunk, index) else { continue };
                    let axis = AxisId { table: stream.index, line: row.line };
                    if before.remove(&axis).is_none_or(|old| !is_comparable || old != row) {
                        take(axis, stream.table, &stream.size(row.clone()));
                        progress(now.len() as f64 / all_rows as f64);
                    }
                    now.insert(axis, row);
                }
                ControlFlow::Continue(())
            })?;
        }
        (self.sized, self.sized_with) = (now, sized_with);
        Ok(before.into_keys().collect())
    }
}

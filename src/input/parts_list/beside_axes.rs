//! A workbook that has both a parts list and axes: the one is checked against the other, and the
//! axes are carried over to a new version of the list.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::{CountNote, MOST_LINES, PartsList};
use crate::catalog::Catalog;
use crate::input::ledger::State;
use crate::input::{Workbook, results};
use crate::lexicon;
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::Chunk;
use crate::text::figures::exact;
use crate::xlsx::Range;

const MOST_TOLD: usize = 12;

/// A sheet of the engineer's, as values.
pub(crate) struct CarriedSheet {
    pub name: String,
    pub has_axes: bool,
    pub cells: Chunk,
    /// The columns of an earlier run's results, which are left behind.
    pub results: Vec<u32>,
    pub merges: Vec<Range>,
}

/// The blocks of one model that the axes use.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct UsedBlocks {
    pub in_one_machine: f64,
    pub in_all: f64,
}

impl Workbook {
    /// The first cell outside the tables that has the label Machines built, and was not read as that.
    pub fn unread_machines_built(&self) -> Option<String> {
        let names = lexicon::words("header.Machines built").chain(["Machines built"]);
        let names = Vec::from_iter(names.map(lexicon::key));
        let unread = self
            .ledger()
            .iter()
            .filter(|it| !matches!(it.state, State::Read { .. } | State::SetAside));
        let mut unread =
            unread.filter(|it| names.iter().any(|name| lexicon::key(&it.text).starts_with(name)));
        unread.find_map(|it| it.cell.map(|(row, col)| self.source.place(it.sheet, row, col)))
    }

    /// Whether the sheet is read to size the axes.
    fn is_input(&self, sheet: usize) -> bool {
        let name = self.source.name(sheet);
        self.tables().iter().any(|table| table.sheet == name) || lexicon::is("sheet", name)
    }

    /// That on the visible sheets without axes. A very long sheet is no list of one machine.
    pub fn parts_beside_axes<'c>(&self, catalog: &'c Catalog) -> Result<PartsList<'c>, Error> {
        let is_list = |&sheet: &usize| {
            !self.source.is_hidden(sheet)
                && !self.is_input(sheet)
                && !self.own_sheets().iter().any(|it| it == self.source.name(sheet))
                && self.source.row_count(sheet).is_none_or(|rows| rows <= MOST_LINES)
        };
        self.parts_on((0..self.source.names().len()).filter(is_list), catalog)
    }

    /// A sentence for each model of which the list has another number than the axes use.
    /// `is_whole` tells that every axis could be sized.
    pub fn list_against_axes(
        &self,
        catalog: &Catalog,
        used: &BTreeMap<&str, UsedBlocks>,
        is_whole: bool,
    ) -> Vec<String> {
        let list = self.parts_beside_axes(catalog).unwrap_or_default();
        let mut listed = BTreeMap::<&str, Option<f64>>::new();
        let mut may_be_listed = Vec::new();
        for line in list.lines.iter().filter(|line| !line.is_rail()) {
            let is_guessed =
                line.notes.iter().any(|it| matches!(it, CountNote::OnlyNumbers { .. }));
            match line.model() {
                Some(model) => {
                    let sum = listed.entry(&model.name).or_insert(Some(0.0));
                    *sum = sum.zip(line.blocks.filter(|_| !is_guessed)).map(|(a, b)| a + b);
                }
                None => may_be_listed
                    .extend(line.guide.fits.iter().map(|it| &*it.name).chain([&*line.guide.name])),
            }
        }
        // A sheet that counts none of the axes' guides is about something else.
        let is_theirs =
            listed.iter().any(|(name, blocks)| blocks.is_some() && used.contains_key(name));
        if !is_theirs && (list.lines.is_empty() || !matches!(self.guides_sheet(), Ok(Some(_)))) {
            return Vec::new();
        }
        used.keys().for_each(|name| _ = listed.entry(name).or_insert(Some(0.0)));
        let sentences = listed.into_iter().filter_map(|(name, blocks)| {
            let (blocks, axes) = (blocks?, used.get(name).copied().unwrap_or_default());
            let is_open = may_be_listed.iter().any(|it| name.contains(it)) || (axes.in_one_machine == 0.0 && !is_whole);
            let number = |it: f64, none: &str| if it == 0.0 { none.into() } else { exact(it) };
            (!is_open && ![axes.in_one_machine, axes.in_all].contains(&blocks)).then(|| {
                let (blocks, axes) = (number(blocks, "no"), number(axes.in_one_machine, "none"));
                format!("The list has {blocks} {name}, and the axes use {axes}. Correct the parts list or the axes.")
            })
        });
        sentences.take(MOST_TOLD).collect()
    }

    /// What the engineer added to `list`: the axes, and any sheet that `is_new`.
    pub fn carried_sheets(
        &self,
        list: &PartsList,
        is_new: impl Fn(&str) -> bool,
    ) -> Result<Vec<CarriedSheet>, Error> {
        let mut carried = Vec::new();
        for (sheet, name) in self.source.names().iter().enumerate() {
            let tables = || self.tables().iter().filter(|table| table.sheet == *name);
            let has_axes = tables().next().is_some();
            let is_other = self.source.is_hidden(sheet)
                || !is_new(name)
                || list.lines.iter().any(|it| it.sheet == sheet);
            if !has_axes && (is_other || results::has_mark(&self.source, sheet)?) {
                continue;
            }
            let until_full = &mut |rows: &mut Chunk| {
                if rows.is_full() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let cells = self.source.rows(sheet, until_full)?;
            if cells.is_full() {
                return Err(Error::too_large(
                    "a sheet that is carried over may have about a million cells",
                ));
            }
            let results = tables().flat_map(|table| table.result_columns).flatten().collect();
            carried.push(CarriedSheet {
                name: name.clone(),
                has_axes,
                cells,
                results,
                merges: self.source.merges(sheet)?,
            });
        }
        Ok(carried)
    }
}

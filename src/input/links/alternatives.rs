//! Rows that are sized in the place of another, which they name under Alternative to.
//!
//! Such a row's cells are laid over its original's, and the result is read as if it stood in the
//! original's row. So it has the same labels, further loads and doubts, by the same rules.

use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::LinkFault;
use crate::input::cycle::name_key;
use crate::input::row::alternative::Alternative;
use crate::input::row::parse::AxisRow;
use crate::input::table::Table;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::cells::{Cell, Chunk, Line, Origin, Place};
use crate::spreadsheet::formats::Source;
use crate::spreadsheet::{Error, text};

/// An alternative's cells over its original's.
pub(crate) struct Overlay {
    alternative: Alternative,
    /// One line in the original's row, and then the further loads of both.
    cells: Chunk,
    own_cols: Vec<u32>,
}

/// A table and a line in it.
type Key = ((usize, usize), u32);

#[derive(Default)]
pub(crate) struct Alternatives {
    overlays: FxHashMap<Key, Result<Overlay, Remark>>,
    originals: FxHashSet<Key>,
}

/// A row that is an alternative, or may be an original.
struct Candidate {
    machine: Option<String>,
    named: Option<String>,
    /// With its further loads.
    cells: Chunk,
}

impl Alternatives {
    pub fn read(source: &Source, tables: &[&Table]) -> Result<Self, Error> {
        let mut all = Self::default();
        for table in tables
            .iter()
            .filter(|it| it.has_alternatives || it.below.iter().any(|it| it.has_alternatives))
        {
            let mut wanted = FxHashSet::default();
            table.each_line(source, &mut |line| {
                wanted.extend(
                    table
                        .at(line.row)
                        .map
                        .text(line, Field::AlternativeTo)
                        .map(|name| name_key(&name)),
                );
                ControlFlow::Continue(())
            })?;
            // By the row of their header, and by their name.
            let (mut rows, mut by_name) = (Vec::new(), FxHashMap::<_, Vec<usize>>::default());
            table.each_line(source, &mut |line| {
                let part = table.at(line.row);
                let name = part.map.text(line, Field::Axis).map(|name| name_key(&name));
                let (name, named) = (
                    name.filter(|name| wanted.contains(name)),
                    part.map.text(line, Field::AlternativeTo),
                );
                if line.place == Place::InTable && (name.is_some() || named.is_some()) {
                    name.into_iter().for_each(|name| {
                        by_name.entry((part.header_row, name)).or_default().push(rows.len())
                    });
                    let machine = part.map.text(line, Field::Machine).map(|it| name_key(&it));
                    rows.push(Candidate { machine, named, cells: with_further(line) });
                }
                ControlFlow::Continue(())
            })?;
            for (row, name) in rows.iter().filter_map(|row| Some((row, row.named.as_ref()?))) {
                let line = row.cells.line(0).row;
                let part = table.at(line);
                let namesakes =
                    by_name.get(&(part.header_row, name_key(name))).into_iter().flatten();
                let overlay = match original(row, name, namesakes.map(|&index| &rows[index])) {
                    Ok(original) => Ok(Overlay::new(part, &original.cells, &row.cells)),
                    Err(fault) => Err(Remark {
                        cell: table.cell(Field::AlternativeTo, line),
                        ..Remark::from(fault).about(Field::AlternativeTo)
                    }),
                };
                all.originals
                    .extend(overlay.iter().map(|it| (table.id(), it.alternative.original_line)));
                all.overlays.insert((table.id(), line), overlay);
            }
        }
        Ok(all)
    }

    /// `None` for a line that is no alternative.
    pub fn get(&self, table: &Table, line: u32) -> Option<Result<&Overlay, &Remark>> {
        self.overlays.get(&(table.id(), line)).map(Result::as_ref)
    }

    pub fn is_original(&self, table: &Table, line: u32) -> bool {
        self.originals.contains(&(table.id(), line))
    }
}

/// An empty Machine is taken from the original too, if only one has that name.
fn original<'a>(
    row: &Candidate,
    name: &str,
    namesakes: impl Iterator<Item = &'a Candidate>,
) -> Result<&'a Candidate, LinkFault> {
    let (own, others): (Vec<_>, Vec<_>) =
        namesakes.filter(|it| !std::ptr::eq(*it, row)).partition(|it| it.machine == row.machine);
    let found = if own.is_empty() && row.machine.is_none() { others } else { own };
    match Vec::from_iter(found.iter().filter(|it| it.named.is_none()))[..] {
        [original] => Ok(original),
        [] if !found.is_empty() => Err(LinkFault::AlternativeChain(name.into())),
        ref all => {
            Err(LinkFault::UnknownOriginal { name: name.into(), is_ambiguous: !all.is_empty() })
        }
    }
}

fn with_further(line: Line<'_>) -> Chunk {
    let further = std::iter::successors(line.next(), |it| it.next())
        .take_while(|it| it.place == Place::Further);
    let mut chunk = Chunk::default();
    [line]
        .into_iter()
        .chain(further)
        .for_each(|line| push(&mut chunk, line.row, line.place, line.cells()));
    chunk
}

fn push<'a>(chunk: &mut Chunk, row: u32, place: Place, cells: impl Iterator<Item = Cell<'a>>) {
    for Cell { col, origin, caveat, value } in cells {
        match origin {
            Origin::Own => chunk.push_own(row, col, value, caveat),
            _ => chunk.push(row, col, origin, value),
        }
    }
    chunk.place(place);
}

impl Overlay {
    fn new(table: &Table, of_original: &Chunk, of_own: &Chunk) -> Self {
        let (map, original, own) = (&table.map, of_original.line(0), of_own.line(0));
        let guide = |line| map.text(line, Field::Guide).map(|guide| text::key(&guide));
        let differences = map
            .inputs()
            .filter(|it| !matches!(it.field, Field::Axis | Field::Machine | Field::AlternativeTo));
        let differences = differences.filter_map(|input| {
            let (new, old) = (own.cell(input.col)?.value, original.get(input.col).shown());
            let unit = table.reading(input.col).filter(|_| new.shown().parse::<f64>().is_ok());
            let new = format!("{} {}", new.shown(), unit.map_or("", |it| &it.unit));
            let was = if old.is_empty() { "empty" } else { &old };
            (own.get(input.col).shown() != old)
                .then(|| format!("{} {} (was {was})", input.field, new.trim_end()))
        });
        let differences = Some(Vec::from_iter(differences).join("; ")).filter(|it| !it.is_empty());
        let mut alternative = Alternative {
            taken_cols: Vec::new(),
            original: map.text(original, Field::Axis).unwrap_or_default(),
            original_line: original.row,
            differences: differences.unwrap_or_else(|| "No input differs".into()),
            has_other_guide: guide(own).is_some() && guide(own) != guide(original),
        };
        let names_part = |col| {
            map.part_cols.contains(&col)
                || map.vendor_cols.contains(&col)
                || [map.supplier_col, map.own_number_col].contains(&Some(col))
        };
        let is_taken = |cell: &Cell| match map.input(cell.col) {
            _ if own.cell(cell.col).is_some() => false,
            Some(input) => alternative.takes(input.field),
            None => !(alternative.has_other_guide && names_part(cell.col)),
        };
        let mut merged = Vec::from_iter(original.cells().filter(is_taken));
        alternative.taken_cols = merged.iter().map(|cell| cell.col).collect();
        merged.extend(own.cells());
        merged.sort_by_key(|cell| cell.col);
        let mut cells = Chunk::default();
        push(&mut cells, original.row, Place::InTable, merged.into_iter());
        for line in of_original.lines().skip(1).chain(of_own.lines().skip(1)) {
            push(&mut cells, line.row, line.place, line.cells());
        }
        Self { alternative, cells, own_cols: own.cells().map(|cell| cell.col).collect() }
    }

    /// What is read in the place of the alternative's own line.
    pub fn line(&self) -> Line<'_> {
        self.cells.line(0)
    }

    pub fn original(&self) -> &str {
        &self.alternative.original
    }

    /// Moves what was read in the original's row to `line`, with what is said of its own cells.
    pub fn move_to(&self, table: &Table, line: u32, row: &mut AxisRow) {
        let cells = row
            .remarks
            .iter_mut()
            .flat_map(|it| &mut it.cell)
            .chain(row.doubts.iter_mut().map(|it| &mut it.cell));
        for cell in cells {
            let is_it =
                |col: &&u32| table.cell_name(self.alternative.original_line, **col) == *cell;
            if let Some(&col) = self.own_cols.iter().find(is_it) {
                *cell = table.cell_name(line, col);
            }
        }
        (row.row, row.line) = (table.address(line, 0).0, line);
        if !row.named {
            row.name = table.name_of(line);
        }
        row.alternative = Some(Box::new(self.alternative.clone()));
    }
}

//! Puts new values into the user's own cells, and leaves the rest of the package as it is.
//!
//! An [`Editable`] knows each cell's style and formula. It tells which formulas some [`Edits`] put
//! out of date, and writes the edited package. No row or column ever moves, so no formula, name,
//! chart or note has to follow.

mod references;
mod write;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use self::references::{Names, Users};
use super::Result;
use super::names::{Range, parse_index};
use super::package::Package;
use super::rows::RowReader;
use super::strings::decoded;
use super::styles::StyleId;
use super::tables::{self, Table};
use super::tags::{Cells, attribute};

/// A cell of a workbook. Sheets count in the order of their tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Address {
    pub sheet: usize,
    pub row: u32,
    pub col: u32,
}

/// What is put into a cell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Entry {
    Empty,
    Number(f64),
    /// Always text, whatever it looks like.
    Text(String),
}

pub(crate) type Edits = BTreeMap<Address, (Entry, StyleId)>;

/// Why Excel would not open the file if this cell alone changed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Obstacle {
    /// One formula fills this whole range.
    Array(Range),
    /// It is in the header or the totals of an Excel table, which the table's own part repeats.
    TableFrame,
}

struct Formula {
    /// As it reads in its own cell, even where the file shares it.
    text: String,
    /// Its own cell, or the cells of its array.
    fills: Range,
    /// The cell that holds the text for all who share it.
    shared_from: Option<Address>,
}

#[derive(Default)]
struct Sheet {
    /// By row and column.
    styles: FxHashMap<(u32, u32), StyleId>,
    /// The first and last column, and the style of their empty cells.
    column_styles: Vec<(u32, u32, StyleId)>,
    arrays: Vec<Range>,
    tables: Vec<Table>,
}

pub(crate) struct Editable {
    package: Package,
    sheets: Vec<Sheet>,
    formulas: BTreeMap<Address, Formula>,
    users: Users,
}

impl Editable {
    /// The formulas on the sheets in `passed_over` are not looked at.
    pub(crate) fn of(package: &Package, passed_over: &[String]) -> Result<Self> {
        let (mut sheets, mut formulas) = (Vec::new(), BTreeMap::new());
        for (index, name) in package.sheet_names().iter().enumerate() {
            let has_cells = package.survey(name).is_ok_and(|survey| survey.patchable().is_ok());
            sheets.push(match has_cells && !passed_over.contains(name) {
                true => read(package, package.sheet_part(name)?, index, &mut formulas)?,
                false => Sheet::default(),
            });
        }
        let tables = Vec::from_iter(sheets.iter().map(|sheet| sheet.tables.as_slice()));
        let texts = formulas.iter().map(|(&at, formula)| (at, formula.text.as_str()));
        let users = Users::of(texts, &Names::of(package, &tables));
        Ok(Self { package: package.clone(), sheets, formulas, users })
    }

    /// The style that a value typed into this cell would get.
    pub(crate) fn style(&self, at: Address) -> StyleId {
        let of_sheet = |sheet: &Sheet| {
            let column = sheet.column_styles.iter().find(|it| (it.0..=it.1).contains(&at.col));
            sheet.styles.get(&(at.row, at.col)).copied().or(column.map(|it| it.2))
        };
        self.sheets.get(at.sheet).and_then(of_sheet).unwrap_or_default()
    }

    /// Without its `=`.
    pub(crate) fn formula(&self, at: Address) -> Option<&str> {
        Some(&self.formulas.get(&at)?.text)
    }

    pub(crate) fn obstacle(&self, at: Address) -> Option<Obstacle> {
        let (sheet, cell) = (self.sheets.get(at.sheet)?, Range::cell(at.row, at.col));
        let is_frame = |table: &Table| {
            table.range.overlaps(cell)
                && [table.header_row(), table.totals_row()].contains(&Some(at.row))
        };
        let array = sheet.arrays.iter().find(|array| array.overlaps(cell));
        (array.copied().map(Obstacle::Array)).or(sheet
            .tables
            .iter()
            .any(is_frame)
            .then_some(Obstacle::TableFrame))
    }

    /// The cells whose formulas build on an edited cell, directly or through other formulas.
    /// Where a formula does not show what it uses, it counts as one of them.
    pub(crate) fn outdated(&self, edits: &Edits) -> BTreeSet<Address> {
        let (mut changed, mut found) = (Vec::from_iter(edits.keys().copied()), BTreeSet::new());
        let mut search = self.users.search();
        while let Some(cell) = changed.pop() {
            for user in search.users_of(cell).into_iter().filter(|it| !edits.contains_key(it)) {
                let Some(Formula { fills, .. }) = self.formulas.get(&user) else { continue };
                changed.extend(cells_of(user.sheet, *fills).filter(|&at| found.insert(at)));
            }
        }
        found
    }
}

fn cells_of(sheet: usize, range: Range) -> impl Iterator<Item = Address> {
    let of_row = move |row| (range.first_col..=range.last_col).map(move |col| (row, col));
    let cells = (range.first_row..=range.last_row).flat_map(of_row);
    cells.map(move |(row, col)| Address { sheet, row, col })
}

fn read(
    package: &Package,
    part: &str,
    index: usize,
    formulas: &mut BTreeMap<Address, Formula>,
) -> Result<Sheet> {
    /// An array is followed this far. A larger one lists no such number of cells.
    const MOST_ARRAY_CELLS: u32 = 1 << 18;
    let mut reader = RowReader::open(package.0.archive.reader(part)?)?;
    let mut sheet = Sheet { tables: tables::read(package, part)?, ..Sheet::default() };
    sheet.column_styles.extend(reader.parse_head()?.items("cols").filter_map(|it| {
        let [first, last] = ["min", "max"].map(|key| it.number(key)?.checked_sub(1));
        Some((first?, last?, StyleId(it.number("style")?)))
    }));
    let mut groups = FxHashMap::<Vec<u8>, Address>::default();
    while let Some(row) = reader.advance()? {
        let Some(item) = reader.row() else { break };
        let mut cells = Cells::new(item.body);
        while let Some(cell) = cells.next_cell().map_err(|_| reader.bad_cell())? {
            let at = Address { sheet: index, row, col: cell.col };
            let style = attribute(cell.tag.attributes, b"s").and_then(parse_index);
            if style.is_some() || !sheet.column_styles.is_empty() {
                sheet.styles.insert((row, cell.col), StyleId(style.unwrap_or(0)));
            }
            let Some(attributes) = cell.formula else { continue };
            let mut text = decoded(cell.formula_text).into_owned();
            let (mut fills, mut shared_from) = (Range::cell(row, cell.col), None);
            match attribute(attributes, b"t") {
                Some(b"shared") => {
                    let group = attribute(attributes, b"si").unwrap_or_default().to_vec();
                    let first = *groups.entry(group).or_insert(at);
                    if let Some(Formula { text: shared, .. }) = formulas.get(&first) {
                        text = references::moved(shared, first, at);
                    }
                    shared_from = Some(first);
                }
                Some(b"array" | b"dataTable") => {
                    fills = attribute(attributes, b"ref").and_then(Range::parse).unwrap_or(fills);
                    sheet.arrays.extend(Some(fills).filter(|range| !range.is_one_cell()));
                    let rows = MOST_ARRAY_CELLS / (fills.last_col - fills.first_col + 1);
                    fills.last_row = fills.last_row.min(fills.first_row + rows);
                }
                _ => {}
            }
            formulas.insert(at, Formula { text, fills, shared_from });
        }
    }
    Ok(sheet)
}

impl Package {
    /// The file that it was opened from.
    pub(crate) fn bytes(&self) -> super::Bytes {
        self.0.archive.zip.clone().into_inner().into_inner()
    }
}

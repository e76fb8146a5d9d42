//! Links the rows that carry each other.
//!
//! Rows are sized as they stream past, in any order. So a workbook that names a carrier is read
//! once beforehand: `carriers` finds the row that each Carried by names, `stacks` builds the
//! stacks, and each row is later given its place in one, or the reason why it has none.

pub(super) mod alternatives;
mod carriers;
pub(crate) mod codes;
mod fault;
mod mounting;
mod stacks;
mod variants;

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::doubt::Doubt;
use super::row::parse::AxisRow;
use super::table::Table;
use crate::model::axis::InStack;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Line, Place};
use crate::spreadsheet::formats::Source;
use fault::LinkFault;

/// Reads a row without its links; `None` if it is no axis.
pub(super) type ReadRow<'a> = &'a dyn Fn(&Table, Line<'_>) -> Option<Box<AxisRow>>;

#[derive(Clone, Default)]
struct Link {
    stack: Option<InStack>,
    /// Those about the loads that it carries.
    doubts: Vec<Doubt>,
    remarks: Vec<Remark>,
}

/// By table and line.
#[derive(Default)]
pub(super) struct Links(FxHashMap<((usize, usize), u32), Link>);

/// A row while it is being linked.
#[derive(Clone)]
struct Node<'a> {
    source: &'a Source,
    table: &'a Table,
    row: Box<AxisRow>,
    carrier: Option<usize>,
    link: Link,
}

impl Links {
    /// `tables` are all the axis tables, also those whose rows are not to be sized.
    pub fn read<'a>(
        source: &'a Source,
        tables: &[&'a Table],
        read_row: ReadRow,
    ) -> Result<Self, Error> {
        let mut nodes = Vec::new();
        let mut add = |table: &'a Table, line: Line<'_>| {
            let node = |row| Node {
                source,
                table: table.at(line.row),
                row,
                carrier: None,
                link: Link::default(),
            };
            nodes.extend(read_row(table, line).map(node));
        };
        // Nothing is parsed or kept until a row names a carrier.
        let mut first_linked = Vec::new();
        for &table in tables {
            let mut first = None;
            if table.has(Field::CarriedBy) {
                table.each_line(source, &mut |line| {
                    if first.is_some()
                        || (line.place == Place::InTable && says_link(table.at(line.row), line))
                    {
                        first.get_or_insert(line.row);
                        add(table, line);
                    }
                    ControlFlow::Continue(())
                })?;
            }
            first_linked.push(first);
        }
        if first_linked.iter().all(Option::is_none) {
            return Ok(Self::default());
        }
        for (&table, first) in tables.iter().zip(first_linked) {
            table.each_line(source, &mut |line| match first {
                Some(first) if line.row >= first => ControlFlow::Break(()),
                _ => {
                    add(table, line);
                    ControlFlow::Continue(())
                }
            })?;
        }
        nodes.sort_by_key(Node::key);
        let alternatives = nodes.extract_if(.., |node| node.row.alternative.is_some()).collect();
        let alternatives = variants::link(&nodes, alternatives);
        carriers::find(&mut nodes);
        variants::warn_of_copies(&mut nodes);
        stacks::build(&mut nodes);
        nodes.extend(alternatives);
        nodes.retain(|node| node.link.stack.is_some() || !node.link.remarks.is_empty());
        Ok(Self(nodes.into_iter().map(|node| (node.key(), node.link)).collect()))
    }

    /// Gives a row what it carries and stands on, and the mounting that follows from that.
    pub fn attach(&self, table: &Table, row: &mut AxisRow) {
        let Some(link) = self.0.get(&(table.id(), row.line)) else { return };
        row.remarks.extend_from_slice(&link.remarks);
        row.doubts.extend_from_slice(&link.doubts);
        if let Some(stack) = &link.stack {
            let (axis, placed) = (&mut row.axis, &stack.member().axis);
            axis.mounting = placed.mounting;
            (axis.incline_deg, axis.tilt_deg) = (placed.incline_deg, placed.tilt_deg);
            axis.stack = Some(stack.clone());
        }
    }
}

/// Whether a row names a carrier, or has a direction that needs one.
fn says_link(table: &Table, line: Line<'_>) -> bool {
    let cols = [Field::CarriedBy, Field::RunsAlong, Field::Faces].map(|field| table.map.col(field));
    cols.into_iter().flatten().any(|col| !line.get(col).is_blank())
}

impl Node<'_> {
    fn key(&self) -> ((usize, usize), u32) {
        (self.table.id(), self.row.line)
    }

    /// Without a column of directions, Carried by may be there for another purpose.
    fn table_stacks(&self) -> bool {
        let has = |field| self.table.map.col(field).is_some();
        has(Field::CarriedBy) && (has(Field::RunsAlong) || has(Field::Faces))
    }

    /// The field's column, else that of the row's link or name.
    fn col(&self, field: Field) -> u32 {
        let fields = [field, Field::CarriedBy, Field::Axis].into_iter();
        let mut cols = fields.filter_map(|field| self.table.map.col(field));
        cols.next().unwrap_or(*self.table.columns.start())
    }

    /// A cell of this row as another row names it, with the sheet.
    fn place(&self, field: Field) -> String {
        self.source
            .on_sheet(self.table.index, &self.table.cell_name(self.row.line, self.col(field)))
    }

    /// The cell of one of this row's remarks, as another row names it.
    fn place_of(&self, remark: &Remark) -> String {
        self.place(remark.field.unwrap_or(Field::Axis))
    }

    fn remarks(&self) -> impl Iterator<Item = &Remark> {
        self.row.remarks.iter().chain(&self.link.remarks)
    }

    fn errors(&self) -> impl Iterator<Item = &Remark> {
        self.remarks().filter(|remark| remark.severity == Severity::Error)
    }

    /// Says a fault in one of this row's cells, unless the cell could not even be read.
    fn fault(&mut self, field: Field, fault: LinkFault) {
        if self.errors().all(|error| error.field != Some(field)) {
            let cell = self.table.cell_name(self.row.line, self.col(field));
            self.link.remarks.push(Remark::from(fault).about(field).at(cell));
        }
    }

    /// Says what follows from a cell of another row. Once for each kind is enough.
    fn follows(&mut self, place: String, fault: LinkFault) {
        let remark = Remark::from(fault);
        let is_same = |said: &Remark| (said.code, said.severity) == (remark.code, remark.severity);
        if !self.link.remarks.iter().any(is_same) {
            self.link.remarks.push(remark.at(place));
        }
    }
}

//! Copies the rows of a sheet while cells are put into them or taken out.

use super::Result;
use super::cells::{Cell, RowXml};
use super::content::Digester;
use super::names::{MAX_COLUMNS, Range};
use super::retouch::Retouch;
use super::rows::{Item, RowReader};
use super::spool::{PackedPart, PartWriter};
use super::survey::Survey;
use super::tags::{BadCell, Cells, attribute, attributes, flag};
use super::xml::Element;

/// A cell to put in a column, or `None` to take out the one that is there.
pub(super) type Edit<'a> = (u32, Option<Cell<'a>>);

/// The formulas that were in replaced cells.
#[derive(Default)]
pub(super) struct LostFormulas {
    pub(super) any: bool,
    /// The ranges of those that were shared with other cells, or that filled an array.
    pub(super) ranges: Vec<Range>,
}

pub(super) struct Rewriter {
    reader: RowReader,
    pub(super) retouch: Retouch,
    /// The upcoming row, if it was retouched.
    retouched: Option<Vec<u8>>,
    /// The row that the reader is on, which is not written yet.
    upcoming: Option<u32>,
    out: PartWriter,
    prefix: Vec<u8>,
    /// From this column on no row has anything, so that cells can simply be appended.
    first_blank_col: u32,
    pub(super) lost: LostFormulas,
    pub(super) kept: Option<KeptCells>,
}

/// Digests the user's cells as their rows go by.
pub(super) struct KeptCells {
    pub(super) digester: Digester,
    /// From this row down, these columns are not the user's.
    pub(super) results: (u32, Vec<u32>),
}

impl Rewriter {
    /// Starts the new sheet with `head` in place of what precedes the rows of `reader`.
    pub(super) fn new(
        reader: RowReader,
        mut head: Element,
        mut retouch: Retouch,
        survey: &Survey,
        mut out: PartWriter,
    ) -> Result<Self> {
        retouch.head(&mut head);
        out.write(head.split_document("sheetData").0.as_bytes())?;
        let first_blank_col = match survey.extent {
            _ if survey.has_row_extensions => MAX_COLUMNS,
            extent => extent.map_or(0, |extent| extent.last_col + 1),
        };
        let mut rewriter = Self {
            upcoming: None,
            reader,
            retouch,
            retouched: None,
            out,
            prefix: head.child("sheetData").map_or("", Element::prefix).into(),
            first_blank_col,
            lost: LostFormulas::default(),
            kept: None,
        };
        rewriter.advance()?;
        Ok(rewriter)
    }

    fn advance(&mut self) -> Result<()> {
        if let Some(KeptCells { digester, results: (top, columns) }) = &mut self.kept
            && let Some((row, item)) = self.upcoming.zip(self.reader.row())
        {
            let added =
                digester.add_row(row, item.body, |it| row < *top || !columns.contains(&it.col));
            added.map_err(|_| self.reader.bad_cell())?;
        }
        self.upcoming = self.reader.advance()?;
        let row = self.upcoming.zip(self.reader.row());
        self.retouched = row.and_then(|(row, item)| self.retouch.row(row, &item));
        Ok(())
    }

    fn copy_rows_before(&mut self, row: u32) -> Result<()> {
        while self.upcoming.is_some_and(|upcoming| upcoming < row) {
            let stored = self.reader.row().map(|item| item.raw);
            self.out.write(self.retouched.as_deref().or(stored).unwrap_or_default())?;
            self.advance()?;
        }
        Ok(())
    }

    /// Copies the rows above `row`, and then writes it with `edits`, which are in column order.
    pub(super) fn edit<'a>(
        &mut self,
        row: u32,
        edits: impl Iterator<Item = Edit<'a>>,
        least_points: Option<f64>,
    ) -> Result<()> {
        self.copy_rows_before(row)?;
        let mut edits = edits.peekable();
        let first_edit = edits.peek().copied();
        let is_writing = matches!(first_edit, Some((_, Some(_))));
        let mut digits = itoa::Buffer::new();
        let number = digits.format(row + 1);
        let out = &mut self.out.buffer;

        let item = self.retouched.as_deref().and_then(Item::of).or_else(|| self.reader.row());
        let Some(item) = item.filter(|_| self.upcoming == Some(row)) else {
            if is_writing {
                let mut xml = RowXml { out, prefix: &self.prefix, number };
                xml.open_row();
                edits.for_each(|edit| put(&mut xml, edit));
                xml.close_row();
            }
            return self.out.drain_if_full();
        };
        let prefix = item.tag.name.strip_suffix(b"row").unwrap_or_default();
        let mut xml = RowXml { out, prefix, number };
        if is_writing {
            open_row(&mut xml, &item, least_points);
        } else {
            [b"<", item.tag.name, item.tag.attributes, b">"]
                .iter()
                .for_each(|piece| xml.put(piece));
        }
        if first_edit.is_none_or(|(col, _)| col >= self.first_blank_col) {
            xml.put(item.body);
            edits.for_each(|edit| put(&mut xml, edit));
        } else {
            merge(&mut xml, item.body, edits, &mut self.lost)
                .map_err(|_| self.reader.bad_cell())?;
        }
        xml.close_row();
        self.advance()?;
        self.out.drain_if_full()
    }

    /// Copies the remaining rows, and gives the original sheet without any.
    pub(super) fn end_rows(&mut self) -> Result<Element> {
        self.copy_rows_before(u32::MAX)?;
        self.reader.parse_without_rows()
    }

    /// Ends the new sheet with what follows the rows in `sheet`.
    pub(super) fn finish(mut self, sheet: &Element) -> Result<PackedPart> {
        self.out.write(sheet.split_document("sheetData").1.as_bytes())?;
        self.out.finish()
    }
}

#[inline]
fn put(xml: &mut RowXml<'_>, (col, cell): Edit<'_>) {
    if let Some(cell) = cell {
        xml.cell(col, cell);
    }
}

/// The row's tag without `spans`, a hint that would now be wrong. A height that was only fitted to
/// the old content is raised: LibreOffice does not fit rows on opening.
fn open_row(xml: &mut RowXml<'_>, row: &Item<'_>, least_points: Option<f64>) {
    let all = row.tag.attributes;
    let points = || std::str::from_utf8(attribute(all, b"ht")?).ok()?.parse::<f64>().ok();
    let raised =
        least_points.filter(|&least| !flag(all, b"customHeight") && points() < Some(least));
    xml.put(b"<");
    xml.put(row.tag.name);
    for attribute in attributes(all) {
        match attribute.key {
            b"spans" => {}
            b"ht" if raised.is_some() => {}
            _ => xml.put(attribute.raw),
        }
    }
    if let Some(points) = raised {
        xml.put(b" ht=\"");
        xml.put(itoa::Buffer::new().format(points.ceil() as u32).as_bytes());
        xml.put(b"\"");
    }
    xml.put(b">");
}

/// Writes the cells of `body` and `edits` in column order. Kept neighbours are copied in one piece.
fn merge<'a>(
    xml: &mut RowXml<'_>,
    body: &[u8],
    mut edits: std::iter::Peekable<impl Iterator<Item = Edit<'a>>>,
    lost: &mut LostFormulas,
) -> std::result::Result<(), BadCell> {
    let piece = |from, to| body.get(from..to).ok_or(BadCell);
    let mut cells = Cells::new(body);
    let mut copied = 0;
    let mut follows_edit = false;
    while let Some(cell) = cells.next_cell()? {
        let mut is_replaced = false;
        while let Some(edit) = edits.next_if(|&(col, _)| col <= cell.col) {
            xml.put(piece(copied, cell.tag.start)?);
            copied = cell.tag.start;
            put(xml, edit);
            is_replaced = edit.0 == cell.col;
            follows_edit = true;
        }
        if is_replaced {
            copied = cell.end;
            if let Some(formula) = cell.formula {
                lost.any = true;
                lost.ranges.extend(attribute(formula, b"ref").and_then(Range::parse));
            }
        } else if std::mem::take(&mut follows_edit) && !cell.has_reference {
            // It took its place from a neighbour that may be gone.
            let name_end = cell.tag.start + 1 + cell.tag.name.len();
            xml.put(piece(copied, name_end)?);
            xml.reference(cell.col);
            copied = name_end;
        }
    }
    xml.put(piece(copied, body.len() - cells.rest().len())?);
    edits.for_each(|edit| put(xml, edit));
    xml.put(cells.rest());
    Ok(())
}

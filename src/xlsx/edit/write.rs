//! Writes the edited package.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;

use quick_xml::escape::partial_escape;

use super::{Address, Editable, Edits, Entry, Sheet};
use crate::xlsx::cells::{Cell, RowXml, Value};
use crate::xlsx::names::Range;
use crate::xlsx::package::MAIN_NAMESPACE;
use crate::xlsx::parts::Parts;
use crate::xlsx::relationships::path_for;
use crate::xlsx::rows::{Item, RowReader};
use crate::xlsx::spool::{PackedPart, PartWriter, in_memory};
use crate::xlsx::styles::StyleId;
use crate::xlsx::tables::{Table, widen_references};
use crate::xlsx::tags::{BadCell, Cells, RawCell, attributes};
use crate::xlsx::text::escape_codes;
use crate::xlsx::workbook::Workbook;
use crate::xlsx::xml::Element;
use crate::xlsx::{Error, Result, layout};

/// That of a column which was empty or hidden, in digits.
const NEW_WIDTH: f64 = 16.0;

/// What becomes of one cell.
#[derive(Clone, Copy, Default)]
struct Change<'a> {
    new: Option<Cell<'a>>,
    /// A formula loses its stored result, since LibreOffice would show it and save it again.
    is_outdated: bool,
    /// A shared formula gets its own text, since the cell that held the text is replaced.
    own_text: Option<&'a str>,
}

/// By column.
type RowChanges<'a> = BTreeMap<u32, Change<'a>>;

impl Editable {
    /// The package with these edits. No edit may have an [`super::Obstacle`].
    pub(crate) fn write(&self, edits: &Edits) -> Result<Vec<u8>> {
        let (original, outdated) = (&self.package.0, self.outdated(edits));
        let mut parts = Parts::new(&self.package, in_memory);
        let names = self.package.sheet_names();
        for (sheet, rows) in self.changes(edits, &outdated) {
            let name = names.get(sheet).ok_or_else(|| Error::misuse("an edit has no sheet"))?;
            self.write_sheet(name, &rows, &mut parts)?;
            let tables = &self.sheets[sheet].tables;
            for table in tables {
                parts.put_if_changed(&table.part, &table.root, &grown(table, tables, &rows))?;
            }
        }
        let mut workbook = Workbook::new(original.workbook.clone(), original.links.clone());
        if !outdated.is_empty() {
            workbook.calculate_on_opening();
        }
        // Excel repairs a file whose chain lists a cell without a formula, but builds a missing one.
        if edits.keys().any(|at| self.formulas.contains_key(at))
            && let Some(chain) = workbook.links.find(&original.archive, "calcChain")
        {
            workbook.links.remove(&chain.id);
            parts.remove(&chain.part);
        }
        let part = &original.workbook_part;
        parts.put_if_changed(part, &original.workbook, &workbook.root)?;
        parts.put_if_changed(&path_for(part), &original.links.root, &workbook.links.root)?;
        packed(parts)
    }

    /// The package with one sheet replaced by a row for each style, which holds the number 1 and
    /// the text `1`. With it come that sheet's index, and the styles.
    pub(crate) fn samples(&self) -> Result<(Vec<u8>, usize, Vec<StyleId>)> {
        let of_sheet = |it: &Sheet| {
            Vec::from_iter(
                it.styles.values().chain(it.column_styles.iter().map(|it| &it.2)).map(|it| it.0),
            )
        };
        let styles = BTreeSet::from_iter(self.sheets.iter().flat_map(of_sheet).chain([0]));
        let styles = Vec::from_iter(styles.into_iter().map(StyleId));
        let mut out = format!("<worksheet xmlns=\"{MAIN_NAMESPACE}\"><sheetData>").into_bytes();
        for (row, &style) in (1u32..).zip(&styles) {
            let mut xml = RowXml { out: &mut out, prefix: b"", number: &row.to_string() };
            xml.open_row();
            xml.cell(0, Cell { value: Value::Number(1.0), style });
            xml.cell(1, Cell { value: Value::Text("1"), style });
            xml.close_row();
        }
        out.extend(b"</sheetData></worksheet>");
        let links = self.package.0.sheets.iter().map(|sheet| sheet.link.as_ref());
        let mut worksheets = links
            .enumerate()
            .filter_map(|(index, link)| Some((index, link.filter(|it| it.kind == "worksheet")?)));
        let (index, link) =
            worksheets.next().ok_or_else(|| Error::misuse("it has no worksheet"))?;
        let mut parts = Parts::new(&self.package, in_memory);
        parts.put(&link.part, PackedPart::of(&out)?);
        Ok((packed(parts)?, index, styles))
    }

    /// By sheet and row.
    fn changes<'a>(
        &'a self,
        edits: &'a Edits,
        outdated: &BTreeSet<Address>,
    ) -> BTreeMap<usize, BTreeMap<u32, RowChanges<'a>>> {
        let mut all = BTreeMap::<Address, Change>::new();
        for (&at, (entry, style)) in edits {
            let value = match entry {
                Entry::Empty => Value::Empty,
                Entry::Number(number) => Value::Number(*number),
                Entry::Text(text) => Value::Text(text),
            };
            all.entry(at).or_default().new = Some(Cell { value, style: *style });
        }
        outdated.iter().for_each(|&at| all.entry(at).or_default().is_outdated = true);
        for (&at, formula) in &self.formulas {
            if formula.shared_from.is_some_and(|first| edits.contains_key(&first)) {
                all.entry(at).or_default().own_text = Some(&formula.text);
            }
        }
        let mut sheets = BTreeMap::<_, BTreeMap<_, RowChanges>>::new();
        for (at, change) in all {
            sheets.entry(at.sheet).or_default().entry(at.row).or_default().insert(at.col, change);
        }
        sheets
    }

    fn write_sheet(
        &self,
        name: &str,
        rows: &BTreeMap<u32, RowChanges>,
        parts: &mut Parts,
    ) -> Result<()> {
        let (part, survey) = (self.package.sheet_part(name)?, self.package.survey(name)?);
        survey.patchable().map_err(Error::Unsupported)?;
        let mut reader = RowReader::open(self.package.0.archive.reader(part)?)?;
        let mut head = reader.parse_head()?;
        let filled = || {
            let of_row = |(&row, cells)| filled_cols(cells).map(move |col| Range::cell(row, col));
            rows.iter().flat_map(of_row)
        };
        if let Some(used) = filled().reduce(Range::union) {
            layout::set_dimension(&mut head, used);
        }
        // A value in a hidden column would count, and nobody would see it.
        for col in BTreeSet::from_iter(filled().map(|cell| cell.first_col)) {
            let covers =
                |it: &&Element| it.number("min") <= Some(col + 1) && Some(col) < it.number("max");
            let is_hidden = head.items("cols").find(covers).is_some_and(|it| it.flag("hidden"));
            if is_hidden || survey.last_value_row(col).is_none() {
                layout::set_width(&mut head, col, NEW_WIDTH, !is_hidden);
            }
        }

        let prefix = head.child("sheetData").map_or("", Element::prefix).as_bytes();
        let (mut out, mut due) = (PartWriter::new(in_memory), rows.iter().peekable());
        out.write(head.split_document("sheetData").0.as_bytes())?;
        loop {
            let (stored, mut is_written) = (reader.advance()?, false);
            while let Some((&row, changes)) = due.next_if(|it| stored.is_none_or(|at| *it.0 <= at))
            {
                is_written = stored == Some(row);
                let number = (row + 1).to_string();
                let mut xml = RowXml { out: &mut out.buffer, prefix, number: &number };
                write_row(&mut xml, reader.row().filter(|_| is_written), changes)
                    .map_err(|_| reader.bad_cell())?;
            }
            let Some(item) = reader.row() else { break };
            out.write(if is_written { &[] } else { item.raw })?;
        }

        let mut sheet = reader.parse_without_rows()?;
        let is_emptied = |cell: Range| {
            let new = rows.get(&cell.first_row).and_then(|row| row.get(&cell.first_col)?.new);
            cell.is_one_cell() && new.is_some_and(|new| new.value == Value::Empty)
        };
        if let Some(links) = sheet.child_mut("hyperlinks") {
            links
                .retain(|it| it.relationship_id().is_some() || !it.range().is_some_and(is_emptied));
        }
        sheet.drop_if_empty("hyperlinks");
        out.write(sheet.split_document("sheetData").1.as_bytes())?;
        parts.put(part, out.finish()?);
        Ok(())
    }
}

fn packed(parts: Parts) -> Result<Vec<u8>> {
    let mut out = Cursor::new(Vec::new());
    parts.write(&mut out, false)?;
    Ok(out.into_inner())
}

fn filled_cols<'a>(row: &'a RowChanges) -> impl Iterator<Item = u32> + 'a {
    let is_filled = |change: &Change| change.new.is_some_and(|new| new.value != Value::Empty);
    row.iter().filter(move |(_, change)| is_filled(change)).map(|(&col, _)| col)
}

fn write_row(
    xml: &mut RowXml,
    stored: Option<Item>,
    changes: &RowChanges,
) -> std::result::Result<(), BadCell> {
    match &stored {
        Some(Item { tag, .. }) => {
            // `spans` is a hint that may now be wrong.
            let kept = attributes(tag.attributes).filter(|it| it.key != b"spans").map(|it| it.raw);
            [b"<", tag.name].into_iter().chain(kept).chain([&b">"[..]]).for_each(|it| xml.put(it));
        }
        None => xml.open_row(),
    }
    let body = stored.map_or(&[][..], |item| item.body);
    let mut new = changes.iter().filter_map(|(&col, it)| Some((col, it.new?))).peekable();
    let mut cells = Cells::new(body);
    while let Some(cell) = cells.next_cell()? {
        while let Some((col, new)) = new.next_if(|it| it.0 <= cell.col) {
            xml.cell(col, new);
        }
        let change = changes.get(&cell.col).copied().unwrap_or_default();
        if change.new.is_none() {
            keep(xml, body, &cell, change);
        }
    }
    new.for_each(|(col, new)| xml.cell(col, new));
    xml.put(cells.rest());
    xml.close_row();
    Ok(())
}

/// Writes a cell that is not replaced.
fn keep(xml: &mut RowXml, body: &[u8], cell: &RawCell, change: Change) {
    let (tag, prefix) = (cell.tag, xml.prefix);
    [b"<", tag.name].iter().for_each(|it| xml.put(it));
    // It may have taken its place from a neighbour that is new.
    if !cell.has_reference {
        xml.reference(cell.col);
    }
    if !change.is_outdated && change.own_text.is_none() {
        return xml.put(&body[tag.start + 1 + tag.name.len()..cell.end]);
    }
    let is_of_value = |key: &[u8]| change.is_outdated && matches!(key, b"t" | b"vm");
    attributes(tag.attributes).filter(|it| !is_of_value(it.key)).for_each(|it| xml.put(it.raw));
    xml.put(b">");
    let own_text = change.own_text.map(partial_escape);
    let own = own_text.as_ref().map(|text| (&[][..], text.as_bytes()));
    if let Some((attributes, text)) = own.or(cell.formula.map(|it| (it, cell.formula_text))) {
        xml.put(&[b"<", prefix, b"f", attributes, b">", text, b"</", prefix, b"f>"].concat());
    }
    if let Some(result) = cell.result_span.clone().filter(|_| !change.is_outdated) {
        xml.put(&body[result]);
    }
    xml.put(&[b"</", tag.name, b">"].concat());
}

/// The table, grown as in Excel over a header that is typed beside it and rows typed under it.
fn grown(table: &Table, all: &[Table], rows: &BTreeMap<u32, RowChanges>) -> Element {
    let (mut root, mut range) = (table.root.clone(), table.range);
    // The rows and columns of a query's table are the query's.
    let is_plain = root.get("tableType").is_none_or(|kind| kind == "worksheet");
    let is_free = |range: Range| {
        is_plain && all.iter().all(|it| it.part == table.part || !it.range.overlaps(range))
    };
    let header = |col| match rows.get(&table.header_row()?)?.get(&col)?.new?.value {
        Value::Text(text) => Some(text),
        _ => None,
    };
    while let Some(name) = header(range.last_col + 1)
        && is_free(Range { last_col: range.last_col + 1, ..range })
        && table.columns().all(|(_, other)| other.to_lowercase() != name.to_lowercase())
        && let Some(list) = root.child_mut("tableColumns")
    {
        let id = list.elements().filter_map(|column| column.number("id")).max().unwrap_or(0);
        let column = list.new_in_namespace("tableColumn").with("id", u64::from(id) + 1);
        list.push(column.with("name", escape_codes(name)));
        list.recount();
        range.last_col += 1;
    }
    while table.totals_row().is_none()
        && let Some(row) = rows.get(&(range.last_row + 1))
        && filled_cols(row).any(|col| range.has_col(col))
        && is_free(Range { last_row: range.last_row + 1, ..range })
    {
        range.last_row += 1;
    }
    if range != table.range {
        widen_references(&mut root, range.last_col);
        let lengthen = |it: &mut Element| {
            if let Some(old) = it.range().filter(|old| old.last_row == table.range.last_row) {
                it.set("ref", Range { last_row: range.last_row, ..old });
            }
        };
        root.visit(&mut |it| lengthen(it));
    }
    root
}

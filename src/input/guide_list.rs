//! Finds the guides in a parts list, which names parts and has no loads.

use std::ops::ControlFlow;

use super::{Workbook, results};
use crate::catalog::{Catalog, ListedGuide, ListedKind, Quote};
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::{Line, Value};
use crate::spreadsheet::header::Parts;
use crate::spreadsheet::number::Marks;
use crate::spreadsheet::words::Words;
use crate::spreadsheet::{text, value};
use crate::xlsx::Bytes;

/// Past this many lines with a guide, a file is a catalog or a price list and no machine's BOM.
const MOST_LINES: usize = 20_000;

/// The headers that matter in a parts list. Of several counts, the total is the one to add up.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Header {
    TotalCount,
    Count,
    Maker,
    /// It may mention a part that the line is not.
    Comment,
}

#[rustfmt::skip]
static HEADERS: Words<Header> = Words::new(&[
    (Header::TotalCount, "total qty|total quantity|qty total|extended qty|ext qty|Gesamtmenge|Gesamtanzahl|总数量|總數量|总数|總數|総数|合計数量"),
    (Header::Count, "quantity|qty|quant|count|amount|pcs|pieces|number of parts|no off|qty required|qty per machine|qty per unit|item qty|Menge|Anzahl|Stück|Stk|Stückzahl|Anz|数量|數量|件数|用量|個数|員数"),
    (Header::Maker, "maker|manufacturer|brand|make|mfr|mfg|Hersteller|Fabrikat|Marke|品牌|制造商|製造商|厂家|廠牌|メーカー|メーカ"),
    (Header::Comment, "comment|comments|note|notes|remark|remarks|link|url|source|used in|where used|parent|assembly|Bemerkung|Bemerkungen|Kommentar|Hinweis|Baugruppe|备注|備註|備考"),
]);

/// One line of the list that names a guide or its rail.
pub(crate) struct PartLine<'c> {
    pub sheet: usize,
    pub row: u32,
    /// `None` if the line has no count that can be read.
    pub count: Option<f64>,
    /// The cell that names it, after the Maker if there is one.
    pub text: String,
    pub guide: ListedGuide<'c>,
}

impl Workbook {
    /// What was typed into the Enquiry of an earlier run. `bytes` are the workbook's own.
    pub fn own_enquiry(
        &self,
        file: &str,
        bytes: &Bytes,
        catalog: &Catalog,
    ) -> Result<Option<Quote>, Error> {
        match self.own_sheets().is_empty() {
            true => Ok(None),
            false => Quote::in_report(file, &self.source, bytes, catalog),
        }
    }

    /// The lines of all visible sheets, or of one.
    pub fn part_lines<'c>(
        &self,
        only_sheet: Option<&str>,
        catalog: &'c Catalog,
    ) -> Result<Vec<PartLine<'c>>, Error> {
        let (source, mut lines) = (&self.source, Vec::new());
        for (sheet, name) in source.names().iter().enumerate() {
            let is_named =
                |only: &str| source.names().len() == 1 || text::fold(only) == text::fold(name);
            if !only_sheet.map_or(!source.is_hidden(sheet), is_named)
                || results::has_mark(source, sheet)?
            {
                continue;
            }
            let mut headers = Vec::new();
            source.rows(sheet, &mut |chunk| {
                let line = chunk.last();
                match guide_in(line, &headers, catalog) {
                    Some((text, guide)) => {
                        let count = count_in(line, &headers, source.marks());
                        lines.push(PartLine { sheet, row: line.row, count, text, guide });
                    }
                    None => headers = headers_in(line).unwrap_or(std::mem::take(&mut headers)),
                }
                chunk.pop();
                if lines.len() > MOST_LINES {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            })?;
        }
        if lines.len() > MOST_LINES {
            return Err(Error::too_large(format!(
                "a parts list may name guides in {MOST_LINES} lines"
            )));
        }
        Ok(lines)
    }
}

/// `None` unless the line is a header. A list may have one for each assembly.
fn headers_in(line: Line<'_>) -> Option<Vec<(u32, Header)>> {
    let known =
        |(col, typed)| Some((col, HEADERS.find(typed).or(HEADERS.find(&Parts::of(typed).name))?));
    let headers: Vec<_> = line.texts().filter_map(known).collect();
    (!headers.is_empty() && line.texts().count() > 1 && !line.has_numbers()).then_some(headers)
}

fn under<'a>(line: Line<'a>, headers: &[(u32, Header)], wanted: Header) -> Option<Value<&'a str>> {
    let cols = headers.iter().filter(|&&(_, header)| header == wanted);
    cols.map(|&(col, _)| line.get(col)).find(|value| !value.is_blank())
}

fn count_in(line: Line<'_>, headers: &[(u32, Header)], marks: Marks) -> Option<f64> {
    let cell = under(line, headers, Header::TotalCount).or(under(line, headers, Header::Count))?;
    static PIECES: Words<()> = Words::new(&[(
        (),
        "x|×|pc|pcs|piece|pieces|ea|each|off|set|sets|St|Stk|Stück|个|個|件|根|套|本",
    )]);
    let (count, unit) = value::bare(cell, &|| marks).ok()??;
    let is_count = count >= 0.0 && count.fract() == 0.0 && (unit.is_empty() || PIECES.has(unit));
    is_count.then_some(count)
}

/// The cell that says most about a guide: a whole model before a size or a rail.
fn guide_in<'c>(
    line: Line<'_>,
    headers: &[(u32, Header)],
    catalog: &'c Catalog,
) -> Option<(String, ListedGuide<'c>)> {
    let maker = under(line, headers, Header::Maker).and_then(Value::text);
    let names = line.texts().filter(|&(col, _)| headers.iter().all(|&(known, _)| known != col));
    let guides = names.filter_map(|(_, cell)| Some((cell, catalog.listed_guide(cell, maker)?)));
    let (cell, guide) = guides.min_by_key(|(_, guide)| match guide.kind {
        ListedKind::Block(_) => 0,
        ListedKind::Rail(_) => 1,
        ListedKind::Ambiguous(_) => 2,
        ListedKind::Unrated => 3,
    })?;
    Some((Vec::from_iter(maker.into_iter().chain([cell])).join(" "), guide))
}

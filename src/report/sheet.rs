//! Writes a sheet of ours from top to bottom, in rows that are high enough for their text.

use std::borrow::Cow;

use rust_xlsxwriter::{Format, FormatAlign, Url, Workbook, Worksheet, XlsxError};
use rustc_hash::FxHashMap;

use super::style::{self, Digits, GREY, NAVY, NO_LIMIT, PALE_BLUE, Shade};
use super::wrap::{LINE_POINTS, height, lines};
use crate::input::SHEET_MARK;
use crate::xlsx::{
    Formula, NewScratch, RowWriter, STYLE_COLUMN, Value, cell_name, quote_sheet, timeless,
};

pub(crate) type Result<T = ()> = std::result::Result<T, XlsxError>;

/// Excel's limits on a sheet's links and page breaks, and well under that on a cell's text.
const MOST_LINKS: usize = 65_530;
const MOST_PAGE_BREAKS: usize = 1023;
const MOST_CHARS: usize = 4000;

/// A workbook that holds no clock time, so that the same input gives the same bytes.
pub(crate) fn workbook() -> Result<Workbook> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&timeless()?);
    Ok(workbook)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Look {
    Title,
    /// A band across the page.
    Banner,
    Heading,
    Paragraph,
    Aside,
    ShortAside,
    Warning,
    Header,
    NumberHeader,
    Text,
    Link,
    Verdict(Shade),
    Number(Digits),
    /// A figure that formulas start from.
    Given(Digits),
}

#[derive(Debug, Clone)]
enum Content<'a> {
    Blank,
    Text(Cow<'a, str>),
    Number(f64),
    Link(Cow<'a, str>, String),
}

#[derive(Debug, Clone)]
pub(crate) struct Item<'a> {
    content: Content<'a>,
    /// With one, `content` is its stored result.
    formula: Option<Formula>,
    look: Look,
    is_bold: bool,
    span: u16,
}

impl<'a> Item<'a> {
    fn new(content: Content<'a>, look: Look) -> Self {
        Self { content, formula: None, look, is_bold: false, span: 1 }
    }

    pub(crate) fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::new(Content::Text(text.into()), Look::Text)
    }

    pub(crate) fn blank() -> Self {
        Self::new(Content::Blank, Look::Text)
    }

    pub(crate) fn verdict(shade: impl Into<Shade>) -> Self {
        let shade = shade.into();
        Self::text(shade.verdict().word()).look(Look::Verdict(shade))
    }

    pub(crate) fn shown(value: Option<f64>, digits: impl FnOnce(f64) -> Digits) -> Self {
        match value {
            Some(value) if value.is_finite() => {
                Self::new(Content::Number(value), Look::Number(digits(value)))
            }
            Some(_) => Self::text(NO_LIMIT).look(Look::Number(Digits::WHOLE)),
            None => Self::blank(),
        }
    }

    pub(crate) fn number(value: impl Into<Option<f64>>) -> Self {
        Self::shown(value.into(), Digits::of)
    }

    pub(crate) fn exact(value: impl Into<Option<f64>>) -> Self {
        Self::shown(value.into(), Digits::exact)
    }

    pub(crate) fn count(count: usize) -> Self {
        Self::shown(Some(count as f64), |_| Digits::WHOLE)
    }

    /// A life or an f_s.
    pub(crate) fn result(value: impl Into<Option<f64>>, required: Option<f64>) -> Self {
        Self::shown(value.into(), |value| Digits::result(value, required))
    }

    /// The same cell as a formula whose stored result is what the cell held. Only a sheet
    /// from [`Blank::long`] can share a formula between cells.
    pub(crate) fn with_formula(self, formula: Option<Formula>) -> Self {
        Self { formula, ..self }
    }

    /// Leads to a row in this workbook. Its text is short, since LibreOffice does not wrap links.
    pub(crate) fn link_to_row(sheet: &str, row: u32) -> Self {
        Self::link(format!("row {}", row + 1), format!("internal:{}", location(sheet, row)))
    }

    pub(crate) fn link(text: impl Into<Cow<'a, str>>, url: String) -> Self {
        Self::new(Content::Link(text.into(), url), Look::Link)
    }

    pub(crate) fn look(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub(crate) fn bold(self, is_bold: bool) -> Self {
        Self { is_bold, ..self }
    }

    pub(crate) fn span(self, span: u16) -> Self {
        Self { span, ..self }
    }
}

pub(crate) fn location(sheet: &str, row: u32) -> String {
    format!("{}!{}", quote_sheet(sheet), cell_name(row, 0))
}

/// A table's column: its header, how many of the sheet's columns it takes, and whether it holds numbers.
pub(crate) type Column<'a> = (&'a str, u16, bool);

/// A new worksheet with its name.
pub(crate) struct Blank(pub Worksheet, Option<RowWriter>);

impl Blank {
    pub(crate) fn new(name: &str) -> Result<Self> {
        let mut worksheet = Worksheet::new();
        worksheet.set_name(name)?;
        Ok(Self(worksheet, None))
    }

    /// For a report: its rows go straight into the package, and the worksheet holds only their
    /// frame. So cells and heights must go through the [`Sheet`], and it can have no chart.
    pub(super) fn long(name: &str, scratch: NewScratch) -> Result<Self> {
        Ok(Self(Self::new(name)?.0, Some(RowWriter::new(scratch))))
    }
}

pub(crate) struct Sheet {
    pub worksheet: Worksheet,
    /// The next row to be written.
    pub row: u32,
    /// Those of a long sheet.
    pub(super) rows: Option<RowWriter>,
    /// Whether each cell of a table has a rule under it.
    pub(super) is_ruled: bool,
    widths: Vec<f64>,
    /// Each with its place in the order of first use.
    formats: FxHashMap<(Look, bool), (u8, Format)>,
    /// That of the next row, in points, where it is not to follow from its text.
    height: Option<f64>,
    links: usize,
    page_breaks: Vec<u32>,
}

impl Sheet {
    /// Starts with the title by which a later run knows the sheet as ours.
    pub(crate) fn new(
        Blank(mut worksheet, rows): Blank,
        title: &str,
        widths: &[f64],
    ) -> Result<Self> {
        worksheet.set_screen_gridlines(false).set_tab_color(NAVY);
        worksheet.set_paper_size(9).set_print_fit_to_pages(1, 0).set_default_row_height(15);
        worksheet.set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.3).set_footer("&L&F · &A&RPage &P of &N");
        for (col, &width) in (0..).zip(widths) {
            worksheet.set_column_width(col, width)?;
        }
        let mut sheet = Self {
            worksheet,
            row: 0,
            rows,
            is_ruled: true,
            widths: widths.to_vec(),
            formats: FxHashMap::default(),
            height: Some(26.0),
            links: 0,
            page_breaks: Vec::new(),
        };
        sheet.put([Item::text(format!("{SHEET_MARK}{title}")).look(Look::Title)])?;
        Ok(sheet)
    }

    /// Fixes that of the next row.
    pub(crate) fn set_height(&mut self, points: f64) {
        self.height = Some(points);
    }

    pub(crate) fn width(&self) -> u16 {
        self.widths.len() as u16
    }

    /// Starts one after the gap that comes next.
    pub(crate) fn new_page(&mut self) {
        self.page_breaks.push(self.row + 1);
    }

    pub(crate) fn finish(mut self) -> Result<Worksheet> {
        self.page_breaks.truncate(MOST_PAGE_BREAKS);
        self.worksheet.set_page_breaks(&self.page_breaks)?;
        Ok(self.worksheet)
    }

    pub(crate) fn skip(&mut self) {
        self.row += 1;
    }

    pub(crate) fn across<'a>(&mut self, look: Look, text: impl Into<Cow<'a, str>>) -> Result {
        self.put([Item::text(text).look(look).span(self.width())])
    }

    pub(crate) fn heading(&mut self, text: &str) -> Result {
        self.skip();
        self.put([Item::text(text).look(Look::Heading)])
    }

    pub(crate) fn header(&mut self, columns: &[Column]) -> Result {
        self.put(columns.iter().map(|&(name, span, is_number)| {
            Item::text(name)
                .look(if is_number { Look::NumberHeader } else { Look::Header })
                .span(span)
        }))
    }

    /// A header that stays in view and on every printed page, over a table with a filter.
    pub(crate) fn fixed_header(&mut self, columns: &[Column], rows: usize) -> Result {
        let row = self.row;
        self.worksheet.set_freeze_panes(row + 1, 0)?.set_repeat_rows(row, row)?.set_landscape();
        if rows > 0 {
            self.worksheet.autofilter(row, 0, row + rows as u32, self.widths.len() as u16 - 1)?;
        }
        // The last line is left to the filter's buttons.
        let names: Vec<String> = columns.iter().map(|(name, ..)| format!("{name}\n ")).collect();
        let lines = names.iter().zip(&self.widths).map(|(name, width)| lines(name, *width)).max();
        self.set_height(lines.unwrap_or(1) as f64 * LINE_POINTS + 4.0);
        self.header(columns)
    }

    /// A row under a header with these columns.
    pub(crate) fn put_under<'a>(
        &mut self,
        columns: &[Column],
        items: impl IntoIterator<Item = Item<'a>>,
    ) -> Result {
        self.put(items.into_iter().zip(columns).map(|(item, &(_, span, _))| item.span(span)))
    }

    pub(crate) fn put<'a>(&mut self, items: impl IntoIterator<Item = Item<'a>>) -> Result {
        let (row, mut col, mut most_lines) = (self.row, 0, 1);
        for mut item in items {
            let span = item.span;
            if let Content::Text(text) | Content::Link(text, _) = &item.content
                && !matches!(item.look, Look::Title | Look::Heading)
            {
                let width = self.widths.iter().skip(col.into()).take(span.into()).sum();
                let lines = lines(text, width);
                most_lines = most_lines.max(lines);
                // One line runs on over its empty neighbours, which spares writing them all.
                if item.look == Look::Aside && lines == 1 {
                    (item.look, item.span) = (Look::ShortAside, 1);
                }
            }
            self.write(col, &item)?;
            col += span;
        }
        match (self.height.take().or(height(most_lines)), &mut self.rows) {
            (points, Some(rows)) => rows.end_row(row, points)?,
            (Some(points), None) => _ = self.worksheet.set_row_height(row, points)?,
            (None, None) => {}
        }
        self.row += 1;
        Ok(())
    }

    /// Text is written as text, whatever it starts with.
    fn write(&mut self, col: u16, item: &Item) -> Result {
        let Item { content, formula, look, is_bold, span } = item;
        let (row, last_col, sheet) = (self.row, col + span - 1, &mut self.worksheet);
        let text;
        let value = match content {
            Content::Number(number) => Value::Number(*number),
            Content::Text(whole) | Content::Link(whole, _) if !whole.is_empty() => {
                text = fitted(whole);
                Value::Text(&text)
            }
            _ if self.is_ruled || *look == Look::Header => Value::Empty,
            _ => return Ok(()),
        };
        let next = self.formats.len();
        let (style, format) = &*(self.formats.entry((*look, *is_bold)))
            .or_insert_with(|| (next as u8, format(*look, *is_bold, self.is_ruled)));
        if *span > 1 && self.rows.is_none() {
            sheet.merge_range(row, col, row, last_col, "", format)?;
        }
        // A link that Excel would not take is no reason to lose the text.
        if let Content::Link(_, url) = content
            && self.links < MOST_LINKS
        {
            self.links += usize::from(sheet.write_url(row, col, Url::new(url)).is_ok());
        }
        let Some(rows) = &mut self.rows else {
            return write_cell(sheet, (row, col), value, formula.as_ref(), format);
        };
        if usize::from(*style) == next {
            sheet.write_blank(next as u32, STYLE_COLUMN, format)?;
        }
        rows.cell((row, col.into()), value, formula.as_ref(), *style);
        if *span > 1 {
            rows.merge(row, col.into(), last_col.into());
            // Excel draws the rule under a merged cell from each of the cells that it covers.
            for covered in (col + 1..=last_col).filter(|_| self.is_ruled) {
                rows.cell((row, covered.into()), Value::Empty, None, *style);
            }
        }
        Ok(())
    }
}

fn write_cell(
    sheet: &mut Worksheet,
    (row, col): (u32, u16),
    value: Value,
    formula: Option<&Formula>,
    format: &Format,
) -> Result {
    match (formula, value) {
        (Some(Formula::Own(formula)), _) => {
            let result = match value {
                Value::Number(number) => number.to_string(),
                Value::Text(text) => text.to_owned(),
                Value::Empty => String::new(),
            };
            let formula = rust_xlsxwriter::Formula::new(formula).set_result(result);
            sheet.write_with_format(row, col, formula, format)
        }
        (_, Value::Number(number)) => sheet.write_with_format(row, col, number, format),
        (_, Value::Text(text)) => sheet.write_with_format(row, col, text, format),
        (_, Value::Empty) => sheet.write_blank(row, col, format),
    }
    .map(drop)
}

fn format(look: Look, is_bold: bool, is_ruled: bool) -> Format {
    let cell = || if is_ruled { style::cell() } else { style::base() };
    let paragraph = || style::base().set_text_wrap();
    let format = match look {
        Look::Title => style::base().set_bold().set_font_size(16).set_font_color(NAVY),
        Look::Banner => style::header().set_font_size(11),
        Look::Heading => style::base().set_bold().set_font_size(11).set_font_color(NAVY),
        Look::ShortAside => {
            style::base().set_align(FormatAlign::Left).set_indent(1).set_font_color(GREY)
        }
        Look::Paragraph => paragraph(),
        Look::Aside => style::text(style::base()).set_font_color(GREY),
        Look::Warning => style::warning(),
        Look::Header => style::text(style::base().set_bold().set_background_color(PALE_BLUE)),
        Look::NumberHeader => {
            paragraph().set_bold().set_background_color(PALE_BLUE).set_align(FormatAlign::Right)
        }
        Look::Text => style::text(cell()),
        Look::Link => style::link(cell()),
        Look::Verdict(shade) => style::verdict(shade),
        Look::Number(digits) => digits.apply(cell()),
        Look::Given(digits) => {
            digits.apply(cell()).set_font_color(0x0000C0).set_background_color(0xFFFBE0)
        }
    };
    if is_bold { format.set_bold() } else { format }
}

fn fitted(text: &str) -> Cow<'_, str> {
    match text.len() > MOST_CHARS {
        true => text.chars().take(MOST_CHARS).chain(['…']).collect(),
        false => text.into(),
    }
}

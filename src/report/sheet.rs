//! Writes a sheet of ours from top to bottom, in rows that are high enough for their text.

use std::borrow::Cow;

use rust_xlsxwriter::{
    Format, FormatAlign, Formula, IntoExcelData, Url, Workbook, Worksheet, XlsxError,
};
use rustc_hash::FxHashMap;

use super::style::{self, Digits, GREY, NAVY, NO_LIMIT, PALE_BLUE, Shade};
use super::wrap::{LINE_POINTS, height, lines};
use crate::input::SHEET_MARK;
use crate::xlsx::{cell_name, quote_sheet, timeless};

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
    Formula(String, String),
    Link(Cow<'a, str>, String),
}

#[derive(Debug, Clone)]
pub(crate) struct Item<'a> {
    content: Content<'a>,
    look: Look,
    is_bold: bool,
    span: u16,
}

impl<'a> Item<'a> {
    fn new(content: Content<'a>, look: Look) -> Self {
        Self { content, look, is_bold: false, span: 1 }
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

    /// The same cell as a formula whose stored result is what the cell held.
    pub(crate) fn computed_by(self, formula: String) -> Self {
        let result = match &self.content {
            Content::Number(value) => {
                let mut buffer = zmij::Buffer::new();
                let text = buffer.format(*value);
                text.strip_suffix(".0").unwrap_or(text).to_owned()
            }
            Content::Text(text) => text.to_string(),
            _ => String::new(),
        };
        Self { content: Content::Formula(formula, result), ..self }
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

/// Whether the folder for temporary files exists and has some room.
#[cfg(feature = "native")]
pub(crate) fn has_temporary_folder() -> bool {
    use std::io::Write;
    static ANSWER: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    let probe = || tempfile::tempfile()?.write_all(&vec![0; 1 << 20]);
    *ANSWER.get_or_init(|| probe().is_ok())
}

/// A new worksheet with its name.
pub(crate) struct Blank(pub Worksheet);

impl Blank {
    pub(crate) fn new(name: &str) -> Result<Self> {
        Self::named(Worksheet::new(), name)
    }

    /// Its rows go to a temporary file as they are written, which pays only for a long sheet.
    /// Without a folder for such files they stay in memory.
    #[cfg_attr(not(feature = "native"), allow(unused_variables))]
    pub(crate) fn in_workbook(workbook: &mut Workbook, name: &str, is_long: bool) -> Result<Self> {
        #[cfg(feature = "native")]
        if is_long
            && has_temporary_folder()
            && let Ok(worksheet) = workbook.new_worksheet_with_constant_memory()
        {
            return Self::named(worksheet, name);
        }
        Self::new(name)
    }

    fn named(mut worksheet: Worksheet, name: &str) -> Result<Self> {
        worksheet.set_name(name)?;
        Ok(Self(worksheet))
    }
}

pub(crate) struct Sheet {
    pub worksheet: Worksheet,
    /// The next row to be written.
    pub row: u32,
    widths: Vec<f64>,
    formats: FxHashMap<(Look, bool), Format>,
    /// The look that each column has by itself, if any; see [`Self::format_by_column`].
    column_looks: Vec<Look>,
    links: usize,
    page_breaks: Vec<u32>,
}

impl Sheet {
    /// Starts with the title by which a later run knows the sheet as ours.
    pub(crate) fn new(Blank(mut worksheet): Blank, title: &str, widths: &[f64]) -> Result<Self> {
        worksheet.set_screen_gridlines(false).set_tab_color(NAVY);
        worksheet.set_paper_size(9).set_print_fit_to_pages(1, 0).set_default_row_height(15);
        worksheet.set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.3).set_footer("&L&F · &A&RPage &P of &N");
        for (col, &width) in (0..).zip(widths) {
            worksheet.set_column_width(col, width)?;
        }
        let (widths, formats) = (widths.to_vec(), FxHashMap::default());
        let mut sheet = Self {
            worksheet,
            row: 0,
            widths,
            formats,
            column_looks: Vec::new(),
            links: 0,
            page_breaks: Vec::new(),
        };
        sheet.worksheet.set_row_height(0, 26)?;
        sheet.put([Item::text(format!("{SHEET_MARK}{title}")).look(Look::Title)])?;
        Ok(sheet)
    }

    /// Gives the columns their commonest looks, since naming a cell's format takes rust_xlsxwriter
    /// longer than all else about it. A column's rule would run past the tables, so cells get none.
    pub(crate) fn format_by_column(&mut self, looks: Vec<Look>) -> Result {
        for (col, &look) in (0..).zip(&looks) {
            self.worksheet.set_column_format(col, &format(look, false, false))?;
        }
        self.column_looks = looks;
        Ok(())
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
        self.header(columns)?;
        self.worksheet.set_row_height(row, lines.unwrap_or(1) as f64 * LINE_POINTS + 4.0)?;
        Ok(())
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
        for Item { content, mut look, is_bold, span } in items {
            let mut is_joined = span > 1;
            if let Content::Text(text) | Content::Link(text, _) = &content
                && !matches!(look, Look::Title | Look::Heading)
            {
                let width = self.widths.iter().skip(col.into()).take(span.into()).sum();
                let lines = lines(text, width);
                most_lines = most_lines.max(lines);
                // One line runs on over its empty neighbours, which spares writing them all.
                if look == Look::Aside && lines == 1 {
                    (look, is_joined) = (Look::ShortAside, false);
                }
            }
            let is_ruled = self.column_looks.is_empty();
            let is_plain =
                !is_bold && !is_joined && self.column_looks.get(usize::from(col)) == Some(&look);
            let format = (!is_plain).then(|| {
                &*self
                    .formats
                    .entry((look, is_bold))
                    .or_insert_with(|| format(look, is_bold, is_ruled))
            });
            let sheet = &mut self.worksheet;
            if let Some(format) = format.filter(|_| is_joined) {
                sheet.merge_range(row, col, row, col + span - 1, "", format)?;
            }
            match content {
                Content::Blank => write(sheet, (row, col), "", format)?,
                Content::Text(text) => write(sheet, (row, col), fitted(&text), format)?,
                Content::Number(value) => write(sheet, (row, col), value, format)?,
                Content::Formula(formula, result) => {
                    write(sheet, (row, col), Formula::new(formula).set_result(result), format)?;
                }
                Content::Link(text, url) => {
                    // A link that Excel would not take is no reason to lose the text.
                    if self.links < MOST_LINKS {
                        self.links += usize::from(sheet.write_url(row, col, Url::new(url)).is_ok());
                    }
                    write(sheet, (row, col), fitted(&text), format)?;
                }
            }
            col += span;
        }
        if let Some(points) = height(most_lines) {
            self.worksheet.set_row_height(row, points)?;
        }
        self.row += 1;
        Ok(())
    }
}

/// Text is written as text, whatever it starts with.
fn write(
    sheet: &mut Worksheet,
    (row, col): (u32, u16),
    data: impl IntoExcelData,
    format: Option<&Format>,
) -> Result {
    match format {
        Some(format) => sheet.write_with_format(row, col, data, format),
        None => sheet.write(row, col, data),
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

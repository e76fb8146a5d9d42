//! The Calculations sheet: for each axis a printable section of live formulas.

use rust_xlsxwriter::{ConditionalFormatFormula, Format, FormatBorder, XlsxError};

use super::formula::{MET, NOT_MET, Notation, Place, shared_down};
use crate::calculation::{self, Calculation, Entry, Figure, FigureKind, Part, Table};
use crate::report::context::Context;
use crate::report::row::{SizedRow, joined, sized_as};
use crate::report::sheet::{Blank, Item, Look, Result, Sheet};
use crate::report::style::{Digits, RULE};
use crate::text::digits::significant;
use crate::xlsx::Formula;

const WIDTHS: [f64; 12] = [31.0, 11.0, 11.0, 11.0, 11.0, 11.0, 11.0, 11.0, 11.0, 11.0, 11.0, 11.0];
/// About what an A4 page holds at this width.
const PAGE_ROWS: u32 = 86;
/// Nobody reads a longer section, and its formulas would near Excel's limits.
const MOST_SECTION_ROWS: u32 = 5000;
/// More digits would be a fifth of the sheet's size, and nobody sees them.
const STORED_DIGITS: usize = 10;
/// Under the 1,048,576 rows of a sheet, with room for one more section.
const MOST_ROWS: u32 = 1_000_000;

/// The sheet, and the first row of each axis's section.
pub(crate) fn sheet(
    blank: Blank,
    axes: &[SizedRow],
    context: &Context,
) -> Result<(Sheet, Vec<u32>)> {
    let mut sheet = Sheet::new(blank, "Calculations", &WIDTHS)?;
    sheet.is_ruled = false;
    sheet.rows.iter_mut().for_each(|rows| rows.omits_references = true);
    sheet.across(
        Look::Aside,
        "Blue figures on yellow are inputs: change one and the figures that follow from it move. \
         The verdict, layout, phases, fw and fC stay as sized, and the next run replaces this sheet.",
    )?;
    sheet.worksheet.set_freeze_panes(2, 0)?.set_repeat_rows(0, 0)?;
    if context.rounds_as_displayed {
        sheet.across(
            Look::Warning,
            "This workbook is set to \"precision as displayed\", so Excel rounds every step here, and \
             the results drift from the report's. Switch that option off to check them.",
        )?;
    }
    sheet.heading("The formulas, for every axis")?;
    calculation::METHOD.iter().try_for_each(|&words| sheet.across(Look::Aside, words))?;
    let mut starts = Vec::new();
    for row in axes {
        if sheet.row > MOST_ROWS {
            sheet.across(
                Look::Warning,
                "The sheet is full. Use railsize explain for the other axes.",
            )?;
            break;
        }
        sheet.new_page();
        sheet.skip();
        starts.push(sheet.row);
        section(&mut sheet, row, context)?;
    }
    // A rule under each line or table row, as far as it is filled.
    let rule = Format::new().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(RULE);
    let ruled = ConditionalFormatFormula::new()
        .set_rule("=AND(COUNTA($B1:$L1)>0,COUNTA(A1:$L1)>0)")
        .set_format(rule);
    sheet.worksheet.add_conditional_format(0, 0, sheet.row, sheet.width() - 1, &ruled)?;
    Ok((sheet, starts))
}

fn section(sheet: &mut Sheet, row: &SizedRow, context: &Context) -> Result {
    let Some(sizing) = &row.outcome.sizing else { return Ok(()) };
    let (table, rest) = (context.sheets[row.table].as_str(), sheet.width() - 2);
    let mut page_top = sheet.row;
    sheet.across(Look::Banner, format!("{}: {}", row.title(), sized_as(sizing)))?;
    sheet.put([
        Item::link_to_row(table, row.input.row),
        Item::verdict(row.outcome.verdict),
        Item::text(joined(row.outcome.remarks.iter(), "\n")).look(Look::Aside).span(rest),
    ])?;

    let axis = &row.input.axis;
    let is_short = |it: &Calculation| it.parts.iter().map(rows).sum::<u32>() <= MOST_SECTION_ROWS;
    let calculation = (axis.motion.steps.len() * sizing.blocks.len() <= MOST_SECTION_ROWS as usize)
        .then(|| {
            calculation::calculation(axis, &row.outcome, context.catalog, context.requirements)
        });
    let Some(calculation) = calculation.flatten().map(Calculation::without_method).filter(is_short)
    else {
        return sheet.across(
            Look::Paragraph,
            "Too many steps and blocks for a sheet. Use railsize explain.",
        );
    };
    let places = places(&calculation, sheet.row);
    let cells = Cells {
        figures: &calculation.figures,
        notation: Notation { nodes: &calculation.nodes, places: &places },
    };
    for (index, part) in calculation.parts.iter().enumerate() {
        match part {
            Part::Heading(title) => {
                let under = calculation.parts.iter().skip(index + 1);
                let length: u32 =
                    under.take_while(|part| !matches!(part, Part::Heading(_))).map(rows).sum();
                if sheet.row + rows(part) + length > page_top + PAGE_ROWS {
                    sheet.new_page();
                    page_top = sheet.row;
                }
                sheet.heading(title)?;
            }
            Part::Words(words) => sheet.across(Look::Aside, words.as_ref())?,
            Part::Line(line) if line.entry == Entry::Blank => {
                sheet.put([
                    Item::text(line.label.as_ref()),
                    Item::text(line.how.as_ref()).look(Look::Aside).span(rest + 1),
                ])?;
            }
            Part::Line(line) => {
                let how = (!line.how.is_empty())
                    .then(|| Item::text(line.how.as_ref()).look(Look::Aside).span(rest - 1));
                let items = [
                    Item::text(line.label.as_ref()),
                    cells.item(&line.entry, cells.formulas([Some(&line.entry)])?.pop().flatten()),
                    Item::text(line.unit),
                ];
                sheet.put(items.into_iter().chain(how))?;
            }
            Part::Table(table) => cells.table(sheet, table)?,
        }
    }
    Ok(())
}

/// The rows that [`section`] gives a part.
fn rows(part: &Part) -> u32 {
    match part {
        Part::Heading(_) => 2,
        Part::Words(_) | Part::Line(_) => 1,
        Part::Table(table) => 1 + table.rows.len() as u32,
    }
}

/// Where each figure will stand.
fn places(calculation: &Calculation, mut row: u32) -> Vec<Option<Place>> {
    let mut places = vec![None; calculation.figures.len()];
    let mut place = |entries: &[Entry], row| {
        for (entry, col) in entries.iter().zip(1..) {
            if let Entry::Figure(id) = entry {
                places[*id] = Some((row, col));
            }
        }
    };
    for part in &calculation.parts {
        match part {
            Part::Heading(_) | Part::Words(_) => {}
            Part::Line(line) => place(std::slice::from_ref(&line.entry), row),
            Part::Table(table) => {
                table.rows.iter().zip(row + 1..).for_each(|(line, row)| place(&line.entries, row));
            }
        }
        row += rows(part);
    }
    places
}

struct Cells<'a> {
    figures: &'a [Figure],
    notation: Notation<'a>,
}

impl<'a> Cells<'a> {
    fn table(&self, sheet: &mut Sheet, table: &'a Table) -> Result {
        // A last column without a name holds remarks, and takes the rest of the page.
        let last = table.columns.len();
        let has_remarks = table.columns.last().is_some_and(|(name, _)| name.is_empty());
        let rest = sheet.width().saturating_sub(last as u16).max(1);

        let named = table.columns.iter().filter(|(name, _)| !name.is_empty());
        let names = named.zip(1..).map(|(&(name, unit), col)| {
            let name = if unit.is_empty() { name.to_owned() } else { format!("{name} ({unit})") };
            let is_text = table
                .rows
                .iter()
                .any(|row| matches!(row.entries.get(col - 1), Some(Entry::Text(_))));
            Item::text(name).look(if is_text { Look::Header } else { Look::NumberHeader })
        });
        sheet.put([Item::blank().look(Look::Header)].into_iter().chain(names))?;
        let column = |index| self.formulas(table.rows.iter().map(|row| row.entries.get(index)));
        let mut formulas = (0..last).map(column).collect::<Result<Vec<_>>>()?;
        for (index, row) in table.rows.iter().enumerate() {
            let entries = row.entries.iter().zip(&mut formulas).zip(1..);
            let items = entries.map(|((entry, formulas), col)| {
                let item = self.item(entry, formulas[index].take());
                if has_remarks && col == last { item.look(Look::Aside).span(rest) } else { item }
            });
            let items = [Item::text(row.label.as_ref())].into_iter().chain(items);
            sheet.put(items.map(|item| item.bold(row.stands_out)))?;
        }
        Ok(())
    }

    /// Of entries that stand one under the other.
    fn formulas(
        &self,
        column: impl IntoIterator<Item = Option<&'a Entry>>,
    ) -> Result<Vec<Option<Formula>>> {
        let lost =
            || XlsxError::ParameterError("a formula refers to a figure that is not shown".into());
        let templates = column.into_iter().map(|entry| {
            let Some(Entry::Figure(id)) = entry else { return Ok(None) };
            self.figures[*id]
                .formula
                .map(|id| self.notation.formula(id).ok_or_else(lost))
                .transpose()
        });
        Ok(shared_down(&templates.collect::<Result<Vec<_>>>()?))
    }

    fn item(&self, entry: &'a Entry, formula: Option<Formula>) -> Item<'a> {
        let Figure { value, kind, .. } = match entry {
            Entry::Blank => return Item::blank(),
            Entry::Text(text) => return Item::text(text.as_ref()),
            Entry::Figure(id) => self.figures[*id],
        };
        let item = match kind {
            FigureKind::Given => Item::number(value).look(Look::Given(Digits::General)),
            FigureKind::Computed => Item::number(significant(value, STORED_DIGITS)),
            FigureKind::Count => Item::shown(Some(value), |_| Digits::WHOLE),
            FigureKind::Life => Item::result(significant(value, STORED_DIGITS), None),
            FigureKind::Against(required) => Item::result(value, Some(required)),
            FigureKind::Check => Item::text(if value > 0.0 { MET } else { NOT_MET })
                .look(Look::Number(Digits::WHOLE)),
        };
        item.with_formula(formula)
    }
}

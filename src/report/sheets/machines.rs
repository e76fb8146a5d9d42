//! The Machines sheet: each stack of axes as it was understood, in a table and a drawing.

use std::sync::Arc;

use rust_xlsxwriter::{
    Chart, ChartDataLabel, ChartDataLabelPosition, ChartEmptyCells, ChartFont, ChartFormat,
    ChartLayout, ChartLine, ChartMarker, ChartMarkerType, ChartSolidFill, ChartType, Color,
    Worksheet,
};

use super::machine_drawing::{Point, SIZE, drawing};
use crate::model::axis::{Axis, Direction, Member, MovingPart, Stack};
use crate::report::sheet::{Blank, Column, Item, Look, Result, Sheet};
use crate::text::figures::exact;

/// A chart takes Excel a moment to draw.
const MOST_STACKS: usize = 100;
/// A base axis under more than twelve cannot be sized, and their drawing could not be read.
const MOST_DRAWN_AXES: usize = 13;
/// The rows of 20 pixels that a drawing covers, and those of a printed page.
const DRAWING_ROWS: u32 = SIZE[1] as u32 / 20 + 1;
const PAGE_ROWS: u32 = 58;

const COLUMNS: [(Column, f64); 10] = [
    (("Axis", 1, false), 18.0),
    (("Carried by", 1, false), 16.0),
    (("Runs along", 1, false), 7.0),
    (("Faces", 1, false), 7.0),
    (("Mounted at (mm)", 1, false), 17.0),
    (("Points up", 1, false), 8.0),
    (("Moving part", 1, false), 8.0),
    (("Stroke (mm)", 1, true), 8.0),
    (("Own mass (kg)", 1, true), 10.0),
    (("With all it carries (kg)", 1, true), 12.0),
];
/// The points of the drawings stand in this hidden column and the next.
const POINTS_COL: u16 = COLUMNS.len() as u16 + 1;

/// The first stacks among the rows that stream past.
#[derive(Default)]
pub(crate) struct Stacks {
    first: Vec<Arc<Stack>>,
    has_more: bool,
}

impl Stacks {
    pub(crate) fn add(&mut self, axis: &Axis) {
        if let Some(own) = axis.stack.as_ref().filter(|_| !self.has_more)
            && !self.first.iter().any(|stack| Arc::ptr_eq(stack, &own.stack))
        {
            self.has_more = self.first.len() == MOST_STACKS;
            self.first.extend((!self.has_more).then(|| own.stack.clone()));
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.first.is_empty()
    }
}

/// `blank` must keep its rows in memory, as the points are not written from top to bottom.
pub(crate) fn sheet(blank: Blank, stacks: &Stacks) -> Result<Sheet> {
    let mut sheet = Sheet::new(blank, "Machines", &COLUMNS.map(|(_, width)| width))?;
    sheet.across(
        Look::Aside,
        "Each machine as it was understood, with up at the top. On the left it is drawn to scale, \
         with every axis at mid-stroke: an arrow is an axis's +X, and a dot is a mass. On the right \
         is each axis's frame. If it does not look like your machine, check Runs along, Faces and \
         Mounted at.",
    )?;
    if stacks.has_more {
        sheet.across(Look::Warning, format!("Only the first {MOST_STACKS} machines are shown."))?;
    }
    let (mut page_top, mut points_row) = (0, 0);
    for stack in &stacks.first {
        if sheet.row + stack.members.len() as u32 + DRAWING_ROWS + 4 > page_top + PAGE_ROWS {
            sheet.new_page();
            page_top = sheet.row;
        }
        sheet.skip();
        sheet.across(Look::Banner, stack.machine.as_ref().unwrap_or(&stack.members[0].name))?;
        sheet.header(&COLUMNS.map(|(column, _)| column))?;
        for member in &stack.members {
            sheet.put(line(stack, member))?;
        }
        if stack.members.len() <= MOST_DRAWN_AXES {
            let chart = chart(stack, &mut sheet.worksheet, &mut points_row)?;
            sheet.worksheet.insert_chart_with_offset(sheet.row, 0, &chart, 2, 6)?;
            sheet.row += DRAWING_ROWS;
        }
    }
    sheet.worksheet.set_column_range_hidden(POINTS_COL, POINTS_COL + 1)?;
    sheet.worksheet.set_print_area(0, 0, sheet.row, COLUMNS.len() as u16 - 1)?;
    Ok(sheet)
}

fn line<'a>(stack: &'a Stack, member: &'a Member) -> [Item<'a>; 10] {
    let Member { axis, pose, .. } = member;
    let kg = |member: &Member| member.axis.loads.masses.iter().map(|mass| mass.kg).sum::<f64>();
    let carried_kg: f64 = stack.members[member.carried.clone()].iter().map(kg).sum();
    let if_carried = |text: String| Item::text(member.carrier.map(|_| text).unwrap_or_default());
    let is_slanted = axis.up().iter().filter(|&&part| part != 0.0).count() > 1;
    [
        Item::text(&member.name),
        Item::text(member.carrier.map_or("", |carrier| &stack.members[carrier].name)),
        if_carried(Direction::nearest(pose.axes[0]).to_string()),
        if_carried(Direction::nearest(pose.axes[2]).to_string()),
        if_carried(pose.origin_mm.map(exact).join("; ")),
        Item::text(format!(
            "{}{}",
            if is_slanted { "near " } else { "" },
            Direction::nearest(axis.up())
        )),
        Item::text(if axis.moving_part == MovingPart::Rails { "rails" } else { "blocks" }),
        Item::exact(axis.motion.stroke_mm),
        Item::number(kg(member) + 0.0),
        Item::number(kg(member) + carried_kg + 0.0),
    ]
}

/// The drawing as a scatter chart, which any spreadsheet program shows in the user's own fonts.
fn chart(stack: &Stack, sheet: &mut Worksheet, row: &mut u32) -> Result<Chart> {
    let (name, mut chart) = (sheet.name(), Chart::new(ChartType::ScatterStraightWithMarkers));
    // Writes the lines with an empty row after each, which parts them in the chart.
    let mut write = |lines: &[Vec<Point>]| {
        let first = *row;
        for line in lines {
            for [x, y] in line {
                let point = [*x, SIZE[1] - y].map(|at| (10.0 * at).round() / 10.0);
                sheet.write_row(*row, POINTS_COL, point)?;
                *row += 1;
            }
            *row += 1;
        }
        Result::Ok(
            [POINTS_COL, POINTS_COL + 1].map(|col| (name.as_str(), first, col, *row - 2, col)),
        )
    };
    let no_marker = ChartMarker::new().set_none().clone();
    for sketch in drawing(stack) {
        let colour = Color::RGB(sketch.colour);
        for (lines, width) in [(&sketch.thin, 0.75), (&sketch.thick, 1.75)] {
            let [x, y] = write(lines)?;
            (chart.add_series().set_categories(x).set_values(y).set_marker(&no_marker))
                .set_format(ChartLine::new().set_color(colour).set_width(width));
        }
        if !sketch.masses.is_empty() {
            let [x, y] = write(&[sketch.masses])?;
            let mut dot = ChartMarker::new();
            let mut fill = ChartFormat::new();
            fill.set_solid_fill(ChartSolidFill::new().set_color(colour)).set_no_border();
            dot.set_type(ChartMarkerType::Circle).set_size(8).set_format(&mut fill);
            (chart.add_series().set_categories(x).set_values(y).set_marker(&dot))
                .set_format(ChartLine::new().set_color(colour).set_hidden(true));
        }
        let (points, texts): (Vec<_>, Vec<_>) = sketch.labels.into_iter().unzip();
        let [x, y] = write(&[points])?;
        let mut label = ChartDataLabel::new();
        label.show_value().set_position(ChartDataLabelPosition::Center);
        label.set_font(ChartFont::new().set_size(9).set_color(colour));
        // With a space in front, no name is taken for a reference to a cell.
        let custom =
            |text: &String| label.clone().set_value(format!(" {text}").as_str()).to_custom();
        (chart.add_series().set_categories(x).set_values(y).set_marker(&no_marker))
            .set_format(ChartFormat::new().set_no_line())
            .set_data_label(&label)
            .set_custom_data_labels(&texts.iter().map(custom).collect::<Vec<_>>());
    }
    chart.x_axis().set_min(0.0).set_max(SIZE[0]).set_hidden(true).set_major_gridlines(false);
    chart.y_axis().set_min(0.0).set_max(SIZE[1]).set_hidden(true).set_major_gridlines(false);
    chart.title().set_hidden();
    chart.legend().set_hidden();
    chart.chart_area().set_format(ChartFormat::new().set_no_border());
    chart
        .plot_area()
        .set_layout(&ChartLayout::new().set_offset(0.01, 0.01).set_dimensions(0.98, 0.98));
    chart.show_hidden_data().show_empty_cells_as(ChartEmptyCells::Gaps);
    chart.set_width(SIZE[0] as u32).set_height(SIZE[1] as u32).set_alt_text("The machine's axes");
    Ok(chart)
}

//! The Summary's chart of how much of its reserve each axis uses, and the table that it draws.

use rust_xlsxwriter::{
    Chart, ChartAxisLabelPosition, ChartFont, ChartFormat, ChartLine, ChartPoint, ChartSolidFill,
    Color,
};

use crate::report::sheet::{Column, Item, Look, Result, Sheet};
use crate::report::style::{Digits, NAVY, RULE, Shade};
use crate::report::tally::{CHARTED, Findings, Margin};
use crate::text::figures::exact;
use crate::text::table::clipped;

/// In pixels: the chart's width, each bar, its scale, and a row of the sheet.
const WIDTH: u32 = 1000;
const BAR: u32 = 20;
const SCALE: u32 = 55;
const ROW: u32 = 20;
/// A longer name would crowd the bars out of the chart.
const LONGEST_TITLE: usize = 48;
/// The share of an axis that no load is light enough for has no limit, and a bar needs one.
const MOST_PERCENT: f64 = 999.0;

const COLUMNS: [Column; 12] = [
    ("Verdict", 1, false),
    ("Axis", 2, false),
    ("Guide", 2, false),
    ("f_s is", 2, false),
    ("f_s", 1, true),
    ("f_s required", 1, true),
    ("Life (h)", 1, true),
    ("Required (h)", 1, true),
    ("Life (km)", 1, true),
    ("Required (km)", 1, true),
    ("Load reserve", 1, true),
    ("Used (%)", 1, true),
];
/// The sheet's columns that the chart draws.
const AXIS_COL: u16 = 1;
const USED_COL: u16 = 14;

fn used_percent(axis: &Margin) -> f64 {
    (100.0 / axis.reserve).min(MOST_PERCENT)
}

pub(super) fn draw(sheet: &mut Sheet, name: &str, findings: &Findings) -> Result {
    let axes = &findings.charted;
    if axes.is_empty() {
        return Ok(());
    }
    // On a new page, so that no page break runs through the chart.
    sheet.new_page();
    sheet.heading(&match findings.sized > CHARTED {
        true => format!("Margins of the worst {CHARTED} of {} axes", exact(findings.sized as f64)),
        false => "Margins, worst first".into(),
    })?;
    let mut aside = String::from(
        "A bar is the share that an axis uses of the load which its guide could take. Past the line \
         at 100 % its life, f_s or deflection falls short.",
    );
    if axes.iter().any(|axis| axis.shade == Shade::Fail && axis.reserve >= 1.0) {
        aside += " A red bar short of the line fails on another limit.";
    }
    if axes.iter().any(|axis| axis.life_h.1.or(axis.life_km.1).is_none()) {
        aside += " Where no life is required, the usual 20,000 h or 10,000 km counts.";
    }
    sheet.across(Look::Aside, aside)?;
    let (top, height) = (sheet.row, SCALE + BAR * axes.len() as u32);
    sheet.row += height.div_ceil(ROW) + 1;
    sheet.header(&COLUMNS)?;
    let first = sheet.row;
    for axis in axes {
        let pairs = [axis.fs, axis.life_h, axis.life_km].into_iter();
        let figures =
            pairs.flat_map(|(value, least)| [Item::result(value, least), Item::exact(least)]);
        let used = Item::shown(Some(used_percent(axis)), |_| Digits::WHOLE);
        let names =
            [clipped(&axis.title, LONGEST_TITLE), axis.guide.clone(), axis.fs_check.clone()]
                .map(Item::text);
        let items = [Item::verdict(axis.shade)].into_iter().chain(names).chain(figures);
        sheet.put_under(&COLUMNS, items.chain([Item::result(axis.reserve, Some(1.0)), used]))?;
    }
    let mut chart = chart(axes, name, (first, sheet.row - 1));
    sheet.worksheet.insert_chart_with_offset(
        top,
        0,
        chart.set_width(WIDTH).set_height(height),
        2,
        4,
    )?;
    sheet.across(Look::Aside, "f_s is how many times its heaviest load a block could take before it is dented. Above the range in the makers' table is on the safe side. Load reserve is the factor by which all loads could grow.")
}

fn chart(axes: &[Margin], sheet: &str, (first, last): (u32, u32)) -> Chart {
    let range = |col| (sheet, first, col, last, col);
    let point = |axis: &Margin| {
        let colour = match axis.shade {
            Shade::Pass => 0x7FA3D1,
            Shade::Doubtful => 0xFFD966,
            Shade::Fail | Shade::Error => 0xC0282F,
        };
        let mut format = ChartFormat::new();
        format.set_solid_fill(ChartSolidFill::new().set_color(Color::RGB(colour)));
        ChartPoint::new().set_format(&mut format)
    };
    let (mut chart, small) = (Chart::new_bar(), ChartFont::new().set_size(9).clone());
    (chart.add_series().set_name("Used (%)").set_categories(range(AXIS_COL)))
        .set_values(range(USED_COL))
        .set_points(&axes.iter().map(point).collect::<Vec<_>>())
        .set_gap(45);
    // The only major grid line inside the scale is the one at 100 %. A longer bar runs to the edge.
    let most = axes.iter().map(used_percent).fold(0.0, f64::max).clamp(110.0, 175.0);
    (chart.x_axis().set_min(0).set_max(most.ceil()).set_major_unit(100).set_minor_unit(25))
        .set_num_format("0\" %\"")
        .set_font(&small)
        .set_label_position(ChartAxisLabelPosition::High)
        .set_major_gridlines_line(ChartLine::new().set_color(NAVY).set_width(1.5))
        .set_minor_gridlines_line(ChartLine::new().set_color(RULE));
    chart.y_axis().set_reverse().set_label_interval(1).set_font(&small);
    chart.title().set_hidden();
    chart.legend().set_hidden();
    chart.set_alt_text("The share of its reserve that each axis uses");
    chart
}

//! The Summary's charts of f_s and life against what is required, and the table that they draw.

use rust_xlsxwriter::{
    Chart, ChartAxisCrossing, ChartFont, ChartFormat, ChartLegendPosition, ChartLine, ChartMarker,
    ChartMarkerType, ChartPoint, ChartSolidFill, Color,
};

use crate::report::sheet::{Column, Item, Look, Result, Sheet};
use crate::report::style::{NAVY, RULE};
use crate::report::tally::{CHARTED, Findings, Margin};
use crate::text::figures::{ENDLESS, exact};

const PASSING: Color = Color::RGB(0x7FA3D1);
const FAILING: Color = Color::RGB(0xD2454B);
/// A chart's size in pixels, and the rows of 20 pixels that it covers.
const SIZE: (u32, u32) = (965, 270);
const ROWS: u32 = 14;

/// A figure that is listed and charted, beside what is required of it.
struct Plot {
    title: &'static str,
    headers: [&'static str; 2],
    pair: fn(&Margin) -> (Option<f64>, Option<f64>),
    /// The sheet's column of the figure. The requirement is in the next.
    col: u16,
}

const AXIS_COL: u16 = 1;
const PLOTS: [Plot; 3] = [
    Plot { title: "Static safety f_s", headers: ["f_s", "f_s required"], pair: |it| it.fs, col: 7 },
    Plot {
        title: "Life in hours",
        headers: ["Life (h)", "Required (h)"],
        pair: |it| it.life_h,
        col: 9,
    },
    Plot {
        title: "Life in km",
        headers: ["Life (km)", "Required (km)"],
        pair: |it| it.life_km,
        col: 11,
    },
];

pub(super) fn draw(sheet: &mut Sheet, name: &str, findings: &Findings) -> Result {
    let axes = &findings.charted;
    if axes.is_empty() {
        return Ok(());
    }
    let needs_km =
        |axis: &Margin| axis.life_km.1.or(axis.life_km.0.filter(|_| axis.life_h.0.is_none()));
    let is_wanted = [
        true,
        axes.iter().any(|axis| axis.life_h.0.is_some_and(f64::is_normal)),
        axes.iter()
            .any(|axis| needs_km(axis).is_some() && axis.life_km.0.is_some_and(f64::is_normal)),
    ];
    let plots: Vec<_> =
        PLOTS.iter().zip(is_wanted).filter_map(|(it, is)| is.then_some(it)).collect();
    // On a page of their own, so that no page break runs through a chart.
    sheet.new_page();
    sheet.heading(&match findings.sized > CHARTED {
        true => format!("Margins of the worst {CHARTED} of {} axes", exact(findings.sized as f64)),
        false => "Margins, worst first".into(),
    })?;
    sheet.across(Look::Aside, "The scales are logarithmic. A dash marks what is required, and a red bar falls short of it.")?;
    let top = sheet.row;
    sheet.row += ROWS * plots.len() as u32;
    sheet.across(Look::Aside, "f_s is how many times its heaviest load a block could take before it is dented. The makers' tables recommend a range for it. Above that range is on the safe side.")?;
    let mut columns: Vec<Column> =
        vec![("Verdict", 1, false), ("Axis", 2, false), ("Guide", 2, false), ("f_s is", 2, false)];
    columns.extend(PLOTS.iter().flat_map(|plot| plot.headers.map(|header| (header, 1, true))));
    sheet.header(&columns)?;
    let first = sheet.row;
    for axis in axes {
        // A logarithmic chart cannot show 0, and takes a text such as "no limit" for 0.
        let pairs = PLOTS.iter().map(|plot| (plot.pair)(axis));
        let figures = pairs.flat_map(|(value, least)| {
            [Item::result(value.filter(|value| value.is_normal()), least), Item::exact(least)]
        });
        let is_endless = [axis.life_h.0, axis.life_km.0].contains(&Some(f64::INFINITY));
        let check =
            [axis.fs_check.as_str(), if is_endless { "; the life has no limit" } else { "" }];
        let names = [Item::text(&axis.title), Item::text(&axis.guide), Item::text(check.concat())];
        sheet.put_under(
            &columns,
            [Item::verdict(axis.shade)].into_iter().chain(names).chain(figures),
        )?;
    }
    for (plot, row) in plots.iter().zip((top..).step_by(ROWS as usize)) {
        let chart = chart(plot, axes, name, (first, sheet.row - 1));
        sheet.worksheet.insert_chart_with_offset(row, 0, &chart, 2, 4)?;
    }
    Ok(())
}

fn chart(plot: &Plot, axes: &[Margin], sheet: &str, (first, last): (u32, u32)) -> Chart {
    let range = |col| (sheet, first, col, last, col);
    let fill =
        |colour| ChartFormat::new().set_solid_fill(ChartSolidFill::new().set_color(colour)).clone();
    let point = |axis: &Margin| match (plot.pair)(axis) {
        (Some(value), Some(least)) if value < least => {
            ChartPoint::new().set_format(&mut fill(FAILING))
        }
        _ => ChartPoint::new(),
    };
    let mut chart = Chart::new_column();
    (chart
        .add_series()
        .set_name("Reached")
        .set_categories(range(AXIS_COL))
        .set_values(range(plot.col)))
    .set_format(&mut fill(PASSING))
    .set_points(&axes.iter().map(point).collect::<Vec<_>>())
    .set_gap(50);

    let pairs = || axes.iter().map(plot.pair);
    if pairs().any(|(_, required)| required.is_some()) {
        let mut marker = ChartMarker::new();
        marker.set_type(ChartMarkerType::LongDash).set_size(12).set_format(&mut fill(NAVY));
        let mut required = Chart::new_line();
        (required.add_series().set_name("Required").set_categories(range(AXIS_COL)))
            .set_values(range(plot.col + 1))
            .set_format(ChartFormat::new().set_no_line())
            .set_marker(&marker);
        chart.combine(&required);
    }

    // Whole powers of ten around the figures, and no higher than a life can mean anything.
    let figures =
        || pairs().flat_map(|(a, b)| [a, b]).flatten().filter(|v| v.is_finite() && *v > 0.0);
    let least = figures().fold(ENDLESS / 10.0, f64::min) / 1.2;
    let most = figures().fold(least, f64::max).min(ENDLESS);
    let most = pairs().filter_map(|(_, required)| required).fold(most, f64::max);
    let bottom = 10f64.powf(least.log10().floor());
    let top = 10f64.powf(most.log10().ceil()).max(10.0 * bottom);
    let small = ChartFont::new().set_size(8).clone();
    (chart.y_axis().set_log_base(10).set_min(bottom).set_max(top).set_font(&small))
        .set_num_format(if bottom < 1.0 { "General" } else { "#,##0" })
        .set_crossing(ChartAxisCrossing::Min)
        .set_major_gridlines_line(ChartLine::new().set_color(RULE));
    chart.x_axis().set_font(small.clone().set_rotation(-45));
    chart.title().set_name(plot.title).set_font(ChartFont::new().set_size(11).set_color(NAVY));
    chart.legend().set_position(ChartLegendPosition::Right).set_font(&small);
    chart.set_width(SIZE.0).set_height(SIZE.1).set_alt_text(plot.title);
    chart
}

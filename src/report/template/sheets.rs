//! The sheets that are filled in: Axes, Cycle and Catalog.

use rust_xlsxwriter::{
    Color, DataValidation, DataValidationErrorStyle, Format, FormatAlign, FormatBorder, Worksheet,
    XlsxError,
};

use crate::catalog::RECORD_SPEC;
use crate::input::header;
use crate::input::{CHOICE_HEADERS, COLUMNS, Column, column};
use crate::model::field::Field;
use crate::model::field::Xyz::{X, Y, Z};
use crate::report::style::NAVY;
use crate::spreadsheet::records::Kind;

pub(super) const A4: u8 = 9;
/// The headers' colour changes from one group of columns to the next.
const SHADES: [Color; 2] = [NAVY, Color::RGB(0x3A66A7)];
const LAST_ROW: u32 = 1_048_575;
/// Excel's limit for an input message.
const LONGEST_HELP: usize = 255;

enum Example {
    Text(&'static str),
    Number(f64),
}

/// Only visible columns are used, so that no hidden value stays behind when a row is typed over.
const EXAMPLES: [&[(Field, Example)]; 2] = {
    use Example::{Number, Text};
    [
        &[
            (Field::Axis, Text("Table X")),
            (Field::Machine, Text("Example")),
            (Field::Guide, Text("HGH15CA")),
            (Field::Rails, Number(2.0)),
            (Field::BlocksPerRail, Number(2.0)),
            (Field::BlockSpacing, Number(300.0)),
            (Field::RailSpacing, Number(250.0)),
            (Field::Mounting, Text("horizontal")),
            (Field::Mass(1), Number(180.0)),
            (Field::Cg(1, X), Number(20.0)),
            (Field::Cg(1, Y), Number(0.0)),
            (Field::Cg(1, Z), Number(120.0)),
            (Field::Force(1, X), Number(-400.0)),
            (Field::Force(1, Y), Number(300.0)),
            (Field::Force(1, Z), Number(1200.0)),
            (Field::ForceAt(1, X), Number(50.0)),
            (Field::ForceAt(1, Y), Number(40.0)),
            (Field::ForceAt(1, Z), Number(200.0)),
            (Field::Stroke, Number(600.0)),
            (Field::CyclesPerMin, Number(10.0)),
            (Field::Speed, Number(0.5)),
            (Field::AccelTime, Number(0.2)),
            (Field::Condition, Text("normal")),
            (Field::RequiredLife, Number(20_000.0)),
        ],
        &[
            (Field::Axis, Text("Lift Z")),
            (Field::Machine, Text("Example")),
            (Field::Guide, Text("MSA15S")),
            (Field::Rails, Number(2.0)),
            (Field::BlocksPerRail, Number(2.0)),
            (Field::BlockSpacing, Number(160.0)),
            (Field::RailSpacing, Number(200.0)),
            (Field::Mounting, Text("vertical")),
            (Field::Mass(1), Number(90.0)),
            (Field::Cg(1, X), Number(0.0)),
            (Field::Cg(1, Y), Number(30.0)),
            (Field::Cg(1, Z), Number(220.0)),
            (Field::Stroke, Number(400.0)),
            (Field::CyclesPerMin, Number(12.0)),
            (Field::Speed, Number(0.6)),
            (Field::Acceleration, Number(3.0)),
            (Field::Condition, Text("normal")),
            (Field::RequiredLife, Number(20_000.0)),
        ],
    ]
};

/// An Axes sheet with its headers only.
/// The columns of rare inputs are folded, unless they are `used`.
pub(super) fn empty_axes(name: &str, used: &[Field]) -> Result<Worksheet, XlsxError> {
    let is_common = |field: Field| column(field).common && field.with_number(1) == field;
    let is_visible = |field: Field| is_common(field) || used.contains(&field);
    table(name, &headings(&axis_fields(), is_visible))
}

pub(super) fn axes() -> Result<Worksheet, XlsxError> {
    let (fields, mut sheet) = (axis_fields(), empty_axes("Axes", &[])?);
    for (row, example) in (1..).zip(EXAMPLES) {
        for (col, field) in (0..).zip(&fields) {
            match example.iter().find(|(filled, _)| filled == field) {
                Some((_, Example::Text(text))) => sheet.write(row, col, *text)?,
                Some((_, Example::Number(number))) => sheet.write(row, col, *number)?,
                None => continue,
            };
        }
    }
    Ok(sheet)
}

/// The columns of the table, with a second mass and force after the first.
pub(super) fn axis_fields() -> Vec<Field> {
    let first = || COLUMNS.iter().filter(|c| c.on_axis_sheet()).map(|column| column.field);
    let second = first().filter(|&f| f.with_number(2) != f).map(|field| field.with_number(2));
    let mut fields: Vec<Field> = first().collect();
    let end = fields.iter().rposition(|&f| f.with_number(2) != f).map_or(0, |last| last + 1);
    fields.splice(end..end, second);
    fields
}

pub(super) fn cycle() -> Result<Worksheet, XlsxError> {
    let mut columns: Vec<&Column> =
        COLUMNS.iter().copied().filter(|c| c.on_cycle_sheet()).collect();
    // Which axis, then how the step moves, then its loads.
    columns.sort_by_key(|column| match column.field {
        Field::Axis | Field::Machine => 0,
        _ if !column.on_axis_sheet() => 1,
        Field::Acceleration => 2,
        _ => 3,
    });
    let fields: Vec<Field> = columns.iter().map(|column| column.field).collect();
    let mut headings = headings(&fields, |_| true);
    for (heading, field) in headings.iter_mut().zip(fields) {
        if let Some(help) = step_help(field) {
            heading.help = help.to_owned();
        }
    }
    table("Cycle", &headings)
}

/// For the columns that mean something else in a step than on the axis sheet.
pub(super) fn step_help(field: Field) -> Option<&'static str> {
    Some(match field {
        Field::Axis => "The name of the axis that this step belongs to, as on the axis sheet.",
        Field::Machine => "Needed only where two machines have an axis of the same name.",
        Field::Acceleration => "The acceleration in this step, with its sign: positive along +X.",
        Field::Mass(_) => "A mass that is carried in this step only, beside those of the axis.",
        _ => return None,
    })
}

/// A Columns sheet. It is the user's own, so it has no mark.
pub(super) fn columns_sheet(name: &str) -> Result<Worksheet, XlsxError> {
    let helps = [
        "A header as it stands in your table.",
        "The input that it gives, such as Mass 2 or Speed, or ignore.",
        "The unit of its numbers, if neither its header nor its cells state one.",
    ];
    let heading = |(header, help): (&str, &str)| Heading {
        header: header.to_owned(),
        name: header.to_owned(),
        help: help.to_owned(),
        choices: &[],
        is_text: true,
        is_visible: true,
        width: 28.0,
        group: "",
    };
    table(name, &CHOICE_HEADERS.into_iter().zip(helps).map(heading).collect::<Vec<_>>())
}

pub(super) fn catalog() -> Result<Worksheet, XlsxError> {
    let mut columns: Vec<_> = RECORD_SPEC.columns.iter().collect();
    columns.sort_by_key(|column| column.name != RECORD_SPEC.key);
    let headings = columns.iter().map(|record| {
        let (help, choices, is_visible) = catalog_help(record.name);
        Heading {
            header: record.name.to_owned(),
            name: record.name.to_owned(),
            help: help.to_owned(),
            choices,
            is_text: record.kind == Kind::Text,
            is_visible,
            width: (record.name.len() as f64 + 3.0).max(if record.kind == Kind::Text {
                14.0
            } else {
                10.0
            }),
            group: "",
        }
    });
    table("Catalog", &headings.collect::<Vec<_>>())
}

/// The help, the drop-down list, and whether the column is visible.
fn catalog_help(name: &str) -> (&'static str, &'static [&'static str], bool) {
    let like = |field, is_visible| (column(field).help, column(field).choices, is_visible);
    let visible = |help| (help, &[][..], true);
    let rare = |help| (help, &[][..], false);
    match name {
        "model" => visible("The model's name. For a known model, fill only the cells that change."),
        "maker" => visible("The maker. A known name under another maker is a new model."),
        "series" => visible("A new model of a known series takes that series' rule and limits."),
        "family" => like(Field::Family, true),
        "element" => like(Field::Element, true),
        "size" => like(Field::Size, true),
        "basis_km" => like(Field::Basis, true),
        "c_n" => visible("The dynamic load rating of one block, in N."),
        "c0_n" => visible("The static load rating of one block, in N."),
        "t0_nm" => like(Field::T0, true),
        "tx_nm" => like(Field::Tx, true),
        "ty_nm" => like(Field::Ty, true),
        "t_dyn_nm" => like(Field::TDyn, false),
        "tl_dyn_nm" => like(Field::TlDyn, false),
        "rule" => like(Field::Rule, false),
        "k_lift" => like(Field::KLift, false),
        "k_side" => like(Field::KSide, false),
        "k0_lift" => like(Field::K0Lift, false),
        "k0_side" => like(Field::K0Side, false),
        "preload_classes" => rare("The preload symbols that are offered, such as Z0 ZA ZB."),
        "style" => ("The shape of the block.", &["square", "flange", "side"], false),
        "height_mm" | "width_mm" | "holes_across_mm" | "holes_along_mm" | "rail_width_mm" => {
            rare("A mounting dimension. A drop-in equivalent agrees in all of these and in style.")
        }
        "length_mm" => like(Field::BlockLength, false),
        "rail_pitch_mm" => rare("The distance between the rail's bolt holes."),
        "block_kg" => rare("The mass of one block."),
        "rail_kg_per_m" => rare("The mass of a metre of rail."),
        "bore_mm" => like(Field::Bore, false),
        "max_stroke_mm" => rare("The longest stroke of a slide or a rotary bushing."),
        "allowable_load_n" => rare("The load up to which the maker promises smooth running."),
        "edition" => visible("The catalog from which the ratings come. The report shows it."),
        "page" => visible("The page on which the ratings are printed."),
        "price" => visible("The price of one block. Keep all prices in one currency."),
        "rail_price_per_m" => visible("The price of a metre of rail."),
        "currency" => rare("The currency of the prices, such as EUR. All prices must be in one."),
        "unit" => rare("What the price is for: pc, set, or m of rail."),
        _ => rare(""),
    }
}

struct Heading {
    header: String,
    name: String,
    help: String,
    choices: &'static [&'static str],
    is_text: bool,
    is_visible: bool,
    width: f64,
    group: &'static str,
}

fn headings(fields: &[Field], is_visible: impl Fn(Field) -> bool) -> Vec<Heading> {
    let heading = |&field: &Field| {
        let column = column(field);
        let header = header(field);
        let words = header.split(' ').chain(column.choices.iter().copied());
        let longest = words.map(|word| word.chars().count()).max().unwrap_or(0);
        Heading {
            name: field.to_string(),
            help: help(column),
            choices: column.choices,
            is_text: column.limits.is_none(),
            is_visible: is_visible(field),
            width: match field {
                Field::Guide => 28.0,
                Field::Axis | Field::Machine | Field::Application => 16.0,
                _ => (longest as f64 + if column.limits.is_none() { 3.0 } else { 1.5 }).max(8.0),
            },
            group: column.group,
            header,
        }
    };
    fields.iter().map(heading).collect()
}

fn help(column: &Column) -> String {
    let whole = format!("{}\nWhen empty: {}.", column.help, column.default);
    if whole.chars().count() <= LONGEST_HELP { whole } else { column.help.to_owned() }
}

fn table(name: &str, headings: &[Heading]) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(name)?.set_freeze_panes(1, 1)?.set_row_height(0, 48)?;
    let mut col = 0;
    for (group, &shade) in headings.chunk_by(|a, b| a.group == b.group).zip(SHADES.iter().cycle()) {
        for heading in group {
            add_column(&mut sheet, col, heading, shade)?;
            col += 1;
        }
    }

    // Each + then stands over the visible column that the folded ones follow.
    sheet.group_symbols_to_left(true);
    let mut first = 0;
    for run in headings.chunk_by(|a, b| a.is_visible == b.is_visible) {
        let next = first + run.len() as u16;
        if run.iter().all(|heading| !heading.is_visible) {
            sheet.group_columns_collapsed(first, next - 1)?;
        }
        first = next;
    }

    // A scale, not a number of pages, so that the print stays legible with every column unfolded.
    sheet.set_landscape().set_paper_size(A4).set_print_scale(65);
    sheet.set_margins(0.4, 0.4, 0.5, 0.7, 0.3, 0.3).set_print_gridlines(true);
    sheet.set_repeat_rows(0, 0)?.set_repeat_columns(0, 0)?.set_footer("&L&F, &A&RPage &P of &N");
    Ok(sheet)
}

fn add_column(
    sheet: &mut Worksheet,
    col: u16,
    heading: &Heading,
    shade: Color,
) -> Result<(), XlsxError> {
    let format = Format::new()
        .set_bold()
        .set_font_color(Color::White)
        .set_background_color(shade)
        .set_border_right(FormatBorder::Thin)
        .set_border_right_color(Color::White)
        .set_text_wrap()
        .set_align(FormatAlign::Top);
    // The indent parts a word from the number on its left.
    let format = if heading.is_text {
        format.set_align(FormatAlign::Left).set_indent(1)
    } else {
        format.set_align(FormatAlign::Right)
    };
    sheet.write_with_format(0, col, &heading.header, &format)?;
    sheet.set_column_width(col, heading.width)?;
    if heading.is_text {
        // Otherwise a spreadsheet makes a date of "1-2" and a formula of "+X".
        sheet.set_column_format(col, &Format::new().set_num_format("@").set_indent(1))?;
    }

    let help = DataValidation::new().set_input_title(&heading.name)?;
    let help = help.set_input_message(&heading.help)?;
    if heading.choices.is_empty() {
        sheet.add_data_validation(0, col, LAST_ROW, col, &help.allow_any_value())?;
    } else {
        sheet.add_data_validation(0, col, 0, col, &help.clone().allow_any_value())?;
        // Only a warning, because the reader knows more words than the list shows.
        let list = help.allow_list_strings(heading.choices)?;
        let list = list.set_error_style(DataValidationErrorStyle::Warning);
        sheet.add_data_validation(1, col, LAST_ROW, col, &list)?;
    }
    Ok(())
}

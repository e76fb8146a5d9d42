//! The part that a row names outside its Guide cell. Another is never chosen in its place.

use crate::catalog::{Catalog, Guide};
use crate::input::columns::map::Role;
use crate::input::problem::Problem;
use crate::input::table::Table;
use crate::lexicon::{self, Mentions};
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::model::remark::Remark;
use crate::spreadsheet::cells::Line;
use crate::spreadsheet::header::Rank;
use crate::spreadsheet::number;
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::units::Spelling;

/// Gives the axis the guide that a column such as Name holds, or says why none can be chosen.
pub(crate) fn find_guide(
    table: &Table,
    line: Line<'_>,
    axis: &mut Axis,
    catalog: &Catalog,
) -> Vec<(u32, Problem)> {
    let map = &table.map;
    let input = map.col(Field::Guide).and_then(|col| map.input(col));
    let is_empty =
        axis.guide.is_empty() && input.is_none_or(|input| line.get(input.col).is_blank());
    let is_rated = axis.ratings.c_n.is_some() || axis.ratings.c0_n.is_some();
    let cells = map.part_cols.iter().filter_map(|&col| line.cell(col));
    let named = cells.filter_map(|cell| Some((cell, text::plain(cell.value.text()?))));
    let (cells, names): (Vec<_>, Vec<_>) =
        named.filter(|(_, name)| catalog.mentions_guide(name)).unzip();
    // Under Part number or Type there may stand the firm's own number, or only "linear guide".
    let is_open =
        || !is_rated && text::key(&axis.guide) != "auto" && !catalog.mentions_guide(&axis.guide);
    if let Some(first) = cells.first().filter(|_| is_empty || is_open()) {
        let resolved = catalog.resolve(&axis.guide, None, &axis.ratings);
        let (is_model, is_choice) =
            (matches!(resolved, Ok(Guide::Model(_))), matches!(resolved, Ok(Guide::Choose(_))));
        if input.is_none_or(|input| input.rank != Rank::Exact) && (is_empty || !is_model) {
            // The catalog refuses a text that names two models.
            let typed = std::mem::replace(&mut axis.guide, names.join(" + "));
            let instead_of = may_name_part(&typed).then(|| quoted(&typed));
            let taken =
                Problem::GuideFromName { header: quoted(table.header_of(first.col)), instead_of };
            let caveats = cells
                .iter()
                .filter_map(|cell| Some((cell.col, Problem::Caveat(Field::Guide, cell.caveat?))));
            return caveats.chain([(first.col, taken)]).collect();
        } else if is_choice && !is_empty {
            return vec![(first.col, Problem::ChosenBesidePart { found: quoted(&names[0]) })];
        }
    }
    if !is_empty {
        let other =
            cells.iter().zip(&names).find(|(_, name)| contradicts_guide(name, axis, catalog));
        let problem = |name| Problem::OtherPart { found: quoted(name) };
        return Vec::from_iter(other.map(|(cell, name)| (cell.col, problem(name))));
    }
    let elsewhere = |col, found: &str, is_known| {
        let header = input
            .is_none()
            .then(|| table.header_of(col).to_owned())
            .filter(|header| !header.is_empty());
        vec![(col, Problem::GuideElsewhere { found: quoted(found), header, is_known })]
    };
    let mut likely = None;
    for (col, found) in line.texts().filter(|(_, text)| number::parse_plain(text).is_none()) {
        let is_part_col = map.part_cols.contains(&col);
        let (is_searched, is_open) = match map.role(col) {
            Role::Result | Role::Ignored | Role::Units => continue,
            Role::Input(other) => (input.is_none() && other.measure.is_none(), false),
            Role::Unread(unread) => {
                (true, matches!(unread.label.harmless(), None | Some("comments")))
            }
            _ => (true, true),
        };
        if (is_searched || is_part_col) && catalog.mentions_guide(&text::plain(found)) {
            return elsewhere(col, found, true);
        }
        if (is_part_col || (is_open && input.is_none())) && may_name_part(found) {
            likely = likely.or(Some((col, found)));
        }
    }
    match likely {
        _ if is_rated => Vec::new(),
        Some((col, found)) if input.is_some() => {
            vec![(col, Problem::ChosenBesidePart { found: quoted(found) })]
        }
        None if input.is_some() => Vec::new(),
        Some((col, found)) => elsewhere(col, found, false),
        None => map.inputs().take(1).map(|first| (first.col, Problem::NoGuideColumn)).collect(),
    }
}

/// Whether `name` gives the row another model than its Guide, or adds a preload class to it.
fn contradicts_guide(name: &str, axis: &Axis, catalog: &Catalog) -> bool {
    let resolve = |text| catalog.resolve(text, None, &Default::default());
    let (Ok(Guide::Model(own)), Ok(Guide::Model(other))) = (resolve(&axis.guide), resolve(name))
    else {
        return false;
    };
    let adds_class = other.code.preload.is_some() && other.code.preload != own.code.preload;
    let differs = own.model.name != other.model.name || (adds_class && axis.preload.is_none());
    differs && !Mentions::of(name).has("other part")
}

/// Whether the text has a word like a part number: `SSEB8`, `NH 25`, `R165121420`. `X1`, `Axis2`
/// and `600mm` are none.
pub(crate) fn may_name_part(text: &str) -> bool {
    let text = text::plain(text);
    let words: Vec<&str> =
        text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let count = |word: &str, is: fn(&u8) -> bool| word.bytes().filter(is).count();
    let is_number = |word: &&str| {
        let (letters, digits) =
            (count(word, u8::is_ascii_alphabetic), count(word, u8::is_ascii_digit));
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_numbered_word = digits <= 2
            && stem.len() == letters
            && letters >= 4
            && count(word, u8::is_ascii_uppercase) <= 1;
        let suffix = word.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_quantity = Spelling::of(suffix).is_some() || lexicon::is("ordinal", suffix);
        (letters >= 2 && digits >= 1 || letters == 1 && digits >= 5)
            && !is_numbered_word
            && !is_quantity
    };
    let is_split_number = |pair: &[&str]| {
        (2..=5).contains(&pair[0].len())
            && count(pair[0], u8::is_ascii_uppercase) == pair[0].len()
            && pair[1].len() >= 2
            && pair[1].starts_with(|c: char| c.is_ascii_digit())
    };
    words.iter().any(is_number) || words.windows(2).any(is_split_number)
}

/// Warns if a vendor, or the part's description, names another maker than the guide's.
pub(crate) fn vendor_doubt(
    table: &Table,
    line: Line<'_>,
    axis: &Axis,
    catalog: &Catalog,
) -> Option<Remark> {
    table.map.vendor_cols.iter().chain(&table.map.part_cols).find_map(|&col| {
        let vendor = text::plain(line.get(col).text()?);
        let doubt = (!axis.guide.contains(&vendor))
            .then(|| catalog.vendor_doubt(&axis.guide, &vendor))??;
        Some(doubt.at(table.cell_name(line.row, col)))
    })
}

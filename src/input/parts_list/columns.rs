//! What each column of a parts list holds, from its header and from its cells.

use std::collections::BTreeMap;

use super::CountNote;
use super::counts::{Count, Unit};
use super::role::{Counting, Role};
use super::tables::ListTable;
use crate::catalog::Naming;
use crate::lexicon;
use crate::spreadsheet::cells::{Line, Value};

pub(super) struct Columns {
    /// By column. One without a known header is missing.
    roles: BTreeMap<u32, Role>,
    /// Those that hold text under no known header.
    pub unknown: Vec<u32>,
    /// The best first.
    pub counts: Vec<(Counting, u32)>,
}

impl Columns {
    pub fn of(table: &ListTable) -> Self {
        let headers = table.header.into_iter().flat_map(|header| table.cells(header));
        let roles: BTreeMap<u32, Role> =
            headers.filter_map(|cell| Some((cell.col, Role::of(cell.value.text()?)?))).collect();
        let mut cells = BTreeMap::<u32, Vec<Value<&str>>>::new();
        for cell in table.rows.iter().flat_map(|&line| table.cells(line)) {
            cells.entry(cell.col).or_default().push(cell.value);
        }
        let has_money = roles.values().any(|role| *role == Role::Money);
        let is_sum = |col| {
            table
                .header
                .and_then(|it| it.get(col).text())
                .is_some_and(|it| lexicon::is("total", it))
        };
        let mut counts = Vec::new();
        for (&col, cells) in &cells {
            counts.extend(match roles.get(&col) {
                Some(Role::Count(Counting::Perhaps))
                    if !holds_counts(cells) || (has_money && is_sum(col)) =>
                {
                    None
                }
                Some(&Role::Count(counting)) => Some((counting, col)),
                _ => None,
            });
        }
        let unheaded = || cells.iter().filter(|(col, _)| !roles.contains_key(col));
        let has_header =
            roles.values().any(|role| matches!(role, Role::Count(it) if *it != Counting::Perhaps));
        if let (true, [(col, _)]) = (
            counts.is_empty() && !has_header,
            &Vec::from_iter(unheaded().filter(|it| holds_counts(it.1)))[..],
        ) {
            counts.push((Counting::OnlyNumbers, **col));
        }
        counts.sort();
        let is_text = |(_, cells): &(&u32, &Vec<Value<&str>>)| {
            cells.iter().any(|it| it.text().is_some_and(is_name))
        };
        let unknown = unheaded().filter(is_text).map(|it| *it.0).collect();
        Self { roles, unknown, counts }
    }

    pub fn with(&self, wanted: Role) -> impl Iterator<Item = u32> {
        self.roles.iter().filter(move |it| *it.1 == wanted).map(|it| *it.0)
    }

    pub fn role(&self, col: u32) -> Option<Role> {
        self.roles.get(&col).copied()
    }

    /// The first filled cell of a row under such a header, with its column.
    pub fn cell<'a>(&self, line: Line<'a>, wanted: Role) -> Option<(u32, Value<&'a str>)> {
        self.with(wanted).map(|col| (col, line.get(col))).find(|(_, cell)| !cell.is_blank())
    }

    /// The count of a row. `Ok(None)` if it has none.
    pub fn count(&self, line: Line<'_>) -> Result<Option<Count>, CountNote> {
        let filled = || self.counts.iter().filter(|(_, col)| !line.get(*col).is_blank());
        let Some(&(counting, col)) = filled().next() else { return Ok(None) };
        let mut count = Count::of(line.get(col)).ok_or(CountNote::Unreadable)?;
        let mut peers =
            filled().filter(|it| it.0 == counting).filter_map(|it| Count::of(line.get(it.1)));
        if peers.any(|other| other.number != count.number) {
            return Err(CountNote::SeveralCounts);
        }
        // The unit may be a pack with its size: `pack of 10`.
        let unit = self.cell(line, Role::Unit).map(|(_, unit)| format!("1 {}", unit.shown()));
        let of_unit = unit.as_deref().and_then(|unit| Count::of(Value::Text(unit)));
        if of_unit.is_none()
            && unit.is_some_and(|it| it[2..].contains(char::is_numeric) && it != "1 1")
        {
            return Err(CountNote::Unreadable);
        }
        let Count { unit: in_column, per_pack, .. } = of_unit.unwrap_or_default();
        count.per_pack = count.per_pack.or(per_pack);
        // Beside a length, the unit is the length's.
        let has_length = self.cell(line, Role::Length).is_some();
        let in_column = in_column.filter(|unit| !(has_length && matches!(unit, Unit::Length(_))));
        let has_packs = filled()
            .any(|it| it.0 != counting && matches!(it.0, Counting::Bought | Counting::Packs));
        let by_header = match counting {
            Counting::Packs => Some(Unit::Pack),
            _ => has_packs.then_some(Unit::Piece),
        };
        count.unit = count.unit.or(in_column).or(by_header);
        let pack_size = self.cell(line, Role::PackSize).and_then(|(_, it)| Count::of(it)?.pieces());
        let pack_size =
            pack_size.filter(|_| !matches!(counting, Counting::Needed | Counting::Total));
        count.per_pack = count.per_pack.or(pack_size.map(|it| it as u32)).filter(|&it| it > 1);
        count.is_total = counting == Counting::Total;
        count
            .notes
            .extend((counting == Counting::OnlyNumbers).then_some(CountNote::OnlyNumbers { col }));
        Ok(Some(count))
    }

    pub fn names(&self) -> Vec<(Naming, u32)> {
        let naming = |(&col, role): (&u32, &Role)| {
            if let Role::Names(it) = role { Some((*it, col)) } else { None }
        };
        self.roles.iter().filter_map(naming).collect()
    }
}

/// Whether it may name a part, and is no path.
pub(super) fn is_name(text: &str) -> bool {
    let is_path = text.contains('\\') || (text.matches('/').count() > 1 && !text.contains('+'));
    text.contains(char::is_alphabetic) && !is_path
}

/// Mostly small whole numbers, which do not just number the rows.
fn holds_counts(cells: &[Value<&str>]) -> bool {
    let counts = cells.iter().filter_map(|&cell| Count::of(cell)?.pieces());
    let counts: Vec<f64> = counts.collect();
    let is_numbering = counts.len() > 1
        && (counts[0] <= 1.0 || counts.len() > 3)
        && 5 * counts.windows(2).filter(|pair| pair[1] > pair[0]).count() >= 4 * (counts.len() - 1);
    let is_small = 2 * counts.iter().filter(|&&count| count < 100.0).count() > counts.len();
    // One cell may be a header that we do not know.
    5 * (counts.len() + 1) >= 4 * cells.len() && is_small && !is_numbering
}

//! A row under an axis that holds nothing but a further load of it.

use super::parse::{AxisRow, parse};
use crate::input::doubt::{Concern, Doubt, Fact, Meaning};
use crate::input::table::Table;
use crate::model::axis::Loads;
use crate::spreadsheet::cells::{Line, Place};
use crate::spreadsheet::number::Marks;

/// Adds the loads of the rows that follow `line` to its axis.
pub(crate) fn add(row: &mut AxisRow, table: &Table, line: Line<'_>, marks: &dyn Fn() -> Marks) {
    let following = std::iter::successors(line.next(), |line| line.next());
    for line in following.take_while(|line| line.place == Place::Further) {
        let mut parsed = parse(table, line, false, marks);
        let (remarks, doubts) = parsed.placed(table, line.row);
        row.remarks.extend(remarks);
        row.doubts.extend(doubts);

        let (all, further) = (&mut row.axis.loads, parsed.values.axis.loads);
        let numbers =
            all.masses.iter().map(|it| it.number).chain(all.forces.iter().map(|it| it.number));
        let last = numbers.max().unwrap_or(0);
        append(all, further, last);
        // Two load cases could cancel each other if they were added.
        let meanings = vec![
            Meaning::Only(0..last.saturating_add(1)),
            Meaning::Only(last.saturating_add(1)..u16::MAX),
        ];
        let col =
            line.cells().find(|it| table.map.input(it.col).is_some_and(|it| it.field.is_load()));
        let doubt = Doubt::new(Concern::FurtherLoad, Fact { meanings, ..Fact::default() });
        row.doubts.push(doubt.at(table.cell_name(line.row, col.map_or(0, |cell| cell.col))));
    }
}

/// The further loads are numbered on from `last`. Moments of unlike sign act either way.
pub(crate) fn append(all: &mut Loads, mut further: Loads, last: u16) {
    further.masses.iter_mut().for_each(|it| it.number = it.number.saturating_add(last));
    further.forces.iter_mut().for_each(|it| it.number = it.number.saturating_add(last));
    all.masses.append(&mut further.masses);
    all.forces.append(&mut further.forces);
    let moments = [further.roll_nm, further.pitch_nm, further.yaw_nm];
    for (index, sum) in
        [&mut all.roll_nm, &mut all.pitch_nm, &mut all.yaw_nm].into_iter().enumerate()
    {
        let either_way = &mut all.moments_either_way[index];
        *either_way |= further.moments_either_way[index] || *sum * moments[index] < 0.0;
        *sum = if *either_way { sum.abs() + moments[index].abs() } else { *sum + moments[index] };
    }
}

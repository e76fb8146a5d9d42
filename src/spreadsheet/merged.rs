//! Gives the value of a merged cell to the cells that it covers.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::cells::{Chunk, Origin, Value};
use super::formats::Merge;

struct Carried {
    rows: RangeInclusive<u32>,
    origin: Origin,
    value: Value<String>,
}

pub(crate) struct Merged {
    /// The merges below the present row, sorted by their first row.
    ahead: VecDeque<Merge>,
    /// The columns that are read, each with the merge that covers it now.
    cols: Vec<(u32, Option<Carried>)>,
    covered_to: Option<u32>,
}

impl Merged {
    /// `merges` are sorted by their first row. Those that begin in the header are left out.
    pub fn new(merges: &[Merge], first_row: u32, cols: Vec<u32>) -> Self {
        let (_, ahead) = merges.split_at(merges.partition_point(|m| m.first_row < first_row));
        let ahead = ahead.iter().copied().collect();
        Self { ahead, cols: cols.into_iter().map(|col| (col, None)).collect(), covered_to: None }
    }

    /// Fills in the last row of `chunk`.
    pub fn fill(&mut self, chunk: &mut Chunk) {
        let row = chunk.last().row;
        while let Some(merge) = self.ahead.pop_front_if(|merge| merge.first_row <= row) {
            let value = chunk.last().get(merge.first_col);
            if merge.first_row < row || value.is_blank() {
                continue;
            }
            self.covered_to = self.covered_to.max(Some(merge.last_row));
            for (col, carried) in &mut self.cols {
                // Words merged across columns are a heading or a note.
                let origin = if *col == merge.first_col { Origin::Above } else { Origin::Left };
                let matters =
                    origin == Origin::Above || (value.is_numeric() && !value.is_nothing());
                if matters && (merge.first_col..=merge.last_col).contains(col) {
                    let value = value.map(str::to_owned);
                    let rows = row + u32::from(origin == Origin::Above)..=merge.last_row;
                    *carried = Some(Carried { rows, origin, value });
                }
            }
        }
        if self.covered_to < Some(row) {
            return;
        }
        for (col, carried) in &self.cols {
            if let Some(carried) = carried.as_ref().filter(|carried| carried.rows.contains(&row)) {
                // A covered cell may keep a value of its own that nobody sees.
                chunk.retain(|other| other != *col);
                chunk.push(row, *col, carried.origin, carried.value.as_deref());
            }
        }
    }
}

//! Tables that list the same parts again: a copy for ordering, a total beside its assemblies.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::CountNote;
use super::lines::ReadTable;

/// Two tables are alike if they share this much of their parts.
const ALIKE: f64 = 0.8;
/// Fewer parts than this may be shared by chance.
const FEW_PARTS: usize = 5;
/// Each table is compared with at most this many before it.
const MOST_COMPARED: usize = 50;

/// The blocks and the rails of each guide.
fn guides<'a>(tables: impl Iterator<Item = &'a ReadTable<'a>>) -> BTreeMap<&'a str, [f64; 2]> {
    let mut all = BTreeMap::<_, [f64; 2]>::new();
    for line in tables.flat_map(|table| &table.lines) {
        let sum = all.entry(line.guide.name.as_str()).or_default();
        *sum = [sum[0] + line.blocks.unwrap_or(0.0), sum[1] + line.rails.unwrap_or(0.0)];
    }
    all
}

impl ReadTable<'_> {
    fn place(&self) -> (usize, u32) {
        self.lines.first().map_or((0, 0), |line| (line.sheet, line.row))
    }

    fn repeat(&mut self, (sheet, row): (usize, u32)) {
        for line in &mut self.lines {
            (line.blocks, line.rails, line.notes) =
                (Some(0.0), Some(0.0), vec![CountNote::Repeats { sheet, row }]);
        }
    }

    /// Whether it is the sum of the others, part for part.
    fn is_total_of<'a>(&self, others: impl Iterator<Item = &'a ReadTable<'a>> + Clone) -> bool {
        let mut sums = FxHashMap::<&str, f64>::default();
        others
            .clone()
            .flat_map(|it| &it.parts)
            .for_each(|(name, count)| *sums.entry(name).or_default() += count);
        let same = sums.iter().filter(|(name, sum)| self.parts.get(**name) == Some(sum)).count();
        same as f64 >= ALIKE * sums.len() as f64 && guides(others) == guides([self].into_iter())
    }
}

pub(super) fn settle(tables: &mut [ReadTable]) {
    let others = |at: usize| tables[..at].iter().chain(&tables[at + 1..]);
    let may_have_total = (3..=MOST_COMPARED).contains(&tables.len());
    if let Some(total) =
        (0..tables.len()).find(|&at| may_have_total && tables[at].is_total_of(others(at)))
    {
        let place = tables[total].place();
        return (0..tables.len()).filter(|&at| at != total).for_each(|at| tables[at].repeat(place));
    }
    let mut counted: Vec<usize> = Vec::new();
    for at in 0..tables.len() {
        let alike = counted.iter().rev().take(MOST_COMPARED).find_map(|&earlier| {
            let (a, b) = (&tables[earlier], &tables[at]);
            let shared = a.parts.keys().filter(|name| b.parts.contains_key(*name)).count();
            let is_share_of = |parts: usize| shared > 0 && shared as f64 >= ALIKE * parts as f64;
            let is_same = guides([a].into_iter()) == guides([b].into_iter());
            let is_alike = match is_same {
                true => is_share_of(a.parts.len().min(b.parts.len())),
                false => shared >= FEW_PARTS && is_share_of(a.parts.len().max(b.parts.len())),
            };
            (is_alike && a.place().0 != b.place().0).then_some((a.place(), is_same))
        });
        match alike {
            Some((place, true)) => tables[at].repeat(place),
            Some(((sheet, _), false)) => {
                for line in &mut tables[at].lines {
                    let unsure = |count: Option<f64>| count.filter(|&it| it == 0.0);
                    (line.blocks, line.rails) = (unsure(line.blocks), unsure(line.rails));
                    line.notes.push(CountNote::Resembles { sheet });
                }
            }
            None => counted.push(at),
        }
    }
}

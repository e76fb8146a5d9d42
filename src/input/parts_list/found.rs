//! Adds up the lines of a parts list, and puts each rail with the blocks that run on it.

use rustc_hash::FxHashMap;

use super::{CountNote, PartLine, PartsList};
use crate::catalog::{ListedKind, Model};

/// The lines that name one guide in one preload class, and the rails that only it runs on.
pub(crate) struct FoundGuide<'a, 'c> {
    pub first: &'a PartLine<'c>,
    pub lines: Vec<&'a PartLine<'c>>,
    /// For a rail that stands alone, the listed guides that fit it.
    pub fitted_by: Vec<&'a str>,
}

impl<'c> PartLine<'c> {
    pub(super) fn model(&self) -> Option<&'c Model> {
        match self.guide.kind {
            ListedKind::Block(model) if !self.guide.is_copy => Some(model),
            _ => None,
        }
    }

    pub(crate) fn is_rail(&self) -> bool {
        matches!(self.guide.kind, ListedKind::Rail)
    }

    /// Whether the blocks of this line run on the rail of that one.
    fn runs_on(&self, rail: &Self) -> bool {
        let (block, rail) = (&self.guide, &rail.guide);
        let is_on_it = |it: &&Model| rail.fits.iter().any(|on| std::ptr::eq(*on, *it));
        let by_name = block
            .name
            .strip_prefix(&rail.name)
            .is_some_and(|it| it.starts_with(char::is_alphabetic));
        !self.is_rail() && rail.has_number && (by_name || block.fits.iter().any(is_on_it))
    }
}

/// A rail is mostly sold with a block. But where a list has the blocks in rows of their own, a row
/// such as `MGN12 rail` is the rail alone.
pub(super) fn settle_implied_blocks(lines: &mut [PartLine]) {
    let mut by_name = FxHashMap::<String, Vec<usize>>::default();
    for (at, line) in lines.iter().enumerate().filter(|it| it.1.guide.contents.blocks_are_implied) {
        by_name.entry(line.guide.name.clone()).or_default().push(at);
    }
    let is_loose = |it: &PartLine| {
        it.guide.contents.rails == 0 && !it.guide.is_extra && it.blocks != Some(0.0)
    };
    let loose: Vec<usize> = (0..lines.len()).filter(|&at| is_loose(&lines[at])).collect();
    for rails in by_name.into_values() {
        let rail = &lines[rails[0]];
        let blocks =
            Vec::from_iter(loose.iter().map(|&at| &lines[at]).filter(|it| it.runs_on(rail)));
        let implied: f64 = rails.iter().filter_map(|&at| lines[at].blocks).sum();
        let listed: f64 = blocks.iter().map(|it| it.blocks.unwrap_or(implied)).sum();
        // Fewer blocks than rails are spares, if the rails say which block they come with.
        let names_block =
            blocks.iter().any(|it| it.guide.name == rail.guide.name) && rail.guide.fits.len() == 1;
        let is_alone = !blocks.is_empty() && (!names_block || listed >= implied);
        for line in
            rails.into_iter().filter(|&at| lines[at].blocks != Some(0.0)).collect::<Vec<_>>()
        {
            let line = &mut lines[line];
            if is_alone {
                (line.blocks, line.guide.kind) = (Some(0.0), ListedKind::Rail);
                line.guide.remarks.clear();
            }
            line.notes.extend(match is_alone {
                true => names_block.then_some(CountNote::WithoutBlock),
                false => Some(CountNote::WithBlock),
            });
        }
    }
}

impl<'c> PartsList<'c> {
    pub(crate) fn guides(&self) -> Vec<FoundGuide<'_, 'c>> {
        let (mut found, mut places) = (Vec::<FoundGuide>::new(), FxHashMap::default());
        for line in &self.lines {
            let (guide, code) = (&line.guide, &line.guide.code);
            // Another brand's part is not added to the maker's own.
            let key = (&guide.maker, &guide.name, &code.preload, guide.is_copy, line.is_rail());
            let place = *places.entry(key).or_insert(found.len());
            match found.get_mut(place) {
                Some(guide) => guide.lines.push(line),
                None => {
                    found.push(FoundGuide { first: line, lines: vec![line], fitted_by: Vec::new() })
                }
            }
        }
        let (rails, mut found): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|it| it.first.is_rail());
        for mut rail in rails {
            match &mut Vec::from_iter(found.iter_mut().filter(|it| it.first.runs_on(rail.first)))[..]
            {
                [only] => only.lines.append(&mut rail.lines),
                others => {
                    rail.fitted_by = others.iter().map(|it| it.first.guide.name.as_str()).collect();
                    found.push(rail);
                }
            }
        }
        found
    }
}

impl<'c> FoundGuide<'_, 'c> {
    /// A rail that listed blocks run on is no further guide.
    pub(crate) fn is_guide(&self) -> bool {
        self.fitted_by.is_empty()
    }

    /// Such as `HIWIN HGW20CC`.
    pub(crate) fn name(&self) -> String {
        format!("{} {}", self.first.guide.maker, self.first.guide.name).trim_start().to_owned()
    }

    /// The model whose ratings hold for it.
    pub(crate) fn model(&self) -> Option<&'c Model> {
        self.first.model()
    }

    /// `None` if a line's number is not sure.
    pub(crate) fn blocks(&self) -> Option<f64> {
        self.lines.iter().map(|line| line.blocks).sum()
    }

    pub(crate) fn rails(&self) -> Option<f64> {
        self.lines.iter().map(|line| line.rails).sum()
    }

    /// Each once, in the order of the list.
    pub(crate) fn lengths_mm(&self) -> Vec<f64> {
        let mut seen = rustc_hash::FxHashSet::default();
        let all = self.lines.iter().flat_map(|line| &line.guide.contents.lengths_mm);
        all.copied().filter(|mm| seen.insert(mm.to_bits())).collect()
    }
}

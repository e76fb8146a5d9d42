//! What has changed between two versions of a parts list, and which axes that concerns.
//!
//! The sheet Guides keeps the changes, so an axis is warned on every run until it follows the list.

use std::ops::ControlFlow;

use super::FoundGuide;
use crate::catalog::{Model, OrderCode, code_key, codes};
use crate::input::{Workbook, results};
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::spreadsheet::Error;
use crate::spreadsheet::cells::Line;

/// The columns of the sheet Guides that a later run reads.
pub(crate) const REVISION_HEADERS: [&str; 7] =
    ["Maker", "Model", "Preload", "Rail lengths (mm)", "Change", "Model before", "Preload before"];

/// A guide as one version of the list has it.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Listing {
    pub maker: String,
    pub name: String,
    pub preload: Option<String>,
    pub lengths_mm: Vec<f64>,
    pub blocks: Option<f64>,
    pub rails: Option<f64>,
}

/// A guide that came, went or changed.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct GuideChange {
    pub before: Option<Listing>,
    pub now: Option<Listing>,
}

impl FoundGuide<'_, '_> {
    pub(crate) fn listing(&self) -> Listing {
        let guide = &self.first.guide;
        let mut lengths_mm = self.lengths_mm();
        lengths_mm.sort_by(f64::total_cmp);
        Listing {
            maker: guide.maker.clone(),
            name: guide.name.clone(),
            preload: guide.code.preload.clone(),
            lengths_mm,
            blocks: self.blocks(),
            rails: self.rails(),
        }
    }

    /// How much speaks for this being a later form of `old`. A rail is none of a bushing.
    fn likeness(&self, old: &Self) -> Option<u32> {
        let (a, b) = (self.first, old.first);
        let words =
            |it: &super::PartLine| code_key(&it.text).replace(&code_key(&it.guide.number), "");
        let letters =
            |name: &str| name.chars().take_while(|c| c.is_alphabetic()).collect::<String>();
        let signs = [
            (32, (&a.guide.name, &a.guide.code.preload) == (&b.guide.name, &b.guide.code.preload)),
            (16, a.guide.name == b.guide.name),
            (4, !words(a).is_empty() && words(a) == words(b)),
            (2, a.row == b.row),
            (2, letters(&a.guide.name) == letters(&b.guide.name)),
        ];
        let is_akin = a
            .guide
            .fits
            .first()
            .zip(b.guide.fits.first())
            .is_none_or(|(a, b)| a.family == b.family);
        is_akin.then(|| signs.iter().filter(|it| it.1).map(|it| it.0).sum())
    }
}

impl GuideChange {
    pub(crate) fn between(old: &[FoundGuide], new: &[FoundGuide]) -> Vec<Self> {
        let (mut old, mut new) =
            (Vec::from_iter(old.iter().map(Some)), Vec::from_iter(new.iter().map(Some)));
        old.iter_mut().chain(&mut new).for_each(|guide| _ = guide.take_if(|it| !it.is_guide()));
        let mut changes = Vec::new();
        for least in [48, 16, 6, 4, 2, 0] {
            // With nothing to go by, only the one guide that came can stand for the one that went.
            if least == 0 && (old.iter().flatten().count(), new.iter().flatten().count()) != (1, 1)
            {
                break;
            }
            for slot in &mut new {
                let Some(now) = *slot else { continue };
                let Some(before) =
                    old.iter_mut().find_map(|it| it.take_if(|it| now.likeness(it) >= Some(least)))
                else {
                    continue;
                };
                *slot = None;
                let (before, now) = (Some(before.listing()), Some(now.listing()));
                changes.extend((before != now).then_some(Self { before, now }));
            }
        }
        changes
            .extend(new.iter().flatten().map(|it| Self { before: None, now: Some(it.listing()) }));
        changes
            .extend(old.iter().flatten().map(|it| Self { before: Some(it.listing()), now: None }));
        changes
    }
}

impl Listing {
    /// Whether a Guide cell names it.
    pub(crate) fn is_in(&self, cell: &str) -> bool {
        !self.name.is_empty() && code_key(cell).contains(&code_key(&self.name))
    }

    fn words(&self) -> String {
        let words =
            [&self.maker, &self.name].into_iter().chain(&self.preload).filter(|it| !it.is_empty());
        let lengths = self.lengths_mm.iter().map(|mm| format!("L={mm}"));
        words.cloned().chain(lengths).collect::<Vec<_>>().join(" ")
    }
}

/// The changes that a workbook's sheet Guides lists.
#[derive(Debug, Clone, Default)]
pub(crate) struct Revision(pub Vec<GuideChange>);

impl Revision {
    /// For an axis that is sized on a guide which the list no longer has.
    pub(crate) fn warning(&self, cell: &str, model: &Model, code: &OrderCode) -> Option<Remark> {
        let is_it = |it: &Listing| it.name == model.name || it.is_in(cell);
        let is_behind = |GuideChange { before, now }: &&GuideChange| {
            let Some(before) = before else { return false };
            let was_it = is_it(before)
                && (code.preload.is_none()
                    || before.preload.is_none()
                    || before.preload == code.preload);
            let follows = now.as_ref().is_some_and(|now| {
                let has_length = code
                    .rail_mm
                    .is_none_or(|mm| now.lengths_mm.is_empty() || now.lengths_mm.contains(&mm));
                let has_class = now.preload.is_none()
                    || now.preload == before.preload
                    || now.preload == code.preload;
                is_it(now) && has_length && has_class
            });
            was_it && !follows
        };
        let GuideChange { before, now } = self.0.iter().find(is_behind)?;
        let came = self.0.iter().filter(|it| it.before.is_none()).flat_map(|it| &it.now);
        let came = Vec::from_iter(came.take(5).map(Listing::words)).join(", ");
        let reason = match (now, &before.as_ref()?.name) {
            (Some(now), old) => {
                format!("The parts list now has {} in place of this {old}.", now.words())
            }
            (None, old) if came.is_empty() => format!("The parts list no longer has {old}."),
            (None, old) => format!("The parts list no longer has {old}. New in it: {came}."),
        };
        let remark = Remark::new(Severity::Warning, codes::GUIDE_CHANGED, reason);
        Some(
            remark
                .with_remedy("Make the row follow the list, or delete it if the axis is gone.")
                .about(Field::Guide),
        )
    }
}

impl Workbook {
    /// The sheet Guides of ours, if the workbook began as a parts list.
    pub(super) fn guides_sheet(&self) -> Result<Option<usize>, Error> {
        for (sheet, name) in self.source.names().iter().enumerate() {
            if name.starts_with("Guides") && results::has_mark(&self.source, sheet)? {
                return Ok(Some(sheet));
            }
        }
        Ok(None)
    }

    pub fn revision(&self) -> Result<Revision, Error> {
        let Some(sheet) = self.guides_sheet()? else { return Ok(Revision::default()) };
        let (mut cols, mut changes) = (None::<Vec<u32>>, Vec::new());
        let header = |line: Line<'_>| {
            REVISION_HEADERS
                .iter()
                .map(|name| Some(line.texts().find(|it| it.1 == *name)?.0))
                .collect()
        };
        self.source.rows(sheet, &mut |rows| {
            let line = rows.last();
            match &cols {
                None => cols = header(line),
                Some(cols) => {
                    changes.extend(change_in(std::array::from_fn(|at| line.get(cols[at]).shown())))
                }
            }
            rows.pop();
            ControlFlow::Continue(())
        })?;
        Ok(Revision(changes))
    }
}

fn change_in(
    [maker, name, preload, lengths, change, old_name, old_preload]: [String; 7],
) -> Option<GuideChange> {
    let listing = |name: String, preload: String| {
        let preload = Some(preload).filter(|it| !it.is_empty());
        (!name.is_empty()).then(|| Listing { name, preload, ..Listing::default() })
    };
    // A list that is cut short ends in words, and then says nothing of any length.
    let lengths_mm: Option<Vec<f64>> =
        lengths.split(", ").map(|it| it.replace(',', "").parse().ok()).collect();
    let now = listing(name, preload).map(|it| Listing {
        maker,
        lengths_mm: lengths_mm.unwrap_or_default(),
        ..it
    });
    (!change.is_empty()).then(|| GuideChange { before: listing(old_name, old_preload), now })
}

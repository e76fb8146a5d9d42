//! Where the blocks are.

use smallvec::SmallVec;

use super::number::Number;
use crate::catalog::OrderCode;
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::sizing::diagnostics::note::Note;
use crate::sizing::diagnostics::refusal::Refusal;

pub(crate) const MOST_RAILS: u32 = 16;
pub(crate) const MOST_BLOCKS_PER_RAIL: u32 = 32;

/// Blocks touch when their centres are less than this many block lengths apart.
pub(crate) const TOUCHING: f64 = 1.1;
/// THK's contact factor for 1, 2, 3, 4 and 5 blocks that touch, and for more.
const CONTACT_FACTORS: [f64; 5] = [1.0, 0.81, 0.72, 0.66, 0.61];
const CONTACT_FACTOR_OF_MORE: f64 = 0.6;

/// A spacing is zero where there is only one block or rail.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Layout<N = f64> {
    pub rails: u32,
    pub blocks_per_rail: u32,
    pub block_spacing_mm: N,
    pub inner_spacing_mm: Option<N>,
    pub rail_spacing_mm: N,
}

impl<N> Layout<N> {
    pub(crate) fn blocks(&self) -> usize {
        (self.rails * self.blocks_per_rail) as usize
    }
}

/// The blocks' (x, y), rail by rail from +Y, and along each rail from +X.
pub(crate) fn positions<N: Number>(layout: &Layout<N>) -> SmallVec<[(N, N); 8]> {
    let spread = |spacing: N, index: u32, count: u32| match count {
        1 => N::from(0.0),
        _ => {
            let gaps = f64::from(count - 1);
            spacing * N::from(gaps - 2.0 * f64::from(index)) / N::from(2.0 * gaps)
        }
    };
    let x = |block: u32| match (layout.inner_spacing_mm, block) {
        (Some(inner), 1 | 2) => spread(inner, block - 1, 2),
        _ => spread(layout.block_spacing_mm, block, layout.blocks_per_rail),
    };
    let mut positions = SmallVec::new();
    for rail in 0..layout.rails {
        let y = spread(layout.rail_spacing_mm, rail, layout.rails);
        positions.extend((0..layout.blocks_per_rail).map(|block| (x(block), y)));
    }
    positions
}

impl Layout {
    /// A column wins over the order code. `is_unit`: the guide is rated as a whole slide or set.
    pub(crate) fn of(
        axis: &Axis,
        code: &OrderCode,
        is_unit: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        let mut count = |field, typed: Option<u32>, coded: Option<u32>, most| {
            if let (Some(typed), Some(coded)) = (typed, coded)
                && typed != coded
            {
                let (typed, coded) = (typed.to_string(), coded.to_string());
                notes.push(Note::ColumnOverridesCode { field, typed, coded });
            }
            match typed.or(coded) {
                Some(found) if !(1..=most).contains(&found) => {
                    Err(Refusal::CountOutOfRange { field, found, most })
                }
                stated => Ok(stated),
            }
        };
        let stated_rails = count(Field::Rails, axis.rails, code.rails, MOST_RAILS)?;
        let stated_blocks =
            count(Field::BlocksPerRail, axis.blocks_per_rail, code.blocks, MOST_BLOCKS_PER_RAIL)?;
        let default = if is_unit { 1 } else { 2 };
        let rails = stated_rails.unwrap_or(default);
        let blocks_per_rail = stated_blocks.unwrap_or(default);

        let spacing = |field, typed: Option<f64>, count, stated: Option<u32>| match typed {
            _ if count == 1 => Ok(0.0),
            Some(mm) if mm > 0.0 => Ok(mm),
            found => Err(Refusal::NoSpacing { field, found, count, assumed: stated.is_none() }),
        };
        let block_spacing_mm =
            spacing(Field::BlockSpacing, axis.block_spacing_mm, blocks_per_rail, stated_blocks)?;
        let rail_spacing_mm =
            spacing(Field::RailSpacing, axis.rail_spacing_mm, rails, stated_rails)?;
        let inner_spacing_mm = match (axis.inner_block_spacing_mm, blocks_per_rail) {
            (Some(inner), 4) if inner > 0.0 && inner < block_spacing_mm => Some(inner),
            (Some(inner), 4) => {
                return Err(Refusal::InnerSpacing { inner, outer: block_spacing_mm });
            }
            (Some(inner), _) if inner > 0.0 => {
                notes.push(Note::InnerSpacingUnused { blocks_per_rail });
                None
            }
            _ => None,
        };

        let has_spacing = axis.block_spacing_mm.or(axis.rail_spacing_mm).is_some();
        if stated_rails.and(stated_blocks).is_none() && (!is_unit || has_spacing) {
            notes.push(Note::DefaultLayout {
                rails: stated_rails.is_none().then_some(rails),
                blocks_per_rail: stated_blocks.is_none().then_some(blocks_per_rail),
            });
        }
        Ok(Self { rails, blocks_per_rail, block_spacing_mm, inner_spacing_mm, rail_spacing_mm })
    }

    /// The centre distances of neighbouring blocks on a rail.
    fn gaps_mm(&self) -> impl Iterator<Item = f64> {
        let gaps = self.blocks_per_rail - 1;
        (0..gaps).map(move |gap| match (self.inner_spacing_mm, gap) {
            (Some(inner), 1) => inner,
            (Some(inner), _) => (self.block_spacing_mm - inner) / 2.0,
            (None, _) => self.block_spacing_mm / f64::from(gaps),
        })
    }

    pub(crate) fn closest_blocks_mm(&self) -> Option<f64> {
        self.gaps_mm().reduce(f64::min)
    }

    pub(crate) fn closest_rails_mm(&self) -> Option<f64> {
        (self.rails > 1).then(|| self.rail_spacing_mm / f64::from(self.rails - 1))
    }

    /// The longest run of blocks that touch.
    pub(crate) fn touching(&self, block_length_mm: Option<f64>) -> usize {
        let Some(length) = block_length_mm else { return 1 };
        let (mut run, mut longest) = (1, 1);
        for gap in self.gaps_mm() {
            // 1.1 × 100 is a hair above 110 in binary, and exactly 1.1 lengths is not touching.
            run = if gap < TOUCHING * length - 1e-9 { run + 1 } else { 1 };
            longest = longest.max(run);
        }
        longest
    }
}

/// fC for a run of blocks that touch.
pub(crate) fn contact_factor(touching: usize) -> f64 {
    CONTACT_FACTORS.get(touching.saturating_sub(1)).copied().unwrap_or(CONTACT_FACTOR_OF_MORE)
}

//! Axes that ride on each other.
//!
//! A row's [`Placement`] is what was typed. Linking the rows gives one [`Stack`] for each base
//! axis, which all its axes share. Vectors here are geometric: Z points away from the mounting face.

use std::ops::Range;
use std::sync::Arc;

use super::Axis;
use crate::model::field::Xyz;

/// One of the six directions of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Direction {
    pub xyz: Xyz,
    pub is_negative: bool,
}

impl Direction {
    pub fn vector(self) -> [f64; 3] {
        let mut vector = [0.0; 3];
        vector[self.xyz.index()] = if self.is_negative { -1.0 } else { 1.0 };
        vector
    }

    /// The direction in which a vector is longest.
    pub fn nearest(vector: [f64; 3]) -> Self {
        let length = |xyz: Xyz| vector[xyz.index()].abs();
        let longer = |a, b| if length(b) > length(a) { b } else { a };
        let xyz = longer(longer(Xyz::Z, Xyz::Y), Xyz::X);
        Self { xyz, is_negative: vector[xyz.index()] < 0.0 }
    }
}

impl std::fmt::Display for Direction {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{:?}", if self.is_negative { '-' } else { '+' }, self.xyz)
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Placement {
    pub carried_by: Option<String>,
    /// Its +X in the carrier's frame.
    pub runs_along: Option<Direction>,
    /// Its +Z in the carrier's frame.
    pub faces: Option<Direction>,
    /// The centre of its blocks at mid-stroke, in the carrier's frame.
    pub mounted_at_mm: Option<[f64; 3]>,
    pub mounting_is_typed: bool,
}

/// One frame as seen from another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Pose {
    /// Its X, Y and Z.
    pub axes: [[f64; 3]; 3],
    pub origin_mm: [f64; 3],
}

impl Pose {
    pub const SAME: Self =
        Self { axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]], origin_mm: [0.0; 3] };

    /// Frames are right-handed, so Y is Z × X.
    pub fn new(runs_along: Direction, faces: Direction, origin_mm: [f64; 3]) -> Self {
        let (x, z) = (runs_along.vector(), faces.vector());
        let y = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| z[i] * x[j] - z[j] * x[i]);
        Self { axes: [x, y, z], origin_mm }
    }

    /// A vector of this frame, in the other.
    pub fn turn(&self, vector: [f64; 3]) -> [f64; 3] {
        [0, 1, 2].map(|i| (0..3).fold(0.0, |sum, j| sum + self.axes[j][i] * vector[j]))
    }

    /// A vector of the other frame, in this one.
    pub fn turn_back(&self, vector: [f64; 3]) -> [f64; 3] {
        self.axes.map(|axis| (0..3).fold(0.0, |sum, i| sum + axis[i] * vector[i]))
    }

    /// A point of this frame, in the other.
    pub fn point(&self, at_mm: [f64; 3]) -> [f64; 3] {
        let turned = self.turn(at_mm);
        [0, 1, 2].map(|i| self.origin_mm[i] + turned[i])
    }

    /// A pose within this frame, as seen from the other.
    pub fn then(&self, inner: &Self) -> Self {
        Self {
            axes: inner.axes.map(|axis| self.turn(axis)),
            origin_mm: self.point(inner.origin_mm),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Member {
    pub name: String,
    /// The cell of its name, such as `Axes!B4`.
    pub place: String,
    /// The row by itself, with the mounting that follows from its carrier's.
    pub axis: Axis,
    /// `None` for the base axis.
    pub carrier: Option<usize>,
    /// In its carrier's frame.
    pub pose: Pose,
    /// The members that it carries, directly or not.
    pub carried: Range<usize>,
}

/// A base axis and all that rides on it. Each member is followed by those that it carries.
#[derive(Debug, PartialEq)]
pub(crate) struct Stack {
    pub machine: Option<String>,
    pub members: Vec<Member>,
}

impl Stack {
    /// A member and those that it carries, each with its pose in that member's frame.
    pub fn seen_from(&self, index: usize) -> Vec<(&Member, Pose)> {
        let mut seen = vec![(&self.members[index], Pose::SAME)];
        for member in &self.members[self.members[index].carried.clone()] {
            let (_, of_carrier) = seen[member.carrier.map_or(0, |carrier| carrier - index)];
            seen.push((member, of_carrier.then(&member.pose)));
        }
        seen
    }
}

/// One axis's place in a stack.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct InStack {
    pub stack: Arc<Stack>,
    pub index: usize,
}

impl InStack {
    pub fn member(&self) -> &Member {
        &self.stack.members[self.index]
    }

    pub fn carried(&self) -> &[Member] {
        &self.stack.members[self.member().carried.clone()]
    }

    /// The axes that it stands on, from its carrier down.
    pub fn below(&self) -> impl Iterator<Item = &Member> {
        let carrier = |member: &Member| Some(&self.stack.members[member.carrier?]);
        std::iter::successors(carrier(self.member()), move |member| carrier(member))
    }
}

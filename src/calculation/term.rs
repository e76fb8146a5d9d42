//! A number that remembers its formula.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use smallvec::SmallVec;

use crate::sizing::mechanics::life;
use crate::sizing::mechanics::number::Number;

pub(crate) type FigureId = usize;
pub(crate) type NodeId = usize;
type Arguments = SmallVec<[NodeId; 2]>;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Function {
    Negate,
    Abs,
    Sqrt,
    SinDeg,
    CosDeg,
    Max,
    Min,
    Sum,
    SumOfSquares,
    RoundUp,
    RoundDown,
    /// (value, then, otherwise)
    IfNegative,
    /// (load, figure): the figure, or "no limit" where the load is zero.
    UnlessUnloaded,
    /// (moment): zero, or an error for a moment that the guide has no rating for.
    Unrated,
    /// (value, least): whether a requirement is met.
    Meets,
    /// (e, loads…, distances…): the mean load.
    Mean,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Node {
    Constant(f64),
    Figure(FigureId),
    Binary(Operator, NodeId, NodeId),
    Call(Function, Arguments),
}

pub(super) type Nodes = RefCell<Vec<Node>>;

/// A constant has no node until it meets a term that has one.
#[derive(Debug, Clone, Copy)]
pub(super) struct Term<'p> {
    value: f64,
    node: Option<(&'p Nodes, NodeId)>,
}

impl<'p> Term<'p> {
    pub(super) fn new(nodes: &'p Nodes, node: Node, value: f64) -> Self {
        let mut all = nodes.borrow_mut();
        all.push(node);
        Self { value, node: Some((nodes, all.len() - 1)) }
    }

    pub(super) fn formula(self) -> Option<NodeId> {
        self.node.map(|(_, id)| id)
    }

    pub(super) fn is(self, constant: f64) -> bool {
        self.node.is_none() && self.value == constant
    }

    fn derived(value: f64, from: &[Self], node: impl FnOnce(Arguments) -> Node) -> Self {
        let Some((nodes, _)) = from.iter().find_map(|term| term.node) else { return value.into() };
        let id = |term: &Self| {
            term.formula().or_else(|| Self::new(nodes, Node::Constant(term.value), 0.0).formula())
        };
        Self::new(nodes, node(from.iter().filter_map(id).collect()), value)
    }

    fn binary(self, operator: Operator, other: Self, value: f64) -> Self {
        Self::derived(value, &[self, other], |ids| Node::Binary(operator, ids[0], ids[1]))
    }

    fn call(function: Function, arguments: &[Self], value: f64) -> Self {
        Self::derived(value, arguments, |ids| Node::Call(function, ids))
    }

    fn values(terms: &[Self]) -> impl Iterator<Item = f64> {
        terms.iter().map(|term| term.value)
    }

    /// A sum without rounding residue, in which `a + (−b)` is written `a − b`.
    pub(super) fn plus(self, other: Self) -> Self {
        let negated = other.node.and_then(|(nodes, id)| match &nodes.borrow()[id] {
            Node::Call(Function::Negate, of) => Some((nodes, of[0])),
            _ => None,
        });
        let sum = match negated {
            Some(_) => self - Self { value: -other.value, node: negated },
            None => self + other,
        };
        sum.without_residue(self.value.abs())
    }

    pub(super) fn sum(terms: &[Self]) -> Self {
        let scale = Self::values(terms).map(f64::abs).sum();
        Self::call(Function::Sum, terms, Self::values(terms).sum()).without_residue(scale)
    }

    pub(super) fn sum_of_squares(terms: &[Self]) -> Self {
        Self::call(Function::SumOfSquares, terms, Self::values(terms).map(|v| v * v).sum())
    }

    pub(super) fn largest(terms: &[Self]) -> Self {
        if let [only] = terms {
            return *only;
        }
        Self::call(Function::Max, terms, Self::values(terms).fold(0.0, f64::max))
    }

    pub(super) fn mean(loads: &[Self], distances: &[Self], e: Self) -> Self {
        let value = life::mean(Self::values(loads).zip(Self::values(distances)), e.value);
        Self::call(Function::Mean, &[&[e], loads, distances].concat(), value)
    }

    pub(super) fn round_up(self) -> Self {
        Self::call(Function::RoundUp, &[self], self.value.ceil())
    }

    pub(super) fn round_down(self) -> Self {
        Self::call(Function::RoundDown, &[self], self.value.floor())
    }

    pub(super) fn unless_unloaded(self, load: Self) -> Self {
        Self::call(Function::UnlessUnloaded, &[load, self], self.value)
    }

    pub(super) fn unrated(self) -> Self {
        Self::call(Function::Unrated, &[self], 0.0)
    }

    pub(super) fn meets(self, least: Self) -> Self {
        Self::call(Function::Meets, &[self, least], f64::from(self.value >= least.value))
    }
}

impl From<f64> for Term<'_> {
    fn from(value: f64) -> Self {
        Self { value, node: None }
    }
}

// The operators drop constant zeros and ones, so that a formula shows only what counts.

impl Add for Term<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        match (self.is(0.0), other.is(0.0)) {
            (true, _) => other,
            (_, true) => self,
            _ => self.binary(Operator::Add, other, self.value + other.value),
        }
    }
}

impl Sub for Term<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        match (self.is(0.0), other.is(0.0)) {
            (_, true) => self,
            (true, _) => -other,
            _ => self.binary(Operator::Subtract, other, self.value - other.value),
        }
    }
}

impl Mul for Term<'_> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        for (factor, rest) in [(self, other), (other, self)] {
            if factor.is(0.0) {
                return factor;
            } else if factor.is(1.0) {
                return rest;
            } else if factor.is(-1.0) {
                return -rest;
            }
        }
        self.binary(Operator::Multiply, other, self.value * other.value)
    }
}

impl Div for Term<'_> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        match self.is(0.0) || other.is(1.0) {
            true => self,
            false => self.binary(Operator::Divide, other, self.value / other.value),
        }
    }
}

impl Neg for Term<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        Self::call(Function::Negate, &[self], -self.value)
    }
}

impl Number for Term<'_> {
    fn value(self) -> f64 {
        self.value
    }

    fn abs(self) -> Self {
        Self::call(Function::Abs, &[self], self.value.abs())
    }

    fn sqrt(self) -> Self {
        Self::call(Function::Sqrt, &[self], self.value.sqrt())
    }

    fn max(self, other: Self) -> Self {
        Self::call(Function::Max, &[self, other], self.value.max(other.value))
    }

    fn min(self, other: Self) -> Self {
        Self::call(Function::Min, &[self, other], self.value.min(other.value))
    }

    fn pow(self, exponent: Self) -> Self {
        self.binary(Operator::Power, exponent, self.value.pow(exponent.value))
    }

    fn sin_deg(self) -> Self {
        Self::call(Function::SinDeg, &[self], self.value.sin_deg())
    }

    fn cos_deg(self) -> Self {
        Self::call(Function::CosDeg, &[self], self.value.cos_deg())
    }

    fn if_negative(self, then: Self, otherwise: Self) -> Self {
        if then.is(otherwise.value) && otherwise.is(then.value) {
            return then;
        }
        let value = self.value.if_negative(then.value, otherwise.value);
        Self::call(Function::IfNegative, &[self, then, otherwise], value)
    }

    fn without_residue(self, scale: f64) -> Self {
        Self { value: self.value.without_residue(scale), ..self }
    }
}

//! A recorded formula in Excel's notation, with functions that Excel 2016 and LibreOffice share.

use std::fmt::Write;

use crate::calculation::{Function, Node, NodeId, Operator};
use crate::report::style::NO_LIMIT;

pub(crate) const MET: &str = "met";
pub(crate) const NOT_MET: &str = "NOT MET";

/// A figure's row and column.
pub(crate) type Place = (u32, u16);

pub(crate) struct Notation<'a> {
    pub nodes: &'a [Node],
    pub places: &'a [Option<Place>],
}

/// How tightly a formula holds together. Excel's minus sign binds tighter than its powers, so
/// a negative is bracketed wherever it does not come first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

impl Notation<'_> {
    /// `None` if it refers to a figure that has no place.
    pub(crate) fn formula(&self, id: NodeId) -> Option<String> {
        let mut out = String::with_capacity(48);
        self.write(&mut out, id, Binding::Sum)?;
        Some(out)
    }

    fn binding(node: &Node) -> Binding {
        match node {
            Node::Constant(value) if *value < 0.0 => Binding::Sum,
            Node::Binary(Operator::Add | Operator::Subtract, ..)
            | Node::Call(Function::Negate, _) => Binding::Sum,
            Node::Binary(Operator::Multiply | Operator::Divide, ..) => Binding::Product,
            Node::Binary(Operator::Power, ..) | Node::Call(Function::Mean, _) => Binding::Power,
            _ => Binding::Atom,
        }
    }

    fn write(&self, out: &mut String, id: NodeId, needed: Binding) -> Option<()> {
        let node = &self.nodes[id];
        let is_loose = Self::binding(node) < needed;
        out.push_str(if is_loose { "(" } else { "" });
        match node {
            Node::Constant(value) if *value == std::f64::consts::PI => out.push_str("PI()"),
            Node::Constant(value) => write!(out, "{value}").ok()?,
            Node::Figure(_) => push_place(out, self.place(id)?),
            Node::Binary(operator, left, right) => {
                let (sign, left_needs, right_needs) = match operator {
                    Operator::Add => ('+', Binding::Sum, Binding::Product),
                    Operator::Subtract => ('-', Binding::Sum, Binding::Product),
                    Operator::Multiply => ('*', Binding::Product, Binding::Product),
                    Operator::Divide => ('/', Binding::Product, Binding::Power),
                    Operator::Power => ('^', Binding::Atom, Binding::Atom),
                };
                self.write(out, *left, left_needs)?;
                out.push(sign);
                self.write(out, *right, right_needs)?;
            }
            Node::Call(function, arguments) => self.call(out, *function, arguments)?,
        }
        out.push_str(if is_loose { ")" } else { "" });
        Some(())
    }

    fn call(&self, out: &mut String, function: Function, arguments: &[NodeId]) -> Option<()> {
        let mut around = |parts: &[&str]| {
            for (index, part) in parts.iter().enumerate() {
                out.push_str(part);
                if index + 1 < parts.len() {
                    self.write(out, arguments[index], Binding::Sum)?;
                }
            }
            Some(())
        };
        let name = match function {
            Function::Abs => return around(&["ABS(", ")"]),
            Function::Sqrt => return around(&["SQRT(", ")"]),
            // Rounded, so that cos 90° is no load.
            Function::SinDeg => return around(&["ROUND(SIN(RADIANS(", ")),15)"]),
            Function::CosDeg => return around(&["ROUND(COS(RADIANS(", ")),15)"]),
            Function::RoundUp => return around(&["ROUNDUP(", ",0)"]),
            Function::RoundDown => return around(&["ROUNDDOWN(", ",0)"]),
            Function::IfNegative => return around(&["IF(", "<0,", ",", ")"]),
            Function::UnlessUnloaded => {
                return around(&["IF(", &["<1E-9,\"", NO_LIMIT, "\","].concat(), ")"]);
            }
            Function::Unrated => return around(&["IF(ABS(", ")>1E-9,NA(),0)"]),
            Function::Meets => {
                return around(&["IF(", ">=", &format!(",\"{MET}\",\"{NOT_MET}\")")]);
            }
            Function::Negate => {
                out.push('-');
                return self.write(out, arguments[0], Binding::Atom);
            }
            Function::Mean => return self.mean(out, arguments),
            Function::Max => "MAX(",
            Function::Min => "MIN(",
            Function::Sum => "SUM(",
            Function::SumOfSquares => "SUMSQ(",
        };
        out.push_str(name);
        if self.range(out, arguments).is_none() {
            // A sum may have more terms than a function may have arguments.
            let separator = if function == Function::Sum { "+" } else { "," };
            for (index, &argument) in arguments.iter().enumerate() {
                out.push_str(if index > 0 { separator } else { "" });
                self.write(out, argument, Binding::Sum)?;
            }
        }
        out.push(')');
        Some(())
    }

    fn mean(&self, out: &mut String, arguments: &[NodeId]) -> Option<()> {
        let (&e, rest) = arguments.split_first()?;
        let (loads, distances) = rest.split_at(rest.len() / 2);
        out.push_str("(SUMPRODUCT(");
        self.range(out, loads)?;
        out.push('^');
        self.write(out, e, Binding::Atom)?;
        out.push('*');
        self.range(out, distances)?;
        out.push_str(")/SUM(");
        self.range(out, distances)?;
        out.push_str("))^(1/");
        self.write(out, e, Binding::Atom)?;
        out.push(')');
        Some(())
    }

    fn place(&self, id: NodeId) -> Option<Place> {
        match self.nodes[id] {
            Node::Figure(figure) => self.places[figure],
            _ => None,
        }
    }

    /// Writes figures that stand one under the other as a range; else nothing.
    fn range(&self, out: &mut String, ids: &[NodeId]) -> Option<()> {
        let (first_row, col) = self.place(*ids.first()?)?;
        if !ids.iter().zip(first_row..).all(|(&id, row)| self.place(id) == Some((row, col))) {
            return None;
        }
        push_place(out, (first_row, col));
        if ids.len() > 1 {
            out.push(':');
            push_place(out, (first_row + ids.len() as u32 - 1, col));
        }
        Some(())
    }
}

fn push_place(out: &mut String, (row, col): Place) {
    match u8::try_from(col) {
        Ok(col @ ..26) => out.push(char::from(b'A' + col)),
        _ => out.push_str(&crate::xlsx::column_name(col.into())),
    }
    out.push_str(itoa::Buffer::new().format(row + 1));
}

//! A recorded formula in Excel's notation, with functions that Excel 2016 and LibreOffice share.

use std::fmt::Write;

use smallvec::SmallVec;

use crate::calculation::{Function, Node, NodeId, Operator};
use crate::report::style::NO_LIMIT;
use crate::xlsx::{Formula, column_name};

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
    pub(crate) fn formula(&self, id: NodeId) -> Option<Template> {
        let mut out = Template { text: String::with_capacity(32), rows: SmallVec::new() };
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

    fn write(&self, out: &mut Template, id: NodeId, needed: Binding) -> Option<()> {
        let node = &self.nodes[id];
        let is_loose = Self::binding(node) < needed;
        if is_loose {
            out.push('(');
        }
        match node {
            Node::Constant(value) if *value == std::f64::consts::PI => out.push_str("PI()"),
            Node::Constant(value) if *value == f64::from(*value as u32) => {
                out.push_str(itoa::Buffer::new().format(*value as u32));
            }
            Node::Constant(value) => write!(out.text, "{value}").ok()?,
            Node::Figure(_) => out.push_place(self.place(id)?),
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
        if is_loose {
            out.push(')');
        }
        Some(())
    }

    fn call(&self, out: &mut Template, function: Function, arguments: &[NodeId]) -> Option<()> {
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

    fn mean(&self, out: &mut Template, arguments: &[NodeId]) -> Option<()> {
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
    fn range(&self, out: &mut Template, ids: &[NodeId]) -> Option<()> {
        let (first_row, col) = self.place(*ids.first()?)?;
        if !ids.iter().zip(first_row..).all(|(&id, row)| self.place(id) == Some((row, col))) {
            return None;
        }
        out.push_place((first_row, col));
        if ids.len() > 1 {
            out.push(':');
            out.push_place((first_row + ids.len() as u32 - 1, col));
        }
        Some(())
    }
}

/// A formula with the row numbers of its references kept apart, so that copies can be recognised.
pub(crate) struct Template {
    text: String,
    /// Each with its place in the text.
    rows: SmallVec<[(u32, u32); 8]>,
}

impl Template {
    fn push(&mut self, sign: char) {
        self.text.push(sign);
    }

    fn push_str(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn push_place(&mut self, (row, col): Place) {
        match u8::try_from(col) {
            Ok(col @ ..26) => self.push(char::from(b'A' + col)),
            _ => self.push_str(&column_name(col.into())),
        }
        self.rows.push((self.text.len() as u32, row));
    }

    /// If `below` is a copy of it, a bit for each reference that stays in its row.
    fn anchors(&self, below: &Self) -> Option<u64> {
        (self.text == below.text && self.rows.len() == below.rows.len()).then_some(())?;
        let mut pairs = self.rows.iter().zip(&below.rows).zip(0..);
        pairs.try_fold(0, |anchors, ((above, below), bit)| match below.1.checked_sub(above.1)? {
            0 if above.0 == below.0 => Some(anchors | 1u64.checked_shl(bit)?),
            1 if above.0 == below.0 => Some(anchors),
            _ => None,
        })
    }

    fn written(&self, anchors: u64) -> String {
        let (mut out, mut copied) =
            (String::with_capacity(self.text.len() + 6 * self.rows.len()), 0);
        for (&(at, row), bit) in self.rows.iter().zip(0..) {
            out.push_str(&self.text[std::mem::replace(&mut copied, at as usize)..at as usize]);
            if anchors.checked_shr(bit).is_some_and(|bits| bits & 1 == 1) {
                out.push('$');
            }
            out.push_str(itoa::Buffer::new().format(row + 1));
        }
        out + &self.text[copied..]
    }
}

/// The formulas of cells that stand one under the other. Those that are copies are shared.
pub(crate) fn shared_down(column: &[Option<Template>]) -> Vec<Option<Formula>> {
    /// Excel's limit. A longer formula, such as the sum of a thousand masses, is left as its value.
    const MOST_CHARS: usize = 8192;
    /// The characters that sharing has to spare to pay for its XML, beyond those that each copy takes.
    const LEAST_SPARED: usize = 40;
    const COPY_CHARS: usize = 16;
    let anchors = |pair: &[Option<Template>]| pair[0].as_ref()?.anchors(pair[1].as_ref()?);
    let mut formulas = Vec::with_capacity(column.len());
    while let rest @ [first, ..] = &column[formulas.len()..] {
        // A row's number has up to seven digits, and a `$`.
        let Some(first) =
            first.as_ref().filter(|it| it.text.len() + 8 * it.rows.len() < MOST_CHARS)
        else {
            formulas.push(None);
            continue;
        };
        let mut steps = rest.windows(2).map_while(anchors).peekable();
        let anchored = steps.peek().copied().unwrap_or(0);
        let copies = steps.take_while(|&step| step == anchored).count();
        if copies * (first.text.len() + 6 * first.rows.len()).saturating_sub(COPY_CHARS)
            < LEAST_SPARED
        {
            formulas.push(Some(Formula::Own(first.written(0))));
        } else {
            formulas.push(Some(Formula::Shared(first.written(anchored), copies as u32 + 1)));
            formulas.resize(formulas.len() + copies, Some(Formula::Copied));
        }
    }
    formulas
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Such as `B3*1000000000000000000000000/C9`.
    fn template([moving, fixed]: [u32; 2]) -> Option<Template> {
        let mut template = Template { text: String::new(), rows: SmallVec::new() };
        template.push_place((moving - 1, 1));
        template.push_str("*1000000000000000000000000/");
        template.push_place((fixed - 1, 2));
        Some(template)
    }

    #[test]
    fn only_true_copies_share_a_formula() {
        let column = [[3, 9], [4, 9], [5, 9], [6, 10], [8, 10]].map(template);
        let formulas = Vec::from_iter(shared_down(&column).into_iter().flatten());
        let expected = r#"[Shared("B3*1000000000000000000000000/C$9", 3), Copied, Copied, Own("B6*1000000000000000000000000/C10"), Own("B8*1000000000000000000000000/C10")]"#;
        assert_eq!(format!("{formulas:?}"), expected);
    }
}

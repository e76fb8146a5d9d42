//! What a calculation consists of: figures, and the headings, lines and tables that they stand in.

use std::borrow::Cow;
use std::cell::RefCell;

use super::term::{FigureId, Node, NodeId, Nodes, Term};
use crate::sizing::mechanics::number::Number;

pub(super) type Phrase = Cow<'static, str>;

#[derive(Debug, Clone, Default)]
pub(crate) struct Calculation {
    pub parts: Vec<Part>,
    pub figures: Vec<Figure>,
    pub nodes: Vec<Node>,
    /// The indices of the parts that are lines of the general method, in order.
    method: Vec<usize>,
}

impl Calculation {
    /// For a sheet that gives the general method once.
    pub(crate) fn without_method(mut self) -> Self {
        for index in self.method.drain(..).rev() {
            self.parts.remove(index);
        }
        self
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Figure {
    /// Infinite where there is no limit.
    pub value: f64,
    pub formula: Option<NodeId>,
    pub kind: FigureKind,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum FigureKind {
    /// Typed or published; the formulas start from these.
    Given,
    Computed,
    /// A whole number.
    Count,
    /// A life, which means nothing above a million.
    Life,
    /// 1 where a requirement is met, else 0.
    Check,
    /// A life or an f_s that must not be rounded across this requirement.
    Against(f64),
}

#[derive(Debug, Clone)]
pub(crate) enum Part {
    Heading(&'static str),
    /// A formula or a reason, in words.
    Words(Phrase),
    Line(Statement),
    Table(Table),
}

#[derive(Debug, Clone)]
pub(crate) struct Statement {
    pub label: Phrase,
    pub entry: Entry,
    pub unit: &'static str,
    /// Where it comes from, in words.
    pub how: Phrase,
}

#[derive(Debug, Clone)]
pub(crate) struct Table {
    /// (name, unit) of each column after the rows' labels.
    pub columns: Vec<(&'static str, &'static str)>,
    pub rows: Vec<Row>,
}

#[derive(Debug, Clone)]
pub(crate) struct Row {
    pub label: Phrase,
    pub entries: Vec<Entry>,
    /// A total, or the row that decides.
    pub stands_out: bool,
}

impl Row {
    pub(super) fn new(label: impl Into<Phrase>, entries: impl IntoIterator<Item = Entry>) -> Self {
        Self { label: label.into(), entries: entries.into_iter().collect(), stands_out: false }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Entry {
    Blank,
    Text(Phrase),
    Figure(FigureId),
}

/// A calculation being written. The terms that it returns refer to its figures, as cells do.
#[derive(Default)]
pub(super) struct Page {
    parts: RefCell<Vec<Part>>,
    figures: RefCell<Vec<Figure>>,
    nodes: Nodes,
    method: RefCell<Vec<usize>>,
}

impl Page {
    pub(super) fn figure<'p>(&'p self, term: Term<'p>, kind: FigureKind) -> Term<'p> {
        let mut figures = self.figures.borrow_mut();
        figures.push(Figure { value: term.value(), formula: term.formula(), kind });
        Term::new(&self.nodes, Node::Figure(figures.len() - 1), term.value())
    }

    pub(super) fn given(&self, value: f64) -> Term<'_> {
        self.figure(value.into(), FigureKind::Given)
    }

    pub(super) fn computed<'p>(&'p self, term: Term<'p>) -> Term<'p> {
        self.figure(term, FigureKind::Computed)
    }

    /// A computed figure, unless it is zero whatever the inputs.
    pub(super) fn unless_zero<'p>(&'p self, term: Term<'p>) -> Term<'p> {
        if term.is(0.0) { term } else { self.computed(term) }
    }

    /// The place in a line or table for a figure of this page. Each figure takes one place.
    pub(super) fn entry<'p>(&self, figure: impl Into<Option<Term<'p>>>) -> Entry {
        let id = figure.into().and_then(Term::formula);
        let nodes = self.nodes.borrow();
        match id.map(|id| &nodes[id]) {
            Some(&Node::Figure(id)) => Entry::Figure(id),
            _ => Entry::Blank,
        }
    }

    /// A figure that no formula leads to or from.
    pub(super) fn plain(&self, value: Option<f64>, kind: FigureKind) -> Entry {
        self.entry(value.map(|value| self.figure(value.into(), kind)))
    }

    pub(super) fn heading(&self, title: &'static str) {
        self.parts.borrow_mut().push(Part::Heading(title));
    }

    pub(super) fn words(&self, words: impl Into<Phrase>) {
        self.parts.borrow_mut().push(Part::Words(words.into()));
    }

    /// A line of [`super::METHOD`].
    pub(super) fn method(&self, words: &'static str) {
        self.method.borrow_mut().push(self.parts.borrow().len());
        self.words(words);
    }

    pub(super) fn line<'p>(
        &'p self,
        label: impl Into<Phrase>,
        figure: Term<'p>,
        unit: &'static str,
        how: impl Into<Phrase>,
    ) -> Term<'p> {
        let line =
            Statement { label: label.into(), entry: self.entry(figure), unit, how: how.into() };
        self.parts.borrow_mut().push(Part::Line(line));
        figure
    }

    /// A line that has words in place of a figure.
    pub(super) fn fact(&self, label: &'static str, words: impl Into<Phrase>) {
        let line =
            Statement { label: label.into(), entry: Entry::Blank, unit: "", how: words.into() };
        self.parts.borrow_mut().push(Part::Line(line));
    }

    /// Columns with nothing in them are left out.
    pub(super) fn table(&self, columns: &[(&'static str, &'static str)], mut rows: Vec<Row>) {
        let filled = |row: &Row, index| row.entries.get(index).is_some_and(|e| *e != Entry::Blank);
        let used: Vec<bool> =
            (0..columns.len()).map(|index| rows.iter().any(|row| filled(row, index))).collect();
        for row in &mut rows {
            let mut used = used.iter();
            row.entries.retain(|_| used.next() == Some(&true));
        }
        let columns = columns.iter().zip(used).filter(|(_, used)| *used).map(|(c, _)| *c).collect();
        self.parts.borrow_mut().push(Part::Table(Table { columns, rows }));
    }

    /// A table of one row, of given figures that may be missing.
    pub(super) fn givens<const N: usize>(
        &self,
        label: impl Into<Phrase>,
        givens: [(&'static str, &'static str, Option<f64>); N],
    ) -> [Option<Term<'_>>; N] {
        let terms = givens.map(|(.., value)| value.map(|value| self.given(value)));
        let row = Row::new(label, terms.map(|term| self.entry(term)));
        self.table(&givens.map(|(name, unit, _)| (name, unit)), vec![row]);
        terms
    }

    pub(super) fn finish(&self) -> Calculation {
        Calculation {
            parts: self.parts.take(),
            figures: self.figures.take(),
            nodes: self.nodes.take(),
            method: self.method.take(),
        }
    }
}

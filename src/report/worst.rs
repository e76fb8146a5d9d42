//! Keeps the worst few of any number of axes.

use super::row::Urgency;

pub(crate) struct Worst<T> {
    /// Each with its place in the input, which breaks ties.
    items: Vec<(Urgency, usize, T)>,
    limit: usize,
    pub offered: usize,
    /// Nothing that is less urgent can be among the worst.
    bar: Option<Urgency>,
}

impl<T> Worst<T> {
    pub(crate) fn new(limit: usize) -> Self {
        Self { items: Vec::new(), limit, offered: 0, bar: None }
    }

    pub(crate) fn offer(&mut self, urgency: Urgency, item: impl FnOnce() -> T) {
        self.offered += 1;
        if self.limit == 0 || self.bar.is_some_and(|bar| urgency.order(&bar).is_ge()) {
            return;
        }
        self.items.push((urgency, self.offered, item()));
        if self.items.len() >= self.limit.saturating_mul(2) {
            self.cut();
            self.bar = self.items.last().map(|(urgency, ..)| *urgency);
        }
    }

    fn cut(&mut self) {
        self.items.sort_by(|a, b| a.0.order(&b.0).then(a.1.cmp(&b.1)));
        self.items.truncate(self.limit);
    }

    pub(crate) fn worst_first(mut self) -> Vec<T> {
        self.cut();
        self.items.into_iter().map(|(.., item)| item).collect()
    }

    pub(crate) fn in_input_order(mut self) -> Vec<T> {
        self.cut();
        self.items.sort_by_key(|(_, place, _)| *place);
        self.items.into_iter().map(|(.., item)| item).collect()
    }
}

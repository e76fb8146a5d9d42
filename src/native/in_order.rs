//! Hands on what threads finish in any order, in the order of their numbers.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// A thread that is this far ahead waits, which bounds the memory.
const MOST_AHEAD: usize = 16;

struct Queue<T, F> {
    next: usize,
    waiting: BTreeMap<usize, T>,
    /// Away while a thread is using it.
    take: Option<F>,
    has_failed: bool,
}

pub(crate) struct InOrder<T, F> {
    queue: Mutex<Queue<T, F>>,
    moved: Condvar,
}

/// Unless it is forgotten, it stops the queue, so that an error or a panic leaves nobody waiting.
struct Stop<'a, T, F>(&'a InOrder<T, F>);

impl<T, F> Drop for Stop<'_, T, F> {
    fn drop(&mut self) {
        self.0.lock().has_failed = true;
        self.0.moved.notify_all();
    }
}

impl<T, F> InOrder<T, F> {
    pub(crate) fn new(take: F) -> Self {
        let queue =
            Queue { next: 0, waiting: BTreeMap::new(), take: Some(take), has_failed: false };
        Self { queue: Mutex::new(queue), moved: Condvar::new() }
    }

    fn lock(&self) -> MutexGuard<'_, Queue<T, F>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes item `number`. Whichever thread brings the item that is due hands on all that are ready.
    pub(crate) fn make<E>(&self, number: usize, make: impl FnOnce() -> T) -> Result<(), E>
    where
        F: FnMut(T) -> Result<(), E>,
    {
        let stop = Stop(self);
        let item = make();
        let is_early =
            |queue: &mut Queue<T, F>| !queue.has_failed && number > queue.next + MOST_AHEAD;
        let waited = self.moved.wait_while(self.lock(), is_early);
        let mut queue = waited.unwrap_or_else(PoisonError::into_inner);
        queue.waiting.insert(number, item);
        if let Some(mut take) = queue.take.take() {
            while let Some(item) = queue.due() {
                drop(queue);
                take(item)?;
                queue = self.lock();
                queue.next += 1;
                self.moved.notify_all();
            }
            queue.take = Some(take);
        }
        std::mem::forget(stop);
        Ok(())
    }
}

impl<T, F> Queue<T, F> {
    fn due(&mut self) -> Option<T> {
        self.waiting.remove(&self.next)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_come_in_order_and_an_error_leaves_nobody_waiting() {
        let mut seen = Vec::new();
        let queue = InOrder::new(|item| {
            seen.push(item);
            if item >= 30 { Err(item) } else { Ok(()) }
        });
        let errors: Vec<usize> = std::thread::scope(|scope| {
            let queue = &queue;
            let start = |number| scope.spawn(move || queue.make(number, || number));
            let threads: Vec<_> = (0..60).rev().map(start).collect();
            threads.into_iter().filter_map(|thread| thread.join().unwrap().err()).collect()
        });
        drop(queue);
        assert_eq!((seen, errors), ((0..=30).collect(), vec![30]));
    }
}

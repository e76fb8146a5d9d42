//! Lets threads that finish in any order use one thing in the order of their numbers.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

struct Queue<T> {
    next: usize,
    /// Gone after an error, so that the first error is the one that is told.
    shared: Option<T>,
}

/// Every number from 0 up must get its ticket, on a thread that is not waiting for a later one.
pub(super) struct Turns<T> {
    queue: Mutex<Queue<T>>,
    moved: Condvar,
}

/// Dropping it passes the turn on, even in a panic.
pub(super) struct Ticket<'a, T> {
    turns: &'a Turns<T>,
    number: usize,
}

impl<T> Turns<T> {
    pub(super) fn new(shared: T) -> Self {
        Self { queue: Mutex::new(Queue { next: 0, shared: Some(shared) }), moved: Condvar::new() }
    }

    pub(super) fn ticket(&self, number: usize) -> Ticket<'_, T> {
        Ticket { turns: self, number }
    }
}

impl<T> Ticket<'_, T> {
    fn wait(&self) -> MutexGuard<'_, Queue<T>> {
        let queue = self.turns.queue.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.turns.moved.wait_while(queue, |queue| queue.next < self.number);
        waited.unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take<E>(self, work: impl FnOnce(&mut T) -> Result<(), E>) -> Result<(), E> {
        let mut queue = self.wait();
        queue.shared.as_mut().map_or(Ok(()), work).inspect_err(|_| queue.shared = None)
    }
}

impl<T> Drop for Ticket<'_, T> {
    fn drop(&mut self) {
        self.wait().next += 1;
        self.turns.moved.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_come_in_order_and_end_at_the_first_error() {
        let mut seen = Vec::new();
        let turns = Turns::new(&mut seen);
        let errors: Vec<usize> = std::thread::scope(|scope| {
            let start = |number| {
                let ticket = turns.ticket(number);
                scope.spawn(move || {
                    ticket.take(|seen| {
                        seen.push(number);
                        if number >= 4 { Err(number) } else { Ok(()) }
                    })
                })
            };
            let threads: Vec<_> = (0..8).rev().map(start).collect();
            threads.into_iter().filter_map(|thread| thread.join().unwrap().err()).collect()
        });
        assert_eq!((seen, errors), (vec![0, 1, 2, 3, 4], vec![4]));
    }
}

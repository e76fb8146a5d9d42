//! What a job needs from the place where it runs.

use std::ops::ControlFlow;

use super::error::RunError;
use crate::model::setting::{Wording, as_typed};
use crate::xlsx::{NewScratch, in_memory};

/// Takes the items that a producer makes, until it wants no more.
pub(crate) type Consumer<'a, T> = &'a mut dyn FnMut(T) -> ControlFlow<()>;

/// By default, everything happens in memory and on the caller's thread.
pub(crate) trait Host: Sync {
    const SCRATCH: NewScratch = in_memory;
    /// What its user calls the settings.
    const WORDING: Wording = as_typed;

    /// Told of each further share of the file's work that is done. The shares add up to under 1.
    fn progress(&self, share: f64);

    fn join<A: Send, B: Send>(
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        (a(), b())
    }

    /// Maps each item that `produce` makes, and gives the results to `take` in the same order.
    fn map_in_order<A: Send, B: Send>(
        produce: impl FnOnce(Consumer<A>) -> Result<(), RunError> + Send,
        map: impl Fn(A) -> B + Sync,
        take: impl FnMut(B) -> Result<(), RunError> + Send,
    ) -> Result<(), RunError> {
        map_in_turn(produce, map, take)
    }
}

pub(crate) fn map_in_turn<A, B>(
    produce: impl FnOnce(Consumer<A>) -> Result<(), RunError>,
    map: impl Fn(A) -> B,
    mut take: impl FnMut(B) -> Result<(), RunError>,
) -> Result<(), RunError> {
    let mut taken = Ok(());
    produce(&mut |item| {
        taken = take(map(item));
        flow(taken.is_ok())
    })?;
    taken
}

pub(crate) fn flow(goes_on: bool) -> ControlFlow<()> {
    if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

//! Turns a panic in a third-party parser into an error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::spreadsheet::Error;

thread_local! {
    static CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `parse`. Panics anywhere else are still printed by the hook that was there before.
pub(super) fn contain<T>(parse: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !CONTAINED.get() {
                previous(info);
            }
        }));
    });
    let outer = CONTAINED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(parse));
    CONTAINED.set(outer);
    outcome.unwrap_or_else(|_| Err(Error::damaged("its records do not fit together")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_damaged_file() {
        let outcome: Result<(), Error> = contain(|| panic!("index out of range"));
        assert!(matches!(outcome, Err(Error::Damaged { .. })));
        assert!(!CONTAINED.get());
    }
}

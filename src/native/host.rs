//! Threads and temporary files for a job.

use std::io::Write;
use std::sync::LazyLock;
use std::sync::mpsc::sync_channel;

use rayon::prelude::*;

use super::fuse::Fused;
use super::in_order::InOrder;
use crate::job::host::{Consumer, flow, map_in_turn};
use crate::job::{Host, RunError};
use crate::xlsx::NewScratch;

/// The items that may wait to be mapped.
const WAITING: usize = 32;

/// Whether the folder for temporary files exists and has some room.
static HAS_TEMPORARY_FOLDER: LazyLock<bool> = LazyLock::new(|| {
    tempfile::tempfile().and_then(|mut it| it.write_all(&vec![0; 1 << 20])).is_ok()
});

/// It holds the function that is told of progress.
pub(super) struct NativeHost<'a>(pub &'a (dyn Fn(f64) + Sync));

impl Host for NativeHost<'_> {
    const SCRATCH: NewScratch = |bytes| {
        let in_memory = if *HAS_TEMPORARY_FOLDER { bytes } else { usize::MAX };
        Box::new(Fused::new(tempfile::SpooledTempFile::new(in_memory)))
    };

    fn progress(&self, share: f64) {
        self.0(share);
    }

    fn join<A: Send, B: Send>(
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        rayon::join(a, b)
    }

    fn map_in_order<A: Send, B: Send>(
        produce: impl FnOnce(Consumer<A>) -> Result<(), RunError> + Send,
        map: impl Fn(A) -> B + Sync,
        take: impl FnMut(B) -> Result<(), RunError> + Send,
    ) -> Result<(), RunError> {
        if rayon::current_num_threads() == 1 {
            return map_in_turn(produce, map, take);
        }
        // The producer waits on a channel, so it must not be one of rayon's threads.
        std::thread::scope(|scope| {
            let (sender, items) = sync_channel(WAITING);
            let producer = scope.spawn(move || produce(&mut |it| flow(sender.send(it).is_ok())));
            let in_order = InOrder::new(take);
            let numbered = items.into_iter().enumerate().par_bridge();
            let taken = numbered.try_for_each(|(number, it)| in_order.make(number, || map(it)));
            producer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(taken)
        })
    }
}

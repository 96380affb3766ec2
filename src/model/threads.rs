//! The one use of a second core. No result depends on whether there is one.

use std::thread;

/// Runs `first` on this thread, and `second` on another. If no thread can be started, `second` runs here
/// before `first`, so `first` may safely wait for it.
pub(crate) fn both<A, B: Send>(first: impl FnOnce() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    thread::scope(|scope| match thread::Builder::new().spawn_scoped(scope, &second) {
        Ok(other) => {
            (first(), other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        }
        Err(_) => {
            let second = second();
            (first(), second)
        }
    })
}

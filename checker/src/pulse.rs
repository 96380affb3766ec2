//! Lets the caller give up a long check.

thread_local! {
    /// The long loops on this thread call this often. It takes and gives nothing, so it cannot change a
    /// verdict. It may unwind, and then there is none.
    pub static PULSE: std::cell::Cell<fn()> = const { std::cell::Cell::new(|| {}) };
}

/// Calls [`PULSE`].
pub fn pulse() {
    PULSE.get()();
}

//! When a search is to end. Nothing else in the library reads the system's time.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Error, Listener, Progress};

/// A [`Pace`] looks at the clock once in this much work, which takes a few milliseconds.
const WORK_PER_LOOK: usize = 1 << 17;

/// The moment at which a search is to end.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Deadline {
    at: Instant,
    /// The end of the whole limit. It is later if this is the end of a [share](Clock::share).
    last: Instant,
    /// How long it takes for each flight of a plan, from the search's end until the caller is done.
    per_flight: Duration,
}

impl Deadline {
    /// The moment that is this long from now. `None` if that is too far off to tell.
    pub fn after(limit: Duration) -> Option<Self> {
        let at = now().checked_add(limit)?;
        Some(Self { at, last: at, per_flight: Duration::ZERO })
    }

    /// The same moment, for a caller that needs this long for each flight of a plan, and is to be done by then.
    #[cfg(feature = "job")]
    pub fn with_time_per_flight(self, per_flight: Duration) -> Self {
        Self { per_flight, ..self }
    }
}

/// The time limit and the interrupt of a search. It reads the time only if there is a limit, since WebAssembly
/// has no time to read.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Clock<'a> {
    interrupt: Option<&'a AtomicBool>,
    start: Option<Instant>,
    pub end: Option<Deadline>,
}

impl<'a> Clock<'a> {
    /// The clock of work that nothing stops.
    pub const ENDLESS: Self = Self { interrupt: None, start: None, end: None };

    /// A clock that runs from now until the `end`, or until the flag `interrupt` is set.
    pub fn new(end: Option<Deadline>, interrupt: Option<&'a AtomicBool>) -> Self {
        Self { interrupt, start: end.map(|_| now()), end }
    }

    /// A clock for this share of the time that is left.
    pub fn share(&self, share: f64) -> Self {
        let Some(end) = self.end else { return *self };
        let start = now();
        let at = start + end.at.saturating_duration_since(start).mul_f64(share);
        Self { start: Some(start), end: Some(Deadline { at, ..end }), ..*self }
    }

    /// The clock of the whole limit that this one is a share of. It is for work without which there is no result.
    pub fn whole(&self) -> Self {
        Self { end: self.end.map(|end| Deadline { at: end.last, ..end }), ..*self }
    }

    /// A clock that ends soon enough for the caller to deal with a plan of so many `flights`.
    pub fn leaving_time_for(&self, flights: usize) -> Self {
        let earlier = |end: Deadline| {
            let at = end.at.checked_sub(end.per_flight.mul_f64(flights as f64));
            Deadline { at: at.unwrap_or(end.at), per_flight: Duration::ZERO, ..end }
        };
        Self { end: self.end.map(earlier), ..*self }
    }

    pub fn has_limit(&self) -> bool {
        self.end.is_some()
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// The share of its time that has passed: 0 with no limit, and 1 after an interrupt.
    pub fn spent(&self) -> f64 {
        match self.start.zip(self.end) {
            _ if self.is_interrupted() => 1.0,
            Some((start, Deadline { at: end, .. })) if end > start => {
                (now() - start).div_duration_f64(end - start).min(1.0)
            }
            Some(_) => 1.0,
            None => 0.0,
        }
    }

    pub fn is_over(&self) -> bool {
        self.is_interrupted() || self.end.is_some_and(|end| now() >= end.at)
    }

    /// Gives [`Error::Stopped`] once the search is to end.
    pub fn check(&self) -> Result<(), Error> {
        if self.is_over() { Err(Error::Stopped) } else { Ok(()) }
    }

    /// A [`Listener`] that passes progress on to `listener`, and then looks at this clock.
    pub fn watching(
        self,
        mut listener: impl FnMut(Progress),
    ) -> impl FnMut(Progress) -> Result<(), Error> {
        move |progress| {
            listener(progress);
            self.check()
        }
    }

    /// A listener that stops a search when this clock or the `other` listener does.
    pub fn or(self, other: Listener) -> impl FnMut(Progress) -> Result<(), Error> {
        move |progress| other(progress).and_then(|()| self.check())
    }

    /// For a loop of short steps.
    pub fn pace(&self) -> Pace<'a> {
        Pace { clock: *self, work: 0 }
    }
}

/// Counts the work of a loop, and looks at the clock now and then. A short loop never looks, so a small problem
/// gets its first cover however short the limit is.
pub(crate) struct Pace<'a> {
    clock: Clock<'a>,
    /// The work since the last look that let the loop go on.
    work: usize,
}

impl Pace<'_> {
    /// Counts `work`, whose unit is to measure one distance. Gives [`Error::Stopped`] if the loop is to end.
    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.work = self.work.saturating_add(work);
        if self.work >= WORK_PER_LOOK {
            self.clock.check()?;
            self.work = 0;
        }
        Ok(())
    }
}

fn now() -> Instant {
    Instant::now()
}

//! Makes the checker and the oracle heed the clock.
//!
//! They know no clock, and none of their results means "stopped". They only call a [pulse](PULSE). Once the time is
//! up, our pulse unwinds out of them, so work that was stopped has no way to give a verdict.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use barrier_cover_checker::PULSE;

use crate::{Error, Options};

/// The clock is looked at once in this many pulses, which are from a microsecond to a millisecond apart.
const PULSES_PER_LOOK: u32 = 16;

thread_local! {
    /// The options of each [`stoppable`] that this thread is in, the innermost last.
    static RUNNING: RefCell<Vec<Options>> = const { RefCell::new(Vec::new()) };
    static PULSES: Cell<u32> = const { Cell::new(0) };
}

/// What our pulse unwinds with.
struct Stop;

/// Does `work` that calls the [checker](super::checker) or the [oracle](super::oracle), and ends it at the
/// [time limit](Options::with_time_limit) or the [interrupt](Options::with_interrupt) of the `options`.
///
/// The work is ended by unwinding, so it should hold no lock and leave nothing half changed. In a build
/// that aborts on a panic, work that has begun runs to its end.
///
/// # Errors
/// [`Error::Stopped`] if it was ended, or the time was up before it began.
///
/// ```
/// use std::time::Duration;
///
/// use barrier_cover::exact::{oracle, stoppable};
/// use barrier_cover::{Error, Options};
///
/// let instance = oracle::Instance::new("8", "18", [("4", "3")])?;
/// let search = || oracle::Model::Continuous.least_total(&instance, 4);
/// let within = |seconds| Options::new().with_time_limit(Duration::from_secs(seconds));
/// assert!(stoppable(&within(3600), search)??.complete);
/// assert_eq!(stoppable(&within(0), search), Err(Error::Stopped));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn stoppable<T>(options: &Options, work: impl FnOnce() -> T) -> Result<T, Error> {
    let options = options.started();
    options.clock().check()?;
    if !cfg!(panic = "unwind") {
        return Ok(work());
    }
    RUNNING.with_borrow_mut(|running| running.push(options));
    let other_pulse = PULSE.replace(look_at_clock);
    let ended = catch_unwind(AssertUnwindSafe(work));
    PULSE.set(other_pulse);
    RUNNING.with_borrow_mut(Vec::pop);
    match ended {
        Ok(result) => Ok(result),
        Err(cause) if cause.is::<Stop>() => Err(Error::Stopped),
        Err(panic) => resume_unwind(panic),
    }
}

fn look_at_clock() {
    PULSES.set(PULSES.get().wrapping_add(1));
    let is_over = |running: &Vec<Options>| running.iter().any(|own| own.clock().is_over());
    if PULSES.get().is_multiple_of(PULSES_PER_LOOK) && RUNNING.with_borrow(is_over) {
        // Unlike a panic, this prints nothing.
        resume_unwind(Box::new(Stop));
    }
}

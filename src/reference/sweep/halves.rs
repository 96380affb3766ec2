//! One sweep on two cores. The second core starts at the middle, as if the barrier began there. Best covers
//! from different starts soon share their hand-overs, so the first core need only sweep a little past the
//! middle to join the two.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use super::barrier::PreparedBarrier;
use super::pass::SweepPass;
use crate::model::{Error, Listener, Progress, both};
use crate::reference::SiteTour;

/// With fewer depots, a thread costs more than it saves.
const MANY_SITES: usize = 400;

/// The first sweep goes this many ranges past the middle, and then ever further until it can join.
const OVERLAP: f64 = 8.0;

/// While the first sweep waits for the second, it reports this often.
const REPORT_EVERY: Duration = Duration::from_millis(10);

/// Says that a thread has ended, even if it panics.
struct EndSignal<'a>(&'a Sender<()>);

impl Drop for EndSignal<'_> {
    fn drop(&mut self) {
        let _ = self.0.send(());
    }
}

/// The cover of the whole barrier that minimises its length plus `price` for each drone.
pub(super) fn cheapest(
    barrier: &PreparedBarrier,
    price: f64,
    listener: Listener,
) -> Result<Vec<SiteTour>, Error> {
    listener(Progress::new("sweeping", 0.0))?;
    let mut first = SweepPass::new(barrier, (0.0, barrier.length), price);
    if barrier.sites.len() < MANY_SITES {
        return first.finish(listener);
    }
    let middle = barrier.cells[barrier.cells.len() / 2].from;
    let is_stopped = AtomicBool::new(false);
    let past = |ranges: f64| (middle + ranges * barrier.range.q).min(barrier.length);
    let (ended, has_ended) = channel();
    let mut sweep_and_wait = || -> Result<(), Error> {
        first.sweep_to(past(OVERLAP), listener)?;
        // Where there are no threads the second sweep has ended already, and no clock is read.
        while has_ended.try_recv().is_err() && has_ended.recv_timeout(REPORT_EVERY).is_err() {
            listener(Progress::new("sweeping", 1.0))?;
        }
        Ok(())
    };
    let sweep_rest = || {
        let mut listener =
            |_| if is_stopped.load(Ordering::Relaxed) { Err(Error::Stopped) } else { Ok(()) };
        let _signal = EndSignal(&ended);
        SweepPass::new(barrier, (middle, barrier.length), price).finish(&mut listener)
    };
    let (swept, rest) = both(
        || sweep_and_wait().inspect_err(|_| is_stopped.store(true, Ordering::Relaxed)),
        sweep_rest,
    );
    swept?;
    let mut overlap = OVERLAP;
    while let Ok(rest) = &rest
        && past(overlap) < barrier.length
    {
        first.sweep_to(past(overlap), listener)?;
        if let Some(tours) = first.joined_to(rest) {
            return Ok(tours);
        }
        overlap *= 2.0;
    }
    first.finish(listener)
}

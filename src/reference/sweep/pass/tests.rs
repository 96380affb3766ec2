//! The work of a pass, and what its fits change.

use super::*;
use crate::model::{Clock, Depot};
use crate::reference::{Instance, cells, total_length};

/// A row of depots, each `y` plus up to `spread` off the line, with a range of 140.
fn row(count: u32, spacing: f64, jitter: f64, y: f64, spread: f64) -> Instance<'static> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut depot = |i: f64| {
        Depot::new(spacing * (i + 0.5 + jitter * (rng.f64() - 0.5)), y + spread * rng.f64())
    };
    let depots = (0..count).map(|i| depot(f64::from(i))).collect();
    crate::reference::tests::instance(f64::from(count) * spacing, 140.0, depots)
}

/// What a whole pass took, and the total of its cover.
struct Swept {
    steps: usize,
    samples: usize,
    total: f64,
}

/// A pass that calls `between` after each step.
fn sweep(instance: &Instance, between: fn(&mut SweepPass)) -> Swept {
    let cells = cells(instance);
    let barrier = PreparedBarrier::new(&cells, instance.working_range(), Clock::ENDLESS).unwrap();
    let mut pass = SweepPass::new(&barrier, (0.0, barrier.length), 1e-9);
    let mut steps = 0;
    while pass.here.at.t < barrier.length {
        pass.step().unwrap();
        between(&mut pass);
        steps += 1;
    }
    let samples = pass.history.samples.get();
    Swept { steps, samples, total: total_length(&pass.finish(&mut |_| Ok(())).unwrap()) }
}

/// The steps and the samples of a pass over 300 depots.
fn work(spacing: f64, jitter: f64, y: f64, spread: f64) -> (usize, usize) {
    let swept = sweep(&row(300, spacing, jitter, y, spread), |pass| pass.tidy());
    (swept.steps, swept.samples)
}

/// A needless anchor or a slow search changes no result, so only counting shows it.
#[test]
fn the_work_does_not_grow() {
    let cases = [
        (work(70.0, 0.6, 0.0, 30.0), (3250, 4830)),
        (work(70.0, 0.6, 0.0, 0.0), (3800, 670)),
        (work(70.0, 0.6, 0.0, 1e-6), (4820, 8520)),
        (work(70.0, 0.0, 20.0, 0.0), (9610, 4800)),
        (work(7.0, 0.0, 30.0, 0.2), (2140, 2270)),
        (work(70.0, 0.0, 59.0, 1.0), (77_540, 6740)),
    ];
    let is_within =
        |(done, most): &((usize, usize), (usize, usize))| done.0 <= most.0 && done.1 <= most.1;
    assert!(cases.iter().all(is_within), "{cases:?}");
}

#[test]
fn depots_on_the_line_take_steps_in_proportion() {
    for (jitter, y) in [(0.0, 0.0), (0.6, 0.0), (0.0, 1e-9), (0.6, 1e-6), (0.0, 0.01)] {
        let steps = |count| sweep(&row(count, 14.0, jitter, y, 0.0), |pass| pass.tidy()).steps;
        let few = steps(300);
        let many = steps(3000);
        assert!(many <= 13 * few, "y = {y}: {few} steps, and then {many}");
    }
}

#[test]
fn fits_save_steps_and_keep_the_total() {
    for (spacing, y) in [(14.0, 0.15), (14.0, 0.3), (13.1, 0.02)] {
        let instance = row(4000, spacing, 0.0, y, 0.0);
        let plain = sweep(&instance, |_| {});
        let fitted = sweep(&instance, |pass| pass.tidy());
        assert!(fitted.steps < plain.steps, "y = {y}: {} steps for {}", fitted.steps, plain.steps);
        let excess = fitted.total / plain.total - 1.0;
        assert!(excess.abs() <= 2e-11, "y = {y}: {excess:e}");
    }
}

/// This shows that the test above can fail.
#[test]
fn fits_that_may_err_far_more_lose_the_total() {
    let instance = row(4000, 14.0, 0.0, 3.0, 0.0);
    let loose = sweep(&instance, |pass| {
        if pass.queue.pieces.len() > 8 {
            Fits::new().apply(&mut pass.queue.pieces, 1e11, &mut pass.history);
        }
    });
    assert!(loose.total / sweep(&instance, |_| {}).total - 1.0 > 1e-9);
}

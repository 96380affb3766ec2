//! Ratios of times, each taken within one run, as a median with its spread.

use std::fmt;
use std::hint::black_box;
use std::time::Instant;

const RUNS: usize = 5;

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    black_box(work());
    started.elapsed().as_secs_f64()
}

/// The rising values of several runs.
pub struct Spread(Vec<f64>);

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [least, median, most] = [0, RUNS / 2, RUNS - 1].map(|run| self.0[run]);
        let places = (2.0 - median.log10().floor()).max(0.0) as usize;
        write!(f, "{median:.places$} ({least:.places$} to {most:.places$})")
    }
}

/// The seconds that `work` takes, and its time over that of the `base` just before it.
pub fn against<A, B>(work: impl Fn() -> A, base: impl Fn() -> B) -> [Spread; 2] {
    let runs = [(); RUNS].map(|()| {
        let base = seconds(&base);
        let time = seconds(&work);
        [time, time / base]
    });
    [0, 1].map(|column| {
        let mut values = runs.map(|run| run[column]).to_vec();
        values.sort_by(f64::total_cmp);
        Spread(values)
    })
}

//! Time and memory.

use std::hint::black_box;
use std::time::Instant;

/// The result of `work`, and the seconds that it took.
pub fn once<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The least time of `work`, which took `first` once, and is repeated until `seconds` are spent.
pub fn best<T>(first: f64, seconds: f64, work: impl Fn() -> T) -> f64 {
    let mut best = first;
    let mut spent = first;
    while spent < seconds {
        let (_, time) = once(&work);
        best = best.min(time);
        spent += time;
    }
    best
}

/// The most memory that this process has had resident.
pub fn peak_bytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux's /proc");
    let value = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).expect("VmHWM");
    1024 * value.trim_end_matches("kB").trim().parse::<u64>().expect("a size in kB")
}

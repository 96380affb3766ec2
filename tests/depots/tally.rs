//! The counts of a run, and its worst samples.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::time::{Duration, Instant};

use barrier_cover::testkit::{Stop, Verdict};

use crate::sample::Sample;

/// The most faults that are shrunk, and the most of the worst samples that are listed.
const LISTED: usize = 12;

/// A sample that takes longer is printed at once. That is for the reader, and decides nothing.
const SLOW: Duration = Duration::from_secs(10);

/// A long run says how far it is after every so many samples.
const REPORT_EVERY: usize = 100;

#[derive(Default)]
pub struct Tally {
    /// For each kind of sample, how often each thing was seen.
    counts: BTreeMap<String, BTreeMap<&'static str, usize>>,
    /// Each is a line of JSON.
    faults: Vec<String>,
    /// The same, after how bad it is.
    worst: Vec<(f64, String)>,
}

impl Tally {
    /// What the `judge` makes of the `sample`. If that is nothing, the reason is counted.
    pub fn judge<T>(
        &mut self,
        seed: u64,
        sample: &Sample,
        judge: fn(&Sample) -> Verdict<T>,
    ) -> Option<T> {
        self.note(sample, "tried");
        let start = Instant::now();
        let verdict = judge(sample);
        if start.elapsed() > SLOW {
            println!(r#"{{"seed": {seed}, "seconds": {}, {sample}}}"#, start.elapsed().as_secs());
        }
        if self.count("tried").is_multiple_of(REPORT_EVERY) {
            println!("up to seed {seed}: {:?}", self.counts["All"]);
        }
        let what = match verdict {
            Ok(finding) => return Some(finding),
            Err(Stop::Fails(fault)) => {
                let (sample, fault) = match self.faults.len() < LISTED {
                    true => sample.clone().shrunk(fault, judge),
                    false => (sample.clone(), fault),
                };
                let line = format!(r#"{{"seed": {seed}, "fault": {fault:?}, {sample}}}"#);
                println!("{line}");
                self.faults.push(line);
                "failed"
            }
            Err(Stop::Undecided) => "undecided",
            Err(_) => "skipped",
        };
        self.note(sample, what);
        if what != "failed" {
            self.list(seed, sample, f64::INFINITY, &format!(r#""verdict": "{what}""#));
        }
        None
    }

    pub fn note(&mut self, sample: &Sample, what: &'static str) {
        for kind in ["All".into(), format!("{:?}, {:?}", sample.shape, sample.objective)] {
            *self.counts.entry(kind).or_default().entry(what).or_default() += 1;
        }
    }

    /// Keeps the `sample` with these JSON `keys`, if it is among the worst by this `measure`.
    pub fn list(&mut self, seed: u64, sample: &Sample, measure: f64, keys: &str) {
        self.worst.push((measure, format!(r#"{{"seed": {seed}, {keys}, {sample}}}"#)));
        // Of those that are as bad, the shorter are easier to look into.
        self.worst.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.len().cmp(&b.1.len())));
        self.worst.truncate(LISTED);
    }

    pub fn count(&self, what: &str) -> usize {
        self.counts.get("All").and_then(|all| all.get(what)).copied().unwrap_or(0)
    }

    /// The share of the samples for which any of these things was seen. They must exclude each other.
    pub fn share(&self, things: &[&str]) -> f64 {
        things.iter().map(|what| self.count(what)).sum::<usize>() as f64
            / self.count("tried") as f64
    }

    #[track_caller]
    pub fn assert_no_fault(&self) {
        assert!(self.faults.is_empty(), "{} fail, first {}", self.faults.len(), self.faults[0]);
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (_, line) in &self.worst {
            writeln!(f, "{line}")?;
        }
        let seen = self.counts.values().flat_map(|row| row.keys().copied());
        let columns = BTreeSet::from_iter(seen.chain(["failed", "undecided", "skipped"]));
        write!(f, "{:18}", "")?;
        columns.iter().try_for_each(|column| write!(f, "  {column}"))?;
        for (kind, row) in &self.counts {
            write!(f, "\n{kind:18}")?;
            for column in &columns {
                write!(f, "  {:1$}", row.get(column).unwrap_or(&0), column.len())?;
            }
        }
        Ok(())
    }
}

//! Forged plans, objectives and certificates against the oracle's optimum for the question asked.

use std::path::Path;
use std::time::{Duration, Instant};

use barrier_cover::testkit::{Stop, Verdict};

use crate::runners::show;
use crate::shared::questions::checkers::{Proved, Rust};
use crate::shared::questions::claims::Claim;
use crate::shared::questions::files::Files;
use crate::shared::questions::{Checker, Counts, Outcome, no_false_answer};

fn bytes(seed: u64) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..512).map(|_| rng.u8(..)).collect()
}

/// Panics on a false claim, if some outcome is rare, or if a tenth of the forgeries are undecided.
fn run(checkers: &[&dyn Checker], seeds: impl Iterator<Item = u64>) {
    let mut counts = Counts::default();
    let mut inputs = 0;
    for seed in seeds {
        if let Err(Stop::Fails(fault)) = no_false_answer(checkers, &bytes(seed), &mut counts) {
            panic!("seed {seed}: {fault}");
        }
        inputs += 1;
        if inputs % 1000 == 0 {
            show(&format!("So far, {inputs} inputs:\n{counts}"));
        }
    }
    show(&format!("No false claim about the forgeries of {inputs} inputs:\n{counts}"));

    use Outcome::{BoundForOtherCovers, BoundWithoutGap, Gap, NoCover, Refused, Undecided};
    for checker in checkers {
        let count = |outcome| counts.0.get(&(checker.name(), outcome)).copied().unwrap_or(0);
        let own = counts.0.iter().filter(|((name, _), _)| *name == checker.name());
        let all: usize = own.map(|(_, count)| count).sum();
        for outcome in [Refused, NoCover, BoundForOtherCovers, BoundWithoutGap, Gap] {
            assert!(100 * count(outcome) > all, "{outcome:?} is rare");
        }
        assert!(10 * count(Undecided) < all, "too many are undecided");
    }
}

#[test]
fn the_rust_checker_answers_only_the_question_asked() {
    run(&[&Rust], 0..100);
}

/// `INSTANCES` sets the number of inputs, or else `DURATION` the seconds. `SEED` is the first input.
#[test]
#[ignore = "needs Coq and OCaml; .ci/run runs it"]
fn both_checkers_answer_only_the_question_asked() {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().expect(name));
    let proved = Proved::build(Path::new(env!("CARGO_MANIFEST_DIR")));
    let first = setting("SEED").unwrap_or(0);
    let end = setting("DURATION").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let inputs = setting("INSTANCES").unwrap_or(if end.is_some() { u64::MAX } else { 200 });
    let seeds = first..first.saturating_add(inputs);
    run(&[&Rust, &proved], seeds.take_while(|_| end.is_none_or(|end| Instant::now() < end)));
}

/// The Rust checker with a loophole.
struct Lenient(fn(&Files) -> Verdict<Vec<Claim>>);

impl Checker for Lenient {
    fn name(&self) -> &'static str {
        "lenient"
    }

    fn claims(&self, files: &Files) -> Verdict<Vec<Claim>> {
        self.0(files)
    }
}

#[test]
fn a_checker_with_a_loophole_is_caught() {
    fn asked_by_the_certificate(files: &Files) -> Verdict<Vec<Claim>> {
        Rust.claims(&Files { objective_flag: Some(files.certificate.objective), ..files.clone() })
            .map(|claims| claims.into_iter().filter(|c| matches!(c, Claim::Bound(_))).collect())
    }
    fn with_a_gap_of_0_for_any_bound(files: &Files) -> Verdict<Vec<Claim>> {
        let has_bound = Rust.claims(files)?.iter().any(|claim| matches!(claim, Claim::Bound(_)));
        Ok(Vec::from_iter(has_bound.then(|| Claim::Gap(Default::default()))))
    }
    fn blind_to_the_scope_of_no_cover(files: &Files) -> Verdict<Vec<Claim>> {
        let has_none = Rust.claims(files)?.iter().any(|c| matches!(c, Claim::NoCover { .. }));
        Ok(Vec::from_iter(has_none.then(|| Claim::NoCover { scope: Default::default() })))
    }
    let loopholes = [
        (Lenient(asked_by_the_certificate), "the optimum is"),
        (Lenient(with_a_gap_of_0_for_any_bound), "the optimum is"),
        (Lenient(with_a_gap_of_0_for_any_bound), "not exactly within range"),
        (Lenient(blind_to_the_scope_of_no_cover), "a cover has"),
    ];
    for (checker, refutation) in loopholes {
        let is_caught = |seed| {
            let verdict = no_false_answer(&[&checker], &bytes(seed), &mut Counts::default());
            matches!(verdict, Err(Stop::Fails(fault)) if fault.contains(refutation))
        };
        assert!((0..200).any(is_caught), "nothing was refuted by {refutation:?}");
    }
}

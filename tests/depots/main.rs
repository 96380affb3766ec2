//! Depots that differ: the solver against exhaustive searches and against its certificates, and the test kit's
//! judge. `docs/methods/testing.md` has the campaigns.
#![cfg(feature = "formats")]

mod brute;
mod certified;
mod controls;
#[path = "../properties/shared/differing/mod.rs"]
mod differing;
mod gate;
mod generate;
mod known;
mod polyline;
mod sample;
mod shapes;
mod tally;

use std::ops::Range;

use barrier_cover::Outcome;
use barrier_cover::testkit::internals::seeded_bytes;
use barrier_cover::testkit::{Stop, Verdict};
use brute::Brute;
use certified::is_reached;
use differing::answer::solved;
use differing::compare::{Agreed, compare};
use sample::{Sample, Shape};
use tally::Tally;

/// How the search agrees, and whether there is a cover.
fn against_search(sample: &Sample) -> Verdict<(Agreed, bool)> {
    let named = sample.named();
    let outcome = solved(named.problem(), sample.objective)?;
    let agreed = match sample.shape {
        Shape::Straight => compare(&named, sample.objective, &outcome, &sample.case.numbers()),
        _ => compare(&named, sample.objective, &outcome, &Brute::new(named.problem())),
    };
    Ok((agreed?, matches!(outcome, Outcome::Cover(_))))
}

fn small(seeds: Range<u64>) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        let sample = generate::small(seed);
        let Some((agreed, has_cover)) = tally.judge(seed, &sample, against_search) else {
            continue;
        };
        let what = match agreed {
            Agreed::Exactly => "agreed",
            Agreed::AsFarAsSearched => "agreed as far as searched",
            Agreed::WithinTolerance => "agreed within tolerance",
            Agreed::Unbeaten => "unbeaten",
        };
        tally.note(&sample, what);
        if agreed == Agreed::Unbeaten {
            tally.list(seed, &sample, 0.0, r#""verdict": "unbeaten""#);
        }
        if !has_cover {
            tally.note(&sample, "no cover");
        }
    }
    println!("{tally}");
    tally.assert_no_fault();
    tally
}

fn large(seeds: Range<u64>, draw: fn(u64) -> Sample) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        let sample = draw(seed);
        let Some(gaps) = tally.judge(seed, &sample, certified::judge) else { continue };
        let certified::Gaps { by_solver, by_checker, has_cover, is_sure } = gaps;
        let seen = [
            ("reached by solver", is_reached(by_solver)),
            ("reached by checker", is_reached(by_checker)),
            ("no cover", !has_cover),
            ("not sure", !is_sure),
        ];
        seen.iter().filter(|seen| seen.1).for_each(|(what, _)| tally.note(&sample, what));
        if !is_reached(by_solver.max(by_checker)) {
            let keys =
                format!(r#""solver": {by_solver:e}, "checker": {by_checker:e}, "sure": {is_sure}"#);
            // Exact ties explain most of those that are not sure, so the others come first.
            tally.list(
                seed,
                &sample,
                by_solver + by_checker + f64::from(2 * u8::from(is_sure)),
                &keys,
            );
        }
    }
    println!("{tally}");
    tally.assert_no_fault();
    tally
}

const AGREED: [&str; 3] = ["agreed", "agreed as far as searched", "agreed within tolerance"];

#[test]
fn small_instances_agree_with_the_searches() {
    let tally = small(0..32);
    assert!(tally.share(&AGREED) >= 0.85, "{tally}");
    assert!((0.05..0.5).contains(&tally.share(&["no cover"])), "{tally}");
}

#[test]
fn larger_instances_agree_with_their_certificates() {
    let tally = large(0..12, |seed| generate::large(seed, 5..=6));
    assert!(tally.share(&["reached by solver"]) >= 0.8, "{tally}");
    assert!(tally.share(&["reached by checker"]) >= 0.8, "{tally}");
}

#[test]
fn a_depot_with_one_drone_is_no_longer_charged_once_it_is_out_of_reach() {
    let tally = large(538..539, |seed| generate::large(seed, 5..=100));
    assert_eq!(tally.share(&["reached by checker"]), 1.0, "{tally}");
}

#[test]
fn the_property_of_the_fuzz_target_holds() {
    let inputs = (100..110).map(|seed| seeded_bytes(seed).to_vec()).chain([vec![], vec![255; 64]]);
    let verdicts = Vec::from_iter(inputs.map(|bytes| differing::solver_agrees(&bytes)));
    assert!(!verdicts.iter().any(|found| matches!(found, Err(Stop::Fails(_)))), "{verdicts:?}");
    assert!(verdicts.iter().filter(|found| found.is_ok()).count() >= 10, "{verdicts:?}");
}

/// `SEED` is the first seed, and `INSTANCES` their number.
fn seeds(instances: u64) -> Range<u64> {
    let setting = |name: &str, default: u64| match std::env::var(name) {
        Ok(text) => {
            text.parse().unwrap_or_else(|_| panic!("{name} is {text}; give a whole number"))
        }
        Err(_) => default,
    };
    let first = setting("SEED", 0);
    first..first + setting("INSTANCES", instances)
}

#[test]
#[ignore = "a long campaign; see docs/methods/testing.md"]
fn campaign_of_small_instances() {
    assert!(small(seeds(5000)).share(&AGREED) >= 0.95, "the searches confirm too few");
}

#[test]
#[ignore = "a long campaign; see docs/methods/testing.md"]
fn campaign_of_certificates() {
    let tally = large(seeds(5000), |seed| generate::large(seed, 5..=100));
    for what in ["reached by solver", "reached by checker"] {
        println!("{what}: {:.2}%", 100.0 * tally.share(&[what]));
    }
    assert!(tally.share(&["reached by solver"]) >= 0.95, "too few reach the gap");
    assert!(tally.share(&["reached by checker"]) >= 0.95, "too few are proved to reach the gap");
}

/// The search may meet its limits here, so no share of the answers need reach the gap.
#[test]
#[ignore = "a long campaign; see docs/methods/testing.md"]
fn campaign_of_crowds() {
    let tally = large(seeds(100), |seed| generate::crowded(seed, 5..=40));
    assert!(tally.share(&["undecided", "skipped"]) <= 0.1, "too few get an answer");
}

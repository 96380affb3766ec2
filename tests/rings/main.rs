//! Rings, against their own turns and cuts, and against their certificates. `docs/methods/rings.md` has the
//! campaign.
#![cfg(feature = "formats")]

mod forged;
mod generate;
mod known;

use std::collections::BTreeMap;

use barrier_cover::formats::{self, Format, NamedProblem};
use barrier_cover::{Objective, Options, Outcome, Problem, Solution};
use generate::Ring;

const GAP: f64 = 1e-4;

fn solved(problem: &Problem, options: &Options) -> Option<Solution> {
    problem.solve(options).unwrap().solution().cloned()
}

/// Panics unless `verify` accepts the `solution` as `solve` writes it.
fn verify(problem: &Problem, options: &Options, solution: &Solution) {
    let named = NamedProblem::from(problem.clone());
    let mut plan = Vec::new();
    formats::write_solution(&mut plan, Format::Json, &named, options, solution).unwrap();
    named.verify(Some(&plan), None).unwrap().table.unwrap();
}

/// The objective and the limit on the fleet that go with a seed. Half ask for the total with any fleet.
fn question(seed: u64, ring: &Ring) -> (Objective, Option<usize>) {
    let for_drones = Options::new().with_objective(Objective::Drones);
    let fewest = || solved(&ring.problem(true), &for_drones).unwrap().flights().len();
    match seed / 4 % 6 {
        0 => (Objective::Drones, None),
        1 => (Objective::Total, Some(fewest())),
        2 => (Objective::Longest, Some(fewest() + 1)),
        _ => (Objective::Total, None),
    }
}

#[derive(Debug, Default)]
struct Tally {
    counts: BTreeMap<&'static str, Vec<u64>>,
    /// The greatest share by which a ring's total is above that of its best cut.
    worst_excess: f64,
}

impl Tally {
    fn note(&mut self, what: &'static str, seed: u64) {
        self.counts.entry(what).or_default().push(seed);
    }

    fn count(&self, what: &str) -> usize {
        self.counts.get(what).map_or(0, Vec::len)
    }

    /// Panics if the ring of this seed gets an answer that a turn, one of so many `cuts` or its certificate
    /// contradicts.
    fn judge(&mut self, seed: u64, cuts: u32) {
        let ring = Ring::random(seed);
        let ring = if seed % 7 == 6 { ring.on_earth() } else { ring };
        let (objective, limit) = question(seed, &ring);
        let options = Options::new().with_objective(objective);
        let problem = |ring: &Ring, is_ring| match limit {
            Some(limit) => ring.problem(is_ring).with_max_drones(limit).unwrap(),
            None => ring.problem(is_ring),
        };
        let best = solved(&problem(&ring, true), &options).unwrap();
        let total = best.total_length();
        let bound = best.lower_bound().unwrap();
        verify(&problem(&ring, true), &options, &best);
        self.note(if bound >= total * (1.0 - GAP) { "reached" } else { "not reached" }, seed);

        for other in [ring.turned(1 + seed as usize % 5), ring.reversed()] {
            let other = solved(&problem(&other, true), &options).unwrap();
            if objective == Objective::Longest {
                let longest = other.longest_flight() / best.longest_flight();
                assert!((longest - 1.0).abs() <= GAP, "seed {seed}: {longest}");
                if (longest - 1.0).abs() > 2e-9 {
                    self.note("longest tour differs within the gap", seed);
                }
            }
            if (other.total_length() / total - 1.0).abs() > GAP {
                // At the least longest tour the total may hang on rounding, and then the plan says so.
                assert!(objective == Objective::Longest, "seed {seed}: {other:?}");
                assert!(best.needs_tolerance() || other.needs_tolerance(), "seed {seed}");
                self.note("differs, flagged", seed);
            }
        }

        let starts = (1..cuts).map(|cut| ring.started_at(f64::from(cut) / f64::from(cuts)));
        let mut least = f64::INFINITY;
        for cut in
            starts.chain([ring.clone()]).filter_map(|cut| solved(&problem(&cut, false), &options))
        {
            if objective == Objective::Longest {
                assert!(cut.longest_flight() >= best.longest_lower_bound().unwrap(), "seed {seed}");
                continue;
            }
            let fewer = best.flights().len().cmp(&cut.flights().len());
            assert!(
                objective != Objective::Drones || fewer.is_le(),
                "seed {seed}: a cut has fewer"
            );
            if objective == Objective::Total || fewer.is_eq() {
                least = least.min(cut.total_length());
            }
        }
        assert!(bound <= least * (1.0 + 1e-9), "seed {seed}: the bound {bound} is above {least}");
        self.worst_excess = self.worst_excess.max(total / least - 1.0);
        if total > least * (1.0 + 1e-9) {
            self.note("above a cut", seed);
        }

        if !ring.is_on_earth {
            let named = NamedProblem::from(problem(&ring, true));
            let certified = named.certify(&options, &Outcome::Cover(best)).unwrap();
            self.note(if certified.is_reached { "certified" } else { "not certified" }, seed);
        }
    }
}

#[test]
fn random_rings_agree_with_their_turns_cuts_and_certificates() {
    let mut tally = Tally::default();
    (0..48).for_each(|seed| tally.judge(seed, 10));
    assert_eq!([tally.count("reached"), tally.count("certified")], [48, 42], "{tally:?}");
    assert_eq!(tally.count("above a cut"), 0, "{tally:?}");
}

/// Its tight tours from depots on the line leave a relaxed lap no room, so its plan must come from a path.
#[test]
fn a_ring_whose_relaxed_laps_cannot_be_repaired_reaches_its_gap() {
    let mut tally = Tally::default();
    tally.judge(385, 1);
    assert_eq!(tally.count("reached"), 1);
}

/// `SEED` is the first seed, and `INSTANCES` their number.
#[test]
#[ignore = "a long campaign; see docs/methods/rings.md"]
fn campaign() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first = number("SEED", 0);
    let mut tally = Tally::default();
    (first..first + number("INSTANCES", 1000)).for_each(|seed| tally.judge(seed, 50));
    for (what, seeds) in &tally.counts {
        println!("{what}: {}, such as {:?}", seeds.len(), &seeds[..seeds.len().min(12)]);
    }
    println!("the total is above its best cut's by at most {:e}", tally.worst_excess);
    assert!(19 * tally.count("not certified") <= tally.count("certified"));
    assert!(tally.worst_excess <= GAP);
}

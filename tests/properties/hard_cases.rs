//! The generator reaches the hard cases. Each is told from the instance and its best plan,
//! not from the branch that made it.

use std::collections::BTreeMap;

use barrier_cover::testkit::Case;
use barrier_cover::testkit::internals::{Choices, Rational, Site, float, seeded_bytes, whole};
use barrier_cover::{NoCover, Outcome, Plan, Tour};

use crate::runners::show;
use crate::shared::solver::{Model, outcome};

/// The least share of the compared instances that each kind must make up, in percent.
const LEAST_PERCENT: usize = 3;

/// How many instances were of each hard kind.
#[derive(Debug, Default)]
pub struct Census {
    instances: usize,
    kinds: BTreeMap<&'static str, usize>,
}

impl Census {
    pub fn count(&mut self, case: &Case, model: Model) {
        self.instances += 1;
        for (kind, is_of_kind) in kinds(case, model) {
            *self.kinds.entry(kind).or_default() += usize::from(is_of_kind);
        }
    }

    pub fn assert_all_reached(&self, title: &str) {
        let counts: Vec<_> = self.kinds.iter().map(|(kind, n)| format!("{kind} {n}")).collect();
        show(&format!("{title}: {}", counts.join(", ")));
        assert!(self.instances > 0);
        for (kind, count) in &self.kinds {
            assert!(100 * count >= LEAST_PERCENT * self.instances, "{title}: too few of {kind}");
        }
    }
}

fn kinds(case: &Case, model: Model) -> [(&'static str, bool); 10] {
    let answer = outcome(case, model).unwrap();
    let free = outcome(&case.with_fleet(None), model).unwrap();
    let tours = answer.plan().map_or(&[][..], Plan::tours);
    let flies =
        |is_such: &dyn Fn(&Site) -> bool| tours.iter().any(|t| is_such(&case.sites[t.depot]));
    let shares_x = |site: &Site| case.sites.iter().filter(|other| other.x == site.x).count() > 1;
    let binds =
        |(limited, free): (&Plan, &Plan)| limited.total_length() > free.total_length() * 1.000_001;
    let is_barely = float(case.range) < 1.01 * case.least_range();
    [
        ("knife edge", tours.iter().any(|tour| is_knife_edge(case, tour))),
        ("y = 0", flies(&|site| site.depot().y == 0.0)),
        ("y near 1e-9", flies(&|site| (1e-11..1e-8).contains(&site.depot().y.abs()))),
        ("y a root", flies(&|site| root(site.radicand).is_none())),
        ("equal x", flies(&shares_x)),
        ("beyond an end", flies(&|site| site.x < whole(0) || site.x > case.length)),
        ("binding fleet", answer.plan().zip(free.plan()).is_some_and(binds)),
        ("barely coverable", is_barely && !tours.is_empty()),
        ("out of reach", matches!(answer, Outcome::NoCover(NoCover::OutOfReach { .. }))),
        ("too few drones", matches!(answer, Outcome::NoCover(NoCover::TooFewDrones { .. }))),
    ]
}

/// Whether a depot off the line flies two rational legs, in a tour of exactly the range.
fn is_knife_edge(case: &Case, tour: &Tour) -> bool {
    let site = case.sites[tour.depot];
    // Every planted hand-over is a multiple of 1/30.
    let exact = |t: f64| {
        let nearest = Rational::new((t * 30.0).round() as i128, 30);
        ((float(nearest) - t).abs() < 1e-11).then_some(nearest)
    };
    let leg = |t: Rational| root((t - site.x).pow(2) + site.y.pow(2) * site.radicand);
    let length = || {
        let from = exact(tour.from)?;
        let to = exact(tour.to)?;
        Some(leg(from)? + (to - from) + leg(to)?)
    };
    site.y != whole(0) && length() == Some(case.range)
}

fn root(square: Rational) -> Option<Rational> {
    let root = Rational::new(square.numer().isqrt(), square.denom().isqrt());
    (root * root == square).then_some(root)
}

#[test]
fn the_generator_reaches_every_hard_case() {
    let mut census = Census::default();
    for seed in 0..2000 {
        census.count(&Choices::new(&seeded_bytes(seed)).case(), Model::Continuous);
    }
    census.assert_all_reached("2000 generated");
}

#[test]
fn no_bytes_and_extreme_bytes_are_cases_too() {
    for bytes in [&[][..], &[0; 64], &[255; 64], &[7]] {
        outcome(&Choices::new(bytes).case(), Model::Continuous).unwrap();
    }
}

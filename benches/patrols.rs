//! The least time on 100 depots: its gap, and how long it takes beside two solves for the least total. One has the
//! same limits and turnaround, and the other has no limit at all. An argument chooses the families whose
//! names hold it, and `network` chooses a few networks instead.

mod ratio;

use barrier_cover::{Depot, DepotTerms, Objective, Options, Problem, Rules, Solution, Stretches};
use fastrand::Rng;

const DEPOTS: usize = 100;
const RANGE: f64 = 140.0;

/// The instances of each family. The times are those of the first.
const SEEDS: u64 = 9;

/// The limit on the aircraft.
#[derive(Clone, Copy)]
enum Fleet {
    AtEachDepot(usize),
    /// So many more than the fewest that have a cover, at any depots.
    Spare(usize),
}

struct Family {
    name: &'static str,
    /// The mean distance between two depots, along the line.
    spacing: f64,
    is_bent: bool,
    fleet: Fleet,
    /// As a share of the time that the range lasts.
    turnaround: Option<f64>,
}

impl Family {
    /// The problem with no limits.
    fn plain(&self, seed: u64) -> Problem {
        let mut rng = Rng::with_seed(seed);
        let length = self.spacing * DEPOTS as f64;
        let middle = |x: f64| if self.is_bent { 25.0 * (x / 70.0).sin() } else { 0.0 };
        let depot = |index: usize| {
            let x = self.spacing * (index as f64 + 0.25 + 0.5 * rng.f64());
            Depot::new(x, middle(x) + 50.0 * (rng.f64() - 0.5))
        };
        let depots = (0..DEPOTS).map(depot).collect();
        let vertices =
            (0..=1000).map(|index| length * f64::from(index) / 1000.0).map(|x| [x, middle(x)]);
        let problem = if self.is_bent {
            Problem::in_plane(vec![vertices.collect()], RANGE, depots, Rules::new())
        } else {
            Problem::straight(length, RANGE, depots)
        };
        problem.unwrap().with_speed(1.0).unwrap()
    }

    fn limited(&self, seed: u64) -> Problem {
        let mut problem = self.plain(seed);
        if let Some(share) = self.turnaround {
            problem = problem.with_turnaround(share * RANGE).unwrap();
        }
        let limited = match self.fleet {
            Fleet::AtEachDepot(most) => {
                problem.with_depot_terms(vec![DepotTerms::new().with_max_drones(most); DEPOTS])
            }
            Fleet::Spare(spare) => {
                let fewest = solve(&problem, Objective::Drones).drones();
                problem.with_max_drones(fewest + spare)
            }
        };
        limited.unwrap()
    }
}

fn solve(problem: &Problem, objective: Objective) -> Solution {
    let outcome = problem.solve(&Options::new().with_objective(objective)).unwrap();
    outcome.solution().expect("each family has a cover").clone()
}

/// A grid of eight lines with a depot in each of its nine squares. Each solve takes seconds, and is timed once.
fn networks() {
    let mut rng = Rng::with_seed(2);
    let both_ways = |at: f64| [vec![[0.0, at], [300.0, at]], vec![[at, 0.0], [at, 300.0]]];
    let lines = [0.0, 100.0, 200.0, 300.0].into_iter().flat_map(both_ways).collect();
    let mut within = |square: u32| 100.0 * f64::from(square) + 20.0 + 60.0 * rng.f64();
    let depots = (0..9).map(|index| Depot::new(within(index % 3), within(index / 3))).collect();
    let plain =
        Problem::in_plane(lines, 350.0, depots, Rules::new().with_stretches(Stretches::Many));
    let plain = plain.unwrap().with_speed(1.0).unwrap();
    let turning = |turnaround: f64| plain.clone().with_turnaround(turnaround).unwrap();
    let one_each = || vec![DepotTerms::new().with_max_drones(1); 9];
    println!("| Network | Over the same limits | Saved against the least total's patrol | Gap |");
    println!("|---|---|---|---|");
    for (name, problem) in [
        ("one a depot, short turnaround", turning(35.0).with_depot_terms(one_each())),
        ("one a depot, long turnaround", turning(525.0).with_depot_terms(one_each())),
    ] {
        let problem = problem.unwrap();
        let mut solutions = Vec::new();
        let [base, seconds] = [Objective::Total, Objective::Time]
            .map(|objective| ratio::seconds(|| solutions.push(solve(&problem, objective))));
        let time = solutions[1].patrol_time().unwrap();
        let saved = 100.0 * (1.0 - time / solutions[0].patrol_time().unwrap());
        let gap = 100.0 * (1.0 - solutions[1].time_lower_bound().unwrap() / time);
        println!("| {name} | {:.1} | {saved:.0}% | {gap:.0}% |", seconds / base);
    }
}

fn main() {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    if filter.as_deref() == Some("network") {
        return networks();
    }
    let family = |name, spacing, fleet, turnaround| Family {
        name,
        spacing,
        is_bent: false,
        fleet,
        turnaround,
    };
    let one = Fleet::AtEachDepot(1);
    let families = [
        family("one a depot, dense, no second flight", 30.0, one, None),
        family("one a depot, dense, short turnaround", 30.0, one, Some(0.1)),
        family("one a depot, sparse, turnaround 0", 75.0, one, Some(0.0)),
        family("one a depot, sparse, short turnaround", 75.0, one, Some(0.1)),
        family("one a depot, sparse, long turnaround", 75.0, one, Some(1.5)),
        Family {
            is_bent: true,
            ..family("the same, bent, short turnaround", 70.0, one, Some(0.1))
        },
        family("two a depot, sparse, short turnaround", 75.0, Fleet::AtEachDepot(2), Some(0.1)),
        family("small fleet, short turnaround", 30.0, Fleet::Spare(3), Some(0.1)),
        family("small fleet, long turnaround", 30.0, Fleet::Spare(3), Some(1.5)),
        family("small fleet, no second flight", 30.0, Fleet::Spare(3), None),
        family("larger fleet, short turnaround", 30.0, Fleet::Spare(15), Some(0.1)),
    ];
    println!(
        "| Family | Seconds | Over the same limits | Over no limits | Median gap | Widest gap |"
    );
    println!("|---|---|---|---|---|---|");
    for family in
        families.iter().filter(|own| filter.as_ref().is_none_or(|part| own.name.contains(part)))
    {
        let gap = |seed| {
            let solution = solve(&family.limited(seed), Objective::Time);
            100.0 * (1.0 - solution.time_lower_bound().unwrap() / solution.patrol_time().unwrap())
        };
        let mut gaps = Vec::from_iter((0..SEEDS).map(gap));
        gaps.sort_by(f64::total_cmp);
        let plain = family.plain(0);
        let limited = family.limited(0);
        let least_time = || solve(&limited, Objective::Time);
        let [seconds, over_same] = ratio::against(least_time, || solve(&limited, Objective::Total));
        let [_, over_plain] = ratio::against(least_time, || solve(&plain, Objective::Total));
        let [median, widest] = [gaps[gaps.len() / 2], gaps[gaps.len() - 1]];
        println!(
            "| {} | {seconds} | {over_same} | {over_plain} | {median:.3}% | {widest:.3}% |",
            family.name
        );
    }
}

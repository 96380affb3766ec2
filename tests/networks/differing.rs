//! Depots that differ, against an exhaustive search that hands over only at the ends of a few arcs.

use barrier_cover::{Depot, DepotTerms, Objective, Options, Outcome, Problem, Rules};
use barrier_cover::{Solution, Stretches};
use fastrand::Rng;

use crate::exhaustive::{Point, tours};
use crate::generated::assert_verified;

/// The most arcs.
const ARCS: usize = 8;

/// A tiny network with terms of every kind, its objective, and its arcs.
struct Case {
    problem: Problem,
    objective: Objective,
    arcs: Vec<[Point; 2]>,
}

/// The least total of the plans on the grid that use only some depots.
struct Choice {
    depots: usize,
    cost: f64,
    total: f64,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let point = |rng: &mut Rng| [rng.u8(..10), rng.u8(..10)].map(f64::from);
        let count = rng.usize(2..=4);
        let segments = std::iter::repeat_with(|| [point(&mut rng), point(&mut rng)]);
        let lines = Vec::from_iter(segments.filter(|[a, b]| a != b).take(count));
        let parts = ARCS / count;
        let at = |[a, b]: [Point; 2], step: usize| {
            [0, 1].map(|k| a[k] + (b[k] - a[k]) * step as f64 / parts as f64)
        };
        let cut = |&line| (0..parts).map(move |step| [at(line, step), at(line, step + 1)]);
        let arcs = lines.iter().flat_map(cut).collect();

        let mut depots = Vec::new();
        let mut terms = Vec::new();
        for _ in 0..rng.usize(2..=5) {
            let [x, y] = point(&mut rng);
            depots.push(Depot::new(x, y));
            let mut own = DepotTerms::new().with_cost([0.0, 3.0, 7.0, 10.0, 20.0][rng.usize(..5)]);
            own.max_drones =
                [None, None, Some(0), Some(1), Some(1), Some(1), Some(2)][rng.usize(..7)];
            own.range = rng.bool().then(|| 8.0 + 22.0 * rng.f64());
            terms.push(own);
        }
        let rules = Rules::new().with_stretches(Stretches::Many);
        let lines = lines.into_iter().map(Vec::from).collect();
        let problem = Problem::in_plane(lines, 14.0 + 12.0 * rng.f64(), depots, rules).unwrap();
        let problem = problem.with_depot_terms(terms).unwrap();
        let mut problem = problem.with_length_cost([0.0, 0.3, 1.0][rng.usize(..3)]).unwrap();
        if rng.u8(..3) == 0 {
            problem = problem.with_max_depots(rng.usize(1..=2)).unwrap();
        }
        if rng.u8(..4) == 0 {
            problem = problem.with_max_drones(rng.usize(2..=3)).unwrap();
        }
        let objective = [Objective::Total, Objective::Depots, Objective::Cost][rng.usize(..3)];
        Self { problem, objective, arcs }
    }

    /// Each allowed set of depots that has a plan on the grid.
    fn choices(&self) -> Vec<Choice> {
        let problem = &self.problem;
        let of_depot = |depot: &Depot| tours(&self.arcs, &[[depot.x, depot.y]]);
        let tours = Vec::from_iter(problem.depots().iter().map(of_depot));
        let choice = |set: usize| {
            let depots = Vec::from_iter((0..tours.len()).filter(|depot| set >> depot & 1 == 1));
            let cost = depots.iter().map(|&depot| problem.depot_terms(depot).cost).sum();
            Choice { depots: depots.len(), cost, total: self.least_total(&depots, &tours) }
        };
        let most = problem.max_depots().unwrap_or(usize::MAX);
        let allowed = (1_usize..1 << tours.len()).filter(|set| set.count_ones() as usize <= most);
        allowed.map(choice).filter(|choice| choice.total.is_finite()).collect()
    }

    /// The least total from some `depots`. `tours` has each depot's shortest tour over each set of arcs.
    fn least_total(&self, depots: &[usize], tours: &[Vec<f64>]) -> f64 {
        let sets = 1_usize << self.arcs.len();
        let fleet = self.problem.max_drones().unwrap_or(ARCS);
        // For each number of drones and each set of arcs, the least total with the drones offered so far.
        let mut totals = vec![vec![f64::INFINITY; sets]; fleet + 1];
        totals[0][0] = 0.0;
        for &depot in depots {
            let range = self.problem.range_of(depot);
            let flights = Vec::from_iter((1..sets).filter(|&set| tours[depot][set] <= range));
            for _ in 0..self.problem.depot_terms(depot).max_drones.unwrap_or(fleet) {
                for (drones, set) in
                    (0..fleet).rev().flat_map(|k| (0..sets).map(move |set| (k, set)))
                {
                    let before = totals[drones][set];
                    if before.is_infinite() {
                        continue;
                    }
                    for &flight in flights.iter().filter(|&flight| flight & set == 0) {
                        let after = &mut totals[drones + 1][set | flight];
                        *after = after.min(before + tours[depot][flight]);
                    }
                }
            }
        }
        totals.iter().map(|own| own[sets - 1]).fold(f64::INFINITY, f64::min)
    }

    /// What the objective makes least, first and second.
    fn rank(&self, &Choice { depots, cost, total }: &Choice) -> (f64, f64) {
        match self.objective {
            Objective::Depots => (depots as f64, total),
            Objective::Cost => (cost + self.problem.length_cost() * total, total),
            _ => (total, total),
        }
    }

    fn best(&self) -> Option<(f64, f64)> {
        let ranks = self.choices().into_iter().map(|choice| self.rank(&choice));
        ranks.min_by(|a, b| a.partial_cmp(b).unwrap())
    }

    fn rank_of(&self, solution: &Solution) -> (f64, f64) {
        let used = solution.depots_used();
        let cost = used.iter().map(|&depot| self.problem.depot_terms(depot).cost).sum();
        self.rank(&Choice { depots: used.len(), cost, total: solution.total_length() })
    }

    /// The bound on what the objective makes least first.
    fn bound_of(&self, solution: &Solution) -> f64 {
        match self.objective {
            Objective::Depots => solution.depots_lower_bound().unwrap() as f64,
            Objective::Cost => solution.cost_lower_bound().unwrap(),
            _ => solution.lower_bound().unwrap(),
        }
    }
}

#[derive(Debug, Default)]
struct Counts {
    /// The cases with a plan on the grid, and those of them in which the heuristic's is worse, or is missing.
    compared: usize,
    missed: usize,
    /// The other cases: the heuristic has a plan off the grid, proves that there is none, or cannot decide.
    off_grid: usize,
    proved: usize,
    undecided: usize,
}

fn compare(seeds: impl IntoIterator<Item = u64>) -> Counts {
    let mut counts = Counts::default();
    for seed in seeds {
        let name = format!("seed {seed}");
        let case = Case::new(seed);
        let options = Options::new().with_objective(case.objective);
        let outcome =
            case.problem.solve(&options).unwrap_or_else(|error| panic!("{name}: {error}"));
        if let Some(solution) = outcome.solution() {
            assert_verified(&case.problem, &options, solution, &name);
        }
        let best = case.best();
        counts.compared += usize::from(best.is_some());
        match (outcome, best) {
            (Outcome::Cover(solution), Some((first, total))) => {
                assert!(case.bound_of(&solution) <= first * (1.0 + 1e-12), "{name}");
                assert!(solution.lower_bound().unwrap() <= total * (1.0 + 1e-12), "{name}");
                let own = case.rank_of(&solution);
                let is_tied_and_longer = own.0 == first && own.1 > total * (1.0 + 1e-4);
                if own.0 > first * (1.0 + 1e-4) || is_tied_and_longer {
                    println!("{name}: {own:?}, and {:?} on the grid", (first, total));
                    counts.missed += 1;
                }
            }
            (Outcome::NoCover(cause), Some(_)) => {
                assert!(!cause.is_sure(), "{name}: {cause}");
                println!("{name}: {cause}");
                counts.missed += 1;
            }
            (Outcome::Cover(_), None) => counts.off_grid += 1,
            (Outcome::NoCover(cause), None) => {
                *(if cause.is_sure() { &mut counts.proved } else { &mut counts.undecided }) += 1;
            }
        }
    }
    println!("{counts:?}");
    counts
}

#[test]
fn tiny_networks_with_terms_meet_the_exhaustive_search() {
    let counts = compare([0, 2, 5]);
    assert!(counts.compared == 3 && counts.missed == 0);
}

#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn campaign() {
    let counts = compare(0..200);
    assert!(counts.compared >= 150 && counts.missed <= counts.compared / 100);
}

/// One drone flies both rails in 14. Two from the first depot need 8 and 12, and the second depot's needs 8.
#[test]
fn the_exhaustive_search_keeps_to_each_term() {
    let arcs = vec![[[0.0, 0.0], [4.0, 0.0]], [[0.0, 3.0], [4.0, 3.0]]];
    let best = |terms: [DepotTerms; 2], objective| {
        let lines = arcs.iter().map(Vec::from).collect();
        let depots = vec![Depot::new(0.0, 0.0), Depot::new(0.0, 3.0)];
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines, 13.0, depots, rules).unwrap();
        let problem = problem.with_depot_terms(terms.into()).unwrap();
        Case { problem, objective, arcs: arcs.clone() }.best()
    };
    let free = DepotTerms::new();
    let closed = free.with_max_drones(0);
    assert_eq!(best([free, free], Objective::Total), Some((16.0, 16.0)));
    assert_eq!(best([free, free], Objective::Depots), Some((1.0, 20.0)));
    assert_eq!(best([free.with_range(14.0), free], Objective::Total), Some((14.0, 14.0)));
    assert_eq!(best([free.with_max_drones(1), closed], Objective::Total), None);
    assert_eq!(
        best([free.with_cost(5.0), free.with_cost(2.0)], Objective::Cost),
        Some((2.0, 20.0))
    );
}

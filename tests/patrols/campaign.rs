//! The least time against the exhaustive search.

use barrier_cover::{Objective, Options, Outcome};

use crate::case::Case;
use crate::grid;

/// The grid is searched for patrols that take up to this many times as long as the solver's.
const CEILING: f64 = 1.02;

#[derive(Debug, Default)]
pub struct Tally {
    /// Cases with a patrol that was held against the grid.
    pub compared: usize,
    /// Those in which the grid has none below the ceiling.
    pub far_below_grid: usize,
    /// Those in which an aircraft flies twice, and those in which another flies in between.
    pub flown_again: usize,
    pub out_of_order: usize,
    /// Cases with no cover: those that the grid confirms, and those with no turnaround, which it does not try.
    pub no_cover: usize,
    pub skipped: usize,
    /// The highest ratio of the solver's time to the grid's.
    pub worst: f64,
    pub faults: Vec<String>,
}

/// Runs cases until so many have been `compared`. Returns the tally, and the gaps in rising order.
pub fn run(first_seed: u64, compared: usize, cells: usize) -> (Tally, Vec<f64>) {
    let mut tally = Tally::default();
    let mut gaps = Vec::new();
    for seed in first_seed.. {
        if tally.compared == compared {
            break;
        }
        let case = Case::tiny(seed);
        let outcome = case.problem().solve(&Options::new().with_objective(Objective::Time));
        let solution = match outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}")) {
            Outcome::Cover(solution) => solution,
            Outcome::NoCover(_) if case.turnaround.is_none() => {
                tally.skipped += 1;
                continue;
            }
            Outcome::NoCover(cause) => {
                assert!(!grid::has_patrol(&case, 2000), "seed {seed}: {cause}");
                tally.no_cover += 1;
                continue;
            }
        };
        let time = solution.patrol_time().unwrap();
        let bound = solution.time_lower_bound().unwrap();
        let cells = if case.is_ring { cells / 2 } else { cells };
        let on_grid = grid::least_time(&case, cells, CEILING * time);
        let fault = case.fault(&solution).or(on_grid.and_then(|least| verdict(time, bound, least)));
        tally.faults.extend(
            fault.map(|fault| format!("seed {seed}: {fault}: {bound}, {time}, {on_grid:?}")),
        );

        let mut drones = Vec::from_iter(solution.schedule().unwrap().iter().map(|slot| slot.drone));
        tally.flown_again += usize::from(drones.len() > solution.drones());
        drones.dedup();
        tally.out_of_order += usize::from(drones.len() > solution.drones());
        tally.compared += 1;
        tally.far_below_grid += usize::from(on_grid.is_none());
        tally.worst = tally.worst.max(on_grid.map_or(0.0, |least| time / least));
        gaps.push(1.0 - bound / time);
    }
    gaps.sort_by(f64::total_cmp);
    (tally, gaps)
}

/// What is wrong with a `time` and its `bound`, given the least time `on_grid`.
pub fn verdict(time: f64, bound: f64, on_grid: f64) -> Option<&'static str> {
    if bound > on_grid {
        Some("the bound is above the grid's time")
    } else {
        (time > 1.001 * on_grid).then_some("the time is over 0.1% above the grid's")
    }
}

/// Prints the figures of the long campaign, and returns its faults.
pub fn report(first_seed: u64, compared: usize, cells: usize) -> Vec<String> {
    let (tally, gaps) = run(first_seed, compared, cells);
    let closed = gaps.iter().filter(|&&gap| gap <= 1e-4).count();
    let [median, most, worst] = [50, 95, 100].map(|percent| gaps[(gaps.len() - 1) * percent / 100]);
    println!("{tally:#?}");
    println!(
        "gaps: {closed} within 1e-4, median {median:.1e}, 95% within {most:.1e}, worst {worst:.1e}"
    );
    tally.faults
}

//! Small generated problems at the places where rounding matters. `verify` must accept each plan.

use std::ops::Range;

use barrier_cover::formats::{Format, NamedProblem, write_solution};
use barrier_cover::{Depot, Objective, Options, Problem, Rules, Solution, Stretches};
use fastrand::Rng;

/// Ways from one vertex to the next. Each is a whole number long, so that flights tie with the range.
const STEPS: [[f64; 2]; 6] =
    [[3.0, 4.0], [-4.0, 3.0], [5.0, 0.0], [0.0, -5.0], [-3.0, -4.0], [8.0, -6.0]];

const ORIGINS: [[f64; 2]; 3] = [[0.0, 0.0], [412_345.6, 5_678_901.2], [-3e7, 1e7]];
const ON_EARTH: [[f64; 2]; 3] = [[8.5, 47.3], [179.9999, -33.0], [-70.0, 80.0]];

/// From this seed on, several lines get the slower objectives too.
const ANY_OBJECTIVE: u64 = 1000;

/// The metres in a degree of latitude, roughly.
const DEGREE: f64 = 111e3;

/// A problem under many stretches, and the objective for it.
fn case(seed: u64) -> (Problem, Objective) {
    let mut rng = Rng::with_seed(seed);
    let is_on_earth = rng.u8(..3) == 0;
    let origin = if is_on_earth { ON_EARTH } else { ORIGINS }[rng.usize(..3)];
    let unit = [0.01, 1.0, 100.0][rng.usize(..3)];
    let apart = if rng.u8(..4) == 0 { 1e4 } else { 3.0 };
    let place = |point: [f64; 2]| {
        let (scale, places) = if is_on_earth { (unit / DEGREE / 10.0, 12) } else { (unit, 7) };
        let typed = |value: f64| format!("{value:.places$}").parse::<f64>().unwrap();
        [0, 1].map(|axis| typed(origin[axis] + scale * point[axis]))
    };

    let mut lines = Vec::new();
    let mut depots = Vec::new();
    for _ in 0..rng.usize(1..=3) {
        let mut at = [rng.i8(-2..=2), rng.i8(-2..=2)].map(|whole| f64::from(whole) * apart);
        let mut vertices = vec![place(at)];
        for _ in 0..rng.usize(1..=3) {
            let [dx, dy] = STEPS[rng.usize(..STEPS.len())];
            let along = [0.0, 0.5, 1.0, -1.0][rng.usize(..4)];
            let off = [0.0, 0.0, 1e-7, 1e-4, 0.2][rng.usize(..5)];
            let [x, y] = place([at[0] + along * dx - off * dy, at[1] + along * dy + off * dx]);
            depots.push(Depot::new(x, y));
            at = [at[0] + dx, at[1] + dy];
            vertices.push(place(at));
        }
        if rng.u8(..5) == 0 {
            vertices.push(vertices[0]);
        }
        lines.push(vertices);
    }

    let objectives = [Objective::Total, Objective::Drones, Objective::Longest];
    let has_any = lines.len() == 1 || seed >= ANY_OBJECTIVE;
    let objective = if has_any { objectives[rng.usize(..3)] } else { Objective::Total };
    let range =
        [10.0, 20.0, 30.0, 1e5][rng.usize(..4)] * if is_on_earth { unit / 10.0 } else { unit };
    let rules = Rules::new().with_stretches(Stretches::Many).with_partial(rng.u8(..4) == 0);
    let on_surface = if is_on_earth { Problem::on_earth } else { Problem::in_plane };
    let mut problem = on_surface(lines, range, depots, rules).unwrap();
    if objective == Objective::Longest || rng.u8(..4) == 0 {
        problem = problem.with_max_drones(rng.usize(1..=5)).unwrap();
    }
    (problem, objective)
}

#[track_caller]
pub fn assert_verified(problem: &Problem, options: &Options, solution: &Solution, case: &str) {
    let named = NamedProblem::from(problem.clone());
    let mut plan = Vec::new();
    write_solution(&mut plan, Format::Json, &named, options, solution).unwrap();
    let verdict = named.verify(Some(&plan), None).unwrap();
    assert!(verdict.table.is_ok(), "{case}: {:?}", verdict.table);
}

/// What the `objective` makes least first.
fn measure(solution: &Solution, objective: Objective) -> f64 {
    match objective {
        Objective::Drones => solution.flights().len() as f64,
        Objective::Longest => solution.longest_flight(),
        _ => solution.total_length(),
    }
}

/// Counts the plans that were verified, those of them that were compared with one stretch, and the cases with
/// no plan.
fn run(seeds: Range<u64>, gap: f64) -> [usize; 3] {
    let mut counts = [0; 3];
    for seed in seeds {
        let (problem, objective) = case(seed);
        let name = format!("seed {seed}");
        let options = Options::new().with_objective(objective).with_gap(gap);
        let outcome = problem.solve(&options).unwrap_or_else(|error| panic!("{name}: {error}"));
        match outcome.solution() {
            Some(solution) => {
                assert_verified(&problem, &options, solution, &name);
                counts[0] += 1;
            }
            None => counts[2] += 1,
        }
        if problem.lines().len() > 1 {
            continue;
        }
        let default = problem.with_rules(Rules::new()).unwrap().solve(&options);
        let default = default.unwrap_or_else(|error| panic!("{name}: {error}"));
        if let Some(one) = default.solution() {
            let several = outcome.solution().unwrap_or_else(|| panic!("{name}: {outcome:?}"));
            let most = measure(one, objective) * (1.0 + 1e-15);
            assert!(measure(several, objective) <= most, "{name}");
            counts[1] += 1;
        }
    }
    println!("{} verified, {} compared, {} have no plan", counts[0], counts[1], counts[2]);
    counts
}

#[test]
fn each_plan_is_accepted_and_is_no_worse_than_one_stretch() {
    let [verified, compared, _] = run(0..24, 0.7);
    assert!(verified >= 15 && compared >= 5);
}

/// A tie at so short a range is past the tolerance, so the least longest tour needs some room.
#[test]
fn a_range_of_a_centimetre_on_the_earth_has_its_least_longest_tour() {
    let is_tiny = |(problem, objective): &(Problem, Objective)| {
        *objective == Objective::Longest && problem.is_on_earth() && problem.range() <= 0.03
    };
    let mut bounded = 0;
    for (problem, objective) in (0..400).map(case).filter(is_tiny) {
        let problem = problem.with_rules(Rules::new()).unwrap();
        let options = Options::new().with_objective(objective).with_gap(0.7);
        if let Some(solution) = problem.solve(&options).unwrap().solution() {
            assert_verified(&problem, &options, solution, "a tiny range");
            let bound = solution.longest_lower_bound();
            assert!(
                bound.is_none_or(|bound| solution.longest_flight() - bound < 1e-5),
                "{solution:?}"
            );
            bounded += usize::from(bound.is_some());
        }
    }
    assert!(bounded >= 1);
}

#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn campaign() {
    assert!(run(0..400, 0.7)[0] >= 200);
}

/// Each flight is a few centimetres long, and the lines lie far from the origin and from each other.
#[test]
#[ignore = "a campaign; see docs/methods/networks.md"]
fn campaign_with_any_objective() {
    let [verified, ..] = run(ANY_OBJECTIVE..ANY_OBJECTIVE + 60, 0.7);
    assert!(verified >= 35);
}

#[test]
fn tiny_lines_are_measured_in_full_wherever_they_lie() {
    for far in [[612_400.37, 4_988_123.9], [0.3, 0.7]] {
        let near = [611_987.21, 4_987_654.3];
        let up = |[x, y]: [f64; 2]| [x, ((y + 0.03) * 100.0).round() / 100.0];
        let lines = vec![vec![near, up(near)], vec![far, up(far)]];
        let depots = [near, far].map(|[x, y]| Depot::new(x, y)).into();
        let rules = Rules::new().with_stretches(Stretches::Many);
        let problem = Problem::in_plane(lines, 2.0, depots, rules).unwrap();
        let outcome = problem.solve(&Options::new()).unwrap();
        let solution = outcome.solution().unwrap();
        assert!((solution.total_length() - 0.12).abs() < 1e-15, "{solution:?}");
        assert_verified(&problem, &Options::new(), solution, "tiny lines");
    }
}

/// Its range is 1 m on the Earth, where a tie cannot be told from the edge of the tolerance.
#[test]
fn a_short_range_on_the_earth_takes_no_tie() {
    assert_eq!(run(263..264, 0.7)[0], 1);
}

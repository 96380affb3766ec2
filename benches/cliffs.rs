//! A seeded search for small instances that are slow to solve, or that miss the default gap.
//!
//! `cargo bench --bench cliffs -- [SECONDS [SEED]]` draws instances of under 100 vertices and depots,
//! and changes the slowest ones a little, to climb. It prints the worst that it finds, with their times
//! against one solve of the benchmark family at m = 100,000.

use std::f64::consts::TAU;
use std::time::{Duration, Instant};

use barrier_cover::testkit::Family;
use barrier_cover::{Depot, Instance, NoCover, Objective, Options, Outcome, solve};
use fastrand::Rng;
use serde_json::json;

/// So many of the slowest instances are kept.
const KEPT: usize = 5;

/// A solve is stopped after this long.
const LIMIT: Duration = Duration::from_secs(6);

/// How to make an instance. Its range and its fleet follow from the rest.
#[derive(Clone)]
struct Recipe {
    /// One vertex stands for a straight barrier of that x.
    vertices: Vec<[f64; 2]>,
    depots: Vec<[f64; 2]>,
    /// By what share the range exceeds the least.
    room: f64,
    /// The drones above the fewest, if the fleet is limited.
    spare: Option<usize>,
    objective: Objective,
}

impl Recipe {
    /// A spiral, a wave, a lawn mower's track, laps of a ring, a straight line or a random walk.
    fn new(rng: &mut Rng) -> Self {
        let count = rng.usize(2..100);
        let shape = rng.u8(..7);
        let scale = rng.f64();
        let mut at = [0.0; 2];
        let mut vertex = |k: f64| match shape {
            0 => [(0.4 * k).cos(), (0.4 * k).sin()].map(|c| c * (5.0 + scale * k)),
            1 => [10.0 * k, 30.0 * scale * (k / 2.0).sin()],
            2 => {
                [50.0 * ((k + 1.0) / 2.0).floor().rem_euclid(2.0), 10.0 * scale * (k / 2.0).floor()]
            }
            3 => [(TAU * k / 12.0).cos(), (TAU * k / 12.0).sin()].map(|c| 20.0 * c),
            4 => [10.0 * k, 0.0],
            _ => {
                at = at.map(|c| c + (40.0 * rng.f64() - 15.0).round());
                at
            }
        };
        let vertices: Vec<_> = (0..count).map(|k| vertex(k as f64)).collect();
        let depots = rng.usize(1..100);
        let off = [0.0, 1e-3, 3.0, 30.0][rng.usize(..4)];
        let is_even = rng.bool();
        let mut depot = |index: usize| {
            let share = if is_even { (index as f64 + 0.5) / depots as f64 } else { rng.f64() };
            let along = share * (count - 1) as f64;
            let [[x, y], [next_x, next_y]] = [0, 1].map(|next| vertices[along as usize + next]);
            let aside = off * if is_even { 1.0 } else { 2.0 * rng.f64() - 1.0 };
            [x + along.fract() * (next_x - x), y + along.fract() * (next_y - y) + aside]
        };
        let depots = (0..depots).map(&mut depot).collect();
        let vertices = if shape == 4 && rng.bool() { vec![vertices[count - 1]] } else { vertices };
        let objective = *[Objective::Drones, Objective::Longest]
            .get(rng.usize(..5))
            .unwrap_or(&Objective::Total);
        let spare = (objective == Objective::Longest || rng.bool()).then(|| rng.usize(..8));
        Self { vertices, depots, room: 10f64.powf(1.0 - 5.0 * rng.f64()), spare, objective }
    }

    fn changed(&self, rng: &mut Rng) -> Self {
        let mut next = self.clone();
        let by = 10f64.powf(1.0 - 4.0 * rng.f64()) * (rng.f64() - 0.5);
        match rng.u8(..4) {
            0 => next.room = (next.room * 4f64.powf(2.0 * rng.f64() - 1.0)).max(1e-4),
            1 => next.spare = Some(rng.usize(..12)),
            2 => next.depots[rng.usize(..self.depots.len())][rng.usize(..2)] += by,
            _ => next.vertices[rng.usize(..self.vertices.len())][0] += by,
        }
        next
    }

    fn instance(&self) -> Option<Instance> {
        let depots = Vec::from_iter(self.depots.iter().map(|&[x, y]| Depot::new(x, y)));
        let with_range = |range: f64| match self.vertices[..] {
            [[length, _]] => Instance::new(length, range, depots.clone()).ok(),
            _ => Instance::on_path(self.vertices.clone(), range, depots.clone()).ok(),
        };
        let cause = |instance: &Instance| match solve(instance, &Options::new().with_gap(1.0)) {
            Ok(Outcome::NoCover(cause)) => Some(cause),
            _ => None,
        };
        let NoCover::OutOfReach { sufficient_range, .. } = cause(&with_range(0.2)?)? else {
            return None;
        };
        let free = with_range(sufficient_range * (1.0 + self.room))?;
        let Some(spare) = self.spare else { return Some(free) };
        let fewest = match cause(&free.clone().with_max_drones(1).ok()?) {
            Some(NoCover::TooFewDrones { needed, .. }) => needed,
            _ => 1,
        };
        free.with_max_drones(fewest + spare).ok()
    }
}

struct Trial {
    recipe: Recipe,
    seconds: f64,
    /// The flag and the instance's file.
    text: String,
}

fn text(instance: &Instance, objective: Objective) -> String {
    let depots = Vec::from_iter(instance.depots().iter().map(|d| json!({"x": d.x, "y": d.y})));
    let mut file =
        json!({"range": instance.range(), "max_drones": instance.max_drones(), "depots": depots});
    match instance.path() {
        Some(path) => file["path"] = json!(path),
        None => file["length"] = instance.length().into(),
    }
    format!("--objective {} {file}", format!("{objective:?}").to_lowercase())
}

fn main() {
    let mut numbers = std::env::args().filter_map(|argument| argument.parse::<u64>().ok());
    let seconds = numbers.next().unwrap_or(60);
    let seed = numbers.next().unwrap_or(1);
    let large = Family::Benchmark.instance(100_000, 1).expect("a valid size");
    let started = Instant::now();
    solve(&large, &Options::new()).expect("a solve within the limits");
    let unit = started.elapsed().as_secs_f64();

    let mut rng = Rng::with_seed(seed);
    let mut worst = Vec::<Trial>::new();
    let mut solved = 0;
    let mut skipped = 0;
    let mut missed = 0;
    let mut unsure = 0;
    let mut failed = 0;
    while started.elapsed().as_secs() < seconds {
        let parent = rng.usize(..20 * KEPT);
        let recipe = match worst.get(parent) {
            Some(trial) => trial.recipe.changed(&mut rng),
            None => Recipe::new(&mut rng),
        };
        let Some(instance) = recipe.instance() else {
            skipped += 1;
            continue;
        };
        let options = Options::new().with_objective(recipe.objective).with_time_limit(LIMIT);
        let begun = Instant::now();
        let outcome = solve(&instance, &options);
        let seconds = begun.elapsed().as_secs_f64();
        let text = text(&instance, recipe.objective);
        solved += 1;
        let is_within = |total: f64, bound: f64| total - bound <= 1e-4 * total;
        match outcome.as_ref().map(Outcome::plan) {
            Ok(Some(plan))
                if plan.lower_bound().is_none_or(|bound| is_within(plan.total_length(), bound)) => {
            }
            Ok(Some(plan)) if plan.needs_tolerance() => unsure += 1,
            Ok(Some(_)) => {
                missed += 1;
                println!("missed the gap in {seconds:.3} s: {text}");
            }
            other => {
                failed += 1;
                println!("failed with {other:?}: {text}");
            }
        }
        // A changed instance takes only its parent's place, so that one kind does not crowd out the rest.
        match worst.get_mut(parent) {
            Some(trial) if seconds > trial.seconds => *trial = Trial { recipe, seconds, text },
            Some(_) => {}
            None => worst.push(Trial { recipe, seconds, text }),
        }
        worst.sort_by(|a, b| b.seconds.total_cmp(&a.seconds));
        worst.truncate(KEPT);
    }
    for Trial { seconds, text, .. } in &worst {
        println!("{seconds:.3} s, {:.2} times the large solve: {text}", seconds / unit);
    }
    println!(
        "{solved} solved and {skipped} skipped; {missed} missed the gap, {unsure} more missed it and say that \
         rounding is to blame, and {failed} failed"
    );
}

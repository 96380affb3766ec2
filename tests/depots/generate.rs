//! Seeded samples of every kind.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use barrier_cover::testkit::internals::{
    Choices, Offer, Rational, Site, TRIANGLES, lattice, seeded_bytes, size, whole,
};
use barrier_cover::testkit::{Case, Family};
use barrier_cover::{Objective, Options, Solution};
use fastrand::Rng;

use crate::differing::answer::guarded;
use crate::differing::{OBJECTIVES, question};
use crate::polyline::Polyline;
use crate::sample::{Point, Sample, Shape};

/// About the length of barrier for each depot.
const SPACING: f64 = 10.0;

/// Half are straight, with 1 to 5 depots. The others are paths and rings, with 2 to 5.
pub fn small(seed: u64) -> Sample {
    let rng = &mut Rng::with_seed(seed);
    let shape = match seed % 4 {
        1 => Shape::Bent,
        3 => Shape::Ring,
        _ => {
            let (case, objective) = question(&mut Choices::new(&seeded_bytes(seed)));
            return Sample::straight(case, objective);
        }
    };
    let depots = pick(rng, &[2, 3, 3, 4, 4, 5]);
    limited(scattered(shape, depots, rng), rng)
}

/// A third each of straight barriers, paths and rings, with sizes spread evenly over their octaves.
pub fn large(seed: u64, depots: RangeInclusive<usize>) -> Sample {
    let rng = &mut Rng::with_seed(seed);
    let depots = size(depots, rng);
    let shape = [Shape::Straight, Shape::Bent, Shape::Ring][(seed % 3) as usize];
    let straight = match rng.u8(..16) {
        _ if shape != Shape::Straight => None,
        0..=5 => {
            let family = pick(rng, &[Family::One, Family::Scarce, Family::Mixed, Family::Siting]);
            Case::from_instance(&family.instance(depots, seed).unwrap())
        }
        // One drone each, and every tour is exactly as long as the range.
        6 => Case::from_instance(&lattice(depots, pick(rng, &TRIANGLES), 0, rng.bool())).map(
            |mut case| {
                case.sites.iter_mut().for_each(|site| site.offer.max_drones = Some(1));
                case
            },
        ),
        _ => None,
    };
    let sample = match straight {
        Some(case) => Sample::straight(case, pick(rng, &OBJECTIVES)),
        None => scattered(shape, depots, rng),
    };
    limited(sample, rng)
}

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// Depots along a barrier, with any terms and a range near one that has a cover. A third are in whole numbers.
fn scattered(shape: Shape, count: usize, rng: &mut Rng) -> Sample {
    let parts = pick(rng, &[1, 100, 100]);
    let exact = |value: f64| Rational::new((value * parts as f64).round() as i128, parts);
    let length = SPACING * count as f64;
    let path = match shape {
        Shape::Straight => vec![[0.0, 0.0], [length, 0.0]],
        Shape::Bent => pick(rng, &[walk, hairpins, stairs])(length, rng),
        Shape::Ring => pick(rng, &[star, star, rectangle])(length, rng),
    };
    let rounded = |value: f64| (value * parts as f64).round() / parts as f64;
    let path = Vec::from_iter(path.into_iter().map(|vertex| vertex.map(rounded)));
    let line = Polyline::new(&path, shape == Shape::Ring);

    let mut case = Case::of(length as i128, 1, &[]);
    let width = pick(rng, &[0.0, 1.0, 3.0, 3.0, 6.0]);
    for index in 0..count {
        let on_line = line.point(line.length * (index as f64 + rng.f64()) / count as f64);
        let [x, y] = match rng.u8(..8) {
            0 => on_line,
            _ => on_line.map(|value| value + between(rng, -width, width)),
        };
        let twin = case.sites.last().copied().filter(|_| rng.u8(..8) == 0);
        case.sites.push(twin.unwrap_or(Site::new(exact(x), exact(y))));
    }
    let (limits, quarters, tenths) = kinds_of_terms(rng);
    for site in &mut case.sites {
        site.offer = Offer { max_drones: pick(rng, limits), ..Offer::default() };
        site.offer.cost = Rational::new(pick(rng, tenths), 10);
    }
    let room = pick(rng, &[0.7, 0.85, 1.0, 1.0, 1.1, 1.25, 1.5]);
    case.range = exact(range_of_even_shares(&case, &line) * room);
    for site in &mut case.sites {
        let quarters = pick(rng, quarters);
        site.offer.range = (quarters != 4).then(|| case.range * quarters / 4);
    }
    case.length_cost = pick(rng, &[whole(0), whole(0), whole(1), Rational::new(1, 10)]);
    if !case.depots_differ() {
        case.max_depots = Some(count);
    }
    rng.shuffle(&mut case.sites);
    Sample { case, shape, path, objective: pick(rng, &OBJECTIVES) }
}

/// What the depots of one sample draw from: limits, ranges in quarters of the common one, and costs in tenths.
fn kinds_of_terms(rng: &mut Rng) -> (&'static [Option<usize>], &'static [i128], &'static [i128]) {
    let limits: [&[_]; 5] = [
        &[Some(1)],
        &[Some(1), Some(2)],
        &[Some(1), Some(2), None, Some(1), Some(3), Some(2), Some(0)],
        &[Some(1), None, None, Some(1), None, Some(0)],
        &[None],
    ];
    let quarters: [&[_]; 4] = [&[4], &[4], &[3, 4, 6], &[4, 4, 4, 5, 8]];
    let tenths: [&[_]; 5] = [&[0], &[10], &[0, 10, 20, 50], &[1, 2, 3], &[0, 70, 300]];
    (pick(rng, &limits), pick(rng, &quarters), pick(rng, &tenths))
}

/// The longest tour, if each open depot takes the part of the line from its own turn to the next open one's.
fn range_of_even_shares(case: &Case, line: &Polyline) -> f64 {
    let count = case.sites.len();
    let open = Vec::from_iter((0..count).filter(|&at| case.sites[at].offer.max_drones != Some(0)));
    let border = |rank: usize| match (rank.checked_sub(1), open.get(rank)) {
        (None, _) => 0.0,
        (_, None) => line.length,
        (Some(before), Some(own)) => {
            line.length * (open[before] + own + 1) as f64 / (2 * count) as f64
        }
    };
    let tours = open.iter().enumerate().flat_map(|(rank, &index)| {
        let depot = case.sites[index].depot();
        let drones = case.sites[index].offer.max_drones.unwrap_or(2);
        let from = border(rank);
        let share = (border(rank + 1) - from) / drones as f64;
        let end = move |drone: usize| from + share * drone as f64;
        (0..drones).map(move |drone| line.tour([depot.x, depot.y], end(drone), end(drone + 1)))
    });
    tours.reduce(f64::max).unwrap_or(line.length)
}

/// The `sample`, perhaps with limits on the depots and the fleet that are too low, the least, or a little more.
fn limited(mut sample: Sample, rng: &mut Rng) -> Sample {
    // The solver only suggests a limit. Whatever goes wrong here does so again when the sample is judged.
    let about_fewest = |sample: &Sample, objective, count: fn(&Solution) -> usize, more: isize| {
        let options = Options::new().with_objective(objective).with_gap(1.0);
        let outcome = guarded(|| sample.named().problem().solve(&options)).ok();
        let fewest = outcome.and_then(|outcome| outcome.solution().map(count));
        fewest.unwrap_or(sample.case.sites.len()).saturating_add_signed(more).max(1)
    };
    let more = |rng: &mut Rng| pick(rng, &[-1, 0, 0, 1, 1, 2]);
    if rng.u8(..4) == 0 {
        let used = |plan: &Solution| plan.depots_used().len();
        sample.case.max_depots = Some(about_fewest(&sample, Objective::Depots, used, more(rng)));
    }
    let is_free = sample.case.sites.iter().any(|site| site.offer.max_drones.is_none());
    if rng.u8(..3) == 0 || (is_free && sample.objective == Objective::Longest) {
        let drones = |plan: &Solution| plan.flights().len();
        sample.case.max_drones = Some(about_fewest(&sample, Objective::Drones, drones, more(rng)));
    }
    sample
}

/// It turns either way by up to a right angle, and may cross itself.
fn walk(length: f64, rng: &mut Rng) -> Vec<Point> {
    let mut heading = 0.0_f64;
    let mut path = vec![[0.0, 0.0]];
    for edge in 0..(length / 8.0) as usize {
        let [x, y] = path[edge];
        let step = between(rng, 3.0, 13.0);
        path.push([x + step * heading.cos(), y + step * heading.sin()]);
        heading += between(rng, -0.25, 0.25) * TAU;
    }
    path
}

/// Out and back, so that a depot serves parts that are far apart along the line.
fn hairpins(length: f64, rng: &mut Rng) -> Vec<Point> {
    let lane = between(rng, 0.3, 0.5) * length.min(10.0 * SPACING);
    let width = between(rng, 2.0, 15.0);
    let lanes = (length / (lane + width)).round().max(2.0) as u32;
    let corner =
        |index: u32| [lane * f64::from(index.div_ceil(2) % 2), width * f64::from(index / 2)];
    (0..2 * lanes).map(corner).collect()
}

/// Edges of whole lengths, parallel to the axes in turn.
fn stairs(length: f64, rng: &mut Rng) -> Vec<Point> {
    let mut path = vec![[0.0, 0.0]];
    for edge in 0..(length / 8.0) as usize {
        let mut next = path[edge];
        next[edge % 2] +=
            f64::from(rng.u8(3..=12)) * if edge % 2 == 1 && rng.bool() { -1.0 } else { 1.0 };
        path.push(next);
    }
    path
}

/// A polygon round the origin.
fn star(length: f64, rng: &mut Rng) -> Vec<Point> {
    let sides = rng.u32(3..=6 + (length / 20.0) as u32);
    let vertex = |side: u32| {
        let radius = length / TAU + between(rng, 0.0, 5.0);
        let angle = TAU * f64::from(side) / f64::from(sides);
        [radius * angle.cos(), radius * angle.sin()]
    };
    let mut path = Vec::from_iter((0..sides).map(vertex));
    path.push(path[0]);
    path
}

/// It may be so narrow that a depot serves both of its long sides.
fn rectangle(length: f64, rng: &mut Rng) -> Vec<Point> {
    let width = (length * between(rng, 0.02, 0.25)).ceil();
    let side = length / 2.0 - width;
    vec![[0.0, 0.0], [side, 0.0], [side, width], [0.0, width], [0.0, 0.0]]
}

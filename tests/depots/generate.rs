//! Seeded samples of every kind.

use std::ops::RangeInclusive;

use barrier_cover::testkit::internals::{
    Choices, Offer, Rational, Site, TRIANGLES, float, lattice, seeded_bytes, size, whole,
};
use barrier_cover::testkit::{Case, Family};
use barrier_cover::{Objective, Options, Solution};
use fastrand::Rng;

use crate::differing::answer::guarded;
use crate::differing::{OBJECTIVES, question};
use crate::polyline::Polyline;
use crate::sample::{Sample, Shape};
use crate::shapes::{between, corridor, hairpins, rectangle, stairs, star, walk, yard};

const SHAPES: [Shape; 3] = [Shape::Straight, Shape::Bent, Shape::Ring];

/// About the length of barrier for each depot of a crowd, and otherwise for each drone.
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
    limited(crowd(shape, depots, rng), rng)
}

/// A third each of straight barriers, paths and rings, with sizes spread evenly over their octaves.
pub fn large(seed: u64, depots: RangeInclusive<usize>) -> Sample {
    let rng = &mut Rng::with_seed(seed);
    let depots = size(depots, rng);
    let shape = SHAPES[(seed % 3) as usize];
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
        None => spread(shape, depots, rng),
    };
    limited(sample, rng)
}

/// As [`large`], on barriers that fold and with generous ranges.
pub fn crowded(seed: u64, depots: RangeInclusive<usize>) -> Sample {
    let rng = &mut Rng::with_seed(seed);
    let depots = size(depots, rng);
    limited(crowd(SHAPES[(seed % 3) as usize], depots, rng), rng)
}

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

/// Depots along a barrier that does not fold, with any terms. Each has a part of the barrier to match its drones,
/// and the range is near the least with which they cover it. A third are in whole numbers.
fn spread(shape: Shape, count: usize, rng: &mut Rng) -> Sample {
    let parts = pick(rng, &[1, 100, 100]);
    let exact = |value: f64| Rational::new((value * parts as f64).round() as i128, parts);
    let (limits, quarters, tenths) = kinds_of_terms(rng);
    let limits = Vec::from_iter((0..count).map(|_| pick(rng, limits)));
    // A twin stands at the place of the depot before it, and has no part of its own.
    let is_twin = Vec::from_iter((0..count).map(|index| index > 0 && rng.u8(..8) == 0));
    let planned = |index: usize| if is_twin[index] { 0 } else { limits[index].unwrap_or(2) };
    let drones = (0..count).map(planned).sum::<usize>().max(3);

    let length = SPACING * drones as f64;
    let path = match shape {
        Shape::Straight => vec![[0.0, 0.0], [length, 0.0]],
        Shape::Bent => pick(rng, &[corridor, corridor, stairs])(length, rng),
        Shape::Ring => pick(rng, &[star, star, yard])(length, rng),
    };
    let path = Vec::from_iter(path.into_iter().map(|vertex| vertex.map(|at| float(exact(at)))));
    let line = Polyline::new(&path, shape == Shape::Ring);
    let after = |drones_before: f64| line.length * drones_before / drones as f64;

    let mut case = Case::of(length as i128, 1, &[]);
    let width = pick(rng, &[0.0, 1.0, 3.0, 3.0, 6.0]);
    let mut sent = 0;
    let mut longest = SPACING;
    for index in 0..count {
        let own = sent..sent + planned(index);
        let on_line = line.point(after(sent as f64 + own.len() as f64 * between(rng, 0.2, 0.8)));
        let off = if rng.u8(..8) == 0 { 0.0 } else { width };
        let [x, y] = on_line.map(|at| exact(at + between(rng, -off, off)));
        let mut site = if is_twin[index] { case.sites[index - 1] } else { Site::new(x, y) };
        site.offer.max_drones = limits[index];
        site.offer.cost = Rational::new(pick(rng, tenths), 10);
        case.sites.push(site);
        sent = own.end;
        let place = [site.x, site.y].map(float);
        let tours =
            own.map(|drone| line.tour(place, after(drone as f64), after(drone as f64 + 1.0)));
        longest = tours.fold(longest, f64::max);
    }
    case.range = exact(longest * pick(rng, &[0.85, 1.0, 1.0, 1.1, 1.25]));
    with_own_ranges(Sample { case, shape, path, objective: Objective::Total }, quarters, rng)
}

/// Depots anywhere along a barrier that may fold or cross itself, with any terms. The range suits the worst
/// place, so elsewhere many depots reach the same point. A third are in whole numbers.
fn crowd(shape: Shape, count: usize, rng: &mut Rng) -> Sample {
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
    with_own_ranges(Sample { case, shape, path, objective: Objective::Total }, quarters, rng)
}

/// The `sample` with ranges of these `quarters` of the common one, any `length_cost` and objective, and its
/// depots in any order.
fn with_own_ranges(mut sample: Sample, quarters: &[i128], rng: &mut Rng) -> Sample {
    let case = &mut sample.case;
    for site in &mut case.sites {
        let quarters = pick(rng, quarters);
        site.offer.range = (quarters != 4).then(|| case.range * quarters / 4);
    }
    case.length_cost = pick(rng, &[whole(0), whole(0), whole(1), Rational::new(1, 10)]);
    if !case.depots_differ() {
        case.max_depots = Some(case.sites.len());
    }
    rng.shuffle(&mut case.sites);
    Sample { objective: pick(rng, &OBJECTIVES), ..sample }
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

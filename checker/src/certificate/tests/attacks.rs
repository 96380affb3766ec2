//! Seeded attacks in whole units, so coarse that rounding matters. Doubles measure the truth.

use fastrand::Rng;

use super::*;

struct Scene {
    instance: Problem,
    vertices: Vec<[f64; 2]>,
    depots: Vec<[f64; 2]>,
}

impl Scene {
    /// A path with up to five edges of at most `size` each way, some far below a unit.
    fn new(rng: &mut Rng, size: f64) -> Self {
        let edges = rng.usize(1..=5);
        let mut near = |[x, y]: [f64; 2], may_be_tiny: bool| {
            let size = if may_be_tiny && rng.bool() { 1.5 } else { size };
            [x, y].map(|at| at + (rng.f64() * 2.0 - 1.0) * size)
        };
        let mut vertices = vec![near([0.0; 2], false)];
        for edge in 0..edges {
            vertices.push(near(vertices[edge], edge > 0));
        }
        let depots: Vec<_> = vertices.iter().take(3).map(|&at| near(at, true)).collect();
        let text = |points: &[[f64; 2]]| {
            Vec::from_iter(points.iter().map(|[x, y]| format!("{x:.9} {y:.9}"))).join(",")
        };
        let instance = path(&text(&vertices), "1", &text(&depots));
        Self { instance, vertices, depots }
    }

    fn leg(&self, depot: usize, mut t: f64) -> f64 {
        let mut point = self.vertices[0];
        for next in &self.vertices[1..] {
            let length = (next[0] - point[0]).hypot(next[1] - point[1]);
            if t < length {
                point = [0, 1].map(|k| point[k] + (next[k] - point[k]) * t / length);
                break;
            }
            (point, t) = (*next, t - length);
        }
        (point[0] - self.depots[depot][0]).hypot(point[1] - self.depots[depot][1])
    }
}

/// Five points of the line through `ends`.
fn along(ends: [i128; 2]) -> [f64; 5] {
    [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| ends[0] as f64 + (ends[1] - ends[0]) as f64 * share)
}

#[test]
fn no_tangent_or_tour_is_above_the_truth() {
    let mut rng = Rng::with_seed(1);
    let unit = number("1");
    for _ in 0..40 {
        let scene = Scene::new(&mut rng, 60.0);
        let range = rng.i128(20..200);
        let frame = frame_of(&scene.instance, &unit, range);
        for _ in 0..25 {
            let from = rng.i128(0..=frame.end);
            let [to, touch] =
                [from, (from - 5).max(0)].map(|t| rng.i128(t..=frame.end.min(t + 15)));
            let tangents = frame.tangents(&piece(&[from, to, touch, 0, 0])).unwrap();
            let tours = frame.tours(from, to).unwrap();
            for depot in 0..scene.depots.len() {
                let legs = along([from, to]).map(|t| scene.leg(depot, t));
                let is_out = |leg: &f64| 2.0 * leg > range as f64;
                match tangents.iter().find(|found| found.0 == depot) {
                    Some(&(_, line)) => assert!(along(line).iter().zip(&legs).all(|(l, r)| l <= r)),
                    None => assert!(legs.iter().all(is_out)),
                }
                match tours.iter().find(|found| found.0 == depot) {
                    Some(&(_, least)) => assert!((least - (to - from)) as f64 <= legs[0] + legs[4]),
                    None => assert!(is_out(&legs[0])),
                }
            }
        }
    }
}

/// Adds a piece at a random slope, as high as the checker lets it be.
fn add_highest(rng: &mut Rng, frame: &Frame, rows: &mut Vec<Row>, to: i128) {
    let from = rows.last().map_or(0, |row| row[1]);
    let touch = rng.i128(from..=to);
    let rise = rng.i128(from - to..=2 * (to - from));
    let row = |value| [from, to, touch, value, value + rise];
    let mut is_accepted = |value| {
        rows.push(row(value));
        let total = priced(frame.range, rows).total.unwrap();
        rows.pop();
        potential::check_path(frame, &total).is_ok()
    };
    let mut value = -(1 << 16);
    for bit in (2..18).rev() {
        value += i128::from(is_accepted(value + (1 << bit))) << bit;
    }
    if is_accepted(value) {
        rows.push(row(value));
    }
}

#[test]
fn no_tour_undercuts_the_highest_accepted_potential() {
    let mut rng = Rng::with_seed(2);
    let unit = number("1");
    let mut close_calls = 0;
    for _ in 0..15 {
        let scene = Scene::new(&mut rng, 2000.0);
        let range = rng.i128(2000..6000);
        let frame = frame_of(&scene.instance, &unit, range);
        let mut rows: Vec<Row> = Vec::new();
        for _ in 0..10 {
            let to = frame.end.min(rows.last().map_or(0, |row| row[1]) + rng.i128(0..700));
            add_highest(&mut rng, &frame, &mut rows, to);
        }
        let samples = |row: &Row| along([row[0], row[1]]).into_iter().zip(along([row[3], row[4]]));
        let samples: Vec<_> =
            [(0.0, 0.0)].into_iter().chain(rows.iter().flat_map(samples)).collect();
        for depot in 0..scene.depots.len() {
            let legs: Vec<_> = samples.iter().map(|&(t, _)| scene.leg(depot, t)).collect();
            for (j, &(b, after)) in samples.iter().enumerate() {
                for (i, &(a, before)) in samples[..j].iter().enumerate() {
                    let tour = legs[i] + (b - a) + legs[j];
                    if tour <= range as f64 {
                        assert!(after - before <= tour, "{rows:?}");
                        close_calls += usize::from(after - before > tour - 40.0);
                    }
                }
            }
        }
    }
    assert!(close_calls > 20, "{close_calls}");
}

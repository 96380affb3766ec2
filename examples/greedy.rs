//! Gates a greedy solver, whose tours are each as long as the range allows. The judge catches it.

use barrier_cover::testkit::{Answer, Judge, Run};

/// Each drone starts where the last one stopped, from the depot that gets it furthest.
pub fn greedy(instance: &barrier_cover::Instance) -> Answer {
    let q = instance.range();
    let mut tours = Vec::new();
    let mut from = 0.0;
    while from < instance.length() && tours.len() < instance.max_drones().unwrap_or(10_000) {
        let left = |x: f64, y: f64| q - (from - x).hypot(y) + from - x;
        let ends = instance.depots().iter().map(|d| (d, left(d.x, d.y)));
        let ends = ends.map(|(d, v)| if v > 0.0 { d.x + (v - d.y * d.y / v) / 2.0 } else { from });
        let (depot, to) = ends.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        tours.push((depot, std::mem::replace(&mut from, to), to.min(instance.length())));
    }
    (from >= instance.length()).then_some(tours)
}

fn main() {
    println!("{}", Run::new().gate(&Judge::new(), greedy).unwrap_err());
}

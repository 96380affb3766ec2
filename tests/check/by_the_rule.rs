//! A solver whose drones each cover at least 1. Where our best plan does not, it searches a mesh.

use barrier_cover::Instance;

pub type Tours = Vec<(usize, f64, f64)>;

/// The cells of the mesh.
const CELLS: usize = 200;

/// The most drones that the search tries.
const DRONES: usize = 16;

/// The `best` tours if they keep the rule. Else the shortest cover on a mesh, where each tour that is too short
/// is made longer towards its depot.
pub fn keeping_the_rule(instance: &Instance, best: Tours) -> Option<Tours> {
    if best.iter().all(|(_, from, to)| to - from >= 1.0) {
        return Some(best);
    }
    let length = instance.length();
    let mesh = (0..CELLS).map(|cell| length * cell as f64 / CELLS as f64);
    let mut points = Vec::from_iter(mesh.chain(best.iter().map(|tour| tour.2)));
    points.sort_by(f64::total_cmp);

    // For each point and each number of drones, the shortest cover up to that point.
    let fleet = instance.max_drones().unwrap_or(DRONES).min(DRONES);
    let mut covers = vec![vec![(f64::INFINITY, Tours::new()); fleet + 1]; points.len()];
    covers[0][0].0 = 0.0;
    for to in 1..points.len() {
        for from in (0..to).rev() {
            let Some((cost, tour)) = cheapest(instance, points[from], points[to]) else { break };
            for drones in 0..fleet {
                let (before, tours) = &covers[from][drones];
                if before + cost < covers[to][drones + 1].0 {
                    covers[to][drones + 1] = (before + cost, [&tours[..], &[tour]].concat());
                }
            }
        }
    }
    let (total, tours) = covers.pop()?.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
    total.is_finite().then_some(tours)
}

/// The cheapest tour that covers at least 1, and all from `from` to `to`, after its length.
fn cheapest(instance: &Instance, from: f64, to: f64) -> Option<(f64, (usize, f64, f64))> {
    let length = instance.length();
    let tours = instance.depots().iter().enumerate().map(|(index, depot)| {
        let start = (depot.x - 0.5).max(to - 1.0).max(0.0).min(from).min(length - 1.0);
        let end = (start + 1.0).max(to).min(length);
        let leg = |t: f64| (t - depot.x).hypot(depot.y);
        (leg(start) + (end - start) + leg(end), (index, start, end))
    });
    let fits = |cost: f64| length >= 1.0 && cost <= instance.range() * (1.0 + 1e-12);
    tours.filter(|tour| fits(tour.0)).min_by(|a, b| a.0.total_cmp(&b.0))
}

//! From a network to a checked plan: mesh, bound, search, slide.

use super::bound::{self, Bound};
use super::clock::Clock;
use super::instance::Network;
use super::mesh::Mesh;
use super::plan::{NoCover, Outcome, Plan, Stretch};
use super::rounds::Rounds;
use super::separate::Separate;
use crate::model::sum;
use crate::{Error, Method, Objective, Options, Progress, TOLERANCE};

/// Finds a short plan for a network, and a total that no plan is below.
///
/// The search does a fixed amount of work, so the same input and [seed](Options::with_seed) give the same plan. A
/// [time limit](Options::with_time_limit) replaces that: the search then goes on until the time is up. Either way it
/// ends once the plan is within the [gap](Options::with_gap) of the bound.
///
/// # Errors
/// If the options name another method or objective than the defaults, or a gap past its limits. On the Earth also if a
/// flight of over 9,000 km is needed.
pub fn solve(network: &Network, options: &Options) -> Result<Outcome, Error> {
    solve_with_progress(network, options, |_| {})
}

/// As [`solve`], and tells `listener` how far it has come.
///
/// # Errors
/// As for [`solve`].
pub fn solve_with_progress(
    network: &Network,
    options: &Options,
    mut listener: impl FnMut(Progress),
) -> Result<Outcome, Error> {
    check(options)?;
    let (clock, mesh) = (Clock::start(options), Mesh::new(network));
    let (uncovered, allowed) = (mesh.uncovered(), network.max_drones().unwrap_or(usize::MAX));
    let alone = Separate::solve(network, options, &clock.share(0.3));
    let is_enough = |alone: &&Separate| {
        alone.plan.tours.len() <= allowed && (alone.bound.is_some() || !uncovered.is_empty())
    };
    if let Some(alone) = alone.as_ref().filter(is_enough) {
        // The reference may do better at the very edge of a reach.
        let of_the_rest = || bound::of(&mesh, network.range(), &clock).total.max(network.length());
        let bound = alone.bound.unwrap_or_else(of_the_rest);
        return checked(network, Plan { lower_bound: bound, ..alone.plan.clone() })
            .map(Outcome::Cover);
    }
    if !uncovered.is_empty() && mesh.space.range < network.range() {
        let problem = format!(
            "a flight of over {:e} m is needed, the limit on a network; add a depot nearer by",
            mesh.space.range
        );
        return Err(Error::too_large("depots", problem));
    }
    if !uncovered.is_empty() && (!network.is_partial || mesh.runs(true).is_empty()) {
        return Ok(Outcome::NoCover(mesh.out_of_reach(network)));
    }
    let Bound { total: lower_bound, drones: at_least } =
        bound::of(&mesh, network.range(), &clock.share(0.25));
    if at_least > allowed {
        return Ok(Outcome::NoCover(NoCover::TooFewDrones { allowed, at_least, found: None }));
    }

    let rounds = Rounds { network, mesh: &mesh, options, lower_bound };
    let (tours, was_stopped) = rounds.run(&clock, &mut listener);
    let mut plan = Plan { tours, uncovered, lower_bound, needs_tolerance: false, was_stopped };
    if let Some(alone) = alone.filter(|alone| {
        plan.uncovered.is_empty() && rounds.rank(&alone.plan.tours) < rounds.rank(&plan.tours)
    }) {
        plan = Plan { lower_bound, was_stopped, ..alone.plan };
    }
    if plan.tours.len() > allowed {
        return Ok(Outcome::NoCover(NoCover::TooFewDrones {
            allowed,
            at_least,
            found: Some(plan.tours.len()),
        }));
    }
    checked(network, plan).map(Outcome::Cover)
}

fn check(options: &Options) -> Result<(), Error> {
    if options.method != Method::Continuous {
        return Err(Error::invalid(
            "method",
            "needs one straight barrier; a network has only its heuristic, which is the default",
        ));
    }
    if options.objective != Objective::Total {
        let problem = "a network is planned for the least total alone, and not for the fewest drones or the least longest tour; \
                       limit the fleet or lower the range instead";
        return Err(Error::invalid("objective", problem));
    }
    options.check_gap()
}

/// Measures the tours on the surface itself, and checks the range and the cover.
fn checked(network: &Network, mut plan: Plan) -> Result<Plan, Error> {
    for tour in &mut plan.tours {
        let stretches = tour.stretches.iter().map(Stretch::length);
        let length =
            sum(network.transits(tour.depot, &tour.stretches).into_iter().chain(stretches));
        if length.is_nan() || length > network.range() * (1.0 + TOLERANCE) {
            return Err(Error::internal(format!("a tour is {length} long")));
        }
        plan.needs_tolerance |= length > network.range();
        tour.length = length;
    }
    let mut all =
        Vec::from_iter(plan.tours.iter().flat_map(|tour| &tour.stretches).chain(&plan.uncovered));
    all.sort_by(|a, b| a.span()[0].total_cmp(&b.span()[0]));
    let mut covered = vec![0.0; network.lines.len()];
    for stretch in all {
        let [low, high] = stretch.span();
        if low <= covered[stretch.line] {
            covered[stretch.line] = high.max(covered[stretch.line]);
        }
    }
    if !network.lengths().eq(covered)
        || plan.lower_bound > plan.total_length() * (1.0 + 2.0 * TOLERANCE)
    {
        return Err(Error::internal("the tours leave a gap, or are below their bound"));
    }
    plan.tours.sort_by_key(|tour| tour.depot);
    plan.lower_bound = plan.lower_bound.min(plan.total_length());
    Ok(plan)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Depot;
    use crate::network::plan::Tour;

    #[test]
    fn the_last_check_can_fail() {
        let network = Network::in_plane(
            vec![vec![[0.0, 0.0], [4.0, 0.0]]],
            8.0,
            vec![Depot::new(0.0, 0.0), Depot::new(0.0, 3.0)],
        )
        .unwrap();
        let holds = |depot, from, lower_bound| {
            let tours = vec![Tour {
                depot,
                stretches: vec![Stretch { line: 0, from, to: 0.0 }],
                length: 0.0,
            }];
            checked(
                &network,
                Plan {
                    tours,
                    uncovered: Vec::new(),
                    lower_bound,
                    needs_tolerance: false,
                    was_stopped: false,
                },
            )
            .is_ok()
        };
        assert_eq!(
            [holds(0, 4.0, 8.0), holds(1, 4.0, 8.0), holds(0, 3.9, 7.0), holds(0, 4.0, 8.1)],
            [true, false, false, false]
        );
    }
}

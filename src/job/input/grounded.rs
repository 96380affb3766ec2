//! Depots that cannot fly, because they lie in a zone.

use super::hints::distance;
use crate::formats::{NamedProblem, excerpt, listed};
use crate::model::decimal;
use crate::planner::KdTree;
use crate::problem::airspace::Fit;
use crate::{Problem, Zone};

/// The most depots that get a warning of their own.
const MOST_WARNINGS: usize = 50;

/// A ball round a zone is this many times as large as its corners and the clearance need, and on the Earth a
/// metre larger still. So it also holds the margin that the solver adds.
const AMPLE: f64 = 1.1;

/// A warning for each open depot that is in a zone, or too near one.
pub fn warnings(named: &NamedProblem) -> Vec<String> {
    let problem = named.problem();
    let grounded = grounded_by(problem, Fit::Safe);
    let may_be_outside = problem.has_margin() && !grounded.is_empty();
    let surely = may_be_outside.then(|| grounded_by(problem, Fit::Least));
    let relation = relation_to_zone(named.problem());
    let name = |depot: usize| excerpt(&named.names.get(depot));
    let warning = |&(depot, zone): &(usize, usize)| {
        let zone = named.zone_label(zone);
        if surely.as_ref().is_some_and(|inside| inside.iter().all(|own| own.0 != depot)) {
            return format!(
                "depot {} is within the small margin that the solver keeps round {zone}, so it plans no \
                 flight from there",
                name(depot)
            );
        }
        format!("depot {} is {relation} {zone}, so no drone can fly from it", name(depot))
    };
    let (first, rest) = grounded.split_at(grounded.len().min(MOST_WARNINGS));
    let mut warnings = Vec::from_iter(first.iter().map(warning));
    if !rest.is_empty() {
        let names = listed(rest, "", |&(depot, _)| name(depot));
        warnings.push(format!("further depots are {relation} a zone too: {names}"));
    }
    warnings
}

/// The words between a place where no drone may fly and its zone.
pub fn relation_to_zone(problem: &Problem) -> String {
    let clearance = decimal::rounded(problem.clearance(), 7);
    match (clearance > 0.0, problem.is_on_earth()) {
        (true, true) => format!("in or within {clearance} m of"),
        (true, false) => format!("in or within {clearance} of"),
        (false, _) => "in".into(),
    }
}

/// Each such depot's index, with that of its zone. If the zones pass a limit this finds none, and the solver tells.
fn grounded_by(problem: &Problem, fit: Fit) -> Vec<(usize, usize)> {
    if problem.zones().is_empty() {
        return Vec::new();
    }
    // An airspace takes a while to build, so it gets only the zones that may hold a depot.
    let place = |depot: usize| [problem.depots()[depot].x, problem.depots()[depot].y];
    let in_space = |depot: usize| (problem.surface.in_space(place(depot)), depot as u32);
    let tree = KdTree::new(problem.open_depots().map(in_space).collect());
    let may_hold = |&zone: &usize| has_depot_near(problem, &problem.zones()[zone], &tree);
    let suspects = Vec::from_iter((0..problem.zones().len()).filter(may_hold));
    let zones = suspects.iter().map(|&zone| problem.zones()[zone].clone()).collect();
    let Ok(Some(airspace)) = Problem { zones, ..problem.clone() }.new_airspace(fit) else {
        return Vec::new();
    };
    let held = |depot| Some((depot, suspects[airspace.holder(place(depot))?]));
    problem.open_depots().filter_map(held).collect()
}

fn has_depot_near(problem: &Problem, zone: &Zone, depots: &KdTree) -> bool {
    let corners = Vec::from_iter(zone.rings()[0].iter().map(|&at| problem.surface.in_space(at)));
    let mean = |axis: usize| corners.iter().map(|at| at[axis]).sum::<f64>() / corners.len() as f64;
    let centre = [0, 1, 2].map(mean);
    let furthest = corners.iter().map(|&at| distance(centre, at)).fold(0.0, f64::max);
    // The centre of a large zone on the Earth is under the ground, by less than this distance to a corner.
    let radius =
        AMPLE * (furthest + problem.clearance()) + f64::from(u8::from(problem.is_on_earth()));
    let mut is_found = false;
    depots.visit(centre, radius, &mut |_| {
        is_found = true;
        0.0
    });
    is_found
}

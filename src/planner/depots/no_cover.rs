//! Why there is no cover, and what was tried that gives one.

use super::cover::{Cover, Limits, Resource};
use super::effort::{Effort, Halt};
use super::frontier::{Frontier, Reach};
use super::least::LeastSearch;
use super::objectives::{FIGURE_PARTS, Question};
use super::scene::Scene;
use super::watch::Watch;
use crate::model::decimal::rounded_up;
use crate::model::range::NEARLY_ON_LINE;
use crate::model::{Cure, NoCover, Side, Stretch};
use crate::problem::DepotTerms;

/// The most drones that a cure adds.
const MOST_ADDED: usize = 24;

/// The most depots at which one further drone is tried in full, as the whole cure.
const MOST_TRIED: usize = 8;

/// The number of bisections that find a range to four digits.
const HALVINGS: usize = 14;

/// So many tours get to the edge of a reach, from just short of it.
const TOURS_TO_EDGE: usize = 100;

/// The width of the runs that find where the drones run out.
const WIDTH: usize = 512;

impl Question<'_> {
    /// Why the `scene` has no cover within the question's limits.
    pub fn cause(
        &self,
        scene: &Scene,
        is_sure: bool,
        effort: &mut Effort,
    ) -> Result<NoCover, Halt> {
        if let Some(cause) = self.blame_limits(scene, is_sure, effort) {
            return Ok(cause);
        }
        effort.begin(FIGURE_PARTS);
        let unlimited = |own: &DepotTerms| DepotTerms {
            max_drones: own.max_drones.filter(|&drones| drones == 0),
            ..*own
        };
        let unlimited = Scene::new(self.course, &Vec::from_iter(self.terms.iter().map(unlimited)));
        let unreached = stall(&unlimited, Side::Tie, effort)?;
        let is_out_of_reach = unreached.is_some();
        let stretch = match unreached {
            Some(reach) => left_over(&unlimited, &reach),
            None => {
                // Ties may seem to get through, and yet give no cover. The drones then run out where those begin.
                let tied = stall(scene, Side::Tie, effort)?;
                let reach = if tied.is_some() { tied } else { stall(scene, Side::Inner, effort)? };
                left_over(scene, &reach.ok_or(Halt)?)
            }
        };
        effort.begin(2 * FIGURE_PARTS);
        let more_drones = self.more_drones(effort).unwrap_or_default();
        effort.begin(2 * FIGURE_PARTS);
        let range = self.longer_range(effort).unwrap_or_default();
        Ok(NoCover::RunsOut {
            stretch,
            is_out_of_reach,
            cure: Cure { more_drones, range },
            is_sure,
        })
    }

    /// The cause, if there is a cover with a larger fleet, more depots, or both.
    fn blame_limits(&self, scene: &Scene, is_sure: bool, effort: &mut Effort) -> Option<NoCover> {
        let [fleet, depots] = [Resource::Drones, Resource::Depots].map(|own| self.limits[own]);
        let mut fewest = |resource: Resource, limits: Limits, known: Option<Cover>| {
            effort.begin(2 * FIGURE_PARTS);
            let limits = limits.with(resource, None);
            LeastSearch { scene, limits, measure: Some(resource) }.search(known, effort).cover
        };
        let count = |cover: &Cover, resource: Resource| cover.used[resource] as usize;
        if let Some(allowed) = fleet
            && let Some(cover) = fewest(Resource::Drones, self.limits, None)
        {
            let needed = count(&cover, Resource::Drones);
            return Some(NoCover::TooFewDrones { allowed: allowed as usize, needed, is_sure });
        }
        let allowed = depots? as usize;
        if let Some(cover) = fewest(Resource::Depots, self.limits, None) {
            let needed = count(&cover, Resource::Depots);
            return Some(NoCover::TooFewDepots { allowed, needed, drones: None, is_sure });
        }
        fleet?;
        let cover = fewest(Resource::Depots, Limits::default(), None)?;
        let needed = count(&cover, Resource::Depots);
        let limits = Limits::default().with(Resource::Depots, Some(needed as i128));
        let drones = fewest(Resource::Drones, limits, Some(cover));
        let drones = drones.map(|cover| count(&cover, Resource::Drones));
        Some(NoCover::TooFewDepots { allowed, needed, drones, is_sure })
    }

    /// Depots that give a cover with a further drone each. Drones are added one at a time, where they run out.
    fn more_drones(&self, effort: &mut Effort) -> Result<Vec<usize>, Halt> {
        let mut terms = self.terms.clone();
        let mut added = Vec::new();
        let with_one_more = |terms: &[DepotTerms], depot: usize| {
            let mut terms = terms.to_vec();
            terms[depot].max_drones = terms[depot].max_drones.map(|drones| drones + 1);
            terms
        };
        while added.len() < MOST_ADDED {
            let scene = Scene::new(self.course, &terms);
            let Some(reach) = stall(&scene, Side::Tie, effort)? else { break };
            let helpers = spent_depots(&scene, &reach);
            let mut open_first = helpers.clone();
            open_first.sort_by_key(|&depot| !self.terms[depot].is_open());
            for depot in open_first.into_iter().take(MOST_TRIED) {
                if self.has_cover(&with_one_more(&terms, depot), effort)? {
                    added.push(depot);
                    added.sort_unstable();
                    return Ok(added);
                }
            }
            let Some(&depot) = helpers.first() else { break };
            terms = with_one_more(&terms, depot);
            added.push(depot);
        }
        Ok(Vec::new())
    }

    /// A range of four digits that gives a cover, if all shorter ones are raised to it.
    fn longer_range(&self, effort: &mut Effort) -> Result<Option<f64>, Halt> {
        let mut will_do =
            |least: f64| self.has_cover(&self.terms_with_ranges(|q| q.max(least)), effort);
        let open = (0..).zip(&self.terms).filter(|(_, own)| own.is_open());
        let ample = open.clone().map(|(depot, _)| self.course.ample_range(depot)).reduce(f64::min);
        let Some((ample, mut short)) =
            ample.zip(open.filter_map(|(_, own)| own.range).reduce(f64::min))
        else {
            return Ok(None);
        };
        let mut enough = rounded_up(1.25 * short);
        while !will_do(enough)? {
            if enough > ample {
                return Ok(None);
            }
            short = enough;
            enough = rounded_up(1.5 * enough);
        }
        for _ in 0..HALVINGS {
            let middle = rounded_up(short.midpoint(enough));
            match (middle < enough).then(|| will_do(middle)) {
                Some(Ok(true)) => enough = middle,
                Some(Ok(false)) => short = middle,
                None | Some(Err(Halt)) => break,
            }
        }
        Ok(Some(enough))
    }

    fn has_cover(&self, terms: &[DepotTerms], effort: &mut Effort) -> Result<bool, Halt> {
        let scene = Scene::new(self.course, terms);
        effort.spend(20 * terms.len())?;
        let search = LeastSearch { scene: &scene, limits: self.limits, measure: None };
        Ok(search.search(None, effort).cover.is_some())
    }
}

/// The furthest that any number of drones and depots gets from 0, unless that is a whole lap.
fn stall(scene: &Scene, side: Side, effort: &mut Effort) -> Result<Option<Reach>, Halt> {
    let watch = &Watch::all(scene);
    let frontier = Frontier {
        scene,
        limits: Limits::default(),
        measure: None,
        side,
        watch,
        width: WIDTH,
        is_forgetful: false,
    };
    let run = frontier.run(0.0, effort)?;
    Ok(run.arrival.is_none().then(|| at_very_edge(scene, run.furthest().clone())))
}

/// The inner side stops a little short of the edge of a reach, which ever shorter tours approach. This goes on to it.
fn at_very_edge(scene: &Scene, mut reach: Reach) -> Reach {
    let near_edge = (reach.point + NEARLY_ON_LINE * scene.longest.q).min(scene.course.lap);
    for depot in scene.near(reach.point, 0.0) {
        let further = |&from: &f64| Some(scene.extend(depot, from, near_edge, Side::Outer));
        let edge = std::iter::successors(Some(reach.point), further).nth(TOURS_TO_EDGE);
        if let Some(edge) =
            edge.filter(|&edge| edge < near_edge && reach.usage.has_room(scene, depot))
        {
            reach.point = edge;
        }
    }
    reach
}

/// The stretch from a `reach` to where the next depot with a drone left can take over.
fn left_over(scene: &Scene, reach: &Reach) -> Stretch {
    let lap = scene.course.lap;
    // The depots that are at the very edge of their reach there are of no use, so the walk starts a little later.
    let from = (reach.point + scene.longest.tolerance()).min(lap);
    let depots = (0..scene.offers.len() as u32).filter(|&depot| reach.usage.has_room(scene, depot));
    let to = depots.fold(lap, |nearest, depot| scene.next_in_reach(depot, from, nearest));
    Stretch::new(reach.point, if to > from || from == lap { to } else { reach.point })
}

/// The depots that have no drone left at a `reach`, and would get on from there. The furthest comes first.
fn spent_depots(scene: &Scene, reach: &Reach) -> Vec<usize> {
    let spent = (0..scene.offers.len() as u32).filter(|&depot| !reach.usage.has_room(scene, depot));
    let furthest = |depot| (scene.extend(depot, reach.point, scene.course.lap, Side::Inner), depot);
    let mut helpers = Vec::from_iter(spent.map(furthest).filter(|&(to, _)| to > reach.point));
    helpers.sort_by(|a, b| b.0.total_cmp(&a.0));
    helpers.into_iter().map(|(_, depot)| depot as usize).collect()
}

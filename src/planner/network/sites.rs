//! The open depots, as the search sees them.

use std::collections::HashSet;

use super::metric::{Metric, PointCloud, chord};
use super::places::{Places, Stop, Xyz};
use crate::model::range::network::TIE;
use crate::model::{Clock, Error};

/// An open depot.
#[derive(Debug, Clone, Copy)]
pub struct Site {
    /// Its index in the problem.
    pub depot: usize,
    /// The longest tour that is planned from it.
    pub range: f64,
}

impl Site {
    /// The longest that its tours may measure.
    pub fn limit(&self) -> f64 {
        self.range * (1.0 + TIE)
    }
}

/// The open depots. Unless depots differ, only the first of those in one place is kept.
pub struct Sites {
    pub all: Vec<Site>,
    /// Their places, in the same order.
    pub cloud: PointCloud,
    pub stops: Vec<Stop>,
    pub ranges_differ: bool,
    /// The longest of their limits.
    widest: f64,
}

impl Sites {
    pub fn new(places: &Places, metric: Metric) -> Self {
        let problem = &places.problem;
        let mut seen = HashSet::new();
        let mut all = Vec::new();
        let mut points = Vec::new();
        for depot in problem.open_depots() {
            let at = places.of_depot(depot);
            if problem.depots_differ() || seen.insert(at.map(f64::to_bits)) {
                all.push(Site { depot, range: metric.range_of(problem, depot) });
                points.push(at);
            }
        }
        let ranges_differ = all.iter().any(|site| site.range != metric.range);
        let stops = all.iter().map(|site| places.stop_of_depot(site.depot)).collect();
        Self { all, cloud: PointCloud::new(points), stops, ranges_differ, widest: metric.limit() }
    }

    /// The `count` nearest sites that reach a point and are `wanted`, nearest first.
    pub fn reaching(&self, at: &Xyz, count: usize, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let reaches = |site: usize| 2.0 * self.way(site, at) <= self.all[site].limit();
        self.within(at, count, self.widest / 2.0, |site| wanted(site) && reaches(site))
    }

    /// The `count` nearest sites that are `wanted`, whether they reach the point or not.
    pub fn nearest(&self, at: &Xyz, count: usize, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        self.within(at, count, f64::INFINITY, wanted)
    }

    /// The site that spends the least share of its range on the way to a point, given the `nearest` one.
    pub fn most_able(&self, at: &Xyz, nearest: usize) -> usize {
        if !self.ranges_differ {
            return nearest;
        }
        let share = |site: usize| self.way(site, at) / self.all[site].range;
        let mut best = nearest;
        self.cloud.visit(at, share(best) * self.widest, |site| {
            if share(site) < share(best) {
                best = site;
            }
        });
        best
    }

    /// Whether some site may reach a point of a line of this `length` between two points.
    pub fn may_reach_between(&self, [from, to]: [&Xyz; 2], length: f64) -> bool {
        let is_near =
            |site: usize| self.way(site, from) + self.way(site, to) - length < self.all[site].range;
        !self.within(from, 1, self.widest / 2.0 + length, is_near).is_empty()
    }

    /// The same, by the ways round the zones.
    pub fn may_reach_round(&self, places: &Places, [from, to]: [&Stop; 2], length: f64) -> bool {
        let way = |site: usize, stop: &Stop| self.way_round(places, site, stop);
        let is_near = |site: usize| way(site, from) + way(site, to) - length < self.all[site].range;
        !self.within(&from.at, 1, self.widest / 2.0 + length, is_near).is_empty()
    }

    /// Sites that may reach a `stop`, each with its way round the zones, nearest first. They include the `count`
    /// nearest by those ways, and the most able.
    pub fn nearest_round(
        &self,
        places: &Places,
        stop: &Stop,
        count: usize,
        clock: Clock,
    ) -> Result<Vec<(f64, usize)>, Error> {
        let mut by_chord = Vec::new();
        self.cloud.visit(&stop.at, self.widest / 2.0, |site| {
            by_chord.push((self.way(site, &stop.at), site))
        });
        by_chord.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut found = Vec::<(f64, usize)>::new();
        let mut least_share = f64::INFINITY;
        for (chord, site) in by_chord {
            let range = self.all[site].range;
            let may_be_near = found.get(count - 1).is_none_or(|last| chord < last.0);
            if may_be_near || chord / range < least_share {
                let way = chord.max(places.detour_in_time(stop, &self.stops[site], clock)?);
                least_share = least_share.min(way / range);
                found.insert(found.partition_point(|other| other.0 <= way), (way, site));
            }
        }
        Ok(found)
    }

    fn way_round(&self, places: &Places, site: usize, stop: &Stop) -> f64 {
        self.way(site, &stop.at).max(places.detour(stop, &self.stops[site]))
    }

    /// The chord from a site to a point.
    pub fn way(&self, site: usize, at: &Xyz) -> f64 {
        chord(at, &self.cloud.points[site])
    }

    fn within(
        &self,
        at: &Xyz,
        count: usize,
        radius: f64,
        wanted: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let group = |site: usize| wanted(site).then_some(site);
        let found = self.cloud.nearest_of_groups(at, count, radius, group);
        found.into_iter().map(|(_, site)| site).collect()
    }
}

//! Simpler relatives of a case: with fewer depots, with fewer limits and other terms, with rounder numbers.

use std::collections::HashSet;
use std::ops::Range;

use num_traits::Signed;

use super::case::{Case, Site};
use super::numbers::{Rational, float, from_decimal, whole};
use super::offer::{Offer, SIMPLER};
use crate::paper::min_num;

/// A case with more depots has its numbers rounded only all at once.
const FEW: usize = 12;

/// The most places along the barrier at which a run of depots of one length is tried.
const PLACES: usize = 12;

impl Case {
    /// Cases that are like this one and simpler, those with the fewest depots first. Going from a case
    /// to a simpler one always comes to an end.
    pub fn simpler(&self) -> impl Iterator<Item = Self> + use<> {
        let mut sorted = self.clone();
        sorted.sites.sort_by_key(|site| site.x);
        let fewer = sorted.with_fewer_depots();
        let fleets = self.with_other_fleets();
        let plainer = self.plainer();
        let rounder = self.rounder();
        let size = self.size();
        let mut seen = HashSet::new();
        let all = fewer.chain(fleets).chain(plainer).chain(rounder);
        let valid = all.filter(|case| case.valid_instance().is_some());
        valid.filter(move |case| case.size() < size && seen.insert(case.to_string()))
    }

    /// What shrinking makes smaller, in this order.
    fn size(&self) -> (usize, bool, usize, f64) {
        let values =
            self.sites.iter().flat_map(|site| [site.x, site.y]).chain([self.length, self.range]);
        let offers = || self.sites.iter().map(|site| site.offer);
        let values =
            values.chain(offers().flat_map(|own| [own.range.unwrap_or_default(), own.cost]));
        let counts = offers().map(|own| own.max_drones).chain([self.max_drones, self.max_depots]);
        let sum = values.map(|value| float(value).abs()).sum::<f64>()
            + counts.flatten().map(|count| count as f64).sum::<f64>();
        (self.sites.len(), self.max_drones.is_some(), self.to_string().len(), sum)
    }

    /// Keeps a run of depots, or else drops one. The depots are in order of x.
    fn with_fewer_depots(self) -> impl Iterator<Item = Self> {
        let count = self.sites.len();
        let other = self.clone();
        let lengths = move || {
            std::iter::successors(Some(count / 2), |&n| {
                Some(if n > 4 { n / 2 } else { n.saturating_sub(1) })
            })
            .take_while(|&n| n > 0)
        };
        let runs = move |length: usize| {
            (0..=count - length)
                .step_by((count - length) / PLACES + 1)
                .map(move |first| first..first + length)
        };
        let shortest_first = Vec::from_iter(lengths()).into_iter().rev();
        let kept = shortest_first.flat_map(runs).flat_map(move |run| self.keeping(run));
        kept.chain(lengths().flat_map(runs).flat_map(move |run| other.dropping(run)))
    }

    /// Only these depots, with their part of the barrier or with all of it.
    fn keeping(&self, run: Range<usize>) -> Vec<Self> {
        let from = self.border(run.start);
        let to = self.border(run.end);
        let whole = Self { sites: self.sites[run].to_vec(), ..self.clone() };
        let sites = whole.sites.iter().map(|site| Site { x: site.x - from, ..*site }).collect();
        self.refitted([Self { length: to - from, sites, ..self.clone() }, whole])
    }

    /// All but these depots, with their part of the barrier cut out or left to the others.
    fn dropping(&self, run: Range<usize>) -> Vec<Self> {
        let cut = self.border(run.end) - self.border(run.start);
        let mut rest = self.clone();
        rest.sites.drain(run.clone());
        let mut closed = Self { length: self.length - cut, ..rest.clone() };
        closed.sites[run.start..].iter_mut().for_each(|site| site.x -= cut);
        self.refitted([rest, closed])
    }

    /// Where the depot with this index takes over from the one before it: a round point near halfway.
    fn border(&self, index: usize) -> Rational {
        match (index.checked_sub(1), self.sites.get(index)) {
            (None, _) => whole(0),
            (_, None) => self.length,
            (Some(before), Some(site)) => {
                let halfway = float(self.sites[before].x).midpoint(float(site.x));
                to_digits(halfway, 5).unwrap_or(site.x).clamp(whole(0), self.length)
            }
        }
    }

    /// The `relatives` as they are, and with a range and a fleet that leave them as much room as this.
    fn refitted(&self, relatives: [Self; 2]) -> Vec<Self> {
        let room = float(self.range) / self.least_range();
        let ranges = relatives.into_iter().flat_map(|case| {
            let is_lost = room >= 1.0 && float(case.range) < case.least_range();
            let roomy =
                is_lost.then(|| to_digits(case.least_range() * room.max(1.01), 3)).flatten();
            let roomy = roomy.map(|range| case.with_range(range));
            [case].into_iter().chain(roomy)
        });
        ranges.flat_map(|case| [case.with_other_fleets(), vec![case]]).flatten().collect()
    }

    /// If the fleet is limited: without that limit, and with about the fewest drones.
    fn with_other_fleets(&self) -> Vec<Self> {
        let Some(instance) = self.max_drones.and(self.valid_instance()) else { return Vec::new() };
        let fewest = match self.max_drones.filter(|_| self.depots_differ()) {
            // No quick way gives the fewest here, so the fleet moves by one at a time.
            Some(fleet) => fleet.min(usize::MAX - 1),
            None => min_num(&instance).ok().flatten().unwrap_or(1),
        };
        let fleets = [None, Some(fewest), Some(fewest + 1), Some((fewest - 1).max(1))];
        fleets.map(|fleet| self.with_fleet(fleet)).into()
    }

    /// With a term taken away or made smaller, at every depot at once, and then at one.
    fn plainer(&self) -> Vec<Self> {
        let fewer_depots = self.max_depots.map(|most| (most - 1).max(1));
        let mut cases = vec![
            Self { max_depots: None, ..self.clone() },
            Self { max_depots: fewer_depots, ..self.clone() },
            Self { length_cost: whole(0), ..self.clone() },
        ];
        let count = self.sites.len();
        let single = (0..count).filter(|_| count <= FEW).map(|index| index..index + 1);
        for run in std::iter::once(0..count).chain(single).filter(|_| self.depots_differ()) {
            for simpler in SIMPLER {
                let mut case = self.clone();
                case.sites[run.clone()]
                    .iter_mut()
                    .for_each(|site| site.offer = simpler(site.offer));
                cases.push(case);
            }
        }
        cases
    }

    /// With all numbers rounded or scaled at once, and then with one of them changed.
    fn rounder(&self) -> Vec<Self> {
        let places = |places: usize| move |value: f64| from_decimal(&format!("{value:.places$}"));
        let mut cases: Vec<_> =
            [0, 1, 3, 6].iter().filter_map(|&p| self.mapped(places(p))).collect();
        for scale in [0.01, 0.1, 0.5, 3.0 / 7.0, 10.0, 1000.0] {
            cases.extend(self.mapped(|value| places(0)(value * scale)));
            cases.extend(self.in_decimals(scale).map(|case| Self { step: self.step, ..case }));
        }
        let mut change = |value: f64, set: &dyn Fn(&mut Self, Rational)| {
            for simple in rounder_than(value) {
                cases.push(self.clone());
                set(cases.last_mut().expect("just pushed"), simple);
            }
        };
        change(float(self.range), &|case, range| case.range = range);
        change(float(self.length), &|case, length| case.length = length);
        for (index, site) in self.sites.iter().enumerate().filter(|_| self.sites.len() <= FEW) {
            change(site.depot().x, &|case, x| case.sites[index].x = x);
            change(site.depot().y, &|case, y| {
                case.sites[index] = Site { offer: site.offer, ..Site::new(site.x, y) }
            });
            if let Some(range) = site.offer.range {
                change(float(range), &|case, range| case.sites[index].offer.range = Some(range));
            }
        }
        cases
    }

    fn mapped(&self, map: impl Fn(f64) -> Option<Rational>) -> Option<Self> {
        let site = |site: &Site| {
            let offer = Offer::of(site.offer.in_floats(), &map, |_| Some(site.offer.cost))?;
            Some(Site { offer, ..Site::new(map(site.depot().x)?, map(site.depot().y)?) })
        };
        let sites = self.sites.iter().map(site).collect::<Option<_>>()?;
        Some(Self {
            length: map(float(self.length))?,
            range: map(float(self.range))?,
            sites,
            ..self.clone()
        })
    }
}

/// Numbers near `value`, or nearer 0, with few digits.
fn rounder_than(value: f64) -> impl Iterator<Item = Rational> {
    let wholes =
        [0.0, 1.0, (value / 2.0).round(), value.floor(), value.ceil(), value.round() - 1.0];
    let short = [1, 2, 3, 6, 10].map(|digits| to_digits(value, digits));
    let unsigned = to_digits(value, 15).map(|value| value.abs());
    wholes.map(|value| to_digits(value, 15)).into_iter().chain([unsigned]).chain(short).flatten()
}

fn to_digits(value: f64, digits: usize) -> Option<Rational> {
    from_decimal(&format!("{value:.*e}", digits - 1))
}

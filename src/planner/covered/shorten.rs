//! The least total for what the sorties cover. Each chain that has range to spare is planned afresh, as a line of its
//! own, with the drones and the depots that the other chains leave.

use std::collections::BTreeMap;

use super::track::{Sortie, Track};
use crate::model::{Error, Listener, Outcome, Progress, Stretch, TOLERANCE};
use crate::planner::inner::Solve;
use crate::planner::{Objective, Options};
use crate::problem::{DepotTerms, Line, Problem, Rules};

/// A flight has range to spare if it is shorter than its range by this share.
const SPARE: f64 = 1e-6;

pub(super) struct Shortener<'a> {
    pub track: &'a Track<'a>,
    pub options: &'a Options,
    pub solve: Solve,
}

/// The drones that each depot in use sends.
type Sent = BTreeMap<u32, usize>;

impl Shortener<'_> {
    /// Replaces the `sorties` by shorter ones. They are still a plan if the `listener` stops this.
    pub fn run(&self, sorties: &mut Vec<Sortie>, listener: Listener) -> Result<(), Error> {
        let chains = sorties.chunk_by(|a, b| a.to == b.from);
        let mut chains = Vec::from_iter(chains.map(<[Sortie]>::to_vec));
        let mut sent = Sent::new();
        add(&mut sent, sorties);
        let count = chains.len() as f64;
        let ended = chains.iter_mut().enumerate().try_for_each(|(index, chain)| {
            let mut report = |_| listener(Progress::new("shortening", index as f64 / count));
            if chain.iter().any(|sortie| self.has_spare(sortie)) {
                remove(&mut sent, chain);
                if let Some(shorter) = self.shorter(chain, &sent, &mut report) {
                    *chain = shorter;
                }
                add(&mut sent, chain);
            }
            report(Progress::new("shortening", 1.0))
        });
        *sorties = chains.concat();
        ended
    }

    fn has_spare(&self, sortie: &Sortie) -> bool {
        self.track.flight_length(sortie) < self.track.range(sortie.depot).q * (1.0 - SPARE)
    }

    /// Shorter sorties for what a `chain` covers, if any are found beside those that the `others` send.
    fn shorter(&self, chain: &[Sortie], others: &Sent, listener: Listener) -> Option<Vec<Sortie>> {
        let from = chain[0].from;
        let to = chain[chain.len() - 1].to;
        let depots = self.depots_for(from, to, others);
        let problem = self.narrowed(chain, &depots, others)?;
        let options = self.options.clone().with_objective(Objective::Total);
        // The chain stands if this solve fails, for whatever reason.
        let Ok(Outcome::Cover(solution)) = (self.solve)(&problem, &options, listener) else {
            return None;
        };
        let end = problem.length();
        let place = |t: f64| if t == end { to } else { (from + t).min(to) };
        let sorties = Vec::from_iter(solution.flights.iter().map(|flight| Sortie {
            depot: depots[flight.depot],
            from: place(flight.stretches[0].from),
            to: place(flight.stretches[0].to),
        }));

        let length = |sortie: &Sortie| self.track.flight_length(sortie);
        let total = |sorties: &[Sortie]| sorties.iter().map(length).sum::<f64>();
        let fits = |own: &Sortie| length(own) <= self.track.range(own.depot).inner();
        let keeps_depots = self.track.problem.max_depots().is_none_or(|most| {
            let mut all = others.clone();
            add(&mut all, &sorties);
            all.len() <= most
        });
        let is_shorter = total(&sorties) < total(chain) * (1.0 - TOLERANCE);
        (is_shorter && keeps_depots && sorties.iter().all(fits)).then_some(sorties)
    }

    /// The depots that have a drone left, and may reach a point between `from` and `to`.
    fn depots_for(&self, from: f64, to: f64, others: &Sent) -> Vec<u32> {
        let spacing = self.track.scale / 8.0;
        let steps = 0..=((to - from) / spacing).ceil() as usize;
        let points = steps.map(|step| (from + step as f64 * spacing).min(to));
        let near = points.flat_map(|t| self.track.reaching(t, spacing));
        let mut depots = Vec::from_iter(near.map(|at| at.depot));
        depots.sort_unstable();
        depots.dedup();
        depots.retain(|&depot| self.terms_left(depot, others).is_open());
        depots
    }

    /// The problem of covering just a `chain`, from these `depots`.
    fn narrowed(&self, chain: &[Sortie], depots: &[u32], others: &Sent) -> Option<Problem> {
        let whole = self.track.problem;
        let places = Vec::from_iter(depots.iter().map(|&depot| whole.depots[depot as usize]));
        let vertices = whole.vertices(&Stretch::new(chain[0].from, chain[chain.len() - 1].to));
        let lines = Line::all(whole.surface, vec![vertices], &places);
        if lines[0].length() < SPARE * self.track.scale {
            return None;
        }
        // The new line is rounded otherwise, so its flights keep a little below their ranges.
        let lowered = |range: f64| range * (1.0 - TOLERANCE);
        let terms = depots.iter().map(|&depot| {
            let left = self.terms_left(depot, others);
            DepotTerms { range: left.range.map(lowered), cost: 0.0, ..left }
        });
        // A depot that this chain shares with another is counted there already.
        let mut own = Sent::new();
        add(&mut own, chain);
        let of_others_alone = others.keys().filter(|depot| !own.contains_key(depot)).count();
        let problem = Problem {
            lines: lines.into(),
            depots: places.into(),
            range: lowered(whole.range),
            max_drones: whole.max_drones.map(|fleet| fleet - others.values().sum::<usize>()),
            max_depots: whole.max_depots.map(|most| most - of_others_alone),
            rules: Rules::new(),
            ..whole.clone()
        };
        problem.with_depot_terms(terms.collect()).ok()
    }

    fn terms_left(&self, depot: u32, others: &Sent) -> DepotTerms {
        let terms = self.track.problem.depot_terms(depot as usize);
        let sent = others.get(&depot).copied().unwrap_or(0);
        DepotTerms { max_drones: terms.max_drones.map(|most| most - sent), ..terms }
    }
}

fn add(sent: &mut Sent, sorties: &[Sortie]) {
    sorties.iter().for_each(|sortie| *sent.entry(sortie.depot).or_default() += 1);
}

fn remove(sent: &mut Sent, sorties: &[Sortie]) {
    sorties.iter().for_each(|sortie| *sent.entry(sortie.depot).or_default() -= 1);
    sent.retain(|_, drones| *drones > 0);
}

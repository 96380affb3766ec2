//! From choices to forgeries. Each starts from the solver's answers to one instance, and is then put
//! forward for another instance or another question.

use barrier_cover::exact::Exact;
use barrier_cover::testkit::internals::{Choices, Rational as Small, Site, float, whole};
use barrier_cover::testkit::{Case, Verdict};
use barrier_cover::{Objective as Aim, Options, Plan, solve};
use barrier_cover_oracle::Rational;
use barrier_cover_oracle::certificate::{
    Certificate, Chain, Objective, Piece, Potential, TotalBound, Way, check,
};

use super::super::certificates::{forge, greediest};
use super::super::exact::big;
use super::super::verdict::refuted;
use super::files::{Files, Tour};

const OBJECTIVES: [Objective; 3] = [Objective::Total, Objective::Drones, Objective::Longest];

/// A vacuous certificate counts this many units to the barrier's length.
const UNITS: i128 = 1 << 50;

/// The true answers that forgeries start from.
pub struct Forger {
    /// The instance that was solved.
    case: Case,
    has_cover: bool,
    certificate: Certificate,
    /// The plan that goes with the certificate, and then that for a longer range, if they exist.
    plans: Vec<Vec<Tour>>,
}

impl Forger {
    pub fn new(choices: &mut Choices) -> Verdict<Self> {
        let aim = choices.pick(&[Aim::Total, Aim::Drones, Aim::Longest]);
        let case = if choices.one_in(6) { just_in_reach(choices) } else { choices.case() };
        let needed_fleet = (aim == Aim::Longest).then(|| choices.count(2..=5));
        let case = case.with_fleet(case.max_drones.or(needed_fleet));

        let floats = case.instance();
        let numbers = case.numbers();
        let options = Options::new().with_objective(aim);
        let fails = |error: barrier_cover::Error| refuted(&case, error.to_string());
        let outcome = solve(&floats, &options).map_err(fails)?;
        let exact = Exact::with_numbers(&floats, &numbers).map_err(fails)?;
        let certificate = exact.certify(&options, &outcome).map_err(fails)?.certificate;

        let roomy = case.with_fleet(None).with_range(case.range * whole(2));
        let other = solve(&roomy.instance(), &Options::new()).map_err(fails)?;
        let plans = [outcome.plan(), other.plan()].into_iter().flatten();
        let plans = plans.map(|plan| tours(&case, plan)).collect();
        Ok(Self { case, has_cover: outcome.plan().is_some(), certificate, plans })
    }

    pub fn forge(&self, choices: &mut Choices) -> Files {
        let case = another_instance(&self.case, choices);
        let plan = if choices.one_in(8) { self.plans.last() } else { self.plans.first() };
        let has_no_plan = choices.one_in(if self.has_cover { 16 } else { 2 });
        let mut plan = plan.filter(|_| !has_no_plan).cloned();
        if let Some(tours) = &mut plan {
            (0..choices.pick(&[0, 0, 0, 1, 1, 2])).for_each(|_| forge_plan(tours, &case, choices));
        }

        let mut certificate = self.certificate.clone();
        match choices.int(0..=5) {
            0 => certificate = vacuous(&case, choices).unwrap_or(certificate),
            1 => forge_numbers(&mut certificate, &case, choices),
            _ => {}
        }
        if choices.one_in(8) {
            certificate.objective = choices.pick(&OBJECTIVES);
        }

        let any = choices.pick(&OBJECTIVES);
        let own = certificate.objective;
        let plan_objective = choices.pick(&[Some(own), Some(own), None, None, Some(any)]);
        let objective_flag = choices.one_in(3).then(|| choices.pick(&OBJECTIVES));
        let exact_range_flag = choices.one_in(8);
        Files { case, plan, plan_objective, certificate, objective_flag, exact_range_flag }
    }
}

/// One depot on the line, which just reaches the end. With any less range there is no cover, and yet
/// the plan is still within the tolerance.
fn just_in_reach(choices: &mut Choices) -> Case {
    let foot = choices.int(0..=4);
    let length = 2 * foot + choices.int(1..=6);
    let mut case = Case::of(length, 2 * (length - foot), &[]);
    case.sites.push(Site::new(whole(foot), whole(0)));
    case
}

/// The solver's tours in exact numbers, with the last one ending at the barrier's exact length.
fn tours(case: &Case, plan: &Plan) -> Vec<Tour> {
    let end = float(case.length);
    let exact = |at: f64| match Rational::from_float(at) {
        Some(exact) if at < end => exact,
        _ => big(case.length),
    };
    let tour = |tour: &barrier_cover::Tour| Tour {
        depot: tour.depot,
        from: exact(tour.from),
        to: exact(tour.to),
    };
    plan.tours().iter().map(tour).collect()
}

/// The same barrier and depots, perhaps with another range or fleet.
fn another_instance(case: &Case, choices: &mut Choices) -> Case {
    let share = Small::new(1, 10_i128.pow(choices.pick(&[10, 10, 7, 1])));
    let factor = match choices.int(0..=11) {
        // At 1e-10, a plan with a tight tour now draws on the tolerance.
        0 | 1 => whole(1) - share,
        2 => whole(1) + share,
        3 => whole(choices.int(2..=5)),
        _ => whole(1),
    };
    let fleet = match choices.int(0..=9) {
        0 => None,
        1 => Some(choices.count(1..=6)),
        2 => case.max_drones.map(|most| most + 1),
        _ => case.max_drones,
    };
    case.with_range(case.range * factor).with_fleet(fleet)
}

fn forge_plan(tours: &mut Vec<Tour>, case: &Case, choices: &mut Choices) {
    let index = choices.count(0..=tours.len() - 1);
    let tour = tours[index].clone();
    let nudge = big(case.range * Small::new(1, 10_i128.pow(choices.pick(&[10, 13, 3]))));
    match choices.int(0..=6) {
        // The whole plan is flown several times.
        0 => *tours = vec![tours.clone(); choices.count(2..=5)].concat(),
        1 => tours.push(tour),
        // A drone visits one point.
        2 => tours.push(Tour { to: tour.from.clone(), ..tour }),
        // Two drones share a tour.
        3 => {
            let middle = (&tour.from + &tour.to) / big(whole(2));
            tours[index].to = middle.clone();
            tours.push(Tour { from: middle, ..tour });
        }
        4 => tours[index].to = (tour.to + nudge).min(big(case.length)),
        5 => tours[index].from += nudge,
        _ => tours[index].depot = choices.count(0..=case.sites.len() - 1),
    }
}

/// Changes the certificate's numbers, and asks for the highest bound that they then show.
fn forge_numbers(certificate: &mut Certificate, case: &Case, choices: &mut Choices) {
    let numbers = case.numbers();
    match &mut certificate.total {
        // A priced potential shows more for a smaller fleet, even for one that has no cover.
        Some(TotalBound {
            max_drones, potential: Potential::Priced { price, .. }, range, ..
        }) if choices.one_in(2) => {
            *max_drones = Some(choices.count(1..=4));
            *price += choices.pick(&[0, *range / 8]);
            certificate.objective = Objective::Drones;
        }
        _ => forge(certificate, &numbers, choices),
    }
    // A forgery that this refuses is worth trying too.
    drop(greediest(check, &numbers, certificate));
}

/// A true certificate for a range too short to reach the barrier's end. No cover has that range, so it
/// may show any bound: its potential falls along the barrier, and jumps at the end.
fn vacuous(case: &Case, choices: &mut Choices) -> Option<Certificate> {
    let length = float(case.length);
    let distance = |site: &Site| (site.depot().x - length).hypot(site.depot().y);
    let round_trip = 2.0 * case.sites.iter().map(distance).fold(f64::INFINITY, f64::min);
    let too_short = round_trip * (1.0 - choices.pick(&[1e-11, 1e-11, 1e-3]));
    let range = (too_short / length * UNITS as f64) as i128;
    if !(UNITS / 32..=UNITS * 32).contains(&range) {
        return None;
    }

    let mut pieces = Vec::new();
    let mut from = 0;
    while from < UNITS {
        let to = (from + range).min(UNITS);
        let value = -4 * range * (pieces.len() as i128 + 1);
        pieces.push(Piece { from, to, touch: from, values: [value; 2] });
        from = to;
    }
    let bound = UNITS * choices.pick(&[2, 3, 4, 10, 1000]);
    pieces.push(Piece { from: UNITS, to: UNITS, touch: UNITS, values: [bound; 2] });

    let objective = choices.pick(&[Objective::Longest, Objective::Longest, Objective::Total]);
    let mut certificate = Certificate::new(objective, big(case.length / whole(UNITS)));
    let potential = Potential::Priced { price: 0, pieces };
    certificate.total = Some(TotalBound { range, max_drones: None, bound, potential });
    let unserved = Chain { range, way: Way::Backward, points: vec![UNITS; 2] };
    certificate.chain = choices.one_in(2).then_some(unserved);
    Some(certificate)
}

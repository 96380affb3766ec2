//! Whatever the checker accepts of a forged certificate for depots that differ is true of a known plan.
//!
//! Each case is an instance and an easier one, and a certificate that was found for either. The forger
//! passes it off for the easier instance, changes it, and claims the highest bound that it then shows.

use std::collections::BTreeMap;
use std::ops::Range;

use barrier_cover::exact::checker::certificate::differing::{Differing, Frontier, Ledger, Scope};
use barrier_cover::exact::checker::certificate::{Certificate, Flaw, Proved, check};
use barrier_cover::exact::checker::number::Rational;
use barrier_cover::exact::checker::read::{InstanceFile, Names, PlanFile};
use barrier_cover::exact::checker::{self, Feasible, Problem, Rule};
use barrier_cover::formats::{self, Format};
use barrier_cover::{Objective, Options};
use fastrand::Rng;
use num_traits::ToPrimitive;
use serde_json::{Value, json};

const OBJECTIVES: [Objective; 5] =
    [Objective::Total, Objective::Drones, Objective::Longest, Objective::Depots, Objective::Cost];

const TEMPTING: &str = "cases whose borrowed claim is false";

/// Four depots beside a straight barrier, a bent path or a ring.
fn instance(rng: &mut Rng, shape: u64) -> Value {
    let depot = |index: i32| {
        json!({
            "x": 10 * index + rng.i32(0..10), "y": rng.i32(1..9), "max_drones": rng.u32(1..=2),
            "range": rng.u32(25..60), "cost": rng.u32(1..20),
        })
    };
    let depots = Vec::from_iter((0..4).map(depot));
    let mut instance = json!({"range": 60, "depots": depots, "length_cost": rng.u32(0..2)});
    match shape {
        0 => instance["length"] = json!(40),
        1 => instance["path"] = json!([[0, 0], [20, 9], [40, 0]]),
        _ => {
            instance["path"] = json!([[5, 0], [35, 0], [20, 10], [5, 0]]);
            instance["ring"] = json!(true);
        }
    }
    for key in ["max_drones", "max_depots"] {
        if rng.bool() {
            instance[key] = json!(rng.u32(2..5));
        }
    }
    instance
}

/// The instance with more drones, longer ranges, lower costs or higher limits.
fn eased(rng: &mut Rng, instance: &Value) -> Value {
    let mut eased = instance.clone();
    let (key, change) = [("max_drones", 1), ("range", 7), ("cost", -9)][rng.usize(..3)];
    for depot in eased["depots"].as_array_mut().unwrap() {
        depot[key] = json!((depot[key].as_i64().unwrap() + change).max(0));
    }
    for key in ["max_drones", "max_depots"] {
        if let Some(most) = instance[key].as_u64().filter(|_| rng.bool()) {
            eased[key] = json!(most + 1);
        }
    }
    eased
}

/// The solver's plan as a file, if there is a cover, and its certificate after a round trip through its file.
fn solved(instance: &Value, objective: Objective) -> (Option<String>, Certificate) {
    let named = formats::read_problem(instance.to_string()).unwrap();
    let options = Options::new().with_objective(objective).with_gap(1e-2);
    let outcome = named.problem().solve(&options).unwrap();
    let certificate = named.certify(&options, &outcome).unwrap().certificate;
    let mut file = Vec::new();
    formats::write_certificate(&mut file, &certificate).unwrap();
    assert_eq!(formats::read_certificate(file).unwrap(), certificate);
    let plan = outcome.solution().map(|solution| {
        let mut file = Vec::new();
        formats::write_solution(&mut file, Format::Json, &named, &options, solution).unwrap();
        String::from_utf8(file).unwrap()
    });
    (plan, certificate)
}

fn exactly(instance: &Value) -> (Problem, Names) {
    let text = instance.to_string();
    let file = InstanceFile::parse(&text).unwrap();
    (file.problem(&checker::Options::default()).unwrap(), file.names().unwrap())
}

/// A cover that the checker has found to be exactly within its instance's terms.
struct Known {
    problem: Problem,
    drones: usize,
    depots_cost: Rational,
    feasible: Feasible,
}

impl Known {
    fn new(instance: &Value, plan: &str) -> Option<Self> {
        let (problem, names) = exactly(instance);
        let plan = PlanFile::parse(plan, &names, Rule::OneStretch).unwrap().plan;
        let feasible = checker::verify(&problem, &plan).unwrap();
        let is_used = |&depot: &usize| plan.flights.iter().any(|own| own.depot == Some(depot));
        let used = (0..problem.depots().len()).filter(is_used);
        let depots_cost = used.map(|depot| problem.terms.cost_of(depot)).sum();
        let drones = plan.flights.len();
        feasible.is_exact_cover().then_some(Self { problem, drones, depots_cost, feasible })
    }

    fn refutes(&self, proved: &Proved) -> bool {
        let Feasible { total, longest, cost, depots_used, .. } = &self.feasible;
        let is_compared = proved.total_for_drones.is_none_or(|most| self.drones <= most)
            && proved.total_for_depots.is_none_or(|most| *depots_used <= most)
            && proved.total_for_range.as_ref().is_none_or(|most| longest.upper <= *most);
        let weighted = proved.weighted.as_ref();
        proved.no_cover
            || proved.drones.is_some_and(|least| self.drones < least)
            || proved.depots.is_some_and(|least| *depots_used < least)
            || proved.longest.as_ref().is_some_and(|least| longest.upper <= *least)
            || proved.cost.as_ref().is_some_and(|least| cost.upper < *least)
            || proved.total.as_ref().is_some_and(|least| is_compared && total.upper < *least)
            || weighted
                .is_some_and(|own| &total.upper + &own.weight * &self.depots_cost < own.bound)
    }
}

/// Rewrites the offers and the scopes, so that only the frontier and the ledger themselves can give it away.
fn pass_off(differing: &mut Differing, unit: &Rational, [old, new]: [&Value; 2]) {
    let units = |number: &Value, unit: &Rational| {
        (Rational::from_integer(number.as_i64().unwrap().into()) / unit).ceil().to_i128().unwrap()
    };
    let count = |number: &Value| number.as_u64().map(|count| count as usize);
    let old_range = differing.offers.iter().map(|offer| offer.range).max().unwrap();
    for (offer, depot) in differing.offers.iter_mut().zip(new["depots"].as_array().unwrap()) {
        offer.max_drones = count(&depot["max_drones"]);
        offer.range = offer.range.max(units(&depot["range"], unit));
        offer.cost = -units(&json!(-depot["cost"].as_i64().unwrap()), &differing.cost_unit);
    }
    let widen = |scope: &mut Scope| {
        if scope.range >= old_range {
            scope.range = 1 << 60;
        }
        for (own, key) in
            [(&mut scope.max_drones, "max_drones"), (&mut scope.max_depots, "max_depots")]
        {
            if *own == count(&old[key]) {
                *own = count(&new[key]);
            }
        }
    };
    differing.frontier.iter_mut().for_each(|own| widen(&mut own.scope));
    differing.ledger.iter_mut().for_each(|own| widen(&mut own.scope));
}

fn pick<'a, T>(rng: &mut Rng, items: &'a mut [T]) -> Option<&'a mut T> {
    items.get_mut(rng.usize(..items.len().max(1)))
}

/// Changes one thing. `step` is a length of any size.
fn forge_frontier(rng: &mut Rng, frontier: &mut Frontier, step: i128) -> Option<()> {
    let run = pick(rng, &mut frontier.runs)?;
    let index = rng.usize(..run.reaches.len().max(1));
    let reach = run.reaches.get_mut(index)?;
    match rng.u32(..11) {
        0 => reach.point -= step,
        1 => reach.drones += 1,
        2 => reach.depots += 1,
        3 => reach.cost += 1 + reach.cost / 2,
        4 => pick(rng, &mut reach.usage)?.1 += 1,
        5 => drop(run.reaches.remove(index)),
        6 => *pick(rng, &mut run.until)? = reach.point + i128::from(rng.bool()),
        7 => *frontier.scope.max_drones.as_mut()? += 1,
        8 => *frontier.scope.max_depots.as_mut()? += 1,
        9 => frontier.below_cost = frontier.below_cost.map(|cost| cost + 1 + cost / 8),
        _ => frontier.scope.range += step,
    }
    Some(())
}

/// The same for a ledger.
fn forge_ledger(rng: &mut Rng, ledger: &mut Ledger, step: i128) -> Option<()> {
    let run = pick(rng, &mut ledger.runs)?;
    let index = rng.usize(..run.cells.len().max(1));
    let from = run.cells.get(index)?.from;
    match rng.u32(..13) {
        // Every label from one cell on rises, or those of one state do.
        choice @ 0..3 => {
            let state = pick(rng, &mut run.cells[index].labels)?.state;
            let labels = run.cells[index..].iter_mut().flat_map(|cell| &mut cell.labels);
            for label in labels.filter(|label| choice > 0 || label.state == state) {
                label
                    .pieces
                    .iter_mut()
                    .for_each(|piece| *piece = [piece[0], piece[1] + step, piece[2] + step]);
            }
        }
        3 => {
            let state = pick(rng, &mut run.cells[index].labels)?.state;
            run.cells[index..]
                .iter_mut()
                .for_each(|cell| cell.labels.retain(|own| own.state != state));
        }
        4 => drop(run.cells[index].labels.pop()),
        5 => {
            let label = pick(rng, &mut run.cells[index].labels)?;
            label.pieces.iter_mut().for_each(|piece| piece[0] = from.max(piece[0] - step));
        }
        6 => pick(rng, &mut run.states).and_then(|own| own.usage.last_mut())?.1 += 1,
        7 => drop(pick(rng, &mut run.states)?.usage.pop()),
        8 => *pick(rng, &mut run.states)?.drones.as_mut()? += 1,
        9 => *pick(rng, &mut run.states)?.depots.as_mut()? += 1,
        10 => *pick(rng, &mut run.until)? = from + i128::from(rng.bool()),
        11 => pick(rng, &mut run.start).filter(|own| own.to > 0)?.values = [-step; 2],
        _ => *[&mut ledger.drone_price, &mut ledger.depot_price][rng.usize(..2)] += step,
    }
    Some(())
}

/// What a certificate proves if it claims all that its ledger shows.
fn at_its_highest(problem: &Problem, mut certificate: Certificate) -> Result<Proved, Flaw> {
    let claim = |certificate: &mut Certificate, bound| {
        let ledger = certificate.differing.as_mut().and_then(|own| own.ledger.as_mut());
        ledger.into_iter().for_each(|ledger| ledger.bound = bound);
    };
    claim(&mut certificate, 1 << 100);
    match check(problem, &certificate) {
        Err(Flaw::BoundTooHigh { shown }) => {
            let bound = (*shown / &certificate.unit).to_i128().unwrap();
            claim(&mut certificate, bound);
            check(problem, &certificate)
        }
        other => other,
    }
}

/// How the forgeries of these seeds ended, by the first words of the complaint. It panics at a false claim.
fn attack(seeds: Range<u64>, tries: usize) -> BTreeMap<String, usize> {
    let mut tally = BTreeMap::new();
    let mut count = |outcome: &str| *tally.entry(outcome.to_string()).or_default() += 1;
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let objective = OBJECTIVES[seed as usize % 5];
        let hard = instance(rng, seed % 3);
        let easy = eased(rng, &hard);
        let (plan, own) = solved(&easy, objective);
        let Some(known) = plan.and_then(|plan| Known::new(&easy, &plan)) else {
            count("cases skipped, with no exact cover");
            continue;
        };
        let (_, mut borrowed) = solved(&hard, objective);
        if known.refutes(&check(&exactly(&hard).0, &borrowed).unwrap()) {
            count(TEMPTING);
        }
        borrowed.differing.iter_mut().for_each(|own| pass_off(own, &borrowed.unit, [&hard, &easy]));
        for attempt in 0..tries {
            let mut forged = if attempt % 4 == 0 { borrowed.clone() } else { own.clone() };
            let Some(differing) = &mut forged.differing else {
                count("skipped, with no offers");
                continue;
            };
            let range = differing.offers.iter().map(|offer| offer.range).max().unwrap();
            let step = range >> rng.u32(..14);
            // The first of each is left as it is. Otherwise one part is changed, and the other left out.
            match (attempt, &mut differing.frontier, &mut differing.ledger) {
                (0 | 1, ..) => {}
                (_, Some(frontier), ledger) if ledger.is_none() || rng.bool() => {
                    *ledger = None;
                    (0..9).find_map(|_| forge_frontier(rng, frontier, step));
                }
                (_, frontier, ledger) => {
                    *frontier = None;
                    (0..9).find_map(|_| forge_ledger(rng, ledger.as_mut()?, step));
                }
            }
            match at_its_highest(&known.problem, forged) {
                Ok(proved) => {
                    assert!(!known.refutes(&proved), "seed {seed}, attempt {attempt}: {proved:?}");
                    count("accepted");
                }
                Err(Flaw::Malformed { .. }) => count("malformed"),
                Err(flaw) => count(flaw.to_string().split(':').next().unwrap()),
            }
        }
    }
    tally
}

#[test]
fn no_forged_certificate_for_depots_proves_what_a_plan_refutes() {
    let tally = attack(0..15, 24);
    let times = |outcome: &str| tally.get(outcome).copied().unwrap_or(0);
    assert!(times("cases skipped, with no exact cover") <= 5, "{tally:#?}");
    for outcome in
        [TEMPTING, "accepted", "cheaper tour", "missing label", "missing reach", "longer stretch"]
    {
        assert!(times(outcome) >= 5, "{outcome}: {tally:#?}");
    }
}

#[test]
#[ignore = "a campaign"]
fn many_forged_certificates_for_depots() {
    println!("{:#?}", attack(0..300, 100));
}

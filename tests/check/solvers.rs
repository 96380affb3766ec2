//! Solvers for `check` to run: ours, with one fault each.

use std::io::Read;
use std::process::exit;

use barrier_cover::{DepotTerms, Instance, Method, Objective, Options, Outcome, formats, solve};
use serde_json::json;

use crate::by_the_rule::{Tours, keeping_the_rule};
use crate::greedy::greedy;

/// Answers the instance on standard input, with this `fault`.
pub fn answer(fault: &str) {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    assert!(!text.contains(": \"") && !text.contains("name"), "not in plain decimals: {text}");
    let named = formats::read_instance(text).unwrap();
    let instance = named.instance();
    if instance.depots().len() > 1 {
        misbehave(fault);
    }
    if fault == "greedy" {
        return print(greedy(instance), None);
    }
    let Outcome::Cover(plan) = solve(&seen(instance, fault), &options(instance, fault)).unwrap()
    else {
        exit(1)
    };
    let mut tours: Vec<_> = plan.tours().iter().map(|t| (t.depot, t.from, t.to)).collect();
    match fault {
        "gap" if tours.len() > 1 => tours[1].1 = tours[1].1.midpoint(tours[1].2),
        "from-zero" => tours.iter_mut().for_each(|tour| tour.0 = tour.0.wrapping_sub(1)),
        // An overlap of w adds at most 2w, and it is kept within range.
        "millionth" if tours.len() > 1 && plan.longest_tour() < 0.99 * instance.range() => {
            tours[0].2 = (tours[0].2 + 0.5e-6 * plan.total_length()).min(instance.length());
        }
        "tenfold" if instance.max_drones().is_none() && is_at_a_tie(instance) => {
            tours = tours.repeat(10);
        }
        "rule" => return print(keeping_the_rule(instance, tours), None),
        "rule-long" | "rule-no-cover" if tours.iter().any(|tour| tour.2 - tour.1 < 1.0) => {
            let kept = keeping_the_rule(instance, tours).filter(|_| fault == "rule-long");
            let times = if instance.max_drones().is_none() { 2 } else { 1 };
            return print(kept.map(|tours| tours.repeat(times)), None);
        }
        _ => {}
    }
    print(Some(tours), (fault == "stated").then(|| plan.total_length() * (1.0 + 1e-6)));
}

/// Whether a range that is 1e-9 shorter has no cover.
fn is_at_a_tie(instance: &Instance) -> bool {
    let shorter = instance.clone().with_range(instance.range() * (1.0 - 1e-9)).unwrap();
    solve(&shorter, &Options::new()).unwrap().plan().is_none()
}

/// Prints the `tours` with a `stated` total, or exits for "no cover".
fn print(tours: Option<Tours>, stated: Option<f64>) {
    let Some(tours) = tours else { exit(1) };
    let tours = tours
        .into_iter()
        .map(|(depot, from, to)| json!({"depot": depot.wrapping_add(1), "from": from, "to": to}));
    println!("{}", json!({"tours": Vec::from_iter(tours), "total_length": stated}));
}

fn misbehave(fault: &str) {
    match fault {
        "no-cover" => exit(1),
        "unsure" => exit(3),
        "panic" => panic!("two depots"),
        "traceback" => {
            eprintln!("Traceback (most recent call last):\nKeyError: 'max_drones'");
            exit(1)
        }
        "gives-up" => {
            eprintln!("cannot open model.lp");
            exit(1)
        }
        "chatter" => println!("solving"),
        "flood" => loop {
            println!("{}", "x".repeat(1 << 16));
        },
        "hang" => std::thread::sleep(std::time::Duration::from_secs(600)),
        _ => {}
    }
}

/// The instance as the solver takes it to be.
fn seen(instance: &Instance, fault: &str) -> Instance {
    let mut depots = instance.depots().to_vec();
    if fault == "below" && depots.iter().any(|depot| depot.y >= 0.0) {
        depots.iter_mut().filter(|depot| depot.y < 0.0).for_each(|depot| depot.y *= 1.05);
    }
    let free = Instance::new(instance.length(), instance.range(), depots).unwrap();
    let own = |depot| match fault {
        "no-limits" => DepotTerms::new(),
        _ => instance.depot_terms(depot),
    };
    let free = free.with_depot_terms((0..instance.depots().len()).map(own).collect()).unwrap();
    let free = free.with_length_cost(instance.length_cost()).unwrap();
    let free = instance.max_depots().into_iter().try_fold(free, Instance::with_max_depots).unwrap();
    let fleet = instance.max_drones().filter(|_| fault != "no-fleet");
    fleet.into_iter().try_fold(free, Instance::with_max_drones).unwrap()
}

/// The options that the environment asks for.
fn as_asked() -> Options {
    let objective = match &*std::env::var("BARRIER_COVER_OBJECTIVE").unwrap() {
        "drones" => Objective::Drones,
        "longest" => Objective::Longest,
        "depots" => Objective::Depots,
        "cost" => Objective::Cost,
        _ => Objective::Total,
    };
    let step = std::env::var("BARRIER_COVER_STEP").unwrap().parse();
    let method = step.map_or(Method::Continuous, |step| Method::Paper { step });
    Options::new().with_objective(objective).with_method(method)
}

fn options(instance: &Instance, fault: &str) -> Options {
    let binds = || {
        let free = solve(&seen(instance, "no-fleet"), &Options::new()).unwrap();
        free.plan().zip(instance.max_drones()).is_some_and(|(plan, most)| plan.drones() > most)
    };
    let fewest = Options::new().with_objective(Objective::Drones);
    match fault {
        "binding" if binds() => fewest,
        "binding-on-grid" => {
            let on_grid = |options: Options| options.with_method(Method::Paper { step: 1.0 });
            let free = solve(&seen(instance, "no-fleet"), &on_grid(Options::new())).unwrap();
            let fits = free
                .plan()
                .zip(instance.max_drones())
                .is_none_or(|(plan, most)| plan.drones() <= most);
            on_grid(if fits { Options::new() } else { fewest })
        }
        "as-asked" => as_asked(),
        "past-six" if instance.depots().len() > 6 => fewest,
        "fptas" => Options::new().with_method(Method::Fptas).with_gap(0.05),
        "paper" => Options::new().with_method(Method::Paper { step: 1.0 }),
        _ => Options::new(),
    }
}

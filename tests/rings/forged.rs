//! A ring's certificate, changed or held against another instance, never proves more than a plan allows.

use barrier_cover::exact::Certificate;
use barrier_cover::exact::checker::certificate::{Cut, Potential};
use barrier_cover::formats::{self, NamedProblem};
use barrier_cover::{Objective, Options, Problem};
use fastrand::Rng;
use serde_json::Value;

use super::{Ring, solved};

fn certificate(problem: &Problem, objective: Objective) -> Certificate {
    let options = Options::new().with_objective(objective);
    let outcome = problem.solve(&options).unwrap();
    NamedProblem::from(problem.clone()).certify(&options, &outcome).unwrap().certificate
}

/// The verdict on the solver's plan for this `objective`, beside a `certificate`.
fn verdict(problem: &Problem, objective: Objective, certificate: &Certificate) -> Option<Value> {
    let options = Options::new().with_objective(objective);
    let named = NamedProblem::from(problem.clone());
    let solution = solved(problem, &options)?;
    let mut plan = Vec::new();
    let mut proof = Vec::new();
    formats::write_solution(&mut plan, formats::Format::Json, &named, &options, &solution).unwrap();
    formats::write_certificate(&mut proof, certificate).unwrap();
    let verdict = named.verify(Some(&plan), Some(&proof)).ok()?;
    Some(serde_json::from_str(&verdict.json).unwrap())
}

fn complaint(problem: &Problem, objective: Objective, certificate: &Certificate) -> String {
    verdict(problem, objective, certificate).unwrap()["complaint"].as_str().unwrap_or("none").into()
}

fn cuts(certificate: &mut Certificate) -> &mut Vec<Cut> {
    match &mut certificate.total.as_mut().unwrap().potential {
        Potential::Cuts(cuts) => cuts,
        _ => panic!("it is for a path"),
    }
}

/// One drone flies it for 40, from a point in the second half of the window. Cut, it costs more.
fn yard() -> Ring {
    let vertices = vec![[0.0, 0.0], [12.0, 0.0], [12.0, 5.0], [0.0, 5.0]];
    Ring { vertices, depots: vec![[4.3, 8.0]], range: 60.0, is_on_earth: false }
}

#[test]
fn a_certificate_speaks_only_for_its_own_rule() {
    let [cut, ring] = [false, true].map(|is_ring| yard().problem(is_ring));
    let [of_cut, of_ring] = [&cut, &ring].map(|problem| certificate(problem, Objective::Total));
    assert_eq!(complaint(&ring, Objective::Total, &of_ring), "none");
    assert!(
        complaint(&ring, Objective::Total, &of_cut).contains("other rule: it is for the line cut")
    );
    assert!(complaint(&cut, Objective::Total, &of_ring).contains("other rule: it is for a ring"));
}

#[test]
fn each_cut_that_is_left_out_is_noticed() {
    let ring = yard().problem(true);
    let whole = certificate(&ring, Objective::Total);
    let without = |change: &dyn Fn(&mut Vec<Cut>)| {
        let mut forged = whole.clone();
        change(cuts(&mut forged));
        complaint(&ring, Objective::Total, &forged)
    };
    assert!(
        without(&|cuts| drop(cuts.remove(0))).contains("missing piece: total.cuts[0].start[0]")
    );
    assert!(without(&|cuts| drop(cuts.pop())).contains("may get past the last cut"));
    let cut_short = |cuts: &mut Vec<Cut>| {
        let Potential::Priced { pieces, .. } = &mut cuts[0].potential else {
            panic!("it has layers")
        };
        pieces.pop();
    };
    assert!(without(&cut_short).contains("missing piece: total.cuts[0].pieces["));
    let raised = |cuts: &mut Vec<Cut>| {
        let start = cuts.iter_mut().flat_map(|cut| &mut cut.start);
        start.for_each(|piece| piece.values = piece.values.map(|value| value + 10_i128.pow(16)));
    };
    assert!(without(&raised).contains("bound too high"));
}

#[test]
fn a_chain_must_step_through_the_whole_window() {
    let ring = Ring { range: 39.0, ..yard() }.problem(true);
    let mut proof = certificate(&ring, Objective::Drones);
    assert_eq!(verdict(&ring, Objective::Drones, &proof).unwrap()["drones_lower_bound"], 2);
    let points = proof.chain.as_ref().unwrap().points.clone();
    assert!(points.len() >= 6, "{points:?}");
    for run in 0..points.len() / 2 {
        let rest = [&points[..2 * run], &points[2 * run + 2..]].concat();
        proof.chain.as_mut().unwrap().points = rest;
        let complaint = complaint(&ring, Objective::Drones, &proof);
        assert!(
            complaint.contains("missing cut") || complaint.contains("points[0]"),
            "{complaint}"
        );
    }
}

/// Drops or changes one thing in the certificate, and claims whatever is then shown.
fn forge(rng: &mut Rng, certificate: &mut Certificate) {
    let cuts = cuts(certificate);
    let index = rng.usize(..cuts.len());
    let Cut { start, potential } = &mut cuts[index];
    let pieces = match potential {
        _ if rng.bool() => start,
        Potential::Priced { pieces, .. } => pieces,
        Potential::Layered(layers) => rng.choice(layers).unwrap(),
        _ => panic!("a cut has no cuts"),
    };
    let step = rng.i128(-1000..=1000) * 10_i128.pow(rng.u32(..15));
    let at = rng.usize(..pieces.len());
    match rng.u8(..4) {
        0 => {
            pieces[at..].iter_mut().for_each(|piece| piece.values = piece.values.map(|v| v + step))
        }
        1 => pieces.truncate(at + 1),
        2 => drop(pieces.drain(..at)),
        _ => pieces[at].touch += step,
    }
}

#[test]
fn no_forged_certificate_proves_more_than_a_plan_allows() {
    let rng = &mut Rng::with_seed(1);
    let [mut accepted, mut refused] = [0; 2];
    for seed in 0..60 {
        let objective = if seed % 3 == 0 { Objective::Drones } else { Objective::Total };
        let ring = Ring::random(seed);
        let whole = certificate(&ring.problem(true), objective);
        for trial in 0..4 {
            let mut easier = ring.clone();
            let mut proof = whole.clone();
            if trial % 2 == 0 {
                forge(rng, &mut proof);
            } else {
                // A depot on the line, or far from it, and a claim for the range that the file states.
                let vertex = ring.vertices[rng.usize(..ring.vertices.len())];
                easier.depots.push(vertex.map(|value| value + ring.range * rng.f64().powi(2)));
            }
            match verdict(&easier.problem(true), objective, &proof) {
                Some(verdict) if verdict["complaint"].is_null() => {
                    let bound =
                        verdict["lower_bound"].as_str().map_or(0.0, |text| text.parse().unwrap());
                    assert!(
                        bound <= verdict["total_length"].as_f64().unwrap(),
                        "{seed}: {verdict}"
                    );
                    accepted += 1;
                }
                _ => refused += 1,
            }
        }
    }
    assert!(accepted >= 40 && refused >= 80, "{accepted} {refused}");
}

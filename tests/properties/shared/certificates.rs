//! Forged certificates against the oracle's search: whatever the checker accepts must be true.

use barrier_cover::exact::Exact;
use barrier_cover::testkit::internals::{Choices, Rational, whole};
use barrier_cover::testkit::{Case, Stop, Verdict};
use barrier_cover::{Objective, Options, solve};
use barrier_cover_oracle::certificate::{
    self, Certificate, Flaw, Piece, Potential, Proved, TotalBound, Way, check,
};
use barrier_cover_oracle::{Instance, Search};

use super::exact::DRONES;
use super::verdict::{ensure, refuted};

/// The forgeries made from each true certificate. Each builds on the last that was accepted.
const FORGERIES: usize = 24;

/// The checker under test.
pub type Checker = fn(&Instance, &Certificate) -> Result<Proved, Flaw>;

/// The property: no forgery is accepted with a bound above the optimum.
#[allow(dead_code, reason = "the tests count the forgeries, and only the fuzzer does not")]
pub fn no_forgery_passes(bytes: &[u8]) -> Verdict {
    forge_for(check, bytes).map(drop)
}

/// Gives the numbers of forgeries that were refused, and that were accepted and found true.
pub fn forge_for(checker: Checker, bytes: &[u8]) -> Verdict<[usize; 2]> {
    let mut choices = Choices::new(bytes);
    let objectives = [Objective::Total, Objective::Total, Objective::Drones, Objective::Longest];
    let objective = choices.pick(&objectives);
    let case = choices.case();
    let fleet = case.max_drones.or((objective == Objective::Longest).then_some(3));
    let case = case.with_fleet(fleet);
    let mut kept = true_certificate(&harder(&case, &mut choices), objective)?;

    let numbers = case.numbers();
    let mut counts = [0; 2];
    let mut last = None;
    for _ in 0..FORGERIES {
        let mut forged = kept.clone();
        (0..choices.count(1..=3)).for_each(|_| forge(&mut forged, &numbers, &mut choices));
        match greediest(checker, &numbers, &mut forged) {
            Ok(proved) => {
                if last.as_ref() != Some(&proved) {
                    is_true(&case, &proved)?;
                }
                kept = forged;
                last = Some(proved);
                counts[1] += 1;
            }
            Err(_) => counts[0] += 1,
        }
    }
    Ok(counts)
}

/// The case itself, or one whose true certificate claims too much for it.
fn harder(case: &Case, choices: &mut Choices) -> Case {
    let mut harder = case.clone();
    let share = Rational::new(1, 10_i128.pow(choices.pick(&[1, 2, 4, 7, 10])));
    let depot = choices.count(0..=case.sites.len() - 1);
    match choices.int(0..=6) {
        0 => harder.range *= whole(1) - share,
        1 if case.sites.len() > 1 => drop(harder.sites.remove(depot)),
        2 => harder.sites[depot].y *= whole(1) + share,
        3 => harder.max_drones = Some(case.max_drones.map_or(3, |most| most.max(2) - 1)),
        _ => {}
    }
    harder
}

fn true_certificate(case: &Case, objective: Objective) -> Verdict<Certificate> {
    let floats = case.instance();
    let numbers = case.numbers();
    let options = Options::new().with_objective(objective);
    let certified = solve(&floats, &options)
        .and_then(|outcome| Exact::with_numbers(&floats, &numbers)?.certify(&options, &outcome));
    Ok(certified.map_err(|error| refuted(case, error.to_string()))?.certificate)
}

/// Checks the certificate with the highest bound that the checker will grant.
pub fn greediest(
    checker: Checker,
    numbers: &Instance,
    forged: &mut Certificate,
) -> Result<Proved, Flaw> {
    let mut asking = forged.clone();
    asking.total.iter_mut().for_each(|total| total.bound = 1 << 100);
    if let (Err(Flaw::BoundTooHigh { shown }), Some(total)) =
        (checker(numbers, &asking), &mut forged.total)
    {
        total.bound = (*shown / &forged.unit).to_integer().try_into().unwrap_or(0);
    }
    checker(numbers, forged)
}

/// Changes one thing in the certificate.
pub fn forge(forged: &mut Certificate, numbers: &Instance, choices: &mut Choices) {
    use certificate::Objective::{Drones, Longest, Total};
    // From one unit to the whole range, and mostly upward.
    let step =
        choices.pick(&[1, 1, 1, -1]) * choices.int(1..=9) * 10_i128.pow(choices.int(0..=17) as u32);
    let range = (numbers.range() / &forged.unit).ceil().to_integer().try_into().unwrap_or(1);
    match (choices.int(0..=11), &mut forged.chain, &mut forged.total) {
        (0, ..) => forged.objective = choices.pick(&[Total, Drones, Longest]),
        (1, chain, total) => {
            chain.iter_mut().for_each(|chain| chain.range = range);
            total.iter_mut().for_each(|total| total.range = range);
        }
        (2..=4, Some(chain), _) | (_, Some(chain), None) => {
            let index = choices.count(0..=chain.points.len() - 1);
            match choices.int(0..=4) {
                0 => chain.way = choices.pick(&[Way::Forward, Way::Backward]),
                1 => chain.points.insert(index + 1, chain.points[index] + step.max(0)),
                2 => chain.points[index..].iter_mut().for_each(|point| *point -= step),
                3 => chain.range += step,
                _ => chain.points[index] += step,
            }
        }
        (2, _, Some(total)) => total.max_drones = numbers.max_drones(),
        (_, _, Some(total)) => forge_total(total, step, choices),
        _ => {}
    }
}

fn forge_total(total: &mut TotalBound, step: i128, choices: &mut Choices) {
    let pieces = match &mut total.potential {
        Potential::Priced { price, .. } if choices.one_in(8) => return *price -= step,
        Potential::Priced { pieces, .. } => pieces,
        Potential::Layered(layers) => {
            let index = choices.count(0..=layers.len() - 1);
            if choices.one_in(8) {
                layers.insert(index, layers[index].clone());
                return total.max_drones = Some(layers.len());
            }
            // Later layers must rise with an earlier one for the bound to rise.
            let later = layers[index + 1..].iter_mut().flatten();
            later.filter(|_| step > 0).for_each(|piece| raise(piece, step));
            &mut layers[index]
        }
        _ => return,
    };
    let index = pieces.len() - 1 - choices.count(0..=pieces.len() - 1);
    match choices.int(0..=8) {
        0 | 1 => pieces[index..].iter_mut().for_each(|piece| raise(piece, step)),
        2 => {
            pieces[index].values[1] += step;
            pieces[index + 1..].iter_mut().for_each(|piece| raise(piece, step));
        }
        3 => pieces[index].values[choices.count(0..=1)] += step,
        4 => pieces[index].touch += step,
        5 if pieces.len() > 1 => drop(pieces.remove(index)),
        6 if index > 0 => {
            // The later piece, which is higher, takes over the earlier one's stretch.
            pieces[index].from = pieces[index - 1].from;
            pieces.remove(index - 1);
        }
        7 => pieces.truncate(index + 1),
        _ => {
            pieces[index].from -= step;
            pieces[..index].last_mut().into_iter().for_each(|before| before.to -= step);
        }
    }
}

fn raise(piece: &mut Piece, step: i128) {
    piece.values = piece.values.map(|value| value + step);
}

/// Refutes each claim with a cover that the search finds, if there is one.
fn is_true(case: &Case, proved: &Proved) -> Verdict {
    let best = |fleet: Option<usize>, range: Option<&barrier_cover_oracle::Rational>| {
        let mut numbers = case.with_fleet(fleet).numbers();
        if let Some(range) = range {
            numbers = numbers.with_range(range.clone())?;
        }
        let most = fleet.unwrap_or(DRONES).min(DRONES);
        let answer = Search::new(&numbers).and_then(|search| search.solve(most))?;
        Ok::<_, Stop>(answer.optimum.map(|best| best.total))
    };
    if proved.no_cover {
        ensure!(best(case.max_drones, None)?.is_none(), case, "{proved:?}, and there is a cover");
    }
    if let Some(fewer) = proved.drones.map(|drones| drones - 1).filter(|&fewer| fewer > 0) {
        ensure!(best(Some(fewer), None)?.is_none(), case, "{proved:?}, and fewer drones do");
    }
    if let Some(longest) = &proved.longest {
        let shorter = best(case.max_drones, Some(longest))?;
        ensure!(shorter.is_none(), case, "{proved:?}, and shorter tours do");
    }
    let fleet = proved.total_for_drones.or(case.max_drones);
    if let Some(bound) = proved.total.as_ref().filter(|_| fleet != Some(0))
        && let Some(optimum) = best(fleet, proved.total_for_range.as_ref())?
    {
        ensure!(*bound <= optimum.upper, case, "{proved:?} is above the optimum {optimum}");
    }
    Ok(())
}

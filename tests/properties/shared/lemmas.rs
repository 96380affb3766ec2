//! The paper's lemmas and Monge's inequality, put to the oracle. The solvers assume them,
//! so no solver is asked. A claim is refuted only where exact enclosures contradict it.

use barrier_cover_oracle::{Drones, Enclosure, Search};

use super::case::{Case, Rational, whole};
use super::exact::{answered, big, instance};
use super::generate::Choices;
use super::verdict::{Stop, Verdict, ensure, refuted};

/// The most drones in a cover that a lemma is tested on.
const DRONES: usize = 5;

/// Lemma 1: some best cover gives each depot one connected segment.
pub fn lemma_1(bytes: &[u8]) -> Verdict {
    let (case, drones) = case_and_fleet(bytes);
    let is_connected = |depots: &[usize]| {
        (1..depots.len()).all(|i| depots[i] == depots[i - 1] || !depots[..i].contains(&depots[i]))
    };
    costs_nothing(&case, drones, |_| true, is_connected)
}

/// Lemma 2, OPC: in some best cover the depots' x rise strictly from part to part.
pub fn order_preserving(bytes: &[u8]) -> Verdict {
    let (case, drones) = case_and_fleet(bytes);
    let follows =
        |pair: &[usize]| pair[0] == pair[1] || case.sites[pair[0]].x < case.sites[pair[1]].x;
    costs_nothing(&case, drones, |_| true, |depots| depots.windows(2).all(follows))
}

/// False: OPC, even in its weak form, where each depot has one drone.
pub fn order_with_one_drone_each(case: &Case) -> Verdict {
    let is_distinct =
        |depots: &[usize]| (1..depots.len()).all(|i| !depots[..i].contains(&depots[i]));
    let is_ordered = |depots: &[usize]| depots.is_sorted_by_key(|&depot| case.sites[depot].x);
    costs_nothing(&case.with_fleet(None), case.sites.len(), is_distinct, is_ordered)
}

/// Lemma 3: one more drone from a depot costs twice its distance from the segment. So
/// the total never falls, and it rises unless the depot is on the segment.
pub fn lemma_3(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let case = choices.scattered(1).with_fleet(None);
    let (drones, [fewer, more]) = totals(&case, choices.count(0..=2))?;
    let nearest = big(case.sites[0].x.clamp(whole(0), case.length));
    let extra = answered(&case, instance(&case).tour_length(0, &nearest, &nearest))?;
    let expected = &fewer + &extra;
    ensure!(
        may_be_at_most(&expected, &more) && may_be_at_most(&more, &expected),
        &case,
        "{drones} drones cost {fewer} and one more {more}, not {expected}"
    );
    if extra.to_f64() > 1e-8 * fewer.to_f64() {
        rises(&case, drones, &fewer, &more)
    } else {
        Ok(())
    }
}

/// False if the depot is on the segment: Lemma 3 as printed, with a strict rise.
pub fn strict_lemma_3(case: &Case) -> Verdict {
    let (drones, [fewer, more]) = totals(case, 0)?;
    rises(case, drones, &fewer, &more)
}

/// Monge's inequality for the cheapest allowed tour, and so convexity in the fleet.
pub fn monge_and_convexity(bytes: &[u8]) -> Verdict {
    let mut choices = Choices::new(bytes);
    let case = choices.case().with_fleet(None);
    let mut points = [(); 4].map(|()| case.length * Rational::new(choices.int(0..=120), 120));
    points.sort();
    monge(&case, points)?;
    monge(&case.with_range(case.range * 100), points)?;

    let (drones, [low, middle, high]) = totals(&case, choices.count(0..=1))?;
    ensure!(
        may_be_at_most(&(&middle + &middle), &(&low + &high)),
        &case,
        "the totals from {drones} drones on are not convex: {low}, {middle}, {high}"
    );
    Ok(())
}

/// c(a, b) + c(a′, b′) ≤ c(a, b′) + c(a′, b), where c is infinite past the range.
pub fn monge(case: &Case, points: [Rational; 4]) -> Verdict {
    let (exact, [a, a_later, b, b_later]) = (instance(case), points.map(big));
    let cheapest = |from, to| -> Verdict<Option<Enclosure>> {
        let mut best: Option<Enclosure> = None;
        for depot in 0..case.sites.len() {
            if answered(case, exact.within_range(depot, from, to))? {
                let tour = answered(case, exact.tour_length(depot, from, to))?;
                let Enclosure { lower, upper } = best.unwrap_or_else(|| tour.clone());
                best =
                    Some(Enclosure { lower: lower.min(tour.lower), upper: upper.min(tour.upper) });
            }
        }
        Ok(best)
    };
    let Some((outer, inner)) = cheapest(&a, &b_later)?.zip(cheapest(&a_later, &b)?) else {
        return Ok(());
    };
    let crossing = cheapest(&a, &b)?.zip(cheapest(&a_later, &b_later)?);
    ensure!(
        crossing.is_some_and(|(one, other)| may_be_at_most(&(&one + &other), &(&outer + &inner))),
        case,
        "Monge's inequality fails at {a}, {a_later}, {b}, {b_later}"
    );
    Ok(())
}

/// A case, with a fleet of at least three: fewer cannot return to a depot.
fn case_and_fleet(bytes: &[u8]) -> (Case, usize) {
    let mut choices = Choices::new(bytes);
    let drones = choices.count(3..=DRONES);
    (choices.case().with_fleet(Some(drones)), drones)
}

/// Among the `allowed` sequences of depots, one that has the `form` is as cheap as any.
fn costs_nothing(
    case: &Case,
    drones: usize,
    allowed: impl Fn(&[usize]) -> bool,
    form: impl Fn(&[usize]) -> bool,
) -> Verdict {
    let (exact, fleet) = (instance(case), Drones::AtMost(drones));
    let search = answered(case, Search::new(&exact))?;
    let best = answered(case, search.optimum_where(fleet, &allowed))?.ok_or(Stop::Vacuous)?;
    let formed = answered(case, search.optimum_where(fleet, |s: &[usize]| allowed(s) && form(s)))?;
    let formed = formed.map(|optimum| optimum.total);
    ensure!(
        formed.as_ref().is_some_and(|total| may_be_at_most(total, &best.total)),
        case,
        "the depots {:?} cost {}, and the best of the claimed form {}",
        best.depots,
        best.total,
        formed.as_ref().map_or("does not exist".into(), Enclosure::to_string)
    );
    Ok(())
}

/// The least totals of exactly k, k + 1, … drones, and k: `spare` above the fewest, or as
/// near that as the search goes.
fn totals<const N: usize>(case: &Case, spare: usize) -> Verdict<(usize, [Enclosure; N])> {
    let exact = instance(case);
    let search = answered(case, Search::new(&exact))?;
    let most = DRONES + 1 - N + usize::from(case.sites.len() < 4);
    let fewest = answered(case, search.fewest_drones(most))?.ok_or(Stop::Vacuous)?;
    let first = most.min(fewest + spare);
    let total = |drones| {
        let optimum = answered(case, search.optimum(Drones::Exactly(drones)))?;
        let missing = || refuted(case, format!("{fewest} drones have a cover, and {drones} none"));
        Ok(optimum.ok_or_else(missing)?.total)
    };
    let totals = (first..first + N).map(total).collect::<Verdict<Vec<_>>>()?;
    Ok((first, totals.try_into().expect("N totals")))
}

/// Enclosures cannot show that two totals are equal, so a rise must be of over 1e-9.
fn rises(case: &Case, drones: usize, fewer: &Enclosure, more: &Enclosure) -> Verdict {
    ensure!(
        more.upper > &fewer.lower * big(Rational::new(1, 1_000_000_000) + 1),
        case,
        "one more drone is free: {drones} cost {fewer} and one more {more}"
    );
    Ok(())
}

fn may_be_at_most(left: &Enclosure, right: &Enclosure) -> bool {
    left.lower <= right.upper
}

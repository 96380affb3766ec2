//! The paper's lemmas and Monge's inequality, put to the oracle. The solvers assume them,
//! so no solver is asked. A claim is refuted only where exact enclosures contradict it.

use barrier_cover::testkit::internals::{BYTES, Choices, Rational, seeded_bytes, whole};
use barrier_cover::testkit::{Case, Run, Stop, Verdict};
use barrier_cover_oracle::{Drones, Enclosure, Search};

use super::exact::big;
use super::verdict::{ensure, refuted};

/// The most drones in a cover that Lemmas 1 and 2 are tested on.
const DRONES: usize = 5;

/// The cases that the oracle searches. At most a twentieth of them may be undecided.
pub fn small() -> Run {
    Run::new().with_most_depots(4).with_shares(1.0 / 3.0, 0.05)
}

/// Lemma 1: some best cover gives each depot one connected segment.
pub fn lemma_1(case: &Case) -> Verdict {
    let (case, drones) = with_fleet(case);
    let is_connected = |depots: &[usize]| {
        (1..depots.len()).all(|i| depots[i] == depots[i - 1] || !depots[..i].contains(&depots[i]))
    };
    costs_nothing(&case, drones, |_| true, is_connected)
}

/// Lemma 2, OPC: in some best cover the depots' x rise strictly from part to part.
pub fn order_preserving(case: &Case) -> Verdict {
    let (case, drones) = with_fleet(case);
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
pub fn lemma_3(case: &Case) -> Verdict {
    if case.sites.len() > 1 {
        return Err(Stop::DoesNotApply);
    }
    let spare = Choices::new(&bytes_of(case)).count(0..=2);
    let case = case.with_fleet(None);
    let (drones, [fewer, more]) = totals(&case, spare)?;
    let nearest = big(case.sites[0].x.clamp(whole(0), case.length));
    let extra = case.numbers().tour_length(0, &nearest, &nearest)?;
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
pub fn monge_and_convexity(case: &Case) -> Verdict {
    let bytes = bytes_of(case);
    let case = case.with_fleet(None);
    let mut choices = Choices::new(&bytes);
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
    let exact = case.numbers();
    let [a, a_later, b, b_later] = points.map(big);
    let cheapest = |from, to| -> Verdict<Option<Enclosure>> {
        let mut best: Option<Enclosure> = None;
        for depot in 0..case.sites.len() {
            if exact.within_range(depot, from, to)? {
                let tour = exact.tour_length(depot, from, to)?;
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

/// Bytes for the choices that a conjecture makes beside its case. They depend on the case alone.
fn bytes_of(case: &Case) -> [u8; BYTES] {
    seeded_bytes(
        case.to_string().bytes().fold(0, |hash, byte| hash.wrapping_mul(31) ^ u64::from(byte)),
    )
}

/// The case with a fleet of at least three: fewer cannot return to a depot.
fn with_fleet(case: &Case) -> (Case, usize) {
    let drones = case.max_drones.map_or(DRONES, |drones| drones.clamp(3, DRONES));
    (case.with_fleet(Some(drones)), drones)
}

/// Among the `allowed` sequences of depots, one that has the `form` is as cheap as any.
fn costs_nothing(
    case: &Case,
    drones: usize,
    allowed: impl Fn(&[usize]) -> bool,
    form: impl Fn(&[usize]) -> bool,
) -> Verdict {
    let exact = case.numbers();
    let fleet = Drones::AtMost(drones);
    let search = Search::new(&exact)?;
    let best = search.optimum_where(fleet, &allowed)?.ok_or(Stop::DoesNotApply)?;
    if form(&best.depots) {
        return Ok(());
    }
    let formed = search.optimum_where(fleet, |s: &[usize]| allowed(s) && form(s))?;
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
    let exact = case.numbers();
    let search = Search::new(&exact)?;
    let most = search.most_drones() + 1 - N;
    let Some(fewest) = search.fewest_drones(most)? else {
        // Either there is no cover, or it takes more drones than the search has.
        return Err(case.with_fleet(None).least_total().err().unwrap_or(Stop::BeyondSearch));
    };
    let first = most.min(fewest + spare);
    let total = |drones| {
        let optimum = search.optimum(Drones::Exactly(drones))?;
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

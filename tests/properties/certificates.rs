//! Certificates of small instances against the oracle's search.

use barrier_cover::testkit::Stop;
use barrier_cover_oracle::certificate::{Certificate, Flaw, Proved, check};
use barrier_cover_oracle::{Instance, Rational};

use crate::runners::show;
use crate::shared::certificates::{Checker, forge_for};

fn bytes(seed: u64) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..512).map(|_| rng.u8(..)).collect()
}

#[test]
fn no_forged_certificate_is_accepted_with_a_false_claim() {
    let mut refused = 0;
    let mut accepted = 0;
    let mut open = 0;
    for seed in 0..200 {
        match forge_for(check, &bytes(seed)) {
            Ok(counts) => {
                refused += counts[0];
                accepted += counts[1];
            }
            Err(Stop::Fails(fault)) => panic!("seed {seed}: {fault}"),
            Err(_) => open += 1,
        }
    }
    show(&format!(
        "Forgeries: {refused} refused, {accepted} accepted and true; {open} of 200 instances undecided"
    ));
    assert!(refused > 1000 && accepted > 500 && open < 20);
}

/// A checker that is too kind, by 1e-7 of the range or to a piece that is too high.
#[test]
fn a_lenient_checker_is_caught() {
    fn with_less_range(instance: &Instance, certificate: &Certificate) -> Result<Proved, Flaw> {
        let less = Rational::new(9_999_999.into(), 10_000_000.into());
        let mut certificate = certificate.clone();
        certificate.total.iter_mut().for_each(|total| total.range -= total.range / 20_000_000);
        certificate.chain.iter_mut().for_each(|chain| chain.range -= chain.range / 20_000_000);
        check(&instance.clone().with_range(instance.range() * less).unwrap(), &certificate)
    }
    fn believing_any_piece(instance: &Instance, certificate: &Certificate) -> Result<Proved, Flaw> {
        match (check(instance, certificate), &certificate.total) {
            (Err(Flaw::CheaperTour { .. }), Some(total)) if total.bound < 1 << 100 => {
                let mut proved = Proved::default();
                proved.total = Some(&certificate.unit * Rational::from_integer(total.bound.into()));
                Ok(proved)
            }
            (result, _) => result,
        }
    }
    for checker in [with_less_range as Checker, believing_any_piece] {
        let is_caught = |seed| matches!(forge_for(checker, &bytes(seed)), Err(Stop::Fails(_)));
        assert!((0..400).any(is_caught));
    }
}

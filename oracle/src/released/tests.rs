use super::*;
use crate::{Error, Search, solve_grid};

fn number(text: &str) -> Rational {
    parse_number(text).unwrap()
}

fn stretch(line: usize, from: &str, to: &str) -> ClaimedStretch {
    ClaimedStretch::new(line, number(from), number(to))
}

#[test]
fn the_searches_refuse_a_path() {
    let path = [["0", "0"], ["3", "0"], ["3", "4"]];
    let instance = Instance::on_path(path, "12", [("0", "0")]).unwrap();
    let refusal = Some(Error::Invalid("on a path the oracle only verifies plans".into()));
    assert_eq!(Search::new(&instance).err(), refusal);
    assert_eq!(solve_grid(&instance, "1", 2).err(), refusal);
    assert_eq!(instance.within_range(0, &number("0"), &number("1")).err(), refusal);
    assert!(Instance::on_path([["1", "2"], ["1.0", "2"]], "1", [("0", "0")]).is_err());
}

#[test]
fn each_verifier_looks_only_at_its_own_fields() {
    let mut tour = ClaimedTour::new(0, number("0"), number("4"));
    tour.stretches = vec![stretch(0, "8", "4")];
    let mut plan = ClaimedPlan::new(vec![tour]);
    plan.uncovered = vec![stretch(0, "4", "8")];

    let instance = Instance::new("8", "18", [("4", "3")]).unwrap();
    let fault = verify(&instance, &plan).unwrap_err();
    assert_eq!(fault.to_string(), "no tour covers the stretch from 4 to 8");
    let lines = Lines::new([vec![["0", "0"], ["8", "0"]]], "18", [("4", "3")], None).unwrap();
    let fault = verify_network(&lines, &plan).unwrap_err();
    assert_eq!(fault.to_string(), "no tour covers line 1 from 0 to 4");
}

/// A line of this length from its one depot, with a range of twice that.
struct Ray([Rational; 2]);

impl Survey for Ray {
    fn length(&self) -> &Rational {
        &self.0[0]
    }

    fn extent(&self) -> &Rational {
        &self.0[0]
    }

    fn range(&self) -> &Rational {
        &self.0[1]
    }

    fn max_drones(&self) -> Option<usize> {
        None
    }

    fn depots(&self) -> usize {
        1
    }

    fn leg(&self, _: usize, along: &Rational) -> Enclosure {
        along.clone().into()
    }
}

#[test]
fn a_tie_in_a_survey_stays_open() {
    let plan = ClaimedPlan::new(vec![ClaimedTour::new(0, number("0"), number("1/3"))]);
    let feasible = verify_surveyed(&Ray(["1/3", "2/3"].map(number)), &plan).unwrap();
    assert_eq!(feasible.too_close_to_call, [0]);
    assert!(feasible.total.contains(&number("2/3")));
}

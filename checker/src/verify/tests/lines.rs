use super::*;

type Stretches<'a> = &'a [(usize, &'a str, &'a str)];

/// Two rails of length 4, 3 apart, and a diagonal of √2 if asked for.
fn rails(range: &str, has_diagonal: bool) -> Problem {
    let lines = ["0 0, 4 0", "0 -3, 4 -3", "0 0, 1 1"];
    let lines = lines.into_iter().take(2 + usize::from(has_diagonal)).map(through).collect();
    problem(lines, range, "0 0, 0 -sqrt(2)", Rule::ManyStretches).with_max_drones(Some(2))
}

fn stretches(stretches: Stretches) -> Vec<Stretch> {
    stretches.iter().map(|&(line, from, to)| Stretch::new(line, number(from), number(to))).collect()
}

fn plan(depot: usize, tours: &[Stretches]) -> Plan {
    let flight = |own: &Stretches| Flight {
        depot: Some(depot),
        stretches: stretches(own),
        ..Flight::default()
    };
    Plan { flights: tours.iter().map(flight).collect(), ..Plan::default() }
}

const LOOP: Stretches = &[(0, "0", "4"), (1, "4", "0")];

#[test]
fn a_tour_of_just_the_range_is_decided_exactly() {
    let thirds = plan(0, &[&[(0, "0", "1/3"), (0, "1/3", "4"), (1, "4", "0")]]);
    let check = |range: &str| verify(&rails(range, false), &thirds);
    assert!(check("14").unwrap().is_within_range());
    assert_eq!(check(&format!("13.{}", "9".repeat(90))).unwrap().only_within_tolerance, [0]);
    assert!(matches!(check("13.99999"), Err(Fault::OverRange { tour: 0, .. })));
}

#[test]
fn the_direction_the_depots_side_and_an_irrational_end_count() {
    let total = |diagonal, plan| verify(&rails("30", diagonal), &plan).unwrap().total.to_f64();
    assert_eq!(total(false, plan(0, &[&[(0, "0", "4"), (1, "0", "4")]])), 18.0);
    assert_eq!(total(false, plan(1, &[LOOP])), 14.0);
    let diagonal = plan(0, &[LOOP, &[(2, "1.4142135623730951", "0")]]);
    assert!((total(true, diagonal) - 14.0 - 8_f64.sqrt()).abs() < 1e-14);
}

#[test]
fn each_fault_is_found() {
    let fault = |plan: &Plan| verify(&rails("30", false), plan).unwrap_err();
    let mut short = plan(0, &[&[(0, "0", "4"), (1, "4", "1e-30")]]);
    assert!(matches!(fault(&short), Fault::GapOnLine { line: 1, .. }));
    short.uncovered = stretches(&[(1, "0", "1e-30")]);
    assert!(verify(&rails("30", false), &short).is_ok());
    short.total_length = Some(number("14.1"));
    assert!(matches!(fault(&short), Fault::WrongTotal { .. }));
    for off in [&[(2, "0", "1")][..], &[(0, "-1", "1")], &[(0, "4.1", "1")], &[]] {
        assert_eq!(fault(&plan(0, &[LOOP, off])), Fault::OffLine { tour: Some(1), stretch: 0 });
    }
    assert_eq!(fault(&plan(2, &[LOOP])), Fault::UnknownDepot { tour: 0 });
    assert_eq!(fault(&plan(0, &[LOOP; 3])), Fault::TooManyDrones { drones: 3, limit: 2 });
    let idle = Plan { uncovered: stretches(LOOP), ..plan(0, &[]) };
    assert!(matches!(fault(&idle), Fault::GapOnLine { line: 0, .. }));
}

//! `oracle` and `reproduce`.

use insta::assert_snapshot;

use super::{PAPER, Run, Sandbox};

fn oracle(instance: &str, flags: &str) -> Run {
    Sandbox::new(instance).run(&format!("oracle in.json {flags}"))
}

#[test]
fn the_printed_totals_stand_beside_the_true_ones() {
    assert_snapshot!(Sandbox::new("").run("reproduce").result());
}

#[test]
fn table() {
    assert_snapshot!(oracle(PAPER, "--method paper").result());
}

#[test]
fn json() {
    assert_snapshot!(oracle(PAPER, "--method paper --max-drones 3 --format json").result());
}

#[test]
fn fewest_drones() {
    assert_snapshot!(oracle(PAPER, "--objective drones").result());
}

#[test]
fn least_longest_tour() {
    let flags = "--objective longest --max-drones 4";
    let on_grid = oracle(PAPER, &format!("{flags} --method paper --step 6 --format json"));
    assert_snapshot!(oracle(PAPER, flags).result() + &on_grid.result());
}

#[test]
fn a_search_that_stops_short_says_so() {
    for method in ["paper", "continuous"] {
        let result = oracle(PAPER, &format!("--method {method} --up-to 3")).result();
        assert!(result.contains("up to 3 drones, and more might cost less"), "{result}");
    }
}

#[test]
fn its_plans_pass_verify() {
    let sandbox = Sandbox::new(PAPER);
    for method in ["--method continuous", "--method paper --step 7/3"] {
        for limits in ["", "--range 130", "--range 1000/7 --max-drones 3"] {
            sandbox.run(&format!("oracle in.json {method} {limits} -o plan.json")).result();
            sandbox.run(&format!("verify in.json {limits} --plan plan.json")).result();
        }
    }
}

#[test]
fn no_cover_undecided_and_too_large_are_told_apart() {
    let cases = [
        ("--max-drones 2", 1),
        ("--method paper --range 100", 1),
        ("--up-to 2", 3),
        ("--method paper --up-to 2", 3),
        ("--max-drones 30", 2),
        ("--method paper --step 1e-9", 2),
        ("--step 2", 2),
        ("--objective drones --up-to 2", 3),
        ("--objective drones --max-drones 2", 1),
        ("--objective longest", 2),
        ("--objective longest --max-drones 2", 1),
        ("--objective longest --max-drones 4 --up-to 3", 2),
        ("--objective longest --max-drones 30", 2),
    ];
    let message = |(flags, code)| format!("{flags} => {}", oracle(PAPER, flags).message(code));
    assert_snapshot!(cases.map(message).concat());
}

//! `check` on right and wrong solvers. Given `--solver FAULT`, this binary is such a solver.

#[path = "../cli/run.rs"]
mod run;
mod solvers;

use barrier_cover::formats::read_instance;
use libtest_mimic::{Arguments, Trial};
use run::{BINARY, Run};

/// A solver's fault, the flags, the start of the complaint, and the most depots after shrinking.
const WRONG: [(&str, &str, &str, usize); 18] = [
    ("binding", "", "wrong total", 6),
    ("binding-on-grid", "--method paper --depots 6", "wrong total", 6),
    ("no-fleet", "", "invalid plan", 1),
    ("below", "", "", 2),
    ("millionth", "", "wrong total", 2),
    ("stated", "", "wrong total", 1),
    ("past-six", "", "wrong total", 7),
    ("gap", "", "invalid plan: no tour covers", 1),
    ("from-zero", "", "invalid plan", 1),
    ("no-cover", "", r#"false "no cover""#, 2),
    ("gives-up", "", "false \"no cover\": there is a cover of 2\n  | cannot open model.lp", 2),
    ("panic", "", "crash", 2),
    ("traceback", "", "crash", 2),
    ("chatter", "", "garbage: its output is not a plan", 2),
    ("flood", "--depots 2", "garbage: over 16 MiB", 2),
    ("fptas", "--depots 4", "wrong total", 2),
    ("paper", "--depots 4", "", 2),
    ("none", "--method paper", "invalid plan: depots change off the grid", 2),
];

fn check(flags: &str, command: &[&str]) -> Run {
    let arguments = ["check"].into_iter().chain(flags.split_whitespace()).chain(["--"]);
    Run::of(".".as_ref(), arguments.chain(command.iter().copied()), "")
}

fn check_faulty(fault: &str, flags: &str) -> Run {
    check(flags, &[std::env::current_exe().unwrap().to_str().unwrap(), "--solver", fault])
}

fn is_caught((fault, flags, complaint, most_depots): (&str, &str, &str, usize)) {
    let Run { code, stdout, stderr, .. } = check_faulty(fault, flags);
    assert_eq!(code, Some(1), "{stdout}{stderr}");
    assert!(stderr.contains(&format!("the solver fails: {complaint}")), "{stderr}");
    assert!(stderr.contains("the seed is 1\n"), "{stderr}");
    let depots = read_instance(&*stdout).unwrap().instance().depots().len();
    assert!(depots <= most_depots, "{stdout}");
}

fn passes(Run { code, stdout, stderr, .. }: Run) {
    assert_eq!(code, Some(0), "{stdout}{stderr}");
    assert!(stdout.starts_with("seed ") && stdout.ends_with(" 0 failed\n"), "{stdout}");
}

fn right_solvers_pass() {
    passes(check("--cases 150 --depots 30", &[BINARY, "solve", "-", "--format", "json"]));
    passes(check_faulty("paper", "--cases 40 --method paper --seed 2"));
    passes(check_faulty("fptas", "--cases 60 --depots 8 --accuracy 0.05"));
}

/// Every run is too slow for this timeout, or else hangs, so the machine's speed does not matter.
fn a_hang_is_caught() {
    let Run { code, stderr, .. } = check_faulty("hang", "--timeout 50ms --depots 2");
    assert_eq!(code, Some(1), "{stderr}");
    assert!(stderr.contains("the solver fails: hang: no answer within 50ms"), "{stderr}");
}

fn bad_usage_is_refused() {
    for (flags, complaint) in [
        ("", "error: no-such-program: cannot be run"),
        ("--accuracy 1e-12", "error: --accuracy: is 1e-12"),
        ("--method fptas", "error: --method fptas"),
        ("--step 2", "error: --step"),
        ("--depots 10001", "error: --depots"),
        ("--timeout soon", "is not a time"),
    ] {
        let Run { code, stdout, stderr, .. } = check(flags, &["no-such-program"]);
        assert_eq!((code, &*stdout), (Some(2), ""), "{stderr}");
        assert!(stderr.contains(complaint), "{stderr}");
    }
}

fn trial(name: &str, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}

fn main() {
    if let [_, flag, fault] = &Vec::from_iter(std::env::args())[..]
        && flag == "--solver"
    {
        return solvers::answer(fault);
    }
    let wrong = WRONG.map(|row| trial(&format!("catches_{}", row.0), move || is_caught(row)));
    let others = [
        trial("right_solvers_pass", right_solvers_pass),
        trial("a_hang_is_caught", a_hang_is_caught),
        trial("bad_usage_is_refused", bad_usage_is_refused),
    ];
    libtest_mimic::run(&Arguments::from_args(), others.into_iter().chain(wrong).collect()).exit()
}

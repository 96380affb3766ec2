//! `check` on right and wrong solvers. Given `--solver FAULT`, this binary is such a solver.

mod by_the_rule;
#[path = "../../examples/greedy.rs"]
#[expect(dead_code, reason = "only its solver is run")]
mod greedy;
#[path = "../cli/run.rs"]
mod run;
mod solvers;

use barrier_cover::formats::read_instance;
use barrier_cover::{Options, solve};
use libtest_mimic::{Arguments, Trial};
use run::{BINARY, Run};

/// A solver's fault, the flags, the start of the complaint, and the most depots after shrinking.
const WRONG: [(&str, &str, &str, usize); 25] = [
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
    ("unsure", "", r#"false "no cover""#, 2),
    ("panic", "", "crash", 2),
    ("traceback", "", "crash", 2),
    ("chatter", "", "garbage: its output is not a plan", 2),
    ("flood", "--depots 2", "garbage: over 16 MiB", 2),
    ("fptas", "--depots 4", "wrong total", 2),
    ("paper", "--depots 4", "", 2),
    ("none", "--method paper", "invalid plan: depots change off the grid", 2),
    ("tenfold", "--cases 300 --depots 12", "wrong total", 2),
    ("least-total", "--objective drones --depots 4", "too many drones", 3),
    ("any-longest", "--objective longest --depots 4", "wrong longest tour", 2),
    ("no-limits", "--family one --depots 3", "invalid plan", 2),
    ("any-stretch", "--min-stretch 1 --depots 2", "invalid plan: tour 1 covers", 1),
    ("rule-no-cover", "--min-stretch 1 --depots 2", r#"false "no cover""#, 2),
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

fn the_solver_learns_each_objective() {
    for flags in ["drones", "longest", "drones --method paper", "longest --method paper --step 2"] {
        passes(check_faulty("as-asked", &format!("--cases 30 --depots 6 --objective {flags}")));
    }
}

fn a_solver_for_depots_that_differ_passes() {
    for flags in ["one", "siting --objective depots", "mixed --objective cost"] {
        let run = check_faulty("as-asked", &format!("--cases 10 --depots 8 --family {flags}"));
        assert!(run.stderr.contains("--accuracy is 2e-4"), "{run:?}");
        passes(run);
    }
}

fn a_solver_that_keeps_the_least_stretch_passes_unless_it_is_long() {
    let flags = "--cases 60 --depots 3 --min-stretch 1 --accuracy 0.02";
    let run = check_faulty("rule", flags);
    assert!(run.stdout.contains("of them unbeaten"), "{run:?}");
    passes(run);
    is_caught(("rule-long", flags, "wrong total", 2));
}

/// Only a tour of exactly the range covers it.
const TIE: &str = r#"{"length": 8, "range": 18, "max_drones": 1, "depots": [{"x": 4, "y": 3}, {"x": 90, "y": 0}]}"#;

fn given_instances_are_run_and_the_undecided_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    std::fs::write(path("tie.json"), TIE).unwrap();
    std::fs::write(path("notes.txt"), "no instance").unwrap();
    let flags = format!("--instances {} examples/paper.json", path(""));
    let run = check_faulty("none", &flags);
    assert_eq!(run.stdout, "2 instances: 2 held, 0 did not apply, 0 undecided, 0 failed\n");
    assert!(run.stderr.contains("paper.json: a solver gets plain decimals"), "{run:?}");
    assert!(!run.stderr.contains("tie.json"), "{run:?}");

    let flags = format!("--instances {} --undecided {}", path("tie.json"), path("open"));
    assert_eq!(check_faulty("no-cover", &flags).code, Some(3));
    let saved = Vec::from_iter(std::fs::read_dir(path("open")).unwrap());
    let [Ok(file)] = &saved[..] else { panic!("{saved:?}") };
    assert_eq!(std::fs::read_to_string(file.path()).unwrap().trim(), TIE);

    let run = check_faulty("no-cover", &format!("{flags} --exact-ties"));
    assert_eq!((run.code, run.stdout.trim()), (Some(1), TIE));
    assert!(run.stderr.contains("tie.json") && run.stderr.contains("a cover of 18"), "{run:?}");
}

fn the_worst_case_of_the_greedy_example_is_found() {
    let Run { code, stdout, stderr, .. } = check_faulty("greedy", "--worst --cases 40 --depots 4");
    assert_eq!(code, Some(0), "{stderr}");
    let (_, rest) = stderr.split_once("the worst ratio found is ").unwrap();
    let ratio: f64 = rest.split(':').next().unwrap().parse().unwrap();

    let named = read_instance(stdout).unwrap();
    let instance = named.instance();
    let length = |(depot, from, to): (usize, f64, f64)| {
        let depot = instance.depots()[depot];
        (from - depot.x).hypot(depot.y) + (to - from) + (to - depot.x).hypot(depot.y)
    };
    let total: f64 = greedy::greedy(instance).unwrap().into_iter().map(length).sum();
    let best = solve(instance, &Options::new()).unwrap().plan().unwrap().total_length();
    assert!(ratio >= 1.2 && (total / best - ratio).abs() < 1e-5, "{total} / {best}: {stderr}");

    let Run { code, stderr, .. } = check_faulty("gap", "--worst --depots 2");
    assert!(code == Some(1) && stderr.contains("invalid plan"), "{stderr}");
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
        ("--family one --method paper", "error: --method paper: is for the paper's problem"),
        ("--objective cost --min-stretch 1", "error: --min-stretch: is for the paper's problem"),
        ("--family one --instances examples/paper.json", "cannot be used with"),
        ("--timeout soon", "is not a time"),
        ("--min-stretch 1e-9", "error: --min-stretch: is 1e-9"),
        ("--instances missing.json", "error: missing.json: cannot be read"),
        ("--instances src", "error: src: has no .json file"),
        ("--instances Cargo.toml", "error: Cargo.toml: "),
        ("--instances examples/paper.json --objective longest", "needs a limit on the fleet"),
        ("--undecided Cargo.toml/open", "error: Cargo.toml/open: cannot be written"),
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
        trial("the_solver_learns_each_objective", the_solver_learns_each_objective),
        trial("depots_that_differ", a_solver_for_depots_that_differ_passes),
        trial("least_stretch", a_solver_that_keeps_the_least_stretch_passes_unless_it_is_long),
        trial("given_instances", given_instances_are_run_and_the_undecided_are_saved),
        trial("worst_case", the_worst_case_of_the_greedy_example_is_found),
        trial("a_hang_is_caught", a_hang_is_caught),
        trial("bad_usage_is_refused", bad_usage_is_refused),
    ];
    libtest_mimic::run(&Arguments::from_args(), others.into_iter().chain(wrong).collect()).exit()
}

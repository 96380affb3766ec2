//! The one `Problem` and the one `Solution`, as a library user meets them: read, solve, verify and write.

use barrier_cover::exact::checker::{self, BadInput, Rejection};
use barrier_cover::formats::{self, Format, NamedProblem};
use barrier_cover::job::{Failure, File, Request};
use barrier_cover::{
    Depot, Instance, Method, NoCover, Options, Outcome, Problem, Rules, Solution, Stretches,
};

const MAST: &str = r#"{"length": 8, "range": 13, "depots": [{"name": "mast", "x": 4, "y": 3}]}"#;
const CORNER: &str =
    r#"{"path": [[0, 3], [0, 0], [4, 0]], "range": 20, "depots": [{"x": 4, "y": 3}]}"#;
const RAILS: &str =
    r#"{"lines": [[[0, 0], [8, 0]], [[0, 1], [8, 1]]], "range": 20, "depots": [{"x": 0, "y": 0}]}"#;

fn many() -> Rules {
    Rules::new().with_stretches(Stretches::Many)
}

fn solved(problem: &Problem) -> Solution {
    problem.solve(&Options::new().with_gap(1e-3)).unwrap().solution().expect("a cover").clone()
}

fn written(named: &NamedProblem, solution: &Solution) -> std::io::Result<Vec<u8>> {
    let mut plan = Vec::new();
    formats::write_solution(&mut plan, Format::Json, named, &Options::new(), solution)?;
    Ok(plan)
}

fn cause(problem: &Problem) -> NoCover {
    match problem.solve(&Options::new()).unwrap() {
        Outcome::NoCover(cause) => cause,
        Outcome::Cover(solution) => panic!("{solution:?}"),
    }
}

#[test]
fn every_barrier_is_read_solved_written_and_verified_in_the_same_way() {
    for (text, total, drones) in [(MAST, 24.0, 2), (CORNER, 14.0, 1), (RAILS, 18.0, 1)] {
        let named = formats::read_problem(text).unwrap();
        let solution = solved(named.problem());
        assert_eq!((solution.total_length(), solution.flights().len()), (total, drones));
        for flight in solution.flights() {
            let stretches = flight.stretches().iter().map(|stretch| stretch.length());
            let parts: f64 = stretches.chain(named.problem().transits(flight)).sum();
            assert_eq!(parts, flight.length());
        }

        let plan = written(&named, &solution).unwrap();
        let verdict = named.verify(Some(&plan), None).unwrap();
        let alone =
            checker::check(text.as_bytes(), Some(&plan), None, &Default::default()).unwrap();
        // The checker alone does not compare the terms that a plan records with its own.
        assert_eq!(verdict.table, alone.table.map(|table| table.replace("\"made_with\", ", "")));
        assert_eq!(verdict.json, alone.json.replace("\"made_with\",", ""));
        assert!(verdict.table.unwrap().contains("feasible, exactly within range"));

        let short = named.with_range(solution.longest_flight() - 0.5).unwrap();
        let Err(Rejection::Plan(complaint)) = short.verify(Some(&plan), None).unwrap().table else {
            panic!("a flight over the range holds")
        };
        assert!(complaint.starts_with("over the range"), "{complaint}");
    }
}

#[test]
fn a_problem_made_in_code_is_verified_in_the_plane_and_on_the_earth() {
    let lines = vec![vec![[8.0, 48.0], [8.01, 48.0]], vec![[8.0, 48.001], [8.01, 48.001]]];
    let depots = vec![Depot::new(8.0, 48.0)];
    for (problem, words) in [
        (Problem::in_plane(lines.clone(), 1.0, depots.clone(), many()), "exactly within range"),
        (Problem::on_earth(lines, 5e3, depots, many()), "not in exact arithmetic"),
    ] {
        let named = NamedProblem::from(problem.unwrap());
        let plan = written(&named, &solved(named.problem())).unwrap();
        let table = named.verify(Some(&plan), None).unwrap().table.unwrap();
        assert!(table.contains(words) && table.contains("in 2 lines"), "{table}");
        assert!(matches!(named.verify(Some(&plan), Some(b"{}")), Err(BadInput::Certificate(_))));
    }
}

#[test]
fn the_rule_is_data_and_the_same_vertices_can_have_either() {
    // From the middle of a hairpin's open end, one flight can take both prongs, and the bend is far.
    let hairpin = vec![vec![[0.0, 1.0], [10.0, 1.0], [10.0, -1.0], [0.0, -1.0]]];
    let one = Problem::in_plane(hairpin, 23.0, vec![Depot::new(0.0, 0.0)], Rules::new()).unwrap();
    let several = one.clone().with_rules(many()).unwrap();
    assert_eq!(several.clone().with_rules(Rules::new()).unwrap(), one);

    let [one, several] = [one, several].map(|problem| solved(&problem));
    assert!(one.flights().iter().all(|flight| flight.stretches().len() == 1));
    assert!(several.total_length() < one.lower_bound().unwrap(), "{one:?} {several:?}");
    assert_eq!((one.is_heuristic(), several.is_heuristic()), (false, true));
}

#[test]
fn what_no_solver_honours_is_refused_by_name() {
    let rails = formats::read_problem(RAILS).unwrap();
    let problem = rails.problem();
    let options = Options::new();
    let on_grid = options.clone().with_method(Method::Paper { step: 1.0 });
    let outcome = problem.solve(&options).unwrap();
    for (error, place) in [
        (problem.clone().with_rules(Rules::new()).unwrap_err(), "rules: "),
        (problem.fleet(&on_grid).unwrap_err(), "method: "),
        (rails.certify(&options, &outcome).unwrap_err(), "rules: "),
        (problem.solve(&on_grid).unwrap_err(), "method: "),
        (
            formats::read_problem(MAST).unwrap().certify(&options, &outcome).unwrap_err(),
            "the plan: ",
        ),
    ] {
        assert!(error.to_string().starts_with(place), "{error}");
    }
}

#[test]
fn a_solution_is_written_only_for_its_own_problem() {
    let all = [MAST, CORNER, RAILS].map(|text| formats::read_problem(text).unwrap());
    for (index, own) in all.iter().enumerate() {
        let solution = solved(own.problem());
        for (other, named) in all.iter().enumerate() {
            assert_eq!(written(named, &solution).is_ok(), index == other, "{index} for {other}");
        }
        assert!(written(&own.clone().with_range(11.0).unwrap(), &solution).is_err());
    }
}

#[test]
fn the_heuristic_says_what_is_out_of_reach_or_leaves_it_out() {
    let rails = formats::read_problem(RAILS).unwrap().with_range(12.0).unwrap();
    let cause = cause(rails.problem());
    assert!(matches!(cause, NoCover::NotReached { .. }) && cause.is_sure());
    let words = cause.to_string();
    assert!(words.starts_with("no depot reaches") && words.contains("to 8 of line 2"), "{words}");

    let partial = rails.clone().with_rules(many().with_partial(true)).unwrap();
    let solution = partial.problem().solve(&Options::new().with_gap(0.9)).unwrap();
    let solution = solution.solution().unwrap();
    assert_eq!(Vec::from_iter(solution.uncovered().iter().map(|own| own.line)), [0, 1]);
    let plan = written(&partial, solution).unwrap();
    assert!(partial.verify(Some(&plan), None).unwrap().table.unwrap().contains("PARTIAL"));
    assert!(written(&rails, solution).is_err());
    let in_reach = partial.with_range(20.0).unwrap().verify(Some(&plan), None).unwrap();
    assert!(in_reach.table.unwrap_err().to_string().ends_with("which a depot reaches"));
}

#[test]
fn a_certificate_goes_from_a_solution_to_the_checker() {
    let named = formats::read_problem(MAST).unwrap().with_max_drones(1).unwrap();
    let options = Options::new();
    let certified = named.certify(&options, &named.problem().solve(&options).unwrap()).unwrap();
    let mut proof = Vec::new();
    formats::write_certificate(&mut proof, &certified.certificate).unwrap();
    assert!(named.verify(None, Some(&proof)).unwrap().table.unwrap().contains("no cover exists"));
    let roomy = named.with_max_drones(2).unwrap().verify(None, Some(&proof)).unwrap();
    assert!(matches!(roomy.table, Err(Rejection::Certificate(_))));
}

#[test]
fn a_straight_barrier_is_still_proved_after_its_rules_are_changed_and_changed_back() {
    let named = formats::read_problem(MAST).unwrap().with_max_drones(2).unwrap();
    let back = named.clone().with_rules(many()).unwrap().with_rules(Rules::new()).unwrap();
    assert_eq!(back.problem(), named.problem());
    let options = Options::new();
    assert!(back.certify(&options, &back.problem().solve(&options).unwrap()).unwrap().is_reached);
}

#[test]
fn the_library_takes_the_partial_plan_that_the_command_writes_for_one_line() {
    let text = r#"{"length": 30, "range": 12, "depots": [{"x": 2, "y": -1}, {"x": 6, "y": 1}]}"#;
    let mut request = Request::new();
    request.add_input(file("far.json", text));
    request.turn_on("partial").unwrap();
    request.set("gap", "0.9").unwrap();
    let plan = request.solve(&mut Vec::new()).unwrap().plan.unwrap().text("json").unwrap();

    let whole = formats::read_problem(text).unwrap();
    assert!(matches!(whole.verify(Some(plan.as_bytes()), None), Err(BadInput::Plan(_))));
    let partial = whole.with_rules(Rules::new().with_partial(true)).unwrap();
    let table = partial.verify(Some(plan.as_bytes()), None).unwrap().table.unwrap();
    assert!(table.starts_with("Verdict       feasible but PARTIAL"), "{table}");
}

#[test]
fn what_is_left_out_on_the_earth_is_held_to_the_true_range_over_the_surface() {
    let table = |range: f64, share_of_reach: f64| {
        let equator = vec![vec![[0.0, 0.0], [120.0, 0.0]]];
        let rules = many().with_partial(true);
        let problem = Problem::on_earth(equator, range, vec![Depot::new(0.0, 0.0)], rules).unwrap();
        let end = share_of_reach * range / 2.0;
        let plan = format!(
            r#"{{"tours": [{{"depot": 1, "stretches": [{{"line": 1, "from": 0, "to": {end}}}]}}],
                "uncovered": [{{"line": 1, "from": {end}, "to": {}}}]}}"#,
            problem.length()
        );
        NamedProblem::from(problem).verify(Some(plan.as_bytes()), None).unwrap().table
    };
    // The heuristic plans no flight of over 9,000 km, and a chord is 1% short from about 3,100 km on.
    for range in [1e4, 7e6, 2e7] {
        assert!(table(range, 0.9981).unwrap().contains("PARTIAL"), "{range}");
        let complaint = table(range, 0.9969).unwrap_err().to_string();
        assert!(complaint.ends_with("which a depot reaches"), "{complaint}");
    }
}

#[test]
fn an_instance_is_the_same_problem() {
    let instance = Instance::new(8.0, 13.0, vec![Depot::new(4.0, 3.0)]).unwrap();
    assert_eq!(Problem::from(instance), *formats::read_problem(MAST).unwrap().problem());
}

fn file(name: &str, bytes: impl Into<Vec<u8>>) -> File {
    File::Bytes { name: name.into(), bytes: bytes.into() }
}

#[test]
fn a_job_goes_from_the_bytes_of_map_files_to_a_verdict() {
    let mut request = Request::new();
    request.add_input(file("corridor.kml", include_bytes!("../examples/corridor.kml")));
    request.add_input(file("docks.csv", include_bytes!("../examples/docks.csv")));
    request.set("range", "12km").unwrap();
    let mut messages = Vec::new();
    let plan = request.solve(&mut messages).unwrap().plan.unwrap().text("geojson").unwrap();
    assert!(messages.iter().any(|line| line.starts_with("note: docks.csv: gave")), "{messages:?}");

    request.read_from("plan", file("plan.geojson", plan)).unwrap();
    assert!(request.verify(&mut messages).unwrap().table.unwrap().contains("feasible"));
    request.set("range", "9km").unwrap();
    assert!(matches!(request.verify(&mut messages).unwrap().table, Err(Failure::BadPlan(_))));
}

#[test]
fn a_request_passes_over_nothing_in_silence() {
    let failure = |change: &dyn Fn(&mut Request) -> Result<(), Failure>| {
        let mut request = Request::new();
        request.add_input(file("mast.json", MAST));
        let solved = change(&mut request).and_then(|()| request.solve(&mut Vec::new()));
        solved.unwrap_err().to_string()
    };
    for (message, start) in [
        (failure(&|request| request.set("rang", "1")), "--rang: is no flag"),
        (failure(&|request| request.set("range", "-1")), "--range: give a number above 0"),
        (failure(&|request| request.set("up-to", "3")), "--up-to: is for another command"),
        (failure(&|request| request.set("altitude", "60")), "--missions: needs both"),
        (failure(&|request| request.set("format", "csv")), "--format: is that of a file"),
        (failure(&|request| request.turn_on("range")), "\"range\": is not a flag"),
        (failure(&|r| r.read_from("certificate", file("c.json", "{}"))), "--certificate: solve"),
    ] {
        assert!(message.starts_with(&format!("error: {start}")), "{message}");
    }
    let mut broken = Request::new();
    broken.add_input(file("mast.json", "{\n  \"length\": x"));
    let message = broken.solve(&mut Vec::new()).unwrap_err().to_string();
    assert!(message.starts_with("error: mast.json: line 2, column 13: "), "{message}");
}

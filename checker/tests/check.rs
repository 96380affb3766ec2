//! Files in as bytes, and the exact verdict or complaint out.

use barrier_cover_checker::number::{Enclosure, Rational, parse_number};
use barrier_cover_checker::read::{Names, PlanFile};
use barrier_cover_checker::wording::{rounded, rounded_down};
use barrier_cover_checker::{
    BadInput, Ground, Inspection, Location, Options, Rule, Ruler, Terms, Verdict, check,
};

/// Its best cover is two tours of 5 + 4 + 3, each all of the range.
const STRAIGHT: &str = r#"{"length": 8, "range": 12, "depots": [{"name": "a", "x": 4, "y": 3}]}"#;
const HALVES: &str =
    r#"{"tours": [{"depot": "a", "from": 0, "to": 4}, {"depot": "a", "from": 4, "to": 8}]}"#;
const PROOF: &str = r#"{"format": 1, "kind": "certificate", "objective": "total", "unit": "1e-3",
  "chain": {"range": 12000, "way": "forward", "points": [0, 4000]},
  "total": {"range": 12000, "bound": 23964, "price": 0,
    "pieces": [[0, 8000, 4000, 7982, 15982], [8000, 8000, 8000, 23964, 23964]]}}"#;

/// Two rails of length 4, 3 apart.
const RAILS: &str =
    r#"{"lines": [[[0, 0], [4, 0]], [[0, 3], [4, 3]]], "range": 14, "depots": [{"x": 0, "y": 0}]}"#;
const LOOP: &str = r#"{"tours": [{"depot": 1, "stretches": [{"line": 1, "from": 0, "to": 4}, {"line": 2, "from": 4, "to": 0}]}]}"#;
const ONE_RAIL: &str = r#"{"tours": [{"depot": 1, "stretches": [{"line": 1, "from": 0, "to": 4}]}],
  "uncovered": [{"line": 2, "from": 0, "to": 4}]}"#;

fn said(result: Result<Verdict, BadInput>) -> String {
    match result {
        Ok(verdict) => verdict.table.unwrap_or_else(|rejection| rejection.to_string()),
        Err(BadInput::Instance(error)) => format!("instance: {error}"),
        Err(BadInput::Plan(error)) => format!("plan: {error}"),
        Err(BadInput::Certificate(error)) => format!("certificate: {error}"),
        Err(other) => panic!("{other}"),
    }
}

/// An empty text stands for a file that is not given.
fn run_with(options: &Options, [instance, plan, certificate]: [&str; 3]) -> String {
    let [plan, certificate] =
        [plan, certificate].map(|text| Some(text.as_bytes()).filter(|bytes| !bytes.is_empty()));
    said(check(instance.as_bytes(), plan, certificate, options))
}

fn run(files: [&str; 3]) -> String {
    run_with(&Options::default(), files)
}

fn first_line(text: String) -> String {
    text.lines().next().unwrap().into()
}

fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old}");
    text.replacen(old, new, 1)
}

fn number(text: &str) -> Rational {
    parse_number(text).unwrap()
}

#[test]
fn a_plan_and_a_certificate_that_hold_get_the_whole_table() {
    let table = "\
Verdict       feasible, exactly within range
Cover         all of 0 to 8
Range         no tour is longer than 12
Drones        2
Total length  24
Rules         one stretch for each flight

The certificate proves, in exact arithmetic, that
  every cover needs 2 drones or more;
  no cover is shorter than 23.964 (a gap of 1.5e-3).
";
    assert_eq!(run([STRAIGHT, HALVES, PROOF]), table);
}

#[test]
fn each_bad_plan_on_one_line_gets_its_complaint() {
    for (old, new, complaint) in [
        (r#""a""#, r#""b""#, r#"unknown depot: tour 1 (depot "b") names no depot of the instance"#),
        (
            r#""from": 0"#,
            r#""from": 5"#,
            r#"backward stretch: tour 1 (depot "a") runs from 5 to 4; swap the two"#,
        ),
        (
            r#""to": 8"#,
            r#""to": 8.5"#,
            r#"off the barrier: tour 2 (depot "a") runs from 4 to 8.5, and the barrier from 0 to 8"#,
        ),
        (r#""to": 4"#, r#""to": "11/3""#, "gap: no tour covers the stretch from 11/3 to 4"),
        (
            r#""to": 4"#,
            r#""to": 8"#,
            r#"over the range: tour 1 (depot "a") is 18 long, and the range is 12"#,
        ),
        (
            r#""to": 4"#,
            r#""to": 4, "length": 11"#,
            r#"wrong length: tour 1 (depot "a") states 11, and is 12 long"#,
        ),
        (
            "{",
            r#"{"total_length": 23, "#,
            "wrong total: the plan states 23, and its tours add up to 24",
        ),
        ("{", r#"{"drones": 3, "#, "wrong count: the plan states 3 drones, and its tours need 2"),
    ] {
        let plan = changed(HALVES, old, new);
        assert_eq!(
            first_line(run([STRAIGHT, &plan, PROOF])),
            format!("the plan fails: {complaint}")
        );
    }
}

#[test]
fn each_bad_plan_on_several_lines_gets_its_complaint() {
    for (old, new, complaint) in [
        (
            r#""line": 2"#,
            r#""line": 3"#,
            r#"off the lines: tour 1 (depot "1") runs from 4 to 0 on line 3, which has no such stretch"#,
        ),
        (r#""to": 0"#, r#""to": 0.5"#, "gap: no tour covers line 2 from 0 to 0.5"),
        (
            r#""from": 4, "to": 0"#,
            r#""from": 0, "to": 4"#,
            r#"over the range: tour 1 (depot "1") is 18 long, and the range is 14"#,
        ),
        (
            "[{",
            r#"[{"depot": 1, "stretches": []}, {"#,
            r#"no stretch: tour 1 (depot "1") has none"#,
        ),
    ] {
        let plan = changed(LOOP, old, new);
        assert_eq!(first_line(run([RAILS, &plan, ""])), format!("the plan fails: {complaint}"));
    }
}

#[test]
fn each_false_certificate_gets_its_complaint() {
    for (old, new, complaint) in [
        ("23964,", "23965,", "bound too high: the potential shows only 23.964"),
        ("15982", "19982", "cheaper tour: total.pieces[0] is higher than a tour of depot 1 allows"),
        ("4000]", "3000]", "longer stretch: a tour of depot 1 may get past chain.points[1]"),
        ("4000]", "8000]", "off the barrier: chain.points[1] lies outside it, or out of order"),
        ("12000", "11000", "longer range: it holds only for tours of at most 11"),
        (
            "[8000,",
            "[7999,",
            "missing piece: total.pieces[1] does not start where the potential so far ends",
        ),
    ] {
        let proof = changed(PROOF, old, new);
        assert_eq!(run([STRAIGHT, HALVES, &proof]), format!("the certificate fails: {complaint}"));
    }
}

#[test]
fn a_certificate_alone_must_rule_out_every_cover() {
    assert_eq!(
        run([STRAIGHT, "", PROOF]),
        "the certificate fails: it does not show that there is no cover, only that every cover \
         needs 2 drones or more; to check a plan against it, add --plan"
    );
    let mut options = Options::default();
    options.max_drones = Some(1);
    assert!(
        run_with(&options, [STRAIGHT, "", PROOF]).starts_with("Verdict       no cover exists\n")
    );
    assert_eq!(
        run_with(&options, [STRAIGHT, HALVES, ""]),
        "the plan fails: too many drones: the plan needs 2 drones, and the fleet has 1"
    );
}

#[test]
fn a_tie_that_cannot_be_settled_is_undecided() {
    // The depot is on its stretch of 2, so the flight is 4 long. Its legs are irrational.
    let instance = r#"{"lines": [[[0, 0], [1, 1], [4, 1]]], "range": "4/1.000000001",
      "depots": [{"x": 2, "y": 1}, {"x": 0.5, "y": 0.5}, {"x": 4, "y": 1}]}"#;
    let plan = r#"{"tours": [{"depot": 1, "stretches": [{"line": 1, "from": 2, "to": 4}]},
      {"depot": 2, "from": 0, "to": 2}, {"depot": 3, "from": 4, "to": 4.414213562373096}]}"#;
    assert_eq!(
        run([instance, plan, ""]),
        "undecided: tour 1 (depot \"1\") cannot be told from the range of 4000000000/1000000001 \
         plus its tolerance; shorten it a little"
    );
}

#[test]
fn bad_input_names_its_file_and_its_place() {
    for (old, new, complaint) in [
        ("8", "-8", "length: is -8.0; give a number above 0"),
        ("12", "1e51", "range: is 1e51, past the limit of 1e50; use a larger unit"),
        (
            "3}",
            "\"1/0\"}",
            r#"line 1, column 66: depots[0].y: "1/0" divides by 0; change the denominator"#,
        ),
        ("range", "rnage", r#"line 1, column 15: unknown key "rnage"; did you mean "range"?"#),
        (
            r#""length": 8"#,
            r#""path": [[1, 1], [1, 1]]"#,
            "path: has no length; give at least two different points",
        ),
        (r#""length": 8"#, r#""lines": []"#, "lines: there are none; give at least one"),
        (r#"{"name": "a", "x": 4, "y": 3}"#, "", "depots: there are none; give at least one"),
    ] {
        let instance = changed(STRAIGHT, old, new);
        assert_eq!(run([&instance, HALVES, ""]), format!("instance: {complaint}"));
    }
    assert_eq!(run([STRAIGHT, " ", ""]), "plan: is empty; --help shows a plan");
    assert_eq!(
        run([STRAIGHT, "", ""]),
        "plan: there is nothing to check; give a plan, a certificate or both"
    );
    assert_eq!(
        run([STRAIGHT, HALVES, &changed(PROOF, "1e-3", "0")]),
        "certificate: unit: must be above 0"
    );
    assert_eq!(
        run([RAILS, LOOP, PROOF]),
        "certificate: is for the whole of one line, with one stretch for each flight; a network, a plan of many stretches or a partial plan has none, so leave it out"
    );
}

#[test]
fn a_file_may_be_in_utf_16() {
    let run = |plan: &[u8]| said(check(STRAIGHT.as_bytes(), Some(plan), None, &Options::default()));
    let mut plan =
        Vec::from_iter(format!("\u{FEFF}{HALVES}").encode_utf16().flat_map(u16::to_be_bytes));
    assert_eq!(run(&plan), run(HALVES.as_bytes()));
    plan.truncate(9);
    assert_eq!(run(&plan), "plan: line 1, column 4: is not UTF-16BE text; save the file as UTF-8");
}

#[test]
fn a_partial_plan_must_be_allowed_and_may_leave_out_only_the_fringe() {
    assert_eq!(
        run([&RAILS.replace("3]", "7]"), ONE_RAIL, ""]),
        "the plan fails: it is partial, and leaves stretches uncovered; if that is meant, add --partial or --objective covered"
    );
    let mut options = Options::default();
    options.allows_partial = true;
    let rows = "\
Verdict       feasible but PARTIAL, exactly within range
Cover         all but 4 of 8 in 2 lines
Left out      only what is out of reach, or in the fringe: it takes 99.7% of the range or more
";
    // The range reaches 7. The second rail is nearest in its middle, where it is this far off.
    let with_rail_at = |y: &str, plan: &str| {
        let instance = changed(RAILS, "[[0, 3], [4, 3]]", &format!("[[-1.7, {y}], [2.3, {y}]]"));
        run_with(&options, [&instance, plan, ""])
    };
    assert!(with_rail_at("6.9861", ONE_RAIL).starts_with(rows));
    assert!(
        with_rail_at("6.9789", ONE_RAIL).starts_with("the plan fails: it leaves out line 2 at 1.")
    );
    // What is listed twice is not counted again, and what is listed must be out of reach even if it is flown.
    let also = |stretch: &str| {
        let listed = format!(r#""uncovered": [{stretch}, "#);
        with_rail_at("9", &changed(ONE_RAIL, r#""uncovered": ["#, &listed))
    };
    assert!(also(r#"{"line": 2, "from": 3, "to": 1}"#).starts_with(rows));
    assert_eq!(
        also(r#"{"line": 1, "from": 2, "to": 1}"#),
        "the plan fails: it leaves out line 1 at 1, which a depot reaches"
    );
}

#[test]
fn a_partial_plan_lifts_the_rule_of_one_stretch_only_if_that_is_a_default() {
    let mut options = Options::default();
    options.allows_partial = true;
    let backward = r#"{"tours": [{"depot": "a", "stretches": [{"line": 1, "from": 4, "to": 0}]},
      {"depot": "a", "from": 4, "to": 8}]}"#;
    assert!(run_with(&options, [STRAIGHT, backward, ""]).starts_with("Verdict       feasible"));
    let by_key = changed(STRAIGHT, r#""range""#, r#""stretches": "one", "range""#);
    let complaint = run_with(&options, [&by_key, backward, ""]);
    assert!(complaint.starts_with("the plan fails: backward stretch"), "{complaint}");
    options.rule = Some(Rule::OneStretch);
    assert_eq!(run_with(&options, [STRAIGHT, backward, ""]), complaint);
}

#[test]
fn every_left_out_part_is_held_against_every_depot() {
    let mut options = Options::default();
    options.allows_partial = true;
    let mut random = fastrand::Rng::with_seed(5);
    let mut counts = [0; 2];
    for _ in 0..60 {
        let mut point = || [random.i32(20..60), random.i32(20..60)];
        let posts: [_; 4] = std::array::from_fn(|_| point());
        let [a, b] = [point(), point()];
        // Each post is a line of length 9 that runs east. The reach is 6.2, which is near no root.
        let is_reached = |[x, y]: &[i32; 2]| {
            [a, b].iter().any(|[u, v]| (u - u.clamp(x, &(x + 9))).pow(2) + (v - y).pow(2) <= 38)
        };
        let lines = posts.map(|[x, y]| format!(", [[{x}, {y}], [{}, {y}]]", x + 9)).concat();
        let depots = [a, b].map(|[x, y]| format!(r#", {{"x": {x}, "y": {y}}}"#)).concat();
        let instance = format!(
            r#"{{"lines": [[[0, 0], [4, 0]]{lines}], "range": 12.4, "depots": [{{"x": 0, "y": 0}}{depots}]}}"#
        );
        let listed = [2, 3, 4, 5].map(|line| format!(r#"{{"line": {line}, "from": 0, "to": 9}}"#));
        let plan = changed(ONE_RAIL, r#"{"line": 2, "from": 0, "to": 4}"#, &listed.join(","));
        let said = run_with(&options, [&instance, &plan, ""]);
        for (post, line) in posts.iter().zip(2..) {
            assert_eq!(
                said.contains(&format!("leaves out line {line}")),
                is_reached(post),
                "{instance}"
            );
            counts[usize::from(is_reached(post))] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

/// One line that runs straight away from the one depot.
struct Ray([Enclosure; 1]);

impl Ruler for Ray {
    fn lengths(&self) -> &[Enclosure] {
        &self.0
    }

    fn extent(&self) -> &Rational {
        &self.0[0].upper
    }

    fn depot_count(&self) -> usize {
        1
    }

    fn distance(&self, from: Location, to: Location) -> Enclosure {
        let [from, to] = [from, to].map(|location| match location {
            Location::Depot(_) => number("0"),
            Location::OnLine(_, along) => along.clone(),
        });
        ((&from).max(&to) - (&from).min(&to)).into()
    }
}

#[test]
fn the_caller_may_measure_and_may_refute() {
    let ray = Ray([number("8").into()]);
    let terms = Terms::new(number("20"), Some(2), Rule::OneStretch);
    let ground = Ground::Earth(&ray, &terms, 5e-8);
    let names = Names::new(vec![Some("a".into())]);
    let table = "\
Verdict       feasible, within range
Cover         all of 0 to 8
Range         no tour is longer than 20 m
Drones        2 (at most 2)
Total length  24
Measured      in metres on WGS 84 by GeographicLib, not in exact arithmetic;
              each tour allows for an error of 1.0e-7 m
Rules         one stretch for each flight (--stretches many lifts that)

Feasible is not optimal: a shorter plan may exist.
On the Earth there is no certificate, and a plan's lower_bound is not checked.
";
    let plan = PlanFile::parse(HALVES, &names, terms.rule).unwrap();
    assert_eq!(
        said(Inspection::new(ground, Some(&plan), &Options::default()).conclude(None)),
        table
    );

    let mut inspection = Inspection::new(ground, Some(&plan), &Options::default());
    assert!(inspection.is_cover());
    inspection.refute(None, || "it is drawn elsewhere".into());
    let json = inspection.conclude(None).unwrap().json;
    assert!(json.contains("\"feasible\": false") && json.contains("\"total_length\": null"));
    assert!(json.contains("\"complaint\": \"the plan fails: it is drawn elsewhere\""));
}

#[test]
fn a_bound_is_rounded_down_at_every_size() {
    let shown = |text| rounded_down(&number(text));
    assert_eq!(shown("2/3"), "0.666666666666666");
    assert_eq!(shown("-2/3"), "-0.666666666666667");
    assert_eq!(shown("2e-20/3"), "0.00000000000000000000666666666666666");
    assert_eq!(shown("2e20/3"), "66666666666666666666.6");
    assert_eq!(shown("4800"), "4800");
    assert_eq!(shown("0"), "0");
}

#[test]
fn every_unit_shows_the_same_digits() {
    let shown = [1e-12, 1e-6, 1.0, 1e6, 1e20].map(|unit| rounded(358.837_771_169_91 * unit));
    let expected =
        "3.588377711699e-10 0.0003588377711699 358.8377711699 358837771.1699 3.588377711699e22";
    assert_eq!(shown.join(" "), expected);
}

/// Each half is a tour of 12 from either depot.
const DIFFERING: &str = r#"{"length": 8, "range": 11, "max_depots": 2, "length_cost": 0.5, "depots": [
  {"name": "a", "x": 4, "y": 3, "max_drones": 1, "range": 12, "cost": 30},
  {"name": "b", "x": 4, "y": -3, "range": 13, "cost": "1/4"}, {"name": "c", "x": 4, "y": 3}]}"#;
const ONE_EACH: &str =
    r#"{"tours": [{"depot": "a", "from": 0, "to": 4}, {"depot": "b", "from": 4, "to": 8}]}"#;

#[test]
fn each_term_of_a_depot_has_its_own_complaint() {
    let verdict = run([DIFFERING, ONE_EACH, ""]);
    for row in [
        "Range         no tour is longer than its depot's range\n",
        "Depots used   2 (at most 2), and none sends more drones than it may\n",
        "Cost          42.25\n",
    ] {
        assert!(verdict.contains(row), "{verdict}");
    }
    let from_c = changed(ONE_EACH, r#""b""#, r#""c""#);
    for (instance, plan, complaint) in [
        (
            DIFFERING.into(),
            HALVES,
            r#"over a depot's limit: depot "a" sends 2 drones, and may send 1"#,
        ),
        (
            changed(DIFFERING, r#""max_drones": 1"#, r#""max_drones": 0"#),
            ONE_EACH,
            r#"closed depot: tour 1 (depot "a") flies from a depot that may send no drone"#,
        ),
        (
            changed(DIFFERING, r#""max_depots": 2"#, r#""max_depots": 1"#),
            ONE_EACH,
            "too many depots: the plan uses 2 depots, and may use 1",
        ),
        (
            changed(&changed(DIFFERING, ": 13", ": 11.9"), ": 11,", ": 99,"),
            ONE_EACH,
            r#"over the range: tour 2 (depot "b") is 12 long, and its depot's range is 11.9"#,
        ),
        (
            DIFFERING.into(),
            &from_c,
            r#"over the range: tour 2 (depot "c") is 12 long, and the range is 11"#,
        ),
    ] {
        for rule in [r#"{"stretches": "one", "#, r#"{"stretches": "many", "#] {
            let verdict = run([&changed(&instance, "{", rule), plan, ""]);
            assert_eq!(verdict, format!("the plan fails: {complaint}"));
        }
    }
}

#[test]
fn the_tolerance_is_a_share_of_the_depots_own_range() {
    let instance = changed(DIFFERING, ": 11,", ": 1e9,");
    let verdict = |range| first_line(run([&changed(&instance, ": 12,", range), ONE_EACH, ""]));
    assert_eq!(verdict(": 12,"), "Verdict       feasible, exactly within range");
    assert_eq!(verdict(": 11.99999999,"), "Verdict       feasible, only within the tolerance");
    assert!(verdict(": 11.9999999,").starts_with("the plan fails: over the range: tour 1"));
}

#[test]
fn what_a_plan_states_of_its_depots_is_checked() {
    let stating = |instance: &str, figures: &str| {
        let verdict = run([instance, &changed(ONE_EACH, "{", &format!("{{{figures}, ")), ""]);
        let is_telling = |line: &&str| line.contains("fails") || line.starts_with("Not checked");
        verdict.lines().find(is_telling).unwrap_or("true").replace("the plan fails: ", "")
    };
    let list = |a: &str| format!(r#""depots": [{a}{{"name": "b", "drones": 1, "cost": 0.25}}]"#);
    for (figures, said) in [
        (r#""depots_used": 2, "cost": 42.25000004, "length_cost": 0.5"#, "true"),
        (&list(r#"{"name": "a", "drones": 1, "cost": 30}, "#), "true"),
        (r#""depots_used": 1"#, "wrong depots_used: the plan states 1, and it is 2"),
        (r#""cost": 42.2500001"#, "wrong cost: the plan states 42.2500001, and it is 42.25"),
        (r#""cost": 42.2499999"#, "wrong cost: the plan states 42.2499999, and it is 42.25"),
        (r#""length_cost": 1"#, "wrong length_cost: the plan states 1, and it is 0.5"),
        (r#""cost_lower_bound": 42.25"#, r#"Not checked   "cost_lower_bound""#),
        (
            r#""cost_lower_bound": 43"#,
            "wrong cost_lower_bound: the plan states 43, and its own tours achieve 42.25",
        ),
        (r#""depots_lower_bound": 2"#, r#"Not checked   "depots_lower_bound""#),
        (
            r#""depots_lower_bound": 3"#,
            "wrong depots_lower_bound: the plan states 3, and its own tours achieve 2",
        ),
        (
            r#""drones_lower_bound": 3"#,
            "wrong drones_lower_bound: the plan states 3, and its own tours achieve 2",
        ),
        (&list(""), r#"Not checked   "depots""#),
        (
            &list(r#"{"name": "a", "drones": 2, "cost": 30}, "#),
            r#"wrong depots: the plan states a list, and depot "a" sends 1 drone"#,
        ),
        (
            &list(r#"{"name": "a", "drones": 1, "cost": 3}, "#),
            r#"wrong depots: the plan states a list, and depot "a" costs 30"#,
        ),
        (
            &list(r#"{"name": "c", "drones": 1, "cost": 0}, "#),
            r#"wrong depots: the plan states a list, and depot "c" is listed twice, or not used"#,
        ),
    ] {
        assert_eq!(stating(DIFFERING, figures), said, "{figures}");
    }
    // A plan may have been made with costs that the check was not given.
    let free = changed(DIFFERING, r#""length_cost": 0.5, "#, "");
    let unchecked = stating(&free, r#""cost": 42.25, "length_cost": 0.5"#);
    assert_eq!(unchecked, r#"Not checked   "cost", "length_cost""#);
    let free = changed(&changed(&free, ": 30", ": 0"), r#""1/4""#, "0");
    assert_eq!(stating(&free, r#""cost": 42.25"#), r#"Not checked   "cost""#);
}

#[test]
fn a_partial_plan_leaves_out_only_what_no_open_depot_reaches_with_its_own_range() {
    let mut options = Options::default();
    options.allows_partial = true;
    let verdict = |terms: &str| {
        let depots = format!(r#"{{"x": 2, "y": -1, "range": 8.5}}, {{"x": 2, "y": 13{terms}}}"#);
        let instance = changed(RAILS, r#"{"x": 0, "y": 0}"#, &depots).replace(", 3]", ", 9]");
        first_line(run_with(&options, [&instance, ONE_RAIL, ""]))
    };
    let partial = "Verdict       feasible but PARTIAL, exactly within range";
    assert!(verdict("").starts_with("the plan fails: it leaves out line 2 at 0"));
    assert_eq!(verdict(r#", "max_drones": 0"#), partial);
    assert_eq!(verdict(r#", "range": 7.9"#), partial);
    assert!(verdict(r#", "range": 8.1"#).starts_with("the plan fails: it leaves out line 2 at 1."));
}

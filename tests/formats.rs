//! The public readers and writers: the same files as the command's, for a program of one's own.
#![cfg(feature = "cli")]

#[path = "cli/run.rs"]
mod run;

use std::path::Path;

use barrier_cover::exact::{Refusal, Verdict};
use barrier_cover::formats::{self, Format, NamedInstance};
use barrier_cover::{Depot, Instance, Method, Objective, Options, Outcome, fleet, solve};
use run::Run;

const PAPER: &str = include_str!("../examples/paper.json");
const BENT: &str = include_str!("cli/saved/1/bent.json");

const FORMATS: [(&str, Format); 4] =
    [("table", Format::Table), ("json", Format::Json), ("csv", Format::Csv), ("svg", Format::Svg)];

fn printed(instance: &str, arguments: &str) -> String {
    let run = Run::of(Path::new("."), arguments.split_whitespace(), instance);
    assert_eq!(run.code, Some(0), "{run:?}");
    run.stdout
}

fn text(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut out = Vec::new();
    write(&mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn plans_and_curves_are_the_commands_bytes() {
    let on_grid = Options::new().with_method(Method::Paper { step: 0.5 });
    for (file, options, flags) in [
        (PAPER, Options::new(), ""),
        (&PAPER.replace("140", "150"), on_grid, "--method paper --step 0.5"),
        (BENT, Options::new().with_gap(1e-3), "--gap 1e-3"),
    ] {
        let named = formats::read_instance(file).unwrap();
        let fewest = options.clone().with_objective(Objective::Drones);
        let outcome = solve(named.instance(), &fewest).unwrap();
        let plan = named.exact().unwrap().confirm(outcome.plan().unwrap().clone());
        let Ok(Outcome::Cover(curve)) = fleet(named.instance(), &options) else {
            panic!("no cover")
        };
        for (name, format) in FORMATS {
            let plan = text(|out| formats::write_plan(out, format, &named, &fewest, &plan));
            assert_eq!(
                plan,
                printed(file, &format!("solve - --objective drones --format {name} {flags}"))
            );
            let curve = text(|out| formats::write_curve(out, format, &named, &options, &curve));
            assert_eq!(curve, printed(file, &format!("fleet - --format {name} {flags}")));
        }
    }
}

#[test]
fn saved_files_are_read_and_checked() {
    let named = formats::read_instance(include_str!("cli/saved/1/straight.json")).unwrap();
    let plan = include_str!("cli/saved/1/straight.plan.json");
    let proof = include_str!("cli/saved/1/straight.certificate.json");
    let exact = named.exact().unwrap();
    let certificate = formats::read_certificate(proof).unwrap();
    assert_eq!(text(|out| formats::write_certificate(out, &certificate)), proof);

    let check = |plan: &str| {
        Verdict::of(exact.numbers(), &formats::read_plan(plan, &named).unwrap(), &certificate)
    };
    assert!(check(plan).unwrap().gap().unwrap() < 1e-9);
    assert!(matches!(
        check(&plan.replace(r#""depot": ""#, r#""depot": "no "#)),
        Err(Refusal::Plan(_))
    ));
}

#[test]
fn exact_numbers_follow_the_file_and_its_overrides() {
    let file =
        r#"{"length": "1/3", "range": "2/3", "max_drones": 5, "depots": [{"x": 0, "y": 0}]}"#;
    let stated = |named: &NamedInstance| {
        let exact = named.exact().unwrap();
        let numbers = exact.numbers();
        format!("{} {} {:?}", numbers.length(), numbers.range(), numbers.max_drones())
    };
    let named = formats::read_instance(file).unwrap();
    assert_eq!(stated(&named), "1/3 2/3 Some(5)");
    assert_eq!(
        stated(&named.with_range(0.7).unwrap().with_max_drones(2).unwrap()),
        "1/3 7/10 Some(2)"
    );
}

#[test]
fn an_instance_made_in_code_can_be_named_and_written() {
    let instance =
        Instance::new(8.0, 18.0, vec![Depot::new(99.0, 3.0), Depot::new(4.0, 3.0)]).unwrap();
    let named = NamedInstance::from(instance);
    assert_eq!((named.depot_name(1).as_deref(), named.depot_name(2)), (Some("2"), None));
    assert!(named.clone().with_names(["a"]).is_err());
    assert!(named.clone().with_names(std::iter::repeat("a")).is_err());

    let named = named.with_names(["a", "a"]).unwrap();
    let options = Options::new();
    let outcome = solve(named.instance(), &options).unwrap();
    let write = |out: &mut Vec<u8>, named| {
        formats::write_plan(out, Format::Csv, named, &options, outcome.plan().unwrap())
    };
    assert_eq!(text(|out| write(out, &named)), "drone,depot,from,to,length\n1,\"a (2)\",0,8,18\n");
    let shorter = named.clone().with_range(17.0).unwrap();
    assert!(write(&mut Vec::new(), &shorter).is_err());
    let other = formats::read_instance(PAPER).unwrap();
    assert_eq!(
        write(&mut Vec::new(), &other).unwrap_err().to_string(),
        "the plan is for another instance"
    );
}

#[test]
fn bad_input_gives_its_place_and_cure() {
    let refusal = |file: &str| formats::read_instance(file).unwrap_err().to_string();
    let misspelt = refusal("{\"length\": 1,\n \"rang\": 2}");
    assert_eq!(misspelt, r#"line 2, column 2: unknown key "rang"; did you mean "range"?"#);
    assert_eq!(refusal(&PAPER.replace("140", "-1")), "range: is -1.0; give a number above 0");

    let utf16 =
        format!("\u{FEFF}{PAPER}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    assert_eq!(formats::read_instance(utf16).unwrap().instance().length(), 156.0);
}

#[test]
fn the_manual_shows_the_example_that_compiles() {
    let (_, example) = include_str!("../examples/certified.rs").split_once("\n\n").unwrap();
    assert!(include_str!("../docs/manual/library.md").contains(example));
}

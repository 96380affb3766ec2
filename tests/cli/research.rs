//! `generate`, the paper's figures, the FPTAS, and searches that a certificate completes.

use barrier_cover::formats::read_instance;
use barrier_cover::testkit::Family;

use crate::{PAPER, Sandbox, solve};

#[test]
fn generate_prints_each_family_to_the_last_digit() {
    let sandbox = Sandbox::new("");
    for name in ["benchmark", "dense", "ties", "on-line", "barely"] {
        let text = sandbox.run(&format!("generate {name} --depots 7 --seed 3")).result();
        let expected = name.parse::<Family>().unwrap().instance(7, 3).unwrap();
        assert_eq!(read_instance(text).unwrap().instance(), &expected);
    }
    assert!(sandbox.run("generate benchmark --depots 9999999").message(2).contains("--depots: is"));
}

#[test]
fn the_figures_have_the_papers_letters() {
    let sandbox = Sandbox::new("");
    assert_eq!(sandbox.run("reproduce --figures new/folder").code, Some(0));
    let texts = |name: &str| {
        let svg = sandbox.read(&format!("new/folder/{name}"));
        let document = roxmltree::Document::parse(&svg).unwrap();
        let texts = document.descendants().filter(|node| node.has_tag_name("text"));
        Vec::from_iter(texts.filter_map(|node| node.text())).join("|")
    };
    let one = texts("figure-1.svg");
    let two = texts("figure-2.svg");
    assert!(one.contains("|p|a|b|c|e|h|d|(b)") && one.matches("|p|a|b|h|").count() == 2, "{one}");
    assert!(two.contains("|0|c = 18|d = 68|e = 78|h = 88|g = 138|L = 156|60|60"), "{two}");
    assert_eq!(sandbox.read("new/folder/figure-1.svg"), include_str!("../../docs/figure-1.svg"));
    assert_eq!(sandbox.read("new/folder/figure-2.svg"), include_str!("../../docs/figure-2.svg"));
    assert!(sandbox.run("reproduce --figures in.json").message(2).contains("in.json"));
}

#[test]
fn the_fptas_shows_its_bound_and_names_its_refusals() {
    insta::assert_snapshot!(solve(PAPER, "--method fptas --gap 0.01").result());
    let sandbox = Sandbox::new(PAPER);
    let certified = sandbox.run("solve in.json --method fptas --gap 0.1 --certificate c.json");
    assert!(certified.stderr.starts_with("note: the certificate proves"), "{}", certified.stderr);
    for command in
        ["fleet in.json", "oracle in.json", "solve in.json --objective longest --max-drones 4"]
    {
        let message = sandbox.run(&format!("{command} --method fptas")).message(2);
        assert!(message.starts_with("error: --method fptas: "), "{message}");
    }
    assert!(
        solve(PAPER, "--method fptas --gap 1e-8").message(2).starts_with("error: --gap 1e-8: ")
    );
}

#[test]
fn twice_the_barrier_or_a_certificate_completes_a_search() {
    let at_twice = r#"{"length": 2, "range": 5, "depots": [{"x": 0, "y": 0}]}"#;
    let beyond = r#"{"length": 6, "range": 7, "depots": [{"x": 2, "y": 0}, {"x": 6, "y": 1}]}"#;
    for (instance, flags) in [(at_twice, ""), (at_twice, "--method paper"), (beyond, "")] {
        let table = Sandbox::new(instance).run(&format!("oracle in.json {flags}")).result();
        assert!(table.contains("more cannot help"), "{table}");
    }
    let cut_short = Sandbox::new(PAPER).run("oracle in.json --up-to 3").result();
    assert!(cut_short.contains("more might cost less"), "{cut_short}");
}

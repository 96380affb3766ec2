//! Plans and curves as SVG.

use serde_json::{Value, json};

use crate::{PAPER, Sandbox, chain, paper_with, solve};

fn picture(instance: &str) -> String {
    solve(instance, "--format svg").result()
}

/// The lines of `svg` that start with `prefix`: each element has its own.
fn elements<'a>(svg: &'a str, prefix: &str) -> Vec<&'a str> {
    svg.lines().filter(|line| line.starts_with(prefix)).collect()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// Every coordinate of every flight on the page.
fn flights(svg: &str) -> Vec<f64> {
    let shapes = svg.split_once("<clipPath").unwrap().1;
    let points = elements(shapes, "<polygon").into_iter().map(|at| between(at, "points=\"", "\""));
    points.flat_map(|points| points.split([' ', ','])).map(|at| at.parse().unwrap()).collect()
}

#[test]
fn the_readme_shows_the_real_picture() {
    let sandbox = Sandbox::new(PAPER);
    sandbox.run("solve in.json -o plan.svg").result();
    assert_eq!(sandbox.read("plan.svg"), include_str!("../../docs/paper-example.svg"));
}

#[test]
fn a_long_plan_wraps_with_every_tour_and_no_labels_on_each_other() {
    let instance = chain(200, 1.0);
    let svg = picture(&instance);
    assert!(elements(&svg, "<clipPath").len() > 10);
    let plan: Value = serde_json::from_str(&solve(&instance, "--format json").result()).unwrap();
    for drone in 1..=plan["drones"].as_u64().unwrap() {
        assert!(svg.contains(&format!("<title>Drone {drone} from ")), "{drone}");
    }

    let centred = elements(&svg, "<text").into_iter().filter(|text| text.contains("\"middle\""));
    let measure = |text: &str| {
        let [x, y] = [" x=\"", " y=\""].map(|key| between(text, key, "\"").parse::<f64>().unwrap());
        (x, y, 3.3 * between(text, ">", "<").chars().count() as f64)
    };
    let labels: Vec<_> = centred.map(measure).collect();
    assert!(labels.len() > 300);
    for (index, a) in labels.iter().enumerate() {
        for b in &labels[..index] {
            assert!((a.0 - b.0).abs() >= a.2 + b.2 || (a.1 - b.1).abs() >= 12.0, "{a:?} {b:?}");
        }
    }
}

#[test]
fn the_unit_of_length_moves_nothing() {
    let expected = flights(&picture(&chain(6, 1.0)));
    for unit in [1e-40, 1e40] {
        let found = flights(&picture(&chain(6, unit)));
        assert_eq!(found.len(), expected.len());
        assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 0.1), "{unit}");
    }
}

#[test]
fn a_far_depot_is_counted_and_shrinks_nothing() {
    let svg = picture(&paper_with("[", r#"[{"x": 1e9, "y": -1e9},"#));
    assert_eq!(flights(&svg), flights(&picture(PAPER)));
    assert!(svg.contains("Too far away to show: 1 unused depot<"));
}

#[test]
fn names_stay_text() {
    let named = |name: &str| picture(&paper_with(r#""west""#, &json!(name).to_string()));
    assert!(named("<b>&amp;]]>").contains(">&lt;b&gt;&amp;amp;]]&gt;</text>"));
    assert!(named("\0\n\u{202e}\u{ffff}").contains(r">\u{0}\n\u{202e}\u{ffff}</text>"));
    let long = named(&format!("{} 17", "東".repeat(100_000)));
    assert!(long.contains("東…東東東東東 17</text>") && long.len() < 10_000);
}

#[test]
fn the_chart_has_every_point_even_if_there_is_one() {
    for (flags, count) in [("--max-drones 3", 1), ("", 2)] {
        let svg = Sandbox::new(PAPER).run(&format!("fleet in.json --format svg {flags}")).result();
        assert!(svg.contains("<title>3 drones: 419.1629108358</title>"));
        let points = elements(&svg, "<circle");
        assert_eq!(points.len(), count);
        for point in points {
            let y: f64 = between(point, "cy=\"", "\"").parse().unwrap();
            assert!((100.0..420.0).contains(&y), "{point}");
        }
    }
}

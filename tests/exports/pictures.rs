//! Paths and the Earth as SVG.

use serde_json::json;

use crate::corridor::*;
use crate::{Sandbox, list, parse};

/// The corners of each shape whose class starts with `class`, the key's left out.
fn shapes(svg: &str, class: &str) -> Vec<Vec<[f64; 2]>> {
    let svg = roxmltree::Document::parse(svg).unwrap();
    let point = |text: &str| serde_json::from_str(&format!("[{text}]")).unwrap();
    let titled = svg.descendants().filter(|at| at.parent().is_some_and(|at| at.has_tag_name("g")));
    let shapes = titled.filter(|at| at.attribute("class").is_some_and(|at| at.starts_with(class)));
    shapes.map(|at| at.attribute("points").unwrap().split(' ').map(point).collect()).collect()
}

#[test]
fn lengths_keep_their_proportions_everywhere_on_the_earth() {
    for start in [EQUATOR, ARCTIC, ANTIMERIDIAN, POLE] {
        let sandbox = Sandbox::new(&ordinary(start));
        let svg = sandbox.solve("--format svg");
        let plan = parse(&sandbox.solve("--format json"));
        assert!(svg.contains(">N</text>") && svg.contains(" km</text>"));
        let flights = shapes(&svg, "flight");
        let tours = list(&plan["tours"]);
        assert_eq!(flights.len(), tours.len());
        let scales = flights.iter().zip(tours).map(|(corners, tour)| {
            let edges = corners.iter().zip(corners.iter().cycle().skip(1));
            let pixels: f64 = edges.map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
            pixels / crate::number(&tour["length"])
        });
        let scales: Vec<f64> = scales.collect();
        assert!(scales.iter().all(|scale| (scale / scales[0] - 1.0).abs() < 2e-3), "{scales:?}");
    }
}

#[test]
fn many_tours_go_on_sheets_that_show_each_once() {
    let sandbox = Sandbox::new(&corridor(EQUATOR, &["dock"; 30]));
    let svg = sandbox.solve("--format svg");
    let plan = parse(&sandbox.solve("--format json"));
    let tours = list(&plan["tours"]).len();
    assert!(svg.contains("Sheet 5: #"));
    assert_eq!(shapes(&svg, "flight").len(), tours);
    assert!((1..=tours).all(|drone| svg.contains(&format!(">#{drone}</text>"))));
}

#[test]
fn vertices_that_would_not_show_are_left_out() {
    let path = (0..20_000).map(f64::from).map(|at| [at / 200.0, 9.0 * (at / 2000.0).sin()]);
    let depots = json!([{"x": 20, "y": -15}, {"x": 80, "y": 15}]);
    let sandbox = Sandbox::new(&json!({"path": path.collect::<Vec<_>>(), "depots": depots}));
    let svg = sandbox.solve("--format svg");
    let drawn = shapes(&svg, "stretch").concat().len();
    assert!((30..200).contains(&drawn) && svg.len() < 20_000, "{drawn}");
    assert!(!svg.contains(">N</text>"));
}

//! Names that look like markup, paths or devices stay text.

use std::collections::HashSet;

use crate::corridor::{EQUATOR, corridor};
use crate::{Sandbox, list, parse};

const NAMES: [&str; 9] = [
    "<b>A&amp;B</b>]]>$[name]",
    "bell\u{7}\u{ffff}\nend",
    "../../up",
    r#"C:\a|b?*"c""#,
    "NUL",
    "Dock",
    "dock",
    "Süd 東",
    "...",
];

#[test]
fn in_geojson_kml_and_svg() {
    let sandbox = Sandbox::new(&corridor(EQUATOR, &NAMES));
    let map = parse(&sandbox.solve("--format geojson"));
    let depots = list(&map["features"]).iter().filter(|at| at["properties"]["kind"] == "depot");
    assert_eq!(depots.map(|at| &at["properties"]["name"]).collect::<Vec<_>>(), NAMES.each_ref());

    let [kml, svg] = ["kml", "svg"].map(|format| sandbox.solve(&format!("--format {format}")));
    let [kml, svg] = [&kml, &svg].map(|text| roxmltree::Document::parse(text).unwrap());
    assert!(!kml.descendants().chain(svg.descendants()).any(|at| at.has_tag_name("b")));
    let texts = |tag: &str| -> Vec<&str> {
        kml.descendants().filter(|at| at.has_tag_name(tag)).filter_map(|at| at.text()).collect()
    };
    assert!(texts("name").contains(&NAMES[0]));
    assert!(texts("name").contains(&r"bell\u{7}\u{ffff}\nend"));
    let balloons = texts("description");
    assert!(balloons.iter().all(|html| !html.contains(['<', '$'])));
    assert!(balloons.iter().any(|html| html.contains("&lt;b&gt;A&amp;amp;B&lt;/b&gt;")));
    assert!(texts("text").iter().all(|&template| template == "$[description]"));
}

#[test]
fn in_the_missions_file_names() {
    let long = "𐐀".repeat(300);
    let sandbox = Sandbox::new(&corridor(EQUATOR, &[&NAMES[..], &[&long]].concat()));
    let plan = parse(&sandbox.solve("--format json --missions out --altitude 60"));
    assert_eq!(sandbox.files(".").into_keys().collect::<Vec<_>>(), ["in.json", "out"]);
    let files = sandbox.files("out");
    let folded: HashSet<_> = files.keys().map(|name| name.to_uppercase()).collect();
    assert_eq!(folded.len(), list(&plan["tours"]).len());
    for ((name, text), tour) in files.iter().zip(list(&plan["tours"])) {
        let stem = name.strip_prefix("drone-").unwrap().strip_suffix(".plan").unwrap();
        assert!(name.len() < 200 && stem.chars().all(|c| c == '-' || c.is_alphanumeric()));
        assert_eq!(parse(text)["barrierCover"]["depot"], tour["depot"]);
    }
    assert!(files.keys().any(|name| name.ends_with("-süd-東.plan")));
}

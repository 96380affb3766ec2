//! `--avoid` on maps: what is read as a zone, and what is said about the rest.

use barrier_cover_maps::read::{Context, Format};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use serde_json::{Value, json};

use crate::files::{collection, each, feature, kml, line_string, zip};
use crate::{Folder, Position, ROUTE, Run};

/// It lies between the dock `east` and the end of the route. Its edges are too short to need further vertices.
const YARD: [Position; 5] =
    [[9.034, 48.002], [9.036, 48.002], [9.036, 48.004], [9.034, 48.004], [9.034, 48.002]];
const HOLE: [Position; 4] =
    [[9.0345, 48.003], [9.035, 48.0035], [9.0355, 48.003], [9.0345, 48.003]];
const SHED: [Position; 4] = [[9.02, 48.01], [9.021, 48.01], [9.021, 48.011], [9.02, 48.01]];

fn yard() -> Value {
    feature("yard", "Polygon", json!([YARD]))
}

fn square([x, y]: Position, half: f64) -> Value {
    let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]];
    json!([corners.map(|[east, north]| [x + half * east, y + half * north])])
}

fn avoiding(content: impl AsRef<[u8]>, flags: &str) -> Run {
    Folder::new().with("z", content).solve(&format!("route.geojson docks.csv --avoid z {flags}"))
}

/// The name and the digest of each zone that a plan was made with.
fn zones(run: &Run) -> Vec<Value> {
    run.json()["made_with"]["zones"].as_array().unwrap().clone()
}

fn names(run: &Run) -> Vec<String> {
    zones(run).iter().map(|zone| zone["name"].as_str().unwrap_or_default().into()).collect()
}

/// A `.shp` file of one polygon with these rings.
fn shapefile(rings: &[&[Position]]) -> Vec<u8> {
    let points = rings.concat();
    let mut shape = [5_u32.to_le_bytes().to_vec(), vec![0; 32]].concat();
    let starts = (0..rings.len()).map(|ring| rings[..ring].concat().len());
    let counts = [rings.len(), points.len()].into_iter().chain(starts);
    shape.extend(counts.flat_map(|count| (count as u32).to_le_bytes()));
    shape.extend(points.iter().flatten().flat_map(|value| value.to_le_bytes()));
    let words = shape.len() as u32 / 2;
    let header = [9994, 0, 0, 0, 0, 0, 54 + words].map(u32::to_be_bytes).concat();
    let kind = [1000, 5].map(u32::to_le_bytes).concat();
    [header, kind, vec![0; 64], [1, words].map(u32::to_be_bytes).concat(), shape].concat()
}

#[test]
fn one_multipolygon_with_a_hole_gives_the_same_zones_in_every_format() {
    let ring = |side: &str, ring: &[Position]| {
        let ring = line_string(ring).replace("LineString", "LinearRing");
        format!("<{side}BoundaryIs>{ring}</{side}BoundaryIs>")
    };
    let placemark = kml(&format!(
        "<Placemark><name>yard</name><MultiGeometry><Polygon>{}{}</Polygon><Polygon>{}</Polygon>\
         </MultiGeometry></Placemark>",
        ring("inner", &HOLE),
        ring("outer", &YARD),
        ring("outer", &SHED)
    ));
    let [yard, hole, shed] =
        [&YARD[..], &HOLE, &SHED].map(|ring| each(ring, ",X Y")[1..].to_owned());
    let table = format!("name,WKT\nyard,\"MULTIPOLYGON ((({yard}),({hole})),(({shed})))\"\n");

    let geojson = feature("yard", "MultiPolygon", json!([[&YARD[..], &HOLE], [SHED]]));
    let reference = avoiding(geojson.to_string(), "");
    assert_eq!(names(&reference), ["yard", "yard"]);
    assert!(reference.sources.contains("z: gave 2 zones with 1 hole"), "{}", reference.sources);
    let free = Folder::new().solve("route.geojson docks.csv").json();
    assert!(reference.json()["total_length"].as_f64() > free["total_length"].as_f64());
    for file in [placemark.clone().into(), zip(&[("doc.kml", &placemark)]), table.into()] {
        assert_eq!(avoiding(file, "").json(), reference.json());
    }

    // Here the hole comes after another outline, and there are no names.
    let digests = |run: &Run| Vec::from_iter(zones(run).iter().map(|zone| zone["digest"].clone()));
    assert_eq!(digests(&avoiding(shapefile(&[&YARD, &SHED, &HOLE]), "")), digests(&reference));
}

#[test]
fn straight_edges_are_followed_to_a_centimetre_whatever_the_edges_of_lines_are() {
    let file = feature("", "Polygon", json!([[[9, 60], [10, 60], [10, 61], [9, 60]]])).to_string();
    let earth = Geodesic::wgs84();
    let furthest_from_parallel = |is_for_zones| {
        let mut context = Context::default();
        context.is_for_zones = is_for_zones;
        let map = Format::Geojson.read(file.clone().into(), &context).unwrap();
        let along = map.lines[0].pieces[0].windows(2).filter(|edge| edge[0][1] == edge[1][1]);
        let sag = |edge: &[Position]| {
            let (length, azimuth, _, _): (f64, f64, f64, f64) =
                earth.inverse(60.0, edge[0][0], 60.0, edge[1][0]);
            let (latitude, _): (f64, f64) = earth.direct(60.0, edge[0][0], azimuth, length / 2.0);
            (latitude - 60.0) * 111_412.0
        };
        along.map(sag).reduce(f64::max).unwrap()
    };
    assert!(furthest_from_parallel(true) < 0.01 && furthest_from_parallel(false) > 0.05);

    let wide = feature("", "Polygon", square([9.02, 48.05], 0.03)).to_string();
    assert_eq!(zones(&avoiding(&wide, "--edges geodesic")), zones(&avoiding(&wide, "")));
}

#[test]
fn a_zone_in_another_coordinate_system_is_converted() {
    // The dock `east` is at about (502237.7, 5316634.1) in this system.
    let corners = "502200 5316600, 502280 5316600, 502280 5316670, 502200 5316670";
    let table = format!("name,WKT\npad,\"POLYGON (({corners}))\"\n");
    avoiding(&table, "").refuses("--crs");
    let run = avoiding(&table, "--crs EPSG:32632");
    run.says(r#"depot "east" is in zone "pad""#);
    assert!(!run.stderr.contains("was not used"), "{}", run.stderr);
}

#[test]
fn a_closed_line_is_a_zone_and_nothing_else_is_passed_over_in_silence() {
    let as_line = avoiding(feature("yard", "LineString", json!(YARD)).to_string(), "");
    assert_eq!(as_line.json(), avoiding(yard().to_string(), "").json());

    let pin = feature("pin", "Point", json!(SHED[0]));
    let fence = feature("fence", "LineString", json!(YARD[..4]));
    let others = r#"1 point ("pin") and 1 open line ("fence")"#;
    avoiding(collection([pin.clone(), fence.clone()]), "").refuses("has no polygon").says(others);
    let run = avoiding(collection([pin.clone(), fence, yard()]), "");
    assert_eq!(names(run.says("warning: z: flights do not avoid").says(others)), ["yard"]);
    for empty in ["", " \n", &collection([]), &kml("")] {
        avoiding(empty, "").refuses("has no polygon");
    }

    avoiding("name,WKT\n", "").refuses("add the zones");

    let mut by_property = pin.clone();
    by_property["properties"]["Radius_m"] = json!(500);
    let mut by_extent = pin;
    by_extent["geometry"]["extent"] = json!({"subType": "Circle", "radius": 500});
    for circle in [by_property, by_extent] {
        avoiding(collection([yard(), circle]), "").refuses("circles are not read");
    }
    avoiding("name,lat,lon,radius\nmast,48.01,9.02,500", "").refuses("circles are not read");
    avoiding("[[[9, 48], [9.1, 48], [9, 48.1]]]", "").refuses("JSON but not GeoJSON");

    let swapped = feature("", "Polygon", json!([YARD.map(|[x, y]| [y, x])]));
    avoiding(swapped.to_string(), "").says("none of its zones is within the range");
}

#[test]
fn a_flawed_polygon_is_refused_by_its_file_and_name_but_only_as_a_zone() {
    let bow = feature("bow", "Polygon", json!([[YARD[0], YARD[2], YARD[1], YARD[3], YARD[0]]]));
    let folder = Folder::new().with("ok", yard().to_string()).with("z", collection([yard(), bow]));
    let run = folder.solve("route.geojson docks.csv --avoid ok --avoid z");
    run.refuses(r#"z: the polygon "bow": "#).says("crosses itself near (lat 4");
    folder.solve("route.geojson docks.csv z").says(r#"through the polygon "bow""#).json();

    let flat = json!({"type": "MultiPolygon", "coordinates": [[SHED], [[YARD[0], YARD[1]]]]});
    avoiding(flat.to_string(), "").refuses("z: polygon 1, part 2: ");

    let outer = line_string(&YARD).replace("LineString", "LinearRing");
    let inner = "<LinearRing><coordinates>nine,48</coordinates></LinearRing>";
    let polygon = format!(
        "<outerBoundaryIs>{outer}</outerBoundaryIs><innerBoundaryIs>{inner}</innerBoundaryIs>"
    );
    let folder =
        folder.with("z", kml(&format!("<Placemark><Polygon>{polygon}</Polygon></Placemark>")));
    folder.solve("route.geojson docks.csv --avoid z").refuses("not a coordinate");
    folder.solve("route.geojson docks.csv z").says("1 hole").json();
}

#[test]
fn a_file_may_be_an_input_and_give_the_zones_too() {
    let route = feature("route", "LineString", json!(ROUTE));
    let shed = feature("shed", "LineString", json!(SHED));
    let all = collection([route, yard(), shed]);
    let folder = Folder::new().with("all", &all);
    let run = folder.solve("all docks.csv --avoid all --avoid ./all");
    assert_eq!(names(run.covers(&ROUTE)), ["yard", "shed"]);
    assert_eq!(run.stderr, "");
    let piped = folder.pipe("solve - docks.csv --avoid - --range 4km --format json", all);
    assert_eq!(piped.json(), run.json());

    let run = folder.solve("all docks.csv --avoid all --line shed");
    assert_eq!(names(run.covers(&SHED).says(r#""shed" for the line to cover"#)), ["yard"]);
    folder.solve("route.geojson docks.csv --avoid all -o all").refuses("input");
}

#[test]
fn a_note_names_each_flight_through_a_polygon_that_is_not_avoided() {
    let shed = feature("shed", "Polygon", json!([SHED]));
    let folder = Folder::new().with("z", collection([shed, yard()]));
    let run = folder.solve("route.geojson docks.csv z");
    assert_eq!(run.json(), folder.solve("route.geojson docks.csv").json());
    let flight = run.depots().len();
    run.says(&format!(
        "z: flight {flight} (from \"east\") passes through the polygon \"yard\"; if that is a no-fly zone, add --avoid z\n"
    ));
    assert_eq!(run.stderr.matches(" through ").count(), 1);
    for flags in ["route.geojson --avoid z", "--line yard"] {
        let run = folder.solve(&format!("docks.csv z {flags}"));
        assert!(run.code == Some(0) && !run.stderr.contains(" through "), "{}", run.stderr);
    }
}

#[test]
fn a_part_of_the_line_in_a_zone_is_named_and_each_offer_leaves_it_out() {
    let zone = feature("mast", "Polygon", square(ROUTE[2], 0.0005)).to_string();
    let folder = Folder::new().with("z", zone);
    let solve = |flags: &str| folder.solve(&format!("route.geojson docks.csv --avoid z {flags}"));
    let run = solve("--cause why.json");
    assert_eq!(run.code, Some(1));
    run.says(r#"is in zone "mast""#)
        .says("(lat 48.000")
        .says("--partial")
        .says("--objective covered");
    let why: Value =
        serde_json::from_slice(&std::fs::read(folder.0.path().join("why.json")).unwrap()).unwrap();
    assert_eq!(
        (&why["cause"], &why["stretches"][0]["zone_name"]),
        (&json!("in_zone"), &json!("mast"))
    );
    assert_eq!(why["alternatives"], json!([{"partial": true}, {"objective": "covered"}]));
    for flags in ["--partial", "--objective covered"] {
        let plan = solve(flags).says("the plan is partial").json();
        let [part, left_out] = [&why["stretches"][0], &plan["uncovered"][0]];
        let apart =
            |end: &str| (part[end].as_f64().unwrap() - left_out[end].as_f64().unwrap()).abs();
        assert!(apart("from") < 1.0 && apart("to") < 1.0, "{flags}: {part} {left_out}");
    }
    assert!(!solve("--stretches one").stderr.contains("--partial"));
    solve("--stretches one --partial").refuses("part of the line is in a zone");
    solve("--clearance 0.02km").says(r#"is in or within 20 m of zone "mast""#);
}

#[test]
fn a_depot_in_a_zone_is_named_and_the_others_go_on() {
    let zone = feature("pad", "Polygon", square([9.03, 48.003], 0.0002)).to_string();
    let folder = Folder::new().with("z", zone);
    let solve = |range: &str| {
        folder.run(&format!(
            "solve route.geojson docks.csv --avoid z --format json --reserve 10% --range {range}"
        ))
    };
    let run = solve("4km");
    run.says(r#"warning: depot "east" is in zone "pad""#).says("by any way round the zones");
    let cure = run.stderr.split("A range of ").nth(1).unwrap().split(',').next().unwrap();
    assert!(solve(&cure.replace(' ', "")).depots().iter().all(|depot| depot != "east"));
}

#[test]
fn times_and_clearances_need_what_they_refer_to() {
    let solve = |flags: &str| Folder::new().solve(&format!("route.geojson docks.csv {flags}"));
    for (time, seconds) in [("35min", 2100.0), ("90s", 90.0), ("1.5_Hours", 5400.0), ("0", 0.0)] {
        let plan = solve(&format!("--speed 12 --turnaround {time}")).json();
        assert_eq!(plan["made_with"]["turnaround"], seconds);
    }
    solve("--speed 12 --turnaround 35").refuses("give 35min, 35s or 35h");
    for time in ["35m", "-1s", "soon"] {
        solve(&format!("--speed 12 --turnaround {time}")).refuses("is not a time");
    }
    solve("--turnaround 35min").refuses("--speed 12m/s");
    solve("--speed 900").refuses("give a speed from 0.1 to 500");
    solve("--clearance 50m").refuses("add --avoid");
}

#[test]
fn an_edge_that_may_go_either_way_round_the_earth_is_refused() {
    let band = |west: f64, east: f64| {
        let ring = [[west, 60.0], [east, 60.0], [east, 61.0], [west, 61.0], [west, 60.0]];
        avoiding(collection([yard(), feature("band", "Polygon", json!([ring]))]), "")
    };
    band(-100.0, 100.0).refuses("either way round the Earth");
    band(-180.0, 180.0).refuses("either way round the Earth");
    assert_eq!(names(&band(179.5, -179.5)), ["yard", "band"]);
}

#[test]
fn a_line_of_an_input_that_is_neither_covered_nor_closed_is_warned_of() {
    let route = feature("route", "LineString", json!(ROUTE));
    let all = collection([route, yard(), feature("shed", "LineString", json!(SHED[..3]))]);
    let run = Folder::new().with("all", all).solve("all docks.csv --avoid all --line route");
    run.says(r#"flights do not avoid its 1 open line ("shed")"#);
}

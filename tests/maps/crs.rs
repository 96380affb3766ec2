//! The kinds of definition that were once misread or refused. `benches/gis/sweep.py` tries all of EPSG's.

use barrier_cover_maps::read::{Context, Crs, Format};
use barrier_cover_maps::{MapFile, Reference};
use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::{Value, json};

use crate::Position;

const DEGREES: &str = r#"GEOGCS["B",DATUM["D_WGS_1984",SPHEROID["C",6378137,298.257223563]],PRIMEM["G",0],UNIT["D",0.0174532925199433]]"#;

fn read(system: &str, points: Value) -> Result<MapFile, String> {
    let crs = json!({"type": "name", "properties": {"name": system}});
    let file = json!({"type": "MultiPoint", "crs": crs, "coordinates": points}).to_string();
    Format::Geojson.read(file.into_bytes(), &Context::default()).map_err(|error| error.to_string())
}

fn distance(a: Position, b: Position) -> f64 {
    Geodesic::wgs84().inverse(a[1], a[0], b[1], b[0])
}

fn stated_error(map: &MapFile) -> f64 {
    let (_, rest) = map.notes[0].split_once("errs by about ").unwrap();
    rest.split(' ').next().unwrap().parse().unwrap()
}

/// Each system with a point in it, that point in WGS 84, and words of the note.
fn cases() -> impl Iterator<Item = (&'static str, Position, Position, &'static str)> {
    let lines = include_str!("positions.txt").lines();
    lines.filter(|line| !line.is_empty() && !line.starts_with('#')).map(|line| {
        let cells = Vec::from_iter(line.split('\t'));
        let position = |cell: &str| serde_json::from_str(cell).unwrap();
        (cells[0], position(cells[1]), position(cells[2]), cells[3])
    })
}

#[test]
fn positions_are_those_of_proj() {
    assert!(cases().count() > 20);
    for (system, own, right, words) in cases() {
        let map = read(system, json!([own])).unwrap();
        let off = distance(map.points[0].at, right);
        assert!(off < 0.05 && map.notes[0].contains(words), "{system}: {off} m, {:?}", map.notes);
        assert!(!map.notes[0].contains("outside"), "{:?}", map.notes);
    }
}

#[test]
fn nothing_unknown_is_passed_over() {
    let utm = format!(
        r#"PROJCS["A",{DEGREES},PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",9],UNIT["M",1]]"#
    );
    let refused = |system: &str| read(system, json!([[9000, 5_300_000]])).is_err();
    assert!(!refused(&utm) && !refused("+proj=tmerc +lon_0=9 +datum=WGS84"));
    let changes = [
        ("Transverse_Mercator", "Transverse_Mercator_South_Orientated"),
        ("Transverse_Mercator", "Mercator_Of_My_Own"),
        ("Transverse_Mercator", "Stereographic"),
        ("central_meridian", "meridian"),
        ("central_meridian", "standard_parallel_2"),
        (",9]", ",9],PARAMETER[\"longitude_of_center\",3]"),
        ("\"M\",1]", "\"M\",one]"),
        ("\"M\",1]", "\"M\",1],AXIS[\"Y\",WEST],AXIS[\"X\",SOUTH]"),
        ("\"M\",1]", "\"M\",1],AXIS[\"Y\",WEST]"),
        (",UNIT[\"M\",1]", ""),
        ("PRIMEM", "TOWGS84[1,2,3],PRIMEM"),
        ("298.257223563]", "298.257223563,TOWGS84[1,2,3]]"),
        ("\"M\",1]", "\"F\",0.3048],EXTENSION[\"PROJ4\",\"+proj=tmerc +datum=WGS84\"]"),
        ("\"G\",0", "\"G\",5"),
        ("6378137,298.257223563", "6378388,297"),
        ("298.257223563]", "298.257223563],TOWGS84[1,2]"),
    ];
    for (old, new) in changes {
        assert!(refused(&utm.replace(old, new)), "{new}");
    }
    for more in ["+lat_1=4", "+axis=wsu", "+pm=atlantis", "+units=rod", "+geoc", "+lon_0=3"] {
        assert!(refused(&format!("+proj=tmerc +lon_0=9 +datum=WGS84 {more}")), "{more}");
    }
    for datum in ["+ellps=bessel", "+ellps=GRS80 +nadgrids=own.gsb", "+datum=own"] {
        assert!(refused(&format!("+proj=tmerc +lon_0=9 {datum}")), "{datum}");
    }
    for system in [
        "+proj=tmerc +datum=WGS84 +pm=paris +pm=rome",
        "+proj=tmerc +ellps=intl +towgs84=1,2,3 +towgs84=4,5,6",
        "+proj=omerc +lat_0=49 +lonc=9 +alpha=135 +datum=WGS84",
        "+proj=omerc +lat_0=0 +lonc=9 +alpha=270 +datum=WGS84",
        "+proj=omerc +lat_0=47 +lonc=9 +alpha=90 +no_uoff +datum=WGS84",
        "+proj=omerc +lat_0=47 +lon_0=9 +alpha=30 +datum=WGS84",
        "+proj=tmerc +lonc=9 +datum=WGS84",
        "+proj=somerc +lat_0=-19 +lon_0=46 +alpha=19 +datum=WGS84",
        "+proj=stere +lat_0=-90 +lat_ts=71 +datum=WGS84",
        "init=epsg:2263 +units=m",
        "init=epsg:32618 +south",
    ] {
        assert!(Crs::parse(system).is_err(), "{system}");
    }
    assert!(refused("+proj=lcc +lat_1=26 +lon_0=74 +datum=WGS84"));
    let cone = utm.replace(
        "Transverse_Mercator\"]",
        "Lambert_Conformal_Conic_2SP\"],PARAMETER[\"standard_parallel_1\",40]",
    );
    assert!(refused(&cone));
    // Its degrees are grads from Paris.
    assert!(read("EPSG:4807", json!([[0.1, 54.2]])).is_err());
}

#[test]
fn the_stated_error_holds_for_the_last_point_too() {
    // NAD27 has one shift for Cuba and another for Alaska, where PROJ gives this.
    let [cuba, alaska] = [[-79.0, 22.0], [-150.0, 64.0]];
    let right = [-150.00244036, 63.99950039];
    let both = read("EPSG:4267", json!([cuba, alaska])).unwrap();
    let off = distance(both.points[1].at, right);
    let alone = read("EPSG:4267", json!([cuba])).unwrap();
    assert!(stated_error(&alone) < off && off <= stated_error(&both), "{off} {:?}", both.notes);
    assert_eq!((both.notes.len(), both.points[0].at), (1, alone.points[0].at));
    let abroad = read("EPSG:4267", json!([cuba, [9, 48]])).unwrap();
    assert!(abroad.notes[0].contains("outside the area of every shift"));
}

#[test]
fn a_system_tells_the_unit_and_the_reference_of_heights() {
    let esri = |datum: &str, direction: f64| {
        format!(
            r#"{DEGREES},VERTCS["V",{datum}["D"],PARAMETER["Direction",{direction}],UNIT["F",0.3048]]"#
        )
    };
    let ogc =
        format!(r#"COMPD_CS["A",{DEGREES},VERT_CS["V",VERT_DATUM["D",2002],UNIT["F",0.3048]]]"#);
    let cases = [
        ("EPSG:4326+8228", 30.48, Reference::Sea),
        ("urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5715", -100.0, Reference::Sea),
        ("EPSG:4979", 100.0, Reference::Ellipsoid),
        ("+proj=longlat +datum=WGS84 +vunits=ft", 30.48, Reference::Sea),
        (&esri("VDATUM", -1.0), -30.48, Reference::Sea),
        (&esri("DATUM", 1.0), 30.48, Reference::Ellipsoid),
        (&ogc, 30.48, Reference::Ellipsoid),
    ];
    for (system, metres, reference) in cases {
        let height = read(system, json!([[9, 48, 100]])).unwrap().points[0].stated_height.unwrap();
        assert!((height.metres - metres).abs() < 1e-9 && height.reference == reference, "{system}");
    }
}

#[test]
fn a_damaged_definition_is_refused_or_gives_degrees() {
    let splinters = ["", "0", "-1", "90", "e308", "e-308", "[", "]", "\"", ",", " +", "é"];
    let mut chance = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for (system, own, ..) in cases().flat_map(|case| [case; 40]) {
        let start = chance.usize(..system.len());
        let end = system.len().min(start + chance.usize(..3));
        let damaged =
            [&system[..start], chance.choice(splinters).unwrap(), &system[end..]].concat();
        if let Ok(map) = read(&damaged, json!([own])) {
            let [east, north] = map.points[0].at;
            assert!(east.abs() <= 180.0 && north.abs() <= 90.0, "{damaged}");
            accepted += 1;
        }
    }
    assert!(accepted > 0);
    assert!(Crs::parse(&"COMPD_CS[".repeat(2000)).is_err());
}

#[test]
fn two_datums_that_differ_by_a_plus_are_told_apart() {
    for (datum, code) in [("CH1903", 4149), ("CH1903+", 4150), ("D_CH1903", 4149)] {
        let system = format!(
            r#"GEOGCS["A",DATUM["{datum}",SPHEROID["B",6377397.155,299.1528128]],AUTHORITY["EPSG","{code}"]]"#
        );
        let map = read(&system, json!([[8, 47]])).unwrap();
        assert!(
            map.notes[0].starts_with(&format!("converted from EPSG:{code},")),
            "{:?}",
            map.notes
        );
    }
}

#[test]
fn a_mercator_is_the_webs_by_its_name_or_code_unless_they_disagree() {
    let latitude = |name: &str, code: &str| {
        let system =
            format!(r#"PROJCS["{name}",{DEGREES},PROJECTION["Mercator"],UNIT["M",1]{code}]"#);
        let map = read(&system, json!([[990_743.468, 6_257_910.489]])).ok()?;
        Some((map.points[0].at[1] * 10.0).round() / 10.0)
    };
    assert_eq!(latitude("World Mercator", ""), Some(49.1));
    assert_eq!(latitude("EPSG:900913", ""), Some(48.9));
    assert_eq!(latitude("A", r#",AUTHORITY["ESRI","102100"]"#), Some(48.9));
    assert_eq!(latitude("World Mercator", r#",AUTHORITY["EPSG","3857"]"#), None);
    assert_eq!(latitude("Non-spherical Mercator", r#",AUTHORITY["EPSG","3395"]"#), None);
}

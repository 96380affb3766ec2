//! A plan as KML 2.2: a folder of flights, and one or more of depots.

use std::io::{self, Write};

use super::features::{self, Feature};
use super::flights::{Depot, Flights};
use crate::Position;
use crate::shared::text::{clock, counted, escaped};

/// The colours that take turns along the barrier: opacity, blue, green and red.
const COLOURS: [&str; 4] = ["fff5b35c", "ff4aa0f5", "ffa0cc3f", "ffd690e5"];

/// The default balloon would show the name and the data, and take both for HTML.
const BALLOON: &str = "<BalloonStyle><text>$[description]</text></BalloonStyle>";

/// The schemas, each without its end.
const FLIGHT_SCHEMA: &str = r#"<Schema name="flight" id="flight">
<SimpleField type="int" name="drone"/><SimpleField type="string" name="depot"/>
<SimpleField type="double" name="from"/><SimpleField type="double" name="to"/>
<SimpleField type="double" name="length"/><SimpleField type="double" name="time"/>
"#;
const DEPOT_SCHEMA: &str =
    r#"<Schema name="depot" id="depot"><SimpleField type="int" name="drones"/>"#;

/// The further fields under a schedule: of a flight and its parts, and of a flight alone.
const NUMBERS: &str = r#"<SimpleField type="int" name="flight"/><SimpleField type="int" name="trip"/>
"#;
const TIMES: &str = r#"<SimpleField type="double" name="start"/><SimpleField type="double" name="end"/>
"#;

/// The further fields of a depot whose terms are stated.
const TERMS: &str = r#"
<SimpleField type="string" name="status"/><SimpleField type="int" name="max_drones"/>
<SimpleField type="double" name="range"/><SimpleField type="double" name="cost"/>
"#;

/// The folder and the status of the depots that do not fly, with the size of their markers.
const IDLE: [(&str, &str, f64); 2] =
    [("Unused depots", "unused", 0.7), ("Closed depots", "closed", 0.5)];

/// The fields of a stretch or a transit. Only a plan with such details has this schema.
const DETAIL_SCHEMA: &str = r#"<Schema name="part" id="part">
<SimpleField type="string" name="kind"/><SimpleField type="int" name="drone"/>
<SimpleField type="string" name="depot"/><SimpleField type="int" name="line"/>
<SimpleField type="double" name="from"/><SimpleField type="double" name="to"/>
<SimpleField type="double" name="length"/>
"#;
const RED: &str = "ff3d33e5";

/// Writes the flights and the depots as a KML document.
///
/// # Errors
/// If the stream fails.
pub fn write(out: &mut impl Write, plan: &Flights) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document>"#)?;
    writeln!(out, "<name>{}</name>", title(plan))?;
    if let Some(bound) = plan.lower_bound {
        let lower = metres((bound * 100.0).floor() / 100.0);
        writeln!(out, "<description>Lower bound {lower}</description>")?;
    }
    let details = features::details(plan);
    let has_stretches = plan.flights.iter().any(|flight| flight.is_itemised);
    let mut style = |id: String, colour: &str, width: u8| {
        let line = format!("<LineStyle><color>{colour}</color><width>{width}</width></LineStyle>");
        writeln!(out, r#"<Style id="{id}">{line}{BALLOON}</Style>"#)
    };
    for (index, colour) in COLOURS.iter().enumerate() {
        // Flights and transits are thin where stretches are drawn over them.
        style(format!("colour{index}"), colour, if has_stretches { 1 } else { 3 })?;
        if has_stretches {
            style(format!("stretch{index}"), colour, 5)?;
        }
    }
    if !plan.uncovered.is_empty() {
        style("uncovered".into(), RED, 7)?;
    }
    let has_terms = plan.depots.iter().any(|depot| depot.status(0).is_some());
    for (_, status, scale) in IDLE.iter().filter(|_| has_terms) {
        let icon = format!("<IconStyle><scale>{scale}</scale></IconStyle>");
        writeln!(out, r#"<Style id="{status}">{icon}{BALLOON}</Style>"#)?;
    }
    write!(out, "<Style id=\"marker\">{BALLOON}</Style>\n<ExtendedData>")?;
    let mut setting =
        |key, value| write!(out, r#"<Data name="{key}"><value>{value}</value></Data>"#);
    setting("total_length", plan.total_length.to_string())?;
    setting("stretches", plan.stretches_rule().into())?;
    setting("ring", plan.is_ring.to_string())?;
    plan.edges.map(|edges| setting("edges", edges.name().into())).transpose()?;
    plan.speed.map(|speed| setting("speed", speed.to_string())).transpose()?;
    plan.objective.map(|objective| setting("objective", objective.into())).transpose()?;
    plan.made_with.as_ref().map(|own| setting("made_with", as_text(own))).transpose()?;
    plan.patrol_time().map(|time| setting("patrol_time", time.to_string())).transpose()?;
    let [numbers, times] = if plan.patrol_time().is_some() { [NUMBERS, TIMES] } else { [""; 2] };
    writeln!(out, "</ExtendedData>\n{FLIGHT_SCHEMA}{numbers}{times}</Schema>")?;
    writeln!(out, "{DEPOT_SCHEMA}{}</Schema>", if has_terms { TERMS } else { "" })?;
    if !details.is_empty() {
        writeln!(out, "{DETAIL_SCHEMA}{numbers}</Schema>")?;
    }

    writeln!(out, "<Folder><name>Flights</name>")?;
    features::flights(plan).try_for_each(|flight| write_feature(out, plan, &flight))?;
    for group in details.chunk_by(|a, b| a.flier.is_some() == b.flier.is_some()) {
        let name = if group[0].flier.is_some() { "Stretches and transits" } else { "Not covered" };
        writeln!(out, "</Folder>\n<Folder><name>{name}</name>")?;
        group.iter().try_for_each(|detail| write_feature(out, plan, detail))?;
    }
    let idle = IDLE.map(|(folder, status, _)| (folder, status));
    for (folder, status) in [("Depots", "used")].into_iter().chain(idle) {
        let belongs =
            |&(depot, drones): &(&Depot, usize)| depot.status(drones).unwrap_or("used") == status;
        for (index, (depot, drones)) in plan.drones_by_depot().filter(belongs).enumerate() {
            if index == 0 {
                writeln!(out, "</Folder>\n<Folder><name>{folder}</name>")?;
            }
            write_depot(out, depot, drones)?;
        }
    }
    writeln!(out, "</Folder>\n</Document></kml>")
}

fn title(plan: &Flights) -> String {
    let mut title = counted(plan.drones(), "drone");
    if let Some(time) = plan.patrol_time() {
        let flights = counted(plan.flights.len(), "flight");
        title += &format!(", {flights} in {:.1} min", time / 60.0);
    }
    format!("{title}, total length {}", metres(plan.total_length))
}

/// JSON as the text of an element. It stays JSON, whatever the names in it hold.
fn as_text(json: &serde_json::Value) -> String {
    let spelt = |c: char| match c {
        ' '..='~' if !"<>&".contains(c) => c.to_string(),
        _ => c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect(),
    };
    json.to_string().chars().map(spelt).collect()
}

fn write_depot(out: &mut impl Write, depot: &Depot, drones: usize) -> io::Result<()> {
    let status = depot.status(drones);
    let idle = status.filter(|_| drones == 0);
    let figures = depot.figures();
    let mut balloon = format!(
        "Depot {}: {}",
        depot.name,
        idle.map_or_else(|| counted(drones, "drone"), String::from)
    );
    for &(key, value) in figures.iter().filter(|_| status != Some("closed")) {
        balloon += &match key {
            "max_drones" => format!(", limit {value}"),
            "range" => format!(", range {}", metres(value)),
            _ => format!(", {key} {value}"),
        };
    }
    open_placemark(out, &depot.name, &balloon, idle.unwrap_or("marker"))?;
    let mut data = vec![("drones", drones.to_string())];
    data.extend(status.map(|status| ("status", status.into())));
    data.extend(figures.iter().map(|&(key, value)| (key, value.to_string())));
    write_data(out, "depot", &data)?;
    writeln!(out, "<Point>{}</Point></Placemark>", coordinates(&[depot.position()]))
}

/// The colour of the flight with this `index`. On a ring the last is beside the first, and must differ from it.
fn colour(plan: &Flights, index: usize) -> usize {
    let is_beside_first = plan.is_ring && index > 0 && index + 1 == plan.flights.len();
    match index % COLOURS.len() {
        0 if is_beside_first => 1,
        colour => colour,
    }
}

fn write_feature(out: &mut impl Write, plan: &Flights, feature: &Feature) -> io::Result<()> {
    let style = match feature.flier.as_ref().map(|flier| colour(plan, flier.index)) {
        Some(colour) if feature.kind == "stretch" => format!("stretch{colour}"),
        Some(colour) => format!("colour{colour}"),
        None => "uncovered".into(),
    };
    open_placemark(out, &feature.name(), &balloon(feature), &style)?;
    let (schema, mut data) = match feature.kind {
        "flight" => ("flight", Vec::new()),
        kind => ("part", vec![("kind", kind.to_owned())]),
    };
    if let Some(flier) = &feature.flier {
        data.extend([("drone", flier.drone.to_string()), ("depot", flier.depot.into())]);
        data.extend(flier.numbers.iter().map(|&(key, number)| (key, number.to_string())));
    }
    data.extend(feature.figures.iter().map(|&(key, value)| (key, value.to_string())));
    write_data(out, schema, &data)?;
    let mut geometry = String::new();
    for line in feature.lines.iter().map(|line| coordinates(line)) {
        geometry += &format!("<LineString><tessellate>1</tessellate>{line}</LineString>");
    }
    if feature.lines.len() > 1 {
        geometry = format!("<MultiGeometry>{geometry}</MultiGeometry>");
    }
    writeln!(out, "{geometry}</Placemark>")
}

/// What a viewer shows when the feature is clicked.
fn balloon(feature: &Feature) -> String {
    let describe = |&(key, value): &(&str, f64)| match key {
        "line" => format!("line {value}"),
        "time" => format!("{:.1} min", value / 60.0),
        "start" => format!("take-off at {}", clock(value)),
        "end" => format!("landing at {}", clock(value)),
        _ => format!("{key} {}", metres(value)),
    };
    let list = |figures: &[_]| Vec::from_iter(figures.iter().map(describe)).join(", ");
    let name = feature.name();
    match (feature.kind, feature.flier.as_ref().map(|flier| flier.depot), &feature.figures[..]) {
        ("flight", Some(depot), [("from", from), ("to", to), rest @ ..]) => {
            format!("{name} from {depot}: {} to {}, {}", metres(*from), metres(*to), list(rest))
        }
        ("flight", Some(depot), figures) => format!("{name} from {depot}: {}", list(figures)),
        (.., figures) => format!("{name}: {}", list(figures)),
    }
}

fn open_placemark(out: &mut impl Write, name: &str, balloon: &str, style: &str) -> io::Result<()> {
    // A description is HTML inside XML, in which `$[...]` stands for a field.
    let html = escaped(balloon).replace('$', "&#36;");
    writeln!(out, r#"<Placemark><name>{}</name><Snippet maxLines="0"/>"#, escaped(name))?;
    writeln!(out, "<description>{}</description><styleUrl>#{style}</styleUrl>", escaped(&html))
}

fn write_data(out: &mut impl Write, schema: &str, data: &[(&str, String)]) -> io::Result<()> {
    write!(out, r##"<ExtendedData><SchemaData schemaUrl="#{schema}">"##)?;
    for (key, value) in data {
        write!(out, r#"<SimpleData name="{key}">{}</SimpleData>"#, escaped(value))?;
    }
    writeln!(out, "</SchemaData></ExtendedData>")
}

fn coordinates(positions: &[Position]) -> String {
    let tuples = positions.iter().map(|[longitude, latitude]| format!("{longitude},{latitude}"));
    format!("<coordinates>{}</coordinates>", Vec::from_iter(tuples).join(" "))
}

fn metres(length: f64) -> String {
    format!("{length:.2} m")
}

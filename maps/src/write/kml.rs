//! A plan as KML 2.2: a folder of flights, and one of depots.

use std::io::{self, Write};

use super::flights::{Flight, Flights};
use super::parts::{self, Part};
use super::track::{depot_position, track};
use crate::Position;
use crate::shared::text::{counted, escaped};

/// The colours that take turns along the barrier: opacity, blue, green and red.
const COLOURS: [&str; 4] = ["fff5b35c", "ff4aa0f5", "ffa0cc3f", "ffd690e5"];

/// The default balloon would show the name and the data, and take both for HTML.
const BALLOON: &str = "<BalloonStyle><text>$[description]</text></BalloonStyle>";

const SCHEMAS: &str = r#"<Schema name="flight" id="flight">
<SimpleField type="int" name="drone"/><SimpleField type="string" name="depot"/>
<SimpleField type="double" name="from"/><SimpleField type="double" name="to"/>
<SimpleField type="double" name="length"/><SimpleField type="double" name="time"/>
</Schema>
<Schema name="depot" id="depot"><SimpleField type="int" name="drones"/></Schema>"#;

/// What only a network's plan has: its flights and transits are thin, and its stretches thick.
const PART_SCHEMA: &str = r#"<Schema name="part" id="part">
<SimpleField type="string" name="kind"/><SimpleField type="int" name="drone"/>
<SimpleField type="string" name="depot"/><SimpleField type="int" name="line"/>
<SimpleField type="double" name="from"/><SimpleField type="double" name="to"/>
<SimpleField type="double" name="length"/>
</Schema>"#;
const RED: &str = "ff3d33e5";

/// Writes the flights and the depots as a KML document.
///
/// # Errors
/// If the stream fails.
pub fn write(out: &mut impl Write, plan: &Flights) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document>"#)?;
    let (drones, total) = (counted(plan.flights.len(), "drone"), metres(plan.total_length));
    writeln!(out, "<name>{drones}, total length {total}</name>")?;
    if let Some(bound) = plan.lower_bound {
        let lower = metres((bound * 100.0).floor() / 100.0);
        writeln!(out, "<description>Lower bound {lower}</description>")?;
    }
    let parts = parts::of(plan);
    let mut style = |id: String, colour: &str, width: u8| {
        let line = format!("<LineStyle><color>{colour}</color><width>{width}</width></LineStyle>");
        writeln!(out, r#"<Style id="{id}">{line}{BALLOON}</Style>"#)
    };
    for (index, colour) in COLOURS.iter().enumerate() {
        style(format!("colour{index}"), colour, if parts.is_empty() { 3 } else { 1 })?;
        parts.first().map_or(Ok(()), |_| style(format!("stretch{index}"), colour, 5))?;
    }
    plan.uncovered.first().map_or(Ok(()), |_| style("uncovered".into(), RED, 7))?;
    writeln!(out, "<Style id=\"marker\">{BALLOON}</Style>")?;
    let settings = [
        ("total_length", Some(plan.total_length.to_string())),
        ("edges", plan.edges.map(|edges| edges.name().into())),
        ("speed", plan.speed.map(|speed| speed.to_string())),
    ];
    let data = |(key, value): (_, Option<String>)| {
        Some(format!(r#"<Data name="{key}"><value>{}</value></Data>"#, value?))
    };
    writeln!(
        out,
        "<ExtendedData>{}</ExtendedData>\n{SCHEMAS}",
        String::from_iter(settings.into_iter().filter_map(data))
    )?;

    parts.first().map_or(Ok(()), |_| writeln!(out, "{PART_SCHEMA}"))?;

    writeln!(out, "<Folder><name>Flights</name>")?;
    for (index, flight) in plan.flights.iter().enumerate() {
        write_flight(out, plan, index, flight)?;
    }
    for group in parts.chunk_by(|a, b| a.drone.is_some() == b.drone.is_some()) {
        let name = if group[0].drone.is_some() { "Stretches and transits" } else { "Not covered" };
        writeln!(out, "</Folder>\n<Folder><name>{name}</name>")?;
        group.iter().try_for_each(|part| write_part(out, part))?;
    }
    writeln!(out, "</Folder>\n<Folder><name>Depots</name>")?;
    for (depot, drones) in plan.drones_by_depot() {
        let name = &depot.name;
        let balloon = format!("Depot {name}: {}", counted(drones, "drone"));
        open_placemark(out, name, &balloon, "marker")?;
        write_data(out, "depot", &[("drones", drones.to_string())])?;
        write_geometry(out, "Point", "", &[depot_position(depot)])?;
        writeln!(out, "</Placemark>")?;
    }
    writeln!(out, "</Folder>\n</Document></kml>")
}

fn write_flight(
    out: &mut impl Write,
    plan: &Flights,
    index: usize,
    flight: &Flight,
) -> io::Result<()> {
    let (drone, depot) = (index + 1, &plan.depots[flight.depot].name);
    let [from, to, length] = [flight.from, flight.to, flight.length].map(metres);
    let time =
        plan.time(flight).map(|time| format!(", {:.1} min", time / 60.0)).unwrap_or_default();
    let ends =
        if flight.stretches.is_empty() { format!("{from} to {to}, ") } else { String::new() };
    let balloon = format!("Drone {drone} from {depot}: {ends}length {length}{time}");
    let style = format!("colour{}", index % COLOURS.len());
    open_placemark(out, &format!("Drone {drone}"), &balloon, &style)?;
    let mut data = vec![
        ("drone", drone.to_string()),
        ("depot", depot.clone()),
        ("from", flight.from.to_string()),
        ("to", flight.to.to_string()),
        ("length", flight.length.to_string()),
    ];
    data.retain(|(key, _)| flight.stretches.is_empty() || !["from", "to"].contains(key));
    data.extend(plan.time(flight).map(|time| ("time", time.to_string())));
    write_data(out, "flight", &data)?;
    close_with_lines(out, &track(plan, flight))
}

fn write_part(out: &mut impl Write, part: &Part) -> io::Result<()> {
    let style = match part.drone.map(|(drone, _)| (drone - 1) % COLOURS.len()) {
        Some(colour) if part.kind == "stretch" => format!("stretch{colour}"),
        Some(colour) => format!("colour{colour}"),
        None => "uncovered".into(),
    };
    let figure = |&(key, value): &(&str, f64)| {
        format!("{key} {}", if key == "line" { value.to_string() } else { metres(value) })
    };
    let balloon =
        format!("{}: {}", part.name(), Vec::from_iter(part.figures.iter().map(figure)).join(", "));
    open_placemark(out, &part.name(), &balloon, &style)?;
    let mut data = vec![("kind", part.kind.to_owned())];
    data.extend(
        part.drone
            .into_iter()
            .flat_map(|(drone, depot)| [("drone", drone.to_string()), ("depot", depot.into())]),
    );
    data.extend(part.figures.iter().map(|&(key, value)| (key, value.to_string())));
    write_data(out, "part", &data)?;
    close_with_lines(out, &part.lines)
}

fn close_with_lines(out: &mut impl Write, parts: &[Vec<Position>]) -> io::Result<()> {
    let (open, close) =
        if parts.len() > 1 { ("<MultiGeometry>", "</MultiGeometry>") } else { ("", "") };
    write!(out, "{open}")?;
    for part in parts {
        write_geometry(out, "LineString", "<tessellate>1</tessellate>", part)?;
    }
    writeln!(out, "{close}</Placemark>")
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

fn write_geometry(
    out: &mut impl Write,
    element: &str,
    settings: &str,
    positions: &[Position],
) -> io::Result<()> {
    write!(out, "<{element}>{settings}<coordinates>")?;
    for (index, [longitude, latitude]) in positions.iter().enumerate() {
        write!(out, "{}{longitude},{latitude}", if index == 0 { "" } else { " " })?;
    }
    write!(out, "</coordinates></{element}>")
}

fn metres(length: f64) -> String {
    format!("{length:.2} m")
}

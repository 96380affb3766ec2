//! The readers of map files, and the joining of pieces, as the command runs them.

use std::io::{Cursor, Write};

use barrier_cover::testkit::internals::Choices;
use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover::{Depot, Error, Problem, Rules, Zone};
use barrier_cover_maps::read::{Context, Format, StatedPlan};
use barrier_cover_maps::{InputError, Position, barrier};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// A sample, and how it is made into a file.
#[derive(Clone, Copy)]
pub enum Reader {
    Plain(Format),
    /// As the member with this name, beside others. Damage to an archive itself ends at its checksums.
    Zipped(&'static str, &'static [(&'static str, &'static [u8])]),
    /// The text of a `.cpg` file, a line end, and the `.dbf` file of a Shapefile.
    Table,
    /// The coordinates of a line in GeoJSON, a `|`, and the definition of their system.
    System,
}

const SHAPEFILE: &[(&str, &[u8])] = &[
    ("line.shp", include_bytes!("maps/sample.shp")),
    ("line.dbf", include_bytes!("maps/sample.dbf")),
    ("line.prj", include_bytes!("maps/sample.prj")),
    ("docks.gpx", b"<gpx><wpt lat='48.01' lon='8.1'/></gpx>"),
];

const ODS: &[(&str, &[u8])] = &[("mimetype", b"application/vnd.oasis.opendocument.spreadsheet")];

const XLSX: &[(&str, &[u8])] = &[
    ("_rels/.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#),
    ("xl/workbook.xml", br#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="Docks" sheetId="1" r:id="r"/></sheets></workbook>"#),
    ("xl/_rels/workbook.xml.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>"#),
];

/// So many of the [`READERS`] have a sample of one corridor, and the others one of zones.
pub const CORRIDORS: usize = 13;

/// A sample for each parser. `fuzz/campaign` relies on their order.
pub const READERS: [(Reader, &[u8]); 16] = [
    (Reader::Plain(Format::Geojson), include_bytes!("maps/sample.geojson")),
    (Reader::Plain(Format::Kml), include_bytes!("maps/sample.kml")),
    (Reader::Plain(Format::Zip), include_bytes!("maps/sample.kmz")),
    (Reader::Plain(Format::Gpx), include_bytes!("maps/sample.gpx")),
    (Reader::Plain(Format::Csv), include_bytes!("maps/sample.csv")),
    (Reader::Plain(Format::Geojson), include_bytes!("maps/sample.geojsons")),
    (Reader::Plain(Format::Csv), include_bytes!("maps/sample.wkb.csv")),
    (Reader::Plain(Format::Geopackage), include_bytes!("maps/sample.gpkg")),
    (Reader::Zipped("line.shp", SHAPEFILE), SHAPEFILE[0].1),
    (Reader::Zipped("line.dbf", SHAPEFILE), SHAPEFILE[1].1),
    (Reader::Zipped("line.prj", SHAPEFILE), SHAPEFILE[2].1),
    (Reader::Zipped("xl/worksheets/sheet1.xml", XLSX), include_bytes!("maps/sample.xlsx.xml")),
    (Reader::Zipped("content.xml", ODS), include_bytes!("maps/sample.ods.xml")),
    (Reader::Plain(Format::Geojson), include_bytes!("maps/sample.zones.geojson")),
    (Reader::Plain(Format::Kml), include_bytes!("maps/sample.zones.kml")),
    (Reader::Plain(Format::Csv), include_bytes!("maps/sample.zones.csv")),
];

/// dBASE tables with language bytes, code pages, and long and odd fields, each with the name that it holds.
pub const TABLES: [(&[u8], &str); 4] = [
    (include_bytes!("maps/tables/dos.bin"), "Łódź"),
    (include_bytes!("maps/tables/long.bin"), "Tromsø"),
    (include_bytes!("maps/tables/odd.bin"), "Север"),
    (include_bytes!("maps/tables/gbk.bin"), "北站"),
];

/// One sample on each line: codes, Esri's WKT, OGC's WKT 1 and 2, compound and bound systems, and PROJ strings.
pub const SYSTEMS: &str = include_str!("maps/systems.txt");

/// The readers that follow the [`READERS`], in `fuzz/campaign` too.
const FURTHER: [Reader; 2] = [Reader::Table, Reader::System];

/// What stands before the first `mark`, and what after it.
fn parts(sample: &[u8], mark: u8) -> (&[u8], &[u8]) {
    let mut parts = sample.splitn(2, |&byte| byte == mark);
    (parts.next().unwrap_or_default(), parts.next().unwrap_or_default())
}

fn zipped<'a>(members: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> (Format, Vec<u8>) {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, content) in members {
        zip.start_file(name, stored).unwrap();
        zip.write_all(content).unwrap();
    }
    (Format::Zip, zip.finish().unwrap().into_inner())
}

impl Reader {
    pub fn file(self, sample: &[u8]) -> (Format, Vec<u8>) {
        match self {
            Self::Plain(format) => (format, sample.into()),
            Self::Zipped(name, others) => {
                let others = others.iter().copied().filter(|other| other.0 != name);
                zipped(others.chain([(name, sample)]))
            }
            Self::Table => {
                let (label, table) = parts(sample, b'\n');
                zipped([SHAPEFILE[0], ("line.cpg", label), ("line.dbf", table)])
            }
            Self::System => {
                let (coordinates, system) = parts(sample, b'|');
                let system = serde_json::Value::from(String::from_utf8_lossy(system));
                let start = format!(r#"{{"type":"LineString","crs":{system},"coordinates":"#);
                (Format::Geojson, [start.as_bytes(), coordinates, b"}"].concat())
            }
        }
    }
}

/// The first byte picks a reader, and the rest is its file.
pub fn reads_or_refuses(bytes: &[u8]) -> Verdict {
    let (&first, file) = bytes.split_first().ok_or(Stop::DoesNotApply)?;
    let readers = Vec::from_iter(READERS.iter().map(|own| own.0).chain(FURTHER));
    check(readers[usize::from(first) % readers.len()], file)
}

/// The same of a sample with a few flaws: random bytes alone seldom get past the syntax.
pub fn survives_damage(bytes: &[u8]) -> Verdict {
    let patches =
        ["", "0", "99", "-", "e999", "NaN", ",", ";", "\"", "\n", "<", "]", "(", "é", "\0"];
    let mut choices = Choices::new(bytes);
    let mut samples = READERS.to_vec();
    samples.extend(TABLES.map(|(table, _)| (Reader::Table, table)));
    samples.extend(SYSTEMS.lines().map(|system| (Reader::System, system.as_bytes())));
    let (reader, sample) = choices.pick(&samples);
    let mut file = sample.to_vec();
    for _ in 0..choices.count(1..=3) {
        let at = choices.count(0..=file.len());
        let end = file.len().min(at + choices.count(0..=3));
        file.splice(at..end, choices.pick(&patches).bytes());
    }
    check(reader, &file)
}

fn check(reader: Reader, file: &[u8]) -> Verdict {
    let shown = |flaw| Stop::Fails(format!("{flaw}\n{}", String::from_utf8_lossy(file)));
    let (format, file) = reader.file(file);
    read_zones(format, &file).and_then(|()| read_and_join(format, &file)).map_err(shown)
}

/// A file that is read for its zones gives a message, or closed rings. Each polygon is then taken as a zone,
/// or refused.
fn read_zones(reader: Format, file: &[u8]) -> Result<(), String> {
    let mut context = Context::default();
    context.is_for_zones = true;
    let map = match reader.read(file.to_vec(), &context) {
        Ok(map) => map,
        Err(fault) => return explained(&fault),
    };
    for line in &map.lines {
        for polygon in &line.polygons {
            let outline = &line.pieces[polygon.outline];
            if [outline].into_iter().chain(&polygon.holes).any(|ring| ring.first() != ring.last()) {
                return Err(format!("a ring of {polygon:?} is open"));
            }
            let zone =
                polygon.holes.iter().cloned().fold(Zone::new(outline.clone()), Zone::with_hole);
            let route = vec![vec![[8.0, 48.0], [8.1, 48.0]]];
            let problem = Problem::on_earth(route, 9e3, vec![Depot::new(8.0, 48.0)], Rules::new());
            if let Err(error @ Error::Internal { .. }) =
                problem.unwrap().with_zones(vec![zone], 0.0)
            {
                return Err(error.to_string());
            }
        }
    }
    Ok(())
}

/// Each step gives a message, or degrees within range. Joining invents no vertex.
fn read_and_join(reader: Format, file: &[u8]) -> Result<(), String> {
    Format::of(file, "").err().iter().try_for_each(explained)?;
    StatedPlan::read(file.to_vec(), reader).err().iter().try_for_each(explained)?;
    let mut context = Context::default();
    context.picks_field = Some(|title| title.len() > 4);
    context.keeps_fields = true;
    let map = match reader.read(file.to_vec(), &context) {
        Ok(map) => map,
        Err(fault) => return explained(&fault),
    };
    let vertices: Vec<Position> = map.lines.iter().flat_map(|line| line.pieces.concat()).collect();
    let mut all = vertices.iter().chain(map.points.iter().map(|point| &point.at));
    if let Some(at) = all.find(|[x, y]| !(x.abs() <= 180.0 && y.abs() <= 90.0)) {
        return Err(format!("{at:?} is accepted"));
    }
    // The default gap, and one that bridges anything on the Earth.
    for widest in [1.0, 3e7] {
        match barrier::choose(&map.lines, &[], widest, &mut Vec::new()).map(|all| all.strands) {
            Err(message) => explained(&message)?,
            Ok(line)
                if line.iter().any(|own| {
                    own.vertices.len() < 2 || own.vertices.iter().any(|at| !vertices.contains(at))
                }) =>
            {
                return Err(format!("the pieces are joined into {line:?}"));
            }
            Ok(line) => {
                barrier::check_swapped(&line, &map.points, 12e3).or_else(|why| explained(&why))?
            }
        }
    }
    Ok(())
}

fn explained(error: &InputError) -> Result<(), String> {
    if error.problem().trim().is_empty() { Err("an error has no message".into()) } else { Ok(()) }
}

//! The readers of map files, and the joining of pieces, as the command runs them.

use barrier_cover::testkit::internals::Choices;
use barrier_cover::testkit::{Stop, Verdict};
use barrier_cover_maps::read::{self, Reader};
use barrier_cover_maps::{InputError, Position, barrier};

/// Each reader with a sample. `fuzz/campaign` relies on their order.
pub const READERS: [(Reader, &[u8]); 5] = [
    (read::geojson, include_bytes!("maps/sample.geojson")),
    (read::kml, include_bytes!("maps/sample.kml")),
    (read::kmz, include_bytes!("maps/sample.kmz")),
    (read::gpx, include_bytes!("maps/sample.gpx")),
    (read::csv, include_bytes!("maps/sample.csv")),
];

/// The first byte picks a reader, and the rest is its file.
pub fn reads_or_refuses(bytes: &[u8]) -> Verdict {
    let (&first, file) = bytes.split_first().ok_or(Stop::DoesNotApply)?;
    check(READERS[usize::from(first) % READERS.len()].0, file)
}

/// The same of a sample with a few flaws: random bytes alone seldom get past the syntax.
pub fn survives_damage(bytes: &[u8]) -> Verdict {
    let patches =
        ["", "0", "99", "-", "e999", "NaN", ",", ";", "\"", "\n", "<", "]", "(", "é", "\0"];
    let mut choices = Choices::new(bytes);
    let (reader, sample) = choices.pick(&READERS);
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
    read_and_join(reader, file).map_err(shown)
}

/// Each step gives a message, or degrees within range. Joining invents no vertex.
fn read_and_join(reader: Reader, file: &[u8]) -> Result<(), String> {
    if let Err(fault) = read::reader(file, "") {
        explained(&fault)?;
    }
    let map = match reader(file.to_vec()) {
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
        match barrier::choose(&map.lines, &[], widest, &mut Vec::new()) {
            Err(message) => explained(&message)?,
            Ok(line) if line.len() < 2 || line.iter().any(|at| !vertices.contains(at)) => {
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

//! Map files in a zip archive: a KMZ, or a zipped Shapefile. Nothing is unpacked to disk.

use std::collections::HashMap;

use super::collect::{Collector, in_layer};
use super::unzip::{UnzipBudget, Zip};
use super::{geojson, geopackage, gpx, kml, shapefile};
use crate::shared::text::{excerpt, printable, some_of};
use crate::{InputError, Result};

/// The most MiB that an archive's map files may unzip to, together.
const MAX_MIB: u64 = 256;

/// The most map files in an archive, and the most archives within each other.
const MAX_MEMBERS: usize = 1000;
const MAX_DEPTH: usize = 4;

/// The extensions of the members that are read.
const MAPS: [&str; 8] = ["kml", "kmz", "zip", "shp", "gpkg", "geojson", "gpx", "wpml"];

/// Reads every map file in the archive, and in the archives within it.
pub fn read(zip: Zip, map: &mut Collector) -> Result<()> {
    let mut reader =
        ArchiveReader { budget: UnzipBudget::of_mib(MAX_MIB), members: 0, left_out: Vec::new() };
    reader.archive(zip, 1, map)?;
    if let Some(member) = reader.left_out.iter().find(|member| map.is_asked_for(member)) {
        let member = excerpt(member);
        let problem = format!("{member} is not read from an archive; unzip it, and name it");
        return Err(InputError::new(problem));
    }
    let left_out = some_of(&reader.left_out);
    if reader.members == 0 {
        let holds = if left_out.is_empty() {
            "nothing".into()
        } else {
            format!("only {left_out}; if one is a table, unzip it and name that")
        };
        return Err(InputError::new(format!(
            "is a zip archive with no KML file, Shapefile, GeoPackage, GeoJSON or GPX: it holds {holds}"
        )));
    }
    if !left_out.is_empty() {
        map.note(format!("left out {} of the archive's files: {left_out}", reader.left_out.len()));
    }
    Ok(())
}

struct ArchiveReader {
    budget: UnzipBudget,
    /// The map files so far.
    members: usize,
    left_out: Vec<String>,
}

impl ArchiveReader {
    fn archive(&mut self, mut zip: Zip, depth: usize, map: &mut Collector) -> Result<()> {
        let files = zip.paths.iter().enumerate().filter(|(_, path)| !path.ends_with('/'));
        let (mut members, others): (Vec<_>, Vec<_>) =
            files.map(|(index, path)| (path.clone(), index)).partition(|(path, _)| is_map(path));
        self.members += members.len();
        if self.members > MAX_MEMBERS || depth > MAX_DEPTH {
            return Err(InputError::new(format!(
                "is past the limits of {MAX_MEMBERS} map files and {MAX_DEPTH} archives within each other; export the corridor alone"
            )));
        }
        let mut others: HashMap<_, _> =
            others.into_iter().map(|(path, index)| (path.to_lowercase(), index)).collect();
        // DJI's missions have their waypoints in a .wpml file, and mostly in the .kml file beside it too.
        members.sort_by_key(|(path, _)| split(path).1 == "wpml");
        let features = |map: &Collector| map.file.lines.len() + map.file.points.len();
        let features_before = features(map);
        for (path, index) in &members {
            let (stem, extension) = split(path);
            if extension == "wpml" && features(map) > features_before {
                self.left_out.push(path.clone());
                continue;
            }
            let extensions = shapefile::COMPANIONS.into_iter().filter(|_| extension == "shp");
            let take = |own| Some((own, others.remove(&format!("{stem}.{own}").to_lowercase())?));
            let beside = Vec::from_iter(extensions.filter_map(take));
            // These formats have layers of their own, which may be the one that is asked for.
            let has_layers = !map.is_wanted() && !matches!(&*extension, "shp" | "geojson" | "gpx");
            let mut read = |map: &mut Collector| {
                let unzip = |&(own, index): &_| Ok((own, zip.unzip(index, &mut self.budget)?));
                let companions = beside.iter().map(unzip).collect::<Result<_>>()?;
                let bytes = zip.unzip(*index, &mut self.budget)?;
                let read = match &*extension {
                    "kml" | "wpml" => kml::read(bytes, map),
                    "gpx" => gpx::read(bytes, map),
                    "geojson" => geojson::read(bytes, map),
                    "gpkg" => geopackage::read(bytes, map),
                    "shp" => shapefile::read(&bytes, &companions, map),
                    _ => return self.archive(Zip::open(&bytes)?, depth + 1, map),
                };
                read.map_err(|fault| once_unzipped(fault, path))
            };
            if has_layers {
                let key = map.enter(path);
                read(map).map_err(|fault| in_layer(path, fault))?;
                map.leave(key);
            } else {
                map.layer(path, members.len() > 1, read)?;
            }
        }
        let mut others = Vec::from_iter(others.into_values());
        others.sort_unstable();
        self.left_out.extend(others.into_iter().map(|index| std::mem::take(&mut zip.paths[index])));
        Ok(())
    }
}

/// The path without its extension, and that in lower case.
fn split(path: &str) -> (&str, String) {
    let (stem, extension) = path.rsplit_once('.').unwrap_or((path, ""));
    (stem, extension.to_lowercase())
}

/// macOS adds a `._` file beside each real one.
fn is_map(path: &str) -> bool {
    MAPS.contains(&&*split(path).1) && !path.rsplit('/').next().unwrap_or(path).starts_with("._")
}

/// If the cure for a `fault` of a member is a command, puts the member's `path` into it.
fn once_unzipped(mut fault: InputError, path: &str) -> InputError {
    if fault.problem.ends_with(" FILE") {
        fault.problem = fault.problem.replacen("convert it", "unzip it and convert it", 1);
    }
    fault.for_file(&printable(path))
}

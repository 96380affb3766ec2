//! Reading the files of `--avoid`.

use std::collections::HashMap;

use barrier_cover_checker::read::{decode, number, polygons};
use barrier_cover_maps::Edges;
use barrier_cover_maps::read::{Format, MAX_POSITIONS};
use serde::de::IgnoredAny;

use super::files::{ZoneFile, is_part};
use super::layers::Layer;
use super::options::Input;
use super::zones::GivenZone;
use crate::formats::zone_of;
use crate::job::{Failure, Observer};

const NO_ZONE: &str = "has no polygon; give a file of zones, or leave it out of --avoid";

impl ZoneFile<'_> {
    /// Its format as a map. `None` for JSON that is not GeoJSON.
    fn format(&self) -> Result<Option<Format>, Failure> {
        match self.bytes.iter().find(|byte| byte.is_ascii_graphic()) {
            None => Err(Failure::at(self.source, format!("is empty, and so {NO_ZONE}"))),
            Some(b'[') if self.is_list() => Ok(None),
            Some(_) => {
                let format = Format::of(&self.bytes, &self.source.extension());
                format.map_err(|error| self.source.blame(error))
            }
        }
    }

    /// A table may start with a bracket too, but then a letter follows.
    fn is_list(&self) -> bool {
        let second = self.bytes.iter().filter(|byte| byte.is_ascii_graphic()).nth(1);
        matches!(second, Some(b'[' | b']'))
    }
}

impl Input {
    /// Reads each file of `--avoid` once, however often it is named.
    pub(super) fn zone_files(&self) -> Result<Vec<ZoneFile<'_>>, Failure> {
        let mut files: Vec<ZoneFile> = Vec::new();
        for source in self.zone_sources() {
            let is_known = files.iter().any(|known| known.source.is(source.file));
            if !is_known && !is_part(source, self.zone_sources()) {
                files.push(ZoneFile { source, bytes: ZoneFile::bytes_of(source, &files)? });
            }
        }
        Ok(files)
    }

    /// The `files` as maps of the Earth.
    pub(super) fn zone_maps<'a>(
        &self,
        files: Vec<ZoneFile<'a>>,
    ) -> Result<Vec<Layer<'a>>, Failure> {
        let mut layers = Vec::new();
        let mut vertices = 0;
        for file in files {
            let Some(format) = file.format()? else {
                let problem = "is JSON but not GeoJSON, and the inputs are maps; give the zones as a map \
                               too, such as GeoJSON or KML";
                return Err(Failure::at(file.source, problem));
            };
            let layer = self.zone_map(file, format, false)?;
            vertices +=
                layer.map.lines.iter().flat_map(|line| &line.pieces).map(Vec::len).sum::<usize>();
            if vertices > MAX_POSITIONS {
                let problem = format!(
                    "brings the files to over {MAX_POSITIONS} vertices, the limit; give fewer"
                );
                return Err(Failure::at(layer.source, problem));
            }
            layers.push(layer);
        }
        Ok(layers)
    }

    fn zone_map<'a>(
        &self,
        ZoneFile { source, bytes }: ZoneFile<'a>,
        format: Format,
        is_in_plane: bool,
    ) -> Result<Layer<'a>, Failure> {
        let mut context = self.context(source, format, Edges::Straight)?;
        context.is_for_zones = true;
        context.is_in_plane = is_in_plane;
        context.picks_field = Some(may_give_radius);
        let map = format.read(bytes, &context).map_err(|error| source.blame(error))?;
        Ok(Layer { source, map, is_input: false, words: Vec::new() })
    }

    /// The zones in the `files`, for a JSON instance.
    pub(super) fn zones_in_plane(
        &self,
        files: Vec<ZoneFile>,
        observer: &mut dyn Observer,
    ) -> Result<Vec<GivenZone>, Failure> {
        let mut zones = Vec::new();
        for file in files {
            let source = file.source;
            match file.format()? {
                None => {
                    // The instance's own zones are there already, and so is its clearance.
                    let is_instance = source.is(self.source().file);
                    let lacks_flag = !is_instance && self.patrol.clearance.is_none();
                    let own = listed_zones(file, lacks_flag)?;
                    zones.extend(own.into_iter().filter(|_| !is_instance));
                }
                Some(Format::Geojson) => {
                    let layer = self.zone_map(file, Format::Geojson, true)?;
                    zones.extend(self.zones_in_maps(vec![layer], &[], observer)?);
                }
                Some(_) => {
                    let problem = format!(
                        "is read as a map, and {} is an instance in a plane; give a JSON list of polygons \
                         such as [[[0, 0], [4, 0], [0, 3]]], or GeoJSON in the instance's coordinates",
                        self.source()
                    );
                    return Err(Failure::at(source, problem));
                }
            }
        }
        Ok(zones)
    }
}

/// The zones in a JSON list of polygons, or in an object that has one as `avoid`. Its `clearance` is not read,
/// and so is refused if the command `lacks_flag` for that.
fn listed_zones(
    ZoneFile { source, bytes }: ZoneFile,
    lacks_flag: bool,
) -> Result<Vec<GivenZone>, Failure> {
    if source.file.layer().is_some() {
        return Err(Failure::at(source, "is a JSON list, and has no layers; name the file alone"));
    }
    let text = decode(bytes).map_err(|error| source.blame(error))?;
    let listed = polygons(&text, number::rational).map_err(|error| source.blame(error))?;
    let keys = serde_json::from_str::<HashMap<String, IgnoredAny>>(&text).unwrap_or_default();
    if lacks_flag && keys.keys().any(|key| key.eq_ignore_ascii_case("clearance")) {
        let problem =
            r#"has a "clearance", and only zones are read from this file; give it as --clearance"#;
        return Err(Failure::at(source, problem));
    }
    if listed.is_empty() {
        return Err(Failure::at(source, NO_ZONE));
    }
    let given = |(rings, number): (_, usize)| GivenZone {
        zone: zone_of(rings),
        name: None,
        is_input: false,
        file: source.to_string(),
        label: format!("polygon {number}"),
    };
    Ok(listed.into_iter().zip(1..).map(given).collect())
}

/// Whether a field with this `title` may make a circle of its point.
fn may_give_radius(title: &str) -> bool {
    let title = title.to_lowercase();
    let words = ["radius", "radii", "rayon", "raggio", "diameter", "buffer", "радиус"];
    words.iter().any(|word| title.contains(word))
}

//! Reading the files that the arguments name.

use std::path::Path;

use barrier_cover_maps::Edges;
use barrier_cover_maps::read::{Context, Format, MAX_POSITIONS};

use super::circuits::names_line;
use super::columns;
use super::layers::Layer;
use super::options::Input;
use crate::job::Failure;
use crate::job::source::{File, Source};

/// The parts of a Shapefile that hold no data of their own.
const INDICES: [&str; 6] = ["shx", "sbn", "sbx", "qix", "qpj", "qmd"];

/// What the files hold.
pub enum Inputs<'a> {
    /// The text of a JSON instance.
    Instance(String),
    Maps(Vec<Layer<'a>>),
}

/// A file of `--avoid`, before it is known whether it is for a map or for the plane.
pub struct ZoneFile<'a> {
    pub source: Source<'a>,
    pub bytes: Vec<u8>,
}

impl ZoneFile<'_> {
    /// The bytes of a file, which are not read again if it is among the `known`.
    pub fn bytes_of(source: Source, known: &[ZoneFile]) -> Result<Vec<u8>, Failure> {
        match known.iter().find(|known| known.source.shares_file_with(source.file)) {
            Some(known) => Ok(known.bytes.clone()),
            None => source.bytes(),
        }
    }
}

impl Input {
    /// The files that are read.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources().chain(self.zone_sources()).filter_map(Source::path)
    }

    /// Standard input if that is read, and else the first input.
    pub(crate) fn source(&self) -> Source<'_> {
        self.sources().min_by_key(|source| !source.is_stdin()).expect("there is an input")
    }

    /// The names of all inputs, for a message.
    pub(super) fn place(&self) -> String {
        let files = self.files.iter().chain(&self.map.towers);
        Vec::from_iter(files.map(|file| source(file).to_string())).join(", ")
    }

    /// Reads each file once, however often it is named. With `reads_columns`, each point keeps the fields that
    /// may give its terms. A file of `--avoid` is not opened again, since it may be a pipe.
    pub(super) fn read(
        &self,
        edges: Edges,
        reads_columns: bool,
        avoided: &[ZoneFile],
    ) -> Result<Inputs<'_>, Failure> {
        let mut layers: Vec<Layer> = Vec::new();
        let mut vertices = 0;
        let mut points = 0;
        for (index, source) in self.sources().enumerate() {
            if layers.iter().any(|layer| layer.source.is(source.file))
                || is_part(source, self.sources())
            {
                continue;
            }
            let in_file = |error| source.blame(error);
            let bytes = ZoneFile::bytes_of(source, avoided)?;
            let Some(format) = Format::of(&bytes, &source.extension()).map_err(in_file)? else {
                if self.sources().nth(1).is_some() && bytes.trim_ascii().is_empty() {
                    return Err(Failure::at(source, "is empty; save it again, or leave it out"));
                }
                let text = source.decode(bytes)?;
                return self.check_alone(source, &text, index).map(|()| Inputs::Instance(text));
            };
            let mut context = self.context(source, format, edges)?;
            self.pick_fields(source, reads_columns, &mut context);
            let map = format.read(bytes, &context).map_err(in_file)?;
            vertices += map.lines.iter().flat_map(|line| &line.pieces).map(Vec::len).sum::<usize>();
            points += map.points.len();
            if vertices.max(points) > MAX_POSITIONS {
                let problem = format!(
                    "brings the files to over {MAX_POSITIONS} vertices or points, the limit; give fewer"
                );
                return Err(Failure::at(source, problem));
            }
            layers.push(Layer {
                source,
                map,
                is_input: index < self.files.len(),
                words: Vec::new(),
            });
        }
        Ok(Inputs::Maps(layers))
    }

    pub(super) fn context(
        &self,
        of: Source,
        format: Format,
        edges: Edges,
    ) -> Result<Context, Failure> {
        let mut context = Context::default();
        context.crs = self.map.crs.clone();
        context.edges = edges;
        context.picks_field = Some(columns::may_give_terms);
        context.layer = of.file.layer().map(String::from);
        for &extension in format.companions() {
            if let Some(path) = of.companion(extension) {
                context.companions.insert(extension, source(&File::Path(path)).bytes()?);
            }
        }
        Ok(context)
    }

    /// Towers keep the fields that name their line. Depots keep those of their terms, if it `reads_columns`.
    fn pick_fields(&self, of: Source, reads_columns: bool, context: &mut Context) {
        let is = |flag: &Option<File>| flag.as_ref().is_some_and(|file| of.is(file));
        context.keeps_fields = reads_columns || is(&self.map.towers);
        context.is_for_towers = is(&self.map.towers) && !is(&self.map.depots);
        if context.is_for_towers {
            context.picks_field = Some(names_line);
        } else if is(&self.map.towers) {
            context.picks_field = Some(|title| names_line(title) || columns::may_give_terms(title));
        }
    }

    /// A JSON instance is in a plane of its own, with no unit.
    fn check_alone(&self, instance: Source, text: &str, index: usize) -> Result<(), Failure> {
        if index > 0 || self.files.len() != 1 {
            let problem = if text.contains("\"depots\"") {
                "is read as a JSON instance, which cannot be combined with other files; give a JSON \
                 instance alone, or only map files"
            } else {
                "is JSON but not GeoJSON; export it as GeoJSON, or as CSV with the columns name, lat and lon"
            };
            return Err(Failure::at(instance, problem));
        }
        if instance.file.layer().is_some() {
            let problem = "is a JSON instance, and has no layers; name the file alone";
            return Err(Failure::at(instance, problem));
        }
        if let Some(flag) = self.map.any_given() {
            let problem = format!("is for map files, and {instance} is an instance; leave it out");
            return Err(Failure::at(flag, problem));
        }
        self.check_units_in_plane(instance)?;
        let Some(range) = self.range.as_ref().filter(|range| range.unit.is_some()) else {
            return Ok(());
        };
        let cure = "give a bare number, in that of its coordinates";
        Err(Failure::at(
            format!("--range {}", range.text),
            format!("{instance} has no unit; {cure}"),
        ))
    }

    pub(super) fn zone_sources(&self) -> impl Iterator<Item = Source<'_>> {
        self.patrol.avoid.iter().map(|file| Source { file, content: "a map or JSON" })
    }

    fn sources(&self) -> impl Iterator<Item = Source<'_>> {
        self.files.iter().chain(&self.map.towers).chain(&self.map.depots).map(source)
    }
}

/// Whether the file belongs to a Shapefile that is among the `named`, as by `line.*`.
pub(super) fn is_part<'a>(source: Source, mut named: impl Iterator<Item = Source<'a>>) -> bool {
    let extension = source.extension();
    let is_part =
        Format::Shapefile.companions().iter().chain(&INDICES).any(|part| *part == extension);
    let whole = is_part.then(|| source.companion("shp")).flatten().map(File::Path);
    whole.is_some_and(|whole| named.any(|other| other.is(&whole)))
}

fn source(file: &File) -> Source<'_> {
    Source { file, content: "an instance" }
}

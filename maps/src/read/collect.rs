//! What the readers share: features in, a [`MapFile`] out, with a note for all that is left out.

use std::collections::{BTreeMap, BTreeSet};

use super::context::Context;
use super::frame::CrsFrame;
use super::records::{Fields, Records};
use crate::position::NO_POSITION;
use crate::shared::text::{counted, excerpt, some_of};
use crate::{Edges, Height, InputError, Line, MapFile, Point, Polygon, Position, Result, Role};

/// The most vertices in a file, and the most points.
pub const MAX_POSITIONS: usize = 5_000_000;

/// The most bytes in all names. The points of one feature each repeat its name.
const MAX_NAME_BYTES: usize = 256 << 20;

/// The most notes, and the most names of layers, that are kept.
pub const MAX_NOTES: usize = 100;

/// The geometry of one feature, and the fields that go with its points.
#[derive(Debug, Default)]
pub struct Shapes {
    pub pieces: Vec<Vec<Position>>,
    pub polygons: Vec<Polygon>,
    /// Whether the latest outline had no vertices, so that its holes belong to no polygon.
    pub lacks_outline: bool,
    /// With their heights.
    pub points: Vec<(Position, Option<Height>)>,
    /// The role that all its pieces share, or [`Role::Drawn`] if they differ.
    pub role: Option<Role>,
    /// The feature's number in a column of such numbers.
    pub sequence: Option<f64>,
    pub fields: Fields,
}

impl Shapes {
    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && self.pieces.is_empty()
    }
}

/// What a file holds and a plan does not use.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unused {
    Link,
    Hole,
    Empty,
    Sample,
    Overlay,
    Label,
    NoFix,
    Deleted,
    Solid,
    OtherLayer,
}

impl Unused {
    fn note(self, count: usize) -> String {
        const LABEL: &str = " in the same feature as a line: such a point is a label, not a depot";
        const OUTSIDE: &str = " outside the folder that was asked for";
        let (one, many, reason) = match self {
            Self::Link => (
                "NetworkLink",
                "NetworkLinks",
                ": links are not followed, so name the linked file too",
            ),
            Self::Hole => ("hole in a polygon", "holes in polygons", ": only outlines are lines"),
            Self::Empty => ("feature", "features", " without coordinates"),
            Self::Sample => ("track sample", "track samples", " without coordinates"),
            Self::Overlay => ("overlay, model or tour", "overlays, models or tours", ""),
            Self::Label => ("point", "points", LABEL),
            Self::NoFix => ("vertex", "vertices", NO_POSITION),
            Self::Deleted => ("record", "records", " marked as deleted"),
            Self::Solid => ("multipatch", "multipatches", ": solids are not read"),
            Self::OtherLayer => ("placemark", "placemarks", OUTSIDE),
        };
        format!("left out {count} {}{reason}", if count == 1 { one } else { many })
    }
}

/// Puts the name of a layer, a sheet or an archive's member before a `fault` in it.
pub fn in_layer(name: &str, fault: InputError) -> InputError {
    InputError::new(format!("{}: {fault}", excerpt(name)))
}

/// A map file that is being read.
#[derive(Default)]
pub struct Collector {
    pub file: MapFile,
    pub frame: CrsFrame,
    pub edges: Edges,
    pub is_for_zones: bool,
    pub is_for_towers: bool,
    pub records: Records,
    /// The layer that was asked for, unless all are read or the reader is inside it.
    wanted: Option<String>,
    is_found: bool,
    /// The layers that were passed over.
    others: BTreeSet<String>,
    unused: BTreeMap<Unused, usize>,
    /// The vertices and the points so far, and the bytes of their names.
    counts: [usize; 2],
    name_bytes: usize,
}

impl Collector {
    pub fn new(context: &Context) -> Self {
        let mut frame = CrsFrame::new(context.crs.clone());
        frame.is_in_plane = context.is_in_plane;
        let is_for_zones = context.is_for_zones;
        let edges = if is_for_zones { Edges::Straight } else { context.edges };
        let wanted = context.layer.clone();
        let records = Records::new(context.picks_field, context.keeps_fields);
        let is_for_towers = context.is_for_towers;
        Self { frame, edges, is_for_zones, is_for_towers, records, wanted, ..Self::default() }
    }

    /// An empty collector with the same settings, for a trial reading whose result is thrown away.
    pub fn fresh(&self) -> Self {
        let is_for_towers = self.is_for_towers;
        Self { frame: self.frame.fresh(), edges: self.edges, is_for_towers, ..Self::default() }
    }

    /// Counts one more vertex or point against the limit.
    pub fn count(&mut self, is_point: bool) -> Result<(), String> {
        let count = &mut self.counts[usize::from(is_point)];
        *count += 1;
        if *count > MAX_POSITIONS {
            let what = if is_point { "points" } else { "vertices" };
            return Err(format!(
                "has over {MAX_POSITIONS} {what}, the limit; export the corridor alone, or simplify it"
            ));
        }
        Ok(())
    }

    /// Adds a feature. A blank name counts as none.
    pub fn add(&mut self, name: Option<&str>, shapes: Shapes) -> Result<(), String> {
        if shapes.is_empty() {
            self.leave_out(Unused::Empty);
            return Ok(());
        }
        let name = name.map(str::trim).filter(|name| !name.is_empty());
        let copies = shapes.points.len() + usize::from(!shapes.pieces.is_empty());
        self.name_bytes =
            self.name_bytes.saturating_add(name.map_or(0, str::len).saturating_mul(copies));
        if self.name_bytes > MAX_NAME_BYTES {
            let limit = MAX_NAME_BYTES >> 20;
            return Err(format!("the names pass the limit of {limit} MiB; shorten them"));
        }
        let Shapes { mut pieces, polygons, mut points, role, sequence, mut fields, .. } = shapes;
        if let [(_, z)] = &mut points[..] {
            *z = self.height(&fields, *z, self.is_for_towers).0;
        }
        self.records.keep_picked(&mut fields);
        let number = self.file.points.len() + 1;
        let record = if points.is_empty() { None } else { self.records.make(fields, number)? };
        let name = || name.map(String::from);
        let point = |(at, stated_height): (_, Option<Height>)| {
            let height = stated_height.and_then(Height::absolute);
            Point { name: name(), at, stated_height, height, sequence, record: record.clone() }
        };
        self.file.points.extend(points.into_iter().map(point));
        if !pieces.is_empty() {
            pieces.shrink_to_fit();
            let role = role.unwrap_or_default();
            self.file.lines.push(Line { name: name(), pieces, role, polygons });
        }
        Ok(())
    }

    /// As [`Self::add`], but if a line comes with at most `labels` points, they are left out as its labels.
    pub fn add_labelled(
        &mut self,
        name: Option<&str>,
        mut shapes: Shapes,
        labels: usize,
    ) -> Result<(), String> {
        if !shapes.pieces.is_empty() && shapes.points.len() <= labels {
            shapes.points.drain(..).for_each(|_| self.leave_out(Unused::Label));
        }
        self.add(name, shapes)
    }

    pub fn leave_out(&mut self, what: Unused) {
        *self.unused.entry(what).or_default() += 1;
    }

    /// Adds a note, once.
    pub fn note(&mut self, note: String) {
        let notes = &mut self.file.notes;
        match notes.len() {
            ..MAX_NOTES if !notes.contains(&note) => notes.push(note),
            MAX_NOTES => notes.push(format!("has more to note than these {MAX_NOTES} things")),
            _ => {}
        }
    }

    /// Whether a feature here is to be read.
    pub fn is_wanted(&self) -> bool {
        self.wanted.is_none()
    }

    pub fn is_asked_for(&self, layer: &str) -> bool {
        self.wanted.as_deref() == Some(layer)
    }

    /// Says that a layer starts. If it is the one that was asked for, this gives a key for [`Self::leave`].
    pub fn enter(&mut self, layer: &str) -> Option<String> {
        let key = self.wanted.take_if(|wanted| wanted.trim() == layer.trim());
        self.is_found |= key.is_some();
        if self.wanted.is_some() && self.others.len() < MAX_NOTES {
            self.others.insert(layer.trim().into());
        }
        key
    }

    pub fn leave(&mut self, key: Option<String>) {
        self.wanted = key.or(self.wanted.take());
    }

    /// Runs `read` on a layer, unless another was asked for. If it is one of `several`, a note says what it gave.
    pub fn layer(
        &mut self,
        name: &str,
        several: bool,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let key = self.enter(name);
        if self.is_wanted() {
            let lines_before = self.file.lines.len();
            let points_before = self.file.points.len();
            let outer = self.records.layers.len();
            self.records.layers += &format!("{}: ", excerpt(name));
            read(self).map_err(|fault| in_layer(name, fault))?;
            self.records.layers.truncate(outer);
            self.keep_origin();
            let lines = self.file.lines.len() - lines_before;
            let points = self.file.points.len() - points_before;
            if several && lines + points > 0 {
                let lines = counted(lines, "line");
                self.note(format!(
                    "{} has {lines} and {}",
                    excerpt(name),
                    counted(points, "point")
                ));
            }
        }
        self.leave(key);
        Ok(())
    }

    fn keep_origin(&mut self) {
        let origin = self.frame.conversion().and_then(|system| system.origin());
        self.file.origins.extend(origin.filter(|&at| at != [0.0; 2]));
    }

    pub fn finish(mut self) -> Result<MapFile> {
        self.keep_origin();
        let others = some_of(&Vec::from_iter(&self.others));
        match &self.wanted {
            Some(wanted) if !self.is_found => {
                let has = format!("it has {others}");
                let cure = if others.is_empty() { "name the file alone" } else { &has };
                let problem = format!("has no layer, sheet or folder {}; {cure}", excerpt(wanted));
                return Err(InputError::new(problem));
            }
            Some(_) if !others.is_empty() && !self.unused.contains_key(&Unused::OtherLayer) => {
                self.note(format!("left out the other layers: {others}"));
            }
            _ => {}
        }
        let absolute = |&(at, height): &(_, Height)| Some((at, height.absolute()?));
        self.file.heights = self.file.stated_heights.iter().filter_map(absolute).collect();
        self.file.titles = self.records.titles;
        self.file.took_crs = self.frame.took_given;
        self.file.notes.extend(self.frame.notes());
        self.file.notes.extend(self.unused.iter().map(|(what, &count)| what.note(count)));
        Ok(self.file)
    }
}

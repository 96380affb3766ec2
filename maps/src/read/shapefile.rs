//! Esri's Shapefile: the shapes in `.shp`, with their index, names and coordinate system in files beside it.

use std::io::Cursor;

use shapefile::record::traits::HasXY;
use shapefile::{Point, PointM, PointZ, PolygonRing, Shape, ShapeReader};

use super::collect::{Collector, Shapes, Unused};
use super::context::Companions;
use super::dbf::DbfTable;
use super::encoding;
use super::frame::CrsClaim;
use super::nesting;
use super::run::{RunKind, VertexRun};
use crate::shared::text::printable;
use crate::{InputError, Result};

/// How every `.shp` and `.shx` file starts.
pub const MAGIC: &[u8] = &[0, 0, 0x27, 0x0A];

/// The extensions of the files beside it that are read.
pub const COMPANIONS: [&str; 4] = ["shx", "dbf", "prj", "cpg"];

/// The largest `.shp` file, in MiB. The crate reads a whole shape at once, and a million vertices take 32 MiB.
const MAX_MIB: usize = 512;

pub fn read(bytes: &[u8], beside: &Companions, map: &mut Collector) -> Result<()> {
    if bytes.len() > MAX_MIB << 20 {
        return Err(InputError::new(format!(
            "is past the limit of {MAX_MIB} MiB for a .shp file; export the corridor alone"
        )));
    }
    let [index, table, system, label] =
        COMPANIONS.map(|extension| beside.get(extension).map(Vec::as_slice));
    let table = table.map(|table| DbfTable::new(table, label, map)).transpose()?;
    let system = system.map(|bytes| {
        encoding::decode(bytes.to_vec()).unwrap_or_else(|_| String::from_utf8_lossy(bytes).into())
    });
    let system = system.filter(|text| !text.trim().is_empty());
    if system.is_none() {
        map.note("has no .prj file to name its coordinate system; degrees are taken to be WGS 84, unless --crs says otherwise".into());
    }
    map.frame.declare(system.map_or(CrsClaim::Nothing, CrsClaim::System));

    let unreadable = |error| InputError::new(damaged(error));
    let mut count = 0;
    let mut add = |shape: Result<Shape, shapefile::Error>| {
        let added =
            shape.map_err(damaged).and_then(|shape| add(&shape, count, table.as_ref(), map));
        count += 1;
        added.map_err(|problem| InputError::new(format!("shape {count}: {problem}")))
    };
    if let Some(index) = index.filter(|index| !index.is_empty()) {
        // After an edit the shapes need not lie in order.
        let mut reader = ShapeReader::with_shx(Cursor::new(bytes), Cursor::new(index))
            .map_err(|error| InputError::new(format!("it or its .shx file {}", damaged(error))))?;
        (0..).map_while(|number| reader.read_nth_shape(number)).try_for_each(&mut add)?;
    } else {
        let mut reader = ShapeReader::new(Cursor::new(bytes)).map_err(unreadable)?;
        reader.iter_shapes().try_for_each(&mut add)?;
    }

    let Some(table) = table else { return Ok(()) };
    if table.len() != count {
        let records = table.len();
        return Err(InputError::new(format!(
            "has {count} shapes, but its .dbf file has {records} records; export it again"
        )));
    }
    Ok(())
}

/// Adds a shape as a feature, with the name and the fields of the record with this `index`.
fn add(
    shape: &Shape,
    index: usize,
    table: Option<&DbfTable>,
    map: &mut Collector,
) -> Result<(), String> {
    let is_deleted = table.is_some_and(|table| table.is_deleted(index));
    if is_deleted || matches!(shape, Shape::Multipatch(_)) {
        map.leave_out(if is_deleted { Unused::Deleted } else { Unused::Solid });
        return Ok(());
    }
    let mut builder = ShapeBuilder { map, shapes: Shapes::default() };
    match shape {
        Shape::NullShape | Shape::Multipatch(_) => Ok(()),
        Shape::Point(point) => builder.run(RunKind::Points, &[*point]),
        Shape::PointM(point) => builder.run(RunKind::Points, &[*point]),
        Shape::PointZ(point) => builder.run(RunKind::Points, &[*point]),
        Shape::Multipoint(all) => builder.run(RunKind::Points, all.points()),
        Shape::MultipointM(all) => builder.run(RunKind::Points, all.points()),
        Shape::MultipointZ(all) => builder.run(RunKind::Points, all.points()),
        Shape::Polyline(line) => builder.lines(line.parts()),
        Shape::PolylineM(line) => builder.lines(line.parts()),
        Shape::PolylineZ(line) => builder.lines(line.parts()),
        Shape::Polygon(polygon) => builder.rings(polygon.rings()),
        Shape::PolygonM(polygon) => builder.rings(polygon.rings()),
        Shape::PolygonZ(polygon) => builder.rings(polygon.rings()),
    }?;
    builder.shapes.fields = table.map(|table| table.fields(index)).unwrap_or_default();
    builder.map.add(table.and_then(|table| table.name(index)).as_deref(), builder.shapes)
}

struct ShapeBuilder<'a> {
    map: &'a mut Collector,
    shapes: Shapes,
}

impl ShapeBuilder<'_> {
    fn run(&mut self, kind: RunKind, points: &[impl ShapePoint]) -> Result<(), String> {
        let mut run = VertexRun::flat(kind);
        points.iter().try_for_each(|point| run.add(self.map, [point.x(), point.y(), point.z()]))?;
        run.end(self.map, &mut self.shapes)
    }

    fn lines(&mut self, parts: &[Vec<impl ShapePoint>]) -> Result<(), String> {
        parts.iter().try_for_each(|part| self.run(RunKind::Line, part))
    }

    /// Programs differ on which way an outline turns, so a hole is a ring that turns against the first.
    fn rings<P: ShapePoint>(&mut self, rings: &[PolygonRing<P>]) -> Result<(), String> {
        if self.map.is_for_zones {
            let corners = |ring: &PolygonRing<P>| {
                Vec::from_iter(ring.points().iter().map(|at| [at.x(), at.y()]))
            };
            let order = nesting::in_order(&Vec::from_iter(rings.iter().map(corners)))?;
            return order.into_iter().try_for_each(|(at, kind)| self.run(kind, rings[at].points()));
        }
        let turn = |ring| matches!(ring, &PolygonRing::Outer(_));
        let kind = |ring| if turn(ring) == turn(&rings[0]) { RunKind::Ring } else { RunKind::Hole };
        rings.iter().try_for_each(|ring| self.run(kind(ring), ring.points()))
    }
}

/// A point of the crate shapefile, with its height or NaN.
trait ShapePoint: HasXY {
    fn z(&self) -> f64 {
        f64::NAN
    }
}

impl ShapePoint for Point {}
impl ShapePoint for PointM {}
impl ShapePoint for PointZ {
    fn z(&self) -> f64 {
        self.z
    }
}

fn damaged(error: shapefile::Error) -> String {
    format!("is damaged ({}); copy or export the Shapefile again", printable(&error.to_string()))
}

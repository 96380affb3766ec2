//! Values that JSON has no word for, as plain dicts and lists: geometries, arrays and labelled rows.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyList, PyMapping, PyString};

use crate::errors::refused;

/// What a value stands for, where that changes how it is read.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// An instance, or a map.
    Input,
    /// An instance's `depots`, and one of them.
    Depots,
    Depot,
    /// An instance's `lines`.
    Lines,
    /// An instance's `path`, and one of its vertices.
    Path,
    Vertex,
    /// An instance's `avoid`, and one of its polygons.
    Zones,
    Zone,
    /// An item of the keyword `avoid`, which may be a map or a polygon's corners.
    Avoided,
    /// The keyword `depots`, which may be a map or a list of positions, and one of those.
    Positions,
    Position,
    /// A name, or the properties of a feature. Any value will do, as its text.
    Label,
    /// A depot's own limit, range or cost, which a table may leave out.
    Term,
    Other,
}

impl Role {
    /// The role of a list's items.
    pub fn of_items(self) -> Self {
        match self {
            Self::Depots => Self::Depot,
            Self::Lines => Self::Path,
            Self::Zones => Self::Zone,
            Self::Path => Self::Vertex,
            Self::Positions => Self::Position,
            Self::Label => Self::Label,
            _ => Self::Other,
        }
    }

    /// The role of a dict's value for `key`.
    pub fn of_key(self, key: &str) -> Self {
        match (self, key) {
            (Self::Input, "depots") => Self::Depots,
            (Self::Input, "path") => Self::Path,
            (Self::Input, "lines") => Self::Lines,
            (Self::Input, "avoid") => Self::Zones,
            (Self::Label, _) | (Self::Depot, "name") | (_, "properties") => Self::Label,
            (Self::Depot, "max_drones" | "range" | "cost") => Self::Term,
            _ => Self::Other,
        }
    }

    pub fn is_point(self) -> bool {
        matches!(self, Self::Depot | Self::Vertex | Self::Position)
    }
}

/// A plainer value, or what to give instead.
pub type Plainer<'py> = Result<Bound<'py, PyAny>, &'static str>;

/// The labels that a pair of coordinates may have, in lower case.
const AXES: [[&str; 2]; 4] =
    [["x", "y"], ["lon", "lat"], ["lng", "lat"], ["longitude", "latitude"]];

/// A point that is a named tuple or a row of a table is read by its labels, which may be in any order.
pub fn labelled<'py>(point: &Bound<'py, PyAny>, role: Role) -> PyResult<Option<Plainer<'py>>> {
    let Some(method) = point.getattr_opt("_asdict")?.or(point.getattr_opt("to_dict")?) else {
        return Ok(None);
    };
    let Ok(row) = method.call0()?.cast_into::<PyDict>() else { return Ok(None) };
    if !row.keys().iter().any(|label| label.is_instance_of::<PyString>()) {
        return Ok(None);
    }
    if role == Role::Depot {
        return Ok(Some(Ok(row.into_any())));
    }
    let cells = row.iter().map(|(label, cell)| Ok((text(&label)?.to_lowercase(), cell)));
    let cells = cells.collect::<PyResult<Vec<_>>>()?;
    let cell = |axis: &str| cells.iter().find(|(label, _)| label == axis).map(|(_, cell)| cell);
    let known = if role == Role::Vertex { &AXES[..1] } else { &AXES[..] };
    let pair =
        known.iter().find_map(|[x, y]| Some([cell(x)?, cell(y)?])).filter(|_| cells.len() == 2);
    Ok(Some(match pair {
        Some(pair) => Ok(PyList::new(point.py(), pair)?.into_any()),
        None if role == Role::Vertex => Err("rows with just the labels x and y"),
        None => Err("rows with just the labels lon and lat"),
    }))
}

/// The plainer form of a value that is no dict, list, string, `int` or `float`, if it has one.
pub fn plainer<'py>(value: &Bound<'py, PyAny>, role: Role) -> PyResult<Option<Plainer<'py>>> {
    let py = value.py();
    if let Some(method) = value.getattr_opt("_as_input")? {
        return Ok(Some(Ok(method.call0()?)));
    }
    let is_in_plane = matches!(role, Role::Depots | Role::Path | Role::Lines | Role::Zones);
    let system = value.getattr_opt("crs")?.filter(|system| !system.is_none());
    let is_in_degrees =
        system.as_ref().map(|system| system.getattr_opt("is_geographic")).transpose()?.flatten();
    if is_in_plane && is_in_degrees.is_some_and(|flag| flag.is_truthy().unwrap_or(false)) {
        return Ok(Some(Err(
            "projected coordinates in an instance, or pass those in degrees as maps",
        )));
    }
    let tolist = value.getattr_opt("tolist")?;
    // A series is a list of depots, of lines or of zones.
    if let Some(geometry) = value
        .getattr_opt("__geo_interface__")?
        .filter(|_| !matches!(role, Role::Depots | Role::Lines | Role::Zones) || tolist.is_none())
    {
        return self::geometry(&geometry, system, role).map(Some);
    }
    let fields = value.getattr_opt("dtype")?.map(|dtype| dtype.getattr_opt("names")).transpose()?;
    if fields.flatten().is_some_and(|names| !names.is_none()) {
        return Ok(Some(Err("an array of two columns, without named fields")));
    }
    if let Some(list) = tolist.map(|tolist| tolist.call0()).transpose()? {
        // numpy's long double stays as it is.
        return Ok((!list.get_type().is(value.get_type())).then_some(Ok(list)));
    }
    if value.hasattr("columns")? {
        return Ok(Some(Err(r#"its to_dict("records"), or an array"#)));
    }
    let is_sequence =
        role.of_items().is_point() && value.hasattr("__getitem__")? && value.hasattr("__len__")?;
    is_sequence.then(|| Ok(Ok(py.get_type::<PyList>().call1((value,))?))).transpose()
}

/// A whole input is GeoJSON. Within an instance or a list, a geometry gives just its coordinates.
fn geometry<'py>(
    geometry: &Bound<'py, PyAny>,
    system: Option<Bound<'py, PyAny>>,
    role: Role,
) -> PyResult<Plainer<'py>> {
    let py = geometry.py();
    let Ok(geometry) = geometry.cast::<PyMapping>() else {
        return Ok(Err("an object whose __geo_interface__ is a dict"));
    };
    let geojson = PyDict::new(py);
    geojson.update(geometry)?;
    let kind = geojson.get_item("type")?.map(|kind| text(&kind)).transpose()?;
    Ok(match (role, kind.as_deref(), geojson.get_item("coordinates")?) {
        (Role::Path, Some("LineString" | "LinearRing"), Some(coordinates))
        | (Role::Lines, Some("MultiLineString"), Some(coordinates))
        | (Role::Zones, Some("MultiPolygon"), Some(coordinates))
        | (Role::Zone, Some("Polygon" | "LinearRing"), Some(coordinates))
        | (Role::Depots, Some("MultiPoint"), Some(coordinates))
        | (Role::Depot | Role::Vertex | Role::Position, Some("Point"), Some(coordinates)) => {
            Ok(coordinates)
        }
        (Role::Lines, ..) => Err("a MultiLineString, or a list of lines"),
        (Role::Zones | Role::Zone, ..) => Err("a MultiPolygon, or a list of Polygons"),
        (Role::Path, ..) => Err("one LineString as the path"),
        (Role::Depots | Role::Depot | Role::Vertex | Role::Position, ..) => Err("Points"),
        (_, kind, _) => {
            if kind == Some("LinearRing") {
                geojson.set_item("type", "LineString")?;
            }
            // The interface leaves out the reference system, which the reader must see.
            if let Some(system) = system {
                let name = [("name", code(system)?)].into_py_dict(py)?;
                geojson.set_item("crs", [("properties", name)].into_py_dict(py)?)?;
            }
            Ok(geojson.into_any())
        }
    })
}

/// A reference system's code, such as `EPSG:4326`. One of pyproj prints as whatever it was made from.
fn code(system: Bound<PyAny>) -> PyResult<String> {
    let flat = system.getattr_opt("to_2d")?.map_or(Ok(system), |to_2d| to_2d.call0())?;
    let authority = flat.getattr_opt("to_authority")?.map(|method| method.call0()).transpose()?;
    match authority.and_then(|authority| authority.extract::<(String, String)>().ok()) {
        Some((authority, code)) => Ok(format!("{authority}:{code}")),
        None => text(&flat),
    }
}

/// A string itself, even if it is a member of an enum, and else `str(value)`.
pub fn text(value: &Bound<PyAny>) -> PyResult<String> {
    let text = value
        .cast::<PyString>()
        .cloned()
        .or_else(|_| value.str())
        .and_then(|text| Ok(text.to_str()?.to_owned()));
    // Python refuses to print an integer of thousands of digits, and half a surrogate pair is no text.
    text.map_err(|error| match error.is_instance_of::<PyValueError>(value.py()) {
        true => refused("a value has no text", format!("{}; correct it", error.value(value.py()))),
        false => error,
    })
}

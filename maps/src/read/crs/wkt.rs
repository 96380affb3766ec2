//! Well-known text for a coordinate system: OGC's versions 1 and 2, and Esri's dialect.

use proj_core::{CrsDef, Datum, DatumToWgs84, Ellipsoid, LinearUnit, ProjectedCrsDef};

use super::datum::{MERIDIANS, are_alike, degrees, helmert};
use super::method::{self, Parameters};
use super::proj_string;
use super::system::{Crs, Vertical};
use crate::position::finite;

/// PROJ's name for each projection, and then its spellings as [`squeezed`] leaves them.
const METHODS: &str = "tmerc transversemercator gausskruger
    lcc lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp lambertconicconformal1sp \
        lambertconicconformal2sp lambertconicconformal1spvariantb lambertconicconformal2spmichigan
    aea albers albersequalarea albersconicequalarea albersequalareaconic
    merc mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb
    webmerc popularvisualisationpseudomercator mercatorauxiliarysphere pseudomercator webmercator
    polar polarstereographic polarstereographicvarianta polarstereographicvariantb stereographicnorthpole \
        stereographicsouthpole
    stere stereographic
    sterea obliquestereographic doublestereographic
    omerc hotineobliquemercatorvariantb hotineobliquemercatorazimuthcenter rectifiedskeworthomorphiccenter obliquemercator
    no_uoff hotineobliquemercator hotineobliquemercatorvarianta hotineobliquemercatorazimuthnaturalorigin \
        rectifiedskeworthomorphicnaturalorigin
    laea lambertazimuthalequalarea
    laea_sphere lambertazimuthalequalareaspherical
    cass cassini cassinisoldner
    poly polyconic americanpolyconic
    aeqd azimuthalequidistant modifiedazimuthalequidistant
    guam guamprojection
    eqearth equalearth
    col_urban colombiaurban igacplanocartesiano
    labrd laborde labordeobliquemercator
    krovak krovak krovaknorthorientated
    mod_krovak krovakmodifiednorthorientated";

/// The same for their parameters.
const PARAMETERS: &str = "x_0 falseeasting eastingatfalseorigin eastingatprojectioncenter
    y_0 falsenorthing northingatfalseorigin northingatprojectioncenter
    h_0 projectionplaneoriginheight height
    lon_0 centralmeridian longitudeofcenter longitudeoforigin longitudeofnaturalorigin longitudeoffalseorigin \
        longitudeofprojectioncenter
    lat_0 latitudeoforigin latitudeofcenter latitudeofnaturalorigin latitudeoffalseorigin latitudeofprojectioncenter
    lat_1 standardparallel1 latitudeof1ststandardparallel pseudostandardparallel1 latitudeofpseudostandardparallel
    lat_2 standardparallel2 latitudeof2ndstandardparallel
    lat_ts standardparallel latitudeofstandardparallel
    alpha azimuth azimuthofinitialline azimuthatprojectioncenter colatitudeofconeaxis
    gamma rectifiedgridangle anglefromrectifiedtoskewgrid xyplanerotation
    k scalefactor scalefactoratnaturalorigin scalefactoroninitialline scalefactoratprojectioncenter \
        scalefactoronpseudostandardparallel ellipsoidscalingfactor
    x_scale xscale
    y_scale yscale
    sphere_type auxiliaryspheretype";

/// Older programs wrote Web Mercator as the Mercator of the ellipsoid, and only its name or code tells them apart.
const WEB_MERCATOR: &str = "pseudomercator webmercator googlem googleproj mercatorgoogle osmmercator \
    popularvisuali sphericalmercator simplemercator 3857 900913";
const WEB_MERCATOR_CODES: [&str; 6] = ["3857", "3785", "900913", "102100", "102113", "41001"];

const GEOGRAPHIC: &str = "GEOGCS GEOGCRS GEODCRS GEOGRAPHICCRS GEODETICCRS BASEGEOGCRS BASEGEODCRS";
const PROJECTED: &str = "PROJCS PROJCRS PROJECTEDCRS";
const VERTICAL: &str = "VERT_CS VERTCS VERTCRS VERTICALCRS";
const DEGREE: f64 = std::f64::consts::PI / 180.0;
const MAX_DEPTH: usize = 16;

/// `KEY[word, word, CHILD[…], …]`
#[derive(Default)]
struct Node {
    key: String,
    words: Vec<String>,
    children: Vec<Node>,
}

impl Node {
    /// A node whose children are those at the top of the `text`.
    fn parse(text: &str) -> Option<Self> {
        let mut open = vec![Self::default()];
        let mut word = String::new();
        let mut is_quoted = false;
        for character in text.chars() {
            match character {
                '"' => is_quoted = !is_quoted,
                _ if is_quoted => word.push(character),
                '[' | '(' if open.len() == MAX_DEPTH => return None,
                '[' | '(' => {
                    let key = std::mem::take(&mut word).to_uppercase();
                    open.push(Self { key, ..Self::default() });
                }
                ',' => open.last_mut()?.words.push(std::mem::take(&mut word)),
                ']' | ')' => {
                    let mut node = open.pop()?;
                    node.words.push(std::mem::take(&mut word));
                    open.last_mut()?.children.push(node);
                }
                _ if character.is_whitespace() => {}
                _ => word.push(character),
            }
        }
        open.pop().filter(|_| open.is_empty())
    }

    /// The children that have one of the `keys`, which spaces separate.
    fn all(&self, keys: &'static str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| keys.split(' ').any(|key| key == child.key))
    }

    fn child(&self, keys: &'static str) -> Option<&Self> {
        self.all(keys).next()
    }

    /// Whether a shift stands anywhere but in a datum, where it would be passed over.
    fn has_stray_shift(&self) -> bool {
        let is_stray = self.key != "DATUM" && self.child("TOWGS84").is_some();
        is_stray || self.children.iter().any(Self::has_stray_shift)
    }

    fn word(&self, index: usize) -> &str {
        self.words.get(index).map_or("", String::as_str)
    }

    fn code(&self) -> Option<u32> {
        self.all("AUTHORITY ID").find(|id| squeezed(id.word(0)) == "epsg")?.word(1).parse().ok()
    }

    /// The metres or radians in its unit, or the `default` if it names none.
    fn unit(&self, default: f64) -> Option<f64> {
        let unit = self.child("UNIT LENGTHUNIT ANGLEUNIT SCALEUNIT");
        unit.map_or(Some(default), |unit| finite(unit.word(1)).filter(|size| *size > 0.0))
    }

    /// The unit that its horizontal axes share, unless they run otherwise than east and north. At a pole
    /// both run north, or both south.
    fn unit_of_axes(&self, default: f64, is_polar: bool) -> Option<f64> {
        let unit = self.unit(default)?;
        let mut axes = self.all("AXIS");
        let Some(first) = axes.next() else { return Some(unit) };
        let second = axes.next()?;
        let is_usual = match [&*squeezed(first.word(1)), &*squeezed(second.word(1))] {
            ["east", "north"] | ["north", "east"] => true,
            ["north", "north"] | ["south", "south"] => is_polar,
            _ => false,
        };
        first.unit(unit).filter(|&own| is_usual && second.unit(unit) == Some(own))
    }
}

pub fn read(text: &str) -> Option<Crs> {
    system(&Node::parse(text).filter(|top| !top.has_stray_shift())?)
}

/// The code of EPSG that a definition carries, or else the first of its parts.
pub fn code(text: &str) -> Option<u32> {
    let top = Node::parse(text)?;
    let node = top.children.first()?;
    node.code().or_else(|| top.child("COMPD_CS COMPOUNDCRS")?.children.first()?.code())
}

/// The system that the children of `parent` make up.
fn system(parent: &Node) -> Option<Crs> {
    let node = parent.children.first()?;
    let is = |keys| parent.child(keys).is_some_and(|child| std::ptr::eq(child, node));
    let found = match &*node.key {
        "COMPD_CS" | "COMPOUNDCRS" => system(node)?,
        "BOUNDCRS" => bound(node)?,
        _ if is(PROJECTED) => identified(projected(node)?, node),
        _ if is(GEOGRAPHIC) => {
            let is_in_degrees = (node.unit_of_axes(DEGREE, false)? / DEGREE - 1.0).abs() < 1e-7;
            identified(geographic(node).filter(|_| is_in_degrees)?, node)
        }
        _ => return None,
    };
    let vertical = match parent.child(VERTICAL).or(node.child(VERTICAL)) {
        Some(part) => Some(vertical(part, part.child("AXIS"))?),
        None => match node.all("AXIS").nth(2).or(node.child("LINUNIT")) {
            Some(axis) => Some(Vertical { is_ellipsoidal: true, ..vertical(axis, Some(axis))? }),
            None => found.vertical,
        },
    };
    Some(Crs { vertical, ..found })
}

fn vertical(node: &Node, axis: Option<&Node>) -> Option<Vertical> {
    let unit = if node.key == "LINUNIT" { finite(node.word(1)) } else { node.unit(1.0) };
    let metres = axis.map_or(unit, |axis| axis.unit(unit?))?;
    let turns =
        |part: &Node| squeezed(part.word(0)) == "direction" && part.word(1).starts_with('-');
    let is_down = axis.is_some_and(|axis| squeezed(axis.word(1)) == "down")
        || node.all("PARAMETER").any(turns);
    // Esri names a horizontal datum for such heights, and OGC gives the vertical one the type 2002.
    let is_ellipsoidal = node.child("DATUM").is_some()
        || node.all("VERT_DATUM").any(|datum| datum.word(1) == "2002");
    Some(Vertical { metres, is_down, is_ellipsoidal })
}

/// Gives the `system` the code that its `node` carries, if the two agree.
fn identified(mut system: Crs, node: &Node) -> Crs {
    let Some(known) = node.code().and_then(Crs::registered) else { return system };
    if !system.agrees_with(&known) {
        system.name +=
            &format!(" as it is defined, which is not the EPSG:{} that it claims", known.code);
        return system;
    }
    if system.definition.datum().declares_shift() {
        return Crs { name: known.name, code: known.code, ..system };
    }
    known
}

/// A system with its own shift to WGS 84.
fn bound(node: &Node) -> Option<Crs> {
    let mut source = system(node.child("SOURCECRS")?)?;
    let target = geographic(node.child("TARGETCRS")?.child(GEOGRAPHIC)?)?;
    (target.definition.datum().epsg() == proj_core::datum::WGS84.epsg()).then_some(())?;
    let shift = node.child("ABRIDGEDTRANSFORMATION")?;
    let method = squeezed(shift.child("METHOD")?.word(0));
    let turns =
        [("geocentrictranslations", 1.0), ("positionvector", 1.0), ("coordinateframe", -1.0)];
    let (_, turn) = turns.into_iter().find(|(name, _)| method.starts_with(name))?;
    let names = ["xaxist", "yaxist", "zaxist", "xaxisr", "yaxisr", "zaxisr", "scale"];
    let figures = shift.all("PARAMETER").enumerate().map(|(index, part)| {
        let is_plain =
            squeezed(part.word(0)).starts_with(names.get(index)?) && part.unit(0.0)? == 0.0;
        let value = finite(part.word(1)).filter(|_| is_plain)?;
        Some([value, turn * value, (value - 1.0) * 1e6][index / 3])
    });
    let datum = Datum::new(source.definition.datum().ellipsoid(), helmert(figures)?).ok()?;
    *source.definition = source.definition.clone().with_datum(datum);
    Some(source)
}

fn geographic(node: &Node) -> Option<Crs> {
    let part = node.child("DATUM GEODETICDATUM TRF ENSEMBLE")?;
    let shape = part.child("SPHEROID ELLIPSOID")?;
    let radius = finite(shape.word(1))? * shape.unit(1.0)?;
    let flattening =
        finite(shape.word(2)).map(|inverse| if inverse == 0.0 { 0.0 } else { 1.0 / inverse });
    let ellipsoid = Ellipsoid::from_a_f(radius, flattening?).ok()?;
    // Older versions of GDAL wrote EPSG's own name for a datum behind Esri's `D_`, and OGC's drop Esri's `D_`.
    let name = part.word(0);
    let names = [name, name.trim_start_matches("D_"), &format!("D_{name}")];
    let by_name = match names[1] {
        // The registry's index leaves out the one sign in which these two differ.
        "CH1903" => Some(6149),
        "CH1903+" => Some(6150),
        _ => names.into_iter().find_map(proj_core::lookup_datum_code_for_name),
    };
    let code =
        by_name.or(part.code()).or_else(|| proj_core::lookup_datum_code_for_crs(node.code()?));
    let known = code.and_then(proj_core::lookup_datum_epsg);
    let datum = match (part.child("TOWGS84"), known) {
        (Some(own), _) => {
            Datum::new(ellipsoid, helmert(own.words.iter().map(|word| finite(word)))?)
        }
        (_, Some(known)) if are_alike(known.ellipsoid(), ellipsoid) => Ok(known),
        _ => Datum::new(ellipsoid, DatumToWgs84::Unknown),
    };
    // Programs differ on whether the meridian is in degrees or in the system's grads.
    let east = node.child("PRIMEM PRIMEMERIDIAN").map_or(Some(0.0), |own| finite(own.word(1)))?;
    let is_it = |degrees: &f64| [east, 0.9 * east].iter().any(|east| (east - degrees).abs() < 1e-6);
    let meridian = MERIDIANS.into_iter().map(|(_, degrees)| degrees).find(is_it)?;
    Some(Crs::new(node.word(0), degrees(0, datum.ok()?), meridian))
}

fn projected(node: &Node) -> Option<Crs> {
    if let Some(own) = node.all("EXTENSION").find(|own| own.word(0) == "PROJ4") {
        // PROJ applies the definition's unit to the extension, and other programs do not.
        let system = proj_string::read(own.word(1))?;
        let metres = system.definition.as_projected()?.linear_unit_to_meter();
        return ((node.unit(metres)? / metres - 1.0).abs() < 1e-9).then_some(system);
    }
    let base = node.child(GEOGRAPHIC)?;
    let degrees = geographic(base)?;
    let conversion = node.child("CONVERSION").unwrap_or(node);
    let spelling = squeezed(conversion.child("PROJECTION METHOD")?.word(0));
    let mut name = translated(METHODS, &spelling)?;
    let is_renamed = name == "merc" && is_web_mercator(node)?;
    if is_renamed {
        name = "webmerc";
    }
    let is_polar = matches!(name, "polar" | "stere" | "laea" | "laea_sphere");
    // No unit is assumed.
    let unit = node.unit_of_axes(f64::NAN, is_polar).filter(|unit| unit.is_finite())?;
    let mut parameters = Parameters::new();
    for part in conversion.all("PARAMETER") {
        let key = match (name, translated(PARAMETERS, part.word(0))?) {
            ("merc" | "webmerc" | "polar", "lat_1") => "lat_ts",
            ("lcc", _) if squeezed(part.word(0)) == "latitudeofnaturalorigin" => "lat_1",
            (_, key) => key,
        };
        let scale = match key {
            "x_0" | "y_0" | "h_0" => part.unit(unit)?,
            "k" | "x_scale" | "y_scale" | "sphere_type" => part.unit(1.0)?,
            // The degree is written to only some digits, and 90 must stay 90.
            _ => (part.unit(base.unit(DEGREE)?)? / DEGREE * 1e10).round() / 1e10,
        };
        let value = finite(part.word(1))? * scale;
        parameters.insert(key, value).is_none().then_some(())?;
    }
    if name == "no_uoff" {
        // Older GDAL wrote the Swiss and Hungarian grids so, and meant them to count from their centre.
        let is_right_angle =
            |key| parameters.get(key).is_none_or(|angle| (angle - 90.0).abs() < 1e-4);
        let is_swiss = is_right_angle("alpha") && is_right_angle("gamma");
        if !(is_swiss && spelling == "hotineobliquemercator") {
            parameters.insert(name, 1.0);
        }
        name = "omerc";
    }
    let [lat_0, lat_1, lat_2] = ["lat_0", "lat_1", "lat_2"].map(|key| parameters.get(key));
    let is_ambiguous = match name {
        // Programs differ on what stands for a missing parallel.
        "lcc" if spelling.contains("2sp") || lat_2.is_some() => lat_1.and(lat_2).is_none(),
        "lcc" => !spelling.ends_with("variantb") && lat_0.zip(lat_1).is_some_and(|(a, b)| a != b),
        // GDAL may leave out the axes just where they run south and west, and the registry lacks those codes.
        "krovak" => {
            node.child("AXIS").is_none()
                && node.code().is_some_and(|code| Crs::registered(code).is_none())
        }
        _ => false,
    };
    let method = method::named(name, parameters).filter(|_| !is_ambiguous)?;
    let mut datum = degrees.definition.datum().clone();
    if name == "webmerc" {
        (datum.ellipsoid().semi_major_axis() == 6_378_137.0).then_some(())?;
        // Its sphere is no datum: the degrees are those of WGS 84.
        datum = if datum.ellipsoid().flattening() == 0.0 { proj_core::datum::WGS84 } else { datum };
    }
    let unit = LinearUnit::from_meters_per_unit(unit).ok()?;
    let definition = CrsDef::Projected(ProjectedCrsDef::new(0, datum, method, unit, ""));
    let mut system = Crs::new(node.word(0), definition, degrees.meridian);
    if is_renamed {
        system.name += " (taken for Web Mercator by its name or code; the ellipsoid's Mercator is up to 21 km from it)";
    }
    Some(system)
}

/// Whether a Mercator's name or code says that it is the web's, unless the other says that it is not.
fn is_web_mercator(node: &Node) -> Option<bool> {
    let name = squeezed(node.word(0));
    let has_name = WEB_MERCATOR.split_whitespace().any(|word| name.contains(word));
    let has_code = node.all("AUTHORITY ID").any(|id| WEB_MERCATOR_CODES.contains(&id.word(1)));
    let is_world = node.code() == Some(3395) || name.contains("worldmercator");
    let is_web = has_name || has_code;
    (!(is_web && is_world)).then_some(is_web)
}

/// The first word on the line of the `table` that has this `spelling`.
fn translated(table: &'static str, spelling: &str) -> Option<&'static str> {
    let spelling = squeezed(spelling);
    let has_it = |line: &&str| line.split_whitespace().skip(1).any(|word| word == spelling);
    table.lines().find(has_it)?.split_whitespace().next()
}

/// The letters and digits of a name, in lower case and with one spelling of "centre".
fn squeezed(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_alphanumeric(), "")
        .to_lowercase()
        .replace("centre", "center")
}

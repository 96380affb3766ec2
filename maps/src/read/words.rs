//! What people call their columns and rows. Every list is in lower case, split at spaces.

/// Words that name a coordinate wherever they stand in a title, as in `dock_lat`.
pub const LATITUDE: &str = "lat latitude lattitude latitud latitudine breitengrad breedtegraad \
    breddegrad leveysaste szerokość enlem широта 纬度 緯度 위도";
pub const LONGITUDE: &str = "lon lng longitude longtitude longitud longitudine längengrad \
    laengengrad lengtegraad lengdegrad længdegrad pituusaste długość boylam долгота довгота \
    经度 經度 経度 경도";

/// Titles that may mean something else, and so count only if the words above name no pair of columns.
pub const Y: &str = "y ycoord breite";
pub const X: &str = "x xcoord länge laenge";

/// Units and other words that add nothing to a coordinate's title.
pub const FILLER: &str = "deg degree degrees grad dec decimal dd wgs epsg gps geo in \
    point coord coordinate n e north east º geographische geografische";

/// Words in a coordinate's title that say it is not in degrees.
pub const METRES: &str = "m metres meters utm";
pub const FEET: &str = "ft feet usft ftus";
pub const OTHER_UNITS: &str = "km rad radians gon";

/// Words in a coordinate's title that say it has minutes, and perhaps seconds.
pub const NOTATION: &str = "dms ddm dm";

/// Words in a coordinate's title that may turn its sign.
pub const REVERSED: &str = "s w south west";

/// Titles of a column that holds the coordinates' signs, without their punctuation.
pub const HEMISPHERE: &str = "ns ew we hemisphere hem latref lonref longref latituderef longituderef gpslatituderef gpslongituderef \
    latdir londir longdir lathem lonhem longhem lathemisphere lonhemisphere";

/// Words that name a projected coordinate.
pub const EASTING: &str = "easting eastings rechtswert ostwert";
pub const NORTHING: &str = "northing northings hochwert nordwert";

pub const WKT: &str = "wkt wktgeom geometrywkt wktgeometry geometry geom thegeom";

/// Titles of the column of names, best first.
pub const NAME: &str = "name nom nombre nome naam navn namn nimi nazwa název bezeichnung \
    название имя 名称 名前 이름 label title depot dock site station waypoint ident id";

/// Titles of the column that tells vertices from depots, best first.
pub const KIND: &str = "kind role type";
pub const VERTEX: &str = "line vertex path route track trackpoint barrier corridor pipeline";
pub const DEPOT: &str = "depot dock base station point waypoint";

/// What may stand before such a word, as in `Dock name`.
pub const OWNER: &str = "depot dock site station point";

/// Titles of the column that numbers the vertices, without their punctuation.
pub const SEQUENCE: &str = "seq sequence seqno seqnr seqnum order index idx vertex vertexindex vertexid \
    vertexno pointorder pointindex pointseq shapeptsequence tracksegpointid routepointid reihenfolge ordre orden";

/// Titles of the column of heights.
pub const HEIGHT: &str = "z ele elev elevation";
pub const BEFORE_HEIGHT: &str = "point coord gps ground terrain base tower depot dock site";

/// Words that make such a title one of something else, as in `z_order`.
pub const NO_HEIGHT: &str = "order index accuracy error unit units source datum crs epsg";

/// Words in the title of a column that may hold heights.
/// The first four are what a Shapefile's ten letters leave of a title.
pub const ANY_HEIGHT: &str = "heig heigh altit eleva z ele elev elevation alt altitude height agl msl amsl masl höhe hoehe altura";

/// Titles of a column that names each row's coordinate system, without their punctuation.
pub const SYSTEM: &str = "datum crs srs srid epsg epsgcode coordinatesystem geodeticdatum mapdatum";

/// Words in such a title that make it one about heights.
pub const VERTICAL: &str = "v vert vertical alt altitude elev elevation height z";

/// Words in the title of a column of zones.
pub const ZONE: &str = "zone utmzone huso fuso fuseau";

/// Words in the title of a column of minutes, and of seconds.
pub const MINUTES: &str = "min mins minute minutes minuten minutos";
pub const SECONDS: &str = "sec secs second seconds sek sekunden seg segundos secondes";

/// Words in the title of a column of free text.
pub const REMARK: &str = "note notes remark remarks comment comments description bemerkung notiz";

/// What a spreadsheet's row of sums is called.
pub const TOTAL: &str = "total totals sum summe gesamt итого 合计 合計";

/// The place of `word` in `list`.
pub fn rank(list: &str, word: &str) -> Option<usize> {
    list.split(' ').position(|entry| entry == word)
}

pub fn has(list: &str, word: &str) -> bool {
    rank(list, word).is_some()
}

/// Whether one of the words of a `title` is in the `list`.
pub fn has_any(list: &str, title: &[String]) -> bool {
    title.iter().any(|word| has(list, word))
}

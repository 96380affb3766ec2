//! OGC's GeoPackage: tables of features in an SQLite database, which is opened in memory.
//! geozero 0.15 reads its geometries, but with the flaws in WKB that [`well_known`] lists.

use rusqlite::config::DbConfig;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB};

use super::collect::{Collector, Shapes};
use super::crs::Crs;
use super::frame::CrsClaim;
use super::records::Fields;
use super::{fields, well_known};
use crate::position::CONVERT;
use crate::shared::text::{printable, some_of};
use crate::{InputError, Result};

/// The most tables of features.
const MAX_LAYERS: usize = 1000;

/// The tables of features, in the order in which they were made.
const LAYERS: &str = "SELECT g.table_name, g.column_name, s.*
    FROM gpkg_geometry_columns g JOIN sqlite_master m ON m.name = g.table_name COLLATE NOCASE AND m.type = 'table'
    LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id ORDER BY m.rowid";

struct FeatureTable {
    table: String,
    column: String,
    claim: CrsClaim,
}

/// Reads every table of features.
pub fn read(bytes: Vec<u8>, map: &mut Collector) -> Result<()> {
    let database = open(bytes).map_err(unreadable)?;
    let layers = layers(&database).map_err(unreadable)?;
    if layers.len() > MAX_LAYERS {
        let problem = format!("has over {MAX_LAYERS} layers, the limit; export the corridor alone");
        return Err(InputError::new(problem));
    }
    for layer in &layers {
        map.layer(&layer.table, layers.len() > 1, |map| features(&database, layer, map))?;
    }
    let mut others = contents(&database).map_err(unreadable)?;
    others.retain(|name| layers.iter().all(|layer| !layer.table.eq_ignore_ascii_case(name)));
    if !others.is_empty() {
        let names = some_of(&others);
        map.note(format!(
            "left out {names}: views, tiles and tables without geometry are not read"
        ));
    }
    Ok(())
}

fn open(mut bytes: Vec<u8>) -> rusqlite::Result<Connection> {
    // QGIS leaves these two bytes asking for a write-ahead log, which a database in memory cannot have.
    bytes.get_mut(18..20).unwrap_or_default().fill(1);
    let mut database = Connection::open_in_memory()?;
    database.deserialize_read_exact(MAIN_DB, &bytes[..], bytes.len(), true)?;
    // A view is a program, which need not end.
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    Ok(database)
}

fn layers(database: &Connection) -> rusqlite::Result<Vec<FeatureTable>> {
    let mut statement = database.prepare(LAYERS)?;
    let layers = statement.query_map([], |row| {
        let cell = |title| row.get_ref(title).ok().and_then(text).unwrap_or_default();
        let is_epsg = cell("organization").eq_ignore_ascii_case("EPSG");
        let code = is_epsg.then(|| format!("EPSG:{}", cell("organization_coordsys_id")));
        // The second column is an extension, for systems that only WKT 2 can spell.
        let mut definitions = ["definition", "definition_12_063"].into_iter().map(cell);
        let definition = definitions.find(|own| own.contains('[') && !own.contains("\"Undefined "));
        let claim = system(code, definition).map_or(CrsClaim::Nothing, CrsClaim::System);
        Ok(FeatureTable { table: row.get(0)?, column: row.get(1)?, claim })
    })?;
    layers.take(MAX_LAYERS + 1).collect()
}

/// The code counts if it is known, and if the definition does not contradict it.
fn system(code: Option<String>, definition: Option<String>) -> Option<String> {
    let known = code.as_ref().and_then(|code| Crs::parse(code).ok());
    match (known, definition) {
        (Some(known), Some(definition)) if known.is_meant_by(&definition) => code,
        (_, definition) => definition.or(code),
    }
}

fn contents(database: &Connection) -> rusqlite::Result<Vec<String>> {
    let mut statement = database.prepare("SELECT table_name FROM gpkg_contents")?;
    statement.query_map([], |row| row.get(0))?.take(2 * MAX_LAYERS).collect()
}

fn features(database: &Connection, layer: &FeatureTable, map: &mut Collector) -> Result<()> {
    let query = format!("SELECT * FROM \"{}\"", layer.table.replace('"', "\"\""));
    let mut statement = database.prepare(&query).map_err(unreadable)?;
    let column = statement.column_index(&layer.column).map_err(unreadable)?;
    let titles = titles(database, &layer.table).map_err(unreadable)?;
    let name = fields::name(&titles);
    let picked = map.records.picked(&titles);
    map.frame.declare(layer.claim.clone());
    let mut rows = statement.query([]).map_err(unreadable)?;
    for number in 1_usize.. {
        let Some(row) = rows.next().map_err(unreadable)? else { break };
        let shapes = match row.get_ref(column).map_err(unreadable)? {
            ValueRef::Null => Ok(Shapes::default()),
            value => geometry(value).and_then(|bytes| well_known::binary(bytes, map)),
        };
        let name = name.and_then(|name| text(row.get_ref(name).ok()?));
        let mut fields = Fields { place: Some(("feature", number)), ..Fields::default() };
        for &index in &picked {
            let Ok(value) = row.get_ref(index) else { continue };
            let is_number = matches!(value, ValueRef::Integer(_) | ValueRef::Real(_));
            fields.add(&titles[index], &text(value).unwrap_or_default(), is_number);
        }
        let shapes = shapes.map(|shapes| Shapes { fields, ..shapes });
        let added = shapes.and_then(|shapes| map.add_labelled(name.as_deref(), shapes, 1));
        added.map_err(|problem| InputError::new(format!("feature {number}: {problem}")))?;
    }
    Ok(())
}

fn titles(database: &Connection, table: &str) -> rusqlite::Result<Vec<String>> {
    let mut statement = database.prepare("SELECT name FROM pragma_table_xinfo(?)")?;
    statement.query_map([table], |row| row.get(0))?.collect()
}

/// The well-known binary behind a GeoPackage's own header, whose flags give the size of a bounding box.
fn geometry(value: ValueRef<'_>) -> Result<&[u8], String> {
    const FOREIGN: &str = "its geometry is not that of a GeoPackage; export the layer again";
    let ValueRef::Blob(bytes @ [b'G', b'P', 0, flags, ..]) = value else {
        return Err(FOREIGN.into());
    };
    let size = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7)).ok_or(FOREIGN)?;
    Ok(bytes.get(8 + size..).ok_or(FOREIGN)?)
}

fn text(value: ValueRef) -> Option<String> {
    match value {
        ValueRef::Text(bytes) => Some(String::from_utf8_lossy(bytes).into_owned()),
        ValueRef::Integer(number) => Some(number.to_string()),
        ValueRef::Real(number) => Some(number.to_string()),
        ValueRef::Null | ValueRef::Blob(_) => None,
    }
}

fn unreadable(error: rusqlite::Error) -> InputError {
    let cause = match error {
        rusqlite::Error::SqlInputError { msg, .. } => msg,
        error => error.to_string(),
    };
    let cause: String = printable(&cause).chars().take(200).collect();
    InputError::new(format!("is damaged, or no GeoPackage ({cause}); copy it again, or {CONVERT}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{Context, Format};

    #[test]
    fn a_point_keeps_the_picked_fields_that_it_has() {
        let database = Connection::open_in_memory().unwrap();
        let tables = "CREATE TABLE gpkg_contents (table_name);
            CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
            CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
            INSERT INTO gpkg_geometry_columns VALUES ('docks', 'geom', 0);
            CREATE TABLE docks (geom, own_range, model, own_drones, own_cost);
            INSERT INTO docks VALUES
                (X'4750000100000000010100000000000000000020400000000000004840', 12.125, 'M30', NULL, '5,000');";
        database.execute_batch(tables).unwrap();
        let picks_field: Option<fn(&str) -> bool> = Some(|title| title.starts_with("own"));
        let context = Context { picks_field, keeps_fields: true, ..Context::default() };
        let bytes = database.serialize(MAIN_DB).unwrap().to_vec();
        let map = Format::Geopackage.read(bytes, &context).unwrap();

        let record = map.points[0].record.as_ref().unwrap();
        assert_eq!(record.place, "\"docks\": feature 1");
        let fields = record.fields.iter().map(|own| (&*own.title, &*own.text, own.is_number));
        assert_eq!(
            Vec::from_iter(fields),
            [("own_range", "12.125", true), ("own_cost", "5,000", false)]
        );
    }

    #[test]
    fn a_definition_in_the_second_column_counts_and_beats_a_code_that_it_contradicts() {
        let tokyo = r#"GEOGCRS["A",DATUM["Tokyo",ELLIPSOID["B",6377397.155,299.1528128]]]"#;
        let database = Connection::open_in_memory().unwrap();
        let tables = format!("CREATE TABLE docks (geom);
            CREATE TABLE gpkg_geometry_columns AS SELECT 'docks' table_name, 'geom' column_name, 1 srs_id;
            CREATE TABLE gpkg_spatial_ref_sys AS SELECT 1 srs_id, 'EPSG' organization,
                4326 organization_coordsys_id, 'undefined' definition, '{tokyo}' definition_12_063;");
        database.execute_batch(&tables).unwrap();
        assert_eq!(layers(&database).unwrap()[0].claim, CrsClaim::System(tokyo.into()));
    }

    #[test]
    fn a_definition_that_is_unreadable_or_shifted_yields_only_to_a_code_that_it_carries() {
        let shifted = r#"GEOGCS["A",DATUM["B",SPHEROID["C",6378137,298.257223563],TOWGS84[9,9,9]]"#;
        for start in [shifted, r#"PROJCS["unreadable""#] {
            let chosen = |end| system(Some("EPSG:4326".into()), Some(format!("{start}{end}")));
            assert_eq!(chosen(r#",AUTHORITY["EPSG","4326"]]"#).unwrap(), "EPSG:4326");
            assert_eq!(chosen("]").unwrap(), format!("{start}]"));
        }
        let unshifted = shifted.replace("9,9,9", "0,0,0") + "]";
        assert_eq!(system(Some("EPSG:4326".into()), Some(unshifted)).unwrap(), "EPSG:4326");
    }
}

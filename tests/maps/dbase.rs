//! The table beside a Shapefile: its layout, and its code page.

use barrier_cover_maps::read::{Context, Format};
use barrier_cover_maps::{InputError, MapFile};

use crate::files::two_points;

/// A title, a type, a length, and the cell of every record.
pub type Column<'a> = (&'a [u8], u8, u16, &'a [u8]);

const RECORD_LENGTH: usize = 10;
const LANGUAGE: usize = 29;

/// A table of two equal records, each with `padding` after its last field.
pub fn table(columns: &[Column], padding: usize) -> Vec<u8> {
    let mut header = vec![3, 124, 1, 1, 2, 0, 0, 0];
    header.resize(32, 0);
    let mut record = vec![b' '];
    for &(title, kind, length, cell) in columns {
        let mut entry = [0; 32];
        entry[..title.len()].copy_from_slice(title);
        entry[11] = kind;
        entry[16..18].copy_from_slice(&length.to_le_bytes());
        header.extend(entry);
        record.extend(cell.iter().chain([b' '].iter().cycle()).take(length.into()));
    }
    header.push(b'\r');
    record.resize(record.len() + padding, b' ');
    let lengths = [header.len(), record.len()].map(|length| (length as u16).to_le_bytes());
    header[8..12].copy_from_slice(&lengths.concat());
    [header, record.repeat(2)].concat()
}

/// Reads two points with this `table`, and with a `.cpg` file if there is a `label`.
pub fn read(table: Vec<u8>, label: &str) -> Result<MapFile, InputError> {
    let mut context = Context::default();
    context.picks_field = Some(|title| ["range", "цена"].contains(&title));
    context.keeps_fields = true;
    context.companions.extend([("dbf", table), ("prj", b"EPSG:4326".to_vec())]);
    context.companions.extend((!label.is_empty()).then(|| ("cpg", label.into())));
    Format::Shapefile.read(two_points(), &context)
}

/// The name of the last point, and all notes.
fn name(table: Vec<u8>, label: &str) -> (String, String) {
    let file = read(table, label).unwrap();
    (file.points[1].name.clone().unwrap_or_default(), file.notes.concat())
}

fn named(cell: &[u8], language: u8, label: &str) -> (String, String) {
    let mut table = table(&[(b"NAME", b'C', 20, cell)], 0);
    table[LANGUAGE] = language;
    name(table, label)
}

fn quiet(name: &str) -> (String, String) {
    (name.into(), String::new())
}

const NORTH: Column = (b"NAME", b'C', 8, b"North");

#[test]
fn fields_lie_where_the_header_says() {
    let long: Column = (b"NOTE", b'C', 300, b"x");
    for (columns, padding) in [(&[NORTH][..], 3), (&[long, NORTH], 0), (&[NORTH, long], 1)] {
        assert_eq!(name(table(columns, padding), ""), quiet("North"));
    }
    let plain = table(&[(b"NOTE", b'C', 4, b"x"), NORTH], 0);
    // A date of zeros, a record that is counted a byte short, and decimals in a text.
    for (at, byte) in [(2, 0), (3, 0), (RECORD_LENGTH, 12), (32 + 17, 2)] {
        let mut odd = plain.clone();
        odd[at] = byte;
        assert_eq!(name(odd, ""), quiet("North"), "byte {at}");
    }
    // Visual FoxPro has 263 more bytes in its header.
    let mut foxpro = plain;
    foxpro.splice(97..97, [0; 263]);
    foxpro[8..10].copy_from_slice(&360_u16.to_le_bytes());
    assert_eq!(name(foxpro, ""), quiet("North"));
}

#[test]
fn a_table_that_is_cut_short_is_refused() {
    let whole = table(&[NORTH], 2);
    for length in 0..whole.len() {
        let fault = read(whole[..length].to_vec(), "").unwrap_err();
        assert!(fault.problem().contains(".dbf file is damaged"), "{fault}");
    }
}

#[test]
fn only_the_needed_fields_matter() {
    for kind in 1..=255 {
        assert_eq!(
            name(table(&[(b"PHOTO", kind, 4, b"\xFF\0\x81"), NORTH], 0), ""),
            quiet("North")
        );
    }
    let (found, notes) =
        name(table(&[(b"NAME", b'M', 10, b"17"), (b"ID", b'N', 3, b"  4")], 0), "");
    assert_eq!(found, "4");
    assert!(notes.contains("not stored as text: \"NAME\""), "{notes}");
}

#[test]
fn a_text_ends_at_its_first_nul() {
    assert_eq!(named(b"North\0ld junk", 0, ""), quiet("North"));
    assert_eq!(named(b"North\0\xFF\xFE", 0, ""), quiet("North"));
    assert_eq!(named(b"\0ld junk", 0, ""), quiet(""));
    assert_eq!(name(table(&[(b"ID", b'N', 4, b"\0\x0012")], 0), ""), quiet("12"));
}

/// A label, a language byte if the page has one, and a name with its bytes, which are those of Python's codecs.
const PAGES: &[(&str, u8, &str, &[u8])] = &[
    ("437", 1, "Mühle", b"M\x81hle"),
    ("737", 106, "Αθήνα", b"\x80\x9F\xE3\xA4\x98"),
    ("775", 0, "Šiauliai", b"\xBEiauliai"),
    ("850", 2, "Tromsø", b"Troms\x9B"),
    ("852", 100, "Łódź", b"\x9D\xA2d\xAB"),
    ("855", 0, "Београд", b"\xA3\xA8\xD6\xAC\xE1\xA0\xA6"),
    ("857", 107, "Muğla", b"Mu\xA7la"),
    ("860", 36, "São João", b"S\x84o Jo\x84o"),
    ("861", 103, "Þórshöfn", b"\x8D\xA2rsh\x94fn"),
    ("862", 0, "חיפה", b"\x87\x89\x94\x84"),
    ("863", 28, "Île", b"\xA8le"),
    ("865", 102, "Bodø", b"Bod\x9B"),
    ("866", 101, "Север", b"\x91\xA5\xA2\xA5\xE0"),
    ("874", 124, "ภูเก็ต", b"\xC0\xD9\xE0\xA1\xE7\xB5"),
    ("932", 19, "能代", b"\x94\x5C\x91\xE3"),
    ("936", 77, "北站", b"\xB1\xB1\xD5\xBE"),
    ("949", 78, "서울", b"\xBC\xAD\xBF\xEF"),
    ("950", 79, "成功", b"\xA6\xA8\xA5\x5C"),
    ("1250", 200, "Plzeň", b"Plze\xF2"),
    ("1251", 201, "Київ", b"\xCA\xE8\xBF\xE2"),
    ("1252", 87, "Tromsø", b"Troms\xF8"),
    ("1253", 203, "Αθήνα", b"\xC1\xE8\xDE\xED\xE1"),
    ("1254", 202, "İzmir", b"\xDDzmir"),
    ("1255", 125, "חיפה", b"\xE7\xE9\xF4\xE4"),
    ("1256", 126, "دبي", b"\xCF\xC8\xED"),
    ("1257", 204, "Rīga", b"R\xEEga"),
    ("1258", 0, "Hà Nội", b"H\xE0 N\xF4\xF2i"),
    ("10000", 4, "Genève", b"Gen\x8Fve"),
    ("10007", 150, "Север", b"\x91\xE5\xE2\xE5\xF0"),
    ("88592", 0, "Łódź", b"\xA3\xF3d\xBC"),
    ("ISO 8859-15", 0, "Œuvre", b"\xBCuvre"),
    ("65001", 0, "Łódź", b"\xC5\x81\xC3\xB3d\xC5\xBA"),
];

#[test]
fn names_are_in_the_stated_code_page() {
    for &(label, language, text, bytes) in PAGES {
        // The .cpg file wins over the byte.
        assert_eq!(named(bytes, 201, label), quiet(text), "{label}");
        if language != 0 {
            assert_eq!(named(bytes, language, ""), quiet(text), "{language}");
            assert_eq!(named(bytes, language, "System"), quiet(text), "{language}");
        }
    }
    for label in ["852", "CP852", "ibm852", "OEM 852", "\u{FEFF}852\r\n"] {
        assert_eq!(named(b"\x9D\xA2d\xAB", 0, label), quiet("Łódź"), "{label}");
    }
}

#[test]
fn titles_are_in_that_code_page_too() {
    let chinese = table(&[(b"\xC3\xFB\xB3\xC6", b'C', 8, b"\xB1\xB1\xD5\xBE")], 0);
    assert_eq!(name(chinese, "GBK"), quiet("北站"));
    let file = read(table(&[(b"\xE6\xA5\xAD\xA0", b'N', 4, b"  12")], 0), "866").unwrap();
    let field = &file.points[1].record.as_ref().unwrap().fields[0];
    assert_eq!((&*field.title, &*field.text, field.is_number), ("цена", "12", true));
}

#[test]
fn a_byte_that_programs_write_by_default_yields_to_the_text() {
    for language in [0, 87] {
        assert_eq!(named("Łódź".as_bytes(), language, ""), quiet("Łódź"));
        let (found, notes) = named(b"\xD1\xE5\xE2\xE5\xF0\xED\xE0\xFF", language, "");
        assert_eq!(found, "Северная");
        assert!(notes.contains("read as windows-1251"), "{notes}");
    }
    assert_eq!(named(b"\xD1\xE5\xE2\xE5\xF0", 87, "").0, "Север");
    assert_eq!(named(b"\xA3\xF3d\x9F", 87, "").0, "Łódź");
    assert_eq!(named(b"Troms\xF8", 87, ""), quiet("Tromsø"));
    assert_eq!(named(b"Caf\xE9", 87, ""), quiet("Café"));
    assert_eq!(named(b"\xC5s", 87, ""), quiet("Ås"));
    // These bytes are valid UTF-8 by chance.
    assert_eq!(named(b"\xE0\xA0\xA4", 101, ""), quiet("рад"));
}

#[test]
fn a_page_that_is_unknown_or_does_not_fit_gets_a_note() {
    assert!(named(b"M\xFChle", 0, "UTF-8").1.contains("not all in the stated code page"));
    assert!(named(b"M\xFChle", 105, "").1.contains("the names are read as"));
    assert_eq!(named(b"North", 105, "UTF-16"), quiet("North"));
}

#[test]
fn a_short_name_in_no_stated_page_is_guessed_as_a_whole_word() {
    assert_eq!(named(b"\xD1\xE5\xE2\xE5\xF0", 0, "").0, "Север");
}

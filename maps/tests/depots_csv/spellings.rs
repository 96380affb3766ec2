//! The same depots, saved and typed in many ways.

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::{depots, read};

const DEPOTS: [(&str, [f64; 2]); 2] = [("a", [8.25, 48.5]), ("7", [-9.75, -49.0])];

#[test]
fn every_layout_gives_the_same_depots_and_no_note() {
    for file in [
        "name,lat,lon\na,48.5,8.25\n7,-49,-9.75",
        "\u{FEFF}Name,Longitude,Latitude,Par\r\na,8.25,48.5,4\r\n7,-9.75,-49,3\r\n\u{1A}",
        "name;lat;lon\ra;48,5;8,25\r7;-49;-9,75\r;;\r;;\r",
        "lon\tlat\tname\n8.25\t48.5\ta\n\n  \n-9.75\t-49\t7\n",
        "name|lat|lon|\na|48.5|8.25|\n7|-49|-9.75|\n",
        "sep=:\nname:lat:lon\na:48.5:8.25\n7:-49:-9.75\n",
        "name,lat,lon\na,\"48,5\",\"8,25\"\n7,-49,\"-9,75\"\n",
        " name , \"lat\", lon \n a\u{A0}, \"48.5\", 8.25\n7 , -49 ,-9.75\n",
        "id,name,lat,lon,type,note\n1,a,48.5,8.25,roof,\"two\n\"\"lines\"\"\"\n2,7,-49,-9.75\n",
        "# name,lat,lon\na,48.5,8.25\n7,-49,-9.75\n",
        "Имя;Широта, град;Долгота, град\na;48,5;8,25\n7;-49;-9,75\n",
    ] {
        let map = read(file);
        assert_eq!((depots(&map), map.notes.len()), (DEPOTS.to_vec(), 0), "{file}");
    }
}

#[test]
fn every_title_is_known() {
    for titles in [
        "Dock name,LAT,LNG",
        "label,Latitude (°N),Long. [deg]",
        "ID,lat_dd,long_dd",
        "site,GPSLatitude,GPSLongitude",
        "FacilityName,decimalLatitude,decimalLongitude",
        "name,POINT_Y,POINT_X",
        "name,Y (WGS84),X (WGS84)",
        "Bezeichnung,Breite,Länge",
        "nombre,latitud,longitud",
        "名称,纬度,经度",
    ] {
        assert_eq!(depots(&read(format!("{titles}\na,48.5,8.25\n7,-49,-9.75"))), DEPOTS);
    }
}

#[test]
fn latitude_and_longitude_win_over_x_and_y() {
    let map = read("X,Y,lat,lon\n444000,5370000,48.5,8.25");
    assert_eq!(depots(&map), [("", [8.25, 48.5])]);
    assert_eq!(map.notes, [r#"read column "lon" as east and "lat" as north"#]);
}

#[test]
fn every_angle_has_its_value() {
    for cell in [
        "-8.5125",
        "−8,5125°",
        "'-8.5125",
        "-85.125E-1",
        "－８.５１２５",
        "351.4875",
        "8.5125 W",
        "w8.5125",
        "W008 30.750",
        "8°30'45\"W",
        "8° 30′ 45″ W",
        "-8º30'45''",
        "-8:30:45",
    ] {
        let [x, y] = read(format!("lon;lat\n{cell};-0°30'")).points[0].at;
        assert!((x + 8.5125).abs() < 1e-13 && y == -0.5, "{cell}: {x} {y}");
    }
}

#[test]
fn what_is_skipped_or_doubtful_is_noted() {
    for (above, below, note) in [
        ("Docks by latitude, longitude\n\n", "", "skipped row 1, above the header"),
        ("# a\nExported,2024-01-02\n\n", "", "skipped rows 1 to 2, above the header"),
        ("", ",-,-\n", "row 2 holds units, and is skipped"),
        ("", ",degrees_north,°\n", "row 2 holds units, and is skipped"),
        ("", "\n# a\n// b\n", "row 3 is a comment, and is skipped (and 1 more like it)"),
        ("", "name,lat,lon\n", "skipped row 1, above the header"),
    ] {
        let map = read(format!("{above}name,lat,lon\n{below}a,48.5,8.25\n7,-49,-9.75\n"));
        assert_eq!((depots(&map), &map.notes), (DEPOTS.to_vec(), &vec![note.to_owned()]));
    }
    for (last, count, note) in [
        ("Total,-0.5,-1.5", 2, "row 4 holds the columns' sums, and is skipped"),
        ("name,lat,lon", 2, "row 4 repeats the header, and is skipped"),
        ("#3,1,2", 3, "row 4 starts like a comment, but has a position and is read"),
        ("Total,48,8", 3, ""),
    ] {
        let map = read(format!("name,lat,lon\na,48.5,8.25\n7,-49,-9.75\n{last}"));
        assert_eq!((map.points.len(), map.notes.concat().as_str()), (count, note));
    }
}

#[test]
fn utf_16_is_read_in_either_order() {
    let text = "\u{FEFF}name\tlat\tlon\r\nÎle 北\t48.5\t8.25\r\n";
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let map = read(Vec::from_iter(text.encode_utf16().flat_map(bytes)));
        assert_eq!((depots(&map), map.notes.len()), (vec![("Île 北", [8.25, 48.5])], 0));
    }
}

#[test]
fn a_code_page_is_guessed_and_named() {
    for (encoding, name) in [
        (WINDOWS_1252, "Dépôt de la forêt"),
        (WINDOWS_1251, "Северная станция"),
        (GBK, "北京机场一号站"),
        (SHIFT_JIS, "東京ドローン基地"),
    ] {
        let map = read(encoding.encode(&format!("name,lat,lon\n{name},48.5,8.25\n")).0);
        assert_eq!(depots(&map), [(name, [8.25, 48.5])]);
        assert!(map.notes[0].contains(encoding.name()), "{:?}", map.notes);
    }
}

#[test]
fn minutes_and_seconds_are_never_taken_for_decimals() {
    for file in [
        &b"lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n-8,30,45,10,1,12"[..],
        b"lat,min,sec,N/S,lon,min,sec,E/W\n8,30,45,S,10,1,12,E",
        b"lat (DD.MMSS),lon (DD.MMSS)\n-8.3045,10.0112",
        b"lat (DDMMSS),lon (DDDMMSS)\n083045S,0100112E",
        b"lat (DDMM.MM),lon (DDDMM.MM)\n-830.75,1001.2",
        b"lat,lon\n8\xB030\x9245\x94S,10\xB001\x9212\x94E",
        b"PRIMARY_LAT_DMS,PRIMARY_LONG_DMS,LATITUDE,LONGITUDE\n1,1,-8.5125,10.02",
        b"latitude,longitude,poi_latitude,poi_longitude\n-8.5125,10.02,0,0",
    ] {
        let [x, y] = read(file).points[0].at;
        assert!((x - 10.02).hypot(y + 8.5125) < 1e-12, "{}", String::from_utf8_lossy(file));
    }
}

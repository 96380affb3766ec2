//! What could be misread is refused, with its place and its cause.

use crate::refused;

#[test]
fn a_doubtful_header_is_refused() {
    for (file, place, cause) in [
        ("", "", "is empty"),
        ("name,lat,lon\n,,\n", "row 1", "no data"),
        ("8.25,48.5,a\n", "row 1", "name,lat,lon"),
        ("name,lat/lon\na,48 8\n", "row 1", "no header"),
        ("name;lat;height\na;48;8\n", "row 1, column 2", "no column of longitudes"),
        (
            "start_lat,lon,end_lat\n1,2,3\n",
            "row 1: columns 1 (\"start_lat\") and 3",
            "rename or delete",
        ),
        ("lat_deg,lat_min,lon\n1,2,3\n", "row 1, column 1", "the other coordinate has none"),
        ("name,Easting,Northing\na,1,2\n", "row 2", "--crs"),
        ("x (m),y (m)\n1,2\n", "row 2", "--crs"),
        ("lat,lon (°W)\n1,2\n", "row 1, column 2", "west as positive"),
        ("N/S,E/W,lat,lon\nS,W,1,2\n", "row 1, column 1", "minus sign"),
        ("lat (DMS),lon (DMS)\n50.0030,10.0112\n", "row 2", "may be decimal degrees"),
        ("lat,a,lon,b\n50,0,10,1\n50,1,10,3\n", "row 1", "seem to hold minutes"),
        ("lat (GCJ-02),lon\n31.5,121.5\n", "row 1", "GCJ-02"),
        ("1,2\nlat,lon\n3,4\n", "row 1", "above the header in row 2"),
    ] {
        refused(file, &[place, cause]);
    }
}

#[test]
fn a_doubtful_row_is_refused_by_its_number_in_a_spreadsheet() {
    for (row, column, cause) in [
        ("b,,8", ", column 2 (\"lat\")", "latitude is missing"),
        ("b,48", ", column 3 (\"lon\")", "longitude is missing"),
        ("#3,48,", ", column 3", "longitude is missing"),
        ("b,NaN,8", ", column 2", "not a latitude"),
        ("b,1e999,8", ", column 2", "not a latitude"),
        ("b,48°60',8", ", column 2", "not a latitude"),
        ("b,48.5 30,8", ", column 2", "not a latitude"),
        ("b,48.902.743,8", ", column 2", "not a latitude"),
        ("b,-48 S,8", ", column 2", "sign and a hemisphere"),
        ("b,48 30 15s,8", ", column 2", "seconds or in south"),
        ("b,48,8 O", ", column 3", "write E or W"),
        ("b,8 E,48 N", ", column 3", "swapped"),
        ("b,-122.5,37.8", ", column 2", "swapped"),
        ("b,48,8250", ", column 3", "decimal point"),
        ("b,48902743,8", ", column 2", "decimal point"),
        ("b,5370000,444000", ", column 3", "--crs"),
        ("b,48,5,8,25", ":", "decimal commas"),
        ("b,48,5,8,25,,", ":", "decimal commas"),
        ("b,48.5,8.25,c,d", ":", "has 5 cells, but the header has 4"),
        ("b,48,8,\"open\nc,49,9,", ", column 4", "quote"),
        ("b,48,8,\"open\nc,49,9,\"shut\"", ", column 4", "quote"),
        (&format!("{},48,8", "b".repeat(1001)), ", column 1", "over 1000"),
        (&"b,".repeat(16_384), ":", "over 16384"),
    ] {
        let file = format!("name,lat,lon,note\r\na,1,2,\"two\r\nlines\"\r\n\r\n{row}\r\n");
        refused(file, &[&format!("row 4{column}"), cause]);
    }
}

#[test]
fn a_short_row_split_by_decimal_commas_is_refused() {
    refused("lat,lon,a,b,c\n48,5,8,25\n", &["row 2", "decimal commas"]);
}

#[test]
fn what_is_not_sound_text_is_refused() {
    let damaged = ["name,lat,lon\nGömâ Se".as_bytes(), b"\xEB,1,2\n"].concat();
    refused(damaged, &["line 2, column 8", "not UTF-8"]);
}

//! A line in a CSV file: as WKT, or as rows of vertices.

use barrier_cover_maps::{MapFile, Position};

use crate::{depots, read, refused};

fn lines(file: &MapFile) -> Vec<(Option<&str>, Vec<Vec<Position>>)> {
    file.lines.iter().map(|line| (line.name.as_deref(), line.pieces.clone())).collect()
}

#[test]
fn every_form_gives_the_same_corridor() {
    for file in [
        "WKT,name\n\"LINESTRING (1 2,3 4)\",main\n\"POINT (5 6)\",a\n",
        "name;geometry\nmain;MultiLineStringZ ((1 2 0, 3 4 0))\na;MULTIPOINT ((5 6))\n",
        "name\tgeom\nmain\tSRID=4326;LINESTRING(1 2 9,3 4 9)\na\tPOINT ZM (5 6 7 8)\n",
        "name,wkt,lat,lon\nmain,\"LINESTRING (1 2,3 4)\",,\na,,6,5\n",
        "name,wkt,lat,lon\nmain,\"LINESTRING (1 2,3 4)\",,\na,POINT (5 6),6.00001,5\n",
        "kind,name,lon,lat\nline,main,1,2\ndepot,a,5,6\nLine,,3,4\n",
    ] {
        let map = read(file);
        assert_eq!(lines(&map), [(Some("main"), vec![vec![[1.0, 2.0], [3.0, 4.0]]])], "{file}");
        assert_eq!((depots(&map), map.notes.len()), (vec![("a", [5.0, 6.0])], 0), "{file}");
    }
}

#[test]
fn names_part_lines_unless_they_are_the_vertices_own() {
    let file = |[a, b, c, d]: [&str; 4]| {
        read(format!("type,name,lon,lat\nline,{a},1,0\nline,{b},2,0\nline,{c},3,0\nline,{d},4,0"))
    };
    let piece = |xs: &[f64]| vec![xs.iter().map(|&x| [x, 0.0]).collect()];
    let two = [(Some("a"), piece(&[1.0, 2.0])), (Some("b"), piece(&[3.0, 4.0]))];
    assert_eq!(lines(&file(["a", "a", "b", "b"])), two);
    assert_eq!(lines(&file(["start", "", "", "end"])), [(None, piece(&[1.0, 2.0, 3.0, 4.0]))]);
}

#[test]
fn a_polygon_gives_its_outline() {
    let map = read("WKT\nPOLYGON ((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))");
    assert_eq!(lines(&map), [(None, vec![vec![[0.0, 0.0], [9.0, 0.0], [0.0, 9.0], [0.0, 0.0]]])]);
    assert_eq!(map.notes, ["left out 1 hole in a polygon: only outlines are lines"]);
}

#[test]
fn flawed_geometry_is_refused() {
    for (cell, cause) in [
        ("POINT (1)", "is not WKT"),
        ("TIN (((0 0,1 1,2 0,0 0)))", "TIN"),
        ("POINT (1 2) POINT (3 4)", "follows the geometry"),
        ("POINT (444000 5370000)", "projected"),
        ("LINESTRING (0 0,37 -122)", "swapped"),
        ("POINT (-nan 1e999)", "not in degrees"),
        ("SRID=2154;POINT (1 2)", "looks like degrees"),
        (&"GEOMETRYCOLLECTION (".repeat(100_000), "nest over 16"),
    ] {
        refused(format!("name,WKT\na,\"{cell}\""), &["row 2, column 2", cause]);
    }
    refused("name,WKT\na,", &["row 2", "no geometry"]);
    refused("WKT,lat,lon\nPOINT (1 2),1,2", &["row 2, column 1", "is not where"]);
    refused("kind,lat,lon\nvalve,0,0\nline,1,1\nline,2,2", &["row 2, column 1", "line or depot"]);
}

//! Runs that fail leave everything as it was.

use std::fs;

use serde_json::json;

use crate::Sandbox;
use crate::corridor::{EQUATOR, ordinary};

/// A sandbox with a plan and its missions, and the name of the last of those.
fn after_a_run() -> (Sandbox, String) {
    let sandbox = Sandbox::new(&ordinary(EQUATOR));
    sandbox.solve("--missions out --altitude 60 -o plan.kml");
    let last = sandbox.files("out").into_keys().next_back().unwrap();
    (sandbox, format!("out/{last}"))
}

#[track_caller]
fn fails(sandbox: &Sandbox, flags: &str, code: i32, message: &str) {
    let before = [sandbox.files("."), sandbox.files("out")];
    let (stdout, stderr) = sandbox.run(&format!("solve in.json --range 12km {flags}"), code);
    assert!(stdout.is_empty() && stderr.contains(message), "{stderr}");
    assert_eq!([sandbox.files("."), sandbox.files("out")], before);
}

#[test]
fn when_there_is_no_cover_or_a_flag_is_wrong() {
    let (sandbox, last) = after_a_run();
    for (flags, code, message) in [
        ("--missions out --altitude 90 --max-drones 1 -o plan.kml", 1, "no cover"),
        ("--missions new --altitude 90 --max-drones 1", 1, "no cover"),
        ("--missions new --altitude 90 -o no/plan.kml", 2, "does not exist"),
        ("--missions no/new --altitude 90", 2, "does not exist"),
        ("--missions plan.kml --altitude 90", 2, "not a directory"),
        (&format!("--missions out --altitude 90 --format json -o {last}"), 2, "also the output"),
        ("--missions out", 2, "--altitude"),
        ("--altitude 90", 2, "--missions"),
        ("--firmware px4", 2, "--missions"),
        ("--missions out --altitude -5", 2, "from 1 m"),
        ("--missions out --altitude 1e-300", 2, "from 1 m"),
        ("--missions out --altitude 90 --max-waypoints 9", 2, "cannot fit"),
        ("--max-waypoints 99", 2, "--missions"),
        ("--missions out --altitude 2km", 2, "200ft"),
        ("--missions out --altitude 1e9", 2, "up to 10000 m"),
        ("--gap 1e-9 -o plan.kml", 2, "--gap 1e-9: "),
        ("--method paper -o plan.kml", 2, "--method paper: "),
    ] {
        fails(&sandbox, flags, code, message);
    }
}

#[test]
fn when_the_last_mission_cannot_be_written() {
    let (sandbox, last) = after_a_run();
    sandbox.write("plan.kml", "old");
    let flags = "--missions out --altitude 90 -o plan.kml";
    let mut permissions = fs::metadata(sandbox.path(&last)).unwrap().permissions();
    let writable = permissions.clone();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path(&last), permissions).unwrap();
    fails(&sandbox, flags, 2, "read-only");
    fs::set_permissions(sandbox.path(&last), writable).unwrap();

    sandbox.write(&last, r#"{"fileType": "Plan"}"#);
    fails(&sandbox, flags, 2, "is in the way");
    fs::remove_file(sandbox.path(&last)).unwrap();
    fs::create_dir(sandbox.path(&last)).unwrap();
    fails(&sandbox, "--missions out --altitude 90", 2, "is in the way");
}

#[cfg(unix)]
#[test]
fn when_the_output_fails_after_the_missions_are_staged() {
    let (sandbox, _) = after_a_run();
    // This passes for a stream until it is opened.
    let _socket = std::os::unix::net::UnixListener::bind(sandbox.path("socket")).unwrap();
    for directory in ["out", "new"] {
        let flags = format!("--missions {directory} --altitude 90 -o socket");
        fails(&sandbox, &flags, 2, "socket: cannot be written");
    }
}

#[test]
fn the_plane_is_refused_before_it_is_solved() {
    let sandbox = Sandbox::new(&json!({"length": 9, "range": 1, "depots": [{"x": 0, "y": 5}]}));
    sandbox.run("solve in.json", 1);
    for flags in ["--format geojson", "-o plan.kml", "--missions out --altitude 60"] {
        assert!(sandbox.run(&format!("solve in.json {flags}"), 2).1.contains("give map input"));
    }
    assert!(sandbox.run("fleet in.json -o curve.kml", 2).1.contains("writes no .kml"));
    assert_eq!(sandbox.files(".").len(), 1);
}

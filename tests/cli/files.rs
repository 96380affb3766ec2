//! Output files and pipes.

use std::process::Command;
use std::{fs, io};

use crate::{BINARY, PAPER, Sandbox, solve};

#[test]
fn the_extension_chooses_the_format_unless_a_flag_does() {
    let sandbox = Sandbox::new(PAPER);
    for (name, flags, format) in [
        ("plan.json", "", "json"),
        ("plan.CSV", "", "csv"),
        ("plan.txt", "", "table"),
        ("plan", "", "table"),
        ("plan.dat", "--format csv", "csv"),
    ] {
        assert_eq!(sandbox.run(&format!("solve in.json -o {name} {flags}")).result(), "");
        assert_eq!(sandbox.read(name), solve(PAPER, &format!("--format {format}")).result());
    }
}

#[test]
fn bad_destinations_are_refused() {
    let sandbox = Sandbox::new(PAPER);
    let message = |name| sandbox.run(&format!("solve in.json -o {name}")).message(2);
    insta::assert_snapshot!(["./in.json", ".", "no/plan.json", "plan.xlsx"].map(message).concat());
    assert_eq!(sandbox.read("in.json"), PAPER);
}

#[test]
fn no_cover_leaves_the_output_as_it_was() {
    let sandbox = Sandbox::new(PAPER);
    fs::write(sandbox.path("plan.json"), "old").unwrap();
    sandbox.run("solve in.json --max-drones 2 -o plan.json").message(1);
    assert_eq!(sandbox.read("plan.json"), "old");
}

#[test]
fn a_closed_pipe_changes_no_exit_code() {
    let sandbox = Sandbox::new(PAPER);
    for (flag, code) in [("--format=csv", 0), ("--help", 0), ("--range=9", 1), ("--step=1", 2)] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(BINARY);
        command.current_dir(&sandbox.0).args(["solve", "in.json", flag]);
        let status = command.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(code), "{flag}");
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn links_and_permissions_are_kept() {
        let sandbox = Sandbox::new(PAPER);
        let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
        let chmod = |mode| {
            fs::set_permissions(sandbox.path("real.csv"), PermissionsExt::from_mode(mode)).unwrap();
        };
        symlink("real.csv", sandbox.path("link.csv")).unwrap();

        sandbox.run("solve in.json -o link.csv").result();
        assert_eq!(mode("real.csv"), mode("in.json"));

        chmod(0o640);
        sandbox.run("solve in.json --max-drones 3 -o link.csv").result();
        assert_eq!(mode("real.csv"), 0o640);
        assert_eq!(sandbox.read("real.csv").lines().count(), 4);
        assert!(sandbox.path("link.csv").is_symlink());

        chmod(0o440);
        assert!(sandbox.run("solve in.json -o link.csv").message(2).contains("read-only"));
    }

    #[test]
    fn a_link_does_not_hide_the_input() {
        let sandbox = Sandbox::new(PAPER);
        symlink("in.json", sandbox.path("link.json")).unwrap();
        assert!(sandbox.run("solve in.json -o link.json").message(2).contains("also the input"));
    }

    #[test]
    fn descriptors_are_written_to_in_place() {
        for name in ["-", "/dev/stdout", "/dev/fd/1"] {
            assert_eq!(solve(PAPER, &format!("-o {name}")), solve(PAPER, ""));
        }
    }
}

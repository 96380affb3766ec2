//! `--time-limit` and Ctrl-C. A limit of a nanosecond has passed before any search starts.

use crate::{PAPER, Sandbox};

#[test]
fn a_time_limit_leaves_a_plan_that_verifies() {
    let sandbox = Sandbox::new(PAPER);
    let warning =
        sandbox.run("solve in.json --time-limit 1e-9s -o p.json --certificate c.json").message(0);
    assert!(
        warning.contains("stopped early") && warning.contains("no certificate was written"),
        "{warning}"
    );
    assert!(
        sandbox.read("p.json").contains("\"stopped\": true") && !sandbox.path("c.json").exists()
    );
    assert_eq!(sandbox.run("verify in.json --plan p.json").code, Some(0));
    assert_eq!(sandbox.run("solve in.json --time-limit 2h"), sandbox.run("solve in.json"));
}

#[test]
fn with_no_plan_yet_nothing_is_written() {
    let sandbox = Sandbox::new(PAPER);
    for command in ["solve in.json --method paper", "fleet in.json"] {
        let message = sandbox.run(&format!("{command} --time-limit 1e-6ms -o p.json")).message(3);
        assert!(
            message.contains("nothing was written") && !sandbox.path("p.json").exists(),
            "{message}"
        );
    }
}

#[test]
fn a_check_or_an_oracle_that_is_stopped_decides_nothing() {
    let sandbox = Sandbox::new(PAPER);
    sandbox.run("solve in.json -o p.json --certificate c.json");
    for command in [
        "verify in.json --plan p.json --certificate c.json",
        "verify in.json --plan p.json --max-drones 1 --format json",
        "oracle in.json",
    ] {
        let message = sandbox.run(&format!("{command} --time-limit 1e-9")).message(3);
        assert!(message.contains("was stopped, and has decided nothing"), "{message}");
        assert_eq!(sandbox.run(&format!("{command} --time-limit 2h")), sandbox.run(command));
    }
}

/// On a network the search goes on until its limit. Linux tells when the command has begun to catch the signal.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_writes_the_best_plan_and_exits_with_130() {
    use std::process::{Command, Stdio};

    let lines = (0..60).map(|i| [[i, i * i % 17], [i + 3, i * 7 % 13]]);
    let depots = [serde_json::json!({"x": 30, "y": 8})];
    let network =
        serde_json::json!({"lines": Vec::from_iter(lines), "range": 150, "depots": depots});
    let sandbox = Sandbox::new(network.to_string());
    let mut command = Command::new(crate::BINARY);
    command.current_dir(sandbox.path("")).args([
        "solve",
        "in.json",
        "--time-limit",
        "1h",
        "-o",
        "p.json",
    ]);
    let child = command.stderr(Stdio::piped()).spawn().unwrap();
    let is_catching = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        assert!(!status.contains("State:\tZ"), "it ended without catching the signal");
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !is_catching() {
        std::thread::yield_now();
    }
    std::thread::sleep(std::time::Duration::from_millis(100));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130), "{output:?}");
    assert!(sandbox.read("p.json").contains("\"stopped\": true"));
}

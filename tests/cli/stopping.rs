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

/// The search would take many seconds. Linux tells when the command has begun to catch the signal.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_writes_the_best_plan_and_exits_with_130() {
    use std::process::{Command, Stdio};

    let depots =
        Vec::from_iter((0..3000).map(|i| serde_json::json!({"x": 70 * i + 35, "y": 60.62})));
    let sandbox = Sandbox::new(
        serde_json::json!({"length": 210_000, "range": 140, "depots": depots}).to_string(),
    );
    let mut command = Command::new(crate::BINARY);
    command.current_dir(sandbox.path("")).args(["solve", "in.json", "-o", "p.json"]);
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

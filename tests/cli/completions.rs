//! Scripts for shells.

use crate::{PAPER, Sandbox};

#[test]
fn each_shell_learns_the_commands_and_flags() {
    let sandbox = Sandbox::new(PAPER);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = sandbox.run(&format!("completions {shell}")).result();
        assert!(["fleet", "missions", "gap"].iter().all(|word| script.contains(word)), "{shell}");
    }
    assert!(sandbox.run("completions csh").message(2).contains("possible values"));
}

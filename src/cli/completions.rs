//! `barrier-cover completions`.

use std::io::Write;

use clap::{Args, Command};
use clap_complete::Shell;

use crate::job::Failure;
use crate::job::output::Destination;

pub const EXAMPLES: &str = "\
Examples:
  barrier-cover completions bash > ~/.local/share/bash-completion/completions/barrier-cover
  barrier-cover completions fish > ~/.config/fish/completions/barrier-cover.fish";

#[derive(Debug, Args)]
pub struct Arguments {
    /// The shell that will read the script
    #[arg(value_enum)]
    shell: Shell,
}

/// Prints the script for the whole `command`.
pub fn run(arguments: &Arguments, mut command: Command) -> Result<(), Failure> {
    // The generator panics if a write fails, as one to a closed pipe does.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "barrier-cover", &mut script);
    Destination::Stdout.write(|out| out.write_all(&script))
}

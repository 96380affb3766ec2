//! The `barrier-cover` command.

mod cli;
mod formats;

fn main() -> std::process::ExitCode {
    cli::run()
}

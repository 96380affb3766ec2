//! The `barrier-cover` command.

fn main() -> std::process::ExitCode {
    barrier_cover::cli::run(std::env::args_os().collect()).into()
}

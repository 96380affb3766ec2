//! Checks a plan and a certificate: `cargo run --example check -- INSTANCE PLAN [CERTIFICATE]`.

use barrier_cover_checker::{Options, check};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let files = std::env::args_os().skip(1).map(std::fs::read).collect::<Result<Vec<_>, _>>()?;
    let file = |index: usize| files.get(index).map(Vec::as_slice);
    let instance = file(0).ok_or("give an instance, a plan and perhaps a certificate")?;
    let verdict =
        check(instance, file(1), file(2), &Options::default()).map_err(|e| e.to_string())?;
    print!("{}", verdict.table.map_err(|rejection| rejection.to_string())?);
    Ok(())
}

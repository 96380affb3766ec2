//! What each size of fleet costs on the paper's example.
//!
//! Run with `cargo run --example fleet_sizes`.

use barrier_cover::{Depot, Error, Instance, Options, Outcome, solve};

fn main() -> Result<(), Error> {
    let names = ["west", "middle", "east"];
    let depots = vec![
        Depot::new(18.0, 10.0),
        Depot::new(78.0, 10.0 * 35f64.sqrt()),
        Depot::new(138.0, 10.0),
    ];
    let instance = Instance::new(156.0, 140.0, depots)?;

    for fleet in 2..=4 {
        match solve(&instance.clone().with_max_drones(fleet)?, &Options::new())? {
            Outcome::NoCover(cause) => println!("At most {fleet} drones: {cause}"),
            Outcome::Cover(plan) => {
                println!("At most {fleet} drones: {:.4} in total", plan.total_length());
                for tour in plan.tours() {
                    println!("  {} flies {:.2} to {:.2}", names[tour.depot], tour.from, tour.to);
                }
            }
        }
    }
    Ok(())
}

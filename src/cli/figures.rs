//! `reproduce --figures`: the covers that the paper's two figures show, computed and drawn.

use std::error::Error;
use std::path::Path;

use crate::formats::read_problem;
use crate::formats::svg::paper::{Cover, write_figure_1, write_figure_2};
use crate::job::output::{Destination, Staged};
use crate::job::{Failure, Observer};
use crate::{Depot, Method, Options, Problem};

/// The paper gives no numbers for its figure 1. With this range and ordinate, each (b − a, x − a) has
/// tours of every kind that the text names, for the cases (a), (b) and (c).
const RANGE: f64 = 150.0;
const ORDINATE: f64 = 60.0;
const CASES: [(f64, f64); 3] = [(34.0, -8.0), (73.0, 33.0), (34.0, 42.0)];

/// The fleet of section 4.1.
const FLEET: usize = 3;

/// Writes both figures into `folder`, which is made if it is missing.
pub fn figures(example: &str, folder: &Path, observer: &mut dyn Observer) -> Result<(), Failure> {
    let bug = |error| Failure::Internal(format!("the paper's figures: {error}"));
    let [a, b, c] = CASES.map(|case| one_depot(case).map_err(bug));
    let cases = [a?, b?, c?];
    let [free, limited] = both_fleets(example).map_err(bug)?;

    std::fs::create_dir_all(folder).map_err(|error| {
        Failure::at(folder.display(), format!("cannot be made a folder: {error}"))
    })?;
    let place = |name| Destination::of(Some(&folder.join(name)), std::iter::empty());
    let staged = [
        place("figure-1.svg")?.stage(|out| write_figure_1(out, &cases))?,
        place("figure-2.svg")?.stage(|out| write_figure_2(out, &free, &limited))?,
    ];
    staged.into_iter().try_for_each(|file| Staged::commit_all([file]))?;
    observer.note(format!("{}: wrote figure-1.svg and figure-2.svg", folder.display()));
    Ok(())
}

/// The tours behind fᵢ(a, b). They are A₁'s on a grid that has only the points a and b.
fn one_depot((length, x): (f64, f64)) -> Result<Cover, Box<dyn Error>> {
    on_grid(Problem::straight(length, RANGE, vec![Depot::new(x, ORDINATE)])?, length)
}

/// The cover of A₁, and that of A₂.
fn both_fleets(example: &str) -> Result<[Cover; 2], Box<dyn Error>> {
    let free = read_problem(example)?.problem;
    let limited = free.clone().with_max_drones(FLEET)?;
    Ok([on_grid(free, 1.0)?, on_grid(limited, 1.0)?])
}

fn on_grid(problem: Problem, step: f64) -> Result<Cover, Box<dyn Error>> {
    let outcome = problem.solve(&Options::new().with_method(Method::Paper { step }))?;
    Ok(Cover { solution: outcome.solution().ok_or("no cover")?.clone(), problem })
}

//! The cases of `--instances`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::formats::{printable, read_problem};
use crate::job::{Failure, Observer};
use crate::planner::gate;
use crate::testkit::{Case, Judge};

/// A case, with the name of its file.
pub type Named = (String, Case);

/// The instances in these files, and in the `.json` files of these folders in the order of their names.
pub fn read(
    paths: &[PathBuf],
    judge: &Judge,
    observer: &mut dyn Observer,
) -> Result<Vec<Named>, Failure> {
    let mut cases = Vec::new();
    for path in paths {
        let files = if path.is_dir() { files_in(path)? } else { vec![path.clone()] };
        for file in files {
            cases.push((name(&file), case_in(&file, judge, observer)?));
        }
    }
    Ok(cases)
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| unreadable(folder, &error))? {
        let path = entry.map_err(|error| unreadable(folder, &error))?.path();
        let is_json = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("json"));
        if is_json && path.is_file() {
            files.push(path);
        }
    }
    if files.is_empty() {
        return Err(Failure::at(name(folder), "has no .json file; give a folder of instances"));
    }
    files.sort();
    Ok(files)
}

fn case_in(file: &Path, judge: &Judge, observer: &mut dyn Observer) -> Result<Case, Failure> {
    let refusal = |problem: &str| Failure::at(name(file), problem);
    let bytes = fs::read(file).map_err(|error| unreadable(file, &error))?;
    let named = read_problem(bytes).map_err(|error| refusal(&error.to_string()))?;
    let problem = named.problem();
    gate::check_problem(problem, "check").map_err(|error| refusal(&error.to_string()))?;
    if !problem.is_on_axis() || problem.rules() != crate::Rules::new() {
        let cure = r#"give one by "length", with no other rule"#;
        return Err(refusal(&format!("check judges plans for a straight barrier; {cure}")));
    }
    let case = Case::from_problem(problem).ok_or_else(|| {
        refusal("has a number of 1e12 or more, or with over 24 decimal places; scale or round it")
    })?;
    if !judge.has_model_for(&case) {
        let cure = "leave out --method paper and --min-stretch";
        return Err(refusal(&format!("its depots differ, and the paper's do not; {cure}")));
    }
    if !judge.has_fleet_for(&case) {
        return Err(refusal(r#"--objective longest needs a limit on the fleet; add "max_drones""#));
    }
    let mut numbers = named.numbers().map_err(|error| refusal(&error.to_string()))?;
    // A speed changes no cover, and a solver is not told of it.
    numbers.terms.speed = None;
    if numbers != *case.numbers().problem() {
        observer.note(format!(
            "{}: a solver gets plain decimals, so its numbers are rounded to the nearest floats, \
             and the answer is judged for those",
            name(file)
        ));
    }
    Ok(case)
}

fn unreadable(path: &Path, error: &std::io::Error) -> Failure {
    let problem = format!("cannot be read: {error}; give an instance, or a folder of them");
    Failure::at(name(path), problem)
}

fn name(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

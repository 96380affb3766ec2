//! What the command costs with no solve: its own reader and its own JSON writer.

use std::fs::{self, File};
use std::path::Path;

use barrier_cover::formats::{Format, NamedInstance, read_instance, write_plan};
use barrier_cover::{Options, Plan};
use serde_json::{Value, json};

use crate::meter;

/// Times reading the instance `content` from a file, and writing `plan` to another.
pub fn time(content: &str, plan: &Plan, directory: &Path, seconds: f64) -> Value {
    let input = directory.join("instance.json");
    let output = directory.join("plan.json");
    fs::write(&input, content).expect("a writable directory");

    let (named, first) = meter::once(|| read(&input));
    let reading = meter::best(first, seconds, || read(&input));

    let ((), first) = meter::once(|| write(&output, &named, plan));
    let writing = meter::best(first, seconds, || write(&output, &named, plan));
    json!({"reading": reading, "writing": writing})
}

fn read(path: &Path) -> NamedInstance {
    read_instance(fs::read(path).expect("a readable file")).expect("an instance")
}

/// The file is new each time: truncating an old one can make the system wait for the disk.
fn write(path: &Path, named: &NamedInstance, plan: &Plan) {
    let file = File::create(path).expect("a writable directory");
    write_plan(file, Format::Json, named, &Options::new(), plan).expect("room for the plan");
    fs::remove_file(path).expect("a removable file");
}

//! What the command costs with no solve: its own reader and its own JSON writer.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use barrier_cover::{Instance, Method, Plan};
use serde_json::{Value, json};

use crate::formats::json::{InstanceFile, write_plan};
use crate::formats::{Names, Overrides, Report, text};
use crate::meter;

/// Times reading the instance `content` from a file, and writing `plan` to another.
pub fn time(content: &str, plan: &Plan, directory: &Path, seconds: f64) -> Value {
    let (input, output) = (directory.join("instance.json"), directory.join("plan.json"));
    fs::write(&input, content).expect("a writable directory");

    let ((instance, names), first) = meter::once(|| read(&input));
    let reading = meter::best(first, seconds, || read(&input));

    let report = Report::new(&instance, &names, Method::Continuous, "total", plan.clone());
    let ((), first) = meter::once(|| write(&output, &report));
    let writing = meter::best(first, seconds, || write(&output, &report));
    json!({"reading": reading, "writing": writing})
}

fn read(path: &Path) -> (Instance, Names) {
    let text = text::decode(fs::read(path).expect("a readable file")).expect("text");
    let file = InstanceFile::parse(&text).expect("an instance");
    let values = file.values(Overrides { range: None, max_drones: None }).expect("numbers");
    (values.validate().expect("a valid instance"), file.names().expect("names"))
}

/// The file is new each time: truncating an old one can make the system wait for the disk.
fn write(path: &Path, report: &Report) {
    let file = File::create(path).expect("a writable directory");
    let mut out = BufWriter::with_capacity(1 << 16, file);
    write_plan(&mut out, report).and_then(|()| out.flush()).expect("room for the plan");
    fs::remove_file(path).expect("a removable file");
}

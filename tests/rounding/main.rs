//! Answers that hang on rounding: ties, the edge of a reach, and depots on or almost on the line.

mod campaign;
mod cases;
mod generate;

use barrier_cover::job::{Failure, File, Request};
use serde_json::Value;

/// One input file, and the flags to solve it with.
#[derive(Debug, Clone)]
struct Run {
    name: &'static str,
    text: String,
    flags: Vec<(&'static str, String)>,
}

/// A result as JSON, and its warnings.
struct Answer {
    json: Value,
    warnings: String,
}

impl Run {
    fn new(text: impl ToString) -> Self {
        let text = text.to_string();
        let name = if text.contains("FeatureCollection") { "map.geojson" } else { "plane.json" };
        Self { name, text, flags: Vec::new() }
    }

    fn with(mut self, flag: &'static str, value: impl ToString) -> Self {
        self.flags.push((flag, value.to_string()));
        self
    }

    fn request(&self, left_out: &str) -> Result<Request, Failure> {
        let mut request = Request::new();
        request.add_input(file(self.name, &self.text));
        for (flag, value) in self.flags.iter().filter(|(flag, _)| *flag != left_out) {
            request.set(flag, value)?;
        }
        Ok(request)
    }

    /// Solves it. A plan that `verify` refuses gives that failure.
    fn solve(&self) -> Result<Answer, Failure> {
        let mut messages = Vec::new();
        let plan = self.request("")?.solve(&mut messages)?.plan?.text("json")?;
        let mut check = self.request("objective")?;
        check.read_from("plan", file("plan.json", &plan))?;
        let verdict = check.verify(&mut Vec::new()).and_then(|verification| verification.table);
        verdict.map_err(|failure| Failure::BadPlan(failure.to_string()))?;
        Ok(Answer::new(&plan, messages))
    }

    fn fleet(&self) -> Result<Answer, Failure> {
        let mut messages = Vec::new();
        let curve = self.request("")?.fleet(&mut messages)?.text("json")?;
        Ok(Answer::new(&curve, messages))
    }
}

impl Answer {
    fn new(json: &str, mut messages: Vec<String>) -> Self {
        messages.retain(|message| message.starts_with("warning"));
        Self { json: serde_json::from_str(json).unwrap(), warnings: messages.join("\n") }
    }

    fn number(&self, key: &str) -> f64 {
        self.json[key].as_f64().unwrap_or_else(|| panic!("no {key} in {}", self.json))
    }

    fn is_sure(&self) -> bool {
        self.json["needs_tolerance"] == false
    }
}

fn file(name: &str, text: &str) -> File {
    File::Bytes { name: name.into(), bytes: text.into() }
}

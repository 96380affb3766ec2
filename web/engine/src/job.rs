//! One run of a command.

use barrier_cover::job::{Answer, Failure, File, Request};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::drawing::Drawing;
use crate::json;
use crate::kind::is_map;
use crate::listener::{Listener, Relay};

/// The formats of every plan, each with the name of its file, and those that only a plan on the Earth has.
const PLAN_FILES: [(&str, &str); 4] =
    [("table", "plan.txt"), ("json", "plan.json"), ("csv", "plan.csv"), ("svg", "plan.svg")];
const MAP_FILES: [(&str, &str); 2] = [("geojson", "plan.geojson"), ("kml", "plan.kml")];

const HUGE_COUNT: &str = "a limit on drones or depots is 4294967295 or more, which the page cannot count to; leave it \
                          out for no limit, or use the command barrier-cover";

/// A command's files and flags, as they are being given.
#[wasm_bindgen]
#[derive(Default)]
pub struct Job {
    request: Request,
    /// What was wrong with the first flag that was refused.
    refusal: Option<Failure>,
    /// Whether it has a map file or a coordinate system.
    is_on_map: bool,
}

/// What a run says. Its files go to the listener.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Outcome {
    messages: Vec<String>,
    was_stopped: bool,
    /// Whether the input or a flag was refused, so that there is no answer of any kind.
    is_refused: bool,
    /// Whether there is a certificate that proves the whole answer.
    is_proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<String>,
    /// The JSON of the result, without any tours.
    #[serde(skip_serializing_if = "Option::is_none")]
    summary: Option<serde_json::Value>,
    /// The JSON of `verify`.
    #[serde(skip_serializing_if = "Option::is_none")]
    verdict: Option<serde_json::Value>,
    /// The JSON of `--cause`.
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    drawing: Option<Drawing>,
}

#[wasm_bindgen]
impl Job {
    /// A job with no file and no flag.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file: as the value of a `flag` such as `avoid`, or without one as an input.
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&mut self, flag: Option<String>, name: String, bytes: Vec<u8>) {
        self.is_on_map |= is_map(&name, &bytes);
        let file = File::Bytes { name, bytes };
        let Some(flag) = flag else { return self.request.add_input(file) };
        let given = self.request.read_from(&flag, file);
        self.refusal = self.refusal.take().or(given.err());
    }

    /// Gives a flag its `value`, or without one turns it on.
    pub fn set(&mut self, flag: &str, value: Option<String>) {
        self.is_on_map |= flag == "crs";
        let given = match value {
            Some(text) => self.request.set(flag, &text),
            None => self.request.turn_on(flag),
        };
        self.refusal = self.refusal.take().or(given.err());
    }

    /// Whether it needs the readers of map files, and this engine has none.
    #[wasm_bindgen(js_name = lacksReaders)]
    pub fn lacks_readers(&self) -> bool {
        self.is_on_map && !cfg!(feature = "readers")
    }

    /// Runs `solve`, `fleet`, `verify` or `export`, and gives its outcome as JSON. `total` is `solve` with no
    /// files and no drawing.
    pub fn run(self, command: &str, listener: &Listener) -> String {
        let mut relay = Relay::new(listener, command == "solve");
        let mut outcome = Outcome::default();
        let mut ended = match (self.refusal, command) {
            (Some(refusal), _) => Err(refusal),
            (None, "solve" | "total") => solve(&self.request, &mut relay, &mut outcome),
            (None, "fleet") => fleet(&self.request, &mut relay, &mut outcome),
            (None, "verify") => verify(&self.request, &mut relay, &mut outcome),
            (None, "export") => export(&self.request, &mut relay),
            (None, other) => Err(Failure::at(other, "is no command of the page")),
        };
        if relay.has_huge_count {
            outcome = Outcome::default();
            relay.messages.clear();
            ended = Err(Failure::Error(HUGE_COUNT.into()));
        }
        if let Err(failure) = ended {
            outcome.is_refused = matches!(failure, Failure::Error(_) | Failure::Internal(_));
            outcome.failure = Some(failure.to_string());
        }
        outcome.was_stopped = relay.was_stopped() && !outcome.is_refused;
        outcome.messages = relay.messages;
        json(&outcome)
    }
}

fn solve(request: &Request, relay: &mut Relay, outcome: &mut Outcome) -> Result<(), Failure> {
    let solved = request.solve(relay)?;
    if let Some(proof) = &solved.proof {
        outcome.is_proved = proof.is_reached;
        relay.listener.wrote("certificate.json", &proof.text()?);
    }
    if let Some(cause) = &solved.cause {
        outcome.cause = serde_json::from_str(cause).ok();
        outcome.drawing = relay.sheet.as_ref().map(|sheet| sheet.no_cover(cause));
    }
    let plan = solved.plan?;
    outcome.summary = serde_json::from_str(&plan.summary()?).ok();
    let Some((sheet, solution)) = relay.sheet.as_ref().zip(plan.solution()) else { return Ok(()) };
    outcome.drawing = Some(sheet.plan(solution));
    write(&plan, &PLAN_FILES, relay)?;
    if sheet.is_on_earth() { write(&plan, &MAP_FILES, relay) } else { Ok(()) }
}

fn fleet(request: &Request, relay: &mut Relay, outcome: &mut Outcome) -> Result<(), Failure> {
    let curve = request.fleet(relay)?;
    outcome.summary = serde_json::from_str(&curve.summary()?).ok();
    write(&curve, &[("table", "fleet.txt"), ("svg", "fleet.svg")], relay)
}

fn verify(request: &Request, relay: &mut Relay, outcome: &mut Outcome) -> Result<(), Failure> {
    let verification = request.verify(relay)?;
    outcome.verdict = serde_json::from_str(&verification.json).ok();
    relay.listener.wrote("verdict.txt", &verification.table?);
    Ok(())
}

fn export(request: &Request, relay: &mut Relay) -> Result<(), Failure> {
    for (name, text) in request.export(relay)?.missions() {
        relay.listener.wrote(name, text);
    }
    Ok(())
}

/// Hands over the `answer` in each of these formats that is wanted, under its name.
fn write(answer: &Answer, files: &[(&str, &str)], relay: &Relay) -> Result<(), Failure> {
    for (format, name) in files.iter().filter(|(_, name)| relay.listener.wants(name)) {
        relay.listener.wrote(name, &answer.text(format)?);
    }
    Ok(())
}

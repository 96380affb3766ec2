//! What a job tells the page while it runs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use barrier_cover::formats::NamedProblem;
use barrier_cover::job::Observer;
use barrier_cover::{Problem, Progress};
use wasm_bindgen::prelude::*;

use crate::drawing::Sheet;
use crate::json;

#[wasm_bindgen(typescript_custom_section)]
const LISTENER: &str = "
export interface Listener {
  problemRead(ground: string): void;
  progress(stage: string, fraction: number, gap: number | undefined): boolean;
  wants(name: string): boolean;
  wrote(name: string, text: string): void;
}";

#[wasm_bindgen]
extern "C" {
    /// The worker's side.
    #[wasm_bindgen(typescript_type = "Listener")]
    pub type Listener;

    /// Takes the problem's drawing, as JSON.
    #[wasm_bindgen(method, js_name = problemRead)]
    fn problem_read(this: &Listener, ground: &str);

    /// Answers whether the search is to stop.
    #[wasm_bindgen(method)]
    fn progress(this: &Listener, stage: &str, fraction: f64, gap: Option<f64>) -> bool;

    /// Answers whether a file of the result is to be written.
    #[wasm_bindgen(method)]
    pub fn wants(this: &Listener, name: &str) -> bool;

    /// Takes a file of the result.
    #[wasm_bindgen(method)]
    pub fn wrote(this: &Listener, name: &str, text: &str);
}

/// Passes on a job's progress, and keeps its words.
pub struct Relay<'a> {
    pub listener: &'a Listener,
    /// The notes and warnings, as the command prints them.
    pub messages: Vec<String>,
    /// The problem, once it has been read, if it is to be drawn.
    pub sheet: Option<Sheet>,
    /// Whether a limit was too large for WebAssembly's 32 bits, so that another problem was read than was given.
    pub has_huge_count: bool,
    draws: bool,
    interrupt: Arc<AtomicBool>,
}

impl<'a> Relay<'a> {
    pub fn new(listener: &'a Listener, draws: bool) -> Self {
        Self {
            listener,
            messages: Vec::new(),
            sheet: None,
            has_huge_count: false,
            draws,
            interrupt: Arc::default(),
        }
    }

    pub fn was_stopped(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }
}

impl Observer for Relay<'_> {
    fn note(&mut self, message: String) {
        self.messages.note(message);
    }

    fn warning(&mut self, message: String) {
        self.messages.warning(message);
    }

    fn problem_read(&mut self, problem: &NamedProblem) {
        self.has_huge_count = has_huge_count(problem.problem());
        if self.has_huge_count {
            self.interrupt.store(true, Ordering::Relaxed);
        } else if self.draws {
            let sheet = self.sheet.insert(Sheet::new(problem.clone()));
            self.listener.problem_read(&json(&sheet.ground()));
        }
    }

    fn search_starts(&mut self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    fn progress(&mut self, progress: Progress) {
        if self.listener.progress(progress.stage, progress.fraction, progress.gap) {
            self.interrupt.store(true, Ordering::Relaxed);
        }
    }
}

/// The readers give the largest count that there is for any that is larger.
fn has_huge_count(problem: &Problem) -> bool {
    let own = (0..problem.depots().len()).map(|depot| problem.depot_terms(depot).max_drones);
    own.chain([problem.max_drones(), problem.max_depots()]).any(|count| count == Some(usize::MAX))
}

//! What a job has to say while it runs.

use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::Progress;
use crate::formats::NamedProblem;

/// Whoever started a job, such as a terminal or a Python session.
pub trait Observer {
    /// What was done with the input, such as a part that was left out.
    fn note(&mut self, message: String);

    /// How much line and how many depots one map file gave, or which of its columns.
    fn source(&mut self, message: String) {
        self.note(message);
    }

    /// Why a result is less than it looks.
    fn warning(&mut self, message: String);

    /// The input has been read and is valid. This is the problem that the job is about.
    fn problem_read(&mut self, _problem: &NamedProblem) {}

    /// A search is about to start. It ends early if the flag that this gives is set.
    fn search_starts(&mut self) -> Arc<AtomicBool> {
        Arc::default()
    }

    /// How far the search has come.
    fn progress(&mut self, _progress: Progress) {}

    /// The search is over, and nothing has been written yet.
    fn search_ended(&mut self) {}

    /// Whether the results, which are complete in temporary files, are still to replace their files.
    fn may_replace(&mut self) -> bool {
        true
    }
}

/// Keeps the notes and the warnings, each as the command prints it.
impl Observer for Vec<String> {
    fn note(&mut self, message: String) {
        self.push(format!("note: {message}"));
    }

    fn warning(&mut self, message: String) {
        self.push(format!("warning: {message}"));
    }
}

/// Passes on `notes` about `place`.
pub fn tell(observer: &mut dyn Observer, place: impl Display, notes: &[impl Display]) {
    notes.iter().for_each(|note| observer.note(format!("{place}: {note}")));
}

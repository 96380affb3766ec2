//! What a job has to say while it runs.

use std::fmt::Display;

use crate::Progress;

/// Whoever started a job: a terminal, or a Python session.
pub trait Observer {
    /// What was done with the input, such as a part that was left out.
    fn note(&mut self, message: String);

    /// Why a result is less than it looks.
    fn warning(&mut self, message: String);

    /// How far the search has come.
    fn progress(&mut self, progress: Progress);

    /// The search is over, and nothing has been written yet.
    fn search_ended(&mut self);

    /// The results are complete in temporary files, and no file has been replaced yet.
    fn before_replacing(&mut self) {}
}

/// Passes on `notes` about `place`.
pub fn tell(observer: &mut dyn Observer, place: impl Display, notes: &[impl Display]) {
    notes.iter().for_each(|note| observer.note(format!("{place}: {note}")));
}

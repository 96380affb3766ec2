//! Running a job on a thread of its own, while Python's thread lets go of the interpreter's lock and
//! watches for Ctrl-C.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use barrier_cover::job::{Failure, Observer};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::errors::{internal, raised};

/// How long Ctrl-C may go unnoticed.
const POLL: Duration = Duration::from_millis(20);

/// After Ctrl-C, a job has this long to end. One that still reads its input is left to end once it has that.
const GRACE: Duration = Duration::from_secs(1);

/// The stack that the command has on Linux. The oracle's expressions are evaluated recursively.
const STACK_BYTES: usize = 8 << 20;

/// A list that gets a pair for each thing said: `"source"`, `"note"` or `"warning"`, and the text.
pub type Messages<'py> = Bound<'py, PyList>;

/// Keeps what a job says. Once it is interrupted, the job replaces no file.
struct Recorder {
    said: Vec<(&'static str, String)>,
    interrupt: Arc<AtomicBool>,
}

impl Observer for Recorder {
    fn note(&mut self, message: String) {
        self.said.push(("note", message));
    }

    fn source(&mut self, message: String) {
        self.said.push(("source", message));
    }

    fn warning(&mut self, message: String) {
        self.said.push(("warning", message));
    }

    fn search_starts(&mut self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    fn may_replace(&mut self) -> bool {
        !self.interrupt.load(Ordering::Relaxed)
    }
}

/// The result of `job`. What it says is added to `messages`, even if it fails. Ctrl-C ends the job, and raises.
pub fn run<T: Send + 'static>(
    py: Python,
    messages: &Messages,
    job: impl FnOnce(&mut dyn Observer) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (result, signal) = run_to_the_last(py, messages, job)?;
    signal.map_or(Ok(result), Err)
}

/// As [`run`]. But if the job has a result after Ctrl-C, that is returned with the exception.
pub fn run_to_the_last<T: Send + 'static>(
    py: Python,
    messages: &Messages,
    job: impl FnOnce(&mut dyn Observer) -> Result<T, Failure> + Send + 'static,
) -> PyResult<(T, Option<PyErr>)> {
    let interrupt = Arc::new(AtomicBool::new(false));
    let mut recorder = Recorder { said: Vec::new(), interrupt: Arc::clone(&interrupt) };
    let (sender, receiver) = channel();
    let work = move || {
        let result = catch_unwind(AssertUnwindSafe(|| job(&mut recorder)));
        // Nobody may listen after Ctrl-C.
        let _ = sender.send((result, recorder.said));
    };
    let builder = thread::Builder::new().name("barrier-cover".into()).stack_size(STACK_BYTES);
    let worker = builder.spawn(work)?;

    // The lock only lets the receiver be shared with the closure.
    let receiver = Mutex::new(receiver);
    let wait = |most| py.detach(|| receiver.lock().expect("one user").recv_timeout(most));
    let (result, said) = loop {
        match wait(POLL) {
            Ok(ended) => break ended,
            Err(RecvTimeoutError::Disconnected) => return Err(internal("the job left no result")),
            Err(RecvTimeoutError::Timeout) => {
                let Err(signal) = py.check_signals() else { continue };
                interrupt.store(true, Ordering::Relaxed);
                let Ok((last, _)) = wait(GRACE) else { return Err(signal) };
                // The job catches its own panics, and has only to return.
                let _ = worker.join();
                return match last {
                    Ok(Ok(last)) => Ok((last, Some(signal))),
                    _ => Err(signal),
                };
            }
        }
    };
    said.into_iter().try_for_each(|message| messages.append(message))?;
    Ok((result.map_err(|panic| internal(text_of(&*panic)))?.map_err(raised)?, None))
}

/// As [`run`], for a job that says nothing.
pub fn run_quietly<T: Send + 'static>(
    py: Python,
    job: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    run(py, &PyList::empty(py), |_| job())
}

fn text_of(panic: &(dyn Any + Send)) -> &str {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    owned.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic")
}

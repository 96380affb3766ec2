//! One run of someone's program, with a limit on its time and on its output.

use std::ffi::OsString;
use std::io::{self, Read, Seek, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// The most bytes of output that are read.
pub const MAX_OUTPUT: usize = 16 << 20;

/// So many bytes are kept of the end of standard error.
const KEPT_ERRORS: usize = 16 << 10;

/// How long a pipe may stay open after the program has ended. A process that it left behind can hold it.
const LINGER: Duration = Duration::from_millis(250);

/// How a run ended.
pub enum Ending {
    Exited { status: ExitStatus, output: Vec<u8>, errors: String },
    TimedOut,
    Flooded,
}

/// Runs `command` with `input` on its standard input, and these `variables` added to its environment. At a
/// limit it kills that process, and no other.
pub fn run(
    command: &[OsString],
    variables: &[(&str, String)],
    input: &str,
    timeout: Duration,
) -> io::Result<Ending> {
    // A file, unlike a pipe, never blocks us if the program does not read.
    let mut file = tempfile::tempfile()?;
    writeln!(file, "{input}")?;
    file.rewind()?;
    let mut child = Command::new(&command[0])
        .args(&command[1..])
        .envs(variables.iter().cloned())
        .stdin(file)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let output =
        Drain::new(child.stdout.take().expect("piped").take(MAX_OUTPUT as u64), MAX_OUTPUT);
    let errors = Drain::new(child.stderr.take().expect("piped"), KEPT_ERRORS);

    let is_flooded = || output.read(<[u8]>::len) >= MAX_OUTPUT;
    wait(timeout, || is_flooded() || !matches!(child.try_wait(), Ok(None)));
    let Some(status) = child.try_wait()? else {
        child.kill()?;
        child.wait()?;
        return Ok(if is_flooded() { Ending::Flooded } else { Ending::TimedOut });
    };
    wait(LINGER, || output.thread.is_finished() && errors.thread.is_finished());
    if is_flooded() {
        return Ok(Ending::Flooded);
    }
    let errors = errors.read(|bytes| String::from_utf8_lossy(bytes).into());
    Ok(Ending::Exited { status, output: output.read(<[u8]>::to_vec), errors })
}

/// Returns once something `is_done`, or after `most`.
fn wait(most: Duration, mut is_done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !is_done() && started.elapsed() < most {
        let pause = started.elapsed() / 8;
        thread::sleep(pause.clamp(Duration::from_micros(100), Duration::from_millis(20)));
    }
}

/// A thread that reads a pipe to its end.
struct Drain {
    bytes: Arc<Mutex<Vec<u8>>>,
    thread: JoinHandle<()>,
}

impl Drain {
    /// Keeps the last `kept` bytes.
    fn new(mut pipe: impl Read + Send + 'static, kept: usize) -> Self {
        let bytes = Arc::new(Mutex::new(Vec::new()));
        let shared = Arc::clone(&bytes);
        let thread = thread::spawn(move || {
            let mut chunk = [0; 1 << 16];
            while let Ok(count @ 1..) = pipe.read(&mut chunk) {
                let mut bytes = shared.lock().unwrap_or_else(PoisonError::into_inner);
                bytes.extend(&chunk[..count]);
                let excess = bytes.len().saturating_sub(kept);
                bytes.drain(..excess);
            }
        });
        Self { bytes, thread }
    }

    fn read<T>(&self, view: impl FnOnce(&[u8]) -> T) -> T {
        view(&self.bytes.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

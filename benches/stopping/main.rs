//! Stops every kind of job, by several time limits and by an interrupt, and prints how late each ends. It fails if one
//! is later than a tenth of its limit or 0.2 s, or says that it was stopped while it still had time.
//!
//! A job reads its input from memory and writes its result to a file. Reading is not cut short, so a limit that passes
//! during it counts from its end. Neither is the delivery of a plan, which is to finish it and write it. A job that is
//! late only by that is marked, and is no miss, if it was interrupted or its whole limit is too short for the delivery.
//!
//! Numbers as arguments are the limits to try, and other words choose the cases whose names hold them.

mod cases;
mod inputs;

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use barrier_cover::job::{Failure, File, Observer, Request};
use cases::CASES;

/// How a job is stopped, and after how many seconds.
#[derive(Clone, Copy)]
enum Stop {
    /// The seconds count from the job's start.
    Limit(f64),
    /// They count from the end of reading.
    Interrupt(f64),
}

const STOPS: [Stop; 5] =
    [Stop::Limit(0.1), Stop::Limit(0.5), Stop::Limit(1.0), Stop::Limit(2.0), Stop::Interrupt(0.3)];

/// A job may be late by this share of its limit, or by these seconds.
const LATE_SHARE: f64 = 0.1;
const LATE_SECONDS: f64 = 0.2;

/// To finish a plan takes about as long as to write it as JSON, so its delivery is at most this many times its writing.
const DELIVERY: u32 = 2;

/// A job that says it was stopped must have had this share of its limit.
const LEAST_USE: f64 = 0.9;

/// Tells the timer when reading is over. It keeps when the search starts and ends, and whether it was stopped.
struct Watcher {
    timer: Sender<()>,
    interrupt: Arc<AtomicBool>,
    search: Vec<Instant>,
    was_stopped: bool,
}

impl Observer for Watcher {
    fn note(&mut self, _: String) {}

    fn warning(&mut self, message: String) {
        self.was_stopped |= message.contains("was stopped");
    }

    fn search_starts(&mut self) -> Arc<AtomicBool> {
        self.search.push(Instant::now());
        self.timer.send(()).expect("the timer waits for this");
        Arc::clone(&self.interrupt)
    }

    fn search_ended(&mut self) {
        self.search.push(Instant::now());
    }
}

/// How one run ended.
enum Ending {
    InTime,
    /// It gave up with time to spare.
    Early,
    /// It was so many seconds late, which is allowed.
    Late(f64),
    /// It was later, but only because its plan is too long to write in time.
    Writing(f64),
    TooLate(f64),
}

/// The processor time of this process so far, where Linux tells it.
fn processor_seconds() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = status.rsplit(')').next()?.split_whitespace().skip(11).take(2);
    ticks.map(|own| own.parse::<f64>().ok().map(|hundredths| hundredths / 100.0)).sum()
}

/// Waits until the job is due to end, interrupts it if that is the `stop`, and gives the seconds for which it goes on. On a
/// busy machine the processor time is less than that, and counts instead. `None` if it ends before it is due.
fn timer(stop: Stop, started: Instant, job: &Receiver<()>, interrupt: &AtomicBool) -> Option<f64> {
    job.recv().ok()?;
    let due = match stop {
        Stop::Limit(seconds) => (started + Duration::from_secs_f64(seconds)).max(Instant::now()),
        Stop::Interrupt(seconds) => Instant::now() + Duration::from_secs_f64(seconds),
    };
    if job.recv_timeout(due.saturating_duration_since(Instant::now()))
        != Err(RecvTimeoutError::Timeout)
    {
        return None;
    }
    interrupt.store(matches!(stop, Stop::Interrupt(_)), Ordering::Relaxed);
    let used = processor_seconds();
    job.iter().for_each(drop);
    let busy = processor_seconds().zip(used).map_or(f64::INFINITY, |(now, then)| now - then);
    Some(due.elapsed().as_secs_f64().min(busy))
}

fn run(command: &str, mut request: Request, stop: Stop) -> Ending {
    if let Stop::Limit(seconds) = stop {
        request.set("time-limit", &seconds.to_string()).expect("a time");
    }
    let interrupt = Arc::new(AtomicBool::new(false));
    let (sender, job) = channel();
    let mut watcher = Watcher {
        timer: sender,
        interrupt: Arc::clone(&interrupt),
        search: Vec::new(),
        was_stopped: false,
    };
    let started = Instant::now();
    let timer = thread::spawn(move || timer(stop, started, &job, &interrupt));
    let result = match command {
        "solve" => request.solve(&mut watcher).and_then(|solved| solved.plan).map(drop),
        "fleet" => request.fleet(&mut watcher).map(drop),
        "verify" => request.verify(&mut watcher).and_then(|verdict| verdict.table).map(drop),
        _ => request.oracle(&mut watcher).map(drop),
    };
    let ended = Instant::now();
    let was_stopped = match result {
        Ok(()) | Err(Failure::NoCover(_)) => watcher.was_stopped,
        Err(Failure::Undecided(cause)) => cause.contains("was stopped"),
        Err(Failure::Error(cause)) if cause.contains("a cover needs more than") => false,
        Err(failure) => panic!("{failure}"),
    };
    let (Stop::Limit(seconds) | Stop::Interrupt(seconds)) = stop;
    let due = started + Duration::from_secs_f64(seconds);
    let is_limit = matches!(stop, Stop::Limit(_));
    let excused = match watcher.search[..] {
        [first, last] if !is_limit || first + DELIVERY * (ended - last) > due => {
            DELIVERY * (ended - last)
        }
        _ => Duration::ZERO,
    };
    drop(watcher);
    let allowed = LATE_SECONDS.max(LATE_SHARE * seconds);
    match timer.join().expect("the timer ends") {
        None if was_stopped
            && is_limit
            && (ended - started).as_secs_f64() < LEAST_USE * seconds =>
        {
            Ending::Early
        }
        None => Ending::InTime,
        Some(late) if late <= allowed => Ending::Late(late),
        Some(late) if late <= allowed + excused.as_secs_f64() => Ending::Writing(late),
        Some(late) => Ending::TooLate(late),
    }
}

fn file(name: &str, text: &str) -> File {
    File::Bytes { name: name.into(), bytes: text.into() }
}

/// The request for an `instance` with these `flags`, each a name or `name=value`.
fn request<'a>(instance: &str, flags: impl Iterator<Item = &'a str>) -> Request {
    let mut request = Request::new();
    request.add_input(file("instance.json", instance));
    for flag in flags {
        let given = match flag.split_once('=') {
            Some((name, value)) => request.set(name, value),
            None => request.turn_on(flag),
        };
        given.expect("a flag");
    }
    request
}

/// The plan and perhaps the certificate that `verify` is to check, each with its flag.
fn to_verify(request: &Request) -> Vec<(&'static str, String)> {
    let solved = request.solve(&mut Vec::new()).expect("an answer");
    let plan = solved.plan.and_then(|plan| plan.text("json")).expect("a plan");
    let proof = solved.proof.map(|proof| ("certificate", proof.text().expect("a certificate")));
    [("plan", plan)].into_iter().chain(proof).collect()
}

fn main() -> ExitCode {
    let mut stops = Vec::new();
    let mut wanted = Vec::new();
    for word in env::args().skip(1).filter(|word| !word.starts_with("--")) {
        match word.parse() {
            Ok(seconds) => stops.push(Stop::Limit(seconds)),
            Err(_) => wanted.push(word),
        }
    }
    let stops = if stops.is_empty() { &STOPS[..] } else { &stops };
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|own| name.contains(own));
    let folder = tempfile::tempdir().expect("a temporary folder");
    println!(
        "Seconds late. A dash is in time, a star is a miss, and w is a plan too long to write in time."
    );
    print!("{:32}", "");
    for &stop in stops {
        match stop {
            Stop::Limit(seconds) => print!("{:>9} ", format!("{seconds} s")),
            Stop::Interrupt(_) => print!("interrupt "),
        }
    }
    println!();
    let mut misses = 0;
    let mut writing = 0;
    for (name, line, instance) in CASES.iter().filter(|case| is_wanted(case.0)) {
        let instance = instance().to_string();
        let mut flags = line.split(' ');
        let command = flags.next().expect("a command");
        let is_check = command == "verify";
        let files = if is_check { to_verify(&request(&instance, flags.clone())) } else { vec![] };
        let flags = flags.filter(|&flag| !(is_check && flag == "certificate"));
        print!("{name:32}");
        for &stop in stops {
            let mut request = request(&instance, flags.clone());
            for (flag, text) in &files {
                request.read_from(flag, file("given.json", text)).expect("a flag");
            }
            if !is_check {
                let name = if name.ends_with("table") { "result.txt" } else { "result.json" };
                request.write_to("output", folder.path().join(name)).expect("a flag");
            }
            let ending = run(command, request, stop);
            match ending {
                Ending::InTime => print!("{:>9} ", "-"),
                Ending::Early => print!("{:>9}*", "early"),
                Ending::Late(late) => print!("{late:9.2} "),
                Ending::Writing(late) => print!("{late:9.2}w"),
                Ending::TooLate(late) => print!("{late:9.2}*"),
            }
            misses += usize::from(matches!(ending, Ending::Early | Ending::TooLate(_)));
            writing += usize::from(matches!(ending, Ending::Writing(_)));
        }
        println!();
    }
    println!("{misses} missed, and {writing} had a plan too long to write in time");
    if misses == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

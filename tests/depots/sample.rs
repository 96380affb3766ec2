//! An instance with any barrier in the plane, and what is asked of it.

use std::fmt;

use barrier_cover::Objective;
use barrier_cover::formats::{NamedProblem, read_problem};
use barrier_cover::testkit::{Case, Stop, Verdict};

/// The most relatives that shrinking tries.
const ATTEMPTS: usize = 400;

pub type Point = [f64; 2];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Straight,
    Bent,
    Ring,
}

#[derive(Clone)]
pub struct Sample {
    /// The depots and all terms. Its barrier counts only if the shape is straight.
    pub case: Case,
    pub shape: Shape,
    pub path: Vec<Point>,
    pub objective: Objective,
}

impl Sample {
    pub fn straight(case: Case, objective: Objective) -> Self {
        Self { case, shape: Shape::Straight, path: Vec::new(), objective }
    }

    /// The instance file.
    pub fn file(&self) -> String {
        let text = self.case.to_string();
        let (_, rest) = text.split_once(", ").expect("the length comes first");
        match self.shape {
            Shape::Straight => text,
            Shape::Bent => format!(r#"{{"path": {:?}, {rest}"#, self.path),
            Shape::Ring => format!(r#"{{"path": {:?}, "ring": true, {rest}"#, self.path),
        }
    }

    pub fn named(&self) -> NamedProblem {
        read_problem(self.file()).unwrap_or_else(|error| panic!("{error}: {self}"))
    }

    /// A simpler sample that the `judge` finds the same kind of `fault` with, and that fault.
    pub fn shrunk<T>(
        mut self,
        mut fault: String,
        judge: fn(&Self) -> Verdict<T>,
    ) -> (Self, String) {
        let mut attempts = 0..ATTEMPTS;
        loop {
            let fails = |case: Case| {
                let other = Self { case, ..self.clone() };
                let is_posed = other.case.depots_differ() && read_problem(other.file()).is_ok();
                let Err(Stop::Fails(found)) = is_posed.then(|| judge(&other))? else { return None };
                (found.split(':').next() == fault.split(':').next()).then_some((other, found))
            };
            match self.case.simpler().take_while(|_| attempts.next().is_some()).find_map(fails) {
                Some(simpler) => (self, fault) = simpler,
                None => return (self, fault),
            }
        }
    }
}

/// Two keys of a JSON object.
impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let objective = format!("{:?}", self.objective).to_lowercase();
        write!(f, r#""objective": "{objective}", "instance": {}"#, self.file())
    }
}

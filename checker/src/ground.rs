//! What a plan is checked against.

use crate::certificate::{NOT_ON_EARTH, ONLY_ONE_LINE};
use crate::number::Enclosure;
use crate::problem::{Problem, Rule, Ruler, Terms};
use crate::read::InputError;

const NOT_FOR_PATROLS: &str =
    "there is none for an instance with zones or a turnaround; leave it out";

/// What a plan is checked against.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Ground<'a> {
    /// A problem in the plane, which is measured exactly.
    Plane(&'a Problem),
    /// Lines and depots on WGS 84, which the caller measures in metres with GeographicLib. The float
    /// is only printed: it is the error that the ruler allows for at each end of a stretch.
    Earth(&'a dyn Ruler, &'a Terms, f64),
}

impl<'a> Ground<'a> {
    /// The problem if it can have a certificate, or else why it cannot.
    pub fn certifiable(self) -> Result<&'a Problem, InputError> {
        let problem = match self {
            _ if self.parts().1.rule != Rule::OneStretch => ONLY_ONE_LINE,
            _ if self.parts().1.is_patrol() => NOT_FOR_PATROLS,
            Self::Plane(problem) => return Ok(problem),
            Self::Earth(..) => NOT_ON_EARTH,
        };
        Err(InputError::new(problem))
    }

    /// Encloses each line's length. In a plan, the lower end means the line's end.
    pub fn lengths(self) -> &'a [Enclosure] {
        self.parts().0.lengths()
    }

    pub(crate) fn parts(self) -> (&'a dyn Ruler, &'a Terms) {
        match self {
            Self::Plane(problem) => (problem, &problem.terms),
            Self::Earth(ruler, terms, _) => (ruler, terms),
        }
    }

    pub(crate) fn is_exact(self) -> bool {
        matches!(self, Self::Plane(_))
    }
}

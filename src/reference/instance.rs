//! The paper's problem, section 2.

use std::borrow::Cow;

use super::{Site, SiteTour};
use crate::model::{Depot, Error, PathError, Plan, Range, Rounding, Tour};

/// A barrier from (0, 0) to (L, 0), with its depots. Its values have been validated.
#[derive(Debug, Clone)]
pub(crate) struct Instance<'a> {
    /// L.
    pub length: f64,
    /// q.
    pub range: f64,
    /// Each depot's (xᵢ, yᵢ), in any order.
    pub depots: Cow<'a, [Depot]>,
    /// n, if the fleet is limited. A solver is told it with each question, so only the written-out tables
    /// read it here.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the tables read it"))]
    pub max_drones: Option<usize>,
    /// The error in the coordinates, if the barrier had to be turned onto the axis.
    pub error: Option<PathError>,
}

impl Instance<'_> {
    /// The same barrier and depots, for a solver that tries another range.
    pub fn at_range(&self, range: f64) -> Instance<'_> {
        Instance { range, depots: Cow::Borrowed(&self.depots), ..*self }
    }

    /// The depot with this index, as the barrier sees it.
    pub fn site(&self, index: usize) -> Site {
        Site::new(index, self.depots[index])
    }

    /// Every [`Self::site`], in the order given.
    pub fn sites(&self) -> impl Iterator<Item = Site> + '_ {
        (0..self.depots.len()).map(|index| self.site(index))
    }

    pub fn rounding(&self) -> Rounding {
        Rounding { length: self.length, path: self.error }
    }

    /// The range that a solver works with.
    pub fn working_range(&self) -> Range {
        let nearest = self.sites().map(|site| site.r(0.0)).fold(f64::INFINITY, f64::min);
        Range::cut_down(self.range, self.rounding(), nearest)
    }

    /// Measures a solver's tours, and checks that they are a cover.
    pub fn plan(&self, tours: &[SiteTour]) -> Result<Plan, Error> {
        let measure = |tour: &SiteTour| Tour {
            depot: tour.site.index,
            from: tour.from,
            to: tour.to,
            length: tour.length(),
        };
        Plan::checked(self.length, self.range, tours.iter().map(measure).collect())
    }
}

//! The walk over every sequence of depots: any order, repeats allowed as far as the limits go.

use std::ops::RangeInclusive;

use super::cells::{Bounds, Cells, NEVER};
use super::incumbent::Incumbent;
use super::scene::Scene;
use super::sequence::Sequence;
use super::usage::Limits;
use super::{Answer, Drones, Optimum};
use crate::error::limit;
use crate::{Error, Instance, Undecided};

/// The exhaustive search of one instance in the continuous model. Every plan that it looks at keeps to each
/// depot's own limit and range, and to the limit on the number of depots.
///
/// ```
/// use barrier_cover_oracle::{Instance, Search};
///
/// let instance = Instance::new("156", "140", [("18", "10"), ("78", "10*sqrt(35)"), ("138", "10")])?;
/// let best = Search::new(&instance)?.solve(3)?.optimum.expect("three drones cover it");
/// assert_eq!(format!("{:.6}", best.total), "[419.162910, 419.162911]");
/// # Ok::<(), barrier_cover_oracle::Error>(())
/// ```
pub struct Search<'a> {
    instance: &'a Instance,
    scene: Scene,
    cells: Cells,
    limits: Limits,
}

impl<'a> Search<'a> {
    /// The most depots in an instance.
    pub const MAX_DEPOTS: usize = 64;
    /// The most drones in a search.
    pub const MAX_DRONES: usize = 32;
    /// The most that the number of depots, to the power of the number of drones, may be. Sequences that
    /// pass a depot's own limit do not count.
    pub const MAX_SEQUENCES: usize = 300_000;

    /// Prepares the search.
    ///
    /// # Errors
    /// Past [`Self::MAX_DEPOTS`].
    pub fn new(instance: &'a Instance) -> Result<Self, Error> {
        instance.check_straight()?;
        limit(instance.depots().len(), Self::MAX_DEPOTS, "depots")?;
        let limits = Limits::new(instance);
        Ok(Self { instance, scene: Scene::new(instance), cells: Cells::new(instance), limits })
    }

    /// The most drones that the limits allow a search of this instance to have.
    pub fn most_drones(&self) -> usize {
        (0..=Self::MAX_DRONES).rfind(|&drones| self.admit(drones).is_ok()).unwrap_or(0)
    }

    /// The best plan with at most `up_to` drones, or [those that the instance allows](Instance::allowed_drones)
    /// if they are fewer.
    ///
    /// # Errors
    /// At once past [`Self::most_drones`], or if the answer is [`Undecided`].
    pub fn solve(&self, up_to: usize) -> Result<Answer, Error> {
        let fleet = self.instance.allowed_drones();
        let searched_up_to = fleet.map_or(up_to, |fleet| fleet.min(up_to));
        let (optimum, fewest_drones) = self.best(1..=searched_up_to, &|_| true)?;
        let cutoff = optimum.as_ref().map_or(NEVER, |best| self.cells.cutoff(&best.total.upper));
        let complete = fleet == Some(searched_up_to)
            || optimum.as_ref().is_some_and(|best| best.holds_twice(self.instance.length()))
            || !self.limits.may_do_better(&self.cells, searched_up_to, cutoff);
        Ok(Answer { optimum, fewest_drones, searched_up_to, complete })
    }

    /// The best plan with so many drones, whatever the fleet limit; `None` if there is no such plan.
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn optimum(&self, drones: Drones) -> Result<Option<Optimum>, Error> {
        self.optimum_where(drones, |_| true)
    }

    /// As [`Self::optimum`], among the plans whose whole sequence of depots is `allowed`.
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn optimum_where(
        &self,
        drones: Drones,
        allowed: impl Fn(&[usize]) -> bool,
    ) -> Result<Option<Optimum>, Error> {
        let counts = match drones {
            Drones::Exactly(count) => count.max(1)..=count,
            Drones::AtMost(count) => 1..=count,
        };
        Ok(self.best(counts, &allowed)?.0)
    }

    /// The fewest drones that cover the barrier, if at most `up_to` do, whatever the fleet limit.
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn fewest_drones(&self, up_to: usize) -> Result<Option<usize>, Error> {
        self.admit(up_to)?;
        let rests = self.cells.rests(up_to.saturating_sub(1));
        for count in 1..=up_to {
            // No legs are below zero, so the first plan found ends the walk.
            let mut cutoff = NEVER;
            self.walk(&mut vec![], &Cells::start(), &rests[..count], &mut cutoff, &mut |depots| {
                Ok(Sequence::new(&self.scene, depots)?.map(|_| 0))
            })?;
            if cutoff == 0 {
                return Ok(Some(count));
            }
        }
        Ok(None)
    }

    fn admit(&self, drones: usize) -> Result<(), Error> {
        limit(drones, Self::MAX_DRONES, "drones")?;
        let sequences = self.limits.sequences(drones);
        limit(sequences, Self::MAX_SEQUENCES, "sequences (depots to the power of drones)")
    }

    /// The optimum, and the fewest drones: nothing feasible is pruned before a first plan is found.
    fn best(
        &self,
        counts: RangeInclusive<usize>,
        allowed: &dyn Fn(&[usize]) -> bool,
    ) -> Result<(Option<Optimum>, Option<usize>), Error> {
        self.admit(*counts.end())?;
        let rests = self.cells.rests(counts.end().saturating_sub(1));
        let mut incumbent = Incumbent::default();
        let mut fewest = None;
        let mut cutoff = NEVER;
        for count in counts {
            self.walk(&mut vec![], &Cells::start(), &rests[..count], &mut cutoff, &mut |depots| {
                let sequence =
                    if allowed(depots) { Sequence::new(&self.scene, depots)? } else { None };
                let Some(sequence) = sequence else { return Ok(None) };
                fewest.get_or_insert(count);
                let lead = incumbent.enter(depots, &sequence)?;
                Ok(lead.map(|upper| self.cells.cutoff(&(upper * &self.scene.unit))))
            })?;
        }
        Ok((incumbent.finish(&self.scene)?, fewest))
    }

    /// Visits every way to add `rests.len()` tours that may have legs below `cutoff`, the most promising
    /// first. A visit may return a new cutoff.
    fn walk(
        &self,
        depots: &mut Vec<usize>,
        prefix: &Bounds,
        rests: &[Bounds],
        cutoff: &mut i64,
        visit: &mut impl FnMut(&[usize]) -> Result<Option<i64>, Undecided>,
    ) -> Result<(), Undecided> {
        barrier_cover_checker::pulse();
        let Some((rest, later)) = rests.split_last() else {
            *cutoff = visit(depots)?.unwrap_or(*cutoff);
            return Ok(());
        };
        let extend = |depot| (depot, self.cells.extend(prefix, depot, rest, *cutoff));
        let mut usage = self.limits.unused();
        depots.iter().for_each(|&depot| usage[depot] += 1);
        let mut children: Vec<_> = self.limits.available(&usage).into_iter().map(extend).collect();
        children.sort_by_key(|(_, (_, least))| *least);
        for (depot, (longer, least)) in &children {
            if least < cutoff {
                depots.push(*depot);
                self.walk(depots, longer, later, cutoff, visit)?;
                depots.pop();
            }
        }
        Ok(())
    }
}

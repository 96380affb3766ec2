//! Copies of the few routes that one step may change.

use super::route::{LinePart, MeshRoute};
use super::routing::{NO_OWNER, Routing};
use super::stock::Stock;
use crate::model::{Clock, Error};

/// The most routes that are copied.
const ROUTES: usize = 7;

/// The work between two looks at the clock, which takes some hundredths of a second.
const WORK_PER_LOOK: usize = 1 << 22;

#[derive(Debug, Default)]
pub struct Entry {
    /// Its index in the solution, unless it is new.
    pub index: Option<usize>,
    pub route: MeshRoute,
    pub is_changed: bool,
}

#[derive(Debug, Default)]
pub struct RouteDraft {
    /// The entries past `count` are unused, and are kept only to reuse their memory.
    entries: Vec<Entry>,
    count: usize,
    /// The edges that the draft was made around, each with the index of its route among the entries.
    pub met: Vec<(usize, usize)>,
    /// The parts that no route flies at present. The last is placed first.
    pub loose: Vec<LinePart>,
    /// The points of the depots that are [offered](super::homes::offer), if the solution has a stock.
    pub homes: Vec<usize>,
    /// The work so far. Its unit is one position tried for one part.
    pub work: usize,
    /// The work at the last look that let it go on.
    work_at_look: usize,
}

impl RouteDraft {
    /// Starts again, with the routes of some `edges`, nearest first.
    pub fn around(&mut self, edges: impl Iterator<Item = usize>, solution: &Routing) {
        self.count = 0;
        self.work += 60;
        self.met.clear();
        for edge in edges.filter(|&edge| solution.owners[edge] != NO_OWNER) {
            let index = solution.owners[edge] as usize;
            let known = self.entries().iter().position(|entry| entry.index == Some(index));
            self.met.push((edge, known.unwrap_or(self.count)));
            if known.is_none() {
                self.work += solution.routes[index].parts.len() / 8;
                self.add(Some(index)).route.copy(&solution.routes[index]);
                if self.count == ROUTES {
                    break;
                }
            }
        }
    }

    /// Looks at the `clock` now and then, since one step may have to place very many parts. After [`Error::Stopped`] the
    /// draft is incomplete, and must not be committed.
    pub fn heed(&mut self, clock: &Clock) -> Result<(), Error> {
        if self.work - self.work_at_look >= WORK_PER_LOOK {
            clock.check()?;
            self.work_at_look = self.work;
        }
        Ok(())
    }

    /// Adds an entry with an empty route.
    pub fn add(&mut self, index: Option<usize>) -> &mut Entry {
        self.count += 1;
        self.entries.resize_with(self.entries.len().max(self.count), Entry::default);
        let entry = &mut self.entries[self.count - 1];
        entry.index = index;
        entry.is_changed = false;
        entry.route.parts.clear();
        entry
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries[..self.count]
    }

    pub fn entries_mut(&mut self) -> &mut [Entry] {
        &mut self.entries[..self.count]
    }

    /// The drones that the solution would have with these routes.
    pub fn drones(&self, solution: &Routing) -> usize {
        let count =
            |is_counted: fn(&&Entry) -> bool| self.entries().iter().filter(is_counted).count();
        solution.drones() + count(|entry| !entry.route.parts.is_empty())
            - count(|entry| entry.index.is_some())
    }

    /// Whether the depot at a point would have a drone left with these routes.
    pub fn has_drone_at(&self, home: usize, solution: &Routing) -> bool {
        let Some(stock) = &solution.stock else { return true };
        let sent = self.sent_from(home, solution, stock);
        let may_be_used = || sent > 0 || self.sites_in_use(solution, stock) < stock.max_sites;
        sent < stock.allowed[stock.site(home)] && (stock.max_sites == usize::MAX || may_be_used())
    }

    /// The drones that the depot at a point would send with these routes.
    fn sent_from(&self, home: usize, solution: &Routing, stock: &Stock) -> usize {
        let before = self.entries().iter().filter_map(|entry| entry.index);
        let before = before.filter(|&index| solution.routes[index].home == home).count();
        let after = self.entries().iter().filter(|entry| entry.route.flies_from(home)).count();
        stock.sent[stock.site(home)] + after - before
    }

    /// The depots that would send a drone with these routes.
    fn sites_in_use(&self, solution: &Routing, stock: &Stock) -> usize {
        let before = self.entries().iter().filter_map(|entry| Some(&solution.routes[entry.index?]));
        let after = self.entries().iter().map(|entry| &entry.route);
        let flown = before.chain(after).filter(|route| !route.parts.is_empty());
        let mut homes = Vec::from_iter(flown.map(|route| route.home));
        homes.sort_unstable();
        homes.dedup();
        let were_used = homes.iter().filter(|&&home| stock.sent[stock.site(home)] > 0).count();
        let are_used = homes.iter().filter(|&&home| self.sent_from(home, solution, stock) > 0);
        stock.sites_in_use + are_used.count() - were_used
    }

    /// Puts the changed routes into the solution, and tells their indices.
    pub fn commit(&self, solution: &mut Routing, mut changed: impl FnMut(usize)) {
        for entry in self.entries().iter().filter(|entry| entry.is_changed) {
            changed(solution.put(entry.index, &entry.route));
        }
    }
}

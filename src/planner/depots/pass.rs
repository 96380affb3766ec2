//! One pass along the mesh: for each state, the least value with which tours get to each point.
//!
//! On the outer side, tangents stand in for the distances and no cover is lost, so the result is a lower bound. On
//! the inner side, chords stand in for them and every cover is a true one.

use super::accounts::{Accounts, StateId, Tariff};
use super::cover::Resource;
use super::effort::{Effort, Halt};
use super::labels::{Label, lower};
use super::mesh::Mesh;
use super::queues::Queues;
use super::scene::Scene;
use super::table::{Start, Table};
use super::watch::Watch;
use crate::model::Side;
use crate::model::limits::MAX_DEPOT_STATES;
use crate::planner::bound::Linear;

/// So many comparisons of two labels count as one step.
const COMPARISONS_PER_STEP: usize = 4;

/// The memory of the queues is measured once in so many rows.
const ROWS_PER_MEASURE: usize = 16;

#[derive(Debug, Clone, Copy)]
pub(super) struct Settings<'a> {
    pub side: Side,
    pub watch: &'a Watch,
    pub tariff: Tariff,
    /// The most labels on a cell.
    pub width: usize,
    /// How far below the true costs a label may be drawn on any cell.
    pub tolerance: f64,
    /// As [`Accounts::is_forgetful`]. It is only for the inner side.
    pub is_forgetful: bool,
}

pub(super) struct Pass<'a> {
    pub scene: &'a Scene<'a>,
    pub mesh: &'a Mesh<'a>,
    pub settings: Settings<'a>,
    pub start: Start,
    pub accounts: Accounts<'a>,
    pub table: Table,
    /// Whether some cell had more labels than the width allows.
    pub was_crowded: bool,
    queues: Queues,
    /// The depots that reach the current row, in order, each with the line that stands in for its distance.
    legs: Vec<(u32, Linear)>,
    labels: Vec<Label>,
    /// For each state, its place among the `labels`. What is left over from earlier rows is harmless.
    places: Vec<u32>,
    /// The value of each queue's tours at the start of the row, if priced, with the queue and its span of `offered`.
    offers: Vec<(f64, usize, std::ops::Range<usize>)>,
    offered: Vec<Linear>,
    buffer: Vec<Linear>,
    comparisons: usize,
}

impl<'a> Pass<'a> {
    /// Makes the pass for the covers from this `start`.
    pub fn run(
        scene: &'a Scene<'a>,
        mesh: &'a Mesh<'a>,
        settings: Settings<'a>,
        start: Start,
        effort: &mut Effort,
    ) -> Result<Self, Halt> {
        let goal = start.to + scene.course.lap;
        let mut pass = Self {
            scene,
            mesh,
            settings,
            start,
            accounts: Accounts::new(
                scene,
                settings.watch,
                settings.tariff,
                goal,
                settings.is_forgetful,
            ),
            table: Table::default(),
            was_crowded: false,
            queues: Queues::default(),
            legs: Vec::new(),
            labels: Vec::new(),
            places: Vec::new(),
            offers: Vec::new(),
            offered: Vec::new(),
            buffer: Vec::new(),
            comparisons: 0,
        };
        pass.begin();
        let depots = (0..scene.offers.len() as u32).filter(|&depot| pass.accounts.matters(depot));
        let mut deaths = Vec::from_iter(depots.map(|depot| pass.accounts.until[depot as usize]));
        deaths.sort_by(|a, b| b.total_cmp(a));
        effort.spend(scene.offers.len())?;
        for (cell, from, to) in mesh.parts(start.to, goal) {
            let alive = deaths.len();
            while deaths.pop_if(|until| *until <= from).is_some() {}
            if deaths.len() < alive {
                pass.queues.forget_dead(&mut pass.accounts, from);
            }
            pass.cross(cell, from, to, effort)?;
        }
        Ok(pass)
    }

    /// The table, with all that a certificate needs to read it.
    pub fn into_table(self) -> Table {
        let mut table = self.table;
        table.states = self.accounts.states;
        table.until = self.accounts.until;
        table
    }

    /// The longest that a depot's tour may seem.
    pub fn range(&self, depot: u32) -> f64 {
        let range = self.scene.offer(depot).range;
        if self.settings.side == Side::Outer { range.q } else { range.q - 4.0 * self.scene.hair }
    }

    /// Records the start, and lets tours begin there.
    fn begin(&mut self) {
        let start = self.start;
        let (state, value) = self.accounts.start();
        for (cell, from, to) in self.mesh.parts(start.from, start.to) {
            self.find_legs(cell, from, to);
            let values = [from, to].map(|t| value + start.potential(t));
            let mut label = Label::new(state, &[Linear { from, to, values }]);
            label.finish(0.0, self.margin(values[1]));
            self.labels = vec![label];
            self.record(cell, from, to);
        }
        self.table.start_rows = self.table.rows.len();
    }

    /// Finds the labels of one row.
    fn cross(&mut self, cell: usize, from: f64, to: f64, effort: &mut Effort) -> Result<(), Halt> {
        self.find_legs(cell, from, to);
        self.queues.keep_serving(|depot| leg_of(&self.legs, depot));
        let tolerance = self.settings.tolerance + self.mesh.loss(&self.mesh.cells[cell]);
        loop {
            self.end_tours(tolerance);
            let steps = 2 * self.queues.all.len() + self.comparisons / COMPARISONS_PER_STEP;
            self.comparisons = 0;
            effort.spend(4 + steps)?;
            if self.labels.len() <= self.settings.width {
                break;
            }
            self.was_crowded = true;
            if self.settings.side != Side::Outer {
                self.thin();
            } else if self.set_free_one_depot(from) {
                continue;
            }
            break;
        }
        if self.settings.side == Side::Outer {
            self.add_tours_within(from, to);
        }
        self.record(cell, from, to);

        let is_due = self.table.rows.len().is_multiple_of(ROWS_PER_MEASURE);
        let waiting = if is_due { self.queues.size() } else { 0 };
        let size = self.table.size() + waiting + 4 * self.accounts.states.len();
        if size > MAX_DEPOT_STATES { Err(Halt) } else { Ok(()) }
    }

    fn find_legs(&mut self, cell: usize, from: f64, to: f64) {
        let cell = &self.mesh.cells[cell];
        self.legs.clear();
        for legs in &cell.legs {
            let leg = cell.line(legs, self.settings.side).part(from, to);
            // A tour is at least twice as long as the distance to any point that it covers.
            if 2.0 * leg.values[0].min(leg.values[1]) <= self.range(legs.depot) {
                self.legs.push((legs.depot, leg));
            }
        }
    }

    /// Makes the labels for the tours that started on earlier rows, and end on this one.
    fn end_tours(&mut self, tolerance: f64) {
        let mut offers = std::mem::take(&mut self.offers);
        let mut offered = std::mem::take(&mut self.offered);
        offers.clear();
        offered.clear();
        for (place, queue) in self.queues.all.iter().enumerate() {
            let Some((step, leg)) = queue.step.zip(leg_of(&self.legs, queue.depot)) else {
                continue;
            };
            queue.values(leg, step.charge, &mut self.buffer);
            if let Some(first) = self.buffer.first() {
                let value = first.values[0] - self.accounts.allowance(step.state);
                offers.push((value, place, offered.len()..offered.len() + self.buffer.len()));
                offered.extend_from_slice(&self.buffer);
            }
        }
        // Only a cheaper label can make another needless, so the cheapest come first.
        offers.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        self.labels.clear();
        for (_, queue, span) in &offers {
            self.consider(*queue, &mut offered[span.clone()], tolerance);
        }
        for index in 0..self.labels.len() {
            let margin = self.margin(self.labels[index].extremes().1);
            self.labels[index].finish(tolerance, margin);
        }
        self.offers = offers;
        self.offered = offered;
    }

    /// Lets a label stand for the `pieces` of a queue: one that there is, or else a new one.
    fn consider(&mut self, queue: usize, pieces: &mut [Linear], tolerance: f64) {
        let Some(step) = self.queues.all[queue].step else { return };
        let mut state = step.state;
        if self.is_absorbed(queue, state, pieces, tolerance) {
            return;
        }
        if self.is_outrun(state, pieces) {
            if self.settings.side != Side::Outer {
                return;
            }
            lower(pieces, self.accounts.allowance(state));
            state = self.accounts.priced(state);
        }
        match self.place_of(state) {
            Some(place) => self.labels[place].merge(pieces, &mut self.buffer),
            None => {
                self.places.resize(self.accounts.states.len(), 0);
                self.places[state as usize] = self.labels.len() as u32;
                self.labels.push(Label::new(state, pieces));
            }
        }
    }

    fn is_absorbed(
        &mut self,
        queue: usize,
        state: StateId,
        pieces: &[Linear],
        tolerance: f64,
    ) -> bool {
        let likely = [self.queues.all[queue].beaten_by, Some(state)];
        let likely = likely.map(|state| self.place_of(state?));
        for place in likely.into_iter().flatten().chain(0..self.labels.len()) {
            self.comparisons += 1;
            let label = &mut self.labels[place];
            let credit = self.accounts.credit(label.state, state);
            if credit.is_some_and(|credit| label.absorbs(pieces, credit, tolerance)) {
                self.queues.all[queue].beaten_by = Some(label.state);
                return true;
            }
        }
        false
    }

    /// Whether a state that counts is so dear that it need no longer count.
    fn is_outrun(&mut self, state: StateId, pieces: &[Linear]) -> bool {
        let tariff = &self.settings.tariff;
        let counts = tariff.is_counted[Resource::Drones] || tariff.is_counted[Resource::Depots];
        if !counts || !self.accounts.is_counting(state) {
            return false;
        }
        self.comparisons += self.labels.len();
        self.labels.iter().any(|label| label.outruns(&self.accounts, state, pieces))
    }

    fn place_of(&self, state: StateId) -> Option<usize> {
        let place = *self.places.get(state as usize)? as usize;
        self.labels.get(place).filter(|label| label.state == state).map(|_| place)
    }

    /// Adds labels for the tours that start and end on this row. Each is charged only its shortest legs.
    fn add_tours_within(&mut self, from: f64, to: f64) {
        let shortest = |leg: &Linear| 2.0 * leg.values[0].min(leg.values[1]).max(0.0);
        for index in 0..self.labels.len() {
            let Label { state, .. } = self.labels[index];
            let (low, high) = self.labels[index].extremes();
            let is_full = self.labels[index].end() == to;
            let low = low - self.margin(high);
            for at in 0..self.legs.len() {
                let (depot, leg) = self.legs[at];
                // A label that gets across the row, and rises by less than the tour costs, stands for it.
                let is_needless = is_full && high <= low + shortest(&leg);
                if is_needless || !self.accounts.state(state).usage.has_room(self.scene, depot) {
                    continue;
                }
                let Some(step) = self.accounts.step(state, depot, from) else { continue };
                let value = low + shortest(&leg) + step.charge;
                let value = value - self.margin(value);
                self.comparisons += COMPARISONS_PER_STEP + self.labels.len();
                let stands_for = |label: &Label| {
                    let credit = self.accounts.credit(label.state, step.state);
                    label.end() == to && credit.is_some_and(|own| label.extremes().1 + own <= value)
                };
                if !self.labels.iter().any(stands_for) {
                    let piece = Linear::flat(from, to, value);
                    self.labels.push(Label::flat(step.state, piece, (index as u32, depot)));
                }
            }
        }
    }

    /// Makes one depot free and unlimited from `t` on, so that states no longer differ in it. The one that is chosen
    /// is the least likely to fly again. Returns whether any label listed a depot.
    fn set_free_one_depot(&mut self, t: f64) -> bool {
        let idleness = |depot: u32| match leg_of(&self.legs, depot).map(|leg| leg.values) {
            Some([first, last]) if last > first => (2, first),
            None => (1, 0.0),
            Some([first, _]) => (0, first),
        };
        let listed =
            self.labels.iter().flat_map(|own| self.accounts.state(own.state).usage.depots());
        let ranked = listed.map(|depot| (idleness(depot), depot));
        let idlest = ranked.max_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let Some((_, depot)) = idlest else { return false };
        self.accounts.until[depot as usize] = t;
        self.queues.forget_dead(&mut self.accounts, t);
        true
    }

    /// Keeps the cheapest labels. One that lists more depots has paid ahead, so each number of them has its share.
    fn thin(&mut self) {
        let class = |label: &Label| self.accounts.state(label.state).usage.sent().len();
        let mut sizes = vec![0; 1 + self.labels.iter().map(class).max().unwrap_or(0)];
        let share = (self.settings.width / sizes.len()).max(1);
        let labels = std::mem::take(&mut self.labels).into_iter();
        let kept = labels.filter(|label| {
            sizes[class(label)] += 1;
            sizes[class(label)] <= share
        });
        self.labels = kept.collect();
    }

    /// Writes the labels to the table, and lets tours begin on them.
    fn record(&mut self, cell: usize, from: f64, to: f64) {
        self.table.add_row(cell, from, to, self.mesh.cells[cell].touch());
        for label in &self.labels {
            self.table.add_entry(label.state, label.within, &label.pieces);
            for (depot, leg) in &self.legs {
                if self.accounts.state(label.state).usage.has_room(self.scene, *depot) {
                    let q = self.range(*depot);
                    self.queues.add(
                        &mut self.accounts,
                        (label.state, &label.pieces),
                        (*depot, leg),
                        q,
                    );
                }
            }
        }
    }

    /// More than rounding can change a `value` by, in one tour.
    fn margin(&self, value: f64) -> f64 {
        16.0 * f64::EPSILON * (value.abs() + self.accounts.whole_allowance())
    }
}

fn leg_of(legs: &[(u32, Linear)], depot: u32) -> Option<&Linear> {
    legs.binary_search_by_key(&depot, |own| own.0).ok().map(|at| &legs[at].1)
}

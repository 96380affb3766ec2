//! The certificate where depots differ: the solver's proofs in whole numbers, as far as the checker accepts them.

use barrier_cover_checker::certificate::differing::{
    Cell, Differing, Frontier, FrontierRun, Label, Ledger, LedgerRun, Offer, Reach, Scope, State,
    Usage,
};
use barrier_cover_oracle::certificate::{Certificate, Flaw, Piece, Proved, check};

use super::instance::Exact;
use super::numbers::decimal;
use super::units::{RING_MARGIN, Unit};
use super::verdict::asked;
use crate::model::Listener;
use crate::planner::depots::{
    self, DepotSolver, Limits, Proofs, Refutation, Resource, Start, Table, TotalProof,
};
use crate::{Error, Objective, Options, Plan};

/// The certificate that a `plan` is the best, or with none that there is no cover, and what it proves.
pub(super) fn certificate(
    exact: &Exact,
    options: &Options,
    plan: Option<&Plan>,
    listener: Listener,
) -> Result<(Certificate, Proved), Error> {
    let problem = exact.problem;
    let objective = if plan.is_some() { options.objective } else { Objective::Total };
    let Proofs { offers, cost_exponent, refutation, total } =
        DepotSolver::new(problem, options.gap).proofs(objective, plan, listener)?;
    let open = offers.iter().filter(|offer| offer.is_open());
    let longest = open.map(|offer| offer.range.q).reduce(f64::max).unwrap_or(problem.length());
    let unit = Unit::new(longest, problem, exact.numbers().length());
    let offer = |(depot, own): (usize, &depots::Offer)| {
        let is_cut_down = own.range.q < problem.range_of(depot);
        let range = match () {
            _ if !own.is_open() => 0,
            _ if is_cut_down => unit.below(own.range.q),
            _ => unit.above(exact.numbers().problem().terms.range_of(depot)),
        };
        Offer { max_drones: own.limit, range, cost: own.units }
    };
    let offers = Vec::from_iter(offers.iter().enumerate().map(offer));
    let writer =
        Writer { unit: &unit, longest: offers.iter().map(|own| own.range).fold(1, i128::max) };

    let mut certificate = Certificate::new(asked(objective), unit.size.clone());
    certificate.depots = Some(problem.depots().len());
    certificate.is_ring = problem.rules().is_ring;
    let cost_unit = decimal(10.0).pow(cost_exponent);
    certificate.differing = Some(Differing { cost_unit, offers, frontier: None, ledger: None });
    let mut draft = Draft { exact, certificate, proved: Proved::default() };
    if let Some((refutation, most)) = refutation {
        draft.parts().frontier = Some(writer.frontier(&refutation, most));
        if draft.check().is_err() {
            draft.parts().frontier = None;
        }
    }
    if let Some((total, most)) = total {
        draft.parts().ledger = Some(writer.ledger(total, most));
        let mut verdict = draft.check();
        if let (Err(Flaw::BoundTooHigh { shown }), Some(ledger)) =
            (&verdict, &mut draft.parts().ledger)
        {
            ledger.bound = unit.above(shown);
            verdict = draft.check();
        }
        if verdict.is_err() {
            draft.parts().ledger = None;
        }
    }
    Ok((draft.certificate, draft.proved))
}

/// A certificate in the making, and what it was last found to prove.
struct Draft<'a> {
    exact: &'a Exact<'a>,
    certificate: Certificate,
    proved: Proved,
}

impl Draft<'_> {
    fn parts(&mut self) -> &mut Differing {
        self.certificate.differing.as_mut().expect("the draft is made with them")
    }

    fn check(&mut self) -> Result<(), Flaw> {
        self.proved = check(self.exact.numbers(), &self.certificate)?;
        Ok(())
    }
}

/// Writes proofs in one unit.
struct Writer<'a> {
    unit: &'a Unit,
    /// The longest range of any offer.
    longest: i128,
}

impl Writer<'_> {
    /// The covers within the `limits`, whose tours are no longer than `most`, if that is given.
    fn scope(&self, limits: &Limits, most: Option<f64>) -> Scope {
        let count = |resource| limits[resource].map(|limit| limit as usize);
        Scope {
            range: most.map_or(self.longest, |most| self.unit.below(most).clamp(1, self.longest)),
            max_drones: count(Resource::Drones),
            max_depots: count(Resource::Depots),
        }
    }

    fn frontier(&self, refutation: &Refutation, most: Option<f64>) -> Frontier {
        let until = self.points(&refutation.until);
        let reach = |own: &depots::Reach| Reach {
            point: self.unit.point(own.point),
            drones: own.used[Resource::Drones],
            depots: own.used[Resource::Depots],
            cost: own.used[Resource::Cost],
            usage: usage(&own.usage),
        };
        let run = |own: &depots::Run| FrontierRun {
            until: until.clone(),
            reaches: own.reaches.iter().map(reach).collect(),
        };
        Frontier {
            scope: self.scope(&refutation.limits, most),
            below_cost: refutation.limits[Resource::Cost].map(|limit| limit + 1),
            runs: refutation.runs.iter().map(run).collect(),
        }
    }

    fn ledger(
        &self,
        TotalProof { tariff, bound, tables }: TotalProof,
        most: Option<f64>,
    ) -> Ledger {
        Ledger {
            scope: self.scope(&tariff.limits, most),
            cost_weight: decimal(tariff.weight()),
            drone_price: self.unit.below(tariff.prices[Resource::Drones]),
            depot_price: self.unit.below(tariff.prices[Resource::Depots]),
            bound: self.unit.below(bound - RING_MARGIN * bound.abs()),
            runs: tables.into_iter().map(|(start, table)| self.run(start, &table)).collect(),
        }
    }

    fn run(&self, start: Start, table: &Table) -> LedgerRun {
        let unit = self.unit;
        let piece = |row: &depots::Row| {
            let [from, to, touch] = [row.from, row.to, row.touch].map(|t| unit.point(t));
            let values = [row.from, row.to].map(|t| unit.below(start.potential(t)));
            // A path starts at a point, and its tangents touch there.
            Piece { from, to, touch: if start.to == 0.0 { 0 } else { touch }, values }
        };
        let end = table.rows[table.rows.len() - 1].to;
        // Covers end a lap after their start, and a lap is not the same in floats and in units.
        let goal = unit.point(end).max(unit.point(start.to) + unit.lap());
        let point = |t: f64| if t >= end { goal } else { unit.point(t) };

        // Only the states that have labels are listed.
        let mut states = Vec::new();
        let mut places = vec![None; table.states.len()];
        let mut cells = Vec::new();
        for (index, row) in table.rows.iter().enumerate().skip(table.start_rows) {
            let mut labels = Vec::new();
            for (entry, pieces) in table.entries(index) {
                let state = *places[entry.state as usize].get_or_insert_with(|| {
                    states.push(state(&table.states[entry.state as usize]));
                    states.len() - 1
                });
                let pieces = pieces.iter().map(|own| {
                    [point(own.to), unit.below(own.values[0]), unit.below(own.values[1])]
                });
                labels.push(Label { state, pieces: pieces.collect() });
            }
            let [from, to, touch] = [row.from, row.to, row.touch].map(point);
            cells.extend((from < to).then_some(Cell { from, to, touch, labels }));
        }
        let start = table.rows[..table.start_rows].iter().map(piece).collect();
        LedgerRun { until: self.points(&table.until), start, states, cells }
    }

    fn points(&self, points: &[f64]) -> Vec<i128> {
        points.iter().map(|&t| self.unit.point(t)).collect()
    }
}

fn state(own: &depots::State) -> State {
    let [drones, depots] = [own.drones, own.depots].map(|count| count.map(|own| own as usize));
    State { drones, depots, usage: usage(&own.usage) }
}

fn usage(own: &depots::Usage) -> Usage {
    own.sent().iter().map(|&(depot, drones)| (depot as usize, drones as usize)).collect()
}

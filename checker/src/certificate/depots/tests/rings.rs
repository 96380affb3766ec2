//! Both parts on a square ring with a lap of 4000, and the chain and the total, which share their checks.

use super::*;
use crate::certificate::frame::Frame;
use crate::certificate::{Chain, Cut, Piece, Potential, TotalBound, Way, ring};

/// One depot in the middle, whose legs are 500 to 707. The other reaches nothing, and has a longer range.
fn square(limit: Option<usize>, range: i128) -> Case {
    let sites = [([500, 500], limit, range, 0), ([90_000, 0], None, 9000, 0)];
    let corners = [[0, 0], [1000, 0], [1000, 1000], [0, 1000], [0, 0]];
    let problem = path(&places(corners.into_iter()), "1", &places(sites.iter().map(|own| own.0)));
    Case::new(problem, &sites).with(|own| {
        own.problem.terms.is_ring = true;
        own.certificate.is_ring = true;
    })
}

/// Two drones with a range of 2500, in runs with these first and last points. Neither gets 1600 further.
fn two_drones(ends: &[[i128; 2]]) -> Case {
    let run = |&[first, last]: &[i128; 2]| {
        [at(first, &[]), at(first + 1600, &[(0, 1)]), at(last, &[(0, 2)])]
    };
    let runs = Vec::from_iter(ends.iter().map(run));
    square(Some(2), 2500).reaching(&Vec::from_iter(runs.iter().map(|run| &run[..])))
}

#[test]
fn the_runs_of_a_frontier_rule_out_every_cut() {
    let missing =
        "missing cut: differing.frontier leaves out points at which a cover may hand over";
    assert!(two_drones(&[[1500, 4700], [700, 3900]]).proved().no_cover);
    assert_eq!(edge(3999, 4000, |last| two_drones(&[[1500, 4700], [700, last]])), missing);
    assert_eq!(edge(700, 699, |first| two_drones(&[[1500, 4700], [first, 3900]])), missing);
    assert_eq!(edge(4700, 4701, |last| two_drones(&[[1500, last], [700, 3900]])), missing);
    assert_eq!(
        two_drones(&[[1500, 4700], [700, 2400]]).verdict(),
        "missing reach: none stands for a tour of depot 1 from differing.frontier.runs[1].reaches[1]"
    );
}

#[test]
fn a_frontier_starts_at_the_end_of_a_window() {
    assert_eq!(
        two_drones(&[[700, 3900]]).verdict(),
        "longer stretch: a tour of depot 1 may get past differing.frontier.runs[0].reaches[0]"
    );
}

/// A run whose start is −`rise` from `first` to `end`, and whose label falls to −30,000 halfway to the `goal`.
fn run(first: i128, end: i128, goal: i128, rise: i128) -> LedgerRun {
    let middle = (end + goal) / 2;
    let flat =
        |from, to, value| Cell { touch: from, ..cell(from, to, &[(0, &[[to, value, value]])]) };
    let mut case =
        square(None, 2500).labelled(&[flat(end, middle, -10_000), flat(middle, goal, -30_000)]);
    let start = vec![Piece { from: first, to: end, touch: first, values: [-rise; 2] }];
    LedgerRun { start, ..case.run().clone() }
}

fn ledger(runs: &[LedgerRun]) -> Case {
    square(None, 2500).labelled(&[]).with(|own| own.ledger().runs = runs.to_vec())
}

#[test]
fn a_ledger_shows_the_least_rise_over_a_lap_in_any_run() {
    for rises in [[5, 9], [9, 5]] {
        let case = ledger(&[run(0, 700, 4700, rises[0]), run(700, 1500, 5500, rises[1])]);
        let verdict = edge(-29_995, -29_994, |bound| case.clone().claiming(bound));
        assert_eq!(verdict, "bound too high: the potential shows only -29.995");
    }
}

#[test]
fn a_label_that_is_not_full_counts_if_it_gets_a_lap_from_the_start() {
    let with_label = |end| {
        let case = ledger(&[run(0, 1500, 5500, 0)]).claiming(-30_000);
        case.with(|own| {
            // It has no drone left, and so no step.
            own.differing().offers[0].max_drones = Some(2);
            own.problem.terms.depots[0].max_drones = Some(2);
            own.run().cells[1]
                .labels
                .push(Label { state: 2, pieces: vec![[end, -30_001, -30_001]] });
        })
    };
    assert_eq!(edge(3999, 4000, with_label), "bound too high: the potential shows only -30.001");
}

#[test]
fn the_runs_of_a_ledger_hold_every_cut_and_go_a_lap_from_each() {
    let gap = |place| {
        format!(
            "missing piece: differing.ledger.{place} does not start where the potential so far ends"
        )
    };
    assert_eq!(edge(0, 1, |first| ledger(&[run(first, 1500, 5500, 0)])), gap("runs[0].start[0]"));
    let second = |first| ledger(&[run(0, 700, 4700, 0), run(first, 1500, 5500, 0)]);
    assert_eq!(edge(700, 701, second), gap("runs[1].start[0]"));
    assert_eq!(edge(5500, 5499, |goal| ledger(&[run(0, 1500, goal, 0)])), gap("runs[0].cells[2]"));
    assert_eq!(
        ledger(&[run(0, 700, 4700, 0)]).verdict(),
        "longer stretch: a tour of depot 1 may get past the last run's start"
    );
    let wide = |end| ledger(&[run(0, 100, 4100, 0), run(100, end, 8200, 0)]);
    assert_eq!(
        edge(4100, 4101, wide),
        "missing cut: differing.ledger.runs[1].start[0] leaves out points at which a cover may hand over"
    );
}

#[test]
fn tours_start_from_every_piece_of_the_start() {
    let low = |index: usize| {
        let mut run = run(0, 1500, 5500, 0);
        run.start = [[0, 700], [700, 1500]]
            .map(|[from, to]| Piece { from, to, touch: to, values: [0; 2] })
            .into();
        run.start[index].values = [-90_000; 2];
        ledger(&[run]).verdict()
    };
    let cheaper = "cheaper tour: differing.ledger.runs[0].cells[0][3][0] is higher than a tour of depot 1 allows";
    assert_eq!([low(0), low(1)], [cheaper; 2]);
}

fn piece([from, to, first, last]: [i128; 4]) -> Piece {
    Piece { from, to, touch: from, values: [first, last] }
}

#[test]
fn the_rise_is_taken_at_both_ends_of_what_a_piece_shares_with_the_start() {
    let case = square(None, 2500);
    let line = ring::unrolled(case.problem.barrier().unwrap()).unwrap();
    let frame = Frame::new(&case.problem, &line, &case.certificate.unit, 2500).unwrap();
    let rise = |start: &[[i128; 4]], own| {
        let start = Vec::from_iter(start.iter().copied().map(piece));
        i128::try_from(ring::least_rise(&frame, &start, [piece(own)].into_iter()).unwrap()).unwrap()
    };
    let [rising, falling] = [[[100, 300, 0, 400]], [[100, 300, 400, 0]]];
    assert_eq!(rise(&rising, [4000, 4400, 0, 400]), -100);
    assert_eq!(rise(&falling, [4000, 4400, 0, 400]), -300);
    assert_eq!(rise(&rising, [4150, 4200, 0, 0]), -200);
    assert_eq!(rise(&falling, [4150, 4200, 0, 0]), -300);
    let unbounded = 1 << 101;
    assert_eq!([4300, 4301].map(|from| rise(&rising, [from, 4400, 0, 0])), [-400, unbounded]);
    assert_eq!([4100, 4099].map(|to| rise(&falling, [4000, to, 0, 0])), [-400, unbounded]);
    let three = [[0, 100, 900, 900], [100, 200, 800, 800], [200, 203, 0, 1]];
    assert_eq!(rise(&three, [4201, 4201, 0, 0]), -1);
}

#[test]
fn a_chain_needs_the_drones_of_its_shortest_run_if_the_runs_rule_out_every_cut() {
    let chain = |way, points: &[i128]| {
        square(None, 2500).with(|own| {
            own.problem.terms.depots[1].max_drones = Some(0);
            own.certificate.differing = None;
            own.certificate.chain = Some(Chain { range: 2500, way, points: points.into() });
        })
    };
    let missing = "missing cut: chain leaves out points at which a cover may hand over";
    let ending =
        |last| chain(Way::Forward, &[1500, 3100, 4700, 6300, 2300, 3900, 5500, 1500, last]);
    assert_eq!(ending(3999).proved(), Proved { drones: Some(2), ..Proved::default() });
    assert_eq!(edge(3999, 4000, ending), missing);
    assert_eq!(chain(Way::Forward, &[1500, 3100, 4700, 700, 2300, 3900]).proved().drones, Some(3));
    assert_eq!(chain(Way::Backward, &[1500, 3100]).verdict(), missing);
}

#[test]
fn the_cuts_of_a_total_show_their_rise_less_the_fleets_price() {
    let pieces = [[1500, 3500, -10_000, -10_000], [3500, 5500, -30_000, -30_000]].map(piece).into();
    let cut = Cut {
        start: vec![piece([0, 1500, 0, 0])],
        potential: Potential::Priced { price: 7, pieces },
    };
    let claiming = |bound| {
        square(None, 2500).with(|own| {
            own.problem.terms.depots[1].max_drones = Some(0);
            own.problem.terms.max_drones = Some(5);
            own.certificate.differing = None;
            let potential = Potential::Cuts(vec![cut.clone()]);
            own.certificate.total =
                Some(TotalBound { range: 2500, max_drones: Some(5), bound, potential });
        })
    };
    assert_eq!(
        edge(-30_035, -30_034, claiming),
        "bound too high: the potential shows only -30.035"
    );
}

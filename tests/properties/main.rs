//! The solvers against the oracles, the lemmas on the oracle, and the solvers' symmetries.
//! `docs/methods/testing.md` describes them.
#![cfg(feature = "cli")]

mod certificates;
mod differential;
mod doctored;
mod hard_cases;
mod invariance;
mod lemmas;
mod objectives;
mod questions;
mod runners;
mod shared;

#[test]
fn the_parser_reads_or_refuses() {
    runners::under_proptest(shared::parser::reads_or_refuses, 3000).unwrap();
}

#[test]
fn the_map_readers_read_or_refuse() {
    runners::under_proptest(shared::maps::survives_damage, 3000).unwrap();
    runners::under_proptest(shared::maps::reads_or_refuses, 300).unwrap();
}

#[test]
fn the_map_samples_hold_one_corridor() {
    for (reader, sample) in shared::maps::READERS {
        let mut context = barrier_cover_maps::read::Context::default();
        context.edges = barrier_cover_maps::Edges::Geodesic;
        let (format, bytes) = reader.file(sample);
        let file = format.read(bytes, &context).unwrap();
        let line = barrier_cover_maps::barrier::choose(&file.lines, &[], 1.0, &mut Vec::new());
        assert_eq!(line.unwrap().strands[0].vertices, [[8.0, 48.0], [8.1, 48.0], [8.2, 48.1]]);
        assert_eq!(Vec::from_iter(file.points.iter().map(|point| point.at)), [[8.1, 48.01]]);
    }
}

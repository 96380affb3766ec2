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
    for &(reader, sample) in &shared::maps::READERS[..shared::maps::CORRIDORS] {
        let mut context = barrier_cover_maps::read::Context::default();
        context.edges = barrier_cover_maps::Edges::Geodesic;
        let (format, bytes) = reader.file(sample);
        let file = format.read(bytes, &context).unwrap();
        let line = barrier_cover_maps::barrier::choose(&file.lines, &[], 1.0, &mut Vec::new());
        assert_eq!(line.unwrap().strands[0].vertices, [[8.0, 48.0], [8.1, 48.0], [8.2, 48.1]]);
        assert_eq!(Vec::from_iter(file.points.iter().map(|point| point.at)), [[8.1, 48.01]]);
    }
}

#[test]
fn the_other_map_samples_start_with_one_polygon_that_has_a_hole() {
    for &(reader, sample) in &shared::maps::READERS[shared::maps::CORRIDORS..] {
        let (format, bytes) = reader.file(sample);
        let line = &format.read(bytes, &Default::default()).unwrap().lines[0];
        assert_eq!(line.pieces[line.polygons[0].outline][2], [8.04, 48.02]);
        assert_eq!(line.polygons[0].holes[0][1], [8.03, 48.018]);
    }
}

#[test]
fn the_samples_of_tables_and_systems_reach_their_readers() {
    use shared::maps::{Reader, SYSTEMS, TABLES};
    let line = |reader: Reader, sample: &[u8]| {
        let (format, bytes) = reader.file(sample);
        format.read(bytes, &Default::default()).map(|mut file| file.lines.remove(0))
    };
    for (table, name) in TABLES {
        assert_eq!(line(Reader::Table, table).unwrap().name.unwrap(), name);
    }
    let mut refused = Vec::new();
    for system in SYSTEMS.lines() {
        match line(Reader::System, system.as_bytes()) {
            Ok(line) => {
                let [x, y] = line.pieces[0][0];
                let is_near = |place: [f64; 2]| (x - place[0]).hypot(y - place[1]) < 1.0;
                assert!(is_near([8.5, 48.0]) || is_near([-97.8, 30.3]), "{system} gives {x}, {y}");
            }
            Err(fault) => refused.push(fault.to_string()),
        }
    }
    assert!(refused.is_empty(), "{refused:#?}");
}

#[test]
fn the_sample_of_a_patrol_has_every_key() {
    let named = barrier_cover::formats::read_problem(shared::parser::PATROL).unwrap();
    let problem = named.problem();
    assert_eq!((problem.speed(), problem.turnaround()), (Some(2.0), Some(5.0)));
    assert_eq!((problem.clearance(), problem.zones()[1].rings()[1][2]), (0.25, [15.0, 3.5]));
}

//! What a job gives a caller that has no disk, such as the page.

use std::fs;
use std::path::Path;

use barrier_cover::formats::NamedProblem;
use barrier_cover::job::{File, Observer, Request};

fn corridor() -> Request {
    let mut request = Request::new();
    for name in ["corridor.kml", "docks.csv"] {
        let bytes = fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(name));
        request.add_input(File::Bytes { name: name.into(), bytes: bytes.unwrap() });
    }
    request.set("range", "12km").unwrap();
    request
}

#[test]
fn the_missions_in_a_result_are_those_that_are_written() {
    let mut request = corridor();
    request.turn_on("missions").unwrap();
    let refusal = request.solve(&mut Vec::new()).unwrap_err().to_string();
    assert!(refusal.contains("--altitude"), "{refusal}");
    request.set("altitude", "60m").unwrap();
    let kept = request.solve(&mut Vec::new()).unwrap().plan.unwrap();

    let folder = tempfile::tempdir().unwrap();
    let mut request = corridor();
    request.write_to("missions", folder.path().into()).unwrap();
    request.set("altitude", "60m").unwrap();
    assert!(request.solve(&mut Vec::new()).unwrap().plan.unwrap().missions().is_empty());

    assert_eq!(kept.missions().len(), kept.solution().unwrap().flights().len());
    assert_eq!(kept.missions().len(), fs::read_dir(&folder).unwrap().count());
    for (name, text) in kept.missions() {
        assert_eq!(*text, fs::read_to_string(folder.path().join(name)).unwrap());
    }
}

#[test]
fn an_observer_gets_the_problem_after_the_flags_have_changed_it() {
    struct Ranges(Vec<f64>);
    impl Observer for Ranges {
        fn note(&mut self, _: String) {}
        fn warning(&mut self, _: String) {}
        fn problem_read(&mut self, named: &NamedProblem) {
            self.0.push(named.problem().range());
        }
    }
    let mut request = corridor();
    request.set("reserve", "90%").unwrap();
    let mut ranges = Ranges(Vec::new());
    assert!(request.solve(&mut ranges).unwrap().plan.is_err());
    assert_eq!(ranges.0, [1200.0]);
}

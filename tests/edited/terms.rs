//! Saved plans keep their schedules and routes in every format, and `verify` says where its terms are others.

use super::*;

#[test]
fn a_patrol_passes_in_every_format_and_its_terms_are_compared() {
    let sandbox = Sandbox::canal();
    for rule in ["", "--stretches many"] {
        let flags = format!("{CANAL} {rule} {SHIFTS} {ZONES}");
        sandbox.run(&format!("solve {flags} -o solved.json"), 0);
        let solved = sandbox.json("solved.json");
        assert!(solved["flights"].as_u64() > solved["drones"].as_u64());
        for file in ["plan.json", "plan.csv", "plan.geojson", "plan.kml"] {
            sandbox.run(&format!("export {flags} --plan solved.json -o {file}"), 0);
            let verdict = sandbox.verdict(&format!("{flags} --plan {file}"), 0);
            assert_eq!(verdict["drones"], solved["drones"], "{file}");
            let [time, stated] =
                [&verdict, &solved].map(|own| own["patrol_time"].as_f64().unwrap());
            assert!((time - stated).abs() < 1e-6, "{file}");
            assert!(
                ["differences", "notes", "rounded"].iter().all(|key| verdict[key].is_null()),
                "{verdict}"
            );

            let others = format!(
                "canal.geojson --range 7km --speed 10 --turnaround 9min {rule} --plan {file}"
            );
            let verdict = sandbox.verdict(&others, 0);
            let terms = Vec::from_iter(
                verdict["differences"].as_array().unwrap().iter().map(|own| &own["term"]),
            );
            assert_eq!(terms, ["range", "reserve", "turnaround", "clearance", "zones"], "{file}");
        }
    }
}

#[test]
fn a_plan_for_zones_never_passes_silently_without_them() {
    let sandbox = Sandbox::canal();
    sandbox.run(&format!("solve {CANAL} {ZONES} -o plan.json"), 0);
    let sentence = "the plan was made to avoid zone \"school\", and is NOT checked against that";
    let run = sandbox.run(&format!("verify {CANAL} --plan plan.json"), 0);
    assert_has(&run.stdout, &format!("Differs       {sentence}"));
    assert_has(&run.stderr, &format!("warning: {sentence}"));
    assert_has(&sandbox.run(&format!("export {CANAL} --plan plan.json"), 2).stderr, sentence);

    sandbox.write("moved.geojson", sandbox.read("zones.geojson").replace("52.006", "52.0059"));
    assert_has(
        &sandbox.run(&format!("verify {CANAL} --avoid moved.geojson --plan plan.json"), 0).stderr,
        sentence,
    );
}

#[test]
fn a_flight_through_a_zone_is_named_with_that_zone() {
    let sandbox = Sandbox::canal();
    for file in ["plan.json", "plan.csv", "plan.geojson"] {
        sandbox.run(&format!("solve {CANAL} -o {file}"), 0);
        let complaint =
            sandbox.run(&format!("verify {CANAL} --avoid zones.geojson --plan {file}"), 1).stderr;
        assert_has(
            &complaint,
            "in a zone: tour 1 (depot \"west\") enters zone \"school\" on a straight transit",
        );
    }
    sandbox.run(&format!("solve {CANAL} {ZONES} -o plan.json"), 0);
    let complaint = sandbox
        .run(&format!("verify {CANAL} --avoid zones.geojson --clearance 21m --plan plan.json"), 1)
        .stderr;
    assert_has(
        &complaint,
        "tour 1 (depot \"west\") comes nearer than 21 m to zone \"school\" on a transit",
    );

    let mut plan = sandbox.json("plan.json");
    plan["tours"][0]["route"][1][1] = json!(91);
    sandbox.write("plan.json", plan);
    let complaint = sandbox.run(&format!("verify {CANAL} {ZONES} --plan plan.json"), 1).stderr;
    assert_has(&complaint, "has a point that is no longitude and latitude");
}

#[test]
fn a_table_that_contradicts_itself_is_refused() {
    let sandbox = Sandbox::canal();
    for (rows, words) in [
        (
            "1,west,stretch,1,0,9,1,0,\n1,west,stretch,1,9,end,1,5,",
            "flight 1 has two values for \"start\"",
        ),
        ("1,west,stretch,1,0,end,1,0,POINT (1 2)", "its route_wkt is no route"),
    ] {
        sandbox.write(
            "plan.csv",
            format!("drone,depot,kind,line,from,to,flight,start_s,route_wkt\n{rows}\n"),
        );
        assert_has(
            &sandbox.run(&format!("verify {CANAL} --stretches many --plan plan.csv"), 2).stderr,
            words,
        );
    }
}

use super::super::starts::MAX_STARTS;
use super::*;

const BIG: i128 = 1 << 100;
const TOO_FINE: &str = "unit: is too small: the barrier cannot be measured in it";
const TOO_SLOW: &str = "the certificate: takes more than the limit of 10^9 steps to check";

fn run(certificate: &Certificate) -> String {
    verdict(&example(), certificate)
}

#[test]
fn the_unit_is_positive_and_measures_the_barrier() {
    for unit in ["0", "-1"] {
        assert_eq!(run(&blank().in_unit(unit)), "unit: must be above 0");
    }
    let one_point = chain(1, Way::Forward, &[0]).in_unit("1");
    let run = |length: &str| verdict(&line(length, "1", "0 0"), &one_point);
    assert_eq!(run(&BIG.to_string()), OK);
    assert_eq!(run(&(BIG + 1).to_string()), TOO_FINE);
    assert_eq!(run("1e1000"), TOO_FINE);
    assert_eq!(verdict(&path("0 0, 1 1", "1e-99", "0 0"), &one_point.in_unit("1e-99")), TOO_FINE);
}

#[test]
fn a_range_is_from_one_to_two_to_the_sixty() {
    let instance = line("8", "0.001", "4 3");
    let both =
        |range| [("chain", chain(range, Way::Forward, &[0])), ("total", priced(range, &[[0; 5]]))];
    for (_, certificate) in [1, 1 << 60].into_iter().flat_map(both) {
        assert_eq!(verdict(&instance, &certificate), OK);
    }
    for (key, certificate) in [0, (1 << 60) + 1, i128::MIN].into_iter().flat_map(both) {
        assert_eq!(
            verdict(&instance, &certificate),
            format!("{key}.range: must be from 1 to 2^60")
        );
    }
}

#[test]
fn points_and_pieces_are_counted() {
    let with_points = |count| {
        let chain = Some(Chain { range: 12_000, way: Way::Backward, points: vec![0; count] });
        run(&Certificate { chain, ..blank() })
    };
    assert_eq!(with_points(MAX_PIECES), off("chain.points[0]"));
    for count in [0, MAX_PIECES + 1] {
        assert_eq!(with_points(count), "chain.points: must have 1 to 10 million points");
    }
    for empty in [priced(12_000, &[]), layered(12_000, 0, &[]), layered(12_000, 0, &[&[]])] {
        assert_eq!(run(&empty), "total: must have 1 to 10 million pieces");
    }
    assert_eq!(run(&layered(12_000, 0, &[&[WHOLE], &[]])), "total.layers[1][0]: is missing");
}

#[test]
#[ignore = "takes 800 MB"]
fn ten_million_pieces_are_the_most() {
    let with_pieces = |count| {
        let mut certificate = priced(12_000, &[]);
        let pieces = vec![piece(&[1, 0, 0, 0, 0]); count];
        certificate.total.as_mut().unwrap().potential = Potential::Priced { price: 0, pieces };
        run(&certificate)
    };
    assert_eq!(with_pieces(MAX_PIECES), "total.pieces[0]: ends before it starts");
    assert_eq!(with_pieces(MAX_PIECES + 1), "total: must have 1 to 10 million pieces");
}

#[test]
fn a_piece_has_modest_numbers_in_order() {
    let run = |row| run(&priced(12_000, &[row]));
    for index in 0..5 {
        for number in [BIG + 1, -BIG - 1, i128::MAX, i128::MIN] {
            let mut row = [0; 5];
            row[index] = number;
            assert_eq!(run(row), "total.pieces[0]: has a number past ±2^100");
        }
    }
    assert_eq!(run([0, 8000, 0, -BIG, -BIG]), OK);
    assert_eq!(run([0, 8000, 0, -BIG, BIG]), cheaper("pieces[0]", 1));
    assert_eq!(run([1, 0, 0, 0, 0]), "total.pieces[0]: ends before it starts");
}

#[test]
fn a_touch_is_within_the_range_of_both_ends() {
    let run = |to, touch| {
        let rows = [[0, 5, 0, -99, -99], [5, to, touch, -999, -999]];
        verdict(&line("99", "12", "4 3"), &priced(12_000, &rows))
    };
    assert_eq!(run(24_005, 12_005), OK);
    for (to, touch) in [(24_006, 12_005), (24_005, 12_006)] {
        let complaint = "total.pieces[1]: has an end more than the range from its touch";
        assert_eq!(run(to, touch), complaint);
    }
}

#[test]
fn a_price_or_layers_need_their_fleet() {
    let run = |certificate: Certificate| run(&certificate.about(Objective::Drones));
    let at = |price| priced(12_000, &[WHOLE]).at_price(price).for_fleet(Some(usize::MAX));
    assert_eq!(run(at(0)), OK);
    assert_eq!(run(at(BIG).for_fleet(Some(1)).claiming(-BIG)), OK);
    assert!(run(at(BIG).claiming(i128::MIN)).starts_with("bound too high"));
    for price in [-1, BIG + 1] {
        assert_eq!(run(at(price)), "total.price: must be from 0 to 2^100");
    }
    let layers = |fleet| layered(12_000, 0, &[&[WHOLE], &[FINISH]]).for_fleet(fleet);
    for certificate in [at(1).for_fleet(None), layers(None), layers(Some(1)), layers(Some(3))] {
        assert_eq!(
            run(certificate),
            "total.max_drones: must be given with a price above 0, \
             and must be the number of any layers"
        );
    }
}

#[test]
fn the_largest_numbers_do_not_overflow() {
    // The depots are in the corners of the widest square that is searched, and far outside it.
    let range = 1 << 60;
    let far = BIG - range;
    let near = 3 * range / 2;
    let depots = format!("{} {near}, {} -{near}, -1e99 1e99, 1e99 0", far - near, far + near);
    let widest = piece(&[BIG - 2 * range, BIG, far, 0, 0]);
    let length = BIG.to_string();
    for instance in [line(&length, "1", &depots), path(&format!("0 0, {BIG} 0"), "1", &depots)] {
        let unit = number("1");
        assert_eq!(frame_of(&instance, &unit, range).tangents(&widest), Ok(vec![]));
    }
}

#[test]
fn each_depot_pair_and_tie_costs_steps() {
    let assert_steps = |steps: usize, unit: &str, work: &dyn Fn(&Frame) -> Option<Flaw>| {
        let instance = example();
        let unit = number(unit);
        for (left, expected) in [(steps, None), (steps - 1, Some(TOO_SLOW.into()))] {
            let frame = frame_of(&instance, &unit, 12_000);
            frame.spend(1_000_000_000 - left).unwrap();
            assert_eq!(work(&frame).map(|flaw| flaw.to_string()), expected);
        }
    };
    let tie = chain(12_000, Way::Forward, &[0, 4000]).chain.unwrap();
    assert_steps(1 + 1000, "0.001", &|frame| chain::check(frame, &tie).err());
    // This unit has 665 + 675 bits.
    let unit = format!("0.001{}1", "0".repeat(199));
    assert_steps(1 + 6000, &unit, &|frame| {
        chain::check(frame, &tie).err().filter(|flaw| matches!(flaw, Flaw::Malformed { .. }))
    });
    let cut = priced(12_000, &[[0, 8000, 4000, 5973, 17_973]]).total.unwrap();
    assert_steps(2 + 1, "0.001", &|frame| potential::check_path(frame, &cut).err());
    let clear = priced(12_000, &[WHOLE]).total.unwrap();
    assert_steps(2, "0.001", &|frame| potential::check_path(frame, &clear).err());
}

#[test]
fn only_so_many_starts_are_kept() {
    // A start is kept while it is in range and no later one is as cheap.
    let run = |count: usize, width: i128, slope: i128| {
        let row = |k: i128| [k * width, (k + 1) * width, 4000, k * slope, k * slope];
        run(&priced(12_000, &(0..count as i128).map(row).collect::<Vec<_>>()))
    };
    assert_eq!(run(MAX_STARTS, 1, 2), OK);
    assert_eq!(
        run(MAX_STARTS + 1, 1, 2),
        "the certificate: needs more than the limit of 50 million starts at once to check"
    );
    assert_eq!(run(MAX_STARTS + 1, 1, 1), OK);
    assert_eq!(run(MAX_STARTS + 100, 7, 8), OK);
}

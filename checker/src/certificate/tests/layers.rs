use super::*;

/// Where the example's first tour must end.
const MIDDLE: Row = [4000, 4000, 4000, 11_982, 11_982];

fn run(range: i128, bound: i128, layers: &[&[Row]]) -> String {
    verdict(&example().with_max_drones(Some(layers.len())), &layered(range, bound, layers))
}

fn band(from: i128, to: i128) -> Row {
    [from, to, 4000, 0, 0]
}

#[test]
fn each_layer_rests_on_the_one_before() {
    assert_eq!(run(12_000, 23_964, &[&[MIDDLE], &[FINISH]]), OK);
    assert_eq!(run(12_000, 0, &[&[MIDDLE], &[end_at(23_965)]]), cheaper("layers[1][0]", 1));
    let raised = [4000, 4000, 4000, 11_982, 11_983];
    assert_eq!(run(12_000, 0, &[&[raised], &[FINISH]]), cheaper("layers[0][0]", 1));
    assert_eq!(
        run(12_000, 23_965, &[&[MIDDLE], &[FINISH]]),
        "bound too high: the potential shows only 23.964"
    );
}

#[test]
fn a_layer_holds_every_hand_over() {
    let run = |first: &[Row]| run(12_000, 0, &[first, &[end_at(0)]]);
    assert_eq!(run(&[band(3900, 4000), band(4000, 4100)]), OK);
    assert_eq!(run(&[band(0, 3000), band(3000, 3999)]), longer("total.layers[0][1]", 1));
    assert_eq!(run(&[band(4001, 4050), band(4050, 4100)]), longer("total.layers[0][0]", 1));
    assert_eq!(
        run(&[band(3900, 3999), band(4001, 4100)]),
        "missing piece: total.layers[0][1] does not start where the potential so far ends"
    );
    assert_eq!(run(&[band(-1, 4000)]), off("total.layers[0][0]"));
}

#[test]
fn layers_move_forward_and_stop_at_the_goal() {
    let run = |layers: &[&[Row]]| run(12_000, -9999, layers);
    let goal = [[0, 7999, 4000, -9999, -9999]];
    assert_eq!(run(&[&[band(0, 7999)], &goal]), OK);
    assert_eq!(run(&[&[band(0, 1), band(1, 8000)], &goal]), off("total.layers[0][1]"));
    assert_eq!(run(&[&[band(0, 4100)], &[band(0, 4099)], &goal]), off("total.layers[1][0]"));
    assert_eq!(run(&[&[band(1, 4100)], &goal]), off("total.layers[0][0]"));
}

#[test]
fn a_cover_may_have_fewer_tours_than_layers() {
    let layers: [&[Row]; 2] = [&[WHOLE, end_at(17_982)], &[FINISH]];
    assert_eq!(run(20_000, 17_982, &layers), OK);
    assert_eq!(run(20_000, 17_983, &layers), "bound too high: the potential shows only 17.982");
    let cheap_last: [&[Row]; 2] = [layers[0], &[end_at(1000)]];
    assert_eq!(run(20_000, 1001, &cheap_last), "bound too high: the potential shows only 1");
}

#[test]
fn an_empty_tour_links_two_layers() {
    let run = |value| run(20_000, 0, &[&[WHOLE, end_at(0)], &[end_at(value)]]);
    assert_eq!(run(2 * 4991), OK);
    assert_eq!(run(2 * 4991 + 1), cheaper("layers[1][0]", 1));
}

#[test]
fn pieces_that_overlap_are_checked_as_if_tours_could_run_backward() {
    let run = |value| run(20_000, -9999, &[&[band(0, 8000)], &[[0, 8000, 4000, value, 0]]]);
    assert_eq!(run(2 * 2991 - 8000), OK);
    assert_eq!(run(2 * 2991 - 7999), cheaper("layers[1][0]", 1));
}

#[test]
fn a_start_past_a_piece_does_not_bind_it() {
    let second = [[0, 7999, 4000, 13_964, 21_963], [7999, 8000, 8000, 0, 0]];
    assert_eq!(run(20_000, 0, &[&[WHOLE, end_at(0)], &second]), OK);
}

//! Names and numbers as people type them.

use barrier_cover_checker::read::Names;
use barrier_cover_checker::read::number::radical;

#[test]
fn names_are_unique_and_first_holders_keep_theirs() {
    let given = [Some("a"), Some("a"), Some("a (2)"), None, Some("4"), Some("a")];
    let names = Names::new(given.map(|name| name.map(String::from)).to_vec());
    let names: Vec<_> = (0..given.len()).map(|index| names.get(index)).collect();
    assert_eq!(names, ["a", "a (3)", "a (2)", "4", "4 (2)", "a (4)"]);
}

#[test]
fn every_form_has_its_value() {
    for (text, value) in [
        ("0.1", 0.1),
        (" -2E3 ", -2000.0),
        ("0.0e-7", 0.0),
        ("1 / 3", 1.0 / 3.0),
        ("0.3/0.1", 3.0),
        ("0/5", 0.0),
        ("sqrt(2)", 2f64.sqrt()),
        ("-sqrt(4)", -2.0),
        ("10 * sqrt(35)", 10.0 * 35f64.sqrt()),
        ("-1/3*sqrt(5/2)", -1.0 / 3.0 * 2.5f64.sqrt()),
    ] {
        assert_eq!(radical(text), Ok(value), "{text}");
    }
}

#[test]
fn every_flaw_is_told_apart() {
    for (text, cause) in [
        ("", "is not a number here"),
        ("-inf", "is not a number here"),
        ("1,5", "is not a number here"),
        ("1/2/3", "is not a number here"),
        ("2sqrt(2)", "is not a number here"),
        ("1e300/1e-300", "is too large to compute with"),
        ("1e-300/1e300", "is too near 0 to compute with"),
        ("0e999999999", "is too near 0 to compute with"),
        ("1/0.0", "divides by 0"),
        ("sqrt(-1)", "is the root of a negative"),
    ] {
        let complaint = radical(text).unwrap_err();
        assert!(complaint.starts_with(&format!("{text:?} {cause}; ")), "{complaint}");
    }
}

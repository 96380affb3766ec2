//! Two seeded ways to feed a property of bytes: proptest and quickcheck.

use std::cell::RefCell;
use std::fmt;
use std::io::Write;

use barrier_cover::testkit::internals::BYTES;
use barrier_cover::testkit::{Stop, Tally};
use proptest::prelude::{TestCaseError, any};
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use quickcheck::{Gen, QuickCheck, TestResult, Testable};

use crate::shared::verdict::Property;

/// A shrunk counterexample. It debugs unescaped, so that its instance can be copied.
pub struct Refutation(pub String);

impl fmt::Debug for Refutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Tries `cases` inputs. Panics if the property was put to the test on under a third.
pub fn under_proptest(property: Property, cases: u32) -> Result<(), Refutation> {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let tally = RefCell::new(Tally::default());
    let bytes = proptest::collection::vec(any::<u8>(), BYTES);
    let result = TestRunner::new_with_rng(config, rng).run(&bytes, |bytes| {
        let verdict = property(&bytes);
        tally.borrow_mut().add(&verdict);
        if let Err(Stop::Fails(fault)) = verdict { Err(TestCaseError::fail(fault)) } else { Ok(()) }
    });
    if let Err(TestError::Fail(fault, _) | TestError::Abort(fault)) = result {
        return Err(Refutation(fault.to_string()));
    }
    let tally = tally.into_inner();
    show(&format!("{}: {tally}", std::thread::current().name().unwrap_or("a property")));
    assert!(3 * tally.held >= tally.cases(), "too few inputs tested anything: {tally}");
    Ok(())
}

/// Panics unless the property holds on `cases` inputs that put it to the test.
pub fn under_quickcheck(property: Property, cases: u32) {
    let rng = Gen::from_size_and_seed(4 * BYTES, 1);
    let mut runner = QuickCheck::new().rng(rng).tests(cases.into()).min_tests_passed(cases.into());
    runner.quickcheck(Shrinking(property));
}

/// quickcheck's own shrinking takes only a `fn`, which cannot hold a property.
struct Shrinking(Property);

impl Testable for Shrinking {
    fn result(&self, rng: &mut Gen) -> TestResult {
        use quickcheck::Arbitrary;
        let mut bytes = Vec::<u8>::arbitrary(rng);
        let mut fault = match self.0(&bytes) {
            Ok(()) => return TestResult::passed(),
            Err(Stop::Fails(fault)) => fault,
            Err(_) => return TestResult::discard(),
        };
        let refute = |bytes: Vec<u8>| match self.0(&bytes) {
            Err(Stop::Fails(fault)) => Some((bytes, fault)),
            _ => None,
        };
        while let Some(smaller) = bytes.shrink().find_map(refute) {
            (bytes, fault) = smaller;
        }
        TestResult::error(fault)
    }
}

/// Writes past the test harness, which hides what `eprintln!` writes in a passing test.
pub fn show(line: &str) {
    std::io::stderr().write_all(format!("\n{line}\n").as_bytes()).expect("standard error is open");
}

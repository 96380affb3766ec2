//! Cases for the crates that generate inputs. Each shrinks by [`Case::simpler`].

use super::case::Case;
use super::choices::BYTES;
use super::generate::MOST_DEPOTS;

/// Up to 300 depots.
impl arbitrary::Arbitrary<'_> for Case {
    fn arbitrary(input: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<Self> {
        Ok(Self::from_bytes(input.bytes(input.len().min(BYTES))?, MOST_DEPOTS))
    }
}

#[cfg(feature = "quickcheck")]
mod for_quickcheck {
    use quickcheck::{Arbitrary, Gen, TestResult};

    use super::{BYTES, Case};
    use crate::testkit::Stop;

    /// The generator's size is the most depots.
    impl Arbitrary for Case {
        fn arbitrary(rng: &mut Gen) -> Self {
            Self::from_bytes(&[(); BYTES].map(|()| u8::arbitrary(rng)), rng.size())
        }

        fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
            Box::new(self.simpler())
        }
    }

    /// A case that does not fail is discarded.
    impl From<Stop> for TestResult {
        fn from(stop: Stop) -> Self {
            if let Stop::Fails(fault) = stop { Self::error(fault) } else { Self::discard() }
        }
    }
}

#[cfg(feature = "proptest")]
mod for_proptest {
    use proptest::prelude::{Arbitrary, BoxedStrategy, Strategy, TestCaseError, any};
    use proptest::strategy::{NewTree, ValueTree};
    use proptest::test_runner::TestRunner;

    use super::{BYTES, Case, MOST_DEPOTS};
    use crate::testkit::Stop;

    /// `any::<Case>()` has up to 300 depots, and `any_with::<Case>(Some(4))` up to four.
    impl Arbitrary for Case {
        type Parameters = Option<usize>;
        type Strategy = BoxedStrategy<Self>;

        fn arbitrary_with(most_depots: Option<usize>) -> BoxedStrategy<Self> {
            Cases(most_depots.unwrap_or(MOST_DEPOTS)).boxed()
        }
    }

    /// A case that does not fail is rejected.
    impl From<Stop> for TestCaseError {
        fn from(stop: Stop) -> Self {
            match stop {
                Stop::Fails(fault) => Self::fail(fault),
                other => Self::reject(format!("{other:?}")),
            }
        }
    }

    #[derive(Debug)]
    struct Cases(usize);

    impl Strategy for Cases {
        type Tree = Shrinking;
        type Value = Case;

        fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
            let case = Case::from_bytes(&any::<[u8; BYTES]>().new_tree(runner)?.current(), self.0);
            Ok(Shrinking { failing: case.clone(), current: case, relatives: None })
        }
    }

    /// Tries the relatives of the last case that failed, one after another.
    struct Shrinking {
        failing: Case,
        current: Case,
        relatives: Option<Box<dyn Iterator<Item = Case>>>,
    }

    impl ValueTree for Shrinking {
        type Value = Case;

        fn current(&self) -> Case {
            self.current.clone()
        }

        fn simplify(&mut self) -> bool {
            self.failing = self.current.clone();
            self.relatives = Some(Box::new(self.failing.simpler()));
            self.complicate()
        }

        fn complicate(&mut self) -> bool {
            let next = self.relatives.as_mut().and_then(Iterator::next);
            let is_new = next.is_some();
            self.current = next.unwrap_or_else(|| self.failing.clone());
            is_new
        }
    }
}

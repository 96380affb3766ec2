//! How to solve an instance.

/// Where one drone may hand the barrier over to the next.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub enum Method {
    /// Anywhere: the true optimum.
    #[default]
    Continuous,
    /// The paper's algorithms A1 and A2, on a grid.
    Paper {
        /// Depots change only at multiples of this distance, the paper's δ.
        step: f64,
    },
}

/// The settings of a solve. The default finds the true least total length.
///
/// ```
/// use barrier_cover::{Method, Options};
///
/// let on_a_grid = Options::new().with_method(Method::Paper { step: 0.5 });
/// assert_ne!(on_a_grid, Options::new());
/// ```
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Options {
    pub(crate) method: Method,
}

impl Options {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }
}

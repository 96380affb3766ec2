//! What one depot offers.

/// What one depot offers. The default is the paper's: any number of drones, of the problem's range, for free.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub struct DepotTerms {
    /// The most drones that it sends, if there is a limit. 0 closes it.
    pub max_drones: Option<usize>,
    /// Its drones' range, in place of the problem's.
    pub range: Option<f64>,
    /// What is paid, once, if it sends any drone.
    pub cost: f64,
}

impl DepotTerms {
    /// The paper's terms.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`Self::max_drones`].
    #[must_use]
    pub fn with_max_drones(self, max_drones: usize) -> Self {
        Self { max_drones: Some(max_drones), ..self }
    }

    /// Sets [`Self::range`].
    #[must_use]
    pub fn with_range(self, range: f64) -> Self {
        Self { range: Some(range), ..self }
    }

    /// Sets [`Self::cost`].
    #[must_use]
    pub fn with_cost(self, cost: f64) -> Self {
        Self { cost, ..self }
    }

    /// Whether it may send a drone.
    pub fn is_open(&self) -> bool {
        self.max_drones != Some(0)
    }
}

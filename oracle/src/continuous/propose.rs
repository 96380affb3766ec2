//! Floats propose a sequence's best hand-overs. Nothing here is trusted.

/// A depot in floats.
#[derive(Clone, Copy)]
pub(super) struct Sketch {
    pub x: f64,
    pub y: f64,
    pub range: f64,
}

impl Sketch {
    fn distance(&self, t: f64) -> f64 {
        ((t - self.x).powi(2) + self.y.powi(2)).sqrt()
    }

    pub fn tour(&self, a: f64, b: f64) -> f64 {
        self.distance(a) + (b - a) + self.distance(b)
    }

    /// (1 − r′, 1 + r′): how fast a tour grows as its start moves back, and as its end moves on.
    /// Both are kept positive, so that they can divide.
    pub fn slopes(&self, t: f64) -> (f64, f64) {
        let offset = t - self.x;
        let r = self.distance(t);
        if r == 0.0 {
            return (1.0, 1.0);
        }
        let large = 1.0 + offset.abs() / r;
        let small = ((self.y / r).powi(2) / large).max(1e-100);
        if offset < 0.0 { (large, small) } else { (small, large) }
    }

    /// ψ(b), for a range a few roundings longer: where ψ is steep, noise must not make a tour tight.
    fn earliest_start(&self, b: f64) -> f64 {
        let slack = 1e-15 * (self.range + self.x.abs());
        let left = (self.range - self.distance(b) - (b - self.x)).max(0.0) + slack;
        self.x - (left - self.y * self.y / left) / 2.0
    }
}

/// t₀ … tₖ. Let Gⱼ(a) be the least cost of the tours before tour j, ending at a, plus r(a) − a for tour
/// j. It is convex, so tour j starts as near to its minimum as the tour's end allows.
pub(super) fn hand_overs(sites: &[Sketch], windows: &[(f64, f64)]) -> Vec<f64> {
    let mut search = Minima { sites, windows, minima: vec![0.0] };
    for &(mut left, mut right) in &windows[1..sites.len()] {
        while right - left > 1e-15 {
            let middle = (left + right) / 2.0;
            if search.slope(search.minima.len(), middle) < 0.0 {
                left = middle;
            } else {
                right = middle;
            }
        }
        // To the right of its minimum G can be as steep as ψ; to the left it is gentle.
        search.minima.push(left);
    }
    let mut plan = vec![windows[sites.len()].0; sites.len() + 1];
    for j in (0..sites.len()).rev() {
        plan[j] = search.start(j, plan[j + 1]);
    }
    plan
}

struct Minima<'a> {
    sites: &'a [Sketch],
    windows: &'a [(f64, f64)],
    minima: Vec<f64>,
}

impl Minima<'_> {
    /// The best start of tour j, given its end.
    fn start(&self, j: usize, end: f64) -> f64 {
        self.minima[j].max(self.sites[j].earliest_start(end)).min(end).min(self.windows[j].1)
    }

    /// Gⱼ′(t), for j ≥ 1.
    fn slope(&self, j: usize, t: f64) -> f64 {
        let before = &self.sites[j - 1];
        let start = self.start(j - 1, t);
        let onward = before.slopes(t).1;
        let dragged = if j == 1 || start == self.minima[j - 1] {
            0.0
        } else if start < self.minima[j - 1] {
            self.slope(j - 1, start).min(0.0)
        } else {
            self.slope(j - 1, start).max(0.0) * onward / before.slopes(start).0
        };
        onward + dragged - self.sites[j].slopes(t).0
    }
}

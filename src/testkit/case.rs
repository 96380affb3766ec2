//! An instance in exact numbers. The oracle reads their text, and a solver gets the `f64` that the
//! command makes of that text.

use std::fmt;

use barrier_cover_oracle as oracle;

use super::numbers::{MAX_PLACES, Rational, big, float, from_decimal, json, whole};
use super::offer::Offer;
use crate::planner::straight_for_paper;
use crate::reference::cells;
use crate::{Depot, Instance};

/// A depot at (`x`, `y` · √`radicand`).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    /// Its foot.
    pub x: Rational,
    /// The factor of the root.
    pub y: Rational,
    /// The number under the root.
    pub radicand: Rational,
    /// Its terms.
    pub offer: Offer,
}

impl Site {
    /// The depot at (`x`, `y`).
    pub fn new(x: Rational, y: Rational) -> Self {
        Self { x, y, radicand: whole(1), offer: Offer::default() }
    }

    /// The depot at (`x`, √`radicand`).
    pub fn root(x: Rational, radicand: Rational) -> Self {
        Self { x, y: whole(1), radicand, offer: Offer::default() }
    }

    pub(super) fn is_rational(&self) -> bool {
        self.radicand == whole(1)
    }

    /// The ordinate, as an instance file spells it.
    pub fn y_text(&self) -> String {
        if self.is_rational() {
            return self.y.to_string();
        }
        format!("{}*sqrt({})", self.y, self.radicand)
    }

    /// The depot in floats.
    pub fn depot(&self) -> Depot {
        Depot::new(float(self.x), float(self.y) * float(self.radicand).sqrt())
    }
}

/// An instance with a straight barrier, in exact numbers. Its depots may differ. It prints as an instance
/// file, which every command reads.
#[derive(Clone, PartialEq)]
pub struct Case {
    #[doc(hidden)]
    pub length: Rational,
    #[doc(hidden)]
    pub range: Rational,
    #[doc(hidden)]
    pub sites: Vec<Site>,
    #[doc(hidden)]
    pub max_drones: Option<usize>,
    #[doc(hidden)]
    pub max_depots: Option<usize>,
    #[doc(hidden)]
    pub length_cost: Rational,
    /// A step that suits the paper's method.
    #[doc(hidden)]
    pub step: Rational,
}

impl Case {
    /// An instance in whole numbers, with an unlimited fleet and step 1.
    #[doc(hidden)]
    pub fn of(length: i128, range: i128, depots: &[(i128, i128)]) -> Self {
        let sites = depots.iter().map(|&(x, y)| Site::new(whole(x), whole(y))).collect();
        Self {
            length: whole(length),
            range: whole(range),
            sites,
            max_drones: None,
            max_depots: None,
            length_cost: whole(0),
            step: whole(1),
        }
    }

    /// The instance in floats, for a solver.
    pub fn instance(&self) -> Instance {
        self.valid_instance().expect("every case is a valid instance")
    }

    /// The instance in exact numbers, for the [oracle](crate::exact::oracle).
    pub fn numbers(&self) -> oracle::Instance {
        let depots = self.sites.iter().map(|site| (site.x.to_string(), site.y_text()));
        let plain =
            oracle::Instance::new(&self.length.to_string(), &self.range.to_string(), depots);
        let mut problem = plain.expect("every case is a valid instance").problem().clone();
        problem.terms.max_drones = self.max_drones;
        problem.terms.max_depots = self.max_depots;
        problem.terms.length_cost = big(self.length_cost);
        if self.has_offers() {
            problem.terms.depots = self.sites.iter().map(|site| site.offer.for_checker()).collect();
        }
        oracle::Instance::from_problem(problem).expect("a case has one line")
    }

    /// Whether any depot has terms of its own, or the number of depots has a limit.
    pub fn depots_differ(&self) -> bool {
        self.has_offers() || self.max_depots.is_some()
    }

    fn has_offers(&self) -> bool {
        self.sites.iter().any(|site| site.offer != Offer::default())
    }

    /// The same barrier, depots and range, with at most so many drones, or with any number.
    ///
    /// # Panics
    /// If `max_drones` is `Some(0)`.
    #[must_use]
    pub fn with_fleet(&self, max_drones: Option<usize>) -> Self {
        assert_ne!(max_drones, Some(0), "a fleet has at least one drone");
        Self { max_drones, ..self.clone() }
    }

    /// A case of your own, such as one that once failed. Each float stands for its shortest decimal.
    /// `None` if the barrier is a path, or a number is 1e12 or more, or has over 24 decimal places.
    pub fn from_instance(instance: &Instance) -> Option<Self> {
        Self::from_floats(instance, shortest)
    }

    /// [`Self::from_instance`], for a `problem` of one line under the paper's rules.
    #[cfg(feature = "cli")]
    pub(crate) fn from_problem(problem: &crate::Problem) -> Option<Self> {
        Self::from_instance(&Instance(problem.clone()))
    }

    /// The same case times `scale`, in plain decimals of at most 15 digits. `None` if it then has a
    /// number that [`Self::from_instance`] refuses.
    pub(crate) fn in_decimals(&self, scale: f64) -> Option<Self> {
        let rounded = |value: f64| {
            let digits = |value| from_decimal(&format!("{value:.14e}"));
            digits(value * scale)
                .or_else(|| from_decimal(&format!("{:.*}", MAX_PLACES as usize, value * scale)))
        };
        Self::from_floats(&self.instance(), rounded).filter(|case| case.valid_instance().is_some())
    }

    /// Whether its file has no fraction and no root.
    #[cfg(feature = "cli")]
    pub(crate) fn is_in_decimals(&self) -> bool {
        !self.to_string().contains(": \"")
    }

    /// Each length becomes `exact`, and each price its shortest decimal.
    fn from_floats(instance: &Instance, exact: impl Fn(f64) -> Option<Rational>) -> Option<Self> {
        let site = |(index, depot): (usize, &Depot)| {
            let offer = Offer::of(instance.depot_terms(index), &exact, shortest)?;
            Some(Site { offer, ..Site::new(exact(depot.x)?, exact(depot.y)?) })
        };
        instance.path().is_none().then_some(Self {
            length: exact(instance.length())?,
            range: exact(instance.range())?,
            sites: instance.depots().iter().enumerate().map(site).collect::<Option<_>>()?,
            max_drones: instance.max_drones(),
            max_depots: instance.max_depots(),
            length_cost: shortest(instance.length_cost())?,
            step: whole(1),
        })
    }

    pub(super) fn valid_instance(&self) -> Option<Instance> {
        let instance = Instance::new(float(self.length), float(self.range), self.depots()).ok()?;
        let terms = self.sites.iter().map(|site| site.offer.in_floats()).collect();
        let instance = instance.with_depot_terms(terms).ok()?;
        let instance = instance.with_length_cost(float(self.length_cost)).ok()?;
        let instance =
            self.max_depots.into_iter().try_fold(instance, Instance::with_max_depots).ok()?;
        self.max_drones.into_iter().try_fold(instance, Instance::with_max_drones).ok()
    }

    #[doc(hidden)]
    pub fn with_range(&self, range: Rational) -> Self {
        Self { range, ..self.clone() }
    }

    #[doc(hidden)]
    pub fn scaled(&self, factor: Rational) -> Self {
        let scale = |site: &Site| {
            let offer = Offer { range: site.offer.range.map(|range| range * factor), ..site.offer };
            Site { x: site.x * factor, y: site.y * factor, offer, ..*site }
        };
        Self {
            length: self.length * factor,
            range: self.range * factor,
            sites: self.sites.iter().map(scale).collect(),
            step: self.step * factor,
            ..*self
        }
    }

    /// The barrier end for end, and each depot on its other side.
    #[doc(hidden)]
    pub fn mirrored(&self) -> Self {
        let mirror = |site: &Site| Site { x: self.length - site.x, y: -site.y, ..*site };
        Self { sites: self.sites.iter().map(mirror).collect(), ..self.clone() }
    }

    #[doc(hidden)]
    pub fn least_range(&self) -> f64 {
        least_range(float(self.length), &self.depots())
    }

    fn depots(&self) -> Vec<Depot> {
        self.sites.iter().map(Site::depot).collect()
    }
}

fn shortest(value: f64) -> Option<Rational> {
    from_decimal(&format!("{value:e}"))
}

/// Twice the distance from the worst-served point to its nearest depot, in floats.
pub fn least_range(length: f64, depots: &[Depot]) -> f64 {
    let Ok(instance) = Instance::new(length, length, depots.to_vec()) else { return f64::NAN };
    let cells = cells(&straight_for_paper(&instance.0).expect("a straight barrier"));
    let borders = cells.windows(2).map(|pair| {
        let a = pair[0].site;
        let b = pair[1].site;
        ((b.x * b.x + b.y * b.y - a.x * a.x - a.y * a.y) / (2.0 * (b.x - a.x))).clamp(0.0, length)
    });
    let nearest = |t: f64| depots.iter().map(|d| (t - d.x).hypot(d.y)).fold(f64::MAX, f64::min);
    2.0 * borders.chain([0.0, length]).map(nearest).fold(0.0, f64::max)
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, r#"{{"length": {}, "range": {}, "#, json(self.length), json(self.range))?;
        if let Some(drones) = self.max_drones {
            write!(f, r#""max_drones": {drones}, "#)?;
        }
        if let Some(depots) = self.max_depots {
            write!(f, r#""max_depots": {depots}, "#)?;
        }
        if self.length_cost != whole(0) {
            write!(f, r#""length_cost": {}, "#, json(self.length_cost))?;
        }
        let depot = |site: &Site| {
            let y =
                if site.is_rational() { json(site.y) } else { format!("\"{}\"", site.y_text()) };
            format!(r#"{{"x": {}, "y": {y}{}}}"#, json(site.x), site.offer.keys())
        };
        let depots: Vec<String> = self.sites.iter().map(depot).collect();
        write!(f, r#""depots": [{}]}}"#, depots.join(", "))
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

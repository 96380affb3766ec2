//! A small instance in exact numbers. The oracle and `solve` read their text, and the
//! solver gets the `f64` that `solve` makes of that text.

use std::fmt;

use barrier_cover::{Depot, Instance};

pub type Rational = num_rational::Ratio<i128>;

pub fn whole(value: i128) -> Rational {
    Rational::from_integer(value)
}

pub fn float(value: Rational) -> f64 {
    *value.numer() as f64 / *value.denom() as f64
}

/// A depot at (`x`, `y` · √`radicand`).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    pub x: Rational,
    pub y: Rational,
    pub radicand: Rational,
}

impl Site {
    pub fn new(x: Rational, y: Rational) -> Self {
        Self { x, y, radicand: whole(1) }
    }

    /// The depot at (`x`, √`radicand`).
    pub fn root(x: Rational, radicand: Rational) -> Self {
        Self { x, y: whole(1), radicand }
    }

    pub fn y_text(&self) -> String {
        if self.radicand == whole(1) {
            return self.y.to_string();
        }
        format!("{}*sqrt({})", self.y, self.radicand)
    }

    pub fn depot(&self) -> Depot {
        Depot::new(float(self.x), float(self.y) * float(self.radicand).sqrt())
    }
}

/// An instance, and a step for the paper's method. It displays as an instance file.
#[derive(Debug, Clone, PartialEq)]
pub struct Case {
    pub length: Rational,
    pub range: Rational,
    pub sites: Vec<Site>,
    pub max_drones: Option<usize>,
    pub step: Rational,
}

impl Case {
    /// An instance in whole numbers, with an unlimited fleet and step 1.
    pub fn of(length: i128, range: i128, depots: &[(i128, i128)]) -> Self {
        let sites = depots.iter().map(|&(x, y)| Site::new(whole(x), whole(y))).collect();
        Self { length: whole(length), range: whole(range), sites, max_drones: None, step: whole(1) }
    }

    pub fn instance(&self) -> Instance {
        let depots = self.sites.iter().map(Site::depot).collect();
        let instance = Instance::new(float(self.length), float(self.range), depots);
        match self.max_drones {
            Some(drones) => instance.and_then(|instance| instance.with_max_drones(drones)),
            None => instance,
        }
        .expect("every case is a valid instance")
    }

    pub fn with_fleet(&self, max_drones: Option<usize>) -> Self {
        Self { max_drones, ..self.clone() }
    }

    pub fn with_range(&self, range: Rational) -> Self {
        Self { range, ..self.clone() }
    }

    pub fn scaled(&self, factor: Rational) -> Self {
        let scale = |site: &Site| Site { x: site.x * factor, y: site.y * factor, ..*site };
        Self {
            length: self.length * factor,
            range: self.range * factor,
            sites: self.sites.iter().map(scale).collect(),
            max_drones: self.max_drones,
            step: self.step * factor,
        }
    }

    /// The barrier end for end, and each depot on its other side.
    pub fn mirrored(&self) -> Self {
        let mirror = |site: &Site| Site { x: self.length - site.x, y: -site.y, ..*site };
        Self { sites: self.sites.iter().map(mirror).collect(), ..self.clone() }
    }

    /// Twice the distance from the worst-served point to its nearest depot, in floats.
    pub fn least_range(&self) -> f64 {
        let length = float(self.length);
        let depots: Vec<Depot> = self.sites.iter().map(Site::depot).collect();
        let mut points = vec![0.0, length];
        for a in &depots {
            for b in depots.iter().filter(|b| b.x > a.x) {
                let border = (b.x * b.x + b.y * b.y - a.x * a.x - a.y * a.y) / (2.0 * (b.x - a.x));
                points.push(border.clamp(0.0, length));
            }
        }
        let nearest = |t: f64| depots.iter().map(|d| (t - d.x).hypot(d.y)).fold(f64::MAX, f64::min);
        2.0 * points.into_iter().map(nearest).fold(0.0, f64::max)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, r#"{{"length": "{}", "range": "{}", "#, self.length, self.range)?;
        if let Some(drones) = self.max_drones {
            write!(f, r#""max_drones": {drones}, "#)?;
        }
        let depot = |site: &Site| format!(r#"{{"x": "{}", "y": "{}"}}"#, site.x, site.y_text());
        let depots: Vec<String> = self.sites.iter().map(depot).collect();
        write!(f, r#""depots": [{}]}}"#, depots.join(", "))
    }
}

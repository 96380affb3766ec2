//! Every function of sections 3 and 4, written out by the paper's recursions as they are printed.
//! [`a1`](fn@super::a1) and [`a2`](fn@super::a2) compute the same optima, and store far less.

use super::limits::{MAX_SEGMENTS, MAX_TABLE};
use super::partition::Partitioning;
pub(crate) use super::table::Segment;
use crate::model::{Error, Range, TOLERANCE};
use crate::reference::Instance;

/// A function of two grid points a and b. `None` is the paper's +∞, and also stands where b < a.
pub(crate) type Matrix<T> = Vec<Vec<Option<T>>>;

/// The most entries that are settled in exact arithmetic.
const MAX_EXACT: usize = 5000;

/// The place of nᵢ(a, b) and fᵢ(a, b): a depot's index in the instance, and those of two grid points.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    pub depot: usize,
    pub a: usize,
    pub b: usize,
}

/// Gives the true value of an entry on a grid of so many points, if it can.
type Exact<'a> = &'a dyn Fn(usize, Entry) -> Option<Option<Segment>>;

/// A value of S or Sᵢ, with the choice that gives it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Best {
    pub total: f64,
    /// The index of the point where the last segment starts.
    pub z: usize,
    pub drones: usize,
}

pub(crate) struct Tables {
    pub points: Vec<f64>,
    /// The instance's depots from left to right. The paper's depot i is the i-th of these.
    pub depots: Vec<usize>,
    /// nᵢ(a, b) and fᵢ(a, b) of each depot.
    pub by_depot: Vec<Matrix<Segment>>,
    /// k(a, b), counted from 0, with its nₖ(a, b) and f(a, b).
    pub cheapest: Matrix<(usize, Segment)>,
    /// S(l) and z(l).
    pub s: Vec<Option<Best>>,
    /// Sᵢ(l, N) and zᵢ(l, N) of each depot. It is empty unless n* > n.
    pub s_i: Vec<Matrix<Best>>,
    /// The entries that hang on rounding, and that exact arithmetic did not settle.
    pub in_doubt: Vec<Entry>,
}

const NOTHING: Best = Best { total: 0.0, z: 0, drones: 0 };

impl Tables {
    pub fn new(instance: &Instance, step: f64, exact: Exact) -> Result<Self, Error> {
        let problem = Partitioning::new(instance, step)?;
        let count = problem.grid.last + 1;
        let m = instance.depots.len();
        check_size("step", m as f64 * count as f64 * count as f64, 0.0)?;
        let mut depots = Vec::from_iter(0..m);
        depots.sort_by(|&i, &j| instance.site(i).x.total_cmp(&instance.site(j).x));
        let points = Vec::from_iter((0..count).map(|l| problem.grid.point(l)));
        let (mut matrices, in_doubt) = preprocessing(instance, step, &points, exact)?;
        let by_depot = Vec::from_iter(depots.iter().map(|&i| std::mem::take(&mut matrices[i])));

        let cheapest_at = |a: usize, b: usize| {
            let offers = by_depot.iter().enumerate().filter_map(|(i, f)| Some((i, f[a][b]?)));
            offers.min_by(|(_, one), (_, other)| {
                problem.priced(*one).total_cmp(&problem.priced(*other))
            })
        };
        let cheapest: Matrix<_> =
            (0..count).map(|a| (0..count).map(|b| cheapest_at(a, b)).collect()).collect();

        // (3): S(l) = min over z < l of f(z, l) + S(z).
        let mut s = vec![Some(NOTHING)];
        while s.len() < count {
            let l = s.len();
            let covers = (0..l).filter_map(|z| Some(s[z]?.then(z, cheapest[z][l]?.1)));
            s.push(least(&problem, covers));
        }

        let n = instance.max_drones.filter(|&n| s[count - 1].is_some_and(|best| best.drones > n));
        let s_i = n.map(|n| limited(&problem, &by_depot, n)).transpose()?.unwrap_or_default();
        Ok(Self { points, depots, by_depot, cheapest, s, s_i, in_doubt })
    }
}

impl Best {
    /// This cover of \[0, z\], and then one more `segment`.
    fn then(self, z: usize, segment: Segment) -> Self {
        Self {
            total: self.total + segment.length,
            z,
            drones: self.drones + segment.drones as usize,
        }
    }
}

/// Section 4: nᵢ(a, b) and fᵢ(a, b) for each depot, in the instance's order, and the entries left in doubt.
///
/// A true value lies between those of the outer and the inner side of the range. Where they differ, `exact`
/// is asked.
fn preprocessing(
    instance: &Instance,
    step: f64,
    points: &[f64],
    exact: Exact,
) -> Result<(Vec<Matrix<Segment>>, Vec<Entry>), Error> {
    // The tables have every depot, so the range is cut down only as far as the furthest allows.
    let furthest = instance.sites().map(|site| site.r(0.0)).fold(0.0, f64::max);
    let range = Range::cut_down(instance.range, instance.rounding(), furthest);
    let mut outer = segments(&Partitioning::with_range(instance, step, range)?)?;
    // If the inner side is past a limit, it confirms nothing.
    let inner = Partitioning::with_range(instance, step, range.narrowed());
    let inner = inner.and_then(|problem| segments(&problem)).ok();

    let mut in_doubt = Vec::new();
    let mut asked = 0;
    for site in instance.sites() {
        let depot = site.index;
        let may_reach = |&point: &usize| 2.0 * site.r(points[point]) <= range.outer();
        let reach = Vec::from_iter((0..points.len()).filter(may_reach));
        let pairs = reach.iter().flat_map(|&a| reach.iter().map(move |&b| (a, b)));
        for (a, b) in pairs.filter(|(a, b)| a < b) {
            let sides = outer[depot][a][b].zip(inner.as_ref().and_then(|inner| inner[depot][a][b]));
            if sides.is_some_and(|(outer, inner)| agree(outer, inner)) {
                continue;
            }
            let entry = Entry { depot, a, b };
            asked += 1;
            match (asked <= MAX_EXACT).then(|| exact(points.len(), entry)).flatten() {
                Some(value) => outer[depot][a][b] = value,
                None => in_doubt.push(entry),
            }
        }
    }
    Ok((outer, in_doubt))
}

fn agree(one: Segment, other: Segment) -> bool {
    one.drones == other.drones && (one.length - other.length).abs() <= TOLERANCE * one.length
}

/// nᵢ(a, b) and fᵢ(a, b) in floats, on the outer side of the `problem`'s range.
fn segments(problem: &Partitioning) -> Result<Vec<Matrix<Segment>>, Error> {
    let count = problem.grid.last + 1;
    let empty = |a, b| (a == b).then_some(Segment { drones: 0, length: 0.0 });
    let matrix = Matrix::from_iter((0..count).map(|a| (0..count).map(|b| empty(a, b)).collect()));
    let mut matrices = vec![matrix; problem.instance.depots.len()];
    problem.forward("tables", &mut |_| Ok(()), |ending| {
        for (choice, segment) in ending.segments() {
            matrices[choice.depot as usize][choice.z as usize][ending.l] = Some(segment);
        }
    })?;
    Ok(matrices)
}

/// (4)–(5): Sᵢ(l, N) = min over z ≤ l of fᵢ(z, l) + Sᵢ₋₁(z, N − nᵢ(z, l)), for N up to `n`.
fn limited(
    problem: &Partitioning,
    by_depot: &[Matrix<Segment>],
    n: usize,
) -> Result<Vec<Matrix<Best>>, Error> {
    let count = problem.grid.last + 1;
    let values = by_depot.len() as f64 * count as f64 * (n + 1) as f64;
    check_size("max_drones", values, values * count as f64)?;
    // With no depot, only [0, 0] is covered. From that, (5) gives (4).
    let mut s_i =
        vec![Matrix::from_iter((0..count).map(|l| vec![(l == 0).then_some(NOTHING); n + 1]))];
    for (i, f) in by_depot.iter().enumerate() {
        let best = |l: usize, fleet: usize| {
            let cover = |z: usize| {
                let segment = f[z][l]?;
                Some(s_i[i][z][fleet.checked_sub(segment.drones as usize)?]?.then(z, segment))
            };
            least(problem, (0..=l).filter_map(cover))
        };
        s_i.push((0..count).map(|l| (0..=n).map(|fleet| best(l, fleet)).collect()).collect());
    }
    Ok(s_i.split_off(1))
}

/// The shortest of the `covers`. A tie goes to the fewest drones, and then to the first.
fn least(problem: &Partitioning, covers: impl Iterator<Item = Best>) -> Option<Best> {
    let priced =
        |best: &Best| problem.priced(Segment { drones: best.drones as u32, length: best.total });
    covers.min_by(|one, other| priced(one).total_cmp(&priced(other)))
}

fn check_size(place: &str, values: f64, segments: f64) -> Result<(), Error> {
    let most_segments = MAX_SEGMENTS as f64 / 100.0;
    if values <= MAX_TABLE as f64 && segments <= most_segments {
        return Ok(());
    }
    let problem = format!(
        "written out, a table would have {values:.3e} entries, and the limit is {MAX_TABLE:e}, or \
         {most_segments:e} segments tried; use a larger step, or fewer depots"
    );
    Err(Error::too_large(place, problem))
}

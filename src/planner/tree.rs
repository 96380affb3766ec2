//! A k-d tree that always cuts along its widest axis. Depots lie along a line, and a tree that takes the
//! axes in turn, as the usual crates do, looks at ever more of them the longer that line is.

/// A depot's place in space, and its index.
pub(crate) type Placed = ([f64; 3], u32);

/// A part with at most this many places is searched one place at a time.
const LEAF: usize = 6;

/// The middle place of each part cuts it in two.
pub(crate) struct KdTree {
    places: Vec<Placed>,
    /// For each place that cuts a part in two, the axis of the cut.
    axes: Vec<u8>,
}

impl KdTree {
    pub fn new(mut places: Vec<Placed>) -> Self {
        let mut axes = vec![0; places.len()];
        arrange(&mut places, &mut axes);
        Self { places, axes }
    }

    /// Visits every place within `radius` of `point`. Each visit gives the radius for the rest.
    pub fn visit(&self, point: [f64; 3], mut radius: f64, visit: &mut impl FnMut(u32) -> f64) {
        self.visit_part(0..self.places.len(), point, &mut radius, visit);
    }

    fn visit_part(
        &self,
        part: std::ops::Range<usize>,
        point: [f64; 3],
        radius: &mut f64,
        visit: &mut impl FnMut(u32) -> f64,
    ) {
        let mut look_at = |&(place, index): &Placed, radius: &mut f64| {
            if (0..3).map(|axis| (place[axis] - point[axis]).powi(2)).sum::<f64>()
                <= *radius * *radius
            {
                *radius = visit(index);
            }
        };
        if part.len() <= LEAF {
            return self.places[part].iter().for_each(|place| look_at(place, radius));
        }
        let middle = part.start + part.len() / 2;
        look_at(&self.places[middle], radius);
        let axis = usize::from(self.axes[middle]);
        let past = point[axis] - self.places[middle].0[axis];
        let low = part.start..middle;
        let high = middle + 1..part.end;
        let (near, far) = if past < 0.0 { (low, high) } else { (high, low) };
        self.visit_part(near, point, radius, visit);
        if past.abs() <= *radius {
            self.visit_part(far, point, radius, visit);
        }
    }
}

fn arrange(places: &mut [Placed], axes: &mut [u8]) {
    if places.len() <= LEAF {
        return;
    }
    let width = |axis: usize| {
        let along = places.iter().map(|(place, _)| place[axis]);
        along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min)
    };
    let widths = [0, 1, 2].map(width);
    let axis = (0..3).max_by(|&a, &b| widths[a].total_cmp(&widths[b])).unwrap_or(0);
    let middle = places.len() / 2;
    places
        .select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1)));
    axes[middle] = axis as u8;
    arrange(&mut places[..middle], &mut axes[..middle]);
    arrange(&mut places[middle + 1..], &mut axes[middle + 1..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_visits_just_the_places_within_the_radius() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut point = || [100, 10, 2].map(|width| f64::from(rng.u8(..width)));
        let places: Vec<Placed> = (0..500).map(|index| (point(), index)).collect();
        let tree = KdTree::new(places.clone());
        for radius in (0..100).map(|step| f64::from(step % 20)) {
            let centre = point();
            let mut visited = Vec::new();
            tree.visit(centre, radius, &mut |index| {
                visited.push(index);
                radius
            });
            visited.sort_unstable();
            let is_near = |(place, _): &&Placed| {
                (0..3).map(|k| (place[k] - centre[k]).powi(2)).sum::<f64>() <= radius * radius
            };
            assert_eq!(visited, Vec::from_iter(places.iter().filter(is_near).map(|place| place.1)));
        }
    }
}

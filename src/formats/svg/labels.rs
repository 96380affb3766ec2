//! The labels of one panel, each where it has room.

use std::io;

use super::canvas::{Anchor, Canvas};
use super::legend::DEPOT_RADIUS;
use super::plane::{Bounds, Point};
use super::scene::{DepotMark, DrawnFlight, Status};
use super::space::{ANY_SIDE, FURTHER_SIDES, Space};
use super::text::{self, brief_length, shortened};
use super::view::View;
use super::zones::ZoneLayer;

/// The most characters of a name beside a depot: where there is room, and where there is less.
const LABEL_CHARACTERS: [usize; 2] = [24, 12];

/// A flight's label has its times only if the flight spans this share of that label's width. A wider one would
/// seem to be its neighbour's.
const LEAST_SPAN: f64 = 0.8;

/// The shares of its stretch at which a flight's label may stand, the best first.
const ALONG: [f64; 5] = [0.5, 0.35, 0.65, 0.2, 0.8];

/// Words that are to stand beside a point.
struct Label {
    class: String,
    /// The longest first.
    forms: Vec<String>,
    /// Each point that will do, with its sides. The best comes first.
    places: Vec<(Point, Vec<Point>)>,
}

impl View<'_> {
    /// Labels take the free room in this order: used depots, zones, flights, unused depots.
    pub fn draw_labels(
        &self,
        canvas: &mut Canvas,
        mut space: Space,
        zones: &ZoneLayer,
    ) -> io::Result<()> {
        self.reserve(&mut space, DEPOT_RADIUS);
        for arrow in self.flights.iter().flat_map(|flight| self.arrows(flight)) {
            space.take(Bounds::around([arrow.at]).grown(0.5 * arrow.size));
        }
        let name = |class: &str, place: &DepotMark| Label {
            class: class.into(),
            forms: self.labels(place),
            places: vec![(self.panel.on_page(place.at), self.sides(place))],
        };
        for place in self.depots(true) {
            self.draw_label(canvas, &mut space, name("ink", place))?;
        }
        self.draw_zone_names(canvas, &mut space, zones)?;
        // No flight goes without its number so that another may have its times.
        let numbered = |with_times: bool| {
            let mut space = space.clone();
            let labels = self.flights.iter().map(|flight| self.flight_label(flight, with_times));
            labels.filter(|label| self.place(&mut space, label).is_some()).count()
        };
        let with_times =
            self.report().problem().speed().is_some() && numbered(true) >= numbered(false);
        for flight in &self.flights {
            self.draw_label(canvas, &mut space, self.flight_label(flight, with_times))?;
        }
        self.depots(false)
            .try_for_each(|place| self.draw_label(canvas, &mut space, name("muted", place)))
    }

    /// These also keep off the transits, which pass close by the zones.
    fn draw_zone_names(
        &self,
        canvas: &mut Canvas,
        space: &mut Space,
        zones: &ZoneLayer,
    ) -> io::Result<()> {
        if !self.report().has_zones() {
            return Ok(());
        }
        let mut off_transits = space.clone();
        for leg in self.flights.iter().flat_map(|flight| &flight.legs) {
            off_transits.take_line(self.panel.polyline(leg).into_iter(), 1.0);
        }
        zones.small().for_each(|zone| space.take(zone));
        for (centre, name) in zones.names(&mut off_transits) {
            space.take_label(&name, centre);
            canvas.text("ink zone-name", centre, Anchor::Middle, &name)?;
        }
        Ok(())
    }

    fn flight_label(&self, flight: &DrawnFlight, with_times: bool) -> Label {
        let [width, height] = Bounds::around(flight.stretches.iter().flatten().copied()).size();
        let span = width.hypot(height) * self.panel.scale;
        let timed = self.captions.timed(flight.tour);
        let timed = timed.filter(|label| with_times && span >= LEAST_SPAN * text::width(label));
        let place = |share: f64| {
            let (at, [x, y]) = flight.outside_at(share);
            (self.panel.on_page(at), vec![[x, -y], [-x, y]])
        };
        let (middle, sides) = place(ALONG[0]);
        let mut places = vec![(middle, self.or_any_side(sides))];
        // In a row, a label off the middle would read as its neighbour's.
        if !self.report().problem().is_on_axis() {
            let others = ALONG[1..].iter().map(|&share| place(share));
            places.extend(others.map(|(at, sides)| (at, self.or_any_side(sides))));
        }
        Label {
            class: format!("drone c{}", flight.colour),
            forms: timed.into_iter().chain([self.captions.number(flight.tour)]).collect(),
            places,
        }
    }

    fn draw_label(&self, canvas: &mut Canvas, space: &mut Space, label: Label) -> io::Result<()> {
        match self.place(space, &label) {
            Some((centre, form)) => canvas.text(&label.class, centre, Anchor::Middle, form),
            None => Ok(()),
        }
    }

    /// The first form of a `label` that has room, and its centre.
    fn place<'a>(&self, space: &mut Space, label: &'a Label) -> Option<(Point, &'a str)> {
        let frame = self.panel.frame();
        let places = label.places.iter().filter(|(at, _)| frame.contains(*at));
        label.forms.iter().find_map(|form| {
            let centre = places.clone().find_map(|(at, sides)| space.place(form, *at, sides))?;
            Some((centre, form.as_str()))
        })
    }

    /// What may stand beside a depot, the longest first.
    fn labels(&self, place: &DepotMark) -> Vec<String> {
        let name = self.report().named.names.get(place.depot);
        let mut labels = Vec::from(LABEL_CHARACTERS.map(|most| shortened(&name, most)));
        if self.shows_ranges && place.status != Status::Closed {
            let range =
                brief_length(self.report().problem().range_of(place.depot), self.report().unit());
            labels.insert(0, format!("{} (range {range})", labels[0]));
        }
        labels
    }

    /// Keeps labels off the barrier, and off depots of this `radius`.
    pub fn reserve(&self, space: &mut Space, radius: f64) {
        for place in self.depots(false).chain(self.depots(true)) {
            space.take(Bounds::around([self.panel.on_page(place.at)]).grown(radius));
        }
        for line in self.scene.barrier.iter().chain(&self.scene.uncovered) {
            space.take_line(self.panel.polyline(line).into_iter(), 3.5);
        }
    }

    /// Where a depot's name may go on the page: away from its flights, if it can.
    fn sides(&self, place: &DepotMark) -> Vec<Point> {
        if self.report().problem().is_on_axis() {
            let away = if place.at[1] < 0.0 { 1.0 } else { -1.0 };
            return vec![[0.0, away], [0.0, -away]];
        }
        let mut sides = ANY_SIDE.to_vec();
        let flown =
            |flight: &&&DrawnFlight| self.report().flights()[flight.tour].depot == place.depot;
        if let Some(flight) = self.flights.iter().filter(|_| place.drones > 0).find(flown) {
            let [x, y] = flight.outside().0;
            let towards = |side: &Point| side[0] * (x - place.at[0]) - side[1] * (y - place.at[1]);
            sides.sort_by(|a, b| towards(a).total_cmp(&towards(b)));
        }
        self.or_any_side(sides)
    }

    /// In a row, a label to the left or right would read as its neighbour's. On a map it may be.
    fn or_any_side(&self, mut sides: Vec<Point>) -> Vec<Point> {
        if !self.report().problem().is_on_axis() {
            sides.extend(ANY_SIDE);
            sides.extend(FURTHER_SIDES);
        }
        sides
    }
}

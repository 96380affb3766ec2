//! The flights, depots and labels of one panel.

use std::collections::HashSet;
use std::io;

use super::arrows::{Arrow, ON_STRETCH, ON_TRANSIT};
use super::canvas::{Anchor, Canvas};
use super::captions::{Captions, TITLE_CHARACTERS};
use super::legend::{DEPOT_RADIUS, draw_depot};
use super::panel::Panel;
use super::plane::{Bounds, Point};
use super::scene::{DepotMark, DrawnFlight, Scene, Status};
use super::space::{ANY_SIDE, Space};
use super::terms;
use super::text::{brief_length, shortened};
use super::zones::ZoneLayer;
use crate::formats::{Report, rounded};

/// The most characters of a name beside a depot: where there is room, and where there is less.
const LABEL_CHARACTERS: [usize; 2] = [24, 12];

/// A little further above and below, to clear a line that slopes.
const FURTHER_SIDES: [Point; 6] =
    [[0.0, -1.5], [0.0, 1.5], [0.0, -2.0], [0.0, 2.0], [0.6, -1.4], [-0.6, -1.4]];

/// The part of a scene that one panel shows.
pub struct View<'a> {
    pub captions: &'a Captions<'a>,
    pub panel: &'a Panel,
    pub scene: &'a Scene,
    pub flights: Vec<&'a DrawnFlight>,
    pub depots: Vec<&'a DepotMark>,
    /// Whether a depot's label has its range.
    pub shows_ranges: bool,
}

/// Words that are to stand beside the point `at`, on one of its `sides`.
struct Label {
    class: String,
    /// The longest first.
    forms: Vec<String>,
    at: Point,
    sides: Vec<Point>,
}

impl View<'_> {
    fn report(&self) -> &Report {
        self.captions.report
    }

    pub fn draw_flights(&self, canvas: &mut Canvas) -> io::Result<()> {
        for flight in &self.flights {
            let colour = flight.colour;
            canvas.titled(&self.captions.title(flight.tour), |canvas| {
                if self.scene.shows_transits {
                    self.draw_lines(canvas, &format!("transit c{colour}"), &flight.legs)?;
                } else {
                    canvas.area(&format!("flight c{colour}"), self.outline(flight))?;
                }
                self.draw_lines(canvas, &format!("stretch c{colour}"), &flight.stretches)
            })?;
        }
        self.draw_lines(canvas, "barrier", &self.scene.barrier)?;
        self.draw_uncovered(canvas)?;
        for flight in &self.flights {
            self.arrows(flight).try_for_each(|arrow| arrow.draw(canvas, flight.colour))?;
        }
        Ok(())
    }

    /// One on each stretch and each transit that has room.
    fn arrows(&self, flight: &DrawnFlight) -> impl Iterator<Item = Arrow> {
        let stretches = flight.stretches.iter().map(|line| (line, ON_STRETCH));
        let transits = flight.legs.iter().map(|line| (line, ON_TRANSIT));
        stretches
            .chain(transits)
            .filter_map(|(line, size)| Arrow::on(&self.panel.polyline(line), size))
    }

    pub fn draw_uncovered(&self, canvas: &mut Canvas) -> io::Result<()> {
        for (stretch, line) in self.report().solution.uncovered().iter().zip(&self.scene.uncovered)
        {
            let [from, to] = [stretch.from, stretch.to].map(|at| self.report().unit().named(at));
            let title = format!("Not covered: line {}, {from} to {to}", stretch.line + 1);
            canvas.titled(&title, |canvas| canvas.line("uncovered", self.panel.polyline(line)))?;
        }
        Ok(())
    }

    pub fn draw_lines(
        &self,
        canvas: &mut Canvas,
        class: &str,
        lines: &[Vec<Point>],
    ) -> io::Result<()> {
        lines.iter().try_for_each(|line| canvas.line(class, self.panel.polyline(line)))
    }

    /// Used depots go on top. An unused one on the same pixel as its like would add only bytes.
    pub fn draw_depots(&self, canvas: &mut Canvas, radius: f64) -> io::Result<()> {
        for place in self.depots(false).chain(self.depots(true)) {
            let name = self.name(place.depot);
            let [x, y] = self.report().depot_at(place.depot).map(rounded);
            let caption = terms::depot_caption(self.report(), place.depot, place.drones);
            let title = format!("Depot {name} at ({x}, {y}): {caption}");
            let at = self.panel.on_page(place.at);
            canvas.titled(&title, |canvas| draw_depot(canvas, place.status, at, radius))?;
        }
        Ok(())
    }

    /// Labels take the free room in this order: used depots, flights, zones, unused depots.
    pub fn draw_labels(
        &self,
        canvas: &mut Canvas,
        mut space: Space,
        zones: &ZoneLayer,
    ) -> io::Result<()> {
        self.reserve(&mut space, DEPOT_RADIUS);
        for arrow in self.flights.iter().flat_map(|flight| self.arrows(flight)) {
            space.take(Bounds::around([arrow.at]).grown(0.6 * arrow.size));
        }
        let name = |class: &str, place: &DepotMark| Label {
            class: class.into(),
            forms: self.labels(place),
            at: self.panel.on_page(place.at),
            sides: self.sides(place),
        };
        for place in self.depots(true) {
            self.draw_label(canvas, &mut space, name("ink", place))?;
        }
        for flight in &self.flights {
            let (at, [x, y]) = flight.outside();
            let label = Label {
                class: format!("drone c{}", flight.colour),
                forms: self.captions.labels(flight.tour),
                at: self.panel.on_page(at),
                sides: self.or_any_side(vec![[x, -y], [-x, y]]),
            };
            self.draw_label(canvas, &mut space, label)?;
        }
        if self.report().has_zones() {
            for leg in self.flights.iter().flat_map(|flight| &flight.legs) {
                space.take_line(self.panel.polyline(leg).into_iter(), 1.0);
            }
        }
        zones.draw_names(canvas, &mut space)?;
        self.depots(false)
            .try_for_each(|place| self.draw_label(canvas, &mut space, name("muted", place)))
    }

    /// Draws the first form of a `label` that has room.
    fn draw_label(&self, canvas: &mut Canvas, space: &mut Space, label: Label) -> io::Result<()> {
        let Label { class, forms, at, sides } = label;
        if !self.panel.frame().contains(at) {
            return Ok(());
        }
        match forms.iter().find_map(|form| Some((space.place(form, at, &sides)?, form))) {
            Some((centre, form)) => canvas.text(&class, centre, Anchor::Middle, form),
            None => Ok(()),
        }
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

    /// Each part is thinned by itself, so that the corners of the flight stay.
    fn outline(&self, flight: &DrawnFlight) -> Vec<Point> {
        let [out, back] = [0, 1].map(|leg| self.panel.polyline(&flight.legs[leg]));
        let stretch = self.panel.polyline(&flight.stretches[0]);
        [&out[..out.len() - 1], &stretch, &back[1..back.len() - 1]].concat()
    }

    fn depots(&self, used: bool) -> impl Iterator<Item = &DepotMark> {
        let mut pixels = HashSet::new();
        let places = self.depots.iter().copied().filter(move |place| (place.drones > 0) == used);
        let pixel = |place: &DepotMark| self.panel.on_page(place.at).map(|v| v as i32);
        places.filter(move |place| used || pixels.insert((pixel(place), place.status)))
    }

    fn name(&self, depot: usize) -> String {
        shortened(&self.report().named.names.get(depot), TITLE_CHARACTERS)
    }
}

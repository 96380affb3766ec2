//! The flights and depots of one panel.

use std::collections::HashSet;
use std::io;

use super::arrows::{Arrow, ON_STRETCH, ON_TRANSIT};
use super::canvas::Canvas;
use super::captions::{Captions, TITLE_CHARACTERS};
use super::legend::draw_depot;
use super::panel::Panel;
use super::plane::Point;
use super::scene::{DepotMark, DrawnFlight, Scene};
use super::terms;
use super::text::shortened;
use crate::formats::{Report, rounded};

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

impl View<'_> {
    pub fn report(&self) -> &Report {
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
    pub fn arrows(&self, flight: &DrawnFlight) -> impl Iterator<Item = Arrow> {
        let on_page = |line: &Vec<Point>| self.panel.polyline(line);
        let stretches = Vec::from_iter(flight.stretches.iter().map(on_page));
        let mut arrows =
            Vec::from_iter(stretches.iter().filter_map(|line| Arrow::on(line, ON_STRETCH)));
        // A transit often runs back beside its stretch, where its arrow would seem to be that stretch's.
        let on_transits = flight.legs.iter().filter_map(|leg| Arrow::on(&on_page(leg), ON_TRANSIT));
        arrows
            .extend(on_transits.filter(|arrow| !stretches.iter().any(|line| arrow.touches(line))));
        arrows.into_iter()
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

    /// Each part is thinned by itself, so that the corners of the flight stay.
    fn outline(&self, flight: &DrawnFlight) -> Vec<Point> {
        let [out, back] = [0, 1].map(|leg| self.panel.polyline(&flight.legs[leg]));
        let stretch = self.panel.polyline(&flight.stretches[0]);
        [&out[..out.len() - 1], &stretch, &back[1..back.len() - 1]].concat()
    }

    pub fn depots(&self, used: bool) -> impl Iterator<Item = &DepotMark> {
        let mut pixels = HashSet::new();
        let places = self.depots.iter().copied().filter(move |place| (place.drones > 0) == used);
        let pixel = |place: &DepotMark| self.panel.on_page(place.at).map(|v| v as i32);
        places.filter(move |place| used || pixels.insert((pixel(place), place.status)))
    }

    fn name(&self, depot: usize) -> String {
        shortened(&self.report().named.names.get(depot), TITLE_CHARACTERS)
    }
}

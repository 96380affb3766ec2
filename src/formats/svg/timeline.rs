//! The timeline: a row for each drone, with its flights and its turnarounds.

use std::io;

use super::canvas::{Anchor, Canvas, MARGIN, WIDTH};
use super::captions::Captions;
use super::plane::Bounds;
use super::scene::Scene;
use super::text::{self, SHORT_PATROL, brief_duration, shortened};
use super::ticks;
use crate::formats::patrol::Trip;
use crate::formats::{Unit, counted};

/// The height of a row, and with more drones than [`ROOMY`] that of a tight one.
const ROW: [f64; 2] = [24.0, 16.0];
const ROOMY: usize = 30;

/// With more drones, only those that land last have a row.
const MAX_ROWS: usize = 200;

/// The room for the title, and for the times above the rows and below them.
const TITLE: f64 = 30.0;
const AXIS: f64 = 20.0;

/// The least pixels between two ticks.
const TICK_ROOM: f64 = 60.0;

/// The steps of the ticks on a clock, in seconds. Longer ones are in round hours.
const CLOCK_STEPS: [f64; 11] =
    [1.0, 5.0, 10.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0];

const NAME_CHARACTERS: usize = 24;

pub struct Timeline<'a> {
    captions: &'a Captions<'a>,
    /// The flights of each drone that is shown, in the order flown.
    days: Vec<Vec<Trip>>,
    /// When the last drone lands.
    end: f64,
    /// Where the time 0 is on the page.
    left: f64,
}

impl<'a> Timeline<'a> {
    /// `None` if the plan has no speed.
    pub fn new(captions: &'a Captions<'a>) -> Option<Self> {
        let report = captions.report;
        let end = report.last_landing().filter(|&end| end > 0.0)?;
        let trips = report.trips();
        let mut days = Vec::from_iter(trips.chunk_by(|a, b| a.drone == b.drone));
        let landing =
            |day: &[Trip]| report.times_of(day[day.len() - 1].flight).map_or(0.0, |own| own[1]);
        days.sort_by(|a, b| landing(b).total_cmp(&landing(a)));
        days.truncate(MAX_ROWS);
        days.sort_by_key(|day| day[0].drone);
        let days = days.into_iter().map(Vec::from).collect();
        let mut timeline = Self { captions, days, end, left: 0.0 };
        let names = timeline.days.iter().map(|day| text::width(&timeline.name(day)));
        timeline.left = MARGIN + names.fold(0.0, f64::max) + 8.0;
        Some(timeline)
    }

    pub fn height(&self) -> f64 {
        TITLE + 2.0 * AXIS + self.days.len() as f64 * self.row() + 12.0
    }

    /// Draws it from `top` down, in the colours that the flights have in the `scene`.
    pub fn draw(&self, canvas: &mut Canvas, scene: &Scene, top: f64) -> io::Result<()> {
        canvas.style_timeline()?;
        canvas.text("ink", [MARGIN, top + TITLE / 2.0], Anchor::Start, &self.title())?;
        let first = top + TITLE + AXIS;
        self.draw_axis(canvas, first, first + self.days.len() as f64 * self.row())?;
        for (row, day) in self.days.iter().enumerate() {
            let y = first + (row as f64 + 0.5) * self.row();
            canvas.text("ink", [MARGIN, y], Anchor::Start, &self.name(day))?;
            for trip in day {
                self.draw_flight(canvas, trip, scene.flights[trip.flight].colour, y)?;
                if trip.place < trip.of {
                    self.draw_turnaround(canvas, trip, y)?;
                }
            }
        }
        Ok(())
    }

    fn title(&self) -> String {
        let report = self.captions.report;
        let mut title = String::from("Timeline");
        if self.days.len() < report.solution.drones() {
            title += &format!(" of the {} that land last", counted(self.days.len(), "drone"));
        }
        title += match report.unit() {
            Unit::Given => ", in the time t from the start",
            Unit::Metre if self.end < SHORT_PATROL => {
                ", in hours, minutes and seconds from the start"
            }
            Unit::Metre => ", in hours and minutes from the start",
        };
        if report.solution.schedule().is_none() {
            title += ", if all drones take off together";
        } else if self.captions.has_second_trips() {
            title += ". A bar is a flight, and a dotted line is a turnaround.";
        }
        title
    }

    fn draw_axis(&self, canvas: &mut Canvas, top: f64, bottom: f64) -> io::Result<()> {
        let least = self.end * TICK_ROOM / (self.x(self.end) - self.left);
        let step = match self.captions.report.unit() {
            Unit::Given => ticks::step(least),
            Unit::Metre => {
                let least = if self.end < SHORT_PATROL { least } else { least.max(60.0) };
                let step = CLOCK_STEPS.into_iter().find(|&step| step >= least);
                step.unwrap_or_else(|| 3600.0 * ticks::step(least / 3600.0))
            }
        };
        for tick in ticks::multiples(step, 0.0, self.end) {
            let x = self.x(tick);
            let label = self.captions.clock(tick);
            canvas.line("grid", [[x, top], [x, bottom]])?;
            canvas.text("muted", [x, top - AXIS / 2.0], Anchor::Middle, &label)?;
            if self.days.len() > ROOMY {
                canvas.text("muted", [x, bottom + AXIS / 2.0], Anchor::Middle, &label)?;
            }
        }
        Ok(())
    }

    fn draw_flight(
        &self,
        canvas: &mut Canvas,
        trip: &Trip,
        colour: usize,
        y: f64,
    ) -> io::Result<()> {
        let [start, end] = self.times(trip);
        let half = (self.row() / 2.0 - 3.0).max(6.5);
        let bar = Bounds { min: [self.x(start), y - half], max: [self.x(end), y + half] };
        let number = self.captions.number(trip.flight);
        let duration = brief_duration(end - start, self.captions.report.unit());
        let labels = [format!("{number} · {duration}"), number];
        canvas.titled(&self.captions.title(trip.flight), |canvas| {
            canvas.area("paper", bar.corners())?;
            canvas.area(&format!("bar c{colour}"), bar.corners())?;
            match labels.iter().find(|label| text::width(label) <= bar.size()[0]) {
                Some(label) => {
                    canvas.text("ink", [self.x(start.midpoint(end)), y], Anchor::Middle, label)
                }
                None => Ok(()),
            }
        })
    }

    /// The turnaround that follows a `trip`. Any further wait is left blank.
    fn draw_turnaround(&self, canvas: &mut Canvas, trip: &Trip, y: f64) -> io::Result<()> {
        let report = self.captions.report;
        let turnaround = report.problem().turnaround().unwrap_or(0.0);
        let [_, landing] = self.times(trip);
        let ends = [landing, landing + turnaround].map(|time| [self.x(time), y]);
        let title =
            format!("Turnaround of drone {}: {}", trip.drone, report.unit().duration(turnaround));
        canvas.titled(&title, |canvas| canvas.line("axis turnaround", ends))
    }

    fn times(&self, trip: &Trip) -> [f64; 2] {
        self.captions.report.times_of(trip.flight).expect("a timeline has a speed")
    }

    /// The drone's number, and its depot.
    fn name(&self, day: &[Trip]) -> String {
        let report = self.captions.report;
        let depot = report.named.names.get(report.flights()[day[0].flight].depot);
        format!("#{} {}", day[0].drone, shortened(&depot, NAME_CHARACTERS))
    }

    fn row(&self) -> f64 {
        ROW[usize::from(self.days.len() > ROOMY)]
    }

    fn x(&self, time: f64) -> f64 {
        self.left + time / self.end * (WIDTH - MARGIN - self.left)
    }
}

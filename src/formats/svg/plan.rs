//! A plan as a picture: a [`Scene`] drawn into the panels of a layout.

use std::collections::HashSet;
use std::io::{self, Write};

use super::canvas::{Anchor, COLOURS, Canvas, MARGIN};
use super::legend::{self, DEPOT_RADIUS, depot_class};
use super::plane::Bounds;
use super::rows::{Panel, Rows};
use super::scene::{Place, Scene};
use super::text::{brief, counted, shortened};
use crate::formats::Report;
use crate::formats::table::rounded;

/// The most characters of a name beside a depot: where there is room, and where there is less.
const LABEL_CHARACTERS: [usize; 2] = [24, 12];

/// The most characters of a name in a hover title.
const TITLE_CHARACTERS: usize = 200;

/// What one panel shows.
#[derive(Default)]
struct Contents<'a> {
    /// Indices of tours.
    flights: Vec<usize>,
    depots: Vec<&'a Place>,
}

pub fn write_plan(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let scene = Scene::straight(report);
    let rows = Rows::new(scene.bounds, scene.flights.len(), 104.0);
    let footnote = if scene.left_out > 0 { 22.0 } else { 0.0 };

    let (drones, total) = (counted(report.tours.len(), "drone"), brief(report.total_length));
    let heading = format!("{drones}, total length {total}");
    let mut canvas = Canvas::open(out, rows.bottom + footnote, &heading)?;
    canvas.text("muted", [MARGIN, 48.0], Anchor::Start, &subheading(report))?;
    legend::draw(&mut canvas, 76.0, rows.scale)?;
    rows.draw_axes(&mut canvas, report.instance.length())?;
    for (id, (panel, contents)) in rows.panels.iter().zip(distribute(&scene, &rows)).enumerate() {
        let view = View { report, scene: &scene, panel, contents };
        canvas.clipped(id, panel.frame(), |canvas| view.draw_flights(canvas))?;
        view.draw_depots(&mut canvas)?;
        view.draw_labels(&mut canvas)?;
    }
    if scene.left_out > 0 {
        let note = format!("Too far away to show: {}", counted(scene.left_out, "unused depot"));
        canvas.text("muted", [MARGIN, rows.bottom + 4.0], Anchor::Start, &note)?;
    }
    canvas.close()
}

fn subheading(report: &Report) -> String {
    let (length, range) = (brief(report.instance.length()), brief(report.instance.range()));
    let step = report.step().map(|step| format!(", step {}", brief(step))).unwrap_or_default();
    let (longest, method) = (brief(report.longest_tour()), report.method_name());
    let objective = report.objective;
    format!(
        "Barrier {length} · range {range} · longest tour {longest} · objective {objective} · \
         method {method}{step}"
    )
}

fn distribute<'a>(scene: &'a Scene, rows: &Rows) -> Vec<Contents<'a>> {
    let mut contents: Vec<_> = rows.panels.iter().map(|_| Contents::default()).collect();
    for (index, flight) in scene.flights.iter().enumerate() {
        let panels = rows.showing(Bounds::around(flight.outline()));
        contents[panels].iter_mut().for_each(|panel| panel.flights.push(index));
    }
    // An unused depot on the same pixel as another would add only bytes.
    let mut pixels = HashSet::new();
    for place in &scene.depots {
        for panel in rows.showing(Bounds::around([place.at])) {
            let pixel = rows.panels[panel].on_page(place.at).map(|at| at as i32);
            if place.drones > 0 || pixels.insert(pixel) {
                contents[panel].depots.push(place);
            }
        }
    }
    contents
}

/// The part of a scene that one panel shows.
struct View<'a> {
    report: &'a Report<'a>,
    scene: &'a Scene,
    panel: &'a Panel,
    contents: Contents<'a>,
}

impl View<'_> {
    fn draw_flights(&self, canvas: &mut Canvas) -> io::Result<()> {
        let on_page = |at| self.panel.on_page(at);
        for &index in &self.contents.flights {
            let (flight, tour) = (&self.scene.flights[index], &self.report.tours[index]);
            let (name, colour) = (self.name(tour.depot), index % COLOURS);
            let [from, to, length] = [tour.from, tour.to, tour.length].map(rounded);
            let title = format!("Drone {} from {name}: {from} to {to}, length {length}", index + 1);
            canvas.titled(&title, |canvas| {
                canvas.area(&format!("flight c{colour}"), flight.outline().map(on_page))?;
                let stretch = flight.stretch.iter().copied().map(on_page);
                canvas.line(&format!("stretch c{colour}"), stretch)
            })?;
        }
        canvas.line("barrier", self.scene.barrier.iter().copied().map(on_page))
    }

    /// Used depots go on top.
    fn draw_depots(&self, canvas: &mut Canvas) -> io::Result<()> {
        for place in self.depots(false).chain(self.depots(true)) {
            let (name, [x, y]) = (self.name(place.depot), place.at.map(rounded));
            let title = format!("Depot {name} at ({x}, {y}): {}", counted(place.drones, "drone"));
            let (class, at) = (depot_class(place.drones > 0), self.panel.on_page(place.at));
            canvas.titled(&title, |canvas| canvas.dot(class, at, DEPOT_RADIUS))?;
        }
        Ok(())
    }

    /// The first to ask gets the room: used depots, then drones, then unused depots.
    fn draw_labels(&self, canvas: &mut Canvas) -> io::Result<()> {
        let (mut space, frame) = (self.panel.space(), self.panel.frame());
        for place in &self.contents.depots {
            space.take(Bounds::around([self.panel.on_page(place.at)]).grown(DEPOT_RADIUS));
        }
        let barrier = self.scene.barrier.iter().map(|&at| self.panel.on_page(at));
        space.take_line(barrier, 3.5);

        let name = |class, place: &Place| {
            let away = if place.at[1] < 0.0 { 1.0 } else { -1.0 };
            // A name to the left or right would read as the next depot's.
            let sides = [[0.0, away], [0.0, -away]];
            let name = self.report.names.get(place.depot).into_owned();
            (String::from(class), name, self.panel.on_page(place.at), sides)
        };
        let number = |&index: &usize| {
            let (at, [x, y]) = self.scene.flights[index].outside();
            let class = format!("drone c{}", index % COLOURS);
            (class, format!("#{}", index + 1), self.panel.on_page(at), [[x, -y], [-x, y]])
        };
        let labels = (self.depots(true).map(|place| name("ink", place)))
            .chain(self.contents.flights.iter().map(number))
            .chain(self.depots(false).map(|place| name("muted", place)));
        for (class, label, at, sides) in labels.filter(|(_, _, at, _)| frame.contains(*at)) {
            let mut forms = LABEL_CHARACTERS.into_iter().map(|most| shortened(&label, most));
            let placed = forms.find_map(|form| Some((space.place(&form, at, &sides)?, form)));
            if let Some((centre, label)) = placed {
                canvas.text(&class, centre, Anchor::Middle, &label)?;
            }
        }
        Ok(())
    }

    fn depots(&self, used: bool) -> impl Iterator<Item = &Place> {
        self.contents.depots.iter().copied().filter(move |place| (place.drones > 0) == used)
    }

    fn name(&self, depot: usize) -> String {
        shortened(&self.report.names.get(depot), TITLE_CHARACTERS)
    }
}

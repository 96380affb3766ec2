/** The ground and the plan as SVG, in the pixels of a view. The marks are those of the command's pictures. */

import type { Drawing, DrawnDepot, Ground, Point, Polyline } from "../engine/types.ts";
import { shape } from "../widgets/dom.ts";
import { boxAround, roundNumber, type View } from "./view.ts";

/** The number of colours that flights take in turn. */
const COLOURS = 4;

/** With more depots than this in view, they are drawn small and without their reach. */
export const MOST_IN_DETAIL = 300;

/** A vertex that is nearer than so many pixels to the last one is left out. */
const FINEST = 0.4;

/** The pixels that a character of a label takes at most, and a line of it. */
const CHARACTER = 7.5;
const LINE = 15;

/** A label loses its middle past so many characters. */
const LONGEST_LABEL = 24;

export function picture(view: View, ground: Ground, drawing: Drawing | undefined): SVGElement[] {
  const inView = ground.depots.flatMap((depot, index) => (view.shows(depot.at, 10) ? [{ depot, index }] : []));
  const used = new Set(drawing?.usedDepots);
  const usedInView = inView.filter(({ index }) => used.has(index)).map(({ depot }) => depot);
  const othersInView = inView.filter(({ index }) => !used.has(index)).map(({ depot }) => depot);
  const labels = new Labels(view);
  const uncovered = drawing?.uncovered ?? [];
  for (const part of uncovered) labels.add("not covered", beside(view, part, undefined), "uncovered-label");
  for (const { name, at } of inView.length > MOST_IN_DETAIL ? [] : [...usedInView, ...othersInView]) {
    const [x, y] = view.toScreen(at);
    labels.add(shortened(name), [x, y - 20], "name");
  }
  return [
    ...reaches(view, ground.depots),
    ...ground.zones.map((rings) => path(view, "zone", rings)),
    path(view, "barrier", ground.lines),
    flights(view, drawing?.flights ?? [], ground.zones.length > 0, labels),
    path(view, "uncovered", uncovered),
    ...depots(view, usedInView, othersInView),
    ...labels.elements,
    scaleBar(view, ground.isOnEarth),
  ];
}

function reaches(view: View, depots: readonly DrawnDepot[]): SVGElement[] {
  // A circle that is far larger than the screen takes long to dash.
  const largest = 20 * view.width;
  const isDrawn = ({ at, reach, isOpen }: DrawnDepot) =>
    isOpen && reach * view.scale < largest && view.shows(at, reach * view.scale);
  const drawn = depots.filter(isDrawn);
  if (drawn.length > MOST_IN_DETAIL) return [];
  const d = drawn.map(({ at, reach }) => circle(view.toScreen(at), reach * view.scale)).join("");
  return [shape("path", { class: "reach", d })];
}

function flights(view: View, all: Drawing["flights"], hasZones: boolean, labels: Labels): SVGElement {
  const routes = Array.from({ length: COLOURS }, (): Polyline[] => []);
  const stretches = Array.from({ length: COLOURS }, (): Polyline[] => []);
  let last: Point = [Infinity, Infinity];
  all.forEach((flight, index) => {
    const box = boxAround(flight.route);
    if (!view.showsPartOf(box)) return;
    // Of flights that share a pixel, one is enough.
    const corner = view.toScreen([box.left, box.top]);
    const isTiny = view.scale * Math.max(box.right - box.left, box.top - box.bottom) < 2;
    if (isTiny && distance(corner, last) < FINEST) return;
    last = corner;

    // On a ring the last flight is beside the first, and must differ from it.
    const colour = index > 0 && index === all.length - 1 && index % COLOURS === 0 ? 1 : index % COLOURS;
    routes[colour]?.push(flight.route);
    stretches[colour]?.push(...flight.stretches);
    const [first] = flight.stretches;
    if (first && view.scale * lengthOf(first) > 20) {
      labels.add(String(index + 1), beside(view, first, flight.route[0]), `number c${colour}`);
    }
  });
  // An area would lie over the zones that its flight goes round.
  const isOneArea = !hasZones && all.every((flight) => flight.stretches.length === 1);
  const group = shape("g", { class: isOneArea ? "flights areas" : "flights" });
  group.append(...routes.map((lines, colour) => path(view, `route c${colour}`, lines)));
  group.append(...stretches.map((lines, colour) => path(view, `stretch c${colour}`, lines)));
  return group;
}

function depots(view: View, used: readonly DrawnDepot[], others: readonly DrawnDepot[]): SVGElement[] {
  const radius = used.length + others.length > MOST_IN_DETAIL / 5 ? 2.5 : 6;
  const marks = (name: string, own: readonly DrawnDepot[], mark: (at: Point, radius: number) => string) => {
    const pixels = new Map(own.map(({ at }) => view.toScreen(at)).map((at) => [at.map(Math.round).join(), at]));
    return shape("path", { class: name, d: Array.from(pixels.values(), (at) => mark(at, radius)).join("") });
  };
  return [
    marks(
      "closed",
      others.filter((depot) => !depot.isOpen),
      cross,
    ),
    marks(
      "unused",
      others.filter((depot) => depot.isOpen),
      circle,
    ),
    marks("used", used, circle),
  ];
}

function scaleBar(view: View, isOnEarth: boolean): SVGElement {
  const length = roundNumber(100 / view.scale);
  const words = !isOnEarth ? String(length) : length < 1000 ? `${length} m` : `${length / 1000} km`;
  const bar = shape("g", { class: "scale", transform: `translate(12 ${view.height - 10})` });
  bar.append(shape("path", { d: `M0 -4V0H${length * view.scale}V-4` }));
  bar.append(shape("text", { x: length * view.scale + 6, y: 0 }, words));
  return bar;
}

function path(view: View, name: string, lines: readonly Polyline[]): SVGElement {
  const commands: string[] = [];
  for (const line of lines) {
    let last: Point | undefined;
    line.forEach((point, index) => {
      const at = view.toScreen(point);
      if (last && index < line.length - 1 && distance(at, last) < FINEST) return;
      commands.push(`${last ? "L" : "M"}${at[0].toFixed(1)} ${at[1].toFixed(1)}`);
      last = at;
    });
  }
  return shape("path", { class: name, d: commands.join("") });
}

function circle([x, y]: Point, r: number): string {
  return `M${x - r} ${y}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0`;
}

function cross([x, y]: Point, r: number): string {
  return `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one[0] - other[0], one[1] - other[1]);
}

function lengthOf(line: Polyline): number {
  return line.reduce((sum, point, index) => sum + distance(point, line[index - 1] ?? point), 0);
}

/** The pixel beside the middle of a `line`, on the side away from the `depot`. */
function beside(view: View, line: Polyline, depot: Point | undefined): Point {
  let rest = lengthOf(line) / 2;
  for (const [index, end] of line.entries()) {
    const start = line[index - 1] ?? end;
    const length = distance(start, end);
    if (length > 0 && rest <= length) {
      const along: Point = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
      const [x, y] = view.toScreen([start[0] + rest * along[0], start[1] + rest * along[1]]);
      const isDepotRight = depot && along[1] * (depot[0] - start[0]) > along[0] * (depot[1] - start[1]);
      const away = isDepotRight ? -LINE : LINE;
      return [x + away * along[1], y + away * along[0]];
    }
    rest -= length;
  }
  const [x, y] = view.toScreen(line[0] ?? [0, 0]);
  return [x, y + LINE];
}

function shortened(name: string): string {
  const characters = [...name];
  if (characters.length <= LONGEST_LABEL) return name;
  return `${characters.slice(0, LONGEST_LABEL / 2).join("")}…${characters.slice(1 - LONGEST_LABEL / 2).join("")}`;
}

/** Labels that keep clear of each other. One that has no room is left out. */
class Labels {
  readonly elements: SVGElement[] = [];
  readonly #taken: { x: number; y: number; half: number }[] = [];
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  add(text: string, [wanted, y]: Point, name: string): void {
    const { width, height } = this.#view;
    if (wanted < 0 || wanted > width || y < 0 || y > height) return;
    const half = (CHARACTER * text.length) / 2 + 4;
    const x = Math.min(Math.max(wanted, half), width - half);
    if (this.#taken.some((own) => Math.abs(own.x - x) < own.half + half && Math.abs(own.y - y) < LINE)) return;
    this.#taken.push({ x, y, half });
    this.elements.push(shape("text", { class: `label ${name}`, x: x.toFixed(1), y: y.toFixed(1) }, text));
  }
}

/** The buttons that lie over depots and vertices, for a pointer to drag and a keyboard to reach. */

import type { Ground, Point } from "../engine/types.ts";
import { isSamePlace, type Place } from "../project/edits.ts";
import { make, update } from "../widgets/dom.ts";
import { distance, MOST_IN_DETAIL } from "./picture.ts";
import type { View } from "./view.ts";

/** With more handles than this, the Tab key stops at only one of them. */
const MOST_TAB_STOPS = 12;

export interface Handle {
  readonly place: Place;
  readonly name: string;
  readonly at: Point;
}

/** All that can be moved: the depots, and then the vertices. A straight barrier always starts at 0. */
export function handlesOf(ground: Ground, isStraight: boolean): Handle[] {
  const depots = ground.depots.map(({ name, at }, index) => ({ place: { index }, name: `Depot ${name}`, at }));
  const vertices = ground.lines.flatMap((points, line) =>
    points.map((at, index) => ({
      place: { line, index },
      name: isStraight ? "End of the barrier" : vertexName({ line, index }, ground.lines.length),
      at,
    })),
  );
  return [...depots, ...vertices.slice(isStraight ? 1 : 0)];
}

export function vertexName({ line = 0, index }: Place, lines: number): string {
  return lines > 1 ? `Vertex ${index + 1} of line ${line + 1}` : `Vertex ${index + 1}`;
}

export class Handles {
  /** Whether there are too many in view, so that only the chosen one is shown. */
  areTooMany = false;
  readonly #layer: HTMLElement;
  readonly #shown = new Map<string, { handle: Handle; element: HTMLButtonElement }>();

  constructor(layer: HTMLElement) {
    this.#layer = layer;
  }

  /** Elements are kept from one call to the next, so that they keep the focus. */
  show(view: View, all: readonly Handle[], chosen: Place | undefined): void {
    const inView = all.filter((handle) => view.shows(handle.at));
    this.areTooMany = inView.length > MOST_IN_DETAIL;
    const own = all.find((handle) => isSamePlace(handle.place, chosen));
    const handles = [...(this.areTooMany ? [] : inView), ...(own ? [own] : [])];
    const wanted = new Map(handles.map((handle) => [keyOf(handle.place), handle]));
    for (const [key, { element }] of this.#shown) {
      if (wanted.has(key)) continue;
      element.remove();
      this.#shown.delete(key);
    }
    for (const [key, handle] of wanted) {
      const element = this.#shown.get(key)?.element ?? this.#layer.appendChild(make("button", { type: "button" }));
      const [x, y] = view.toScreen(handle.at);
      const isTabStop = wanted.size <= MOST_TAB_STOPS || handle === (own ?? handles[0]);
      element.style.translate = `${x.toFixed(1)}px ${y.toFixed(1)}px`;
      update(element, {
        className: `handle ${handle.place.line === undefined ? "depot" : "vertex"}`,
        ariaLabel: handle.name,
        ariaPressed: String(handle === own),
        tabIndex: isTabStop ? 0 : -1,
      });
      this.#shown.set(key, { handle, element });
    }
  }

  of(element: EventTarget | null): Handle | undefined {
    return [...this.#shown.values()].find((own) => own.element === element)?.handle;
  }

  /** Handles are larger than their marks and may overlap, so a press is for the nearest. Of equals, it is for the chosen one. */
  nearest(point: Point, chosen: Place | undefined): Handle | undefined {
    const isOther = (handle: Handle) => Number(!isSamePlace(handle.place, chosen));
    const handles = [...this.#shown.values()].map((own) => own.handle);
    return handles.sort((a, b) => distance(a.at, point) - distance(b.at, point) || isOther(a) - isOther(b))[0];
  }

  focus(place: Place): void {
    this.#shown.get(keyOf(place))?.element.focus({ preventScroll: true });
  }
}

function keyOf({ line, index }: Place): string {
  return `${line}/${index}`;
}

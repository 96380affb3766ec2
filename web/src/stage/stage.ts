/** The picture at the top: what it shows, what is chosen in it, and the edits that start from it. */

import type { Drawing, Ground, Point } from "../engine/types.ts";
import { canRemove, isSamePlace, moved, type Place, withNewDepot, withNewVertex, without } from "../project/edits.ts";
import { type Instance, isStraight } from "../project/instance.ts";
import { edited } from "../project/project.ts";
import type { Answer, Read, Session } from "../session.ts";
import { fill, find } from "../widgets/dom.ts";
import { type Handle, Handles, handlesOf } from "./handles.ts";
import { distance, picture } from "./picture.ts";
import { boxOf, View } from "./view.ts";

export class Stage {
  readonly element = find("stage");
  readonly view = new View();
  readonly handles = new Handles(find("handles"));
  /** While this is so, the picture is never fitted anew. */
  isDragging = false;
  /** Is called after each drawing, for what shares the view. */
  onDraw: () => void = () => {};
  readonly #session: Session;
  #read: Read | undefined;
  #all: Handle[] = [];
  #chosen: Place | undefined;
  /** Where the chosen handle was put, until the engine has read that. */
  #held: Point | undefined;
  #isToFocus = false;
  #isDrawingDue = false;
  /** What the picture was last made of. */
  #drawn: { ground: Ground; drawing: Drawing | undefined; view: string } | undefined;
  #answer: Answer | undefined;

  constructor(session: Session) {
    this.#session = session;
    session.watch(() => this.#update());
    new ResizeObserver(() => this.#resize()).observe(this.element);
  }

  get chosen(): Handle | undefined {
    const handle = this.#all.find((own) => isSamePlace(own.place, this.#chosen));
    return handle && { ...handle, at: this.#held ?? handle.at };
  }

  get canRemoveChosen(): boolean {
    const { instance } = this.#session.sound;
    const place = this.chosen?.place;
    return instance !== undefined && place !== undefined && canRemove(instance, place);
  }

  choose(place: Place | undefined): void {
    if (isSamePlace(place, this.#chosen)) return;
    this.#chosen = place;
    this.#held = undefined;
    this.redraw();
  }

  /** Chooses the handle that is so many `steps` further on, and brings it into view. */
  chooseNext(steps: number): void {
    const index = this.#all.findIndex((own) => isSamePlace(own.place, this.#chosen));
    const next = this.#all.at((index + steps) % this.#all.length);
    if (next && !this.view.shows(next.at)) this.view.centreOn(next.at);
    this.#isToFocus = true;
    this.choose(next?.place);
  }

  /** Moves the chosen handle. A coordinate that is not given keeps the text that it has. */
  move(x: number | undefined, y: number | undefined, gesture: unknown): void {
    const { chosen } = this;
    const { instance } = this.#session.sound;
    if (!chosen || !instance) return;
    const isEnd = chosen.place.line !== undefined && isStraight(instance);
    const across = isEnd && x !== undefined ? Math.max(x, this.view.step) : x;
    const to: Point = [across ?? chosen.at[0], isEnd ? 0 : (y ?? chosen.at[1])];
    if (distance(to, chosen.at) === 0) return;
    this.#held = to;
    this.#edit((own) => moved(own, chosen.place, { x: across?.toString(), y: y?.toString() }), gesture);
  }

  /** Without a `pixel`, the depot goes into the middle of the view, or beside those that are there. */
  addDepot(pixel?: Point): void {
    const { view } = this;
    let spot = pixel ?? [view.width / 2, view.height / 2];
    const isTaken = () => this.#all.some((own) => distance(view.toScreen(own.at), spot) < 12);
    while (!pixel && isTaken() && spot[1] > 20) spot = [spot[0] + 14, spot[1] - 14];
    const [x, y] = view.toPlane(spot);
    this.#add({ index: this.#session.sound.instance?.depots.length ?? 0 }, (own) =>
      withNewDepot(own, String(view.snapped(x)), String(view.snapped(y))),
    );
  }

  /** Halves the edge after the chosen vertex, or else the longest edge. */
  addVertex(): void {
    const edges = (this.#read?.ground.lines ?? []).flatMap((points, line) =>
      points.slice(1).map((end, index) => ({ place: { line, index }, start: points[index] ?? end, end })),
    );
    edges.sort((a, b) => distance(b.start, b.end) - distance(a.start, a.end));
    const edge = edges.find((own) => isSamePlace(own.place, this.#chosen)) ?? edges[0];
    if (!edge) return;
    const x = (edge.start[0] + edge.end[0]) / 2;
    const y = (edge.start[1] + edge.end[1]) / 2;
    const place = { ...edge.place, index: edge.place.index + 1 };
    this.#add(place, (own) => withNewVertex(own, place, String(x), String(y)));
  }

  removeChosen(): void {
    const place = this.#chosen;
    if (!place || !this.canRemoveChosen) return;
    this.choose(undefined);
    this.element.focus({ preventScroll: true });
    this.#edit((own) => without(own, place));
  }

  fit(): void {
    if (this.#read) this.view.fit(boxOf(this.#read.ground));
    this.redraw();
  }

  /** Without a `pixel`, the chosen handle stays where it is, or else the middle of the view. */
  zoom(factor: number, pixel?: Point): void {
    const { view, chosen } = this;
    const anchor = chosen && view.shows(chosen.at) ? view.toScreen(chosen.at) : undefined;
    view.zoom(factor, pixel ?? anchor ?? [view.width / 2, view.height / 2]);
    this.redraw();
  }

  /** Draws once before the next frame, however often this is called. */
  redraw(): void {
    if (this.#isDrawingDue) return;
    this.#isDrawingDue = true;
    requestAnimationFrame(() => {
      this.#isDrawingDue = false;
      this.#draw();
    });
  }

  #add(place: Place, edit: (instance: Instance) => Instance): void {
    this.choose(place);
    this.#isToFocus = true;
    this.#edit(edit);
  }

  #edit(edit: (instance: Instance) => Instance, gesture?: unknown): void {
    const { sound } = this.#session;
    if (sound.instance) this.#session.change(edited(sound, edit), gesture);
  }

  #update(): void {
    const { read, answer, wanted, refusal } = this.#session;
    if (refusal || read?.project === wanted) this.#held = undefined;
    if (read && read.ground !== this.#read?.ground) this.#take(read);
    if (!read && this.#read) this.#clear();
    // A new plan does not wait for the next frame to begin, so that it can be part of it.
    if (answer !== this.#answer && this.view.width > 1) this.#draw();
    else this.redraw();
    this.#answer = answer;
  }

  /** The view follows a new project, and one that an edit has taken out of it. */
  #take(read: Read): void {
    const before = this.#read;
    const { instance, origin } = read.project;
    this.#read = read;
    this.#all = instance ? handlesOf(read.ground, isStraight(instance)) : [];
    if (origin !== before?.project.origin) {
      this.choose(undefined);
      this.fit();
    } else if (!this.isDragging && this.view.showsAll(boxOf(before.ground))) {
      if (!this.view.showsAll(boxOf(read.ground))) this.fit();
    }
  }

  #clear(): void {
    this.#read = undefined;
    this.#drawn = undefined;
    this.#all = [];
    fill(find("picture"));
    this.handles.show(this.view, [], undefined);
  }

  #resize(): void {
    const showedAll = !this.#read || this.view.width === 1 || this.view.showsAll(boxOf(this.#read.ground));
    this.view.width = this.element.clientWidth;
    this.view.height = this.element.clientHeight;
    if (showedAll) this.fit();
    this.redraw();
  }

  #draw(): void {
    const read = this.#read;
    if (!read) {
      this.onDraw();
      return;
    }
    const { answer, wanted } = this.#session;
    const drawing = answer?.reply.drawing;
    const { ground } = read;
    const drawn = this.#drawn;
    if (drawn?.ground !== ground || drawn.drawing !== drawing || drawn.view !== this.view.key) {
      fill(find("picture"), ...picture(this.view, ground, drawing));
      this.#drawn = { ground, drawing, view: this.view.key };
    }

    const { chosen } = this;
    const all = this.#all.map((own) => (chosen && own.place === chosen.place ? chosen : own));
    this.handles.show(this.view, all, chosen?.place);
    if (this.#isToFocus && chosen && read.project === wanted) {
      this.#isToFocus = false;
      this.handles.focus(chosen.place);
    }
    this.onDraw();
  }
}

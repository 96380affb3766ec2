/** What the pointer, the wheel and the keys do on the stage. */

import type { Point } from "../engine/types.ts";
import { distance } from "./picture.ts";
import type { Stage } from "./stage.ts";

/** A press that moves fewer pixels than this only chooses, so a click never rounds a coordinate. */
const SLACK = 4;

export const ZOOM_STEP = 2;

/** The pixels by which an arrow key moves the picture. */
const PAN_STEP = 60;

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function listen(stage: Stage): void {
  const { element } = stage;
  element.addEventListener("pointerdown", (event) => press(stage, event));
  element.addEventListener("dblclick", (event) => {
    if (!stage.handles.of(document.elementFromPoint(event.clientX, event.clientY)))
      stage.addDepot(pixelOf(stage, event));
  });
  element.addEventListener("focusin", (event) => {
    const handle = stage.handles.of(event.target);
    if (handle) stage.choose(handle.place);
  });
  // A plain wheel scrolls the page. A pinch on a touchpad comes as a wheel with Ctrl.
  const zoom = (event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    stage.zoom(ZOOM_STEP ** (-Math.max(-50, Math.min(event.deltaY, 50)) / 100), pixelOf(stage, event));
  };
  element.addEventListener("wheel", zoom, { passive: false });

  // A key that is held down is undone as one step.
  let gesture = {};
  element.addEventListener("keydown", (event) => {
    if (!event.repeat) gesture = {};
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOf(stage, event, gesture);
    if (action) event.preventDefault();
    action?.();
  });
}

function pixelOf(stage: Stage, event: MouseEvent): Point {
  const { left, top } = stage.element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Drags the handle under the pointer, or else the picture. */
function press(stage: Stage, down: PointerEvent): void {
  if (down.button !== 0 || !down.isPrimary) return;
  const { view, element, handles } = stage;
  const start = pixelOf(stage, down);
  const handle = handles.of(down.target) && handles.nearest(view.toPlane(start), stage.chosen?.place);
  stage.choose(handle?.place);
  if (handle) {
    down.preventDefault();
    handles.focus(handle.place);
  }

  let last = start;
  const move = (event: PointerEvent) => {
    const now = pixelOf(stage, event);
    if (event.pointerId !== down.pointerId || (!stage.isDragging && distance(now, start) < SLACK)) return;
    stage.isDragging = true;
    if (handle) {
      const [fromX, fromY] = view.toScreen(handle.at);
      const within = (pixel: number, most: number) => Math.min(Math.max(pixel, 6), most - 6);
      const across = within(fromX + now[0] - start[0], view.width);
      const [x, y] = view.toPlane([across, within(fromY + now[1] - start[1], view.height)]);
      stage.move(view.snapped(x), view.snapped(y), down);
    } else {
      view.pan([now[0] - last[0], now[1] - last[1]]);
      stage.redraw();
    }
    last = now;
  };
  const pressed = new AbortController();
  const release = () => {
    stage.isDragging = false;
    pressed.abort();
  };
  element.setPointerCapture(down.pointerId);
  element.addEventListener("pointermove", move, { signal: pressed.signal });
  element.addEventListener("lostpointercapture", (event) => event.target === element && release(), {
    signal: pressed.signal,
  });
}

function actionOf(stage: Stage, event: KeyboardEvent, gesture: object): (() => void) | undefined {
  const arrow = ARROWS[event.key];
  if (arrow) return () => nudge(stage, arrow, event.shiftKey ? 10 : 1, gesture);
  const actions: Readonly<Record<string, () => void>> = {
    Delete: () => stage.removeChosen(),
    Backspace: () => stage.removeChosen(),
    PageDown: () => stage.chooseNext(1),
    PageUp: () => stage.chooseNext(-1),
    "+": () => stage.zoom(ZOOM_STEP),
    "=": () => stage.zoom(ZOOM_STEP),
    "-": () => stage.zoom(1 / ZOOM_STEP),
    "0": () => stage.fit(),
  };
  return actions[event.key];
}

/** Moves the handle that has the focus by so many `steps`, or else the view. */
function nudge(stage: Stage, [right, up]: Point, steps: number, gesture: object): void {
  const { view, chosen } = stage;
  if (!chosen || document.activeElement === stage.element) {
    view.pan([-right * PAN_STEP, up * PAN_STEP]);
    stage.redraw();
    return;
  }
  const shifted = (from: number, sign: number) =>
    sign === 0 ? undefined : view.snapped(from + sign * steps * view.step);
  stage.move(shifted(chosen.at[0], right), shifted(chosen.at[1], up), gesture);
}

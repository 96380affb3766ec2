/** Which part of the plane is on the screen. Both axes have one scale. */

import type { Ground, Point } from "../engine/types.ts";

/** The pixels round a picture that has been fitted. */
const MARGIN = 44;

/** How far the picture may be enlarged and shrunk, against the one that fits. */
const MOST_ZOOM = 1e6;
const LEAST_ZOOM = 0.05;

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export function boxAround(points: Iterable<Point>): Box {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return box;
}

export function boxOf(ground: Ground): Box {
  return boxAround([...ground.lines.flat(), ...ground.depots.map((depot) => depot.at)]);
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `most`. */
export function roundNumber(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return tidy(power * ([5, 2].find((factor) => factor * power <= most) ?? 1));
}

/** A `value` without the noise that arithmetic leaves in its last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

export class View {
  width = 1;
  height = 1;
  /** The pixels for a unit of length. */
  scale = 1;
  #fittedScale = 1;
  #centre: Point = [0, 0];

  /** A text that differs whenever the view does. */
  get key(): string {
    return [this.width, this.height, this.scale, this.#centre].join();
  }

  fit(box: Box): void {
    const across = Math.max(this.width - 2 * MARGIN, 1) / (box.right - box.left);
    const up = Math.max(this.height - 2 * MARGIN, 1) / (box.top - box.bottom);
    this.#fittedScale = Math.min(across, up);
    this.scale = this.#fittedScale;
    this.#centre = [(box.left + box.right) / 2, (box.bottom + box.top) / 2];
  }

  toScreen([x, y]: Point): Point {
    return [this.width / 2 + (x - this.#centre[0]) * this.scale, this.height / 2 - (y - this.#centre[1]) * this.scale];
  }

  toPlane([x, y]: Point): Point {
    return [this.#centre[0] + (x - this.width / 2) / this.scale, this.#centre[1] - (y - this.height / 2) / this.scale];
  }

  /** Whether a point of the plane is on the screen, or within so many pixels of it. */
  shows(point: Point, beyond = 0): boolean {
    const [x, y] = this.toScreen(point);
    return x >= -beyond && x <= this.width + beyond && y >= -beyond && y <= this.height + beyond;
  }

  showsAll(box: Box): boolean {
    return this.shows([box.left, box.bottom]) && this.shows([box.right, box.top]);
  }

  showsPartOf(box: Box): boolean {
    const [left, top] = this.toScreen([box.left, box.top]);
    const [right, bottom] = this.toScreen([box.right, box.bottom]);
    return right >= 0 && left <= this.width && bottom >= 0 && top <= this.height;
  }

  centreOn(point: Point): void {
    this.#centre = point;
  }

  /** Moves the picture by these pixels. */
  pan([x, y]: Point): void {
    this.#centre = this.toPlane([this.width / 2 - x, this.height / 2 - y]);
  }

  /** Enlarges the picture, and keeps one `pixel` where it is. */
  zoom(factor: number, pixel: Point): void {
    const fixed = this.toPlane(pixel);
    const least = LEAST_ZOOM * this.#fittedScale;
    this.scale = Math.min(Math.max(this.scale * factor, least), MOST_ZOOM * this.#fittedScale);
    const [x, y] = this.toScreen(fixed);
    this.pan([pixel[0] - x, pixel[1] - y]);
  }

  /** The power of ten that a drag moves by, which is a few pixels at most. */
  get step(): number {
    return 10 ** Math.floor(Math.log10(6 / this.scale));
  }

  /** The multiple of the {@link step} that is nearest to a coordinate, so that a drag gives short numbers. */
  snapped(coordinate: number): number {
    return tidy(Math.round(coordinate / this.step) * this.step);
  }
}

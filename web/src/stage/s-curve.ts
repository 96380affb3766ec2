/** The paper's S(l), drawn under the barrier and to its scale along l. */

import { fill, find, shape } from "../widgets/dom.ts";
import { roundNumber, tidy, type View } from "./view.ts";

/** The pixels from the top of the chart to its highest value, and to 0. */
const TOP = 22;
const AXIS = 104;

/** Grid points that are so many pixels apart each get a dot. */
const DOTS_FROM = 7;

/** `table` has pairs of l and S(l). */
export function drawS(view: View, table: Float64Array): void {
  const count = table.length / 2;
  const lAt = (index: number) => table[2 * index] ?? 0;
  const sAt = (index: number) => table[2 * index + 1] ?? 0;
  const across = (l: number) => view.toScreen([l, 0])[0];

  // Only the points in view are drawn, and at most two for each pixel.
  const step = lAt(1);
  const indexAt = (pixel: number) => Math.min(Math.max(view.toPlane([pixel, 0])[0] / step, 0), count - 1);
  const last = Math.ceil(indexAt(view.width));
  const stride = Math.max(1, Math.floor(0.5 / (step * view.scale)));
  const indices = [];
  for (let index = Math.floor(indexAt(0)); index < last; index += stride) indices.push(index);
  indices.push(last);

  const finite = indices.filter((index) => Number.isFinite(sAt(index)));
  const highest = finite.reduce((most, index) => Math.max(most, sAt(index)), Number.MIN_VALUE);
  const pointAt = (index: number) =>
    `${across(lAt(index)).toFixed(1)} ${(AXIS - ((AXIS - TOP) * sAt(index)) / highest).toFixed(1)}`;
  let curve = "";
  let infinite = "";
  let hadCover: boolean | undefined;
  for (const index of indices) {
    const hasCover = Number.isFinite(sAt(index));
    const start = `${across(lAt(index)).toFixed(1)} ${TOP}`;
    if (hasCover) curve += `${hadCover ? "" : `M${pointAt(index)}`}L${pointAt(index)}`;
    else infinite += `${hadCover === false ? "" : `M${start}`}L${start}`;
    hadCover = hasCover;
  }
  const dots = step * view.scale < DOTS_FROM ? [] : finite;

  const value = Number.isFinite(sAt(last)) ? Number(sAt(last).toPrecision(13)) : "∞";
  const end = Math.min(across(lAt(last)), view.width - 6);
  fill(
    find("s-chart"),
    ...axis(view, lAt(count - 1)),
    shape("path", { class: "s-line", d: curve }),
    shape("path", { class: "s-dots", d: dots.map((index) => `M${pointAt(index)}h0`).join("") }),
    shape("path", { class: "uncovered", d: infinite }),
    shape("text", { class: "s-value", x: Math.max(end, 200), y: TOP - 8 }, `S(${lAt(last)}) = ${value}`),
  );
}

function axis(view: View, length: number): SVGElement[] {
  const across = (l: number) => view.toScreen([l, 0])[0];
  const spacing = roundNumber(160 / view.scale);
  const first = Math.max(0, Math.ceil(view.toPlane([0, 0])[0] / spacing));
  const ticks = [];
  for (let index = first; index * spacing <= length && across(index * spacing) < view.width; index += 1) {
    ticks.push(tidy(index * spacing));
  }
  const marks = ticks.map((l) => `M${across(l)} ${AXIS}v4`).join("");
  const line = `M${Math.max(across(0), 0)} ${AXIS}H${Math.min(Math.max(across(length), 0), view.width)}`;
  return [
    shape("path", { class: "axis", d: line + marks }),
    ...ticks.map((l) => shape("text", { class: "tick", x: across(l), y: AXIS + 17 }, String(l))),
  ];
}

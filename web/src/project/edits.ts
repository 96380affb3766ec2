/** Moving, adding and removing depots and vertices. Each edit gives a new instance. */

import { type Depot, figure, type Instance, isStraight, linesOf, typed, type Vertex } from "./instance.ts";

/** A depot, or with a `line` a vertex of that line. */
export interface Place {
  readonly index: number;
  readonly line?: number | undefined;
}

/** New coordinates, as typed. One that is missing stays as it was written. */
export interface Move {
  readonly x?: string | undefined;
  readonly y?: string | undefined;
}

export function isSamePlace(one: Place | undefined, other: Place | undefined): boolean {
  return one?.index === other?.index && one?.line === other?.line;
}

export function withDepot(instance: Instance, index: number, changes: Depot): Instance {
  const changed = (depot: Depot, at: number) => (at === index ? { ...depot, ...changes } : depot);
  return { ...instance, depots: instance.depots.map(changed) };
}

/** A vertex takes along those that it is joined to. Of a straight barrier, only the far end moves, along the axis. */
export function moved(instance: Instance, place: Place, { x, y }: Move): Instance {
  if (place.line === undefined) {
    const across = x === undefined ? {} : { x: figure(x) };
    const up = y === undefined ? {} : { y: figure(y) };
    return withDepot(instance, place.index, { ...across, ...up });
  }
  if (isStraight(instance)) return x === undefined ? instance : { ...instance, length: figure(x) };

  const lines = linesOf(instance);
  const old = lines[place.line]?.[place.index];
  if (!old) return instance;
  const target: Vertex = [x === undefined ? old[0] : figure(x), y === undefined ? old[1] : figure(y)];
  const isEnd = (line: readonly Vertex[], index: number) => index === 0 || index === line.length - 1;
  const follows = (line: readonly Vertex[], number: number, index: number): boolean => {
    if (number === place.line && index === place.index) return true;
    if (!isSameVertex(line[index], old)) return false;
    return number !== place.line || (isEnd(line, index) && isEnd(line, place.index));
  };
  const movedLine = (line: readonly Vertex[], number: number) =>
    line.map((vertex, index) => (follows(line, number, index) ? target : vertex));
  return withLines(instance, lines.map(movedLine));
}

export function withNewDepot(instance: Instance, x: string, y: string): Instance {
  return { ...instance, depots: [...instance.depots, { x: figure(x), y: figure(y) }] };
}

/** Puts a vertex in this `place`. That makes a path of a straight barrier. */
export function withNewVertex(instance: Instance, place: Place, x: string, y: string): Instance {
  const vertex: Vertex = [figure(x), figure(y)];
  const longer = (line: readonly Vertex[], number: number) =>
    number === place.line ? line.toSpliced(place.index, 0, vertex) : line;
  return withLines(instance, linesOf(instance).map(longer));
}

/** Whether enough is left without it: a depot, and two vertices that differ. */
export function canRemove(instance: Instance, place: Place): boolean {
  if (place.line === undefined) return instance.depots.length > 1;
  const line = linesOf(instance)[place.line] ?? [];
  return line.length > (isClosed(line) ? 3 : 2);
}

/** A closed line stays closed, and a path that is left lying on the axis is a straight barrier again. */
export function without(instance: Instance, place: Place): Instance {
  if (place.line === undefined) {
    return { ...instance, depots: instance.depots.toSpliced(place.index, 1) };
  }
  const shorter = (line: readonly Vertex[], number: number): readonly Vertex[] => {
    if (number !== place.line) return line;
    const isJoint = isClosed(line) && (place.index === 0 || place.index === line.length - 1);
    return isJoint ? [...line.slice(1, -1), ...line.slice(1, 2)] : line.toSpliced(place.index, 1);
  };
  const result = withLines(instance, linesOf(instance).map(shorter));
  const [start, end, ...others] = result.path ?? [];
  if (!start || !end || others.length > 0) return result;
  const isOnAxis = [...start, end[1]].every((value) => Number(typed(value)) === 0);
  return isOnAxis && Number(typed(end[0])) > 0 ? { ...result, path: undefined, length: end[0] } : result;
}

function withLines(instance: Instance, lines: readonly (readonly Vertex[])[]): Instance {
  return instance.lines ? { ...instance, lines } : { ...instance, length: undefined, path: lines[0] };
}

function isClosed(line: readonly Vertex[]): boolean {
  return isSameVertex(line[0], line.at(-1));
}

/** `1` and `1.0` are the same, and so are two texts that are spelt alike. */
function isSameVertex(one: Vertex | undefined, other: Vertex | undefined): boolean {
  const isSame = (a: string, b: string) => a === b || (a !== "" && b !== "" && Number(a) === Number(b));
  return [0, 1].every((axis) => isSame(typed(one?.[axis]), typed(other?.[axis])));
}

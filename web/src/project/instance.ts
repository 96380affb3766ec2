/** An instance's JSON, kept so that no number loses a digit. Only the engine says whether it is valid. */

import { isNumber, LosslessNumber, parse, stringify } from "lossless-json";

/** A number as it was written: a decimal, or a text such as `10*sqrt(35)`. */
export type Figure = LosslessNumber | string;
export type Vertex = readonly [Figure, Figure];
export type Depot = Readonly<Record<string, Figure | null | undefined>>;

export interface Instance {
  readonly length?: Figure | null | undefined;
  readonly path?: readonly Vertex[] | null | undefined;
  readonly lines?: readonly (readonly Vertex[])[] | null | undefined;
  readonly depots: readonly Depot[];
  readonly [key: string]: unknown;
}

/** `undefined` if the text is no JSON. */
export function readInstance(text: string): Instance | undefined {
  try {
    return parse(text) as Instance;
  } catch {
    return undefined;
  }
}

/** Writes one key to a line, and one depot. A key that is `undefined` is left out. */
export function writeInstance({ depots, ...others }: Instance): string {
  const given = Object.entries(others).filter(([, value]) => value !== undefined);
  const keys = given.map(([key, value]) => `  ${JSON.stringify(key)}: ${stringify(value)},\n`);
  const rows = depots.map((depot) => `    ${stringify(depot)}`);
  return `{\n${keys.join("")}  "depots": [\n${rows.join(",\n")}\n  ]\n}\n`;
}

/** The figure that was typed as `text`. Whatever is no JSON number goes in quotes. */
export function figure(text: string): Figure {
  return isNumber(text) ? new LosslessNumber(text) : text;
}

/** A value as it is typed. One that is missing is empty. */
export function typed(value: unknown): string {
  return String(value ?? "");
}

/** The vertices of each line. A straight barrier has its two ends. */
export function linesOf(instance: Instance): readonly (readonly Vertex[])[] {
  if (instance.lines) return instance.lines;
  if (instance.path) return [instance.path];
  const zero = figure("0");
  return [
    [
      [zero, zero],
      [instance.length ?? zero, zero],
    ],
  ];
}

export function isStraight(instance: Instance): boolean {
  return !instance.lines && !instance.path;
}

/** The examples on offer. */

import type { Flags } from "../engine/types.ts";
import { readInstance } from "./instance.ts";
import { type Project, textFile } from "./project.ts";

/** The text of each example's file by its name, which `bundle.js` fills in. */
declare const EXAMPLE_FILES: Readonly<Record<string, string>>;

export interface Example {
  readonly title: string;
  readonly sentence: string;
  readonly files: readonly string[];
  readonly flags?: Flags;
}

export const PAPER: Example = {
  title: "The paper's example",
  sentence: "Four drones give the least total. Limit the fleet to 3, and the far depot has to fly.",
  files: ["paper.json"],
};

export const EXAMPLES: readonly Example[] = [
  PAPER,
  {
    title: "The knife edge",
    sentence:
      "Each drone flies 8 + 6 + 10, which is exactly the range. With a range of 23.99999999999999999999, these three have no cover.",
    files: ["knife-edge.json"],
  },
  {
    title: "A grid with no cover",
    sentence: "Two drones can meet anywhere from 4.4 to 4.6, but the paper's grid of whole numbers has no point there.",
    files: ["no-grid.json"],
    flags: { method: "paper", step: "1" },
  },
  {
    title: "Out of order",
    sentence:
      "With one drone for each depot, C covers the start although B lies before it: the depots need not fly in their order.",
    files: ["out-of-order.json"],
  },
  {
    title: "A ring",
    sentence: "On a ring a flight may cross the first vertex, which here saves a drone.",
    files: ["ring.json"],
  },
  {
    title: "Depots with costs",
    sentence: "Each depot has its own drones and cost, and the cheapest plan leaves two of them unused.",
    files: ["sites.json"],
    flags: { objective: "cost" },
  },
  {
    title: "A corridor",
    sentence: "This made-up route comes from a KML file, and its docks from a table.",
    files: ["corridor.kml", "docks.csv"],
    flags: { range: "12km" },
  },
];

export function projectOf(example: Example): Project {
  const files = example.files.map((name) => textFile(name, EXAMPLE_FILES[name] ?? ""));
  const instance = readInstance(EXAMPLE_FILES[example.files[0] ?? ""] ?? "");
  return { origin: Symbol.for(example.title), files, flags: example.flags ?? {}, instance };
}

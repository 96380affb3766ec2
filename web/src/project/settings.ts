/** The flags that the page offers. A JSON instance holds those that it has a key for. */

import type { Flags, Job } from "../engine/types.ts";
import { figure, typed } from "./instance.ts";
import { edited, type Project } from "./project.ts";

export interface Setting {
  readonly label: string;
  /** Its key in an instance. */
  readonly key?: string;
  /** The commands that take it, if not all do. */
  readonly commands?: readonly Job["command"][];
  readonly isForMaps?: true;
  /** Whether it is on or off, with no value. */
  readonly isSwitch?: true;
  /** Each value that it can have, and the words for it. The empty value is the default. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What an empty field shows: in the plane, and on a map. */
  readonly hints?: readonly [string, string];
}

const SEARCHES = ["solve", "total", "fleet"] as const;

const TABLE = {
  range: { label: "Range", key: "range", hints: ["", "such as 12km"] },
  "max-drones": { label: "Fleet", key: "max_drones", hints: ["no limit", "no limit"] },
  objective: {
    label: "Seek",
    commands: ["solve", "total", "verify", "export"],
    choices: {
      "": "the least total",
      drones: "the fewest drones",
      longest: "the least longest tour",
      depots: "the fewest depots",
      cost: "the least cost",
      time: "the least time",
      covered: "the most line",
    },
  },
  method: {
    label: "Hand over",
    commands: SEARCHES,
    choices: { "": "anywhere", paper: "on the paper's grid" },
  },
  step: { label: "Grid step", commands: SEARCHES, hints: ["1", "1"] },
  gap: { label: "Gap to reach", commands: SEARCHES, hints: ["1e-4", "1e-4"] },
  stretches: {
    label: "Stretches per flight",
    key: "stretches",
    choices: { "": "as needed", one: "one", many: "many" },
  },
  "drones-per-depot": { label: "Drones per depot", hints: ["no limit", "no limit"] },
  "max-depots": { label: "Most depots", key: "max_depots", hints: ["no limit", "no limit"] },
  "length-cost": { label: "Cost of length", key: "length_cost", hints: ["0", "such as 0.5/km"] },
  reserve: { label: "Reserve", hints: ["such as 20%", "such as 20%"] },
  speed: { label: "Speed", key: "speed", hints: ["", "such as 15m/s"] },
  turnaround: { label: "Turnaround", key: "turnaround", hints: ["", "such as 35min"] },
  clearance: { label: "Clearance of zones", key: "clearance", hints: ["0", "such as 50m"] },
  line: { label: "Name of the line", isForMaps: true, hints: ["", "all, joined"] },
  join: { label: "Join gaps up to", isForMaps: true, hints: ["", "1m"] },
  crs: { label: "Coordinate system", isForMaps: true, hints: ["", "as the files say"] },
  "depot-columns": {
    label: "Take depots' drones, ranges and costs from their file",
    isForMaps: true,
    isSwitch: true,
  },
  ring: { label: "The line is a ring", key: "ring", isSwitch: true },
  partial: {
    label: "Leave out what is out of reach",
    commands: ["solve", "total", "verify", "export"],
    isSwitch: true,
  },
} as const satisfies Record<string, Setting>;

export type Flag = keyof typeof TABLE;
export const SETTINGS: Readonly<Record<Flag, Setting>> = TABLE;

export function isFlag(name: string): name is Flag {
  return Object.hasOwn(SETTINGS, name);
}

/** The value of a setting: `true` for a switch that is on, and empty if it is not given. */
export function settingOf(project: Project, flag: Flag): string | true {
  const { key, isSwitch } = SETTINGS[flag];
  const stated = key && project.instance?.[key];
  return project.flags[flag] ?? (isSwitch ? stated === true || "" : typed(stated));
}

export function withSetting(project: Project, flag: Flag, value: string | true): Project {
  const flags = { ...project.flags };
  delete flags[flag];
  // Only the paper's method has a grid.
  if (flag === "method" && value === "") delete flags.step;

  const { key } = SETTINGS[flag];
  if (key && project.instance) {
    const stated = value === true ? true : value === "" ? undefined : figure(value);
    return edited({ ...project, flags }, (instance) => ({ ...instance, [key]: stated }));
  }
  if (value !== "") flags[flag] = value;
  return { ...project, flags };
}

/** The job of a `command` for this project, with the flags that it takes and then `more`. */
export function jobOf(project: Project, command: Job["command"], more: Flags = {}): Job {
  const isTaken = (flag: string) => isFlag(flag) && (SETTINGS[flag].commands?.includes(command) ?? true);
  const flags = Object.fromEntries(Object.entries(project.flags).filter(([flag]) => isTaken(flag)));
  return { command, files: project.files, flags: { ...flags, ...more } };
}

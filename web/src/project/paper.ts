/** How a project stands to the paper. */

import { PAPER, projectOf } from "./examples.ts";
import { isStraight, typed } from "./instance.ts";
import type { Project } from "./project.ts";
import { settingOf } from "./settings.ts";

/** The flags that leave the problem as the paper states it. */
const OF_SOLVING = ["method", "step", "gap", "objective"];

/** The keys of an instance, and of a depot, that the paper's problem has. */
const KEYS = ["length", "range", "max_drones", "depots", "speed"];
const DEPOT_KEYS = ["name", "x", "y"];

export function isPapersProblem({ instance, flags, files }: Project): boolean {
  const hasOnly = (keys: readonly string[], object: object) =>
    Object.entries(object).every(([key, value]) => keys.includes(key) || !value || value === "one");
  if (!instance || !isStraight(instance) || files.length > 1) return false;
  const areDepotsEqual = instance.depots.every((depot) => hasOnly(DEPOT_KEYS, depot));
  return areDepotsEqual && hasOnly(OF_SOLVING, flags) && hasOnly(KEYS, instance);
}

export function isPapersExample(project: Project): boolean {
  const numbers = ({ instance }: Project) =>
    [instance?.length, instance?.range, ...(instance?.depots ?? []).flatMap(({ x, y }) => [x, y])].map(spelling).join();
  return numbers(project) === numbers(projectOf(PAPER));
}

/** One spelling for `140`, `140.0` and `1.4e2`. A long decimal keeps its own, since it may only round to that. */
function spelling(value: unknown): string {
  const text = typed(value);
  return text.length <= 15 && Number.isFinite(Number(text)) ? String(Number(text)) : text;
}

/** The paper's step of 1 if that suits the range, and else a power of ten that does. */
export function usualStep(project: Project): string {
  const range = numberIn(String(settingOf(project, "range")));
  if (!(range > 0) || (range >= 5 && range < 500)) return "1";
  return String(Number(`1e${Math.floor(Math.log10(range / 20))}`));
}

/** The value of a decimal or a fraction. */
export function numberIn(text: string): number {
  const [above, below = "1"] = text.split("/");
  return Number(above) / Number(below);
}

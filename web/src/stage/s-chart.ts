/** The chart of S(l) under the stage: when it is shown, and of which project. */

import type { Halt, Runner } from "../engine/runner.ts";
import { numberIn } from "../project/paper.ts";
import type { Project } from "../project/project.ts";
import { fill, find } from "../widgets/dom.ts";
import { drawS } from "./s-curve.ts";
import type { View } from "./view.ts";

export class SChart {
  readonly #element = find("s-curve");
  readonly #view: View;
  readonly #runner: Runner;
  #table: Float64Array | undefined;
  #project: Project | undefined;
  /** The view in which it was last drawn. */
  #drawn = "";

  constructor(view: View, runner: Runner) {
    this.#view = view;
    this.#runner = runner;
  }

  hide(): void {
    this.#element.hidden = true;
    this.#project = undefined;
    this.#runner.cancel();
    this.#take(undefined, "");
  }

  /** Marks the curve as out of date, and keeps room for that of this `project`. */
  expect(project: Project): void {
    if (project.origin !== this.#project?.origin) this.hide();
    this.#project = project;
    this.#element.hidden = false;
    this.#element.ariaBusy = "true";
  }

  async show(project: Project, step: string): Promise<void> {
    const [file] = project.files;
    if (!file) return;
    this.expect(project);
    const input = { file, step: numberIn(step) };
    const found = await this.#runner.run("tableOfS", input).catch((halt: Halt) => halt.message);
    if (found === undefined || project.origin !== this.#project?.origin) return;
    if (typeof found === "string") this.#take(undefined, `is not drawn: ${found}`);
    else this.#take(found, `on the grid of step ${step}`);
    this.#element.ariaBusy = String(project !== this.#project);
  }

  /** Draws it again if the view has changed. */
  draw(): void {
    if (this.#table && this.#drawn !== this.#view.key) drawS(this.#view, this.#table);
    this.#drawn = this.#view.key;
  }

  #take(table: Float64Array | undefined, words: string): void {
    this.#table = table;
    this.#drawn = "";
    find("s-words").textContent = words;
    fill(find("s-chart"));
    this.draw();
  }
}

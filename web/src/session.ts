/** The project that the user wants, the last answer, and the way back. Every panel shows this. */

import type { Runner } from "./engine/runner.ts";
import type { Ground, Job, Reply } from "./engine/types.ts";
import type { Project } from "./project/project.ts";
import { jobOf } from "./project/settings.ts";

/** The most steps that can be undone. */
const HISTORY = 200;

/** A project that was read. */
export interface Read {
  readonly project: Project;
  readonly ground: Ground;
}

/** A project with its plan, or with why it has none. */
export interface Answer extends Read {
  readonly job: Job;
  readonly reply: Reply;
}

interface History {
  readonly past: readonly Project[];
  readonly wanted: Project;
  readonly future: readonly Project[];
  /** Why the engine refuses the project that is wanted. */
  readonly refusal?: string | undefined;
  /** What made the last change. Changes by the same gesture are undone as one. */
  readonly gesture?: unknown;
}

export class Session {
  /** The last project that was read and not refused. Its answer may be still to come. */
  read: Read | undefined;
  /** The last answer since the project that was read was opened. It may be from before the latest edits. */
  answer: Answer | undefined;
  #history: History;
  readonly #runner: Runner;
  readonly #views: (() => void)[] = [];
  /** The number of solves that were asked for. */
  #asked = 0;
  /** Whether any project has been shown, so that there is one to go back to. */
  #hasShown = false;

  constructor(runner: Runner, first: Project) {
    this.#runner = runner;
    this.#history = { past: [], wanted: first, future: [] };
  }

  /** What the forms show, even if it was refused. */
  get wanted(): Project {
    return this.#history.wanted;
  }

  get refusal(): string | undefined {
    return this.#history.refusal;
  }

  /** What the picture shows or is about to, so what a drag changes. */
  get sound(): Project {
    return (this.refusal && this.read?.project) || this.wanted;
  }

  get isSolving(): boolean {
    return !this.refusal && this.answer?.project !== this.wanted;
  }

  get canUndo(): boolean {
    return this.#history.past.length > 0;
  }

  get canRedo(): boolean {
    return this.#history.future.length > 0;
  }

  /** Calls `view` after every change. */
  watch(view: () => void): void {
    this.#views.push(view);
  }

  change(project: Project, gesture?: unknown): void {
    this.#goTo(this.#withChange(project, gesture));
  }

  /** Ends a gesture, so that the next change is undone on its own. */
  endGesture(): void {
    this.#history = { ...this.#history, gesture: undefined };
  }

  undo(): void {
    const { past, wanted, future } = this.#history;
    const last = past.at(-1);
    if (!last) return;
    this.#goTo({ past: past.slice(0, -1), wanted: last, future: [wanted, ...future] });
  }

  redo(): void {
    const { past, wanted, future } = this.#history;
    const [next, ...others] = future;
    if (next) this.#goTo({ past: [...past, wanted], wanted: next, future: others });
  }

  /** Solves the project that is wanted, afresh. */
  solve(): void {
    this.#goTo({ ...this.#history, wanted: { ...this.wanted }, refusal: undefined });
  }

  /** Changes to a project from outside, once it has been read. If it is refused, nothing changes, and this says why. */
  async open(project: Project, onRead: () => void = () => {}): Promise<Reply | undefined> {
    const before = { history: this.#history, read: this.read, answer: this.answer };
    const ticket = this.#asked + 1;
    const reply = await this.#solve(project, () => {
      if (ticket !== this.#asked) return;
      this.#history = this.#withChange(project);
      onRead();
    });
    if (ticket !== this.#asked || !reply || this.answer?.project === project) return undefined;
    this.read = before.read;
    this.answer = before.answer;
    this.#goTo(before.history);
    return reply;
  }

  /** Takes a better answer to the same project, such as one with a certificate. */
  adopt(answer: Answer): void {
    if (answer.project !== this.answer?.project) return;
    this.answer = answer;
    this.#show();
  }

  #withChange(project: Project, gesture?: unknown): History {
    const { past, wanted } = this.#history;
    const goesOn = gesture !== undefined && gesture === this.#history.gesture;
    const isKept = !goesOn && this.#hasShown;
    return { past: isKept ? [...past.slice(-HISTORY), wanted] : past, wanted: project, future: [], gesture };
  }

  #goTo(history: History): void {
    this.#history = history;
    if (this.isSolving) {
      void this.#solve(history.wanted).then((reply) => {
        if (!reply?.isRefused || this.wanted !== history.wanted) return;
        this.#history = { ...this.#history, refusal: reply.failure };
        this.#fallBack();
        this.#show();
      });
    } else {
      this.#asked += 1;
      this.#runner.cancel();
      this.#fallBack();
    }
    this.#show();
  }

  /** With nothing left to solve, the last answer is shown, unless it is about another project altogether. */
  #fallBack(): void {
    this.read = this.answer ?? this.read;
    if (this.read?.project.origin === this.wanted.origin) return;
    this.read = undefined;
    this.answer = undefined;
  }

  /** While a drag goes on, the answer to an earlier position is shown too: it is the newest that there is. */
  async #solve(project: Project, onRead: () => void = () => {}): Promise<Reply | undefined> {
    this.#asked += 1;
    const job = jobOf(project, "solve");
    const isOfUse = () => project.origin === this.wanted.origin && this.isSolving;
    let read: Read | undefined;
    const reply = await this.#runner.job(job, (ground) => {
      read = { project, ground };
      onRead();
      if (!isOfUse()) return;
      this.read = read;
      if (this.answer?.project.origin !== project.origin) this.answer = undefined;
      this.#show();
    });
    if (reply && !read && project === this.wanted) return { ...reply, isRefused: true };
    if (reply && !reply.isRefused && read && isOfUse()) {
      this.read = read;
      this.answer = { ...read, job, reply };
      this.#show();
    }
    return reply;
  }

  #show(): void {
    this.#hasShown ||= this.read !== undefined;
    for (const view of this.#views) view();
  }
}

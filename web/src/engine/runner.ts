/** The page's side of a worker. Of the tasks that it is given, only the newest counts. */

import type { Engine } from "./engine.ts";
import type { FromWorker, Ground, Input, Job, Output, Progress, Reply, Tasks } from "./types.ts";

/** A task that has run for so many milliseconds is given up for a newer one. A shorter one may finish. */
const PATIENCE = 400;

/** A task that was asked to stop gets so many milliseconds to deliver what it has. */
const GRACE = 3000;

const STOPPED = "undecided: the work was stopped before it had a result";

/** A task that ended with no output, because it was stopped or the engine failed. */
export class Halt extends Error {
  readonly wasStopped: boolean;

  constructor(message: string, wasStopped: boolean) {
    super(message);
    this.wasStopped = wasStopped;
  }
}

/** What a runner is doing. */
export interface Activity {
  readonly progress: Progress | undefined;
  readonly isStopping: boolean;
}

interface Task {
  readonly name: keyof Tasks;
  readonly input: unknown;
  readonly onGround: ((ground: Ground) => void) | undefined;
  readonly resolve: (output: never) => void;
  readonly reject: (halt: Halt) => void;
}

interface Running {
  readonly task: Task;
  readonly lifeline: string;
  readonly since: number;
  progress?: Progress;
  isStopping: boolean;
}

export class Runner {
  /** Is told of each change in the activity, which is `undefined` when there is no task. */
  onActivity: (activity: Activity | undefined) => void = () => {};
  readonly #engine: Engine;
  #worker: Worker | undefined;
  #running: Running | undefined;
  #next: Task | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Gives `undefined` if a newer task took this one's place. It fails with a {@link Halt}. */
  run<Name extends keyof Tasks>(
    name: Name,
    input: Input<Name>,
    onGround?: (ground: Ground) => void,
  ): Promise<Output<Name> | undefined> {
    return new Promise((resolve, reject) => {
      this.#replaceNext({ name, input, onGround, resolve, reject });
    });
  }

  /** As {@link run} for a job, but a halt is a reply too. */
  async job(job: Job, onGround?: (ground: Ground) => void): Promise<Reply | undefined> {
    try {
      return await this.run("job", job, onGround);
    } catch (halt) {
      if (!(halt instanceof Halt)) throw halt;
      const { message: failure, wasStopped } = halt;
      return { failure, wasStopped, isRefused: !wasStopped, messages: [], files: new Map() };
    }
  }

  /** Gives up every task, as if a newer one had come. */
  cancel(): void {
    this.#replaceNext(undefined);
  }

  /** Asks the task to end with what it has. Work that does not listen, or a second call, ends it outright. */
  stop(): void {
    const running = this.#running;
    if (!running || this.#next) return;
    const end = () => this.#kill((task) => task.reject(new Halt(STOPPED, true)));
    if (running.isStopping) {
      end();
      return;
    }
    running.isStopping = true;
    URL.revokeObjectURL(running.lifeline);
    this.#after(GRACE, end);
    this.#report();
  }

  #replaceNext(task: Task | undefined): void {
    this.#next?.resolve(undefined as never);
    this.#next = task;
    if (!this.#running) {
      this.#startNext();
      return;
    }
    const wait = this.#running.since + PATIENCE - performance.now();
    this.#after(wait, () => this.#kill((given) => given.resolve(undefined as never)));
  }

  #startNext(): void {
    const task = this.#next;
    this.#next = undefined;
    if (task) {
      const lifeline = URL.createObjectURL(new Blob([]));
      this.#running = { task, lifeline, since: performance.now(), isStopping: false };
      this.#send(this.#running);
    }
    this.#report();
  }

  #send({ task: { name, input }, lifeline }: Running): void {
    this.#worker ??= this.#newWorker();
    this.#worker.postMessage({ engine: this.#engine.module, name, input, lifeline });
  }

  /** A worker keeps the engine that it started with, so the task goes to a new one. */
  async #sendWithReaders(running: Running): Promise<void> {
    this.#endWorker();
    running.progress = { stage: "loading the readers of map files", fraction: 0, gap: undefined };
    this.#report();
    try {
      await this.#engine.addReaders();
      if (running === this.#running) this.#send(running);
    } catch (error) {
      const halt = new Halt(`error: the readers of map files could not be loaded (${error}); try again`, false);
      if (running === this.#running) this.#finish((task) => task.reject(halt));
    }
  }

  #newWorker(): Worker {
    const worker = new Worker(this.#engine.script);
    const receive = (message: FromWorker) => {
      if (worker === this.#worker) this.#receive(message);
    };
    worker.addEventListener("message", (event) => receive(event.data));
    worker.addEventListener("error", (event) => receive({ crash: event.message }));
    return worker;
  }

  #receive(message: FromWorker): void {
    if (!this.#running) return;
    if ("ground" in message) {
      this.#running.task.onGround?.(message.ground);
    } else if ("progress" in message) {
      // Not every stage knows the gap, and the last one that was known still holds.
      const gap = message.progress.gap ?? this.#running.progress?.gap;
      this.#running.progress = { ...message.progress, gap };
      this.#report();
    } else if ("output" in message) {
      this.#finish((task) => task.resolve(message.output as never));
    } else if ("lacksReaders" in message) {
      void this.#sendWithReaders(this.#running);
    } else {
      const cure = "it may have run out of memory, so try the command barrier-cover";
      const halt = new Halt(`error: the page's engine failed (${message.crash}); ${cure}`, false);
      this.#kill((task) => task.reject(halt));
    }
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #kill(settle: (task: Task) => void): void {
    this.#endWorker();
    this.#finish(settle);
  }

  #finish(settle: (task: Task) => void): void {
    clearTimeout(this.#timer);
    if (this.#running) {
      URL.revokeObjectURL(this.#running.lifeline);
      settle(this.#running.task);
    }
    this.#running = undefined;
    this.#startNext();
  }

  #after(milliseconds: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, milliseconds);
  }

  #report(): void {
    const running = this.#running;
    this.onActivity(running && { progress: running.progress, isStopping: running.isStopping });
  }
}

/** The worker: runs one task of the engine at a time, away from the page's own thread. */

import type { Listener } from "../../generated/plain/engine.js";
import { Job as EngineJob, initSync, kindOf, tableOfS, textOf } from "../../generated/plain/engine.js";
import type { FromWorker, Identity, Job, Reply, Tasks, ToWorker } from "./types.ts";

/** The milliseconds between two reports of progress. */
const REPORT_EVERY = 100;

/** The most lines of a table that go to the page. The file has them all. */
const TABLE_LINES = 300;

let lifeline = "";
let panic: string | undefined;

class LacksReaders extends Error {}

function tell(message: FromWorker): void {
  postMessage(message);
}

/**
 * A worker gets no message while it computes, and shared memory needs headers that a plain server does not send.
 * But it can see at any time whether the address of a blob has been revoked.
 */
function isToStop(): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", lifeline, false);
    request.send();
    return false;
  } catch {
    return true;
  }
}

function runJob({ command, files, flags, needsPicture }: Job): Reply {
  const job = new EngineJob();
  for (const file of files) job.addFile(file.flag, file.name, file.bytes);
  for (const [flag, value] of Object.entries(flags)) job.set(flag, value === true ? null : value);
  if (job.lacksReaders()) {
    job.free();
    throw new LacksReaders();
  }

  const written = new Map<string, Blob>();
  let table: Reply["table"];
  const start = performance.now();
  let lastReport = start;
  let hasStopped = false;
  const listener: Listener = {
    problemRead: (ground) => tell({ ground: JSON.parse(ground) }),
    progress(stage, fraction, gap) {
      if (!hasStopped && performance.now() - lastReport >= REPORT_EVERY) {
        tell({ progress: { stage, fraction, gap } });
        hasStopped = isToStop();
        lastReport = performance.now();
      }
      return hasStopped;
    },
    wants: (name) => name !== "plan.svg" || needsPicture || performance.now() - start >= REPORT_EVERY,
    wrote(name, text) {
      written.set(name, new Blob([text]));
      if (name.endsWith(".txt")) {
        const head = text.split("\n", TABLE_LINES).join("\n");
        table = { text: head, isCut: head.length + 1 < text.length };
      }
    },
  };
  const outcome = JSON.parse(job.run(command, listener));
  return outcome.isRefused ? { ...outcome, files: new Map() } : { ...outcome, files: written, table };
}

const tasks: Tasks = {
  job: runJob,
  identify: (files) =>
    files.map(({ name, bytes }) => {
      const kind = kindOf(name, bytes) as Identity["kind"];
      return { kind, text: kind === "instance" ? textOf(bytes) : undefined };
    }),
  tableOfS({ file, step }) {
    try {
      return tableOfS(file.bytes, step);
    } catch (refusal) {
      if (typeof refusal === "string") return refusal;
      throw refusal;
    }
  },
};

Object.assign(globalThis, {
  keepPanic(message: string): void {
    panic = message;
  },
});

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    initSync({ module: data.engine });
    lifeline = data.lifeline;
    tell({ output: tasks[data.name](data.input as never) });
  } catch (error) {
    tell(error instanceof LacksReaders ? { lacksReaders: true } : { crash: panic ?? String(error) });
  }
});

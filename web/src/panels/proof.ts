/** Making a certificate, and checking a plan or a certificate of anyone's. */

import type { Runner } from "../engine/runner.ts";
import type { InputFile, Job, Reply } from "../engine/types.ts";
import type { Project } from "../project/project.ts";
import { jobOf } from "../project/settings.ts";
import type { Session } from "../session.ts";
import { showActivity } from "../widgets/busy.ts";
import { fill, find, make, onChangeOf } from "../widgets/dom.ts";
import { command, messagesOf, percent, table } from "../widgets/messages.ts";

/** A smaller gap is only the solver's rounding, and the title leaves it to the verdict. */
const NEGLIGIBLE_GAP = 1e-9;

export class ProofPanel {
  readonly #session: Session;
  readonly #runner: Runner;
  /** The plan and the certificate that the user gave, each with its flag. */
  #given: InputFile[] = [];
  /** Whether they wait for the page's own plan. */
  #areWaiting = false;
  #round = 0;

  constructor(session: Session, runner: Runner) {
    this.#session = session;
    this.#runner = runner;
    showActivity(runner, find("proof-busy"));
    find("prove").addEventListener("click", () => void this.#prove());
    session.watch(
      onChangeOf(
        () => session.sound,
        // A certificate that waits has had no verdict yet, so it goes on waiting.
        () => this.#areWaiting || this.#clear(),
      ),
    );
    session.watch(
      onChangeOf(
        () => session.sound.origin,
        () => {
          this.#given = [];
          this.#clear();
        },
      ),
    );
    session.watch(() => {
      find<HTMLButtonElement>("prove").disabled = session.answer?.project !== session.wanted;
      if (this.#areWaiting && this.#hasAnswer) void this.check([]);
    });
  }

  /** Whether the instance on the page has a plan, or surely none. A stopped solve or a grid may give neither. */
  get #hasAnswer(): boolean {
    const { answer, sound } = this.#session;
    if (answer?.project !== sound) return false;
    const { summary, cause } = answer.reply;
    return summary !== undefined || (cause?.is_sure === true && cause.cause !== "grid");
  }

  /** Checks these files against the instance on the page, together with one of the other kind that came before. */
  async check(files: readonly InputFile[]): Promise<void> {
    const round = this.#clear();
    const { sound, answer } = this.#session;
    const earlier = this.#given.filter((old) => files.every((file) => file.flag !== old.flag));
    this.#given = [...earlier, ...files];

    // A certificate on its own has to show that there is no cover, so it gets the page's plan if there is one.
    const hasPlan = this.#given.some((file) => file.flag === "plan");
    if (!hasPlan && !this.#hasAnswer) {
      this.#areWaiting = true;
      return fill(
        find("verdict"),
        make("p", {}, "The certificate will be checked once the page has a plan, or you give one."),
      );
    }
    const own = hasPlan || !answer ? [] : await filesOf(answer.reply, ["plan"]);
    const names = [...this.#given.map((file) => file.name), ...own.map(() => "the page's own plan")];
    await this.#verify(
      round,
      sound,
      [...own, ...this.#given],
      [`Checked: ${names.join(" and ")}, against the instance as it is on the page now.`],
    );
  }

  async #prove(): Promise<void> {
    const { answer } = this.#session;
    if (!answer) return;
    const round = this.#clear();
    this.#given = [];
    const job = jobOf(answer.project, "solve", { certificate: true });
    const reply = await this.#runner.job(job);
    if (!reply || round !== this.#round) return;
    if (!reply.files.has("certificate.json")) return this.#show(reply, "No certificate was made", [job]);
    // With no plan, `verify` would only complain that the certificate does not show what it never claimed.
    if (!reply.isProved && !reply.summary) return this.#show(reply, "No certificate proves this answer", [job]);
    this.#session.adopt({ ...answer, job, reply });
    await this.#verify(round, answer.project, await filesOf(reply, ["plan", "certificate"]), [], job, reply);
  }

  /** `made` is the job that made the files, if the page did, and `making` its reply. */
  async #verify(round: number, project: Project, files: InputFile[], words: string[], made?: Job, making?: Reply) {
    if (round !== this.#round) return;
    const job = { ...jobOf(project, "verify"), files: [...project.files, ...files] };
    const reply = await this.#runner.job(job);
    if (!reply || round !== this.#round) return;
    const warnings = making?.messages.filter((text) => text.startsWith("warning:")) ?? [];
    const messages = [...new Set([...warnings, ...reply.messages])];
    this.#show({ ...reply, messages }, titleOf(reply), made ? [made, job] : [job], words);
  }

  #show(reply: Reply, title: string, jobs: readonly Job[], words: readonly string[] = []): void {
    fill(
      find("verdict"),
      make("h3", {}, title),
      ...words.map((text) => make("p", {}, text)),
      ...messagesOf(reply),
      reply.table && table(reply.table, "The verdict"),
      ...jobs.map(command),
    );
    find("verdict").scrollIntoView({ block: "nearest" });
  }

  /** A verdict is about one instance, and goes when that changes. Gives the number of the next round of work. */
  #clear(): number {
    this.#runner.cancel();
    this.#areWaiting = false;
    fill(find("verdict"));
    this.#round += 1;
    return this.#round;
  }
}

/** It says no more than the checker did. */
function titleOf({ isRefused, failure, verdict }: Reply): string {
  if (isRefused || failure?.startsWith("undecided:")) return "There is no verdict";
  if (failure || !verdict) return "✗ The check fails";
  const holds = "✓ The check holds";
  if (verdict.no_cover) return holds;
  if (verdict.gap === null) return `${holds}, but the plan is not proved to be the best`;
  const gap = Math.max(verdict.gap, verdict.longest_gap ?? 0, verdict.cost_gap ?? 0);
  return gap <= NEGLIGIBLE_GAP ? holds : `${holds}, with a gap of ${percent(gap)}`;
}

/** The files of a `reply` that these `flags` of `verify` and `export` take. */
export async function filesOf(reply: Reply, flags: readonly string[]): Promise<InputFile[]> {
  const files = [];
  for (const flag of flags) {
    const name = `${flag}.json`;
    const content = await reply.files.get(name)?.arrayBuffer();
    if (content) files.push({ name, flag, bytes: new Uint8Array(content) });
  }
  return files;
}

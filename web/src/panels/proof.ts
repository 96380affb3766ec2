/** Making a certificate, and checking a plan or a certificate of anyone's. */

import type { Runner } from "../engine/runner.ts";
import type { InputFile, Job, Reply } from "../engine/types.ts";
import type { Project } from "../project/project.ts";
import { jobOf } from "../project/settings.ts";
import type { Session } from "../session.ts";
import { showActivity } from "../widgets/busy.ts";
import { fill, find, make, onChangeOf } from "../widgets/dom.ts";
import { command, messagesOf, table } from "../widgets/messages.ts";

export class ProofPanel {
  readonly #session: Session;
  readonly #runner: Runner;
  /** The plan and the certificate that the user gave, each with its flag. */
  #given: InputFile[] = [];
  #round = 0;

  constructor(session: Session, runner: Runner) {
    this.#session = session;
    this.#runner = runner;
    showActivity(runner, find("proof-busy"));
    find("prove").addEventListener("click", () => void this.#prove());
    session.watch(
      onChangeOf(
        () => session.sound,
        () => this.#clear(),
      ),
    );
    session.watch(
      onChangeOf(
        () => session.sound.origin,
        () => (this.#given = []),
      ),
    );
    session.watch(() => {
      find<HTMLButtonElement>("prove").disabled = session.answer?.project !== session.wanted;
    });
  }

  /** Checks these files against the instance on the page, together with one of the other kind that came before. */
  async check(files: readonly InputFile[]): Promise<void> {
    const round = this.#clear();
    const { sound, answer } = this.#session;
    const earlier = this.#given.filter((old) => files.every((file) => file.flag !== old.flag));
    this.#given = [...earlier, ...files];

    // A certificate on its own has to show that there is no cover, so it gets the page's plan if there is one.
    const hasPlan = this.#given.some((file) => file.flag === "plan");
    const own = hasPlan || answer?.project !== sound ? [] : await filesOf(answer.reply, ["plan"]);
    const names = [...this.#given.map((file) => file.name), ...own.map(() => "the page's own plan")];
    await this.#verify(round, sound, [...own, ...this.#given], [`Checked: ${names.join(" and ")}.`]);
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
    const isUndecided = reply.isRefused || reply.failure?.startsWith("undecided:");
    const caveat =
      making && !making.isProved
        ? ", but the plan is not proved to be the best"
        : warnings.length > 0
          ? ", with a warning"
          : "";
    const holds = `✓ The check holds${caveat}`;
    const title = isUndecided ? "There is no verdict" : reply.failure ? "✗ The check fails" : holds;
    const messages = [...new Set([...warnings, ...reply.messages])];
    this.#show({ ...reply, messages }, title, made ? [made, job] : [job], words);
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
    fill(find("verdict"));
    this.#round += 1;
    return this.#round;
  }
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

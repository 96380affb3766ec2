/** The paper's method for the instance on the page: A₁ and A₂ beside the true optimum, and S(l). */

import type { Runner } from "../engine/runner.ts";
import type { Flags, Reply } from "../engine/types.ts";
import { isPapersExample, isPapersProblem, usualStep } from "../project/paper.ts";
import type { Project } from "../project/project.ts";
import { jobOf, settingOf, withSetting } from "../project/settings.ts";
import type { Answer, Session } from "../session.ts";
import type { SChart } from "../stage/s-chart.ts";
import { button, fill, find, make, onChangeOf } from "../widgets/dom.ts";
import { field } from "../widgets/field.ts";
import { message } from "../widgets/messages.ts";
import { follow } from "./follower.ts";

/** The totals that section 4.1 prints for its example, by the size of the fleet. */
const PRINTED: Readonly<Record<string, string>> = { "": "340", "3": "420" };

/** With more depots than this, the work waits until it is asked for. */
const MOST_DEPOTS = 200;

/** With more depots than this, S(l) waits until a drag rests. */
const MOST_TO_FOLLOW = 20;

export function paperPanel(session: Session, runner: Runner, chart: SChart): void {
  // While the plan is the paper's, the step is its flag. Otherwise it is only this panel's.
  let own: { origin: symbol; step: string } | undefined;
  const stepOf = (project: Project): string => {
    if (project.flags.method === "paper") return String(project.flags.step ?? "1");
    return own?.origin === project.origin ? own.step : usualStep(project);
  };
  const setStep = (text: string, gesture: unknown) => {
    const { wanted } = session;
    own = { origin: wanted.origin, step: text.trim() || "1" };
    if (wanted.flags.method === "paper") return session.change(withSetting(wanted, "step", text.trim()), gesture);
    restart();
    renewS();
  };
  const step = field(() => stepOf(session.wanted), setStep);
  find("paper-start").append(make("label", { className: "inline" }, "Step of the grid", step.element));
  session.watch(step.sync);

  const isSmall = ({ ground }: Answer) => ground.depots.length <= MOST_DEPOTS;
  const applies = (answer: Answer) => isPapersProblem(answer.project);
  const renewS = () => {
    const { answer } = session;
    if (!answer || !applies(answer) || !isSmall(answer)) return chart.hide();
    chart.expect(answer.project);
    if (answer.ground.depots.length <= MOST_TO_FOLLOW) void chart.show(answer.project, stepOf(answer.project));
  };
  session.watch(onChangeOf(() => session.answer?.project, renewS));

  const work = ({ project, ground }: Answer, isCurrent: () => boolean) => {
    if (ground.depots.length > MOST_TO_FOLLOW) void chart.show(project, stepOf(project));
    return compare(session, runner, project, stepOf(project), isCurrent);
  };
  const restart = follow(session, { id: "paper", runner, applies, isSmall, work });
}

/** Solves the project with any number of drones and with a limit, each on the grid and off it. */
async function compare(session: Session, runner: Runner, project: Project, step: string, isCurrent: () => boolean) {
  const plain = { ...project, flags: {} };
  const free = withSetting(plain, "max-drones", "");
  /** Each message, with the cells that it is about. */
  const messages = new Map<string, string[]>();
  let wasStopped = false;
  const solve = async (own: Project): Promise<Reply | undefined> => {
    const reply = isCurrent() && !wasStopped ? await runner.job(jobOf(own, "total")) : undefined;
    wasStopped ||= reply?.wasStopped ?? false;
    return reply;
  };
  const cell = async (fleet: string, flags: Flags, name: string) => {
    const own = withSetting({ ...plain, flags }, "max-drones", fleet);
    const reply = await solve(own);
    for (const text of [reply?.failure ?? [], reply?.messages ?? []].flat())
      messages.set(text, [...(messages.get(text) ?? []), name]);
    const draw = reply && !reply.isRefused && button("Draw", () => drawOnStage(session, own));
    if (draw) draw.ariaLabel = `Draw ${name}`;
    return make("td", {}, ...totalOf(reply), draw);
  };
  const row = async (fleet: string, algorithm: string, title: string) => {
    const printed = isPapersExample(project) && make("td", { className: "printed" }, PRINTED[fleet] ?? "none");
    const onGrid = await cell(fleet, { method: "paper", step }, algorithm);
    const optimum = await cell(fleet, {}, `the true optimum for ${title.toLowerCase()}`);
    return make("tr", {}, make("th", { scope: "row" }, make("strong", {}, algorithm), title), printed, onGrid, optimum);
  };

  const rows = [await row("", "A₁", "Any number of drones")];
  const stated = String(settingOf(project, "max-drones"));
  const fleet = stated || (await solve(withSetting(free, "objective", "drones")))?.summary?.drones;
  if (fleet)
    rows.push(await row(String(fleet), "A₂", `At most ${fleet} ${String(fleet) === "1" ? "drone" : "drones"}`));
  if (!isCurrent()) return false;
  fill(find("paper-rows"), ...rows);
  fill(find("paper-messages"), ...Array.from(messages, ([text, names]) => message(`${text} (${names.join("; ")})`)));
  find("paper-printed").hidden = !isPapersExample(project);
  find("paper-errata").hidden = !isPapersExample(project);
  return wasStopped;
}

function totalOf(reply: Reply | undefined): Node[] {
  const summary = reply?.summary;
  if (!summary) return [make("strong", {}, reply?.cause?.is_sure ? "no cover" : "no answer")];
  const drones = summary.drones === 1 ? "1 drone" : `${summary.drones} drones`;
  const caveat = reply.wasStopped ? ", stopped early" : summary.needs_tolerance ? ", not sure" : "";
  return [make("strong", {}, String(Number(summary.total_length.toPrecision(13)))), make("span", {}, drones + caveat)];
}

function drawOnStage(session: Session, project: Project): void {
  session.change(project);
  find("stage").scrollIntoView({ block: "center" });
}

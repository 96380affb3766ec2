/** The answer in words: its headline, the command's table, its warnings, and the cures if there is no cover. */

import type { Cure, Reply } from "../engine/types.ts";
import type { Project } from "../project/project.ts";
import { isFlag, SETTINGS, withSetting } from "../project/settings.ts";
import type { Session } from "../session.ts";
import { button, fill, find, make, onChangeOf } from "../widgets/dom.ts";
import { message, messagesOf, table } from "../widgets/messages.ts";

/** An answer that is out of date fades after so many milliseconds, so not while a quick solve runs. */
const FADES_AFTER = 350;

export function resultPanel(session: Session): void {
  session.watch(
    onChangeOf(
      () => session.answer ?? session.isSolving,
      () => show(session),
    ),
  );
  session.watch(
    onChangeOf(
      () => session.refusal,
      (refusal) => showRefusal(session, refusal),
    ),
  );

  let timer: ReturnType<typeof setTimeout> | undefined;
  const showSolving = (isSolving: boolean) => {
    const page = find("page");
    page.ariaBusy = String(isSolving);
    clearTimeout(timer);
    if (isSolving) timer = setTimeout(() => page.classList.add("is-slow"), FADES_AFTER);
    else page.classList.remove("is-slow");
  };
  session.watch(onChangeOf(() => session.isSolving, showSolving));
}

function show(session: Session): void {
  if (!session.answer) {
    fill(find("headline"), make("strong", {}, session.isSolving ? "Solving" : "No plan"));
    fill(find("messages"));
    find("result").hidden = true;
    return;
  }
  const { reply, project } = session.answer;
  const rows = summaryRows(reply.table?.text ?? "");
  fill(find("headline"), ...headline(reply, rows));
  const terms = rows.flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]);
  fill(find("figures"), ...terms);
  find("result").hidden = rows.length === 0;

  const cures = [...(reply.cause?.cures ?? []), ...(reply.cause?.alternatives ?? [])];
  const actions = cures.flatMap((cure) => cureButton(session, project, cure) ?? []);
  if (reply.wasStopped) actions.push(button("Solve again", () => session.solve()));
  fill(find("messages"), ...messagesOf(reply), actions.length > 0 && make("div", { className: "row" }, ...actions));

  find("flights").hidden = !reply.table;
  fill(find("flights-table"), reply.table && table(reply.table, "The plan's table"));
}

/** The rows before the table's first empty line, each as a name and a value. An indented line goes on from the last. */
function summaryRows(text: string): [string, string][] {
  const summary = text.split("\n\n", 1)[0] ?? "";
  const rows = summary.split(/\n(?! )/).filter((row) => row !== "");
  return rows.map((row) => {
    const [, name = "", value = row] = /^([^\n]+?) {2,}(.*)$/s.exec(row) ?? [];
    return [name, value.replaceAll(/\n +/g, "\n")];
  });
}

function headline(reply: Reply, rows: readonly [string, string][]): Node[] {
  const { summary, cause, messages } = reply;
  if (!summary) {
    return [make("strong", {}, cause?.is_sure ? "No cover" : reply.wasStopped ? "Stopped" : "Undecided")];
  }
  const total = rows.find(([name]) => name === "Total length")?.[1];
  const drones = summary.drones === 1 ? "1 drone" : `${summary.drones} drones`;
  const caveats = [
    summary.method === "paper" && "on the grid",
    summary.method === "heuristic" && "by a heuristic",
    reply.wasStopped && "stopped early",
    (reply.drawing?.uncovered.length ?? 0) > 0 && "not all covered",
    messages.some((own) => own.startsWith("warning:")) && "see the warning",
  ];
  return [
    make("span", {}, "Total length ", make("strong", { id: "total" }, total)),
    make("span", {}, [drones, ...caveats.filter(Boolean)].join(", ")),
  ];
}

/** A cure gets a button if the settings can say all of it. The message always has it in words. */
function cureButton(session: Session, project: Project, cure: Cure): HTMLButtonElement | undefined {
  // A cure's range is also for each depot that has a shorter one of its own.
  const readsColumns = project.flags["depot-columns"] || project.flags.objective === "cost";
  const hasOwnRanges = project.instance ? project.instance.depots.some((depot) => depot.range) : readsColumns;
  if ("range" in cure && hasOwnRanges) return undefined;

  let cured = project;
  const words = [];
  for (const [key, given] of Object.entries(cure)) {
    const flag = key.replaceAll("_", "-");
    if (!isFlag(flag)) return undefined;
    const unit = flag === "range" && !project.instance ? "m" : "";
    const value = given === true ? true : given === null || given === "continuous" ? "" : String(given) + unit;
    const { label, choices } = SETTINGS[flag];
    cured = withSetting(cured, flag, value);
    words.push(value === true ? label : `${label} ${choices?.[value] ?? (value || "of any size")}`);
  }
  return button(`Try: ${words.join(", ").toLowerCase()}`, () => {
    // The button is about to go, and the focus must not go with it.
    find("stage").focus({ preventScroll: true });
    session.change(cured);
  });
}

function showRefusal(session: Session, refusal: string | undefined): void {
  const element = find("refusal");
  element.hidden = !refusal;
  if (!refusal) return;
  const { answer } = session;
  const back = answer
    ? button("Go back to that plan", () => session.change(answer.project))
    : button("Undo", () => session.undo());
  const kept = answer && make("span", {}, "The plan on the page is from before this change.");
  fill(element, message(refusal), make("div", { className: "row" }, kept, back));
}

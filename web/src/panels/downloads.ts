/** The files to take away, and the command that writes the same. */

import { zipSync } from "fflate";
import type { Runner } from "../engine/runner.ts";
import { jobOf } from "../project/settings.ts";
import type { Answer, Session } from "../session.ts";
import { showActivity } from "../widgets/busy.ts";
import { button, fill, find, make, onChangeOf } from "../widgets/dom.ts";
import { save } from "../widgets/files.ts";
import { command, messagesOf } from "../widgets/messages.ts";
import { filesOf } from "./proof.ts";

const TITLES: Readonly<Record<string, string>> = {
  "plan.json": "Plan",
  "certificate.json": "Certificate",
  "plan.svg": "Picture",
  "plan.txt": "Table",
  "plan.csv": "Spreadsheet",
  "plan.geojson": "GeoJSON",
  "plan.kml": "KML",
};

const STOPPED = "This search was stopped. The command runs it to its end, so its result may differ.";
const HEURISTIC = "This plan is from a heuristic, whose course depends on last digits. The command's plan may differ.";

export function downloadsPanel(session: Session, runner: Runner): void {
  showActivity(runner, find("downloads-busy"));
  const show = (answer: Answer | undefined) => {
    runner.cancel();
    fill(find("downloads-result"));
    find("downloads").hidden = !answer;
    if (answer) showFiles(answer, runner);
  };
  session.watch(onChangeOf(() => session.answer, show));
  find("missions").addEventListener("submit", (event) => {
    event.preventDefault();
    void saveMissions(session, runner);
  });
}

function showFiles({ project, job, reply, ground }: Answer, runner: Runner): void {
  const offer = (title: string, name: string, content: () => Promise<BlobPart | undefined>) => {
    const element = button("", async () => {
      const found = await content();
      if (found) save(name, found);
    });
    fill(element, make("strong", {}, title), " ", make("span", {}, name));
    return element;
  };
  // The solve was quick if it has no picture, and it gives the same plan again.
  const picture = async () => {
    const again = await runner.job({ ...job, needsPicture: true });
    if (again?.failure) fill(find("downloads-result"), ...messagesOf(again));
    return again?.files.get("plan.svg");
  };
  const inputs = project.files.map(({ name, bytes, flag }) =>
    offer(project.instance && !flag ? "Instance" : "Input", name, async () => bytes),
  );
  const results = Object.entries(TITLES).flatMap(([name, title]) => {
    const content = reply.files.get(name);
    if (content) return offer(title, name, async () => content);
    return name === "plan.svg" && reply.summary ? offer(title, name, picture) : [];
  });
  fill(find("downloads-list"), ...inputs, ...results);

  const caveat = reply.wasStopped ? STOPPED : reply.summary?.method === "heuristic" && HEURISTIC;
  fill(find("command"), command(job), caveat && make("p", {}, caveat));
  const hasMissions = ground.isOnEarth && reply.summary !== undefined;
  find("missions").hidden = !hasMissions;
  const certificate = reply.files.has("certificate.json") ? "" : "“Prove it” makes the certificate. ";
  find("not-on-offer").textContent = ground.isOnEarth ? "" : `${certificate}Missions need map files.`;
}

/** The missions are those of the very plan on the page, which `export` checks first. */
async function saveMissions(session: Session, runner: Runner): Promise<void> {
  const { answer } = session;
  if (!answer) return;
  const given = [...new FormData(find<HTMLFormElement>("missions"))].map(([flag, value]) => [
    flag,
    String(value).trim(),
  ]);
  const exporting = jobOf(answer.project, "export", { missions: true, ...Object.fromEntries(given) });
  const job = { ...exporting, files: [...exporting.files, ...(await filesOf(answer.reply, ["plan"]))] };
  const reply = await runner.job(job);
  if (!reply || session.answer !== answer) return;
  fill(find("downloads-result"), ...messagesOf(reply), command(job));
  if (reply.failure) return;

  const missions: Record<string, Uint8Array> = {};
  for (const [name, content] of reply.files) missions[name] = new Uint8Array(await content.arrayBuffer());
  save("missions.zip", zipSync(missions, { level: 0 }).slice());
}

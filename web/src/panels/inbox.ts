/** Files and links from outside. Whatever cannot be planned waits here, and the page stays as it was. */

import type { Halt, Runner } from "../engine/runner.ts";
import type { Flags, Identity, InputFile } from "../engine/types.ts";
import { type Instance, readInstance } from "../project/instance.ts";
import { type Project, withFiles } from "../project/project.ts";
import type { Session } from "../session.ts";
import { button, fill, find, make } from "../widgets/dom.ts";
import type { Bound } from "../widgets/field.ts";
import { fileList } from "../widgets/file-list.ts";
import { chooser, readFiles } from "../widgets/files.ts";
import { message, messagesOf } from "../widgets/messages.ts";
import { type Holder, settingsForm } from "../widgets/settings-form.ts";
import type { ProofPanel } from "./proof.ts";
import { holderOf } from "./settings.ts";

const SHAPEFILE =
  "is one part of a Shapefile, and the page cannot look for the others; drop them all as one .zip, or give the .shp to the command barrier-cover solve";

/** What the user meant the files for. */
type Purpose = "open" | "add" | "avoid" | "check";

export class Inbox {
  readonly #session: Session;
  readonly #runner: Runner;
  readonly #proof: ProofPanel;
  /** Map files that have no plan yet, with their settings. */
  #waiting: Project | undefined;
  /** A plan and a certificate that are to be checked once their instance is open. */
  #claims: readonly InputFile[] = [];
  readonly #parts: Bound[];

  constructor(session: Session, runner: Runner, proof: ProofPanel) {
    this.#session = session;
    this.#runner = runner;
    this.#proof = proof;

    const holder: Holder = {
      get: () => this.#waiting ?? session.wanted,
      set: (project) => {
        this.#waiting = project;
        this.#sync();
      },
    };
    this.#parts = [fileList(holder), settingsForm(holder)];
    find("waiting-form").append(...this.#parts.map((part) => part.element));
    find("waiting").addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.#waiting) void this.#try(this.#waiting, this.#claims);
    });
    const choose = (label: string, purpose: Purpose) => chooser(label, (files) => void this.#take(files, purpose));
    find("waiting-actions").append(choose("Add files", "open"));
    find("inbox-actions").append(button("Dismiss", () => this.close()));
    find("open").append(choose("Open files", "open"));
    find("proof-actions").append(choose("Check a plan or a certificate", "check"));

    const current = fileList(holderOf(session));
    const add = choose("Add map files", "add");
    find("inputs-list").append(
      current.element,
      make("div", { className: "row" }, add, choose("Add no-fly zones", "avoid")),
    );
    session.watch(() => {
      current.sync();
      add.hidden = session.wanted.instance !== undefined;
    });
    this.#listenForDrops();
  }

  async openLinked(files: readonly InputFile[], flags: Flags): Promise<void> {
    const known = await this.#identify(files);
    if (known) await this.#try({ origin: Symbol(), files: known, flags }, []);
  }

  complain(text: string): void {
    this.#open([message(text)]);
  }

  close(): void {
    this.#waiting = undefined;
    this.#claims = [];
    find("inbox").hidden = true;
  }

  #listenForDrops(): void {
    const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
    addEventListener("dragover", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      find("drop-hint").hidden = false;
    });
    addEventListener("dragleave", () => (find("drop-hint").hidden = true));
    addEventListener("drop", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      find("drop-hint").hidden = true;
      void this.#take([...(event.dataTransfer?.files ?? [])], "open");
    });
  }

  async #take(files: readonly File[], purpose: Purpose): Promise<void> {
    const read = await readFiles(files);
    if (typeof read === "string") return this.complain(read);
    const known = await this.#identify(read);
    if (!known) return;

    const isToCheck = (file: InputFile) => purpose === "check" || is("plan", file) || is("certificate", file);
    const claims = known.filter(isToCheck).map((file) => ({ ...file, flag: flagToCheck(file) }));
    const second = claims.find((file, index) => claims.findIndex((own) => own.flag === file.flag) < index);
    if (second) return this.complain(`error: ${second.name}: is a second ${second.flag}; give one at a time`);

    const inputs = known.filter((file) => !isToCheck(file));
    const added = purpose === "avoid" ? inputs.map(asZones) : inputs;
    if (this.#waiting || (purpose === "open" && added.length > 0)) return this.#openWith(added, claims);
    if (added.length > 0) this.#session.change(withFiles(this.#session.wanted, added));
    if (claims.length > 0) await this.#proof.check(claims);
  }

  async #identify(files: readonly InputFile[]): Promise<InputFile[] | undefined> {
    const identities = await this.#runner.run("identify", files).catch((halt: Halt) => this.complain(halt.message));
    if (!identities) return undefined;
    const known = files.map((file, index) => ({ ...file, identity: identities[index] }));
    const part = known.find((file) => is("shapefile", file));
    if (part) this.complain(`error: ${part.name}: ${SHAPEFILE}`);
    return part ? undefined : known;
  }

  /** Map files join those that wait. An instance stands alone, since a map file beside it can only be of zones. */
  #openWith(inputs: readonly InputFile[], claims: readonly InputFile[]): Promise<void> {
    const waiting = inputs.every((file) => file.flag || is("map", file)) ? this.#waiting : undefined;
    const earlier = this.#claims.filter((old) => claims.every((own) => own.flag !== old.flag));
    if (waiting) return this.#try(withFiles(waiting, inputs), [...earlier, ...claims]);
    const hasInstance = inputs.some((file) => file.identity?.text?.includes('"depots"'));
    const files = inputs.map((file) => (hasInstance && is("map", file) ? asZones(file) : file));
    return this.#try({ origin: Symbol(), files, flags: {} }, claims);
  }

  async #try(given: Project, claims: readonly InputFile[]): Promise<void> {
    const project = { ...given, instance: instanceIn(given.files) };
    const before = { waiting: this.#waiting, claims: this.#claims };
    const refusal = await this.#session.open(project, () => {
      this.close();
      if (claims.length > 0) queueMicrotask(() => void this.#proof.check(claims));
    });
    if (!refusal) return;
    // Only maps can be cured here, by a setting or a further file.
    const isMap = !project.instance && project.files.some((file) => is("map", file));
    this.#waiting = isMap ? project : before.waiting;
    this.#claims = isMap ? claims : before.claims;
    const notes = this.#claims.map(({ name }) => message(`note: ${name} will be checked once these files are open`));
    this.#open([...messagesOf(refusal), ...notes]);
  }

  #open(messages: readonly HTMLElement[]): void {
    fill(find("inbox-messages"), ...messages);
    this.#sync();
    const inbox = find("inbox");
    inbox.hidden = false;
    if (!inbox.contains(document.activeElement)) inbox.focus({ preventScroll: true });
    inbox.scrollIntoView({ block: "nearest" });
  }

  #sync(): void {
    find("waiting").hidden = !this.#waiting;
    for (const part of this.#waiting ? this.#parts : []) part.sync();
  }
}

function is(kind: Identity["kind"], file: InputFile): boolean {
  return file.identity?.kind === kind;
}

function asZones(file: InputFile): InputFile {
  return { ...file, flag: "avoid" };
}

/** The content of the one input, if that is JSON. */
function instanceIn(files: readonly InputFile[]): Instance | undefined {
  const [input, ...others] = files.filter((file) => file.flag === undefined);
  const text = others.length === 0 ? input?.identity?.text : undefined;
  return text === undefined ? undefined : readInstance(text);
}

/** What cannot be told by its content is a plan, unless its name says otherwise. */
function flagToCheck(file: InputFile): string {
  const isNamedSo = !is("plan", file) && /certificate|proof/i.test(file.name);
  return is("certificate", file) || isNamedSo ? "certificate" : "plan";
}

/** Files and links from outside. Whatever cannot be planned waits here, and the page stays as it was. */

import type { Halt, Runner } from "../engine/runner.ts";
import type { Flags, Identity, InputFile } from "../engine/types.ts";
import { readInstance } from "../project/instance.ts";
import { type Project, withFiles } from "../project/project.ts";
import type { Session } from "../session.ts";
import { button, fill, find } from "../widgets/dom.ts";
import type { Bound } from "../widgets/field.ts";
import { fileList } from "../widgets/file-list.ts";
import { chooser, readFiles } from "../widgets/files.ts";
import { message, messagesOf } from "../widgets/messages.ts";
import { type Holder, settingsForm } from "../widgets/settings-form.ts";
import type { ProofPanel } from "./proof.ts";
import { holderOf } from "./settings.ts";

const SHAPEFILE =
  "is one part of a Shapefile, and the page cannot look for the others; drop them all as one .zip, or give the .shp to the command barrier-cover solve";

type Known = InputFile & Identity;

/** What the user meant the files for. */
type Purpose = "open" | "add" | "check";

export class Inbox {
  readonly #session: Session;
  readonly #runner: Runner;
  readonly #proof: ProofPanel;
  /** Map files that have no plan yet, with their settings. */
  #waiting: Project | undefined;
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
      if (this.#waiting) void this.#try(this.#waiting);
    });
    const choose = (label: string, purpose: Purpose) => chooser(label, (files) => void this.#take(files, purpose));
    find("waiting-actions").append(choose("Add files", "open"));
    find("inbox-actions").append(button("Dismiss", () => this.close()));
    find("open").append(choose("Open files", "open"));
    find("proof-actions").append(choose("Check a plan or a certificate", "check"));

    const current = fileList(holderOf(session));
    const add = choose("Add files or no-fly zones", "add");
    find("inputs-list").append(current.element, add);
    session.watch(current.sync);
    this.#listenForDrops();
  }

  /** Opens the files and flags of a link. Gives whether there is a plan for them, or a reason why none exists. */
  async openLinked(files: readonly InputFile[], flags: Flags): Promise<boolean> {
    const known = await this.#identify(files);
    return known !== undefined && this.#try(projectOf(known, flags));
  }

  complain(text: string): void {
    this.#open([message(text)]);
  }

  close(): void {
    this.#waiting = undefined;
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

    const isToCheck = ({ kind }: Known) => purpose === "check" || kind === "plan" || kind === "certificate";
    const claims = known.filter(isToCheck).map((file) => ({ ...file, flag: flagToCheck(file) }));
    const second = claims.find((file, index) => claims.findIndex((own) => own.flag === file.flag) < index);
    if (second) return this.complain(`error: ${second.name}: is a second ${second.flag}; give one at a time`);

    const inputs = known.filter((file) => !isToCheck(file));
    if (inputs.length > 0 && purpose === "add") this.#add(inputs);
    else if (inputs.length > 0 && !(await this.#try(this.#withWaiting(inputs)))) return;
    if (claims.length > 0) await this.#proof.check(claims);
  }

  async #identify(files: readonly InputFile[]): Promise<Known[] | undefined> {
    const identities = await this.#runner.run("identify", files).catch((halt: Halt) => this.complain(halt.message));
    const known = identities?.flatMap((identity, index) => (files[index] ? [{ ...files[index], ...identity }] : []));
    const part = known?.find(({ kind }) => kind === "shapefile");
    if (part) this.complain(`error: ${part.name}: ${SHAPEFILE}`);
    return part ? undefined : known;
  }

  /** An instance has all its lines and depots, so a further file can only be of zones. */
  #add(files: readonly InputFile[]): void {
    const { sound } = this.#session;
    const added = sound.instance ? files.map((file) => ({ ...file, flag: "avoid" })) : files;
    this.#session.change(withFiles(sound, added));
  }

  /** Map files join those that wait, and an instance stands alone. */
  #withWaiting(files: readonly Known[]): Project {
    const areMaps = files.every(({ kind }) => kind === "map");
    return this.#waiting && areMaps ? withFiles(this.#waiting, files) : projectOf(files, {});
  }

  async #try(project: Project): Promise<boolean> {
    const refusal = await this.#session.open(project, () => this.close());
    if (refusal) {
      const isMap = project.files.some((file) => (file as Partial<Known>).kind === "map");
      this.#waiting = isMap ? project : this.#waiting;
      this.#open(messagesOf(refusal));
    }
    return this.#session.answer?.project === project;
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

function projectOf(files: readonly Known[], flags: Flags): Project {
  const [input, ...others] = files.filter((file) => file.flag === undefined);
  const text = others.length === 0 ? input?.text : undefined;
  return { origin: Symbol(), files, flags, instance: text === undefined ? undefined : readInstance(text) };
}

/** What cannot be told by its content is a plan, unless its name says otherwise. */
function flagToCheck({ kind, name }: Known): string {
  const isCertificate = kind === "certificate" || (kind !== "plan" && /certificate|proof/i.test(name));
  return isCertificate ? "certificate" : "plan";
}

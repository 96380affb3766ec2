/** A project is all that the command would be given: files and flags. */

import type { Flags, InputFile } from "../engine/types.ts";
import { type Instance, writeInstance } from "./instance.ts";

/** An instance that was edited is no longer the file that it came from, so it gets this name. */
const EDITED = "instance.json";

export interface Project {
  /** What it was opened as. Edits keep this. */
  readonly origin: symbol;
  readonly files: readonly InputFile[];
  readonly flags: Flags;
  /** The content of its input, if that is a JSON instance. */
  readonly instance?: Instance | undefined;
}

export function textFile(name: string, text: string, flag?: string): InputFile {
  return { name, bytes: new TextEncoder().encode(text), flag };
}

export function withInstance(project: Project, instance: Instance): Project {
  const others = project.files.filter((file) => file.flag !== undefined);
  return { ...project, instance, files: [textFile(EDITED, writeInstance(instance)), ...others] };
}

/** The project after an `edit` of its instance. A map has none, and stays as it is. */
export function edited(project: Project, edit: (instance: Instance) => Instance): Project {
  return project.instance ? withInstance(project, edit(project.instance)) : project;
}

/** A file takes the place of one with the same name, and its part too unless it has one of its own. */
export function withFiles(project: Project, files: readonly InputFile[]): Project {
  const names = new Set(files.map((file) => file.name));
  const kept = project.files.filter((file) => !names.has(file.name));
  const partOf = (name: string) => project.files.find((old) => old.name === name)?.flag;
  return { ...project, files: [...kept, ...files.map((file) => ({ ...file, flag: file.flag ?? partOf(file.name) }))] };
}

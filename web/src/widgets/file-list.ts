/** A project's files, each with its part in the problem. */

import type { InputFile } from "../engine/types.ts";
import { button, fill, make, onChangeOf } from "./dom.ts";
import type { Bound } from "./field.ts";
import type { Holder } from "./settings-form.ts";

/** The words for each flag that takes a file. */
const PARTS = {
  "": "lines and depots",
  depots: "the only depots",
  towers: "towers along the line",
  avoid: "no-fly zones",
};

/** An instance is not listed, since it has no other part to play. */
export function fileList(holder: Holder): Bound {
  const element = make("ul", { className: "files" });
  const replace = (file: InputFile, by: InputFile[]) => {
    const project = holder.get();
    holder.set({ ...project, files: project.files.flatMap((own) => (own === file ? by : [own])) });
  };
  const item = (file: InputFile) => {
    const options = Object.entries(PARTS).map(([value, words]) => make("option", { value }, words));
    const part = make("select", { ariaLabel: `What ${file.name} holds` }, ...options);
    part.value = file.flag ?? "";
    part.disabled = holder.get().instance !== undefined;
    part.addEventListener("change", () => replace(file, [{ ...file, flag: part.value || undefined }]));
    const remove = button("Remove", () => replace(file, []));
    remove.ariaLabel = `Remove ${file.name}`;
    return make("li", {}, make("span", {}, file.name), part, remove);
  };
  const show = (files: readonly InputFile[]) => {
    const controls = () => [...element.querySelectorAll<HTMLElement>("select, button")];
    const focused = controls().indexOf(document.activeElement as HTMLElement);
    fill(element, ...files.filter((file) => file.flag || !holder.get().instance).map(item));
    controls()[focused]?.focus();
  };
  return { element, sync: onChangeOf(() => holder.get().files, show) };
}

/** The form for a project's settings. */

import type { Project } from "../project/project.ts";
import { type Flag, isFlag, SETTINGS, settingOf, withSetting } from "../project/settings.ts";
import { make, update } from "./dom.ts";
import { type Bound, field } from "./field.ts";

/** Where a form finds its project, and where it puts the changed one. */
export interface Holder {
  get(): Project;
  set(project: Project, gesture?: unknown): void;
}

/** The settings that are always in view. */
const MAIN: readonly Flag[] = ["range", "max-drones"];

/** `beside` is what stands under a main setting's field, such as a slider. */
export function settingsForm(holder: Holder, beside: Partial<Record<Flag, HTMLElement>> = {}): Bound {
  const main = MAIN.map((flag) => row(holder, flag));
  const others = Object.keys(SETTINGS)
    .filter(isFlag)
    .filter((flag) => !MAIN.includes(flag));
  const more = others.map((flag) => row(holder, flag));
  const cells = MAIN.map((flag, index) => make("div", {}, main[index]?.element, beside[flag]));
  const summary = make("summary");
  const element = make(
    "div",
    {},
    make("div", { className: "fields main" }, ...cells),
    make("details", {}, summary, make("div", { className: "fields" }, ...more.map((own) => own.element))),
  );
  const sync = () => {
    for (const own of [...main, ...more]) own.sync();
    const given = others.filter((flag) => settingOf(holder.get(), flag) !== "").length;
    update(summary, { textContent: given > 0 ? `More settings (${given} set)` : "More settings" });
  };
  return { element, sync };
}

function row(holder: Holder, flag: Flag): Bound {
  const { label, isSwitch, isForMaps, hints } = SETTINGS[flag];
  const { element: input, sync: syncInput } = control(holder, flag);
  input.name = flag;
  const words = make("span", {}, label);
  const element = isSwitch ? make("label", { className: "switch" }, input, words) : make("label", {}, words, input);
  const sync = () => {
    const { instance, flags } = holder.get();
    const isIdle = flag === "step" ? flags.method !== "paper" : isForMaps && instance !== undefined;
    element.hidden = Boolean(isIdle) && flags[flag] === undefined;
    if (hints && input instanceof HTMLInputElement) update(input, { placeholder: hints[instance ? 0 : 1] });
    syncInput();
  };
  return { element, sync };
}

function control(holder: Holder, flag: Flag): Bound<HTMLInputElement | HTMLSelectElement> {
  const { isSwitch, choices } = SETTINGS[flag];
  const get = () => settingOf(holder.get(), flag);
  const set = (value: string | true, gesture?: unknown) => holder.set(withSetting(holder.get(), flag, value), gesture);
  if (isSwitch) {
    const element = make("input", { type: "checkbox" });
    element.addEventListener("change", () => set(element.checked || ""));
    return { element, sync: () => (element.checked = get() === true) };
  }
  if (choices) {
    const options = Object.entries(choices).map(([value, words]) => make("option", { value }, words));
    const element = make("select", {}, ...options);
    element.addEventListener("change", () => set(element.value));
    return { element, sync: () => update(element, { value: String(get()) }) };
  }
  return field(
    () => String(get()),
    (text, gesture) => set(text.trim(), gesture),
  );
}

/** The settings beside the stage, with a slider for the range and steps for the fleet. */

import { type Flag, settingOf, withSetting } from "../project/settings.ts";
import type { Session } from "../session.ts";
import { button, find, make, update } from "../widgets/dom.ts";
import { type Holder, settingsForm } from "../widgets/settings-form.ts";

export function holderOf(session: Session): Holder {
  return { get: () => session.wanted, set: (project, gesture) => session.change(project, gesture) };
}

export function settingsPanel(session: Session): void {
  const slider = rangeSlider(session);
  const form = settingsForm(holderOf(session), { range: slider, "max-drones": fleetSteps(session) });
  find("settings").append(form.element);
  session.watch(form.sync);
}

function set(session: Session, flag: Flag, value: string, gesture?: unknown): void {
  session.change(withSetting(session.wanted, flag, value), gesture);
}

/** It changes the number that the range starts with, and keeps any unit. */
function rangeSlider(session: Session): HTMLElement {
  const slider = make("input", { type: "range", ariaLabel: "Range, as a slider" });
  const parts = () => /^(\d+\.?\d*)( ?[a-z]*)$/.exec(String(settingOf(session.wanted, "range")));
  slider.addEventListener("input", () => set(session, "range", slider.value + (parts()?.[2] ?? ""), slider));
  slider.addEventListener("change", () => session.endGesture());

  let origin: symbol | undefined;
  session.watch(() => {
    const range = Number(parts()?.[1]);
    slider.disabled = !(range > 0);
    if (slider.disabled) return;
    if (origin !== session.wanted.origin || range < Number(slider.min) || range > Number(slider.max)) {
      origin = session.wanted.origin;
      const step = 10 ** Math.floor(Math.log10(range) - 1.5);
      const times = (factor: number) => (step * Math.round((factor * range) / step)).toPrecision(6);
      Object.assign(slider, { min: times(0.3), max: times(2), step: step.toPrecision(1) });
    }
    update(slider, { valueAsNumber: range });
  });
  return slider;
}

/** With no limit yet, the steps start from the drones of the plan. */
function fleetSteps(session: Session): HTMLElement {
  const step = (label: string, name: string, by: number) => {
    const element = button(label, () => {
      const now = Number(settingOf(session.wanted, "max-drones")) || session.answer?.reply.summary?.drones || 0;
      set(session, "max-drones", String(Math.max(1, now + by)));
    });
    element.ariaLabel = name;
    return element;
  };
  const free = button("Any", () => set(session, "max-drones", ""));
  free.ariaLabel = "Any number of drones";
  return make("div", { className: "steps" }, step("−", "One drone fewer", -1), step("+", "One drone more", 1), free);
}

/** A text field that is bound to a value. */

import { make } from "./dom.ts";

/** What was typed counts after a pause of so many milliseconds, or at once on Enter. */
const PAUSE = 600;

export interface Bound<Kind extends HTMLElement = HTMLElement> {
  readonly element: Kind;
  /** Shows the value as it is now. */
  sync(): void;
}

/** `set` also gets a gesture, which stays the same until the user is done with the field. */
export function field(get: () => string, set: (text: string, gesture: object) => void): Bound<HTMLInputElement> {
  const element = make("input", { type: "text", autocomplete: "off", spellcheck: false });
  element.setAttribute("autocapitalize", "off");
  let timer: ReturnType<typeof setTimeout> | undefined;
  let gesture = {};
  /** The value when the field and it last agreed. A field is left alone until the value is another. */
  let agreed: string | undefined;

  const commit = () => {
    clearTimeout(timer);
    timer = undefined;
    if (element.value !== agreed) set(element.value, gesture);
    agreed = get();
  };
  element.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(commit, PAUSE);
    agreed = get();
  });
  element.addEventListener("change", () => {
    if (timer !== undefined) commit();
    gesture = {};
  });
  const sync = () => {
    const value = get();
    if (timer !== undefined || value === agreed) return;
    agreed = value;
    if (element.value.trim() !== value.trim()) element.value = value;
  };
  return { element, sync };
}

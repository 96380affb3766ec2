/** What a runner is doing, with a button that stops it. Short work shows nothing. */

import type { Activity, Runner } from "../engine/runner.ts";
import { button, fill, make } from "./dom.ts";
import { percent } from "./messages.ts";

/** Work shows after so many milliseconds. */
const DELAY = 500;

export function showActivity(runner: Runner, element: HTMLElement): void {
  const words = make("span", { className: "doing" });
  const bar = make("progress", { ariaLabel: "Progress" });
  const stop = button("Stop", () => runner.stop());
  fill(element, words, bar, stop);
  element.hidden = true;

  let timer: ReturnType<typeof setTimeout> | undefined;
  runner.onActivity = (activity) => {
    // A task that has only just begun has nothing to report, and starts the delay again.
    if (!activity?.progress && !activity?.isStopping) {
      clearTimeout(timer);
      timer = activity && setTimeout(() => (element.hidden = false), DELAY);
    }
    if (!activity) {
      element.hidden = true;
      return;
    }
    words.textContent = inWords(activity);
    stop.textContent = activity.isStopping ? "Stop now" : "Stop";
    if (activity.progress) bar.value = activity.progress.fraction;
    else bar.removeAttribute("value");
  };
}

function inWords({ progress, isStopping }: Activity): string {
  if (isStopping) return "Stopping";
  if (!progress) return "Working";
  const gap = progress.gap === undefined ? "" : `, gap now ${percent(progress.gap)}`;
  return `Working: ${progress.stage}${gap}`;
}

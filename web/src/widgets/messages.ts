/** The command's words, as the page shows them. */

import type { Job, Reply } from "../engine/types.ts";
import { commandLine } from "../project/command-line.ts";
import { make } from "./dom.ts";

/** A message starts with its kind, such as `note:`, so its colour only repeats that. */
export function message(text: string): HTMLElement {
  const kind = text.startsWith("note:") ? "note" : text.startsWith("warning:") ? "warning" : "failure";
  return make("p", { className: `message ${kind}` }, text);
}

/** The failure, if there is one, and then the warnings and notes. */
export function messagesOf(reply: Reply): HTMLElement[] {
  return [...(reply.failure ? [reply.failure] : []), ...reply.messages].map(message);
}

export function command(job: Job): HTMLElement {
  const words = commandLine(job).split(/( )/);
  return make("pre", { className: "command" }, ...words.map((word) => (word.trim() ? make("span", {}, word) : word)));
}

/** A table as the command prints it. It scrolls, by keyboard too. */
export function table({ text, isCut }: NonNullable<Reply["table"]>, label: string): HTMLElement {
  const rest = isCut ? "\n… The table's file has the rest." : "";
  return make("pre", { className: "table", tabIndex: 0, role: "group", ariaLabel: label }, text.trimEnd() + rest);
}

/** A `share` as a percentage of two digits, rounded up. */
export function percent(share: number): string {
  const unit = 10 ** Math.floor(Math.log10(Math.max(share, 1e-12)) - 1);
  return `${Number((100 * unit * Math.ceil(share / unit)).toPrecision(3))}%`;
}

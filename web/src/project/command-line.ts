/** A job as it is typed in a shell. */

import type { Job } from "../engine/types.ts";

/** What follows a flag that is only turned on here, and in the command names where to write. */
const DESTINATIONS: Readonly<Record<string, string>> = {
  certificate: "certificate.json",
  missions: "missions",
};

export function commandLine({ command, files, flags }: Job): string {
  const words = ["barrier-cover", command];
  for (const { name, flag } of files) {
    if (flag) words.push(`--${flag}`);
    words.push(quoted(name.startsWith("-") ? `./${name}` : name));
  }
  for (const [flag, given] of Object.entries(flags)) {
    const value = given === true ? DESTINATIONS[flag] : given;
    const separator = value?.startsWith("-") ? "=" : " ";
    words.push(value === undefined ? `--${flag}` : `--${flag}${separator}${quoted(value)}`);
  }
  const isTaken = files.some((file) => file.name === "plan.json");
  if (command === "solve") words.push(isTaken ? "-o new-plan.json" : "-o plan.json");
  return words.join(" ");
}

/** A `word` as a POSIX shell takes it literally. */
function quoted(word: string): string {
  return /^[\w./:%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

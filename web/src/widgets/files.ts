/** Taking files from the user, and giving files. */

import type { InputFile } from "../engine/types.ts";
import { button, make } from "./dom.ts";

/** The most bytes of a file that the page takes. The command takes far more. */
const MAX_BYTES = 100_000_000;

/** A browser has so many milliseconds to start saving a file. */
const TIME_TO_SAVE = 60_000;

/** A button that lets the user choose files. */
export function chooser(label: string, take: (files: File[]) => void): HTMLElement {
  const input = make("input", { type: "file", multiple: true, hidden: true });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    // The same file may be chosen again.
    input.value = "";
    if (files.length > 0) take(files);
  });
  return make(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}

/** The content of the `files`, or why one cannot be had. */
export async function readFiles(files: readonly File[]): Promise<InputFile[] | string> {
  const read: InputFile[] = [];
  for (const file of files) {
    if (file.size > MAX_BYTES) {
      return `error: ${file.name}: is over the page's limit of ${MAX_BYTES / 1e6} MB; give it to the command barrier-cover`;
    }
    try {
      read.push({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    } catch {
      return `error: ${file.name}: cannot be read; if it is a folder, give the files in it`;
    }
  }
  return read;
}

export function save(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), TIME_TO_SAVE);
}

/** A project as the fragment of a link, which a browser sends to no server. The manual gives its format. */

import type { Flags, InputFile } from "../engine/types.ts";
import type { Project } from "./project.ts";
import { isFlag, SETTINGS } from "./settings.ts";

const PREFIX = "#1.";

/** The most characters of a fragment. Firefox takes no address of over a million or so. */
const MAX_LENGTH = 1_000_000;

/** The most bytes that a fragment may unpack to. */
const MAX_BYTES = 1 << 24;

const FILE_FLAGS: readonly unknown[] = [undefined, "depots", "towers", "avoid"];

const DAMAGED = "error: the link is cut short or damaged; copy all of it, or ask for the files";

/** What comes before the files' bytes, on one line. */
interface Header {
  readonly files: readonly { name: string; flag?: string | undefined; size: number }[];
  readonly flags: Flags;
}

/** `undefined` if the project is too large for a link. */
export async function fragmentOf({ files, flags }: Project): Promise<string | undefined> {
  const listed = files.map(({ name, flag, bytes }) => ({ name, flag, size: bytes.length }));
  const header: Header = { files: listed, flags };
  const whole = new Blob([JSON.stringify(header), "\n", ...files.map((file) => file.bytes)]);
  if (whole.size > MAX_BYTES) return undefined;
  const packed = await bytesOf(whole.stream().pipeThrough(new CompressionStream("deflate")));
  if (4 * packed.length > 3 * MAX_LENGTH) return undefined;
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function holdsProject(fragment: string): boolean {
  return /^#\d+\./.test(fragment);
}

/** The files and flags in a fragment, or else what is wrong with it. */
export async function readFragment(fragment: string): Promise<Pick<Project, "files" | "flags"> | string> {
  if (!fragment.startsWith(PREFIX)) return "error: the link is from a later version; open it in a newer page";
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const whole = await bytesOf(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")));
    let start = whole.indexOf("\n".charCodeAt(0)) + 1;
    const header: Header = JSON.parse(new TextDecoder().decode(whole.subarray(0, start)));

    const files: InputFile[] = [];
    for (const { name, flag, size } of header.files) {
      if (typeof name !== "string" || !FILE_FLAGS.includes(flag) || !(size >= 0)) return DAMAGED;
      files.push({ name, flag, bytes: whole.slice(start, start + size) });
      start += size;
    }
    for (const [flag, value] of Object.entries(header.flags)) {
      if (!isFlag(flag)) return `error: the link has --${flag}, which this page lacks; use the command barrier-cover`;
      if (SETTINGS[flag].isSwitch ? value !== true : typeof value !== "string") return DAMAGED;
    }
    return start === whole.length ? { files, flags: header.flags } : DAMAGED;
  } catch {
    return DAMAGED;
  }
}

/** Reads a `stream` to its end, and fails if that is too far. */
async function bytesOf(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > 2 * MAX_BYTES) throw new RangeError("too many bytes");
    parts.push(read.value);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

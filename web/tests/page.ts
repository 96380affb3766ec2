/** The page as its user sees it, and the command to compare it with. */

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";

export { expect };

export const PORT = Number(process.env.PORT ?? 8137);
export const ADDRESS = `http://127.0.0.1:${PORT}/`;

export const ROOT = resolve(import.meta.dirname, "../..");
const PROGRAM = process.env.BARRIER_COVER ?? join(ROOT, "target/debug/barrier-cover");

export const PAPER_TOTAL = "358.8377711699";

export type Files = Record<string, string | Buffer | object>;

export function example(name: string): Buffer {
  return readFileSync(join(ROOT, "examples", name));
}

function bytesOf(content: Files[string]): Buffer {
  if (Buffer.isBuffer(content)) return content;
  return Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
}

export class User {
  readonly page: Page;
  /** Where downloads go, and where the command runs. */
  readonly folder: string;

  constructor(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
  }

  get total() {
    return this.page.locator("#total");
  }

  /** Waits until the answer is to what the forms show. */
  async settled() {
    await expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false");
  }

  async press(name: string | RegExp) {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  field(name: string, within = "#page") {
    return this.page.locator(within).getByRole("textbox", { name, exact: true });
  }

  async type(name: string, text: string, within = "#page") {
    await this.field(name, within).fill(text);
    await this.field(name, within).press("Enter");
  }

  async centreOf(handle: string) {
    const button = this.page.locator("#stage").getByRole("button", { name: handle, exact: true });
    await button.scrollIntoViewIfNeeded();
    const box = await button.boundingBox();
    if (!box) throw new Error(`${handle} is not in view`);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  async drag(handle: string, right: number, down: number) {
    const { x, y } = await this.centreOf(handle);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 5 });
    await this.page.mouse.up();
    await this.settled();
  }

  /** Drops files on the page, and also puts them where the command finds them. */
  async drop(files: Files) {
    this.write(files);
    const encoded = Object.entries(files).map(([name, own]) => ({ name, base64: bytesOf(own).toString("base64") }));
    await this.page.evaluate((all) => {
      const dataTransfer = new DataTransfer();
      for (const { name, base64 } of all) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (own) => own.charCodeAt(0))], name));
      }
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, encoded);
  }

  /** Chooses files with the button that has this name. */
  async choose(name: string, files: Files) {
    this.write(files);
    const chooser = this.page.waitForEvent("filechooser");
    await this.press(name);
    await (await chooser).setFiles(Object.keys(files).map((own) => join(this.folder, own)));
  }

  /** Drops an instance, and waits for its answer. */
  async open(name: string, instance: Files[string]) {
    await this.drop({ [name]: instance });
    await expect(this.page.locator("#command")).toContainText(name);
  }

  /** Saves a download in the folder, under the name that the page gives it. */
  async download(button: string): Promise<Buffer> {
    await this.settled();
    // Chromium drops a page's eleventh download within a second.
    await this.page.waitForTimeout(130);
    const started = this.page.waitForEvent("download");
    await this.press(new RegExp(`^${button}( \\S+\\.\\w+)?$`));
    const download = await started;
    const path = join(this.folder, download.suggestedFilename());
    await download.saveAs(path);
    return readFileSync(path);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(this.folder, name), bytesOf(content));
  }

  read(name: string): Buffer {
    return readFileSync(join(this.folder, name));
  }

  /** Runs a `line` that starts with `barrier-cover` in a shell. */
  run(line: string) {
    const script = `barrier-cover() { "$PROGRAM" "$@"; }\n${line}`;
    const env = { ...process.env, PROGRAM };
    const run = spawnSync("bash", ["-c", script], { cwd: this.folder, env, encoding: "utf8", maxBuffer: 1 << 28 });
    expect(run.status, `${line}: ${run.stderr}`).toBeLessThan(4);
    return { code: run.status, out: run.stdout, errors: run.stderr.trimEnd() };
  }

  /** Runs the command that the page shows. */
  async runShown(within = "#command") {
    return this.run((await this.page.locator(`${within} .command`).allTextContents()).join(" && "));
  }
}

/** Collects what no test may cause: a complaint in the console, an exception, or a request to another place. */
export function watch(page: Page): string[] {
  const faults: string[] = [];
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) faults.push(message.text());
  });
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(ADDRESS)
    )
      faults.push(request.url());
  });
  return faults;
}

export const test = base.extend<{ user: User }>({
  user: async ({ page }, use, info) => {
    const faults = watch(page);
    const user = new User(page, info.outputPath());
    await page.goto("");
    await expect(user.total).toHaveText(PAPER_TOTAL);
    await use(user);
    expect(faults).toEqual([]);
  },
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ADDRESS, expect, ROOT, test, watch } from "./page.ts";

test("the first load is under 1.5 MB, compressed, and has all that a proof needs", async ({ page }) => {
  const names = new Set(["icon.svg"]);
  page.on("request", (request) => {
    if (request.url().startsWith(ADDRESS)) names.add(request.url().slice(ADDRESS.length) || "index.html");
  });
  await page.goto("");
  await page.getByRole("button", { name: "Prove it" }).click();
  await expect(page.locator("#verdict")).toContainText("The certificate proves");
  await expect(page.locator("#fleet-chart img")).toBeVisible();
  const sizes = [...names].map((name) => gzipSync(readFileSync(join(ROOT, "web/dist", name))).length);
  const bytes = sizes.reduce((sum, size) => sum + size);
  console.log(`the first load is ${bytes} bytes with gzip`);
  expect(names).toContain("engine.wasm");
  expect(bytes).toBeLessThan(1_500_000);
});

test("readers that cannot be loaded are tried again, and the watch on the console sees the failure", async ({
  page,
}) => {
  const faults = watch(page);
  await page.route("**/engine-with-readers.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.goto("");
  await expect(page.locator("#total")).toBeVisible();
  await page.getByRole("button", { name: "A corridor" }).click();
  await expect(page.locator("#refusal")).toContainText("could not be loaded");
  await page.getByRole("button", { name: "A corridor" }).click();
  await expect(page.locator("#total")).toContainText(" m");
  expect(faults).toEqual([expect.stringContaining("503")]);
});

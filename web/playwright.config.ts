/** The tests and the benchmarks drive the built page, from a plain static server, in the system's Chromium. */

import { execFileSync } from "node:child_process";
import { defineConfig } from "@playwright/test";
import { ADDRESS, PORT } from "./tests/page.ts";

const chromium = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();

export default defineConfig({
  outputDir: "../target/web/results",
  projects: ["tests", "bench"].map((name) => ({ name, testDir: name })),
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  // These only end a test that hangs. They are long, since other work may share the machine.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: {
    baseURL: ADDRESS,
    actionTimeout: 45_000,
    viewport: { width: 1280, height: 900 },
    launchOptions: { executablePath: chromium },
  },
  webServer: {
    command: `python3 -m http.server ${PORT} --bind 127.0.0.1 --directory dist`,
    port: PORT,
    stderr: "ignore",
  },
});

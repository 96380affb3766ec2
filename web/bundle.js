/** Puts the page together in `dist`, from `src`, `style` and the engine that `build` has left in `generated`. */

import { copyFile, readdir, readFile, rm } from "node:fs/promises";
import { build } from "esbuild";

const names = (await readdir("../examples")).filter((name) => /\.(json|kml|csv)$/.test(name));
const examples = await Promise.all(names.map(async (name) => [name, await readFile(`../examples/${name}`, "utf8")]));

await rm("dist", { recursive: true, force: true });
await build({
  entryPoints: { main: "src/main.ts", worker: "src/engine/worker.ts", style: "style/style.css" },
  outdir: "dist",
  bundle: true,
  minify: true,
  target: "es2023",
  define: { EXAMPLE_FILES: JSON.stringify(Object.fromEntries(examples)) },
});
await copyFile("index.html", "dist/index.html");
await copyFile("icon.svg", "dist/icon.svg");
await copyFile("generated/plain/engine_bg.wasm", "dist/engine.wasm");
await copyFile("generated/readers/engine_bg.wasm", "dist/engine-with-readers.wasm");

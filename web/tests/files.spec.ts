import { readdirSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { example, expect, type Files, PAPER_TOTAL, test, type User } from "./page.ts";

const LINE = ["8,48", "8.05,48.01", "8.1,48"].map((at) => at.split(",").map(Number));
const ZONE = "8.02 47.998,8.03 47.998,8.03 48.001,8.02 48.001,8.02 47.998";

const ROUTES: Files = {
  "route.geojson": { type: "LineString", coordinates: LINE },
  "route.kml": `<kml><Placemark><LineString><coordinates>${LINE.join(" ")}</coordinates></LineString></Placemark></kml>`,
  "route.gpx": `<gpx><rte>${LINE.map(([lon, lat]) => `<rtept lat="${lat}" lon="${lon}"/>`).join("")}</rte></gpx>`,
  "route.csv": `name,WKT\nroute,"LINESTRING(${LINE.map((at) => at.join(" "))})"\n`,
};

const DOCKS = "name,lat,lon,max_drones,cost\nmill,48.005,8.02,1,900\nfarm,48.0,8.05,2,100\nweir,48.005,8.08,1,900\n";

async function planMap(user: User, files: Files) {
  await user.drop(files);
  await expect(user.page.locator("#inbox .files")).toContainText(Object.keys(files).at(-1) ?? "");
  await expect(user.page.locator("#inbox")).toContainText("a map gives no range");
  await user.type("Range", "12km", "#inbox");
  await expect(user.page.locator("#command")).toContainText("--range 12km");
  await expect(user.page.locator("#inbox")).toBeHidden();
}

/** Downloads the plan, has the command verify it, and compares it with the command's own. */
async function expectTheCommandsPlan(user: User) {
  const own = JSON.parse(String(await user.download("Plan")));
  const shown = await user.page.locator("#command .command").innerText();
  const verdict = user.run(shown.replace(" solve ", " verify ").replace(" -o ", " --plan "));
  expect(verdict.code, verdict.errors).toBe(0);
  expect(user.run(shown).code).toBe(0);
  expect(own.total_length / JSON.parse(String(user.read("plan.json"))).total_length).toBeCloseTo(1, 4);
  return own;
}

for (const [name, route] of Object.entries(ROUTES)) {
  test(`${name} is planned with a table of depots`, async ({ user }) => {
    await planMap(user, { [name]: route, "the docks' list.csv": DOCKS });
    expect((await expectTheCommandsPlan(user)).unit).toBe("m");
  });
}

test("files may come one by one, and depots' limits and costs and zones count", async ({ user, page }) => {
  await user.choose("Open files", { "route.kml": ROUTES["route.kml"] ?? "" });
  await expect(page.locator("#inbox")).toContainText("route.kml");
  await planMap(user, { "docks.csv": DOCKS });
  expect((await expectTheCommandsPlan(user)).depots_used).toBeGreaterThan(1);

  await page.locator("#settings summary").click();
  await page.locator("#settings").getByLabel("Seek").selectOption("cost");
  expect(await expectTheCommandsPlan(user)).toMatchObject({ cost: 100, depots_used: 1 });

  const zone = { "zone.csv": `name,WKT\npond,"POLYGON((${ZONE}))"\n` };
  await user.choose("Add no-fly zones", zone);
  await expect(page.locator("#command")).toContainText("--avoid zone.csv");
  // A newer file of the same name is of zones too.
  await user.choose("Add map files", { "zone.csv": zone["zone.csv"].replace("pond", "lake") });
  await expect.poll(async () => String(await user.download("Plan"))).toContain("lake");
  await expect(page.locator("#picture .zone")).toHaveCount(1);
  expect((await expectTheCommandsPlan(user)).made_with.zones).toHaveLength(1);
});

test("each download is the file that the command writes", async ({ user }) => {
  expect(await user.download("Instance")).toEqual(example("paper.json"));
  const files = { Plan: "json", Picture: "svg", Table: "table", Spreadsheet: "csv" };
  for (const [button, format] of Object.entries(files)) {
    expect(String(await user.download(button))).toBe(user.run(`barrier-cover solve paper.json --format ${format}`).out);
  }
});

test("the missions are those that the command makes of the plan", async ({ user, page }) => {
  await user.press("A corridor");
  user.write({ "corridor.kml": example("corridor.kml"), "docks.csv": example("docks.csv") });
  await page.getByLabel("Height above the depot").fill("60 furlongs");
  await user.press("Download the missions");
  await expect(page.locator("#downloads-result")).toContainText("error: --altitude: give a height");

  await page.getByLabel("Height above the depot").fill("60m");
  await page.getByLabel("Format").selectOption("waypoints");
  const missions = unzipSync(await user.download("Download the missions"));
  const { drones } = JSON.parse(String(await user.download("Plan")));
  expect((await user.runShown("#downloads-result")).code).toBe(0);
  expect(Object.keys(missions)).toEqual(readdirSync(join(user.folder, "missions")).sort());
  expect(Object.keys(missions)).toHaveLength(drones);
  for (const [name, bytes] of Object.entries(missions)) {
    expect(String(Buffer.from(bytes))).toBe(String(user.read(join("missions", name))));
  }
});

test("a bad file gets the command's message, and the page loses nothing", async ({ user, page }) => {
  await user.type("Fleet", "3");
  await user.press("Prove it");
  await expect(page.locator("#verdict")).toContainText("The certificate proves");
  const bad: Files = {
    "empty.json": "",
    "cut.json": '{"length": 10, "range": 30, "depots": [{"x": 1,',
    "key.json": { length: 10, range: 30, depot: [] },
    "list.json": { length: 10, range: 30, depots: 5 },
    "huge.json": { length: 1e12, range: 1, depots: [{ x: 0, y: 0 }] },
    "cut.kml": "<kml><Placemark><LineString><coordinates>8,48 9,",
    "noise.png": Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 255, 254, 7]),
    "layer.fgb": "fgb",
  };
  for (const [name, content] of Object.entries(bad)) {
    await user.drop({ [name]: content });
    const { code, errors } = user.run(`barrier-cover solve ${name}`);
    expect(code).toBe(2);
    await expect(page.locator("#inbox .failure")).toHaveText(errors);
    await user.press("Dismiss");
    await expect(user.total).toHaveText("419.1629108358");
    await expect(user.field("Fleet")).toHaveValue("3");
    await expect(page.locator("#verdict")).toContainText("The certificate proves");
  }
  await user.press("Undo");
  await expect(user.total).toHaveText(PAPER_TOTAL);
});

test("a format that the page lacks says so, and names the command", async ({ user, page }) => {
  for (const [name, content] of Object.entries({ "data.gpkg": "SQLite format 3\0", "line.shp": "\0\0'\n" })) {
    await user.drop({ [name]: content });
    await expect(page.locator("#inbox .failure")).toContainText(new RegExp(`${name}: .* command barrier-cover solve`));
    await user.press("Dismiss");
  }
});

test("names stay text", async ({ user, page }) => {
  const name = '<img src=x onerror="f()">';
  const file = "<b>$(false) 'one'.json";
  await user.drop({ [file]: { length: 8, range: 18, depots: [{ name, x: 4, y: 3 }] } });
  await expect(page.locator("#sentence")).toHaveText(`From ${file}.`);
  await expect(user.field("Name of depot 1")).toHaveValue(name);
  await expect(page.locator("#picture")).toContainText("<img src=x");
  await expect(page.locator("#flights-table")).toContainText(name);
  expect((await user.runShown()).code).toBe(0);
  await user.drop({ "plan.json": { tours: [{ depot: `${name}!`, from: 0, to: 8 }] } });
  await expect(page.locator("#verdict")).toContainText("<img src=x");
  await expect(page.locator("b, img[onerror]")).toHaveCount(0);
});

test("an instance that is dropped with zones can be edited", async ({ user, page }) => {
  const corners = "40 2,45 2,45 8,40 2".split(",").map((at) => at.split(" ").map(Number));
  await user.drop({ "own.json": example("paper.json"), "zone.geojson": { type: "Polygon", coordinates: [corners] } });
  await expect(page.locator("#command")).toContainText("own.json --avoid zone.geojson");
  await user.type("x of depot 1", "19");
  await expect(page.locator("#command")).toContainText("instance.json --avoid zone.geojson");
});

test("a plan waits with its map for a range, and is then checked", async ({ user, page }) => {
  const map = { "corridor.kml": example("corridor.kml"), "docks.csv": example("docks.csv") };
  user.write(map);
  const plan = user.run("barrier-cover solve corridor.kml docks.csv --range 12km --format json").out;
  await user.drop(map);
  await expect(page.locator("#inbox")).toBeVisible();
  await user.choose("Check a plan or a certificate", { "theirs.json": plan });
  await expect(page.locator("#inbox")).toContainText("theirs.json");
  await user.drop({ "bad.json": "{" });
  await expect(page.locator("#inbox")).toContainText("bad.json");
  await expect(page.locator("#inbox")).toContainText("theirs.json will be checked");
  await expect(page.locator("#verdict")).toBeEmpty();
  await user.type("Range", "12km", "#inbox");
  await expect(page.locator("#verdict h3")).toContainText("✓ The check holds");
});

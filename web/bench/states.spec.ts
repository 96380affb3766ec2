/** Saves a screenshot of every state of the page, at the width of a desktop and of a phone, to be looked at. */

import { join } from "node:path";
import { coil, straight } from "../tests/instances.ts";
import { example, expect, ROOT, test, type User } from "../tests/page.ts";

const SCREENS = { desktop: { width: 1280, height: 860 }, phone: { width: 390, height: 800 } };

/** How to reach each state, and the part of the page that shows it. */
const STATES: Record<string, [part: string, reach: (user: User) => Promise<unknown>]> = {
  start: ["body", async () => {}],
  "knife-edge": ["#plan", (user) => user.press("The knife edge")],
  "no-grid": ["#plan", (user) => user.press("A grid with no cover")],
  "no-grid-method": ["#paper", (user) => user.press("A grid with no cover")],
  "out-of-order": ["#plan", (user) => user.press("Out of order")],
  ring: ["#plan", (user) => user.press("A ring")],
  costs: ["#result", (user) => user.press("Depots with costs")],
  map: ["#plan", (user) => user.press("A corridor")],
  "map-downloads": ["#downloads", (user) => user.press("A corridor")],
  dragged: ["#plan", (user) => user.drag("Depot middle", 10, 60)],
  "out-of-reach": ["#plan", (user) => user.type("Range", "100")],
  refused: ["#places", (user) => user.type("x of depot 1", "1,5")],
  settings: ["#settings", (user) => user.page.locator("#settings summary").click()],
  fleet: ["#fleet", (user) => user.open("wide.json", { ...straight(30), range: 260 })],
  proved: ["#proof", (user) => user.press("Prove it")],
  forged: ["#proof", (user) => user.drop({ "short.json": { tours: [{ depot: "west", from: 0, to: 68 }] } })],
  "bad-file": ["#inbox", (user) => user.drop({ "cut.json": '{"length": 10,' })],
  waiting: [
    "#inbox",
    (user) => user.drop({ "corridor.kml": example("corridor.kml"), "docks.csv": example("docks.csv") }),
  ],
  zones: [
    "#plan",
    (user) =>
      user.open("zones.json", {
        ...straight(3),
        range: 190,
        avoid: [
          [
            [50, 3],
            [60, 3],
            [60, 14],
            [50, 14],
          ],
        ],
      }),
  ],
  network: ["#plan", (user) => user.open("lines.json", NETWORK)],
  large: ["#plan", (user) => user.open("large.json", straight(10_000))],
  solving: ["#plan", solveLong],
  stopped: ["#plan", (user) => solveLong(user).then(() => user.press("Stop"))],
};

const NETWORK = JSON.parse(
  '{"lines": [[[0, 0], [60, 5], [100, 0]], [[60, 5], [70, 40]], [[10, 30], [30, 40]]], "range": 170, "depots": [{"x": 30, "y": 15}, {"x": 85, "y": 20}]}',
);

async function solveLong(user: User) {
  await user.drop({ "coil.json": coil() });
  await expect(user.page.locator("#solve-busy")).toContainText("gap now");
}

for (const [screen, viewport] of Object.entries(SCREENS)) {
  test.describe(screen, () => {
    test.use({ viewport, hasTouch: screen === "phone", isMobile: screen === "phone" });
    for (const [state, [part, reach]] of Object.entries(STATES)) {
      test(state, async ({ user, page }) => {
        // One state of each screen is dark.
        if (state === "ring") await page.emulateMedia({ colorScheme: "dark" });
        await reach(user);
        await page.waitForTimeout(1200);
        await page.locator(part).evaluate((element) => element.scrollIntoView());
        await page.screenshot({ path: join(ROOT, "target/web/states", `${screen}-${state}.png`) });
      });
    }
  });
}

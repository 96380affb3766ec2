/** How quickly the page follows a drag, and how long it is ever held up. It prints figures, and fails on none. */

import { straight, wave } from "../tests/instances.ts";
import { expect, test } from "../tests/page.ts";

const MOVES = 200;

function quantiles(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * (sorted.length - 1))]?.toFixed(1);
  return `median ${at(0.5)} ms, 90% within ${at(0.9)} ms`;
}

for (const [name, instance] of Object.entries({ "a straight barrier": straight(100), "a path": wave(100) })) {
  test(`a drag among 100 depots beside ${name}`, async ({ user, page }) => {
    await user.open("hundred.json", instance);
    for (let step = 0; step < 3; step += 1) await user.press("Zoom in");
    await expect(page.locator("#fleet-body")).toBeVisible();
    const { x, y } = await user.centreOf("Depot 50");
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 5, y);

    const times = [];
    for (let move = 0; move < MOVES; move += 1) {
      await user.settled();
      const timer = await page.evaluateHandle(timeNextMove);
      await page.mouse.move(x + 12 * Math.cos(move), y + 8 * Math.sin(move));
      times.push(await timer.evaluate((own) => own.done));
    }
    console.log(`${name}: from a move until its plan is laid out, ${quantiles(times.map((own) => own.laidOut))}`);
    console.log(`${name}: until the end of the frame that has it, ${quantiles(times.map((own) => own.painted))}`);
  });
}

/** Runs in the page. The times count from the start of the next move's event. */
function timeNextMove() {
  const done = new Promise<{ laidOut: number; painted: number }>((resolve) => {
    const onMove = () => {
      const start = performance.now();
      const watcher = new MutationObserver(() => {
        if (document.querySelector("main")?.ariaBusy === "true") return;
        watcher.disconnect();
        document.body.getBoundingClientRect();
        const laidOut = performance.now() - start;
        requestAnimationFrame(() => setTimeout(() => resolve({ laidOut, painted: performance.now() - start })));
      });
      watcher.observe(document.querySelector("#picture") as Element, { childList: true });
    };
    addEventListener("pointermove", onMove, { once: true, capture: true });
  });
  return { done };
}

test("10,000 depots", async ({ user, page }) => {
  user.write({ "large.json": straight(10_000) });
  const longest = await page.evaluateHandle(() => {
    const record = { pause: 0, start: performance.now() };
    let last = record.start;
    setInterval(() => {
      record.pause = Math.max(record.pause, performance.now() - last);
      last = performance.now();
    });
    return record;
  });
  await page.locator("#open input").setInputFiles(`${user.folder}/large.json`);
  await page.waitForFunction(() => document.querySelector("#command")?.textContent?.includes("large.json"));
  const whole = await longest.evaluate(({ start }) => performance.now() - start);
  await page.waitForTimeout(2000);
  const { pause } = await longest.jsonValue();
  console.log(`10,000 depots: shown after ${whole.toFixed(0)} ms, and the longest pause is ${pause.toFixed(0)} ms`);
});

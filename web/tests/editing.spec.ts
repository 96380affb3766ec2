import { straight } from "./instances.ts";
import { expect, PAPER_TOTAL, test } from "./page.ts";

test("the plan follows a depot while it is dragged, and one undo takes the drag back", async ({ user, page }) => {
  const { x, y } = await user.centreOf("Depot middle");
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 180, { steps: 5 });
  await expect(user.total).not.toHaveText(PAPER_TOTAL);
  await user.settled();
  const halfway = await user.total.innerText();
  await page.mouse.move(x, y + 240, { steps: 5 });
  await expect(user.total).not.toHaveText(halfway);
  await page.mouse.up();
  await user.settled();

  const dragged = await user.total.innerText();
  await user.download("Instance");
  expect(user.run("barrier-cover solve instance.json").out).toContain(`Total length  ${dragged}\n`);
  await user.press("Undo");
  await expect(user.total).toHaveText(PAPER_TOTAL);
  await expect(user.field("y of depot 2")).toHaveValue("10*sqrt(35)");
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  await user.press("Redo");
  await expect(user.total).toHaveText(dragged);
});

test("typing the numbers of a drag gives its plan", async ({ user }) => {
  await user.drag("Depot west", 60, -20);
  await user.drag("End of the barrier", -50, 30);
  const dragged = await user.total.innerText();
  const names = ["x of depot 1", "y of depot 1", "Length of the barrier"];
  const values = await Promise.all(names.map((name) => user.field(name).inputValue()));
  expect(values).not.toContain("156");
  await user.press("The paper's example");
  await expect(user.total).toHaveText(PAPER_TOTAL);
  for (const [index, name] of names.entries()) await user.type(name, values[index] ?? "");
  await expect(user.total).toHaveText(dragged);
});

test("a click moves nothing, and a key moves one coordinate and keeps the other exact", async ({ user, page }) => {
  await user.drag("Depot middle", 1, 1);
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Shift+ArrowRight");
  await expect(user.field("x of depot 2")).toHaveValue("89");
  await expect(user.field("y of depot 2")).toHaveValue("10*sqrt(35)");
  await page.keyboard.press("Control+z");
  await expect(user.field("x of depot 2")).toHaveValue("79");
  await page.keyboard.press("PageDown");
  await expect(page.getByRole("button", { name: "Depot east", exact: true })).toBeFocused();
  await page.keyboard.press("Delete");
  await expect(page.locator("#headline")).toHaveText("No cover");
});

test("a finger drags a depot on a phone, whose page does not scroll sideways", async ({ user, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await expect.poll(async () => (await user.centreOf("Depot east")).x).toBeLessThan(360);
  const { x, y } = await user.centreOf("Depot middle");
  const screen = await page.context().newCDPSession(page);
  await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
  for (const down of [20, 40, 60, 80]) {
    await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x, y: y + down }] });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => Number(await user.field("y of depot 2").inputValue())).toBeLessThan(20);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("depots and vertices come and go", async ({ user, page }) => {
  await user.press("Add depot");
  await expect(page.getByRole("button", { name: "Depot 4", exact: true })).toBeFocused();
  await expect(user.total).not.toHaveText(PAPER_TOTAL);
  await user.press("Remove");
  await expect(user.total).toHaveText(PAPER_TOTAL);

  await user.press("Add vertex");
  await user.drag("Vertex 2", 0, -100);
  await expect(page.locator("#figures")).toContainText("Lower bound");
  await expect(page.locator("#paper")).toBeHidden();
  expect(JSON.parse(String(await user.download("Instance"))).path).toHaveLength(3);
  await user.press("Remove vertex 2");
  await expect(user.total).toHaveText(PAPER_TOTAL);
  await expect(page.locator("#paper")).toBeVisible();
});

test("a ring stays closed when its first vertex is moved or removed", async ({ user }) => {
  await user.press("A ring");
  await user.drag("Vertex 1", 15, 15);
  const moved = JSON.parse(String(await user.download("Instance"))).path;
  expect(moved[0]).not.toEqual([0, 30]);
  expect(moved[0]).toEqual(moved.at(-1));
  await user.press("Remove vertex 1");
  expect(JSON.parse(String(await user.download("Instance"))).path).toEqual([...moved.slice(1, -1), moved[1]]);
});

test("what is out of reach is drawn, and its cure works", async ({ user, page }) => {
  await expect(page.locator("#picture .reach")).toHaveAttribute("d", /^(M[^M]+){3}$/);
  await page.getByRole("slider").fill("100");
  await expect(page.locator("#picture")).toContainText("not covered");
  await user.download("Instance");
  await expect(page.locator("#messages .message")).toHaveText((await user.runShown()).errors);
  await user.press("Try: range 118.4");
  await expect(user.total).toBeVisible();
  await expect(page.locator("#picture")).not.toContainText("not covered");
});

test("the fleet changes by steps, and too small a one has its cure", async ({ user, page }) => {
  await user.press("One drone fewer");
  await expect(user.total).toHaveText("419.1629108358");
  await user.press("One drone fewer");
  await expect(page.locator("#messages")).toContainText("3 drones are needed, and the fleet has 2");
  await user.press("Try: fleet 3");
  await expect(user.total).toHaveText("419.1629108358");
  await user.press("Any number of drones");
  await expect(user.total).toHaveText(PAPER_TOTAL);
});

test("a bad number gets the command's message, and the plan stays", async ({ user, page }) => {
  await user.type("x of depot 1", "1,5");
  await expect(page.locator("#refusal")).toContainText("depots[0].x");
  await expect(user.total).toHaveText(PAPER_TOTAL);
  await expect(user.field("x of depot 1")).toHaveValue("1,5");
  await user.press("Go back to that plan");
  await expect(page.locator("#refusal")).toBeHidden();
  await expect(user.field("x of depot 1")).toHaveValue("18");
});

test("an edit keeps every digit of the numbers that it does not touch", async ({ user }) => {
  const text = '{"length": 1.00000000000000000001e1, "range": "100/3", "depots": [{"name": 7, "x": 5, "y": 1}]}';
  await user.open("digits.json", Buffer.from(`\ufeff${text}`, "utf16le"));
  await user.type("y of depot 1", "0.10000000000000000000001");
  const saved = String(await user.download("Instance"));
  for (const part of ["1.00000000000000000001e1", '"100/3"', '"name":7', "0.10000000000000000000001"]) {
    expect(saved).toContain(part);
  }
});

test("10,000 depots are solved, and any of them can be typed", async ({ user, page }) => {
  await user.open("large.json", straight(10_000));
  const { total_length } = JSON.parse(user.run("barrier-cover solve large.json --format json").out);
  expect(Number(await user.total.innerText()) / total_length).toBeCloseTo(1, 9);
  await expect(page.locator("#stage-help")).toContainText("Zoom in");
  await user.type("From row", "9999");
  await user.type("y of depot 10000", "900");
  await expect(page.locator("#headline")).toHaveText("No cover");
});

test("what was typed beside a bad number comes back with an undo", async ({ user }) => {
  await user.type("Range", "x");
  await user.type("x of depot 1", "7");
  await user.drag("Depot middle", 0, 200);
  await expect(user.field("x of depot 1")).toHaveValue("18");
  await user.press("Undo");
  await expect(user.field("x of depot 1")).toHaveValue("7");
  await expect(user.field("Range")).toHaveValue("x");
});

test("a count past 32 bits is refused, and is not taken for another", async ({ user, page }) => {
  for (const name of ["Fleet", "Drones of depot 2"]) {
    await user.type(name, "5e9");
    await expect(page.locator("#refusal")).toContainText("the page cannot count to");
    await user.press("Undo");
    await expect(page.locator("#refusal")).toBeHidden();
  }
});

test("an undo into a refused edit shows no other instance's plan", async ({ user, page }) => {
  await user.type("Range", "x");
  await user.press("Out of order");
  await expect(page).toHaveURL(/#1\./);
  await page.locator("#undo").click();
  await expect(page).not.toHaveURL(/#/);
  await expect(page.locator("#headline")).toHaveText("No plan");
  await expect(page.locator("#picture")).toBeEmpty();
  await page.locator("#undo").click();
  await expect(user.total).toHaveText(PAPER_TOTAL);
  await user.centreOf("Depot west");
});

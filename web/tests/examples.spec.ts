import { EXAMPLES } from "../src/project/examples.ts";
import { example, expect, PAPER_TOTAL, test } from "./page.ts";

for (const { title, files } of EXAMPLES) {
  test(`${title}: the page says what the command that it shows does`, async ({ user, page }) => {
    await user.press(title);
    await expect(page.locator("#command")).toContainText(files.join(" "));
    user.write(Object.fromEntries(files.map((name) => [name, example(name)])));
    const { code, errors } = await user.runShown();
    const messages = await page.locator("#messages .message").allTextContents();
    expect(messages.join("\n")).toBe(errors);
    if (code !== 0) return expect(page.locator("#headline")).toHaveText("No cover");
    const total = JSON.parse(String(user.read("plan.json"))).total_length;
    expect(JSON.parse(String(await user.download("Plan"))).total_length / total).toBeCloseTo(1, 9);
  });
}

test("each example shows what its sentence says", async ({ user, page }) => {
  await user.press("The knife edge");
  await expect(user.total).toHaveText("72");
  await user.type("Range", "23.99999999999999999999");
  await expect(page.locator("#messages")).toContainText("no cover: 4 drones are needed");

  await user.press("A grid with no cover");
  await expect(page.locator("#paper-rows tr").first()).toContainText(/no cover.*18.*2 drones/);
  await user.type("Step of the grid", "0.5");
  await expect(user.total).toHaveText("18");

  await user.press("Out of order");
  await expect(page.locator("#flights-table")).toContainText(/1 +C +0 /);

  await user.press("A ring");
  await expect(page.locator("#flights-table")).toContainText("crosses the first vertex");
  const drones = JSON.parse(String(await user.download("Plan"))).drones;
  await page.locator("#settings summary").click();
  await page.locator("#settings").getByLabel("The line is a ring").uncheck();
  await expect(page.locator("#headline")).toContainText(`${drones + 1} drones`);

  await user.press("Depots with costs");
  await expect(page.locator("#figures")).toContainText("3 of 5");
});

test("A1 and A2 stand beside the printed and the true totals, at any step", async ({ user, page }) => {
  const cells = page.locator("#paper-rows td");
  const limited = "419.1629108358";
  await expect(cells).toContainText(["340", PAPER_TOTAL, PAPER_TOTAL, "420", limited, limited]);
  await expect(page.locator("#s-chart")).toContainText(`S(156) = ${PAPER_TOTAL}`);

  await user.type("Step of the grid", "7");
  await expect(cells).toContainText(["340", /^(?!358\.8377)/, PAPER_TOTAL, "420", "no cover", limited]);
  const onGrid = await cells.nth(1).locator("strong").innerText();
  await expect(page.locator("#s-chart")).toContainText(`S(156) = ${onGrid}`);
  await user.press("Draw A₁");
  await expect(user.total).toHaveText(onGrid);
  await user.download("Instance");
  const { out } = user.run("barrier-cover solve instance.json --method paper --step 7");
  expect(out).toContain(`Total length  ${onGrid}\n`);

  // The printed totals are of the paper's own numbers alone.
  await user.type("Range", "141");
  await expect(page.locator("#paper-printed")).toBeHidden();
  await expect(cells).toHaveCount(4);
});

test("the total against the fleet is the command's curve", async ({ user, page }) => {
  user.write({ "paper.json": example("paper.json") });
  const { out } = user.run("barrier-cover fleet paper.json");
  await expect.poll(() => page.locator("#fleet-table").textContent()).toBe(out.trimEnd());
  await expect(page.locator("#fleet-chart img")).toHaveJSProperty("naturalWidth", 880);
});

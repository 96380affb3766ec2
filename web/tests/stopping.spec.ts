import { coil, straight } from "./instances.ts";
import { expect, PAPER_TOTAL, test } from "./page.ts";

test("a long solve shows its gap, and gives its best plan when it is stopped", async ({ user, page }) => {
  await user.drop({ "coil.json": coil() });
  await expect(page.locator("#solve-busy")).toContainText(/gap now \d/);
  await user.press("Stop");
  await expect(page.locator("#headline")).toContainText("stopped early");
  await expect(page.locator("#messages")).toContainText(/warning: .*stopped/);
  await expect(page.locator("#command")).toContainText("This search was stopped");
  const plan = JSON.parse(String(await user.download("Plan")));
  expect(plan.stopped).toBe(true);
  expect(plan.lower_bound).toBeLessThan(plan.total_length);
  expect(user.run("barrier-cover verify coil.json --plan plan.json").code).toBe(0);
});

test("a long solve gives way to the next change", async ({ user, page }) => {
  await user.drop({ "coil.json": coil() });
  await expect(page.locator("#sentence")).toContainText("coil.json");
  await expect(page.locator("#solve-busy")).toBeVisible();
  await user.press("Undo");
  await expect(user.total).toHaveText(PAPER_TOTAL);
  await expect(page.locator("#solve-busy")).toBeHidden();
  await user.press("One drone fewer");
  await expect(user.total).toHaveText("419.1629108358");
});

test("a proof that is stopped proves nothing, and leaves the plan", async ({ user, page }) => {
  await user.open("large.json", straight(20_000));
  const total = await user.total.innerText();
  await user.press("Prove it");
  await user.press("Stop");
  await expect(page.locator("#verdict h3")).toHaveText("No certificate was made");
  await expect(page.locator("#verdict")).toContainText("stopped");
  await expect(user.total).toHaveText(total);
  await expect(page.locator("#downloads-list")).not.toContainText("Certificate");
});

test("nothing of the last instance stays beside one that is still being solved", async ({ user, page }) => {
  await expect(page.locator("#paper-rows")).toContainText("340");
  await user.drop({ "coil.json": coil() });
  await expect(page.locator("#headline")).toHaveText("Solving");
  await user.type("Range", "6o");
  await expect(page.locator("#headline")).toHaveText("No plan");
  for (const part of ["#paper", "#fleet", "#s-curve", "#result", "#downloads"])
    await expect(page.locator(part)).toBeHidden();
  await expect(page.locator("#prove")).toBeDisabled();
});

test("a certificate that comes during a solve waits for its plan", async ({ user, page }) => {
  await user.press("Prove it");
  await expect(page.locator("#verdict h3")).toContainText("✓ The check holds");
  const certificate = await user.download("Certificate");
  await user.drop({ "coil.json": coil(), "other.json": certificate });
  await expect(page.locator("#verdict")).toContainText("will be checked once");
  await user.type("Range", "x");
  await expect(page.locator("#headline")).toHaveText("No plan");
  await user.type("Range", "12");
  await expect(page.locator("#verdict")).toContainText("will be checked once");
  await expect(page.locator("#solve-busy")).toContainText("gap now");
  await user.press("Stop");
  await expect(page.locator("#verdict")).toContainText("other.json and the page's own plan");
});

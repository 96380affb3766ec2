import { example, expect, test } from "./page.ts";

const HOLDS = /^✓ The check holds(, with a gap of 0\.00\d+%)?$/;
const FAILS = "✗ The check fails";

for (const title of ["The paper's example", "The knife edge", "Out of order", "A ring", "Depots with costs"]) {
  test(`${title}: the proof is checked in the words of verify`, async ({ user, page }) => {
    await user.press(title);
    await user.press("Prove it");
    await expect(page.locator("#verdict h3")).toHaveText(HOLDS);
    for (const file of ["Instance", "Plan", "Certificate"]) await user.download(file);
    const { out } = user.run(await page.locator("#verdict .command").last().innerText());
    expect(out).toContain("The certificate proves");
    expect(await page.locator("#verdict .table").textContent()).toBe(out.trimEnd());
    expect((await user.runShown("#verdict")).code).toBe(0);
  });
}

test("that there is no cover is proved too, and a verdict goes when the instance changes", async ({ user, page }) => {
  await user.type("Fleet", "2");
  await user.press("Prove it");
  await expect(page.locator("#verdict h3")).toHaveText(HOLDS);
  await expect(page.locator("#verdict .table")).toContainText("3 drones");
  await user.type("Fleet", "3");
  await expect(page.locator("#verdict")).toBeEmpty();
});

test("a forged certificate and a false plan fail, with the command's complaint", async ({ user, page }) => {
  user.write({ "paper.json": example("paper.json") });
  user.run("barrier-cover solve paper.json -o theirs.json --certificate true.json");
  const plan = user.read("theirs.json");
  const certificate = String(user.read("true.json"));
  const forged = certificate.replace('"bound": 358', '"bound": 359');
  expect(forged).not.toBe(certificate);

  await user.drop({ "theirs.json": plan, "true.json": certificate });
  await expect(page.locator("#verdict h3")).toHaveText(HOLDS);
  for (const files of [
    { "forged.json": forged },
    { "true.json": certificate, "short.json": { tours: [{ depot: "west", from: 0, to: 68 }] } },
  ]) {
    await user.drop(files);
    await expect(page.locator("#verdict .command")).toContainText(Object.keys(files).at(-1) ?? "");
    await expect(page.locator("#verdict h3")).toHaveText(FAILS);
    const { code, errors } = await user.runShown("#verdict");
    expect(code).toBe(1);
    expect((await page.locator("#verdict .message").allTextContents()).join("\n")).toBe(errors);
  }
});

test("an instance, its plan and its certificate can be dropped together", async ({ user, page }) => {
  user.write({ "sites.json": example("sites.json") });
  user.run("barrier-cover solve sites.json --objective cost -o a.json --certificate b.json");
  await user.drop({
    "b.json": user.read("b.json"),
    "sites.json": example("sites.json"),
    "a.json": user.read("a.json"),
  });
  await expect(page.locator("#verdict h3")).toHaveText(HOLDS);
  expect(await page.locator("#verdict .table").textContent()).toBe((await user.runShown("#verdict")).out.trimEnd());
});

test("a plan in CSV is checked, and with no certificate nothing is said to be proved", async ({ user, page }) => {
  const plan = "depot,from,to\nwest,0,68\nmiddle,68,88\neast,88,156\n";
  await user.choose("Check a plan or a certificate", { "mine.csv": plan });
  await expect(page.locator("#verdict")).toContainText("419.1629108358");
  await expect(page.locator("#verdict")).not.toContainText("proves");
  await expect(page.locator("#verdict h3")).toContainText("not proved to be the best");
});

test("a map has no certificate, and the page says why", async ({ user, page }) => {
  await user.press("A corridor");
  await user.press("Prove it");
  await expect(page.locator("#verdict h3")).toHaveText("No certificate was made");
  await expect(page.locator("#verdict .failure")).toContainText("error: --certificate:");
});

test("a certificate that stops short is not shown as a failed check, nor as a proof", async ({ user, page }) => {
  await user.press("A grid with no cover");
  await user.press("Prove it");
  await expect(page.locator("#verdict h3")).toHaveText("No certificate proves this answer");
  await expect(page.locator("#verdict")).toContainText("stops short");

  await user.press("The paper's example");
  await user.type("Step of the grid", "52");
  await expect(page.locator("#paper-rows")).toContainText("no cover");
  await user.press("Draw A₁");
  await user.press("Prove it");
  await expect(page.locator("#verdict h3")).toHaveText(/^✓ The check holds, with a gap of \d[\d.]*%$/);
  const title = await page.locator("#verdict h3").innerText();
  expect(title).not.toMatch(HOLDS);
  await user.drop({ "again.json": await user.download("Certificate") });
  await expect(page.locator("#verdict")).toContainText("again.json");
  await expect(page.locator("#verdict h3")).toHaveText(title);
});

test("a dropped plan is held to what the page seeks", async ({ user, page }) => {
  user.write({ "paper.json": example("paper.json") });
  user.run("barrier-cover solve paper.json -o a.json --certificate b.json");
  await page.locator("#settings summary").click();
  await page.locator("#settings").getByLabel("Seek").selectOption("drones");
  await user.drop({ "a.json": user.read("a.json"), "b.json": user.read("b.json") });
  await expect(page.locator("#verdict h3")).toContainText("not proved to be the best");
});

test("a true certificate waits for a plan if only the grid has no cover", async ({ user, page }) => {
  user.write({ "no-grid.json": example("no-grid.json") });
  user.run("barrier-cover solve no-grid.json -o a.json --certificate b.json");
  await user.press("A grid with no cover");
  await user.drop({ "b.json": user.read("b.json") });
  await expect(page.locator("#verdict")).toContainText("will be checked once");
  await user.press("Try: hand over anywhere");
  await expect(page.locator("#verdict h3")).toHaveText(HOLDS);
});

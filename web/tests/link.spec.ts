import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, PAPER_TOTAL, ROOT, test, User, watch } from "./page.ts";

const SAVED = readFileSync(join(ROOT, "tests/cli/saved/5/link.txt"), "utf8").trim();

for (const title of ["A grid with no cover", "The paper's example", "A corridor"]) {
  test(`${title}: a link to it, changed, opens afresh as it was`, async ({ user, page, browser }) => {
    await user.press(title);
    await user.type("Fleet", "30");
    await user.settled();
    await user.press("Copy a link");
    await expect(page.locator("#link-words")).not.toBeEmpty();
    const link = await user.field("The link").inputValue();
    await expect(page).toHaveURL(link);

    const other = await browser.newPage();
    const faults = watch(other);
    await other.goto(link);
    for (const part of ["#headline", "#figures", "#messages", "#command"]) {
      await expect(other.locator(part)).toHaveText((await page.locator(part).textContent()) ?? "");
    }
    await expect(new User(other, user.folder).field("Fleet")).toHaveValue("30");
    expect(faults).toEqual([]);
    await other.close();
  });
}

test("a link of the first format still opens", async ({ user, page }) => {
  await page.goto(SAVED);
  await expect(user.total).toHaveText("419.1629108358");
  await expect(user.field("y of depot 2")).toHaveValue("10*sqrt(35)");
  await expect(page.locator("#command")).toContainText("--method paper --step 2");
});

test("a link that is cut short says so", async ({ user, page }) => {
  await page.goto("about:blank");
  await page.goto(SAVED.slice(0, -8));
  await expect(page.locator("#inbox")).toContainText("the link is cut short");
  await expect(user.total).toHaveText(PAPER_TOTAL);
});

test("a flag alone is in the address, and Back leaves a link", async ({ user, page }) => {
  await page.goto(SAVED);
  await expect(user.total).toHaveText("419.1629108358");
  await page.goBack();
  await expect(user.total).toHaveText(PAPER_TOTAL);

  await page.goto("about:blank");
  await page.goto("");
  await page.locator("#settings summary").click();
  await page.locator("#settings").getByLabel("Seek").selectOption("drones");
  await expect(page).toHaveURL(/#1\./);
  await page.reload();
  await expect(user.total).toHaveText("419.1629108358");
});

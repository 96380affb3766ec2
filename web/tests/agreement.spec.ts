import { randomFrom, straight, times, wave } from "./instances.ts";
import { expect, test } from "./page.ts";

const EACH = 25;

type Random = () => number;

const whole = (random: Random, least: number, most: number) => least + Math.floor(random() * (most - least + 1));

/** Each family's instance for a seed. */
const FAMILIES: Record<string, (seed: number, random: Random) => object> = {
  straight: (seed, random) => straight(whole(random, 1, 60), seed),
  "large enough for two sweeps": (seed, random) => straight(whole(random, 400, 1200), seed),
  "with a fleet": (seed, random) => {
    const count = whole(random, 3, 30);
    return { ...straight(count, seed), max_drones: Math.ceil(1.12 * count) };
  },
  "whole numbers, which tie": (_, random) => ({
    length: 24,
    range: whole(random, 16, 26),
    depots: times(5, (index) => ({ x: 6 * index, y: [0, 3, 4, 8][whole(random, 0, 3)] })),
  }),
  "fractions and roots": (_, random) => ({
    length: `${whole(random, 250, 400)}/3`,
    range: whole(random, 70, 120),
    depots: times(4, (index) => ({
      x: `${100 * index + whole(random, 0, 99)}/3`,
      y: `sqrt(${whole(random, 2, 700)})`,
    })),
  }),
  paths: (seed, random) => wave(whole(random, 2, 12), seed),
  rings: (_, random) => {
    const around = (count: number, least: number) =>
      times(count, (index) => {
        const radius = least + 30 * random();
        return [radius * Math.cos((6.28 * index) / count), radius * Math.sin((6.28 * index) / count)];
      });
    const path = around(whole(random, 4, 9), 60);
    return { path: [...path, path[0]], ring: true, range: 190, depots: around(4, 40).map(([x, y]) => ({ x, y })) };
  },
  "depots that differ": (seed, random) => {
    const { depots, length } = straight(whole(random, 2, 8), seed);
    const own = depots.map((depot) => ({ ...depot, max_drones: whole(random, 1, 2), range: whole(random, 130, 220) }));
    return { length, depots: own };
  },
};

for (const [family, generate] of Object.entries(FAMILIES)) {
  test(`${EACH} instances agree with the command: ${family}`, async ({ user, page }) => {
    const counts = { plans: 0, "with no cover": 0, certified: 0, "largest difference": 0 };
    for (let seed = 1; seed <= EACH; seed += 1) {
      const name = `instance-${seed}.json`;
      await user.open(name, generate(seed, randomFrom(seed + 1000)));
      const solved = user.run(`barrier-cover solve ${name} --format json`);
      if (solved.code !== 0) {
        expect(solved.code).toBe(1);
        await expect(page.locator("#messages .failure")).toHaveText(solved.errors.split("\n").at(-1) ?? "");
        counts["with no cover"] += 1;
        continue;
      }

      const isToProve = seed % 8 === 1 && !family.startsWith("large");
      if (isToProve) {
        await user.press("Prove it");
        await expect(page.locator("#verdict h3")).toContainText("✓ The check holds");
        await user.download("Certificate");
        counts.certified += 1;
      }
      const theirs = JSON.parse(solved.out);
      const own = JSON.parse(String(await user.download("Plan")));
      const difference = Math.abs(own.total_length / theirs.total_length - 1);
      expect(difference, name).toBeLessThanOrEqual(theirs.lower_bound === null ? 1e-9 : 1e-4);
      const proof = isToProve ? " --certificate certificate.json" : "";
      const verdict = user.run(`barrier-cover verify ${name} --plan plan.json${proof}`);
      expect(verdict.code, verdict.errors).toBe(0);
      counts.plans += 1;
      counts["largest difference"] = Math.max(counts["largest difference"], difference);
    }
    console.log(family, JSON.stringify(counts));
    expect(counts.plans).toBeGreaterThan(EACH / 2);
  });
}

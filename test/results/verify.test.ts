import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawNetworks, saveSweep, sweep } from "../../lib";
import { verify } from "../../lib/results/verify";
import { remove, scratch } from "../support";

const check = (folder) => verify(folder, () => undefined);
async function saved(options) {
  const folder = scratch();
  await saveSweep(folder, { sweep: sweep({ draws: 20, ...options }) });
  return folder;
}
function edit(folder, name, change) {
  writeFileSync(join(folder, name), change(readFileSync(join(folder, name), "utf8")));
}

const harvester = { model: "table", inputDbm: [-20, 0], efficiency: [0.1, 0.5] };
const twice = () => 2;

test.each([
  {
    scenario: {
      totalDistanceM: 0.6,
      harvester,
      circuitPowerDbm: [-30, -40],
      allowGainAboveOne: true,
    },
    over: { minDecodeShare: [0, 0.6] },
  },
  {
    scenario: { nakagamiM: 2, shadowingDb: 4, estimationErrorDb: 1 },
    over: { fading: ["nakagami", "rayleigh"] },
  },
  { schemes: ["free-slots", "power-splitting"], unit: "bit/s/Hz" },
  {
    networks: drawNetworks({ scenario: { efficiency: 0.5 }, draws: 20 }),
    over: { sourcePowerDbm: [20, 30] },
  },
  { over: { relays: [2, 80] }, scenario: { totalDistanceM: 300 } },
  {
    over: { ratio: [0.3, 0.6], relays: [1, 2] },
    schemes: ["fixed", "splitting", "splitting-0.5", "exact"],
  },
])("sweep %# is saved and recomputed", async (options) => {
  const folder = await saved(options);
  expect(check(folder)).toMatchObject({ differences: [], notRecomputed: [] });
  edit(folder, "manifest.json", (text) => {
    const manifest = JSON.parse(text);
    manifest.parameters.scenario.noiseDbmPerHz = -173;
    return JSON.stringify(manifest);
  });
  expect(check(folder).differences[1]).toMatch(/^sweep.csv, line 2, mean: stored/);
});

test.each([{ scenario: { fading: twice } }, { over: { fading: [twice, "rician"] } }])(
  "a law of one's own is checked by its hash only: %#",
  async (options) => {
    expect(check(await saved(options))).toMatchObject({
      differences: [],
      notRecomputed: ['sweep.csv, line 2: your fading law "twice"'],
    });
  },
);

const byHop = { fading: "nakagami", nakagamiM: [1, 2, 3], shadowingDb: [0, 2, 4] };

test.each([
  { scenario: { meanGains: [1, 2, 0.5], ...byHop }, over: { sourceSnrDb: [10, 20] } },
  {
    scenario: { sourceSnrDb: 20 },
    over: {
      meanGains: [
        [1, 1],
        [1, 1, 1],
      ],
    },
  },
  {
    scenario: { pathLossExponent: [2, 3, 4] },
    over: {
      ricianKFactor: [1, [0, 5, 9]],
    },
  },
  { networks: drawNetworks({ draws: 20 }), over: { sourceSnrDb: [120, 150] } },
])("normalised channels and lists by hop are saved and recomputed: %#", async (options) => {
  const folder = await saved(options);
  expect(check(folder)).toMatchObject({ differences: [], notRecomputed: [] });
  edit(folder, "manifest.json", (text) =>
    JSON.stringify({ ...JSON.parse(text), seed: 2 }).replace("120", "121"),
  );
  expect(check(folder).differences.join()).toMatch(/line 2, mean: stored/);
});

test("a function with a built-in scheme's name is not recomputed as that scheme", async () => {
  const own = { fixed: () => 0.9, "splitting-0.6": () => 0.1 };
  const schemes = [...Object.values(own), "splitting", "exact"];
  expect(check(await saved({ over: { ratio: [0.2, 0.4] }, schemes }))).toMatchObject({
    differences: [],
    notRecomputed: [
      'sweep.csv, lines 2, 6: your scheme "fixed"',
      'sweep.csv, lines 3, 7: your scheme "splitting-0.6"',
    ],
  });
  // Written by version 0.2.0 (commit 83b12eb), where these names could only be functions.
  expect(check(join(__dirname, "../compatibility/0.2.0/own-schemes"))).toMatchObject({
    differences: [],
    notRecomputed: ["fixed", "splitting", "splitting-0.6"].map(
      (name, i) => `sweep.csv, line ${i + 3}: your scheme "${name}"`,
    ),
  });
});

test("a missing networks.json is named", async () => {
  const folder = await saved({ networks: drawNetworks({ draws: 20 }) });
  remove(join(folder, "networks.json"));
  expect(() => check(folder)).toThrow(/networks.json is missing/);
});

test("a folder still verifies with the line endings of git on Windows", async () => {
  const folder = await saved({ networks: drawNetworks({ draws: 20 }) });
  for (const name of readdirSync(folder))
    edit(folder, name, (text) => text.replaceAll("\n", "\r\n"));
  expect(check(folder).differences).toEqual([]);
});

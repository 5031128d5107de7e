import { expect, test } from "vitest";
import { judge } from "../../lib/paper/claims/verdict";
import { checkClaims, compareReadings, paperClaims } from "../../lib/paper";

const claims = paperClaims();
const pick = (...ids) => ids.map((id) => claims.find((claim) => claim.id === id));
const verdicts = (rows) => rows.map(({ verdict }) => verdict);

test("every claim has its own id and a place in the paper", () => {
  expect(new Set(claims.map(({ id }) => id)).size).toBe(claims.length);
  expect(claims.length).toBeGreaterThanOrEqual(20);
  expect(claims.filter(({ where, paper }) => !where || !Number.isFinite(paper))).toEqual([]);
});

test("verdicts change with the scenario, in both directions", () => {
  const two = pick("optimum-k2", "fixed-0.75-k2");
  expect(verdicts(checkClaims(two))).toEqual(["differs", "reproduced"]);
  expect(verdicts(checkClaims(two, { scenario: { antennaGainDbi: 0.5 } }))).toEqual([
    "reproduced",
    "differs",
  ]);
});

test("the rule allows the rounding and three standard errors of both samples", () => {
  const claim = { ...claims[0], paper: 100, rounding: 0.5 };
  const at = (value) => judge(claim, { value, sdPerDraw: 10 }, 250).verdict; // allowance 2.621
  expect([97.37, 97.39, 102.61, 102.63].map(at)).toEqual([
    "differs",
    "reproduced",
    "reproduced",
    "differs",
  ]);
});

test("a ratio's interval matches its spread over seeds", () => {
  const rows = [1, 2, 3, 4, 5, 6, 7, 8].map(
    (seed) => checkClaims(pick("gain-over-fixed-0.75"), { seed, draws: 200 })[0],
  );
  const spread =
    Math.max(...rows.map(({ ours }) => ours)) - Math.min(...rows.map(({ ours }) => ours));
  const width = rows[0].ci95High - rows[0].ci95Low;
  expect(width / spread).toBeGreaterThan(0.5);
  expect(width / spread).toBeLessThan(4);
});

test("times are measured but not judged", () => {
  const timings = [{ relays: 5, scheme: "barrier", mean: 1.36e-3 }];
  expect(checkClaims(pick("time-barrier-k5"), { timings })).toMatchObject([
    { ours: 1.36e-3, verdict: "hardware-dependent" },
  ]);
});

test("a reading rescales only what it names", () => {
  const readings = [
    { name: "plain" },
    { name: "doubled", rescale: (_, scheme) => (scheme === "exact" ? 2 : 1) },
  ];
  const [optimum, fixed, ...doubled] = compareReadings(pick("optimum-k2", "fixed-0.75-k2"), {
    readings,
    draws: 50,
  }).map(({ ours }) => ours);
  expect(doubled).toEqual([2 * optimum, fixed]);
});

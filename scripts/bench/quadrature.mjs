// draws: Infinity, and its race with NumPy to a mean. Both are timed inside running processes.
// Each call starts afresh, and tabulates its fading law again.
import { execFileSync } from "node:child_process";
import { outageProbability, range, sweep } from "ts-swipt";
import { ScriptError } from "../setup/shell.mjs";
import { medianMs } from "./median.mjs";
import { benchScript, peerEnv } from "./processes.mjs";

const draws = Infinity;

/** @param {string} python */
export function raceToMean(python) {
  const [{ mean, sdPerDraw }] = sweep({ draws }).rows;
  const ourMs = medianMs(() => sweep({ draws }));
  // A digit is right once the 95 % interval reaches no further than half a unit of it.
  const drawsFor = (/** @type {number} */ digits) => {
    const halfUnit = 0.5 * 10 ** (Math.floor(Math.log10(mean)) + 1 - digits);
    return Math.ceil(((1.96 * sdPerDraw) / halfUnit) ** 2);
  };
  const args = [benchScript("sweep_peer.py"), "2", String(drawsFor(3))];
  const runs = [1, 2, 3].map(() =>
    JSON.parse(execFileSync(python, args, { env: peerEnv(), encoding: "utf8" })),
  );
  if (!(Math.abs(runs[0].mean - mean) < (4 * sdPerDraw) / Math.sqrt(drawsFor(3)))) {
    throw new ScriptError(`our mean is ${mean} and NumPy's ${runs[0].mean}, beyond sampling error`);
  }
  const msPerDraw = (1000 * Math.min(...runs.map(({ seconds }) => seconds))) / drawsFor(3);
  const rows = [3, 4].map((digits) => {
    const peerMs = msPerDraw * drawsFor(digits);
    const label = digits === 3 ? "3" : "4 (NumPy extrapolated)";
    return [label, drawsFor(digits).toLocaleString("en"), peerMs, ourMs, peerMs / ourMs];
  });
  return { heading: ["Digits", "Draws", "NumPy (ms)", "Ours (ms)", "Times sooner"], rows };
}

export function timeQuadrature() {
  const over = { sourcePowerDbm: range({ from: 20, to: 84, step: 2 }) };
  /** @param {number} relays */
  const outageOf = (relays) => {
    const scenario = { relays, meanGains: 1, sourceSnrDb: 60, ricianKFactor: 0 };
    return () => outageProbability({ scenario, throughputs: [1], draws });
  };
  /** @type {[string, () => unknown][]} */
  const jobs = [
    [
      "Outage curve of 33 points, K = 2",
      () => outageProbability({ over, throughputs: [100], draws }),
    ],
    [
      "Mean, K = 10, Rayleigh",
      () => sweep({ scenario: { relays: 10, fading: "rayleigh" }, draws }),
    ],
    ["Mean, K = 2, fixed ratio 0.999", () => sweep({ schemes: ["fixed-0.999"], draws })],
  ];
  for (const relays of [5, 10, 20, 40, 80]) {
    jobs.push([`One outage, K = ${relays}, Rayleigh`, outageOf(relays)]);
  }
  return { heading: ["Job", "Time (ms)"], rows: jobs.map(([name, job]) => [name, medianMs(job)]) };
}

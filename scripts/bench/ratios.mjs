// The search for the best fixed ratios, against one answer of the same kind and against SciPy.
import { execFileSync } from "node:child_process";
import { outageProbability, sweep } from "ts-swipt";
import { say } from "../setup/shell.mjs";
import { medianMs } from "./median.mjs";
import { benchScript, peerEnv } from "./processes.mjs";

const SOURCE_SNR_DB = 40;
const PEER_DRAWS = 100_000;
const OUTAGE_TARGET = 1e5;

/** @param {string} python */
export function compareBestRatios(python) {
  const rows = [2, 5].flatMap((relays) =>
    [0, OUTAGE_TARGET].map((target) => compareOne(python, relays, target)),
  );
  const heading = [
    "K",
    "Best for",
    "One answer (ms)",
    "Search (ms)",
    "Ratio",
    "Our shortfall",
    "SciPy (ms)",
    "SciPy's shortfall",
  ];
  return { heading, rows };
}

/**
 * @param {string} python
 * @param {number} relays
 * @param {number} target An outage's target in nat/s, or 0 for the mean.
 */
function compareOne(python, relays, target) {
  say(`searching for ${relays} ratios …`);
  /** @type {import("ts-swipt").Scenario} */
  const scenario = { relays, meanGains: 1, sourceSnrDb: SOURCE_SNR_DB, fading: "rayleigh" };
  /** @param {string} scheme */
  const ask = (scheme) => {
    const options = { scenario, schemes: [scheme], draws: Infinity };
    if (target === 0) {
      const [{ mean, harvestShares }] = sweep(options).rows;
      return { score: Math.log(mean), harvestShares };
    }
    const [{ probability, harvestShares }] = outageProbability({
      ...options,
      throughputs: [target],
    });
    return { score: -Math.log(probability), harvestShares };
  };
  const scoreOf = (/** @type {number[]} */ ratios) => ask(`fixed-${ratios}`).score;

  const ours = ask("best-fixed").harvestShares ?? [];
  const oneMs = medianMs(() => scoreOf(ours));
  const searchMs = medianMs(() => ask("best-fixed"));
  const args = [relays, SOURCE_SNR_DB, PEER_DRAWS, target].map(String);
  const peer = JSON.parse(
    execFileSync(python, [benchScript("ratios_peer.py"), ...args], {
      env: peerEnv(),
      encoding: "utf8",
    }),
  );

  const peak = Math.max(polished(scoreOf, ours), scoreOf(peer.ratios));
  const shortfall = (/** @type {number[]} */ ratios) => (peak - scoreOf(ratios)).toExponential(0);
  return [
    String(relays),
    target === 0 ? "Mean" : "Outage",
    oneMs,
    searchMs,
    searchMs / oneMs,
    shortfall(ours),
    1000 * peer.seconds,
    shortfall(peer.ratios),
  ];
}

/**
 * The highest score that small moves of one ratio at a time can reach.
 * @param {(ratios: number[]) => number} scoreOf
 * @param {number[]} start
 */
function polished(scoreOf, start) {
  let best = { ratios: start, score: scoreOf(start) };
  for (let step = 1e-3; step > 1e-5;) {
    const tried = start.flatMap((_, k) =>
      [step, -step].map((by) => best.ratios.with(k, best.ratios[k] + by)),
    );
    const better = tried
      .map((ratios) => ({ ratios, score: scoreOf(ratios) }))
      .find(({ score }) => score > best.score);
    if (better) best = better;
    else step /= 4;
  }
  return best.score;
}

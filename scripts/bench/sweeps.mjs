// One point of a sweep against the exact method vectorised in NumPy, drawing included.
import { say, ScriptError } from "../setup/shell.mjs";
import { benchScript, comparison, comparisonHeading, fastestRuns } from "./processes.mjs";

const sizes = [
  { relays: 2, draws: 1e6 },
  { relays: 2, draws: 5e6 },
  { relays: 2, draws: 2e7 },
  { relays: 5, draws: 5e6 },
];

/** @param {string} python */
export function compareSweeps(python) {
  const rows = sizes.map(({ relays, draws }) => {
    const size = draws.toLocaleString("en");
    say(`sweeping ${size} draws at K = ${relays} …`);
    const sweep = `require("ts-swipt").sweep(${JSON.stringify({ scenario: { relays }, draws })})`;
    const [ours, peer] = fastestRuns(
      [
        [process.execPath, "-p", `JSON.stringify(${sweep}.rows[0])`],
        [python, benchScript("sweep_peer.py"), String(relays), String(draws)],
      ],
      { python, passes: draws < 1e7 ? 3 : 1 },
    );
    const [a, b] = [ours, peer].map(({ stdout }) => JSON.parse(stdout));
    const standardError = Math.hypot(a.sdPerDraw, b.sdPerDraw) / Math.sqrt(draws);
    if (!(Math.abs(a.mean - b.mean) < 4 * standardError)) {
      throw new ScriptError(`our mean is ${a.mean} and NumPy's ${b.mean}, beyond sampling error`);
    }
    return [String(relays), size, ...comparison(ours, peer)];
  });
  return { heading: ["K", "Draws", ...comparisonHeading], rows };
}

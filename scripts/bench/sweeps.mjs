// One point of a sweep against the exact method vectorised in NumPy, drawing included.
import { sweep } from "ts-swipt";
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
    const a = JSON.parse(ours.stdout);
    const b = JSON.parse(peer.stdout);
    const standardError = Math.hypot(a.sdPerDraw, b.sdPerDraw) / Math.sqrt(draws);
    if (!(Math.abs(a.mean - b.mean) < 4 * standardError)) {
      throw new ScriptError(`our mean is ${a.mean} and NumPy's ${b.mean}, beyond sampling error`);
    }
    return [String(relays), size, ...comparison(ours, peer)];
  });
  return { heading: ["K", "Draws", ...comparisonHeading], rows };
}

/** A function as a scheme against the built-in scheme that gives the same shares. */
export function timeSchemes() {
  say("timing schemes …");
  const draws = 1e6;
  const schemes = ["fixed-0.75", () => 0.75];
  const rows = [2, 5].map((relays) => {
    const fastest = schemes.map(() => Infinity);
    for (let pass = 0; pass < 5; pass++) {
      schemes.forEach((scheme, i) => {
        const start = performance.now();
        sweep({ scenario: { relays }, schemes: [scheme], draws });
        fastest[i] = Math.min(fastest[i], (1e3 * (performance.now() - start)) / draws);
      });
    }
    return [String(relays), ...fastest, fastest[1] / fastest[0]];
  });
  return { heading: ["K", "fixed-0.75 (µs a draw)", "A function (µs a draw)", "Ratio"], rows };
}

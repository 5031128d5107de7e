// A user's program that compiles against version 0.3.0, with what that version added.
import * as swipt from "ts-swipt";
import type { LineOptions, Network, OutageOptions, OutageRow, PlacementRow } from "ts-swipt";
import type { SaveTableOptions, Scenario, Scheme, SweepOptions, SweepRow } from "ts-swipt";
import * as notebook from "ts-swipt/notebook";
import type { PivotOptions, TableOptions } from "ts-swipt/notebook";
import * as paper from "ts-swipt/paper";

/** Each of these must still be a plain number, or a plain string. */
declare function numbers(...values: (number | undefined)[]): void;
declare function strings(...values: (string | undefined)[]): void;

const normalised: Scenario = { meanGains: [1, 0.5, 2], sourceSnrDb: 30 };
const byHop: Scenario = {
  hopDistancesM: [2, 3, 5],
  pathLossExponent: [2, 3, 3.8],
  fading: "nakagami",
  nakagamiM: [1, 2, 3],
  shadowingDb: [0, 4, 4],
};
numbers(normalised.sourceSnrDb, paper.withEqualHops(byHop).totalDistanceM);

const schemes: Scheme[] = ["exact", "fixed", "splitting", "splitting-0.6"];
const endless: SweepOptions = { scenario: normalised, over: { ratio: [0.3, 0.8] }, schemes, draws: Infinity };
const result = swipt.sweep(endless);
const exact: SweepRow[] = result.rows.filter((row) => row.analytic && row.ratio! > 0.5);
numbers(...exact.map((row) => row.mean / row.sdPerDraw), result.settings.draws);
strings(...result.settings.schemes, ...(result.ownSchemes ?? []));
await swipt.saveSweep("folder", { sweep: result, figure: swipt.plotLines(exact, { x: "ratio" }) });

const swept: OutageOptions = {
  scenario: { meanGains: 1 },
  over: { relays: [1, 2], sourceSnrDb: [10, 20] },
  schemes: ["exact", "power-splitting"],
  throughputs: [0.5],
  unit: "bit/s/Hz",
};
const outages: OutageRow[] = [Infinity, 1000].flatMap((draws) => swipt.outageProbability({ ...swept, draws }));
for (const row of outages) {
  numbers(row.sourceSnrDb, row.relays, row.probability, row.ci95High);
  strings(row.scheme, row.unit);
}
const power = swipt.powerForOutage({ scenario: normalised, throughput: 1, probability: 0.01, draws: Infinity });
numbers(power.sourceSnrDb, power.sourcePowerDbm, swipt.directLink({ draws: Infinity }).mean);
const placements: PlacementRow[] = swipt.sweepPlacement({ scenario: { relays: 1 }, draws: Infinity });
numbers(placements[0].relay1M, placements[0].mean);

const lines: LineOptions<string[]> = { x: "sourceSnrDb", by: ["scheme", "relays"], markers: false, xLabel: "SNR" };
strings(lines.xLabel, lines.yLabel, lines.title);
await swipt.saveFigure("a.pdf", swipt.plotLines(outages, lines), { size: "column", notes: false });

const long: TableOptions = { caption: "Outage", intervals: false };
const pivot: PivotOptions<string[]> = { ...long, index: "sourceSnrDb", by: ["scheme", "relays"] };
const saved: SaveTableOptions<string[]> = pivot;
strings(long.caption, pivot.caption?.toUpperCase(), saved.caption, ...(saved.by ?? []));
notebook.showTable(outages, long);
notebook.showPivot(outages, pivot);
await swipt.saveTable("a.tex", outages, saved);

const network: Network = { ...swipt.meanNetwork({ totalDistanceM: 3 }), circuitPowerDbm: -60 };
numbers(swipt.evaluate(network, swipt.solvePowerSplitting(network)).throughput);
await notebook.showFigure(paper.plotHopRates(network, [0.4, 0.8]));
const [timing] = paper.measureInTurn([
  { scheme: "exact", work: (one: Network) => swipt.solve(one), inputs: [network] },
]);
numbers(timing.mean, timing.ci95Low);
strings(timing.scheme);

// Small files that are easy to misread. The means, in nat/s, are by bisection in 60 digits.
import { join } from "node:path";
import { expect, test } from "vitest";
import { reportMany } from "../../lib/cli/report-many";
import { checkNetwork } from "../../lib/model/network";
import { protocolSolver } from "../../lib/solvers/protocols";
import { achieveWith } from "../../lib/solvers/solver";
import { namesIn } from "../support";
import {
  asCoefficient,
  asDb,
  asGain,
  asLoss,
  fixture,
  fixtures,
  read,
  readAsAdvised,
} from "./support";

const full = [4, 3, "96428"];
const threeRows = [3, 3, "76826"];
const oneRow = [1, 3, "92207"];
const oneRelay = [4, 2, "5.6995e6"];
const blocked = [9, 3, "85714"];

/** The file, its options, then realisations, hops and mean, then its note. */
const readable = [
  ["comment-as-header/numpy-title.txt", asGain, full, /skipping "# channel power gain"/],
  ["octave-variables/gains-and-eta.txt", { ...asGain, variable: "G" }, full, /--variable G,eta$/],
  ["comment-as-header/octave-named-gain.txt", asGain, oneRelay],
  ["hop-order/pivot-hop10-before-hop2.csv", asLoss, [2, 11, "285.57"]],
  ["hop-order/hop-index.csv", {}, [1, 3, "2.8868e6"]],
  ["index-as-hop/r-write-table.txt", asLoss, threeRows],
  ["index-as-hop/pandas-0-1-header.csv", asGain, oneRelay, /line 1 numbers the columns/],
  ["index-as-hop/pandas-0-1-header-loss.csv", asLoss, oneRelay, /line 1 numbers the columns/],
  ["long-chain-zero/60-relays.csv", asLoss, [2, 61, "3.6999e-350"], /--transpose/],
  ["long-chain-zero/40-relays.csv", asLoss, [3, 41, "4.7844e-344"], /--transpose/],
  ["missing-row/pandas-nan-row.csv", asLoss, threeRows, /skipping line 3/],
  ["real-imaginary/named-re-im.csv", asCoefficient, full],
  ["refused/octave-complex.txt", asCoefficient, full],
  ["refused/julia.txt", asCoefficient, [1, 2, "4.7371e6"]],
  ["refused/r-write-table.txt", {}, oneRow, /ignoring column 1/],
  ["refused/pandas-pivot.csv", asLoss, full],
  ["refused/pandas-records.json", {}, full],
  ["refused/json-list.json", asGain, full],
  ["running-mean/sentinel-first.csv", asDb, blocked, /line 1, .*over 300 dB/],
  ["running-mean/sentinel-last.csv", asDb, blocked, /line 9, .*over 300 dB/],
  ["running-mean/realmin-first.csv", asDb, blocked, /line 1, .*over 300 dB/],
  ["unknown-sample-column/realization-link.csv", {}, full],
  ["unknown-sample-column/trial.csv", {}, full],
];

/** The file, its options, the refusal, and what its first advice then gives. */
const refused = [
  ["decimal-comma/one-column.csv", asLoss, /line 1: .*two hops, or the one number 52.5/],
  ["missing-row/first-row-NA.csv", asLoss, /line 2: hop1 is "NA"/],
  ["index-as-hop/pandas-filtered.csv", asLoss, /row index/, threeRows],
  ["index-as-hop/pandas-one-row.csv", asLoss, /row index/, oneRow],
  ["index-as-hop/seed-column.csv", asLoss, /"seed"/, full],
  ["index-as-hop/eta-column.csv", asGain, /"eta"/, [4, 3, "62800"]],
  ["octave-variables/one-vector-a-hop.txt", asGain, /holds h_sr .* h_rd/, oneRelay],
];

const doubtful = [
  ["decimal-comma/two-hops.csv", asLoss, /"61,5" may be two hops, or the one number 61.5/],
  ["implausible-values/linear-under-db-header.csv", {}, /are they linear gains/],
  ["implausible-values/rssi-zero.csv", asDb, /line 2, column 2: 0 dB/],
  ["real-imaginary/numpy-view.txt", asCoefficient, /no value is complex.*coefficient-pairs/],
  ["real-imaginary/octave-ascii.txt", asCoefficient, /Were the imaginary parts lost/],
];

const readCase = (name, options) => read(fixture(`cases/${name}`), options);

function report(channels) {
  const chains = channels.map(({ network }) => checkNetwork(network));
  const solver = protocolSolver("time-switching");
  const results = chains.map((chain) => achieveWith(solver, chain));
  const hopCounts = [chains[0].gains.length];
  return reportMany(
    results,
    { count: chains.length, hopCounts, chain: (i) => chains[i] },
    solver,
    false,
  );
}

function expectResult({ channels }, expected) {
  const mean = /^Mean +(\S+)/m.exec(report(channels))[1];
  expect([channels.length, channels[0].network.gains.length, mean]).toEqual(expected);
}

test.each(readable.map(([name, options, right, note = /^$/]) => [name, options, right, note]))(
  "%s is read rightly",
  (name, options, right, note) => {
    const reading = readCase(name, options);
    expectResult(reading, right);
    expect(reading.notes).toMatch(note);
  },
);

test.each(refused)("%s is refused", (name, options, message) => {
  expect(() => readCase(name, options)).toThrow(message);
});

test.each(refused.filter((row) => row[3]))(
  "%s is read rightly as its refusal advises",
  (name, options, _, right) =>
    expectResult(readAsAdvised(fixture(`cases/${name}`), options), right),
);

test.each(doubtful)("%s gets a note", (name, options, note) => {
  expect(readCase(name, options).notes).toMatch(note);
});

test("a variable eta beside the only matrix gives the relays' efficiencies", () => {
  const { channels } = readCase("octave-variables/gains-and-eta.txt", asGain);
  expect(channels.map(({ network }) => network.efficiency)).toEqual(Array(4).fill([0.8, 0.7]));
});

test("alternating real and imaginary parts are read as pairs on request", () => {
  expectResult(readCase("real-imaginary/numpy-view.txt", { values: "coefficient-pairs" }), full);
});

test.each(["sentinel-first", "sentinel-last", "realmin-first"])(
  "%s has SciPy's interval",
  (name) => {
    expect(report(readCase(`running-mean/${name}.csv`, asDb).channels)).toMatch(
      /from +48557 .*\n.*to +12287\d /,
    );
  },
);

test("no case goes untested", () => {
  const tested = [...readable, ...refused, ...doubtful].map(([name]) => join(name));
  const files = namesIn(join(fixtures, "cases"), { recursive: true });
  expect(tested.sort()).toEqual(files.filter((name) => name.includes(".")).sort());
});

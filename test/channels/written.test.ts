// Files that NumPy, pandas, SciPy, Octave and R wrote; fixtures/write.* made them.
import { join } from "node:path";
import { expect, test } from "vitest";
import { namesIn } from "../support";
import {
  asCoefficient,
  asDb,
  asGain,
  asLoss,
  expectLosses,
  fixture,
  fixtures,
  read,
  adviceIn,
  readAsAdvised,
  refusalOf,
} from "./support";

const loss = [
  [41.5, 60.25, 55],
  [44, 58.5, 52.75],
  [39.25, 63, 57.5],
  [42.5, 61.75, 54],
];
const vectors = { ...asCoefficient, variable: "h_sr,h_rr,h_rd" };

const readable = [
  ["c-order.npy", asGain],
  ["fortran-big-endian.npy", asGain],
  ["half.npy", asLoss],
  ["single-big-endian.npy", asLoss],
  ["complex.npy", asCoefficient],
  ["complex-transposed.npy", { ...asCoefficient, transpose: true }],
  ["records.npy", {}],
  ["two.npz", { ...asCoefficient, variable: "H" }, /ignoring eta .* --variable H,eta$/],
  ["two.npz", asCoefficient],
  ["compressed.npz", {}, /ignoring seed/],
  ["scipy.mat", asCoefficient, /ignoring note \(text\)/],
  ["scipy-struct.mat", asGain, /ignoring run.seed/],
  ["v73.mat", { ...asCoefficient, variable: "H" }],
  ["v73.mat", { ...asGain, variable: "run.G" }],
  ["v73-chunked.mat", asCoefficient],
  ["octave-v6.mat", {}, /ignoring seed/],
  ["octave-v7.mat", asCoefficient, /ignoring note/],
  ["octave-vectors.mat", vectors],
  ["octave-vectors.txt", vectors],
  ["octave-struct.txt", asGain, /ignoring note \(text\), run.names \(cell\), seed/],
  ["octave-pages.txt", { ...asLoss, transpose: true }],
  ["octave-complex.txt.gz", asCoefficient],
  ["octave-complex.csv", asCoefficient],
  ["title.txt", asLoss, /skipping "# measured indoor/],
  ["pairs.csv", { values: "coefficient-pairs" }],
  ["loss.txt.gz", asLoss],
  ["index.csv", asLoss],
  ["numbered.csv", asLoss],
  ["hops-out-of-order.csv", asLoss],
  ["temperature.csv", { ...asLoss, columns: ["hop1", "hop2", 3] }, /ignoring column "temperature"/],
  ["links-pivot.csv", { ...asLoss, columns: ["SR", "RR", "RD"] }, /ignoring column "sample"/],
  ["missing-row.csv", asLoss, /line 4, where every cell is empty/],
  ["hops-in-rows.csv", { ...asLoss, transpose: true }],
  ["parts.csv", {}],
  ["draw-and-hop-id.csv", {}],
  ...["columns", "split", "index", "table", "values"].map((orient) => [`${orient}.json`, asLoss]),
  ["lines.jsonl", {}],
  ["lists.json", {}],
  ["two-sheets.xlsx", { sheet: "R&D" }],
  ["two-sheets.xlsx", { ...asLoss, sheet: "wide" }],
  ["read-me.xlsx", asLoss, /no table: "Read me"\n.*ignoring column "Remarks"/],
  ["r.csv", asLoss],
  ["r-csv2.csv", asLoss],
  ["r-unquoted.txt", {}, /ignoring column 1/],
  ["r-no-header.txt", { ...asLoss, columns: [2, 3, 4] }, /ignoring column 1/],
];

test.each(readable.map(([name, options, note = /^$/]) => [name, options, note]))(
  "%s with %j holds the matrix",
  (name, options, note) => {
    const { channels, notes } = read(fixture(`written/${name}`), options);
    expectLosses(channels, loss);
    expect(notes).toMatch(note);
  },
);

const refused = [
  ["objects.npy", asGain, /pickled .* never opened/],
  ["gains.pickle", asGain, /a Python pickle/],
  ["cube.npy", asGain, /\(2×2×2\) is no matrix/],
  ["complex.npy", {}, /--values coefficient/],
  ["complex.npy", asGain, /row 1: [^]*--values coefficient/],
  ["v73.mat", asCoefficient, /holds H \(4×3\), run.G \(4×3\)[^]*--variable H/],
  ["two.npz", { variable: "G" }, /no numeric variable is named "G"; the file holds H/],
  ["octave-vectors.mat", asCoefficient, /--variable h_sr,h_rr,h_rd/],
  ["octave-vectors.txt", asCoefficient, /--variable h_sr,h_rr,h_rd/],
  ["octave-binary.bin", asGain, /save -v7/],
  ["two-sheets.xlsx", {}, /"R&D", "wide" [^]*--sheet/],
  ["two-sheets.xlsx", { sheet: "long" }, /no sheet is named "long"/],
  ["empty-hop.xlsx", asLoss, /line 2: hop3 is empty/],
  ["title.txt", {}, /may be a title [^]*--values path-loss-db[^]*--columns path-loss-db=3/],
  ["shuffled-index.csv", asLoss, /column 1 looks like a row index[^]*mean:\n.*=2,3,4\n.*\n\n/],
  ["temperature.csv", asLoss, /"temperature"\) is no hop/],
  ["links-pivot.csv", asLoss, /not in the chain's order/],
  ["links-sorted.csv", {}, /"link"\) gives another chain/],
  ["row-means.csv", asLoss, /"hop_mean"\) is no hop/],
  ["one-column.csv", asLoss, /"41,5" may be two hops, or the one number 41.5/],
  ["day.csv", {}, /"day"\) repeats/],
  ["r-no-header.txt", asLoss, /row index/],
  ["r-missing-first.csv", asLoss, /line 2: V1 is "NA"/],
  ["r.rds", asLoss, /R data file/],
];

test.each(refused)("%s with %j is refused", (name, options, message) => {
  expect(() => read(fixture(`written/${name}`), options)).toThrow(message);
});

test.each([
  "temperature.csv",
  "links-pivot.csv",
  "links-sorted.csv",
  "row-means.csv",
  "day.csv",
  "r-no-header.txt",
  "title.txt",
])("the first advice for %s gives the matrix", (name) => {
  expectLosses(readAsAdvised(fixture(`written/${name}`), asLoss).channels, loss);
});

test.each([...new Set(readable.map(([name]) => name))])(
  "with no options, %s or some advice gives the matrix",
  (name) => {
    const content = fixture(`written/${name}`);
    const advice = adviceIn(refusalOf(content)).map(({ options }) => options);
    const inDb = ({ network }) =>
      network.gains.map((gain) => Number((-10 * Math.log10(gain)).toFixed(6)));
    const results = (advice.length > 0 ? advice : [{}]).map((options) =>
      read(content, options).channels.map(inDb),
    );
    expect(results).toContainEqual(loss);
  },
);

const doubtful = [
  ["lost-packet.txt", asDb, /line 3, column 2: 0 dB/],
  ["blocked-first.txt", asDb, /line 1, column 1 and 2 more cells: a loss of over 300 dB/],
  ["describe.csv", asLoss, /line 2 is called "count"/],
  ["linear-as-db.csv", {}, /are they linear gains/],
  ["pairs.csv", asCoefficient, /no value is complex.*coefficient-pairs/],
  ["long-chain.txt", asLoss, /2 realisations of 36 hops, not 36 realisations of 2 hops/],
];

test.each(doubtful)("%s gets a note", (name, options, note) => {
  expect(read(fixture(`written/${name}`), options).notes).toMatch(note);
});

test("no written file goes untested", () => {
  const tested = new Set([...readable, ...refused, ...doubtful].map(([name]) => name));
  expect(namesIn(join(fixtures, "written")).filter((name) => !tested.has(name))).toEqual([]);
});

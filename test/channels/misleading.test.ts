// Ordinary files that invite a wrong reading. fixtures/misleading.json has the gains of each, and
// fixtures/write-siblings.py has a real tool write another of the same kind.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectClose, namesIn } from "../support";
import {
  asCoefficient,
  asDb,
  asGain,
  asLoss,
  expectLosses,
  fixture,
  fixtures,
  read,
  readAsAdvised,
  refusalOf,
} from "./support";

const meant = JSON.parse(String(fixture("misleading.json")));
const loss = [
  [41.5, 60.25, 55],
  [44, 58.5, 52.75],
  [39.25, 63, 57.5],
  [42.5, 61.75, 54],
];
const chain = loss.slice(0, 1);

/** The file, its options, and its note or its refusal. */
const cases = {
  read: [
    ["percent-format.xlsx", {}, /^$/],
    ["hash-header.xlsx", {}, /ignoring columns "#", "Remarks"/],
    ["hidden-cells.xlsx", {}, /leaving out the hidden row 3/],
    ["total-formula.xlsx", {}, /leaving out row 5: its formula "SUM\(A2:A4\)"/],
    ["two-row-header.csv", asCoefficient, /^$/],
    ["octave-captured.txt", { ...asGain, variable: "g" }, /^$/],
    ["octave-range.txt", {}, /^$/],
    ["hdf5-unwritten-chunk.mat", { ...asGain, columns: [1, 2, 3] }, /ignoring column 4/],
    ["title-as-header.txt", asGain, /skipping "# uplink gain per hop"/],
    ["cell-beside-table.xlsx", {}, /cells beside the table, on line 2/],
    ["merged-cells.xlsx", {}, /^$/],
    ["workbook-part-names.xlsx", {}, /^$/],
    ["analyser-end-line.csv", { ...asDb, columns: [2, 3, 4] }, /ignoring column "Freq/],
    ["spaced-unknown-name.p2m", {}, /reading column 6 .* not the distances/],
    [
      "distance-over-measured.csv",
      asLoss,
      /reading column \d \("PL \(dB\)"\), and not the distances/,
    ],
    ["repeated-re-im.csv", { values: "coefficient-pairs" }, /^$/],
  ],
  refused: [
    ["uncalculated-formula.xlsx", {}, /line 2: .*a formula has no stored result/],
    ["date-cell.xlsx", {}, /line 3: distance_m is "2026-05-02".* a date/],
    ["time-series-as-chain.txt", {}, /"Time\(sec\)".* readings of one link(?![^]*gives)/],
    ["appended-npy.npy", asGain, /several arrays stand one after another/],
    ["repeated-variable.mat", { ...asGain, variable: "G" }, /G is stored more than once/],
    ["hdf5-checksum.mat", asGain, /a checksum fails/],
    ["csv-in-one-column.xlsx", { ...asLoss, transpose: true }, /line 1: a whole line of CSV/],
  ],
  // The first advice has to give the right gains.
  advised: [
    ["default-names-counter.csv", asLoss, /"Var1"\) looks like a row index/],

    ["npy-quoted-field.npy", {}, /path_loss_db \(3\), Ann's estimate \(3\)(?!.*each hop)/],
    ["split-complex.mat", asCoefficient, /--variable H_real,H_imag/],
  ],
};

const siblings = {
  read: [
    ["percent-format.libreoffice.xlsx", {}, /^$/, chain, [0.8, 0.7]],
    ["hash-header.pandas.xlsx", {}, /ignoring columns "#", "Notes"/, chain],
    ["hidden-cells.libreoffice.xlsx", asLoss, /hidden row 4\n.*hidden column B/],
    ["total-formula.libreoffice.xlsx", asLoss, /leaving out row 7/],
    ["two-row-header.pandas.csv", {}, /^$/],
    ["two-row-header.pandas.xlsx", {}, /^$/],
    ["octave-captured.octave.txt", asLoss, /ignoring f \(function handle\)$/],
    ["octave-range.octave.txt", {}, /^$/, [[50, 47.5, 45]]],
    ["hdf5-unwritten-chunk.h5py.mat", { ...asGain, columns: [1, 2, 3] }, /ignoring column 4/],
    ["title-as-header.numpy.txt", asLoss, /skipping "# path_loss_db each hop"/],
    ["cell-beside-table.pandas.xlsx", {}, /beside the table, on lines 4, 5/, chain],
    ["merged-cells.pandas.xlsx", {}, /^$/],
    ["workbook-part-names.xlsxwriter-edited.xlsx", {}, /^$/, chain],
    ["spaced-unknown-name.numpy.txt", { ...asLoss, columns: [3] }, /does not fit/, chain],
    ["repeated-re-im.pandas.csv", {}, /^$/],
  ],
  refused: [
    ["uncalculated-formula.xlsxwriter.xlsx", asLoss, /line 2: hop1 .*no stored result/],
    ["uncalculated-formula.openpyxl.xlsx", asLoss, /line 1: column 1 .*no stored result/],
    ["date-cell.libreoffice.xlsx", {}, /line 3: .* a date/],
    ["time-series-as-chain.pandas.csv", {}, /readings of one link/],
    ["appended-npy.numpy.npy", asLoss, /several arrays/],
    ["repeated-variable.octave.mat", asLoss, /G is stored more than once/],
    ["hdf5-checksum.h5py-edited.mat", asGain, /a checksum fails/],
    ["hdf5-unwritten-chunk.h5py.mat", asGain, /column 4 .* never written/],
    ["csv-in-one-column.libreoffice.xlsx", asLoss, /a whole line of CSV/],
    ["raw.numpy.bin", asGain, /raw numbers from tofile/],
  ],
  advised: [
    ["default-names-counter.polars.csv", asLoss, /"column_0"\) looks like a row index/],
    ["default-names-counter.pandas.csv", asLoss, /"0"\) looks like a row index/],
    ["distance-over-measured.pandas.csv", {}, /"RSSI"\) may have been measured/, chain],
    ["npy-quoted-field.numpy.npy", {}, /Bo's count \(3\)/, chain],
    ["split-complex.scipy.mat", asCoefficient, /--variable Hre,Him/],
    ["analyser-end-line.numpy.csv", asDb, /"Freq\(Hz\)"\) is no hop/],
  ],
};

describe.each([
  ["misleading", cases],
  ["siblings", siblings],
])("%s", (folder, table) => {
  const file = (name) => fixture(`${folder}/${name}`);
  function expectMeant(name, { channels }, losses = loss, efficiency = meant[name]?.efficiency) {
    expect(channels[0].network.efficiency).toEqual(efficiency);
    if (!meant[name]) return expectLosses(channels, losses);
    const gains = channels.map(({ network }) => network.gains);
    const right = meant[name].gains;
    expect(gains.map(({ length }) => length)).toEqual(right.map(({ length }) => length));
    gains.flat().forEach((gain, i) => expectClose(gain, right.flat()[i], 1e-4));
  }

  test.for(table.read)("%s is read rightly", ([name, options, note, losses, efficiency]) => {
    const reading = read(file(name), options);
    expectMeant(name, reading, losses, efficiency);
    expect(reading.notes).toMatch(note);
  });

  test.for(table.refused)("%s is refused with its cause", ([name, options, cause]) => {
    expect(refusalOf(file(name), options)).toMatch(cause);
  });

  test.for(table.advised)("%s is read as its refusal advises", ([name, options, cause, losses]) => {
    expect(refusalOf(file(name), options)).toMatch(cause);
    expectMeant(name, readAsAdvised(file(name), options), losses);
  });

  test("no file goes untested", () => {
    const tested = new Set(Object.values(table).flatMap((rows) => rows.map(([name]) => name)));
    expect(namesIn(join(fixtures, folder)).sort()).toEqual([...tested].sort());
  });
});

test("every case has a sibling", () => {
  const kinds = namesIn(join(fixtures, "siblings")).map((name) => name.split(".")[0]);
  expect(Object.keys(meant).filter((name) => !kinds.includes(name.split(".")[0]))).toEqual([]);
});

test.each([
  ["! made up\n# GHz S DB R 50\n2.4 -20 0 -50 9 -50 9 -20 0\n", asDb, /a Touchstone file/],
  ["hop1,hop2\n50,60\nEND\nBEGIN\n51,61\n", asLoss, /line 3: a block of data ends here/],
  [
    "h1,h1,h2,h2\n0.1,0.2,0.3,0.4",
    asCoefficient,
    /two columns are named "h1"[^]*coefficient-pairs/,
  ],
  ["gain_db,gain_db\n-50,-60", {}, /may each hold the gains[^]*--columns gain-db=1,2/],

  ["run,Time (ms),gain_db\n1,0,-50\n1,5,-51\n2,0,-52\n2,5,-53", {}, /readings of one link/],
  ["packet,rssi\n1,-50\n2,-51\n4,-52", { txPowerDbm: 0 }, /readings of one link/],
  ["Time (s),PL\n30.5,50\n31.5,60", asLoss, /"Time \(s\)"\) is no hop/],
  ["SR,RD,Total\n50,60,110", asLoss, /"Total"\) is no hop/],
  ["hop,distance_m\n1,3\n2,02-May", {}, /a date/],
  ['{"distance_m":[3,4],"PL":[50,60]}', {}, /mean:\n.*--variable PL\n/],
  [
    Buffer.concat([fixture("written/c-order.npy"), Buffer.alloc(8)]),
    asGain,
    /8 bytes are left over/,
  ],
])("evidence against reading %# stops it", (content, options, cause) => {
  expect(refusalOf(content, options)).toMatch(cause);
});

test.each([
  "hop,time,path_loss_db\n1,12:00:05,50\n2,12:07:00,60",
  "link,time,path_loss_db\nS-R,12:00:05,50\nR-D,12:07:00,60",
  "date,path_loss_db\n2026-05-02,50\n2026-05-02,60",
  "#\tpath_loss_db\tremark\n1\t50\t\n2\t60\t",
  "#\thop\tpath_loss_db\n1\t50\n2\t60",
  "# hop path_loss_db\n2 60\n1 50",
  "# name: t\n# type: range\n0 9 1\n# name: path_loss_db\n# type: matrix\n# rows: 1\n# columns: 2\n50 60",
])("nothing speaks against %j", (text) => {
  expectLosses(read(text).channels, [[50, 60]]);
});

test("averages that were pasted under a matrix as rounded values get a note", () => {
  const text = [...loss, [41.8, 60.9, 54.8]].join("\n");
  expect(read(text, asLoss).notes).toMatch(/line 5 is the sum or the mean of the rows above/);
});

test("a setting beside the distance is no measurement", () => {
  const plain = read("distance_m\n3\n4").channels;
  expect(read("distance_m,Tx power (dBm),walls\n3,10,0\n4,20,1").channels).toEqual(plain);
});

test("a table of several runs needs no option", () => {
  const { channels } = read(
    "Run,Link,PL [dB],Harvester eff.,Temp\n1,a,40,80%,21\n1,b,44,,21\n2,a,41,55%,22\n2,b,45,,22",
  );
  expectLosses(channels, [
    [40, 44],
    [41, 45],
  ]);
  expect(channels.map(({ network }) => network.efficiency)).toEqual([[0.8], [0.55]]);
});

test("hops may be named, and the efficiency may say whose it is", () => {
  const header = "Hop,Path loss (dB),Harvester efficiency\n";
  const rows = ["S → R1,38.2,0.65", "R1 → R2,35.9,0.58", "R2 → D,43,"];
  const { channels } = read(header + rows.join("\n"));
  expectLosses(channels, [[38.2, 35.9, 43]]);
  expect(channels[0].network.efficiency).toEqual([0.65, 0.58]);
  expect(() => read(header + rows.sort().join("\n"))).toThrow(/order/);
});

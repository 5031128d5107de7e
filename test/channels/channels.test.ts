import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { encode } from "iconv-lite";
import { describe, expect, test } from "vitest";
import { formatChannels, InputError, meanNetwork, parseChannels, readChannels } from "../../lib";
import { holds, root } from "../support";
import { asGain, expectGains, read } from "./support";

describe("a table", () => {
  const clean = "hop,gain_db\n1,-50.5\n2,-60\n";
  test.each(
    Object.entries({
      clean,
      "linear gains": `gain\n${10 ** -5.05}\n1E-06`,
      "path losses": "Hop,Path Loss (dB)\n1,50.5\n2,60",
      "an upper-case header": "HOP,GAIN_DB\n1,-50.5\n2,-60",
      "a byte-order mark": Buffer.from(`\uFEFF${clean}`),
      "UTF-16 with a mark": encode(clean, "utf-16le", { addBOM: true }),
      "UTF-16 without one": encode(clean, "utf-16be"),
      "a Windows code page": encode(`Messung für Halle 3\n${clean}`, "windows-1252"),
      CRLF: clean.replaceAll("\n", "\r\n"),
      tabs: clean.replaceAll(",", "\t"),
      spaces: "hop   Path Loss (dB)\n  1   50.5\n  2   60\n",
      "semicolons and decimal commas": "hop;gain_db\n1;-50,5\n2;-60\n",
      "one column with decimal commas": "gain_db\n-50,5\n-60,0\n",
      "a Unicode minus": clean.replaceAll("-", "\u2212"),
      "titles, comments and blank rows":
        "Gain survey, run 3\n\n# a note\nhop,gain_db\n1,-50.5\n,\n# another\n2,-60\n\n",
      "NumPy's commented header": "# hop gain_db\n1.0e+00 -5.05e+01\n2.0e+00 -6.0e+01\n",
      "hops out of order": "hop,gain_db\n2,-60\n1,-50.5\n",
      "other columns": 'note,gain_db,hop\n"wall, thick",-50.5,1\n"two\nlines",-60,2\n',
    }),
  )("reads with %s", (_, content) => {
    expectGains(parseChannels(content), [[10 ** -5.05, 1e-6]]);
  });

  test("takes a commented header with a counter for no title", () => {
    const channels = parseChannels("# gain_db,trial\n-20,0\n-60,0", { values: "gain-db" });
    expectGains(channels, [[1e-2, 1e-6]]);
  });

  test("doubts a last row that is called a total", () => {
    expect(read("wall,part,gain_db\n1,a,-50\n0,b,-60\n1,Total,-110").notes).toContain(
      'line 4 is called "Total"',
    );
  });

  test("groups interleaved samples, and gives each relay its efficiency", () => {
    const text = "sample,hop,gain,Efficiency (%)\nb,1,0.1,80\na,1,0.3,70\nb,2,0.2,\na,2,0.4,";
    expect(parseChannels(text)).toEqual([
      { sample: "b", network: { gains: [0.1, 0.2], efficiency: [0.8] } },
      { sample: "a", network: { gains: [0.3, 0.4], efficiency: [0.7] } },
    ]);
  });

  test("turns distances into the law's mean gains", () => {
    const pathLoss = { pathLossExponent: 2 };
    expectGains(parseChannels("Distance [m]\n2\n8", { pathLoss }), [
      meanNetwork({ ...pathLoss, hopDistancesM: [2, 8] }).gains,
    ]);
  });
});

describe("a bare matrix", () => {
  test.each([
    ["gain", "0.25,0.01\n0.04,1"],
    ["gain", "0,25;0,01\n0,04;1"],
    ["gain", "   2.5000000e-01   1.0000000e-02\n   4.0000000e-02   1.0000000e+00"],
    ["coefficient", "0.3+0.4i,-0.1\n0-0.2i,1i"],
    ["coefficient", "0.3000 + 0.4000i  -0.1000 + 0.0000i\n0.0000 - 0.2000i   0.0000 + 1.0000i"],
    [
      "coefficient",
      " (3.0e-01-4.0e-01j)  (1.0e-01+0.0e+00j)\n (0.0e+00+2.0e-01j)  (-1.0e+00+0.0e+00j)",
    ],
    ["coefficient", "(0.3+-0.4j),(0.1+0j)\n(0+-0.2j),(1+0j)"],
  ])("of %s reads %j", (values, text) => {
    expectGains(parseChannels(text, { values }), [
      [0.25, 0.01],
      [0.04, 1],
    ]);
  });

  test("says that it skips a line of column names", () => {
    const notes = [];
    const channels = parseChannels("S-R,R-D\n0.1,0.2", {
      values: "gain",
      onNote: (note) => notes.push(note),
    });
    expectGains(channels, [[0.1, 0.2]]);
    expect(notes).toEqual(['input: skipping "S-R,R-D", and reading all 2 columns as hops']);
  });

  test("says that it ignores remarks beside numbered hops", () => {
    const { channels, notes } = read("g1,remark,g2\n0.1,door open,0.2\n0.3,,0.4", asGain);
    expectGains(channels, [
      [0.1, 0.2],
      [0.3, 0.4],
    ]);
    expect(notes).toBe('mine: ignoring column "remark"');
  });

  test("says that it drops an empty last column", () => {
    const notes = [];
    parseChannels("0.1,0.2,", { values: "gain", onNote: (note) => notes.push(note) });
    expect(notes).toEqual(["input: line 1 ends in an empty cell; reading 2 hops"]);
  });

  test("reads decibels with either sign, and adds an extra loss", () => {
    expectGains(parseChannels("-10 -20", { values: "gain-db" }), [[0.1, 0.01]]);
    expectGains(parseChannels("10 20", { values: "path-loss-db" }), [[0.1, 0.01]]);
    expectGains(parseChannels("0.1+2.1i,1", { values: "coefficient", extraLossDb: 60 }), [
      [4.42e-6, 1e-6],
    ]);
  });
});

test("JSON is a network or a list of them", () => {
  const network = { gains: [0.1, 0.2], sourcePowerDbm: 3 };
  expect(parseChannels(JSON.stringify(network))).toEqual([{ sample: "1", network }]);
  expect(parseChannels(JSON.stringify([network, network]))[1]).toEqual({ sample: "2", network });
  expectGains(parseChannels(JSON.stringify(network), { extraLossDb: 20 }), [[0.001, 0.002]]);
});

test.each([
  ["hop,gain\n1,0.1\n3,0.1", {}, /line 3: hop 2 is missing/],
  ["hop,gain\n1,0.1\n2,0.1\n2,0.2", {}, /line 4: hop 2 is repeated/],
  ["sample,gain\na,0.1\na,0.1\na,0.1\nb,0.1\nb,0.1", {}, /line 6: hop 3 is missing in sample "b"/],
  ["hop,gain\n1,0.1\n2,\n3,0.1", {}, /line 3: gain is empty/],
  ['gain\n0.1\n""\n0.1', {}, /line 3: gain is empty/],
  ["path_loss_db\n60\n-60", {}, /line 3: .*cannot be negative/],
  ["gain,gain_db\n0.1,-10\n0.1,-10", {}, /line 1: .* may each hold the gains/],
  ["gain\n-60\n-60", {}, /line 2: .*cannot be negative[^]*--columns gain-db=1/],
  ["gain_db\n60\n60", {}, /line 2: .*cannot amplify[^]*--columns path-loss-db=1/],
  ["gain,efficiency\n0.1,90\n0.1,", {}, /line 1: .* not headed in per cent/],
  ["gain,efficiency\n0.1,0.5\n0.1,1.5\n0.1,", {}, /line 3: efficiency must be/],
  ["hop,gain\n1,0,5\n2,0,1", {}, /line 2: 3 cells.*Decimal commas/],
  ["hop\tdistance_m\n1\t1,250\n2\t300", {}, /line 2: "1,250" could mean/],
  ["0.1,0.2\n0.3,0.4", {}, /line 1: [^]*--values gain\n/],
  ["0.1,0.2\n0.3", { values: "gain" }, /line 2: 1 values, but line 1 has 2/],
  ["0.1,0.2\nNaN,0.1", { values: "gain" }, /line 2: column 1 is "NaN"/],
  ["0.1+0.1i,0.2", { values: "gain" }, /line 1: [^]*--values coefficient/],
  ["distance_m\n30\n40", { values: "path-loss-db" }, /line 1: .* names distance in m/],
  ['[\n{"gains":[0.1,0.1]},\n{"gains":[0.1,-3]}\n]', {}, /line 3: network 2: gains\[1\]/],
  ['{\n"gains": [0.1 0.1]}', {}, /line 2: not valid JSON/],
  ['{"gains":[0.1,0.1],\n"gains":[0.2,0.2]}', {}, /line 2: .*given twice/],
  ["gain_db\n-50\n#N/A\n-55", {}, /line 3: gain_db is "#N\/A"/],
  ["gain_db,efficiency\n-50,0.9\n#NUM!,0.9\n-55,", {}, /line 3: gain_db is "#NUM!"/],
  ["#DIV/0!,60\n50,60", { values: "path-loss-db" }, /line 1: column 1 is "#DIV\/0!"/],

  ["A (m),B (dB)\n2,59\n5,58", { values: "path-loss-db" }, /line 1: .* in different units/],
  ["re,im\n0.1,0.2\n0.3,0.1", { values: "coefficient" }, /line 2: a row holds 1 hop/],
  ["hop1,hop2,hop3\n50,60,\n51,61,", { values: "path-loss-db" }, /line 2: hop3 is empty/],
  ["h1,h2,h_rd\n50,60,NA\n51,61,NA", { values: "path-loss-db" }, /line 2: h_rd is "NA"/],
  ["link,gain\nS-R,0.1\nS-D,0.01\nR-D,0.1", {}, /"link"\) gives another chain/],
  ["g_r2d,g_r1r2,g_sr1\n0.1,0.2,0.3", asGain, /--columns gain=3,2,1\n/],
  ['{"h_rd":[1,1],"h_sd":[1,1],"h_sr":[1,1]}', asGain, /--variable h_sr,h_rd\n/],
  ['{"h10":[1,1],"h9":[1,1]}', asGain, /--variable h9,h10\n/],
  [
    "gain_db\n1.5\n(5.5)",
    { extraLossDb: 60 },
    /line 3: gain_db is "\(5.5\)", which may be negative/,
  ],
  ["\n\n", {}, /the file is empty/],
  [Buffer.from("PK\x03\x04"), {}, /cut off/],
])("refuses %j with its place and cause", (content, options, message) => {
  const named = { name: "mine.csv", ...options };
  expect(() => read(content, named)).toThrow(message);
  expect(() => parseChannels(content, named)).toThrow(/^mine\.csv(?![^]*--\w)/);
});

describe("properties", () => {
  const labels = fc
    .oneof(
      fc.string({ unit: "grapheme", minLength: 1 }),
      fc.string({ unit: fc.constantFrom(..."=+-@'\",;#%/1 a\t"), minLength: 1 }),
    )
    .filter((label) => label === label.trim());
  const gain = fc.double({ min: 0, max: 1, noNaN: true }).map(Math.abs);

  test("what we write reads back", () => {
    const tables = fc.integer({ min: 1, max: 5 }).chain((relays) => {
      const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
      const network = fc.record({
        gains: list(gain, relays + 1),
        efficiency: list(gain.filter(Boolean), relays),
      });
      return fc.uniqueArray(fc.record({ sample: labels, network }), {
        minLength: 1,
        selector: ({ sample }) => sample,
      });
    });
    holds(
      fc.property(
        tables,
        (channels) => void expect(parseChannels(formatChannels(channels))).toEqual(channels),
      ),
      200,
    );
  });

  test("arbitrary input gives valid gains or our own error", () => {
    const words = [
      "gain",
      "gain_db",
      "hop",
      "sample",
      "efficiency",
      "0.5",
      "-3",
      "1",
      "2",
      "1e-3j",
      "NaN",
      ...',,;;\n\n\n\t "#[]{}:%',
    ];
    const example = readFileSync(join(root, "data/examples/three-hops.csv"), "utf8");
    const damaged = fc
      .tuple(fc.nat(example.length), fc.nat(3), fc.constantFrom(...words))
      .map(([at, cut, word]) => example.slice(0, at) + word + example.slice(at + cut));
    const contents = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.uint8Array(),
      fc.json(),
      fc.string({ unit: fc.constantFrom(...words), size: "medium" }),
      damaged,
    );
    holds(
      fc.property(
        contents,
        fc.constantFrom(undefined, "gain", "coefficient"),
        (content, values) => {
          let gains;
          try {
            gains = parseChannels(content, { values }).flatMap(({ network }) => network.gains);
          } catch (error) {
            return void expect(error).toBeInstanceOf(InputError);
          }
          expect(gains.length).toBeGreaterThan(1);
          expect(gains.every((value) => value >= 0 && value <= 1)).toBe(true);
        },
      ),
      1000,
    );
  });
});

test("too many lines are refused before any is read", () => {
  expect(() => parseChannels(`gain${"\nx".repeat(10_000_001)}`)).toThrow(
    /limit of 10 million lines/,
  );
});

test("a missing file is named", () => {
  expect(() => readChannels("no-such.csv")).toThrow("no-such.csv: no such file or folder");
});

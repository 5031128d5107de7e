import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { meanNetwork, solve } from "../../lib";
import { csvToTable } from "../../lib/tables/csv";
import { expectClose, optima, scratch, swipt } from "../support";

const json = (args, input) => JSON.parse(swipt(["solve", ...args, "--json"], { input }).stdout);

test("--json gives the reference optimum of each network on standard input", () => {
  const solutions = json(["-"], JSON.stringify(optima.map(({ network }) => network)));
  expect(solutions).toHaveLength(optima.length);
  solutions.forEach(({ logThroughput }, i) =>
    expect(logThroughput).toBeCloseTo(optima[i].optimum.logThroughput, 10),
  );
});

test("every flag reaches the solver", () => {
  const flags =
    "--relays 2 --total-distance-m 6 --source-power-dbm -3 --efficiency 0.5,0.6 --bandwidth-hz 2e4 --noise-dbm-per-hz -170 --carrier-hz 9e8 --path-loss-exponent 3 --method barrier";
  const scenario = {
    totalDistanceM: 6,
    sourcePowerDbm: -3,
    efficiency: [0.5, 0.6],
    bandwidthHz: 2e4,
    noiseDbmPerHz: -170,
    carrierHz: 9e8,
    pathLossExponent: 3,
  };
  expect(json(flags.split(" "))).toEqual([
    { sample: "1", ...solve(meanNetwork(scenario), { method: "barrier" }) },
  ]);
});

test("one realisation gets its hops, both units and the fixed ratios", () => {
  const { stdout, stderr } = swipt(["solve", "--relays", "5"]);
  const [, nats, bits] = /Throughput: (\S+) nat\/s = (\S+) bit\/s/.exec(stdout);
  expectClose(+nats, solve(meanNetwork({ relays: 5 })).throughput, 1e-4);
  expectClose(+bits, nats / Math.LN2, 1e-4);
  expect(stdout).toMatch(/^1 .* 1\.000000 +\d\.\d+e-1\d /m);
  expect(stdout).toMatch(/^0\.75 .* 321\.4 %$/m); // 0.75^−5 − 1
  expect(stderr).toBe("");
});

test("many realisations get percentiles that match their solutions", () => {
  const file = "data/examples/realisations.csv";
  const sorted = json([file])
    .map(({ throughput }) => throughput)
    .sort((a, b) => a - b);
  const { stdout } = swipt(["solve", file]);
  expect(stdout).toContain("200 realisations of 3 hops: 200 optimal");
  expectClose(+/Median +(\S+)/.exec(stdout)[1], (sorted[99] + sorted[100]) / 2, 1e-4);
});

test("--csv keeps full precision, and a label is no formula", () => {
  const input = "sample,gain\n=1+1,1e-6\n=1+1,2e-6";
  const [row] = csvToTable(swipt(["solve", "-", "--csv"], { input }).stdout);
  const { throughput, decodeShares } = solve({ gains: [1e-6, 2e-6] });
  expect([row.sample, +row.throughput, +row.decode_share_1]).toEqual([
    "'=1+1",
    throughput,
    decodeShares[0],
  ]);
});

test("--target gives the least power, or status 2", () => {
  const [{ sourcePowerDbm }] = json(["--relays", "2", "--target", "100"]);
  expectClose(solve(meanNetwork({ sourcePowerDbm })).throughput, 100, 1e-9);
  const { status, stdout } = swipt(
    "solve --relays 2 --target 1e5 --max-source-power-dbm 40".split(" "),
  );
  expect(stdout).toContain("out of reach");
  expect(status).toBe(2);
});

test("one line on stderr says what was read", () => {
  const input = "# hall 3\nhop2,hop1\n60,50\n61.5,49\n";
  expect(swipt(["solve", "-", "--values", "path-loss-db", "--csv"], { input }).stderr).toBe(
    "standard input: read 2 realisations of 2 hops, with gains of -61.5 to -49.0 dB, " +
      "from columns hop1, hop2 as path loss in dB; skipped line 1\n",
  );
});

test("a noise density that looks like a noise power gets a note", () => {
  const { stderr } = swipt("solve --relays 2 --noise-dbm-per-hz -114".split(" "));
  expect(stderr).toMatch(/^note: .*its density over 1000000 Hz is -174\n$/);
});

test("a file over the limit is refused unread", () => {
  const file = join(scratch(), "huge.csv");
  writeFileSync(file, "");
  truncateSync(file, 500_000_001);
  expect(swipt(["solve", file]).stderr).toContain("larger than the limit of 500 MB");
});

test.each([
  ["solve", /either a file or --relays/],
  ["solve missing.csv", /missing.csv: no such file/],
  ["solve data", /data: is a folder/],
  ["solve --relays 2 --efficiency 90", /--efficiency must be a fraction/],
  ["solve --relays 2 --source-power-dbm 40dBm", /must be a number with no unit/],
  ["solve --relays 0", /--relays must be a whole number from 1 to 1000/],
  ["solve --relays 1001", /--relays must be a whole number from 1 to 1000/],
  ["solve --relays 6 --method exhaustive", /at most 1e10/],
  ["solve --relays 2 --json --csv", /cannot be used with/],

  ["reproduce --draws 0", /--draws must be a whole number/],
  ["verify data", /manifest.json is missing/],
])("swipt %s fails in one clear line", (command, message) => {
  const { status, stdout, stderr } = swipt(command.split(" "));
  expect(stderr).toMatch(message);
  expect([status, stdout, stderr.trim().split("\n").length]).toEqual([1, "", 1]);
});

test("an unclear table stops with its columns, and the flags that it prints solve it", () => {
  const input = "Strecke;Weg (m);Dämpfung (dB);Wirkungsgrad\n1;2;52,5;0,7\n2;3;48,1;\n";
  const { status, stdout, stderr } = swipt(["solve", "-"], { input });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^ {2}3 +Dämpfung \(dB\) +52,5 +48,1$/m);
  const flags = /^ {2}(--.*)/m.exec(stderr)[1].split(" ");
  const [{ throughput }] = JSON.parse(swipt(["solve", "-", ...flags, "--json"], { input }).stdout);
  const meant = solve({ gains: [10 ** -5.25, 10 ** -4.81], efficiency: 0.7 });
  expectClose(throughput, meant.throughput, 1e-12);
});

import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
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

test("--out replaces a file only with --force, and never the input", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "in.csv"), "gain\n0.1\n0.1");
  writeFileSync(join(cwd, "out.json"), "mine");
  const run = (...args) => swipt(["solve", "in.csv", "--json", "--out", ...args], { cwd });
  expect(run("out.json").stderr).toContain("add --force");
  expect(readFileSync(join(cwd, "out.json"), "utf8")).toBe("mine");
  expect(run("./in.csv", "--force").stderr).toContain("is the input file");
  expect(run("out.json", "--force").status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8"))[0].status).toBe("optimal");
  expect(readdirSync(cwd)).toEqual(["in.csv", "out.json"]);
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
  ["solve --relays 1001", /--relays must be a whole number from 1 to 1000/],
  ["solve --relays 6 --method exhaustive", /at most 1e10/],
  ["solve --relays 2 --json --csv", /cannot be used with/],
  ["solve data/examples/coefficients.txt", /coefficients.txt, line \d: .*--values/],
  ["reproduce --draws 0", /--draws must be a whole number/],
  ["verify data", /manifest.json is missing/],
])("swipt %s fails in one clear line", (command, message) => {
  const { status, stdout, stderr } = swipt(command.split(" "));
  expect(stderr).toMatch(message);
  expect([status, stdout, stderr.trim().split("\n").length]).toEqual([1, "", 1]);
});

// The command beyond the paper's model, against the reference values.
import { expect, test } from "vitest";
import { drawNetworks, evaluate, sweep } from "../../lib";
import { csvToTable } from "../../lib/tables/csv";
import { expectClose, swipt, widerModel } from "../support";

const run = (flags, input) => swipt(["solve", "-", ...flags.split(" ").filter(Boolean)], { input });
const json = (flags, input) => JSON.parse(run(`${flags} --json`, input).stdout);
const asTable = ({ gains }) => `gain\n${gains.join("\n")}\n`;

test("JSON files carry circuit power, a floor and a harvester", () => {
  const input = JSON.stringify(widerModel.relays.map(({ network }) => network));
  const expected = widerModel.relays.map(({ throughput }) => throughput);
  const solutions = json("", input);
  expected.forEach((throughput, i) => expectClose(solutions[i].throughput, throughput, 1e-9));
  const mean = expected.reduce((a, b) => a + b) / expected.length;
  expectClose(+/^Mean +(\S+)/m.exec(run("", input).stdout)[1], mean, 1e-4);
});

test("so do the flags, also with --target", () => {
  const { network, throughput } = widerModel.relays.find(
    ({ network, throughput }) =>
      throughput > 0 && network.harvester && network.circuitPowerDbm && network.gains.length > 2,
  );
  const { harvester, circuitPowerDbm, minDecodeShare, sourcePowerDbm } = network;
  const points = harvester.inputDbm.map((dbm, i) => `${dbm}:${harvester.efficiency[i]}`);
  const flags = `--harvester ${points} --circuit-power-dbm ${circuitPowerDbm} --min-decode-share ${minDecodeShare}`;
  const [solution] = json(`${flags} --source-power-dbm ${sourcePowerDbm}`, asTable(network));
  expectClose(solution.throughput, throughput, 1e-9);
  const [least] = json(`${flags} --target ${throughput}`, asTable(network));
  expectClose(least.sourcePowerDbm, sourcePowerDbm, 1e-6);
});

test("a relay that cannot power itself is counted by its status", () => {
  const { stdout } = run("--values gain --circuit-power-dbm 0", "0.1,0.1\n1e-9,0.1\n0,0.1");
  expect(stdout).toMatch(
    /^3 realisations of 2 hops: 1 optimal, 1 below-circuit-power, 1 broken-link/,
  );
});

test("--protocol free-slots gives slot shares, and its own least power", () => {
  const { network, throughput, slotShares } = widerModel.freeSlots[1];
  const input = JSON.stringify(network);
  const [row] = csvToTable(run("--protocol free-slots --csv", input).stdout);
  expectClose(+row.throughput, throughput, 2e-5);
  expectClose(+row.slot_share_1, slotShares[0], 1e-3);
  const { stdout } = run(`--protocol free-slots --target ${throughput}`, input);
  expectClose(+/Least source power: (\S+)/.exec(stdout)[1], network.sourcePowerDbm, 1e-5);
  expect(stdout).toContain("Slot share");
});

test("--protocol power-splitting with --target finds the power of its own throughput", () => {
  const input = asTable({ gains: [1e-6, 1e-6, 1e-6] });
  const [{ throughput, method }] = json("--protocol power-splitting --source-power-dbm 30", input);
  const [least] = json(`--protocol power-splitting --target ${throughput}`, input);
  expect([method, least.method]).toEqual(["power-splitting", "power-splitting"]);
  expectClose(least.sourcePowerDbm, 30, 1e-6);
});

test("a gain above 1 needs --allow-gain-above-one, and is then not cut", () => {
  expect(run("", "gain\n2\n3").stderr).toContain("--allow-gain-above-one");
  // The rates depend on the source's power and the first gain only through their product.
  const [expected] = json("--source-power-dbm 50", "gain\n0.2\n0.5");
  for (const input of ["gain\n2\n0.5", '{"gains": [2, 0.5]}']) {
    expectClose(json("--allow-gain-above-one", input)[0].throughput, expected.throughput, 1e-12);
  }
});

test.each([
  ["--min-decode-share 1", /--min-decode-share must be/],
  ["--harvester 0:0.5,-10:0.3", /harvester.inputDbm/],
  ["--harvester 0.5", /pairs of input dBm and efficiency/],
  ["--circuit-power-dbm -30,-30", /--circuit-power-dbm/],
  [
    "--circuit-power-dbm -30 --method barrier",
    /--circuit-power-dbm must be left out for method "barrier"/,
  ],
  ["--min-decode-share 0.1 --protocol free-slots", /--min-decode-share must be 0 for free slots/],
  ["--protocol free-slots --method barrier", /works with --protocol time-switching only/],
])("%s is refused by name", (flags, message) => {
  const { status, stdout, stderr } = run(flags, "gain\n0.1\n0.1");
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(message)]);
});

test("an optimum on a threshold is warned of in every format, and the named flag cures it", () => {
  const flags = "--relays 2 --total-distance-m 3 --source-power-dbm 67 --harvester -14:0.9,40:0.9";
  const solveWith = (more) => swipt(["solve", ...`${flags} ${more}`.trim().split(" ")]);
  const [, cure] = /Warning: Relay 2 .* (--extra-loss-db 0.1)/s.exec(solveWith("").stdout);
  const [onEdge, careful] = [solveWith("--json"), solveWith(`${cure} --json`)];
  expect(onEdge.stderr).toContain(cure);
  const firstShare = ({ stdout }) => JSON.parse(stdout)[0].harvestShares[0];
  expectClose(firstShare(careful), firstShare(onEdge) * 10 ** 0.02, 1e-9);
});

test.each([
  ["time-switching", "exact", "best-fixed"],
  ["power-splitting", "power-splitting", "best-splitting"],
])(
  "a summary has the best fixed ratios of %s, as the library finds them",
  (protocol, ...schemes) => {
    const networks = drawNetworks({
      scenario: { totalDistanceM: 3, fading: "rayleigh" },
      draws: 250,
    });
    const [optimum, best] = sweep({ networks, schemes }).rows;
    const { stdout } = run(`--protocol ${protocol}`, JSON.stringify(networks));
    expectClose(+/Their mean is (\S+)/.exec(stdout)[1], best.mean, 1e-4);
    expectClose(+/keeps (\S+) %/.exec(stdout)[1], (100 * best.mean) / optimum.mean, 2e-4);
    expectClose(+/^2 +(\S+)/m.exec(stdout)[1], best.harvestShares[1], 0.02);
  },
);

test("power splitting is compared with fixed ratios of power", () => {
  const network = { gains: [1e-4, 1e-4] };
  const { stdout } = run("--protocol power-splitting", JSON.stringify(network));
  const { throughput } = evaluate(network, { harvestShares: [0.75], protocol: "power-splitting" });
  expect(stdout).toContain("Power splitting with equal slots");
  expectClose(+/^0\.75 +(\S+)/m.exec(stdout)[1], throughput, 1e-4);
});

import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expectLosses, read } from "./support";

const log = `{"location": "made up"}
time,src,dst,channel,mean_rssi
0,44,40,11,-50
1,40,44,11,-20
2,44,40,12,-51
3,40,5,11,-60
4,40,5,12,
5,44,5,11,-90
6,40,5,13,-61.5
7,44,40,13,-52
8,44,40,14,-53
`;
const along = { route: [44, 40, 5], txPowerDbm: 3 };

test("the i-th readings of a route's hops form realisation i, and the rest are counted", () => {
  const { channels, notes, summary } = read(gzipSync(log), along);
  expectLosses(channels, [
    [53, 63],
    [55, 64.5],
  ]);
  expect(notes).toContain("1 reading left over: 1 of 44 → 40");
  expect(notes).toContain("leaving out 1 realisation with a missing reading, the first on line 7");
  expect(summary).toBe(
    "mine: read 2 realisations of 2 hops, with gains of -64.5 to -53.0 dB, from column mean_rssi " +
      "as RSSI in dBm at 3 dBm sent, along 44 → 40 → 5 (2 rows of other links); skipped line 1",
  );
});

test("a table of RSSI needs no route", () => {
  expectLosses(read("hop,rssi_dbm\n2,-60\n1,-50", { txPowerDbm: -10 }).channels, [[40, 50]]);
});

test.each([
  [log, { route: [44, 40, 5] }, /the power that was sent[^]* --tx-power-dbm DBM/],
  [log, { txPowerDbm: 0 }, /needs its nodes in order, with --route/],
  [log, { ...along, route: [5, 40, 44] }, /no reading of 5 → 40, only of the other direction/],
  [log, { ...along, route: [44, 40] }, /3 or more different nodes/],
  [log, { ...along, txPowerDbm: -70 }, /line 3: .*Is --tx-power-dbm right/],
  ["src,dst,rssi\n44,40,\n40,5,-1\n44,40,-1\n40,5,NaN", along, /line 2: every realisation lacks/],
  ["hop,rssi_dbm\n1,-50\n2,-60", along, /--route needs a log/],
  ["gain_db\n-50\n-60", { txPowerDbm: 0 }, /--tx-power-dbm is for RSSI/],
])("case %# is refused", (content, options, message) => {
  expect(() => read(content, options)).toThrow(message);
});

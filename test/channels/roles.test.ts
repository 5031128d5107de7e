import { expect, test } from "vitest";
import { parseChannels } from "../../lib";
import { expectLosses, optionsOf, read, refusalOf } from "./support";

const table = "Strecke;Weg (m);Dämpfung, dB;Wirkungsgrad\n2;3;60;\n1;2;50;0,7";

test.each([
  [{ hop: 1, "path-loss-db": 3, efficiency: "Wirkungsgrad" }],
  [["hop=Strecke", "path-loss-db=3", "efficiency=4"]],
  ["hop=1, path-loss-db=Dämpfung, dB, efficiency=4"],
])("columns: %j says what each column is", (columns) => {
  const channels = parseChannels(table, { columns });
  expectLosses(channels, [[50, 60]]);
  expect(channels[0].network.efficiency).toEqual([0.7]);
});

test.each([
  ["gain_db,distance_m\n-1,50\n-2,60", "path-loss-db=2"],
  ["hop,Time,x\n2,0.1,50\n1,0.2,60", "path-loss-db=x,hop=none"],
  ["sample,hop,gain\n1,50,0.1\n2,60,0.1", "hop=sample,path-loss-db=hop"],
  ["PL (dB),efficiency\n50,high\n60,low", "path-loss-db=1,efficiency=none"],
  ["Von;Nach;Ort;Verlust\nA;B;Halle;50\nB;C;Flur;60", "path-loss-db=4"],
  ["Frequenz;2,4\nOrt;Halle\n\nNr;Verlust\n1;50\n2;60", "hop=1,path-loss-db=2"],
  ["Verlust\n50,0\n60,0", "path-loss-db=1"],
  ["a,b,c\n60,7,50", "path-loss-db=c,a"],
  ["Nr,gesendet,empfangen\n1,10,-40\n2,0,-60", "hop=1,tx-power-dbm=2,rssi-dbm=3"],
  ["von,nach,dB\n3,9,60\n7,3,50", "source=1,destination=2,path-loss-db=3 --route 7,3,9"],
])("no guess overrules the roles in %j", (text, flags) => {
  expectLosses(read(text, optionsOf(`--columns ${flags}`)).channels, [[50, 60]]);
});

test("a matrix may have a label and an efficiency for each relay", () => {
  const columns = { sample: 1, gain: [2, 3, 4], efficiency: [5, 6] };
  expect(parseChannels("x,0.1,0.2,0.3,0.7,0.6", { columns })).toEqual([
    { sample: "x", network: { gains: [0.1, 0.2, 0.3], efficiency: [0.7, 0.6] } },
  ]);
});

test.each([
  ["hop=1,loss=3", /has no role "loss"; the roles are gain, /],
  ["gain=2,path-loss-db=3", /the gains have one unit/],
  ["path-loss-db=3 --values gain", /leave one out/],
  ["hop=3,path-loss-db=3", /names one column twice/],
  ["hop=1,2,path-loss-db=3", /more than one column/],
  ["1,path-loss-db=3", /gives "1" no role/],
  ["path-loss-db=9", /no column is called "9"/],
  ["path-loss-db=2,3", /are in different units/],
  ["source=1,path-loss-db=3", /the role source has no meaning in a table/],
  ["tx-power-dbm=2,path-loss-db=3", /the role tx-power-dbm is for RSSI/],
])("--columns %s is refused", (flags, message) => {
  expect(refusalOf(table, optionsOf(`--columns ${flags}`))).toMatch(message);
});

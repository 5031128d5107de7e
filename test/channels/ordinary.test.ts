// Tables as people make them without the manual. fixtures/ordinary.json has the right answers.
import { join } from "node:path";
import { expect, test } from "vitest";
import { namesIn } from "../support";
import {
  asLoss,
  expectGains,
  expectLosses,
  fixture,
  fixtures,
  optionsOf,
  read,
  readAsAdvised,
  refusalOf,
} from "./support";

const cases = JSON.parse(String(fixture("ordinary.json")));

// A file that must be "read" needs no flag. For "advise" the reader may stop and print the flags,
// and for "tell" the case's own `columns` have to work too.
test.for(cases)("$file: $must", ({ file, must, gains, efficiency, columns }) => {
  const content = fixture(`ordinary/${file}`);
  const results = [must === "read" ? read(content) : readAsAdvised(content)];
  if (must === "tell") {
    results.push(read(content, optionsOf(`--columns ${columns}`)), readAsAdvised(content, asLoss));
  }
  for (const { channels } of results) {
    expectGains(channels, [gains]);
    expect(channels[0].network.efficiency).toEqual(efficiency);
  }
});

test("no ordinary file goes untested", () => {
  expect(namesIn(join(fixtures, "ordinary")).sort()).toEqual(cases.map(({ file }) => file).sort());
});

test.each([
  "hop,path_loss_db\n1,50\n2,60",
  "Hop,Measured path loss [dB]\n1,50\n2,60",
  "Hop,Link attenuation in dB\n1,50\n2,60",
  "Hop,channelGainDb\n1,-50\n2,-60",
  'Hop,"Path loss, dB"\n1,50\n2,60',
  "hop gain Channel\n1 1e-5 11\n2 1e-6 12",
  "Hop,Distance,Path loss\n-,m,dB\n1,2,50\n2,3,60",
  "Hop,PL (dB)\n-,-\n1,50\n2,60",
  "Hop\tPL\n\t[dB]\n1\t50\n2\t60",
  "hop PL\n- dB\n0 50\n1 60",
  "Measured path loss (dB)\nHop;PL (dB)\n1;50\n2;60",
  "Hop,PL (dB),Antenna gain (dB),Cable loss (dB)\n1,50,3,1\n2,60,2,2",
  '{"site":"hall","data":{"links":[{"pl_db":50},{"pl_db":60}]}}',
  '{"S-R":{"path_loss_db":50},"R-D":{"path_loss_db":60}}',
])("%j is read at once", (text) => {
  expectLosses(read(text).channels, [[50, 60]]);
});

test.each([
  "Hop,PL (dB)\n1,50\n2,60\nMeasured in the corridor",
  "Hop,PL (dB)\n1,50\n2,60\n\nParameter,Value\nCarrier,2.4",
  "Link,PL (dB)\nS-R,50\nR-D,60\nTotal,110",
  "Link,PL (dB)\nS-R,50\nR-D,60\n* with the door shut",
  "Link,PL (dB)\nS-R,50\nR-D,60\n\nFrequency (GHz),2.4\nMeasured on Monday, in the hall",
])("what stands under %j is left out, with a note", (text) => {
  const { channels, notes } = read(text);
  expectLosses(channels, [[50, 60]]);
  expect(notes).toMatch(/leaving out lines? [45].*, under the table/);
});

test.each([
  "Link,PL (dB)\nS-R1,50\nR1-R2,60\nR2-D,",
  "Link,PL (dB)\nS to R1,50\nR1 to R2,60\n\nR2 to D,",
  "Hop,PL (dB)\n1,50\n2,60\n\n3,not measured yet",
  "Hop,PL (dB)\n1,50\n2,60\n\nthree,\n4,55",
  "path_loss_db\n50\n60\nno signal at all",
])("the row of %j that lacks a value is no footnote", (text) => {
  expect(refusalOf(text)).toMatch(/line [45]: .*(is empty|not a number)/);
});

test.each([
  ["Hop,PL (dB),RF-to-DC efficiency (%)\n1,50,70\n2,60,"],
  ["Hop,PL,η\n,dB,%\n1,50,70\n2,60,"],
  ['{"path_loss_db":[50,60],"eta":0.7}'],
  ['{"path_loss_db":[50,60],"eff_percent":[70]}'],
  ['{"hops":[{"pl_db":50},{"pl_db":60}],"relays":[{"id":"R","efficiency":0.7}]}'],
  ['{"efficiency":0.7,"hops":[{"pl_db":50},{"pl_db":60}]}'],
])("%j gives its efficiency", (text) => {
  expect(read(text).channels[0].network.efficiency).toEqual([0.7]);
});

test("an efficiency above the table is not passed over in silence", () => {
  expect(read("Efficiency: 0.7\nHop,PL (dB)\n1,50\n2,60").notes).toContain(
    "line 1 gives an efficiency",
  );
});

test("an unknown column of fractions gets a note of its own, whose flag works", () => {
  const text = "Hop,PL (dB),Ausbeute,Remark\n1,50,0.7,ok\n2,60,,ok";
  const { channels, notes } = read(text);
  expect(channels[0].network.efficiency).toBeUndefined();
  const [, flags] = /"Ausbeute"\)\. If it holds the relays' efficiencies, give (.*)/.exec(notes);
  expect(read(text, optionsOf(flags)).channels[0].network.efficiency).toEqual([0.7]);
});

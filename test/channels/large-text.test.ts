// Blocks of plain numbers are read straight from their bytes, by arithmetic of our own.
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { asGain, read } from "./support";

const random = seedrandom("digits");
const spellings = [
  String,
  (gain) => gain.toExponential(Math.floor(25 * random())),
  (gain) => gain.toExponential(7).toUpperCase(),
  (gain) => gain.toFixed(Math.floor(40 * random())),
];
const cells = Array.from({ length: 3000 }, () =>
  spellings.map((spell) => spell(10 ** (-(random() < 0.9 ? 20 : 320) * random()))),
);
const lines = (delimiter) => cells.map((row) => row.join(delimiter));

test.each([
  [",", "\n"],
  ["  ", "\r\n"],
  ["\t", "\r"],
])("every number between %j and %j is the one that Number gives", (delimiter, ending) => {
  const { channels } = read(lines(delimiter).join(ending) + ending, asGain);
  const isRight = ({ network }, i) => network.gains.every((gain, k) => gain === +cells[i][k]);
  expect([channels.length, channels.findIndex((c, i) => !isRight(c, i))]).toEqual([3000, -1]);
});

test.each([
  ["0.1,0.1,0.1", /line 2501: 3 values/],
  ["0.1,,0.1,0.1", /line 2501: column 2 is empty/],
  ["0.1,1e,0.1,0.1", /line 2501: column 2 is "1e"/],
  ["0.1,0.1.1,0.1,0.1", /line 2501: column 2 is "0.1.1"/],
  ["0.1,1e999,0.1,0.1", /line 2501: column 2 is "1e999"/],
  ["0.1,-0.1,0.1,0.1", /line 2501: column 2 is -0.1/],
])("%s far down a file is refused with its line", (line, message) => {
  expect(() => read(lines(",").with(2500, line).join("\n"), asGain)).toThrow(message);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parseChannels } from "../../lib/channels/read";
import { expectClose } from "../support";

export const fixtures = join(__dirname, "fixtures");

export const fixture = (path) => readFileSync(join(fixtures, path));

/** The channels, with all that the reader said about them. */
export function read(content, options = {}) {
  const notes = [];
  let summary;
  const channels = parseChannels(content, {
    name: "mine",
    onNote: (note) => notes.push(note),
    onRead: (line) => (summary = line),
    ...options,
  });
  return { channels, notes: notes.join("\n"), summary };
}

export function expectGains(channels, expected) {
  expect(channels.map(({ network }) => network.gains.length)).toEqual(
    expected.map((gains) => gains.length),
  );
  expected.forEach((gains, i) =>
    gains.forEach((gain, k) => expectClose(channels[i].network.gains[k], gain, 1e-12)),
  );
}

export function expectLosses(channels, lossesDb) {
  expectGains(
    channels,
    lossesDb.map((row) => row.map((db) => 10 ** (-db / 10))),
  );
}

export const asLoss = { values: "path-loss-db" };
export const asGain = { values: "gain" };
export const asDb = { values: "gain-db" };
export const asCoefficient = { values: "coefficient" };

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parseRealisations } from "../../lib/channels/parse";
import { asFlags } from "../../lib/cli/flags";
import { solveCommand } from "../../lib/cli/solve-command";
import { expectClose } from "../support";

export const fixtures = join(__dirname, "fixtures");

export const fixture = (path) => readFileSync(join(fixtures, path));

/** The channels, with all that the reader said about them, in the command's words. */
export function read(content, options = {}) {
  const notes = [];
  let summary;
  const listeners = { onNote: (note) => notes.push(note), onRead: (line) => (summary = line) };
  const all = parseRealisations(content, { name: "mine", ...listeners, ...options }, asFlags);
  const channels = Array.from({ length: all.count }, (_, i) => ({
    sample: all.sample(i),
    network: all.network(i),
  }));
  return { channels, notes: notes.join("\n"), summary };
}

/** The message with which the reader stops, or "it was read". */
export function refusalOf(content, options = {}) {
  try {
    read(content, options);
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return error.message;
  }
  return "it was read";
}

/** The reader's options from flags as they would be typed, through the command's own parser. */
export function optionsOf(flags) {
  const words = flags
    .match(/"[^"]*"|'[^']*'|\S+/g)
    .map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
  const command = solveCommand().exitOverride();
  expect(command.parseOptions(words)).toEqual({ operands: [], unknown: [] });
  const given = Object.entries(command.opts());
  return Object.fromEntries(
    given.filter(([field]) => command.getOptionValueSource(field) === "cli"),
  );
}

/** Each reading that a message prints. Where it leaves the sent power open, that is 0 dBm. */
export function adviceIn(message) {
  return [...message.matchAll(/^ {2}(--.*)\n +gives (.*)/gm)].map(([, flags, promise]) => ({
    flags,
    promise,
    options: optionsOf(flags.replace("DBM", "0")),
  }));
}

/** The file as it is read at once, or else as the first advice says. */
export function readAsAdvised(content, options = {}) {
  return read(content, adviceIn(refusalOf(content, options))[0]?.options ?? options);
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

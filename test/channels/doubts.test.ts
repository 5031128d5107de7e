import { describe, expect, test, vi } from "vitest";
import { parseChannels } from "../../lib";
import { doubts } from "../../lib/channels/rules/doubts";
import { asLoss, fixture } from "./support";

function allSaid(content, options = {}) {
  const notes = [];
  try {
    parseChannels(content, { ...options, onNote: (note) => notes.push(note) });
    return { notes: notes.join("\n") };
  } catch ({ message }) {
    return { stops: message };
  }
}

describe.each(Object.entries(doubts))("doubts on %s", (_, group) => {
  test.each(Object.entries(group))("%s: the example is caught by this doubt", (_, doubt) => {
    const verdict = doubt.stops ? "stops" : "notes";
    const spy = vi.spyOn(doubt, verdict);
    const said = allSaid(...doubt.example)[verdict];
    const finding = spy.mock.results.find(({ value }) => value)?.value;
    spy.mockRestore();
    expect(finding).toBeTruthy();
    expect(said).toContain([finding].flat().at(-1));
    expect(said).not.toMatch(/--\w/);
  });
});

test.each([
  ["-50,-60", {}, '{ values: "gain-db" }'],
  ["1,50,60\n2,51,61", asLoss, '{ columns: { "path-loss-db": [2, 3] } }'],
  ["seed,h1,h2\n7,50,60", asLoss, '{ columns: { "path-loss-db": [2, 3] } }'],
  ["50\n60", asLoss, '{ columns: { "path-loss-db": 1 } }'],
  ["rssi\n-50\n-60", {}, "txPowerDbm: DBM }"],
  ["gain\n2\n3", {}, "the option extraLossDb or { allowGainAboveOne: true }"],
  [fixture("written/v73.mat"), {}, '{ values: "coefficient", variable: "H" }'],
  [fixture("written/two-sheets.xlsx"), {}, '{ sheet: "R&D" }'],
])("called from code, refusal %# names the option as code writes it", (content, options, words) => {
  expect(allSaid(content, options).stops).toContain(words);
});

// `npm test` tries the changes that are refused, which is quick, and parameters.test.ts runs each
// notebook to its end under one change. `npm test -- changes --mode all` tries them all.
import { describe, expect, test } from "vitest";
import { runsAll } from "../support/mode";
import { casesFor } from "./changes";
import { cellsOf, changedCells, faultsIn, isParameters, notebookNumbers, runAll } from "./reader";

describe.each(notebookNumbers)("notebook %s", (number) => {
  const cases = casesFor(number, cellsOf(number).find(isParameters).text);
  const changes = (refused) =>
    cases.filter(({ isRefused }) => isRefused === refused).map(({ change }) => change);

  test.each(changes(true))("refuses %j straight after its parameters", async (change) => {
    const results = await runAll(changedCells(number, change));
    expect(faultsIn(results)).toEqual([expect.stringContaining("InputError")]);
    expect(isParameters(results.at(-2).cell)).toBe(true);
    const names = Object.keys(change).map((path) => path.split(".").at(-1));
    expect(results.at(-1).faults[0]).toMatch(new RegExp(names.join("|")));
  });

  if (!runsAll) return;
  test.each(changes(false))("runs to its end with %j", async (change) => {
    const cells = changedCells(number, change).filter(({ tags }) => !tags.includes("timing"));
    const faults = faultsIn(await runAll(cells));
    expect(faults, faults.join("\n")).toEqual([]);
  });
});

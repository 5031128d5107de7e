// Each layout in docs/formats.md holds the same chain, and is read with the command under it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../../lib";
import { expectClose, root, scratch, swipt } from "../support";

const page = readFileSync(join(root, "docs/formats.md"), "utf8");
const layouts = [...page.matchAll(/```csv\n([^`]*)```\s+Read it with `swipt ([^`]*)`/g)];

test("the manual shows three lines of two tables, a matrix and a log", () => {
  expect(layouts.map(([, text]) => text.trimEnd().split("\n").length)).toEqual([3, 3, 3, 3]);
});

test.each(layouts.map(([, text, command]) => [command, text]))("swipt %s", (command, text) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "FILE"), text);
  const { stdout, stderr } = swipt([...command.split(/\s+/), "--json"], { cwd });
  const efficiency = /efficiency/.test(text + command) ? 0.8 : undefined;
  const { throughput } = solve({ gains: [10 ** -5.25, 10 ** -4.81], efficiency });
  expectClose(JSON.parse(stdout)[0].throughput, throughput, 1e-12);
  expect(stderr).toMatch(/^(note: FILE: ignoring column "Weg \(m\)"\n)?FILE: read .*\n$/);
});

// One notebook by default. `--mode all` takes them all, which needs some minutes.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { frontEnd, setFrontEnd } from "../../lib/host/front-end";
import { notebookPaths } from "../../scripts/notebooks/run.mjs";
import { root, scratch } from "../support";
import { runsAll } from "../support/mode";
import { Notebook } from "./notebook";

const names = notebookPaths()
  .map((path) => basename(path))
  .filter((name) => runsAll || name.startsWith("02"));

test.each(names)("%s never warns, run in order and then again", { timeout: 1e6 }, async (name) => {
  const folder = scratch();
  mkdirSync(join(folder, "notebooks"));
  symlinkSync(join(root, "data"), join(folder, "data"), "junction");
  const before = { folder: process.cwd(), frontEnd: frontEnd() };
  process.chdir(join(folder, "notebooks"));
  setFrontEnd({ display() {}, wantsPictures: false });
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => {
    process.chdir(before.folder);
    setFrontEnd(before.frontEnd);
    log.mockRestore();
  });

  const cells = JSON.parse(readFileSync(join(root, "notebooks", name), "utf8"))
    .cells.filter(({ cell_type }) => cell_type === "code")
    .map(({ source }) => source.join(""));
  const notebook = new Notebook(cells);
  expect(await notebook.runInOrder("Shift+Enter")).toBe("");
  expect(await notebook.runInOrder("Run All")).toBe("");
});

// If outputs are stale after a deliberate change, run `npm run reproduce`.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "vitest";
import { notebookPaths, runNotebook } from "../../scripts/notebooks/run.mjs";
import { setUpJupyter } from "../../scripts/setup/jupyter.mjs";
import { root } from "../support";
import { outputsOf } from "../support/outputs";

const jupyter = setUpJupyter();

// Rounding noise repeats only on the kind of machine that wrote the outputs.
const { nodeVersion } = JSON.parse(readFileSync(join(root, "data/results/manifest.json"), "utf8"));
const sameArithmetic =
  parseInt(nodeVersion) === parseInt(process.versions.node) &&
  `${process.platform} ${process.arch}` === "linux x64";
const maskedTags = sameArithmetic ? ["timing"] : ["timing", "round-off"];

describe.concurrent.each(notebookPaths().map((path) => [basename(path), path]))("%s", (_, path) => {
  const saved = readFileSync(path, "utf8");

  test("runs, and its saved outputs are current", async ({ expect }) => {
    expect(outputsOf(saved, maskedTags)).toEqual(
      outputsOf(await runNotebook(path, jupyter), maskedTags),
    );
  });

  test("has no TeX command that turned into a control character", ({ expect }) => {
    const lines = JSON.parse(saved).cells.flatMap(({ source }) => source);
    expect(lines.filter((line) => /[^\P{Cc}\n]/u.test(line))).toEqual([]);
  });

  test("is under 1.5 MB and holds no machine path", ({ expect }) => {
    expect(Buffer.byteLength(saved)).toBeLessThan(1.5e6);
    expect(saved.replace(/"image\/png": ".*"/g, "")).not.toMatch(
      /["\s(]\/(home|Users|root|tmp|work|var)\/|\b[A-Z]:\\\\/,
    );
  });
});

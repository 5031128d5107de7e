import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { plotLines, solve, sweep } from "../../lib";
import { figure2, paperClaims } from "../../lib/paper";
import { root } from "../support";

/** Bundles a web app as its author would, and runs it where Node's globals do not exist. */
async function inBrowser(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    platform: "browser",
    write: false,
    globalName: "app",
  });
  const [{ text, contents: bytes }] = outputFiles;
  const app = runInNewContext(`${text};app`, { structuredClone, TextDecoder, TextEncoder, crypto });
  return { app, bytes: bytes.length };
}

test("solve and sweep bundle to under 400 kB, and give Node's results", async () => {
  const { app, bytes } = await inBrowser('export { solve, sweep } from "ts-swipt"');
  expect(bytes).toBeLessThan(400_000);
  const network = { gains: [1.4e-6, 1.1e-6, 6.6e-7] };
  expect(app.solve(network, { method: "barrier" })).toEqual(solve(network, { method: "barrier" }));
  expect(app.sweep({ draws: 50 })).toEqual(sweep({ draws: 50 }));
});

test("every entry bundles, and what needs a disk says so", async () => {
  const { app } = await inBrowser(
    'export * from "ts-swipt"; export * from "ts-swipt/paper"; export * from "ts-swipt/notebook"',
  );
  const options = { values: [40], draws: 5 };
  expect(app.figure2(options)).toEqual(figure2(options));
  expect(app.paperClaims()).toEqual(paperClaims());
  const rows = [1, 2].map((relays) => ({ relays, mean: 1 / relays }));
  expect(app.plotLines(rows, { x: "relays" })).toEqual(plotLines(rows, { x: "relays" }));
  expect(app.parseChannels("gain\n0.5\n0.25\n")[0].network.gains).toEqual([0.5, 0.25]);
  const workbook = readFileSync(`${root}/test/channels/fixtures/misleading/percent-format.xlsx`);
  expect(app.parseChannels(workbook)[0].network.efficiency).toEqual([0.8, 0.7]);
  await expect(app.saveFigure("a.pdf", app.plotLines(rows, { x: "relays" }))).rejects.toThrow(
    "needs a disk",
  );
  await expect(app.saveTable("a.tex", rows)).rejects.toThrow("needs a disk");
  expect(() => app.showTable(rows)).toThrow("needs a notebook");
  expect(() => app.toDataFrame(rows)).toThrow("needs danfojs-node");
  expect(() => app.readChannels("mine.csv")).toThrow(/mine.csv: .*disk/);
  await expect(app.saveSweep("out", { sweep: app.sweep({ draws: 2 }) })).rejects.toThrow(/disk/);
});

import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { solve, sweep } from "../../lib";
import { root } from "../support";

/** A web app's bundle, and its exports where there is nothing of Node's. */
function webApp(contents) {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "app",
    tsconfigRaw: {},
    write: false,
  }).outputFiles;
  const web = { TextDecoder, TextEncoder, performance, crypto, setTimeout, structuredClone };
  return { bytes: Buffer.byteLength(text), app: runInNewContext(`${text}; app`, web) };
}

test("solve and sweep bundle to under 400 kB, and give Node's results", () => {
  const { bytes, app } = webApp('export { solve, sweep } from "ts-swipt";');
  expect(bytes).toBeLessThan(400_000);
  const network = { gains: [1.4e-6, 1.1e-6, 6.6e-7], sourcePowerDbm: 40 };
  expect(app.solve(network).throughput).toBe(solve(network).throughput);
  const experiment = { over: { relays: [1, 3] }, schemes: ["exact", "barrier"], draws: 20 };
  expect(JSON.stringify(app.sweep(experiment).rows)).toBe(JSON.stringify(sweep(experiment).rows));
});

test("every entry bundles, and what needs a disk or a notebook says so when called", async () => {
  const { app } = webApp(
    ["ts-swipt", "ts-swipt/paper", "ts-swipt/notebook"]
      .map((name) => `export * from "${name}";`)
      .join(""),
  );
  expect(app.paperClaims().length).toBeGreaterThan(0);
  expect(app.parseChannels("gain_db\n-60\n-70")[0].network.gains).toHaveLength(2);

  const result = app.sweep({ over: { relays: [1, 2] }, draws: 20 });
  const figure = app.plotLines(result.rows, { x: "relays" });
  expect(() => app.readChannels("mine.csv")).toThrow(/mine.csv: this needs a disk/);
  await expect(app.saveFigure("a.pdf", figure)).rejects.toThrow("needs a disk");
  await expect(app.saveTable("a.tex", result.rows)).rejects.toThrow("needs a disk");
  await expect(app.saveSweep("out", { sweep: result })).rejects.toThrow("needs a disk");
  expect(() => app.showTable(result.rows)).toThrow("needs a notebook");
  expect(() => app.toDataFrame(result.rows)).toThrow("needs danfojs-node");
});

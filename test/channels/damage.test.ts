// For a long run: FUZZ_FILES=200000 npx vitest run test/channels/damage --testTimeout 0
import { expect, test } from "vitest";
import { InputError } from "../../lib/model/checks";
import { damagedFiles, samples, workingOptions } from "./damage";
import { asDb, read } from "./support";

function outcome(content, options) {
  try {
    return read(content, options).channels;
  } catch (error) {
    return error;
  }
}

test("a damaged file gives valid gains or our own error", () => {
  const count = Number(process.env.FUZZ_FILES ?? 600);
  let readable = 0;
  for (const { name, content, options } of damagedFiles(1, count)) {
    const result = outcome(content, options);
    if (result instanceof InputError) continue;
    if (result instanceof Error) throw new Error(`a damaged ${name}`, { cause: result });
    const isValid = ({ network: { gains } }) =>
      gains.length > 1 && gains.every((gain) => gain >= 0 && gain <= 1);
    expect(result.length > 0 && result.every(isValid), name).toBe(true);
    readable++;
  }
  // The damage is light enough to get past the first checks, and heavy enough to matter.
  expect(readable / count).toBeGreaterThan(0.1);
  expect(readable / count).toBeLessThan(0.9);
});

const selfDelimiting = [...samples.keys()].filter(
  (name) => /\.(npy|npz|mat|xlsx|gz|json)$/.test(name) && workingOptions.get(name).length > 0,
);

test.each(selfDelimiting)("%s, cut off anywhere, is refused or loses no gain", (name) => {
  const [content, [options]] = [samples.get(name), workingOptions.get(name)];
  const whole = outcome(content, options);
  for (let end = content.length - 1; end >= 0; end -= Math.ceil(content.length / 25)) {
    const result = outcome(content.subarray(0, end), options);
    if (!(result instanceof InputError)) expect(result, `${end} bytes`).toEqual(whole);
  }
});

test.each(["c-order.npy", "two.npz", "scipy.mat", "v73.mat", "two-sheets.xlsx", "loss.txt.gz"])(
  "half of %s is called cut off",
  (file) => {
    const name = [...samples.keys()].find((path) => path.endsWith(file));
    const content = samples.get(name);
    expect(() =>
      read(content.subarray(0, content.length / 2), workingOptions.get(name)[0]),
    ).toThrow(/^mine: the file is cut off/);
  },
);

test("text that is cut within its last number gets a note", () => {
  const rows = "-52.50 -57.25\n".repeat(9);
  const octave = `# name: G\n# type: matrix\n# rows: 9\n# columns: 2\n${rows}`;
  expect(read(rows.slice(0, -5), asDb).notes).toMatch(/line 9 stops at "-5".* cut off\?/);
  expect(read(octave.slice(0, -5), asDb).notes).toMatch(/line 13 stops at "-5"/);
  expect(() => read(octave.slice(0, -14), asDb)).toThrow(/18 values, but has 16; is the file cut/);
  expect(read(rows.trimEnd(), asDb).notes).toBe("");
  expect(read(`${rows}-52.50 -57\n`, asDb).notes).not.toContain("cut off");
});

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { solve } from "../../lib/solvers/solve";
import { csvToTable } from "../../lib/tables/csv";
import { root, scratch, swipt } from "../support";

const table = "gain\n1e-6\n2e-6\n";
const { throughput } = solve({ gains: [1e-6, 2e-6] });

function workspace() {
  const cwd = scratch();
  const at = (name) => join(cwd, name);
  fs.writeFileSync(at("in.csv"), table);
  fs.writeFileSync(at("old.json"), "mine");
  return {
    cwd,
    at,
    text: (name) => fs.readFileSync(at(name), "utf8"),
    out: (...args) => swipt(["solve", "in.csv", "--out", ...args], { cwd }),
  };
}

function opened(path, flags) {
  const descriptor = fs.openSync(path, flags);
  onTestFinished(() => fs.closeSync(descriptor));
  return descriptor;
}

test("a file holds what its name says, unless a flag says otherwise", () => {
  const { out, text } = workspace();
  for (const name of ["r.csv", "r.JSON", "r.txt"]) expect(out(name).stdout).toBe("");
  expect(+csvToTable(text("r.csv"))[0].throughput).toBe(throughput);
  expect(JSON.parse(text("r.JSON"))[0].throughput).toBe(throughput);
  expect(text("r.txt")).toContain("Status: optimal");
  expect(out("s.csv", "--json").stderr).toContain("s.csv gets JSON");
  expect(text("s.csv")).toBe(text("r.JSON"));
});

test("only --force replaces a file, and never the input", () => {
  const { cwd, out, text } = workspace();
  expect(out("old.json").stderr).toContain("add --force");
  expect(out("old.json", "--force", "--values", "gain-db").status).toBe(1);
  expect(text("old.json")).toBe("mine");
  expect(out("./in.csv", "--force").stderr).toContain("is the input file");
  expect(out("old.json", "--force").status).toBe(0);
  expect(JSON.parse(text("old.json"))[0].throughput).toBe(throughput);
  expect([text("in.csv"), fs.readdirSync(cwd)]).toEqual([table, ["in.csv", "old.json"]]);
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  test("--force writes through a link, and keeps the file's mode", () => {
    const { at, out, text } = workspace();
    fs.chmodSync(at("old.json"), 0o640);
    fs.symlinkSync("old.json", at("link.json"));
    expect(out("link.json", "--force").status).toBe(0);
    expect(fs.readlinkSync(at("link.json"))).toBe("old.json");
    expect(JSON.parse(text("old.json"))[0].throughput).toBe(throughput);
    expect(fs.statSync(at("old.json")).mode & 0o777).toBe(0o640);
  });

  test("--force writes into a pipe, and leaves it one", () => {
    const { at, out } = workspace();
    execFileSync("mkfifo", [at("pipe")]);
    const reader = opened(at("pipe"), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    expect(out("pipe", "--force", "--json").status).toBe(0);
    expect(JSON.parse(fs.readFileSync(reader, "utf8"))[0].throughput).toBe(throughput);
    expect(fs.statSync(at("pipe")).isFIFO()).toBe(true);
  });

  test("the input is known under another name, and on standard input", () => {
    const { cwd, at, out, text } = workspace();
    fs.symlinkSync("in.csv", at("soft.csv"));
    fs.linkSync(at("in.csv"), at("hard.csv"));
    const redirected = (file) =>
      swipt(["solve", file, "--out", "in.csv", "--force"], {
        cwd,
        stdio: [opened(at("in.csv"), "r"), "pipe", "pipe"],
      });
    const linked = ["soft.csv", "hard.csv"].map((name) => out(name, "--force"));
    for (const { status, stderr } of [...linked, redirected("-"), redirected("/dev/stdin")]) {
      expect([status, stderr]).toEqual([1, expect.stringContaining("is the input file")]);
    }
    expect(text("in.csv")).toBe(table);
  });

  test("Ctrl-C leaves the old file, and no other", async () => {
    const { cwd, at, text } = workspace();
    // Hours of exhaustive search. Its first report of progress shows that the output is under way.
    fs.writeFileSync(at("in.csv"), "0.1,0.1,0.1,0.1\n".repeat(20_000));
    const args = "solve in.csv --values gain --method exhaustive --out old.json --force".split(" ");
    const child = spawn(process.execPath, [join(root, "bin/swipt.js"), ...args], { cwd });
    onTestFinished(() => void child.kill());
    child.stderr.on("data", (said) => said.includes("Solving") && child.kill("SIGINT"));
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([text("old.json"), fs.readdirSync(cwd)]).toEqual(["mine", ["in.csv", "old.json"]]);
  });
});

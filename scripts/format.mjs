// Formats all code: TypeScript, JavaScript, Markdown, notebook cells and Python. --check only reports.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { notebookPaths } from "./notebooks/run.mjs";
import { setUpPackages } from "./setup/packages.mjs";
import { setUpPython } from "./setup/python.mjs";
import { main, run, runTool, ScriptError } from "./setup/shell.mjs";

await main(async () => {
  const check = process.argv.includes("--check");
  const failure = check ? "not formatted; run npm run format" : "formatting failed; see above";
  const { python } = setUpPython("lint");
  setUpPackages();

  runTool("prettier/bin/prettier.cjs", [check ? "--check" : "--write", "--log-level=warn", "."], {
    failure,
  });
  run(
    python,
    ["-m", "ruff", "format", "--quiet", ...(check ? ["--check"] : []), "scripts", "test"],
    {
      failure,
    },
  );
  const { formatNotebook } = await import("./notebooks/cells.mjs");
  for (const path of notebookPaths()) {
    const text = readFileSync(path, "utf8");
    const formatted = await formatNotebook(text);
    if (formatted === text) continue;
    if (check) throw new ScriptError(`${basename(path)} is ${failure}`);
    writeFileSync(path, formatted);
  }
});

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { notebookPaths } from "../../scripts/notebooks/run.mjs";
import { root } from "../support";

export const notebooks = notebookPaths().map((path, i) => ({
  name: basename(path),
  file: i === 0 ? "index.html" : `${basename(path, ".ipynb")}.html`,
  saved: readFileSync(path, "utf8"),
}));

/** Builds the edition, and unpacks its zip as a reviewer would. Gives the unpacked folder. */
export function buildAndUnzip(folder) {
  const built = join(folder, "built");
  execFileSync(process.execPath, ["scripts/site.mjs", built], { cwd: root, stdio: "pipe" });
  const zip = readdirSync(built).find((name) => name.endsWith(".zip"));
  const unpacked = join(folder, "a supplement");
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(join(built, zip))))) {
    mkdirSync(dirname(join(unpacked, path)), { recursive: true });
    writeFileSync(join(unpacked, path), bytes);
  }
  return join(unpacked, basename(zip, ".zip"));
}

export const cell = (page, index) => page.locator(".cell").nth(index);

export const idle = (page) => page.locator("#stop[aria-disabled=true]").waitFor();

export async function write(page, index, code) {
  await cell(page, index).locator(".code").click();
  await cell(page, index).locator(".cm-content:focus").waitFor();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

/** Runs `code` in place of the first cell, and gives what it shows. */
export async function run(page, code) {
  await write(page, 0, code);
  await page.keyboard.press("Control+Enter");
  await idle(page);
  return cell(page, 0).locator(".outputs").innerText();
}

export async function download(page, start) {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export async function downloadNotebook(page) {
  return (await download(page, () => page.click("#download"))).bytes.toString();
}

/** The scripts of assets/ that the page has asked for. */
export function scripts(page) {
  return page.evaluate(() =>
    [...document.scripts].flatMap(({ src }) => src.match(/\w+\.js$/) ?? []),
  );
}

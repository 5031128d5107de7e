import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { unzipSync } from "fflate";
import { escapeHtml } from "../../lib/tables/escape-html";
import { chooseNotebooks } from "../../web/build/course";
import { copyFolder, linkPackages, root } from "../support";

export const notebooks = chooseNotebooks(root).map(({ path, file }) => ({
  name: basename(path),
  file,
  saved: readFileSync(join(root, path), "utf8"),
}));

/** A copy of the checkout, named as a second download is, in which a reader has saved notebooks. */
export function readersCopy(folder, ownNotebooks) {
  const copy = join(folder, "[review]", "ts-swipt-main (1)");
  const isCopied = (name) => !/^(\.git|\.venv.*|node_modules|notebooks|site)$/.test(name);
  for (const name of readdirSync(root).filter(isCopied))
    copyFolder(join(root, name), join(copy, name));
  linkPackages(copy);
  // Not the whole folder, into which other tests' notebooks are writing.
  mkdirSync(join(copy, "notebooks"));
  for (const { name, saved } of notebooks) writeFileSync(join(copy, "notebooks", name), saved);
  for (const [name, notebook] of Object.entries(ownNotebooks))
    writeFileSync(join(copy, "notebooks", name), JSON.stringify(notebook));
  return copy;
}

export function buildSite(checkout, args) {
  const options = { cwd: checkout, encoding: "utf8" };
  return spawnSync(process.execPath, ["scripts/site.mjs", ...args], options);
}

/** Unpacks a built edition's zip as a reviewer would. Gives the unpacked folder. */
export function unzip(built, folder) {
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
  await cell(page, index)
    .locator("details")
    .evaluate((details) => (details.open = true));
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
  // On a telephone the button is behind the menu.
  const press = () => page.locator("#download").dispatchEvent("click");
  return (await download(page, press)).bytes.toString();
}

/** Every link and picture that leads to no file or anchor: in `only`, or else in all pages. */
export function deadLinks(site, only) {
  const pages = new Map(
    readdirSync(site, { recursive: true })
      .filter((name) => name.endsWith(".html"))
      .map((name) => [join(site, name), readFileSync(join(site, name), "utf8")]),
  );
  const leadsSomewhere = (url) => {
    const path = fileURLToPath(url);
    if (!path.startsWith(site) || !statSync(path, { throwIfNoEntry: false })?.isFile())
      return false;
    const id = escapeHtml(decodeURIComponent(url.hash.slice(1)));
    return !id || pages.get(path)?.includes(` id="${id}"`);
  };
  return [...(only ?? pages)].flatMap(([path, html]) =>
    [...html.matchAll(/<\w+ [^<>]*?(?:href|src)="([^"]*)"/g)]
      .map(([, href]) => href.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)))
      .filter((href) => !/^(https?|mailto|data):/.test(href))
      .filter((href) => !leadsSomewhere(new URL(href, pathToFileURL(path))))
      .map((href) => `${relative(site, path)}: ${href}`),
  );
}

/** All that axe-core finds. */
export async function accessFaults(page) {
  await page.evaluate(axe.source);
  // Drawings are most of a page's elements, and each is one image to a screen reader.
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ exclude: ["svg > *"] }, { resultTypes: ["violations"], preload: false }),
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** The scripts of assets/ that the page has asked for. */
export function scripts(page) {
  return page.evaluate(() =>
    [...document.scripts].flatMap(({ src }) => src.match(/\w+\.js$/) ?? []),
  );
}

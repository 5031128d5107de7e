import { executablePath } from "../../scripts/notebooks/chromium.mjs";

export { launch } from "../../scripts/notebooks/chromium.mjs";

export const noBrowser = !executablePath;
if (noBrowser && process.env.SWIPT_REQUIRE_BROWSER)
  throw new Error("Chromium is required, but was not found");
if (noBrowser)
  console.warn("Skipping a browser test: Chromium was not found. SWIPT_CHROMIUM names one.");

/** A page that can reach only addresses that start with `allowed`. `problems` lists what went wrong. */
export async function openOffline(browser, allowed) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
  const problems = [];
  page.setDefaultTimeout(120_000);
  await page.route(
    (url) => !url.href.startsWith(allowed),
    (route) => {
      problems.push(`blocked ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems };
}

/** Drags a plotly slider to its far end, and gives the first line's path before, and a way to read it now. */
export async function dragSlider(page, figure) {
  const line = () => figure.locator(".scatterlayer .js-line").first().getAttribute("d");
  const grip = figure.locator(".slider-grip-rect");
  await grip.hover();
  const before = await line();
  const { x, y, height } = await grip.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 800, y + height / 2, { steps: 8 });
  await page.mouse.up();
  return { before, line };
}

import { renderFigure } from "#host/render";
import { display, frontEnd, type Output } from "../host/front-end";
import { InputError } from "../model/checks";
import { plotlyConfig } from "../plot/config";
import { checkFigure, type Figure, type Titled } from "../plot/figure";
import { fitFigure } from "../plot/fit";
import { stillCopy } from "../plot/still";
import { unwrapped } from "../plot/text";

const PLOTLY = "application/vnd.plotly.v1+json";

export function figureOutput(figure: Figure): Output {
  checkFigure(figure);
  const shown = fitFigure(figure);
  const title = unwrapped((shown.layout as Titled).title?.text ?? "")
    .replaceAll("<br>", " ")
    .replace(/<[^>]*>/g, "")
    .replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));
  return {
    data: { [PLOTLY]: { ...shown, config: plotlyConfig }, "text/plain": title || "Figure" },
  };
}

/**
 * Adds a PNG to the output shown under `id`, if that is a figure.
 * Given both at once, JupyterLab shows the PNG, at its own size, until the pointer enters it.
 */
export async function addPicture({ data }: Output, id: string): Promise<void> {
  if (!(PLOTLY in data) || !frontEnd().wantsPictures) return;
  // A figure that only a browser can draw is on the screen already, and needs no picture.
  const picture = await renderFigure(stillCopy(data[PLOTLY] as Figure), 1).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!picture) return;
  display({ data: { ...data, "image/png": picture.png.toString("base64") } }, id, true);
}

/**
 * Shows a figure: interactive in JupyterLab, and as a PNG on GitHub and in an untrusted notebook.
 *
 * @example await showFigure(plotLines(rows, { x: "sourcePowerDbm", logY: true }))
 */
export async function showFigure(figure: Figure): Promise<void> {
  const output = figureOutput(figure);
  const id = crypto.randomUUID();
  display(output, id);
  await addPicture(output, id);
}

import { checkNonEmpty, checkObject } from "../model/checks";
import { renderFigure } from "#host/render";
import type { Figure } from "../plot/figure";
import { display } from "#host/display";

/** Shows a figure: interactive in JupyterLab, and as a PNG on GitHub and in an untrusted notebook. */
export async function showFigure(figure: Figure): Promise<void> {
  checkObject("figure", figure);
  checkNonEmpty("figure.data", figure.data);
  const title = (figure.layout.title as { text?: string } | undefined)?.text;
  const data = {
    "application/vnd.plotly.v1+json": { ...figure, config: { displaylogo: false } },
    "text/plain": title || "Figure",
  };
  // Given both at once, JupyterLab shows the PNG, at its own size, until the pointer enters it.
  const id = crypto.randomUUID();
  display({ data }, id);
  const { png } = await renderFigure(figure, 1);
  display({ data: { ...data, "image/png": png.toString("base64") } }, id, true);
}

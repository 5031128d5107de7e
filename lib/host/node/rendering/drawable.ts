/** What plotly can draw with no browser. The rest needs WebGL, a canvas or a download. */
import type { Figure } from "../../../plot/figure";

const drawableTypes = [
  "scatter",
  "bar",
  "histogram",
  "box",
  "violin",
  "waterfall",
  "pie",
  "heatmap",
  "contour",
  "histogram2d",
  "histogram2dcontour",
  "scatterpolar",
  "barpolar",
];

/** Why the figure cannot be drawn, if so. Plotly itself would wait for ever, or leave a blank. */
export function whyNotDrawable({ data, layout }: Figure): string | undefined {
  for (const [i, { type = "scatter", zsmooth }] of data.entries()) {
    if (!drawableTypes.includes(String(type))) return `figure.data[${i}] is a ${type} trace`;
    if (zsmooth) return `figure.data[${i}] has zsmooth`;
  }
  const images = (layout.images ?? []) as { source?: unknown }[];
  const linked = images.findIndex(({ source }) => !String(source).startsWith("data:"));
  return linked >= 0 ? `figure.layout.images[${linked}] is a link` : undefined;
}

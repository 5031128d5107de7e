import { sizeOf, type Figure } from "../../lib/plot/figure";
import type { Renderer } from "../shared/messages";
import { element } from "./dom";
import { load } from "./parts";
import { plotlyFor } from "./plotly";

async function svg(figure: Figure): Promise<string> {
  const plotly = await plotlyFor(figure);
  return plotly.toImage(figure, { format: "svg", imageDataOnly: true, ...sizeOf(figure) });
}

async function png(image: string, scale: number): Promise<Uint8Array> {
  const picture = element("img", { src: `data:image/svg+xml,${encodeURIComponent(image)}` });
  await picture.decode();
  const width = Math.round(picture.width * scale);
  const height = Math.round(picture.height * scale);
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.drawImage(picture, 0, 0, width, height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** Images for the worker, which has no document to draw in. */
export const renderer: Renderer = {
  svg,
  png,
  pdf: async (image, widthPt) => (await load("pdf")).toPdf(image, widthPt),
};

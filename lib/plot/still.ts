/** A figure as it goes into a file. */
import { InputError } from "../model/checks";
import { plainCopy, type Figure, type Layout } from "./figure";
import { refuseControlCharacters } from "./text";

/** WebGL would put a bitmap into the file, or nothing. */
const vectorTypes: Record<string, string> = {
  scattergl: "scatter",
  scatterpolargl: "scatterpolar",
};

/** A copy in which nothing needs a pointer or a graphics card to be seen. */
export function stillCopy(figure: Figure): Figure {
  const still = plainCopy(figure);
  refuseControlCharacters("figure", still);
  const layout = still.layout as Layout & Record<string, object>;
  for (const trace of still.data) {
    if (Object.hasOwn(vectorTypes, String(trace.type)))
      trace.type = vectorTypes[String(trace.type)];
  }
  const legends = ["legend", ...Object.keys(layout).filter((name) => /^legend\d+$/.test(name))];
  // Paper cannot scroll.
  for (const name of legends) layout[name] = { ...layout[name], maxheight: 1e5 };
  return still;
}

/** Refuses a drawing whose legend runs off the page, as it may where the reader has fixed both. */
export function checkLegendShows(svg: string, page: { width: number; height: number }): void {
  const legends = svg.matchAll(
    /<g class="legend\d*"[^>]*?(?:translate\(([-\d.]+),([-\d.]+)\)[^>]*)?><rect class="bg"([^>]*)>/g,
  );
  for (const [, left = "0", top = "0", attributes] of legends) {
    const fits = (start: string, side: "width" | "height"): boolean => {
      const length = Number(new RegExp(` ${side}="(.*?)"`).exec(attributes)?.[1]);
      return Number(start) >= -1 && Number(start) + length <= page[side] + 1;
    };
    if (fits(left, "width") && fits(top, "height")) continue;
    throw new InputError(
      "the legend does not fit on the page; leave its place and the height out of figure.layout, or draw fewer lines",
    );
  }
}

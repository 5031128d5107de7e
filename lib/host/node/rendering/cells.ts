/** Plotly paints a heat map on a canvas, cell by cell. We keep the cells, and put them in as vectors. */
import type { DOMWindow } from "jsdom";

const CELLS_URL = "data:image/svg+xml;base64,";

export function stubCanvas(window: DOMWindow): void {
  const cellsOf = new WeakMap<object, string[]>();
  Object.assign(window.HTMLCanvasElement.prototype, {
    getContext(this: HTMLCanvasElement): object {
      const cells: string[] = [];
      cellsOf.set(this, cells);
      return {
        fillStyle: "",
        fillRect(this: { fillStyle: string }, x: number, y: number, w: number, h: number): void {
          const [red, green, blue, opacity = "1"] = this.fillStyle.match(/[\d.]+/g) ?? [];
          if (Number(opacity) === 0) return;
          const color = `rgb(${red},${green},${blue})`;
          // Without an outline in the cell's own colour, viewers show a pale seam between cells.
          const edge = opacity === "1" ? `stroke="${color}"` : `fill-opacity="${opacity}"`;
          cells.push(`<path d="M${x} ${y}h${w}v${h}h${-w}z" fill="${color}" ${edge}/>`);
        },
      };
    },
    toDataURL(this: HTMLCanvasElement): string {
      return CELLS_URL + btoa(`<!--cells-->${cellsOf.get(this)?.join("") ?? ""}`);
    },
  });
}

/** Replaces each image that our canvas made with its cells. */
export function inlineCells(svg: string): string {
  return svg.replace(/<image [^>]*\/>/g, (image) => {
    const attribute = (name: string): string =>
      new RegExp(`[ :]${name}="(.*?)"`).exec(image)?.[1] ?? "";
    const url = attribute("href");
    const [, cells] = url.startsWith(CELLS_URL)
      ? atob(url.slice(CELLS_URL.length)).split("<!--cells-->")
      : [];
    if (cells === undefined) return image;
    return `<g transform="translate(${attribute("x")},${attribute("y")})" stroke-width="0.7">${cells}</g>`;
  });
}

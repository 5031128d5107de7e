// Reads a saved SVG back, with none of the estimates by which the library laid it out.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { JSDOM } from "jsdom";
import { saveFigure } from "../../lib";
import { inOurFaces } from "../../lib/host/lettering";
import { faceFile, readFace } from "../../lib/host/node/rendering/face-files";
import { scratch } from "../support";

const { DOMParser } = new JSDOM().window;

export function translationOf(element) {
  const [, x = 0, y = 0] = /translate\((.*?),(.*?)\)/.exec(element.getAttribute("transform")) ?? [];
  return { x: Number(x), y: Number(y) };
}

function boxOf(rect, { x, y }) {
  const length = (side) => Number(rect.getAttribute(side));
  return { left: x, top: y, right: x + length("width"), bottom: y + length("height") };
}

export function isWithin(inner, outer) {
  const slack = 0.5;
  return (
    inner.left >= outer.left - slack &&
    inner.top >= outer.top - slack &&
    inner.right <= outer.right + slack &&
    inner.bottom <= outer.bottom + slack
  );
}

export async function savedSvg(figure, options = {}) {
  const path = join(scratch(), "figure.svg");
  const notes = [];
  await saveFigure(path, figure, { ...options, onNote: (note) => notes.push(note) });
  const svg = readFileSync(path, "utf8");
  const document = new DOMParser().parseFromString(svg, "image/svg+xml");
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const [, , width, height] = document.documentElement.getAttribute("viewBox").split(" ");
  const origin = translationOf(all(".xy .plot, .xy .overplot > g")[0]);
  const [legend] = all(".legend");
  return {
    svg,
    notes,
    all,
    page: { left: 0, top: 0, right: Number(width), bottom: Number(height) },
    frame: boxOf(all(".plotclip rect")[0], origin),
    legend: legend && boxOf(all(".bg", legend)[0], translationOf(legend)),
    textsOf: (selector) => all(selector).map((text) => text.textContent.replaceAll("\u200b", "")),
    /** The markers of each trace, on the page. */
    markers: all(".scatterlayer .trace").map((trace) =>
      all(".point", trace)
        .map(translationOf)
        .map(({ x, y }) => ({ x: origin.x + x, y: origin.y + y })),
    ),
    /** The box around the outlines of the letters, in texts whose tag matches, as if none were cut off. */
    inkOf(tag = /<text/) {
      const texts = svg
        .replace(/<(path|rect) [^>]*>| clip-path=".*?"|<text[^>]*\/>/g, "")
        .replace(/<text.*?<\/text>/gs, (text) => (tag.test(text) ? text : ""))
        .replace(/ width=".*?" height=".*?"/, ` width="${width}" height="${height}"`);
      const lettered = inOurFaces(texts, readFace);
      const font = { fontFiles: lettered.faces.map(faceFile), loadSystemFonts: false };
      const box = new Resvg(lettered.svg, { font }).getBBox();
      return { left: box.x, top: box.y, right: box.x + box.width, bottom: box.y + box.height };
    },
  };
}

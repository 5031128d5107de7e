/** The few browser features that plotly.js needs and jsdom lacks. */
import type { DOMWindow } from "jsdom";
import { glyphsOf } from "../../faces";
import { faceFor } from "../../lettering";
import { stubCanvas } from "./cells";
import { readFace } from "./face-files";

export function addBrowserFeatures(window: DOMWindow): void {
  window.URL.createObjectURL = () => "";
  Object.assign(window, { TextDecoder, TextEncoder });
  // Saying no makes plotly paint a heat map cell by cell, which is all that our canvas can do.
  Object.assign(window, { CSS: { supports: () => false } });
  stubCanvas(window);
  measureArrows(window);
  measureText(window);
}

/** Plotly measures a path only to put a head on an arrow, which is one straight line. */
function measureArrows(window: DOMWindow): void {
  const ends = (path: Element): number[] =>
    (path.getAttribute("d") ?? "").split(/[ML,]/).slice(1).map(Number);
  const length = ([x0, y0, x1, y1]: number[]): number => Math.hypot(x1 - x0, y1 - y0);
  Object.assign(window.SVGElement.prototype, {
    getTotalLength(this: Element): number {
      return length(ends(this));
    },
    getPointAtLength(this: Element, distance: number): { x: number; y: number } {
      const [x0, y0, x1, y1] = ends(this);
      const share = distance / length(ends(this));
      return { x: x0 + share * (x1 - x0), y: y0 + share * (y1 - y0) };
    },
  });
}

interface TextLook {
  family: string;
  sizePx: number;
  isItalic: boolean;
}

function widthOf(node: Node, outer: TextLook): number {
  const sum = (widths: number[]): number => widths.reduce((a, b) => a + b, 0);
  if (node.nodeType === node.TEXT_NODE) {
    const characters = [...(node.textContent ?? "").replace(/\p{Cf}/gu, "")];
    return outer.sizePx * sum(characters.map((character) => emsOf(character, outer)));
  }
  const style = (node as Element).getAttribute("style") ?? "";
  const look = {
    family: outer.family,
    sizePx: style.includes("70%") ? 0.7 * outer.sizePx : outer.sizePx,
    isItalic: outer.isItalic || /font-style: ?italic/.test(style),
  };
  return sum([...node.childNodes].map((child) => widthOf(child, look)));
}

function emsOf(character: string, { family, isItalic }: TextLook): number {
  for (const face of [faceFor(family, isItalic), "sans"] as const) {
    const font = glyphsOf(face, readFace);
    const index = font.charToGlyphIndex(character);
    if (index > 0) return (font.glyphs.get(index).advanceWidth ?? 0) / font.unitsPerEm;
  }
  return 1; // as Chinese and Japanese are, in the viewer of an SVG
}

/** jsdom lays nothing out, so plotly would clip legends and overlap titles without this. */
function measureText(window: DOMWindow): void {
  window.SVGElement.prototype.getBoundingClientRect = function (this: SVGElement): DOMRect {
    const text = this.tagName === "text" ? (this as SVGTextElement) : this.querySelector("text");
    if (!text) return new window.DOMRect();
    const sizePx = parseFloat(text.style.fontSize) || 12;
    const look = { family: text.style.fontFamily, sizePx, isItalic: false };
    const lines = [...text.querySelectorAll("tspan.line")];
    const width = Math.max(...(lines.length ? lines : [text]).map((line) => widthOf(line, look)));
    const height = sizePx * (1.17 + 1.3 * Math.max(lines.length - 1, 0));
    const anchor = text.getAttribute("text-anchor");
    const x =
      Number(text.getAttribute("x")) -
      width * (anchor === "end" ? 1 : anchor === "middle" ? 0.5 : 0);
    const y = Number(text.getAttribute("y")) - 0.93 * sizePx;
    const box = new window.DOMRect(x, y, width, height);
    return text === this ? box : transformed(window, box, text.getAttribute("transform") ?? "");
  };
}

/** The box around a box that SVG's translate(x,y) and rotate(a,x,y) have moved. */
function transformed(window: DOMWindow, box: DOMRect, transform: string): DOMRect {
  let corners = [box.left, box.right].flatMap((x) => [box.top, box.bottom].map((y) => [x, y]));
  for (const [, name, list] of [...transform.matchAll(/(translate|rotate)\((.*?)\)/g)].reverse()) {
    const [a, b = 0, c = 0] = list.split(",").map(Number);
    const cos = Math.cos((a * Math.PI) / 180);
    const sin = Math.sin((a * Math.PI) / 180);
    corners = corners.map(([x, y]) =>
      name === "translate"
        ? [x + a, y + b]
        : [b + (x - b) * cos - (y - c) * sin, c + (x - b) * sin + (y - c) * cos],
    );
  }
  const xs = corners.map(([x]) => x);
  const ys = corners.map(([, y]) => y);
  const left = Math.min(...xs);
  const top = Math.min(...ys);
  return new window.DOMRect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
}

import { checkNumber, wholeNumber } from "../model/checks";
import { checkShares } from "../model/shares";
import { INK, layoutFor, type Figure } from "../plot/figure";

const HARVEST = "#F5D48A";
const DECODE = "#A9D8F5";
const SEND = "#DDDDDD";

/** Our drawing of the paper's Figure 1: the chain, and what each node does in each slot. */
export function plotChain(harvestShares: readonly number[]): Figure {
  const relays = checkNumber("the number of shares", harvestShares.length, wholeNumber(1, 5));
  checkShares(harvestShares, relays);
  const hops = relays + 1;
  const shapes: object[] = [];
  const annotations: object[] = [];
  const write = (x: number, y: number, text: string, extra = {}): void => {
    annotations.push({ x, y, text, showarrow: false, font: { size: 12 }, ...extra });
  };
  const box = (x0: number, x1: number, row: number, fillcolor: string, text: string): void => {
    const line = { color: INK, width: 1 };
    shapes.push({ type: "rect", x0, x1, y0: -row - 0.36, y1: -row + 0.36, fillcolor, line });
    write((x0 + x1) / 2, -row, text);
  };

  const names = ["Source", ...harvestShares.map((_, k) => `Relay ${k + 1}`), "Destination"];
  for (let k = 1; k <= hops; k++) {
    const arrow = { showarrow: true, axref: "x", ayref: "y", ax: k - 1, ay: 1.6, arrowhead: 2 };
    write(k, 1.6, "", { ...arrow, standoff: 18, startstandoff: 18, arrowcolor: INK });
    write(k - 0.5, 1.9, `g<sub>${k}</sub>`);
    write(k - 0.5, -hops - 0.75, `Slot ${k}`);
    box(k - 1, k, k - 1, SEND, `send at p<sub>${k - 1}</sub>`);
    const split = k - 1 + (harvestShares[k - 1] ?? 0);
    const named = hops <= 3;
    if (k < hops) box(k - 1, split, k, HARVEST, `${named ? "harvest " : ""}θ<sub>${k}</sub>`);
    box(split, k, k, DECODE, named || k === hops ? "decode" : "");
  }
  names.forEach((name, row) => write(-0.04, -row, name, { xanchor: "right" }));

  const nodes = {
    type: "scatter",
    mode: "markers+text",
    x: names.map((_, k) => k),
    y: names.map(() => 1.6),
    text: names,
    textposition: "top center",
    hoverinfo: "skip",
    marker: {
      size: 28,
      color: names.map((_, k) => (k % hops ? HARVEST : SEND)),
      line: { color: INK, width: 1 },
    },
  };
  const layout = {
    ...layoutFor({ title: "The chain and its slots" }, "", ""),
    height: 230 + 45 * hops,
    margin: { l: 10, r: 10, t: 50, b: 10 },
    xaxis: { visible: false, range: [-0.16 * hops, 1.08 * hops] },
    yaxis: { visible: false, range: [-hops - 1.1, 2.7] },
    shapes,
    annotations,
  };
  return { data: [nodes], layout };
}

export interface SeriesStyle {
  label: string;
  color: string;
  dash: string;
  symbol: string;
  size: number;
}

// The Okabe–Ito palette, which readers with any common colour blindness can tell apart.
const BLUE = "#0072B2";
export const VERMILION = "#D55E00";
const GREEN = "#009E73";
const ORANGE = "#E69F00";
const PURPLE = "#CC79A7";
const SKY = "#56B4E9";
const BLACK = "#000000";
export const GREY = "#777777";
// From Paul Tol's muted palette, since the eight above are taken.
const WINE = "#882255";

function style(label: string, color: string, dash: string, symbol: string, size = 8): SeriesStyle {
  return { label, color, dash, symbol, size };
}

const schemeStyles = new Map([
  ["barrier", style("Log barrier", BLUE, "solid", "circle", 7)],
  ["exhaustive", style("Exhaustive search", VERMILION, "dash", "square-open", 11)],
  ["fixed-0.25", style("Fixed θ = 0.25", PURPLE, "dot", "triangle-down")],
  ["fixed-0.5", style("Fixed θ = 0.5", ORANGE, "dashdot", "diamond")],
  ["fixed-0.75", style("Fixed θ = 0.75", GREEN, "longdash", "triangle-up")],
  ["exact", style("Exact (ours)", BLACK, "solid", "x", 7)],
  ["penalty", style("Exterior penalty", SKY, "dash", "pentagon")],
  ["dual", style("Dual, entropic", GREY, "dashdot", "hexagram")],
  ["power-splitting", style("Power splitting", SKY, "dot", "circle-open", 11)],
  ["free-slots", style("Free slot lengths", WINE, "longdashdot", "hourglass", 9)],
]);

const colors = [BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK, GREY];
const dashes = ["solid", "dash", "dashdot", "dot", "longdash"];
const symbols = [
  "circle",
  "square",
  "diamond",
  "cross",
  "triangle-left",
  "triangle-right",
  "bowtie",
];

export function schemeLabel(name: string): string {
  return schemeStyles.get(name)?.label ?? name;
}

/** A scheme looks the same in every figure. Other series take the colours that are left. */
export function stylesFor(names: string[]): SeriesStyle[] {
  const taken = names.map((name) => schemeStyles.get(name)?.color);
  const unused = colors.filter((color) => !taken.includes(color));
  const free = unused.length > 0 ? unused : colors;
  let others = 0;
  return names.map((name) => {
    const known = schemeStyles.get(name);
    if (known) return known;
    const i = others++;
    return style(
      name,
      free[i % free.length],
      dashes[i % dashes.length],
      symbols[i % symbols.length],
      7,
    );
  });
}

import { kindOfScheme, schemeLabels } from "../rows/schemes";
import { protocolNames, protocolSolver } from "../solvers/protocols";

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

type Look = Omit<SeriesStyle, "label">;

function look(color: string, dash: string, symbol: string, size = 8): Look {
  return { color, dash, symbol, size };
}

/** The schemes of the paper's figures, and our other methods. */
const schemeLooks = new Map([
  ["barrier", look(BLUE, "solid", "circle", 7)],
  ["exhaustive", look(VERMILION, "dash", "square-open", 11)],
  ["fixed-0.25", look(PURPLE, "dot", "triangle-down")],
  ["fixed-0.5", look(ORANGE, "dashdot", "diamond")],
  ["fixed-0.75", look(GREEN, "longdash", "triangle-up")],
  ["exact", look(BLACK, "solid", "x", 7)],
  ["penalty", look(SKY, "dash", "pentagon")],
  ["dual", look(GREY, "dashdot", "hexagram")],
]);

/** In the order of the table of protocols: the look of its optimum, and of its swept ratio. */
const protocolLooks: { optimum: Look; ratio?: Look }[] = [
  { optimum: look(BLACK, "solid", "x", 7), ratio: look(VERMILION, "dashdot", "diamond", 7) },
  { optimum: look(SKY, "dot", "circle-open", 11), ratio: look(BLUE, "dash", "square", 6) },
  { optimum: look(WINE, "longdashdot", "hourglass", 9) },
];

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

function ownLook(name: string, isRatioSwept: boolean): Look | undefined {
  const scheme = kindOfScheme(name, isRatioSwept);
  if (!scheme || scheme.kind === "method" || scheme.ratio !== undefined)
    return schemeLooks.get(name);
  const index = protocolNames().findIndex((key) => protocolSolver(key) === scheme.protocol);
  return protocolLooks[index]?.[scheme.kind];
}

/** In colour, or in grey. */
function areAlike(own: Look, other: Look | undefined): boolean {
  return own.color === other?.color || (own.dash === other?.dash && own.symbol === other.symbol);
}

/**
 * A scheme that has a look keeps it in every figure, unless an earlier series looks alike. All
 * other series take the colours, dashes and markers that are left, so that they differ in grey too.
 */
export function stylesFor(names: string[], isRatioSwept = false): SeriesStyle[] {
  const labels = schemeLabels(names, isRatioSwept);
  const looks = names.map((name) => ownLook(name, isRatioSwept));
  const left = (items: string[], key: "color" | "dash" | "symbol"): string[] => {
    const unused = items.filter((item) => !looks.some((own) => own?.[key] === item));
    return unused.length > 0 ? unused : items;
  };
  const freeColors = left(colors, "color");
  const freeDashes = left(dashes, "dash");
  const freeSymbols = left(symbols, "symbol");
  let others = 0;
  return looks.map((own, i) => {
    if (own && looks.findIndex((other) => areAlike(own, other)) === i)
      return { ...own, label: labels[i] };
    const next = <Item>(items: Item[]): Item => items[others % items.length];
    const spare = look(next(freeColors), next(freeDashes), next(freeSymbols), 7);
    others++;
    return { ...spare, label: labels[i] };
  });
}

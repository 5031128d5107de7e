/** Figures 2–6, each with the values that the paper prints as separate, labelled stars. */
import type { Claim } from "./claims/verdict";
import { checkChoice } from "../model/checks";
import { adjustAxis, INK, powerOfTen, type Figure, type Row } from "../plot/figure";
import { plotLines, type LineOptions } from "../plot/lines";
import { stylesFor } from "../plot/styles";

export type FigureNumber = 2 | 3 | 4 | 5 | 6;

const lineOptions: Record<FigureNumber, LineOptions> = {
  2: { title: "Figure 2. Throughput against source power", x: "sourcePowerDbm", logY: true },
  3: { title: "Figure 3. Throughput against the number of relays", x: "relays", logY: true },
  4: {
    title: "Figure 4. Throughput against rectification efficiency",
    x: "efficiency",
    logY: true,
  },
  5: { title: "Figure 5. Iterations of the log barrier method", x: "relays", yLabel: "Mean count" },
  6: {
    title: "Figure 6. Computing time against the number of relays",
    x: "relays",
    yLabel: "Time for one network (s)",
    logY: true,
  },
};

/** Draws the rows of `figure2` … `figure6`. */
export function plotPaperFigure(
  number: number,
  rows: readonly Row[],
  claims: readonly Claim[],
): Figure {
  checkChoice("the figure's number", String(number), Object.keys(lineOptions));
  const options = lineOptions[number as FigureNumber];
  const figure =
    number === 5
      ? plotIterations(rows, options)
      : number === 6
        ? plotTimes(rows, options)
        : plotLines(rows, options);
  addPrintedValues(
    figure,
    claims.filter(({ marker }) => marker?.figure === number),
    options.logY,
  );
  return figure;
}

function plotIterations(rows: readonly Row[], options: LineOptions): Figure {
  const newtonRows = rows.map((row) => ({
    relays: row.relays,
    scheme: "Newton steps",
    mean: row.newtonSteps,
    ci95Low: row.newtonStepsCi95Low,
    ci95High: row.newtonStepsCi95High,
  }));
  const figure = plotLines([...rows, ...newtonRows], options);
  figure.data[0].name = "Outer iterations";
  adjustAxis(figure, "yaxis", { rangemode: "tozero" });
  return figure;
}

function plotTimes(rows: readonly Row[], options: LineOptions): Figure {
  const figure = plotLines(rows, options);
  const extrapolated = rows.filter(({ timing }) => timing === "extrapolated");
  if (extrapolated.length === 0) return figure;
  figure.data.push({
    type: "scatter",
    mode: "markers",
    name: "Extrapolated",
    x: extrapolated.map(({ relays }) => relays),
    y: extrapolated.map(({ mean }) => mean),
    marker: { symbol: "circle-open", size: 21, color: INK },
  });
  return figure;
}

function addPrintedValues(figure: Figure, claims: Claim[], logY = false): void {
  const points = claims.flatMap(({ marker, paper }) => (marker ? [{ ...marker, paper }] : []));
  for (const scheme of new Set(points.map((point) => point.scheme))) {
    const own = points.filter((point) => point.scheme === scheme);
    const [{ color, label }] = stylesFor([scheme]);
    figure.data.push({
      type: "scatter",
      mode: "markers",
      name: `Paper: ${label[0].toLowerCase()}${label.slice(1)}`,
      x: own.map(({ at }) => at),
      y: own.map(({ paper }) => paper),
      marker: { symbol: "star", size: 12, color, line: { color: INK, width: 0.8 } },
    });
  }
  figure.layout.annotations = points.map(({ at, paper, scheme, figure: number }) => ({
    x: at,
    y: logY ? Math.log10(paper) : paper,
    text: number === 5 ? `${paper} for K &#60; 10` : printed(paper),
    font: { size: 11 },
    arrowhead: 0,
    arrowwidth: 0.8,
    arrowcolor: INK,
    standoff: 6,
    ...labelOffset(number, scheme),
  }));
}

/** In pixels, to the side of the curves that is empty in each figure. */
function labelOffset(figure: number, scheme: string): { ax: number; ay: number } {
  if (figure === 3) return scheme === "barrier" ? { ax: 30, ay: -24 } : { ax: -45, ay: 35 };
  if (figure === 5) return { ax: 0, ay: 30 };
  if (figure === 6) return scheme === "fixed-0.5" ? { ax: 55, ay: 8 } : { ax: -45, ay: -14 };
  return { ax: -8, ay: -24 };
}

function printed(value: number): string {
  if (value >= 0.01 && value < 1e5) return String(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}×${powerOfTen(Number(exponent))}`;
}

/** Figures 2–6, each with the values that the paper prints as separate, labelled stars. */
import type { Experiment, OwnNetworks } from "../experiments/experiment";
import { checkChoice, checkObject } from "../model/checks";
import { adjustAxis, INK, type Figure } from "../plot/figure";
import type { Row } from "../rows/row";
import { addNotes } from "../plot/heading";
import { showIntervals } from "../rows/intervals";
import { plotLines, type LineOptions } from "../plot/lines";
import type { Claim } from "./claims/verdict";
import { rechooseTicks } from "../plot/ticks";
import { addPanelOverOptimum } from "./over-optimum";
import { addPrintedValues } from "./printed-values";
import { experimentOf, isPapers } from "./provenance";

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

/**
 * Draws the rows of `figure2` … `figure6`, with the paper's values if they are about its scenario.
 * Figure 3 has a second panel, with each value over the optimum ("barrier" or "exact") of the rows.
 * Rows that you copied or made otherwise count as the paper's, unless you give their `experiment`.
 *
 * @example plotPaperFigure(3, figure3().rows, paperClaims())
 */
export function plotPaperFigure(
  number: number,
  rows: readonly Row[],
  claims: readonly Claim[],
  experiment?: Experiment & OwnNetworks,
): Figure {
  checkChoice("the figure's number", String(number), Object.keys(lineOptions));
  const options = lineOptions[number as FigureNumber];
  const figure = plotOurs(number, rows, options);
  if (experiment !== undefined) checkObject("experiment", experiment);
  const source = experiment ?? experimentOf(rows);
  const marked = claims.filter(({ marker }) => marker?.figure === number);
  if (marked.length > 0) {
    const { units } = showIntervals(rows, "mean");
    const reason =
      source && !isPapers(source, { [options.x]: rows[0][options.x] })
        ? "this is not its scenario"
        : addPrintedValues(figure, marked, units, options.logY);
    if (reason) addNotes(figure, [`The paper's values are left out: ${reason}.`]);
  }
  rechooseTicks(figure);
  if (number === 3) addPanelOverOptimum(figure, rows);
  return figure;
}

function plotOurs(number: number, rows: readonly Row[], options: LineOptions): Figure {
  if (number === 5) return plotIterations(rows, options);
  if (number === 6) return plotTimes(rows, options);
  return plotLines(rows, options);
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

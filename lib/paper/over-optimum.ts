/** The lower panel of Figure 3. The upper one spans so many decades that its schemes look alike. */
import { addAnnotations } from "../plot/annotations";
import { adjustAxis, type Figure, type Layout, type Trace } from "../plot/figure";
import { addHeight } from "../plot/room";
import { chooseTicks } from "../plot/ticks";
import { isAnalytic } from "../rows/intervals";
import { unitOf } from "../rows/labels";
import type { Row } from "../rows/row";

type Points = Trace & { x: (number | null)[]; y: (number | null)[] };

const ADDED_HEIGHT_PX = 240;

/**
 * Repeats every line and star of the figure in a second panel, divided by the optimum at the same
 * number of relays. Adds nothing unless the rows hold an optimum and are in one unit.
 */
export function addPanelOverOptimum(figure: Figure, rows: readonly Row[]): void {
  const optima = optimaByRelays(rows);
  if (optima.size === 0 || new Set(rows.map(unitOf)).size > 1) return;

  const lower = (figure.data as Points[]).map((trace, i) => {
    trace.legendgroup ??= `series ${i}`; // a click on the legend then hides it in both panels
    const copy = { ...structuredClone(trace), yaxis: "y2", showlegend: false };
    // The schemes share their draws, so the interval of a mean does not apply to their ratio.
    delete (copy as Trace).error_y;
    copy.y = trace.y.map((value, j) => {
      const optimum = optima.get(trace.x[j]);
      return value && optimum ? value / optimum : null;
    });
    return copy;
  });
  figure.data.push(...lower);

  const layout = figure.layout as Layout;
  addHeight(figure, ADDED_HEIGHT_PX);
  layout.legend = { ...layout.legend, traceorder: "normal" };
  const title = { ...layout.yaxis?.title, text: "Over our optimum" };
  const ticks = { dtick: undefined, minorloglabels: undefined, exponentformat: "power" };
  figure.layout.yaxis2 = { ...layout.yaxis, ...ticks, title, domain: [0, 0.45] };
  adjustAxis(figure, "yaxis", { domain: [0.49, 1] });
  adjustAxis(figure, "xaxis", { anchor: "y2", mirror: "all" });
  const ratios = lower.flatMap(({ y }) => y);
  chooseTicks(figure, "yaxis2", ratios, true);
  addAnnotations(figure, lower.filter(({ meta }: Trace) => meta === "printed").flatMap(labelsOf));
}

/** Where the rows hold both a simulated and an analytic optimum, the analytic one counts. */
function optimaByRelays(rows: readonly Row[]): Map<unknown, number> {
  const optimal = rows
    .filter(({ scheme, mean }) => (scheme === "exact" || scheme === "barrier") && Number(mean) > 0)
    .sort((a, b) => Number(isAnalytic(a)) - Number(isAnalytic(b)));
  return new Map(optimal.map(({ relays, mean }) => [relays, Number(mean)]));
}

/** A star's ratio stands above it, or to its lower right where the optimum's line is in the way. */
function labelsOf({ x, y }: Points): Record<string, unknown>[] {
  return y.flatMap((ratio, i) =>
    ratio === null
      ? []
      : {
          x: x[i],
          y: Math.log10(ratio),
          yref: "y2",
          text: ratio.toPrecision(3),
          ...(ratio >= 1 ? { yshift: 15 } : { xshift: 26, yshift: -11 }),
          font: { size: 11 },
          showarrow: false,
        },
  );
}

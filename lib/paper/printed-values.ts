/** The values that the paper prints, as labelled stars. */
import { paperRadio } from "../model/network";
import { perNat, throughputUnits } from "../model/units";
import { addAnnotations } from "../plot/annotations";
import { INK, type Figure } from "../plot/figure";
import { DEFAULT_UNIT } from "../rows/labels";
import { stylesFor } from "../plot/styles";
import { numberLabel } from "../plot/text";
import type { Claim } from "./claims/verdict";

type Offset = { ax: number; ay: number };

/** Adds the claims' values in the rows' unit, or returns why it cannot. */
export function addPrintedValues(
  figure: Figure,
  claims: Claim[],
  units: string[],
  logY = false,
): string | undefined {
  const areThroughputs = claims.some(({ unit }) => unit === DEFAULT_UNIT);
  const rowsUnit = throughputUnits.find((unit) => unit === units.join());
  if (areThroughputs && !rowsUnit) return "the rows are not in one known unit";
  const factor = areThroughputs ? perNat(rowsUnit, paperRadio.bandwidthHz) : 1;
  const points = claims.flatMap(({ marker, paper }) =>
    marker ? [{ ...marker, value: factor * paper }] : [],
  );
  for (const scheme of new Set(points.map((point) => point.scheme))) {
    const own = points.filter((point) => point.scheme === scheme);
    const [{ color, label }] = stylesFor([scheme]);
    figure.data.push({
      type: "scatter",
      meta: "printed",
      mode: "markers",
      name: `Paper: ${label[0].toLowerCase()}${label.slice(1)}`,
      x: own.map(({ at }) => at),
      y: own.map(({ value }) => value),
      marker: { symbol: "star", size: 12, color, line: { color: INK, width: 0.8 } },
    });
  }
  const labels = points.map(({ at, value, scheme, figure: number }) => ({
    x: at,
    y: logY ? Math.log10(value) : value,
    text:
      number === 5
        ? `${value} for K &#60; 10`
        : numberLabel(factor === 1 ? value : Number(value.toPrecision(4))),
    font: { size: 11 },
    arrowhead: 0,
    arrowwidth: 0.8,
    arrowcolor: INK,
    standoff: 6,
    ...labelOffset(number, scheme),
    narrow: narrowOffset(number, scheme, at),
  }));
  addAnnotations(figure, labels);
  return undefined;
}

/** In pixels, to the side of the curves that is empty in each figure. */
function labelOffset(figure: number, scheme: string): Offset {
  if (figure === 3) return scheme === "barrier" ? { ax: 30, ay: -24 } : { ax: -45, ay: 35 };
  if (figure === 5) return { ax: 0, ay: 30 };
  if (figure === 6) return scheme === "fixed-0.5" ? { ax: 55, ay: 8 } : { ax: -45, ay: -14 };
  return { ax: -8, ay: -24 };
}

/** A narrow figure has no room beyond the last point. */
function narrowOffset(figure: number, scheme: string, at: number): Partial<Offset> {
  if (figure === 3 && at === 5) return { ax: -8, ay: -40 };
  if (figure === 3) return scheme === "barrier" ? { ax: 48, ay: -10 } : { ax: -26, ay: 40 };
  return figure === 6 && scheme === "fixed-0.5" ? { ax: -50, ay: 2 } : {};
}

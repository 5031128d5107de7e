import { extent } from "../rows/columns";
import { axesOf, valuesOnAxis, type Axis, type AxisName, type Figure, type Layout } from "./figure";
import { isSetByReader, suggest } from "./own-values";
import { powerOfTen } from "./text";

/** No ticks between whole numbers on a count, and only whole decades on a wide log axis. */
export function chooseTicks(
  figure: Figure,
  axis: AxisName,
  values: (number | null)[],
  log = false,
  range?: readonly number[],
): void {
  const isSet = range?.every((end) => Number.isFinite(end) && (!log || end > 0));
  const [low, high] = extent(range && isSet ? [...range] : values) ?? [1, 1];
  const span = log ? Math.log10(high) - Math.log10(low) : high - low;
  const isCount =
    !log &&
    span <= 15 &&
    (!range || span >= 1) &&
    values.every((value) => Number.isInteger(value ?? 0));
  const decades = Math.floor(Math.log10(high)) - Math.ceil(Math.log10(low)) + 1;
  const hasWholeSteps = isCount || (log && span >= 1.8 && span <= 10 && decades >= 2);
  // Plotly would label 20 as "2", and crowd every digit in where 1, 2 and 5 will do.
  const isShortLog = log && span <= 10 && !hasWholeSteps;
  const steps125 = isShortLog && span > 0.8 ? "D2" : undefined;
  suggest(figure.layout, {
    [`${axis}.dtick`]: hasWholeSteps ? 1 : steps125,
    [`${axis}.minorloglabels`]: isShortLog ? "complete" : undefined,
    [`${axis}.tickformat`]: isShortLog && low >= 1e-3 && high <= 1e4 ? "~g" : undefined,
  });
}

/** Values that differ by less than this share of their size differ only by rounding. */
const ROUNDING = 1e-11;

/** Plotly would stretch such differences over the whole axis, and draw a level line as a zigzag. */
export function keepRoundingLevel(figure: Figure, values: (number | null)[]): void {
  const [low, high] = extent(values) ?? [0, 0];
  const isNoise = low < high && high - low < ROUNDING * Math.abs(high);
  if (!isNoise) return;
  suggest(figure.layout, { "yaxis.autorangeoptions.include": [0.9 * high, 1.1 * high] });
}

/** After marks were added: the fine ticks of a short log axis would crowd one that they widened. */
export function rechooseTicks(figure: Figure): void {
  for (const name of ["xaxis", "yaxis"] as const) {
    const axis = (figure.layout as Layout)[name];
    if (!axis?.minorloglabels) continue;
    const range = axis.range?.map((end) => (end === null ? 0 : 10 ** end));
    chooseTicks(figure, name, drawnOn(figure, name, axis), true, range);
  }
}

/** Fewer labels along a narrow figure, where plotly would crowd ours or leave only three. */
export function thinTicks(figure: Figure): void {
  const layout = figure.layout as Layout;
  const { xaxis } = layout;
  if (!xaxis) return;
  const [low, high] = extent(drawnOn(figure, "xaxis", xaxis)) ?? [1, 1];
  const hasShortLabels = high - low >= 0.1 && Math.max(-low, high) < 1e4;
  if (xaxis.type === "linear") suggest(layout, { "xaxis.nticks": hasShortLabels ? 7 : 5 });
  if (xaxis.dtick !== 1) return;
  const step = xaxis.type === "log" ? Math.log10(high / low) / 6 : (high - low) / 9;
  suggest(layout, { "xaxis.dtick": Math.ceil(step) || 1 });
}

/** Lists a logarithmic axis's labels. Plotly would set some larger than other text, and some smaller. */
export function evenTickLabels(figure: Figure): void {
  const layout = figure.layout as Layout;
  for (const [name, axis] of axesOf(layout)) {
    if (axis.type !== "log" || axis.exponentformat !== "power" || axis.tickformat) continue;
    const readersTicks = ["tickvals", "tickmode", "tick0", "nticks"];
    if (readersTicks.some((key) => isSetByReader(layout, `${name}.${key}`))) continue;
    const ends = axis.range?.filter((end) => end !== null) ?? [];
    const logs =
      ends.length === 2 ? ends : [...ends, ...drawnOn(figure, name, axis).map(Math.log10)];
    const [low, high] = extent(logs) ?? [0, 0];
    const step = typeof axis.dtick === "number" ? axis.dtick : Math.ceil((high - low) / 6);
    const hasDecades = typeof axis.dtick === "number" || (!axis.dtick && high - low >= 1.8);
    if (!(axis.dtick === "D2" || (hasDecades && Number.isInteger(step)))) continue;

    // Error bars and the legend may widen the axis. Plotly leaves out the ticks beyond it.
    const spare = Math.ceil(high - low) + 2;
    const exponents = wholeNumbers(Math.floor(low) - spare, Math.ceil(high) + spare);
    const ticks = hasDecades
      ? exponents.filter((exponent) => exponent % step === 0).map((exponent) => tick(1, exponent))
      : exponents.flatMap((exponent) => [1, 2, 5].map((digit) => tick(digit, exponent)));
    const finite = ticks.filter(({ value }) => value > 0 && value < Infinity);
    suggest(layout, {
      [`${name}.tickvals`]: finite.map(({ value }) => value),
      [`${name}.ticktext`]: finite.map(({ text }) => text),
    });
    if (hasDecades && step === 1 && high - low <= 7 && axis.ticks) {
      suggest(layout, { [`${name}.minor`]: { dtick: "D1", ticks: axis.ticks, ticklen: 2.5 } });
    }
  }
}

function tick(digit: number, exponent: number): { value: number; text: string } {
  const text = (digit === 1 ? "" : `${digit}×`) + powerOfTen(exponent);
  return { value: Number(`${digit}e${exponent}`), text };
}

function wholeNumbers(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

function drawnOn(figure: Figure, name: string, { type }: Axis): number[] {
  return valuesOnAxis(figure, name).filter((value) => type !== "log" || value > 0);
}

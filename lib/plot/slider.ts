import { extent } from "../rows/columns";
import { adjustAxis, plainCopy, type Figure, type Layout } from "./figure";
import { addNotes } from "./heading";
import { isSetByReader } from "./own-values";
import { addMargin, marginsOf } from "./room";
import { plainText } from "./text";

export interface SliderStep {
  label: string;
  traces: Figure["data"];
}

export const SLIDER_HEIGHT_PX = 90;

export function addSlider(figure: Figure, label: string, frames: SliderStep[]): void {
  const steps = frames.map(({ label, traces }) => {
    const keys = ["x", "y", "error_y"].filter((key) => traces.some((trace) => key in trace));
    const changes = keys.map((key) => [key, traces.map((trace) => trace[key] ?? null)]);
    return { label: plainText(label), method: "restyle", args: [Object.fromEntries(changes)] };
  });
  const currentvalue = { prefix: `${plainText(label)}: ` };
  figure.layout.sliders = [{ active: 0, currentvalue, pad: { t: 60 }, steps }];
  addMargin(figure.layout, "b", SLIDER_HEIGHT_PX);
}

/** For paper, where nothing slides: the step that is shown, named in a note. */
export function withoutSlider(figure: Figure): Figure {
  const { sliders, ...layout } = plainCopy(figure.layout) as Layout;
  if (!sliders?.length) return figure;
  const still = { data: figure.data, layout };
  // A slider of the reader's own was given no margin.
  if (!isSetByReader(layout, "margin.b") && marginsOf(layout).b > SLIDER_HEIGHT_PX) {
    addMargin(layout, "b", -SLIDER_HEIGHT_PX);
  }
  const settings = sliders.map(
    ({ active = 0, currentvalue, steps }) =>
      `${currentvalue?.prefix ?? ""}${steps?.[active]?.label ?? ""}`,
  );
  addNotes(still, settings);
  return still;
}

/** One range for all slider steps; if the axis followed the lines, they would seem to stand still. */
export function holdRange(figure: Figure, values: (number | null)[], log = false): void {
  const [low, high] = (extent(values) ?? [1, 1]).map((value) => (log ? Math.log10(value) : value));
  const margin = 0.05 * (high - low) || 1;
  adjustAxis(figure, "yaxis", { range: [low - margin, high + margin] });
}

import { inRange } from "../model/checks";
import { distanceRange } from "../model/scenario";
import { dbToLinear } from "../model/units";
import type { NumberReader } from "./numbers";
import type { Source } from "./source";

export const matrixQuantities = ["gain", "gain-db", "path-loss-db", "coefficient"] as const;

/** What the numbers of a bare matrix are. */
export type MatrixValues = (typeof matrixQuantities)[number];
export type Quantity = MatrixValues | "distance-m";

/** How a file's values become gains. */
export interface Conversion {
  values?: MatrixValues;
  gainAtDistance: (distanceM: number) => number;
  /** Whether the user set any part of that law. */
  lawGiven: boolean;
  /** A linear factor on every gain. */
  extraGain: number;
}

const hints: Record<Quantity, string> = {
  gain: "Is it in dB? Normalised fading needs --extra-loss-db",
  "gain-db": "Is it a path loss? Normalised fading needs --extra-loss-db",
  "path-loss-db": "",
  coefficient:
    "Coefficients must include the path loss; give it with --extra-loss-db if they do not",
  "distance-m": "The hop is too short for the path-loss law",
};

/** A function from a cell to the linear gain of a hop, which refuses what no passive hop can have. */
export function gainReader(
  source: Source,
  numbers: NumberReader,
  quantity: Quantity,
  { gainAtDistance, extraGain }: Conversion,
): (cell: string, line: number, what: string) => number {
  const toGain = (cell: string, line: number, what: string): number => {
    if (quantity === "coefficient") return numbers.squaredMagnitude(cell, line, what);
    const value = numbers.real(cell, line, what);
    const refuse = (cause: string): never => source.fail(line, `${what} is ${cell}, but ${cause}`);
    switch (quantity) {
      case "gain":
        return value >= 0 ? value : refuse("a linear gain cannot be negative. Is it in dB?");
      case "gain-db":
        return dbToLinear(value);
      case "path-loss-db":
        return value >= 0
          ? dbToLinear(-value)
          : refuse("a path loss cannot be negative. Is it a gain in dB?");
      case "distance-m":
        numbers.watchForThousands(cell, line);
        return inRange(value, distanceRange)
          ? gainAtDistance(value)
          : refuse(`must be ${distanceRange.allowed}`);
    }
  };
  return (cell, line, what) => {
    const gain = toGain(cell, line, what) * extraGain;
    if (gain <= 1) return gain;
    const cause = `a power gain of ${Number(gain.toPrecision(4))}, but a hop cannot amplify`;
    return source.fail(line, `${what} is ${cell}: ${cause}. ${hints[quantity]}`);
  };
}

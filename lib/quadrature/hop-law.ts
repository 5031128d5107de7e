/** The distribution of z, the logarithm of the factor by which a hop's gain differs from its mean. */
import { fadingByHop, lawParameters } from "../model/fading";
import type { LogDensity } from "../model/fading/law";
import { shadowingDbOf, type Scenario } from "../model/scenario";
import { NEPERS_PER_DB } from "../model/units";
import { LawTable } from "./law-table";
import type { Interpolant } from "./interpolant";
import { STEPS_PER_WIDTH, tabulate, tabulateInSteps, type Depths } from "./tabulate";

/** The chances that may be left out at the two ends of a distribution. */
export interface Tails {
  /** At the weak end. */
  lowTail: number;
  /** At the strong end. */
  highTail: number;
}

/** A term e^−30 times the largest adds nothing to a sum. */
const SUMMED_DEPTH = 30;
/** A long sweep over laws would otherwise keep them all. */
const MAX_KEPT_LAWS = 100;

/** A hop's fading, its shadowing, or both. At least one must be given. */
export class HopLaw {
  private readonly tables = new Map<string, LawTable>();

  /** `shadowing` is a standard deviation in nepers. */
  constructor(
    private readonly fading: LogDensity | undefined,
    private readonly shadowing: number,
  ) {}

  /** A table that reaches far enough into the tails to show these chances. */
  downTo({ lowTail, highTail }: Tails): LawTable {
    // The strong tail is short as a rule, so it costs little to follow it further than asked.
    const depths = { low: depthFor(lowTail, 34), high: depthFor(highTail, 80) };
    const key = `${depths.low} ${depths.high}`;
    const table = this.tables.get(key) ?? new LawTable(tabulate(this.density(depths), depths));
    this.tables.set(key, table);
    return table;
  }

  private density(depths: Depths): LogDensity {
    const { fading, shadowing } = this;
    const normal = { at: (z: number) => -((z / shadowing) ** 2) / 2, width: shadowing };
    if (!fading) return normal;
    // However wide a law's weak tail makes it, its strong tail bends within a neper or so.
    const narrowed = { ...fading, width: Math.min(fading.width, 1) };
    return shadowing === 0 ? narrowed : convolution(narrowed, normal, depths);
  }
}

/** Depths go in doublings, so that a few tables serve all passes. */
function depthFor(chance: number, least: number): number {
  const needed = 6 - Math.log(chance);
  let depth = least;
  while (depth < needed) depth *= 2;
  return Math.min(depth, 710);
}

/** Gives each hop of a scenario its law, if its gain varies. Hops that are alike share their tables. */
export function hopLawFinder(): (scenario: Scenario, hops: number) => (HopLaw | undefined)[] {
  let known: { traits: unknown[]; law: HopLaw }[] = [];
  return (scenario, hops) => {
    if (known.length > MAX_KEPT_LAWS) known = [];
    const shadowingDb = shadowingDbOf(scenario, hops);
    const parameters = Object.keys(lawParameters).map((field) => scenario[field as keyof Scenario]);
    return fadingByHop(scenario, hops).map(({ density }, k) => {
      if (!density && shadowingDb[k] === 0) return undefined;
      // A built-in law is known by its name and parameters, and the reader's by its density.
      const traits = [
        typeof scenario.fading === "object" ? density : scenario.fading,
        ...parameters.map((value) => (Array.isArray(value) ? value[k] : value)),
        shadowingDb[k],
      ];
      const alike = known.find((other) => other.traits.every((trait, i) => trait === traits[i]));
      if (alike) return alike.law;
      const law = new HopLaw(density, shadowingDb[k] * NEPERS_PER_DB);
      known.push({ traits, law });
      return law;
    });
  };
}

/** The density of fading plus shadowing, by the trapezoid rule over the narrower of the two. */
function convolution(fading: LogDensity, shadowing: LogDensity, depths: Depths): LogDensity {
  const deeper = { low: depths.low + SUMMED_DEPTH, high: depths.high + SUMMED_DEPTH };
  const fadingTable = tabulate(fading, deeper);
  const fadingWidth = fadingTable.step * STEPS_PER_WIDTH;
  // The farther into a tail, the sharper is the peak of the product that we sum.
  const sharpness = Math.sqrt(Math.max(depths.low, depths.high)) / 2.5;
  const step = Math.min(fadingWidth, shadowing.width) / sharpness;
  const at =
    fadingWidth < shadowing.width
      ? logSumOfProducts(tabulateInSteps(fading, step, deeper), tabulate(shadowing, deeper))
      : logSumOfProducts(tabulateInSteps(shadowing, step, deeper), fadingTable);
  return { ...fading, at, width: Math.hypot(fadingWidth, shadowing.width) };
}

/** ln Σ narrow(y) wide(z − y) as a function of z, where y goes over the steps of `narrow`. */
function logSumOfProducts(narrow: Interpolant, wide: Interpolant): (z: number) => number {
  const { first, step, values: logs } = narrow;
  const terms = new Float64Array(logs.length);
  return (z) => {
    const from = Math.max(0, Math.ceil((z - wide.last - first) / step));
    const to = Math.min(logs.length - 1, Math.floor((z - wide.first - first) / step));
    let largest = -Infinity;
    for (let i = from; i <= to; i++) {
      terms[i] = logs[i] + wide.at(z - first - i * step);
      if (terms[i] > largest) largest = terms[i];
    }
    let sum = 0;
    for (let i = from; i <= to; i++) {
      if (terms[i] > largest - SUMMED_DEPTH) sum += Math.exp(terms[i] - largest);
    }
    return largest + Math.log(sum);
  };
}

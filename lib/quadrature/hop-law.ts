/** The distribution of z, the logarithm of the factor by which a hop's gain differs from its mean. */
import { fadingByHop, lawParameters } from "../model/fading";
import type { LogDensity } from "../model/fading/law";
import { shadowingDbOf, type Scenario } from "../model/scenario";
import { NEPERS_PER_DB } from "../model/units";
import { convolution } from "./convolution";
import { LawTable } from "./law-table";
import { tabulate, type Depths } from "./tabulate";

/** The chances that may be left out at the two ends of a distribution. */
export interface Tails {
  /** At the weak end. */
  lowTail: number;
  /** At the strong end. */
  highTail: number;
}

/** The strong tail is short as a rule, so it costs little to follow it further than asked. */
const LEAST_DEPTHS: Depths = { low: 34, high: 80 };
/** Doubles end near e^−710. */
const MAX_DEPTH = 710;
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
    const depths = {
      low: depthFor(lowTail, LEAST_DEPTHS.low),
      high: depthFor(highTail, LEAST_DEPTHS.high),
    };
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
  return Math.min(depth, MAX_DEPTH);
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

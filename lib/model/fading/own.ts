/** The reader's own laws, as the same `FadingLaw` that a built-in one is. */
import { checkFields, checkNumber, reject } from "../checks";
import { DensityTable, type Density } from "./density-table";
import type { FadingLaw, FadingSampler, HopFading } from "./law";

/** A fading law of your own. It works with draws and without. */
export interface OwnFadingLaw {
  /** What rows, figures and saved results call it. */
  name: string;
  /**
   * The density of the factor w > 0 on a hop's mean power gain, up to a constant. One function, or
   * one for each hop. A mean of w other than 1 is kept, and noted.
   */
  density: Density | readonly Density[];
}

const factorRange = { min: 0, max: Number.MAX_VALUE, allowed: "a finite power of at least 0" };

export function lawOfSampler(sampler: FadingSampler): FadingLaw {
  const draw: FadingSampler = (random, hop) =>
    checkNumber("what fading returns", sampler(random, hop), factorRange);
  return { parameters: {}, forHop: () => ({ draw, isLogConcave: false }) };
}

export function lawOfDensity(law: OwnFadingLaw, hops: number): FadingLaw {
  checkFields("fading", law, ["name", "density"]);
  const { name, density } = law;
  if (typeof name !== "string" || name.trim() === "") reject("fading.name", "some text", name);
  const densities = [density].flat();
  const hasRightCount = !Array.isArray(density) || density.length === hops;
  if (!hasRightCount || !densities.every((each) => typeof each === "function")) {
    reject("fading.density", `a function of w, or a list of ${hops}, one for each hop`, density);
  }
  const fadings = densities.map((each, k) =>
    fadingOf(each, Array.isArray(density) ? `fading.density[${k}]` : "fading.density"),
  );
  return { parameters: {}, forHop: (_, hop) => fadings[hop] ?? fadings[0] };
}

/** An experiment asks for its laws several times at each point, so tables are kept. */
const known = new WeakMap<Density, { table: DensityTable; fading: HopFading }>();

function fadingOf(density: Density, field: string): HopFading {
  const kept = known.get(density);
  // A function in a notebook may read a variable that has changed since.
  if (kept?.table.isUpToDate()) return kept.fading;
  const table = new DensityTable(density, field);
  const fading: HopFading = {
    draw: (random) => Math.exp(table.quantile(random())),
    density: table.logDensity(),
    isLogConcave: false,
    mean: table.mean(),
  };
  known.set(density, { table, fading });
  return fading;
}

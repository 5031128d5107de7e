/**
 * The distribution of z = ln w, from a density of w that we know nothing about. It is a list of
 * points that lie so close that straight lines between them follow the density.
 */
import { describeValue, InputError } from "../checks";
import { pollStop } from "../stopping";
import type { LogDensity } from "./law";

/** The density of the factor w > 0 on a hop's mean power gain, up to a constant. */
export type Density = (w: number) => number;

/** The density of z there, which is w times that of w. */
interface Point {
  z: number;
  height: number;
}

/** e^z stays a plain double within this. */
const FARTHEST_Z = 700;
/** Where the first look starts. It is not 0, because a formula may be 0/0 at w = 1 alone. */
const START_Z = 1e-3 / Math.PI;
/** The steps of the first look, near w = 1. The second is for a law so narrow that it was missed. */
const FIRST_STEPS = [1 / 128, 1 / 8192];
/** A density has died away once it is this far below its peak. */
const DEAD = 1e-30;
/** How far a straight line may be from the density, relative to it. */
const STRAIGHTNESS = 1e-4;
/** A probability too small for draws to show. */
const UNSEEN = 1e-13;
const MAX_POINTS = 200_000;

export class DensityTable {
  private readonly points: Point[];
  /** The integral of the height up to each point. */
  private readonly cumulative: number[] = [0];
  private readonly total: number;

  /** `field` is what errors call the function. */
  constructor(
    private readonly density: Density,
    private readonly field: string,
  ) {
    this.points = this.straightened(this.firstLook());
    for (let i = 1; i < this.points.length; i++) {
      this.cumulative.push(this.cumulative[i - 1] + area(this.points[i - 1], this.points[i]));
    }
    this.total = this.cumulative[this.points.length - 1];
  }

  /** Whether the function still gives the values in the table. */
  isUpToDate(): boolean {
    return this.points.every(({ z, height }) => this.heightAt(z) === height);
  }

  /** The z with this chance, from 0 to below 1, of a value below it. */
  quantile(chance: number): number {
    const { cumulative, points } = this;
    const wanted = chance * this.total;
    let below = 0;
    let above = points.length - 1;
    while (above - below > 1) {
      const middle = (below + above) >> 1;
      if (cumulative[middle] <= wanted) below = middle;
      else above = middle;
    }
    const left = points[below];
    const right = points[above];
    // The density is straight here, so its integral is a parabola, which we invert.
    const share = (wanted - cumulative[below]) / (cumulative[above] - cumulative[below]);
    const lean = left.height / (left.height + right.height);
    const position = share / (lean + Math.sqrt(lean * lean + (1 - 2 * lean) * share));
    return left.z + (position || 0) * (right.z - left.z);
  }

  /** The mean of w. It is Infinity if the strong tail falls too slowly to have one. */
  mean(): number {
    const weighted = this.points.map(({ z, height }) => ({
      z,
      height: (height / this.total) * Math.exp(z),
    }));
    const mean = areaUnder(weighted);
    return weighted[weighted.length - 1].height > 1e-3 * mean ? Infinity : mean;
  }

  logDensity(): LogDensity {
    const { points } = this;
    const peaks = points.filter(
      ({ height }, i) => height > points[i - 1]?.height && height >= points[i + 1]?.height,
    );
    const from = points[0].z;
    const to = points[points.length - 1].z;
    const at = (z: number): number => {
      if (z >= from && z <= to) return Math.log(this.checked(z).height);
      // Far beyond where it died away, a sound formula can overflow.
      const height = Math.abs(z) <= FARTHEST_Z ? this.heightAt(z) : 0;
      return isValid(height) ? Math.log(height) : -Infinity;
    };
    return {
      at,
      // The quartiles of a normal law are 1.35 deviations apart.
      width: (this.quantile(0.75) - this.quantile(0.25)) / 1.35,
      firstPeak: peaks[0].z,
      lastPeak: peaks[peaks.length - 1].z,
    };
  }

  /** Points from where the density rises from nothing to where it has died away. */
  private firstLook(): Point[] {
    for (const step of FIRST_STEPS) {
      const seen = lookoutPlaces(step).map((z) => ({ z, height: this.heightAt(z) }));
      const peak = seen.reduce(
        (top, { height }) => (isValid(height) ? Math.max(top, height) : top),
        0,
      );
      if (peak > 0) return this.livingStretch(seen, peak);
      for (const { z } of seen) if (Math.abs(z) < 1) this.checked(z);
    }
    throw this.error(
      "is 0 at every w that was tried. Is its peak very narrow, and far from w = 1?",
    );
  }

  private livingStretch(seen: readonly Point[], peak: number): Point[] {
    const isAlive = ({ height }: Point): boolean => isValid(height) && height > DEAD * peak;
    const first = seen.findIndex(isAlive);
    const last = seen.length - 1 - [...seen].reverse().findIndex(isAlive);
    const stretch = seen.slice(Math.max(first - 1, 0), last + 2);
    for (const { z, height } of stretch) if (!isValid(height)) this.checked(z);
    // Overflow can give NaN beyond these ends, but only a mistake gives a negative value.
    for (const { z, height } of seen)
      if (height < -UNSEEN * peak && height > -Infinity) this.checked(z);
    if (seen[0].height > UNSEEN * peak) {
      throw this.error("cannot be normalised: its integral does not settle as w tends to 0");
    }
    if (seen[seen.length - 1].height > UNSEEN * peak) {
      throw this.error("cannot be normalised: its integral does not settle as w grows");
    }
    return stretch;
  }

  /** Adds a point midway wherever a straight line misses the density, and so on. */
  private straightened(seen: readonly Point[]): Point[] {
    const total = areaUnder(seen);
    const points = [seen[0]];
    const addUpTo = (left: Point, right: Point): void => {
      const width = right.z - left.z;
      const middle = this.checked(left.z + width / 2);
      const miss = Math.abs(middle.height - (left.height + right.height) / 2);
      const isStraight = miss <= STRAIGHTNESS * middle.height || miss * width <= UNSEEN * total;
      const isNarrowest = width < 1e-14 * Math.max(Math.abs(middle.z), 1);
      if (isNarrowest && area(left, right) > 1e-5 * total) {
        throw this.error(`cannot be normalised: it grows too fast near w = ${shown(middle.z)}`);
      }
      if (isStraight || isNarrowest) {
        points.push(right);
        if (points.length % 1024 === 0) pollStop();
        if (points.length > MAX_POINTS) {
          throw this.error(
            "is too irregular to follow. It must give the same value for the same w",
          );
        }
        return;
      }
      addUpTo(left, middle);
      addUpTo(middle, right);
    };
    for (let i = 1; i < seen.length; i++) addUpTo(seen[i - 1], seen[i]);
    return points;
  }

  /** NaN if the function returns no number. */
  private heightAt(z: number): number {
    const w = Math.exp(z);
    const value: unknown = this.density(w);
    return typeof value === "number" ? w * value : NaN;
  }

  private checked(z: number): Point {
    const height = this.heightAt(z);
    if (isValid(height)) return { z, height };
    const value: unknown = this.density(Math.exp(z));
    const got = describeValue(typeof value === "number" ? Number(value.toPrecision(4)) : value);
    throw this.error(
      `must be a finite number of at least 0 for every w > 0, and 0 where the law has no values; got ${got} at w = ${shown(z)}`,
    );
  }

  private error(fault: string): InputError {
    return new InputError(`${this.field} ${fault}`, "fading");
  }
}

/** Values of z in rising order, whose steps grow with their distance from w = 1. */
function lookoutPlaces(firstStep: number): number[] {
  const distances: number[] = [];
  for (
    let distance = firstStep;
    distance < FARTHEST_Z;
    distance += firstStep * (1 + 4 * distance)
  ) {
    distances.push(distance);
  }
  const below = distances.map((distance) => START_Z - distance).reverse();
  return [...below, START_Z, ...distances.map((distance) => START_Z + distance)];
}

function isValid(height: number): boolean {
  return height >= 0 && height < Infinity;
}

function area(left: Point, right: Point): number {
  return ((left.height + right.height) / 2) * (right.z - left.z);
}

function areaUnder(points: readonly Point[]): number {
  return points.slice(1).reduce((sum, right, i) => sum + area(points[i], right), 0);
}

/** The w of a z, for a message. */
function shown(z: number): number {
  return Number(Math.exp(z).toPrecision(6));
}

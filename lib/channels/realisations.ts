import type { Network } from "../model/network";
import { linearToDb } from "../model/units";
import { counted } from "./source";

/** One realisation from a file. */
export interface Channel {
  /** Its label in the file's `sample` column, or else its number from 1. */
  sample: string;
  /** Its linear gains and whatever else the file gave, ready for `solve`. */
  network: Network;
}

/** A file's realisations. Each becomes an object only when asked for, so millions stay small. */
export interface Realisations {
  count: number;
  sample(index: number): string;
  network(index: number): Network;
  /** They differ in nothing but gains and efficiencies, which the reader has checked. */
  alike: boolean;
  /** Where the gains came from, and as what. */
  origin: string;
  /** What was read, in one line. */
  summary: string;
}

/** The realisations of a grid, one after another in typed arrays. */
export interface Packed {
  hops: number;
  gains: Float64Array;
  /** As long as `gains`; the last hop's is not used. */
  efficiencies?: Float64Array;
  sample?: (index: number) => string;
}

function numberFromOne(index: number): string {
  return String(index + 1);
}

export function unpack(packed: Packed, origin: string, allowGainAboveOne?: boolean): Realisations {
  const { hops, gains, efficiencies, sample = numberFromOne } = packed;
  const count = gains.length / hops;
  const network = (index: number): Network => {
    const made: Network = { gains: copy(gains, index * hops, hops) };
    if (efficiencies) made.efficiency = copy(efficiencies, index * hops, hops - 1);
    if (allowGainAboveOne) made.allowGainAboveOne = true;
    return made;
  };
  return {
    count,
    sample,
    network,
    alike: true,
    origin,
    summary: summary(count, [hops], gains, origin),
  };
}

export function fromNetworks(networks: Network[], origin: string): Realisations {
  const hopCounts = [...new Set(networks.map(({ gains }) => gains.length))];
  const gains = networks.flatMap((network) => network.gains);
  return {
    count: networks.length,
    sample: numberFromOne,
    network: (index) => networks[index],
    alike: false,
    origin,
    summary: summary(networks.length, hopCounts, gains, origin),
  };
}

function copy(values: Float64Array, from: number, length: number): number[] {
  const list = new Array<number>(length);
  for (let k = 0; k < length; k++) list[k] = values[from + k];
  return list;
}

function summary(count: number, hops: number[], gains: ArrayLike<number>, origin: string): string {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < gains.length; i++) {
    if (gains[i] < least) least = gains[i];
    if (gains[i] > most) most = gains[i];
  }
  const size = `${counted(count, "realisation")} of ${hops.join(" or ")} hops`;
  return `${size}, with gains of ${shownInDb(least)} to ${shownInDb(most)} dB, from ${origin}`;
}

export function shownInDb(gain: number): string {
  if (gain === 0) return "-∞";
  return linearToDb(gain)
    .toFixed(1)
    .replace(/^-0.0$/, "0.0");
}

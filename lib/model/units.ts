import { between } from "./checks";

export const NEPERS_PER_DB = Math.LN10 / 10;
export const powerRange = between(-300, 300, "dBm");

/** Power ratio from decibels. Math.exp, unlike Math.pow, rounds alike in every Node version. */
export function dbToLinear(db: number): number {
  return Math.exp(db * NEPERS_PER_DB);
}

export function linearToDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

/** ln of a power in watts, from dBm. */
export function dbmToLogWatts(dbm: number): number {
  return (dbm - 30) * NEPERS_PER_DB;
}

export function logWattsToDbm(logWatts: number): number {
  return logWatts / NEPERS_PER_DB + 30;
}

export function natsToBits(nats: number): number {
  return nats / Math.LN2;
}

export const throughputUnits = ["nat/s", "bit/s", "bit/s/Hz"] as const;
export type ThroughputUnit = (typeof throughputUnits)[number];

/** What 1 nat/s is in a unit. */
export function perNat(unit: ThroughputUnit | undefined, bandwidthHz: number): number {
  if (unit === undefined || unit === "nat/s") return 1;
  return natsToBits(unit === "bit/s" ? 1 : 1 / bandwidthHz);
}

import { between, checkList, checkNumber, checkObject, InputError, reject } from "./checks";
import { isNearMiss } from "./near-miss";
import { relayCount, type Chain } from "./network";

/** How each relay divides its slot. */
export interface Shares {
  /** θ_k, the share with which each relay harvests, from 0 to 1. */
  harvestShares: number[];
  /** 1 − θ_k, a number of its own because θ_k often rounds to 1. */
  decodeShares: number[];
  /** ln(1 − θ_k). Present only where a decode share is too small for a double. */
  logDecodeShares?: number[];
  /** τ_k, each hop's share of the frame. Left out, the slots are equal, as in the paper. */
  slotShares?: number[];
}

/** One θ for all relays, one θ for each, or shares such as a solution carries. */
export type ShareInput =
  | number
  | readonly number[]
  | {
      /** θ_k for each relay, from 0 to 1. */
      harvestShares: readonly number[];
      /** 1 − θ_k, for its digits where θ_k rounds to 1. Default: 1 less each harvest share. */
      decodeShares?: readonly number[];
      /** ln(1 − θ_k), for a share too small for a double. Default: from the decode shares. */
      logDecodeShares?: readonly number[];
      /** τ_k, each hop's share of the frame. They sum to 1. Default: equal slots. */
      slotShares?: readonly number[];
      /**
       * The protocol that the shares are for: "time-switching", "power-splitting" or "free-slots".
       * Default: the one that `method` names, or else the paper's.
       */
      protocol?: string;
      /** As in a solution, which names its protocol here. Default: none. */
      method?: string;
    };

/** Below this, products are about to lose digits to underflow and we turn to logarithms. */
export const NEAR_UNDERFLOW = 1e-280;

const ROUNDING = 1e-12;
const shareRange = between(0, 1);
const slotRange = { min: Number.MIN_VALUE, max: 1, allowed: "a number above 0 and at most 1" };
const logShareRange = { min: -Infinity, max: 0, allowed: "a number of at most 0" };

export function commonShares(harvestShare: number, relays: number): Shares {
  return sharesFromHarvest(new Array<number>(relays).fill(harvestShare));
}

/** θ = 0.5, or the most that the floor allows: the shares of a chain that carries nothing anyway. */
export function idleShares(chain: Chain): Shares {
  return commonShares(Math.min(0.5, 1 - chain.minDecodeShare), relayCount(chain));
}

export function sharesFromHarvest(harvestShares: number[]): Shares {
  return { harvestShares, decodeShares: harvestShares.map((share) => 1 - share) };
}

export function sharesFromLogDecode(logDecodeShares: number[]): Shares {
  const harvestShares = logDecodeShares.map((logShare) => -Math.expm1(logShare));
  const decodeShares = logDecodeShares.map(Math.exp);
  return decodeShares.some((share) => share < NEAR_UNDERFLOW)
    ? { harvestShares, decodeShares, logDecodeShares }
    : { harvestShares, decodeShares };
}

export function checkShares(input: ShareInput, relays: number): Shares {
  if (typeof input === "number") {
    return commonShares(checkNumber("harvestShares", input, shareRange), relays);
  }
  const given = (Array.isArray(input) ? { harvestShares: input } : input) as Partial<Shares>;
  checkObject("shares", given);
  refuseMistypedFields(given);
  const list = (field: keyof Shares, range = shareRange): number[] =>
    checkList(field, given[field], relays, "relay", range).slice();

  const shares = sharesFromHarvest(list("harvestShares"));
  if (given.decodeShares !== undefined) {
    const decodeShares = list("decodeShares");
    checkAgreement("decodeShares", decodeShares, shares.decodeShares);
    shares.decodeShares = decodeShares;
  }
  if (given.logDecodeShares !== undefined) {
    shares.logDecodeShares = list("logDecodeShares", logShareRange);
    checkAgreement("logDecodeShares", shares.logDecodeShares.map(Math.exp), shares.decodeShares);
  }
  if (given.slotShares !== undefined) shares.slotShares = checkSlots(given.slotShares, relays + 1);
  return shares;
}

const shareFields = [
  "harvestShares",
  "decodeShares",
  "logDecodeShares",
  "slotShares",
  "protocol",
  "method",
];
/** The field that each other name looks like, if any. A scheme gives the same names on every draw. */
const lookAlikes = new Map<string, string | undefined>();

/** Other fields are allowed, since a whole solution can be given. A mistyped one would be ignored. */
function refuseMistypedFields(given: object): void {
  for (const field in given) {
    if (!lookAlikes.has(field)) {
      const isLike = (known: string): boolean => isNearMiss(field, known);
      lookAlikes.set(field, shareFields.includes(field) ? undefined : shareFields.find(isLike));
    }
    const meant = lookAlikes.get(field);
    if (meant === undefined || meant in given) continue;
    throw new InputError(`unknown field "${field}" in the shares; write ${meant}`, meant);
  }
}

/** As `checkShares`, and within the chain's floor on the decode share. */
export function checkSharesFor(chain: Chain, input: ShareInput): Shares {
  const shares = checkShares(input, relayCount(chain));
  if (chain.minDecodeShare > 0) {
    shares.harvestShares.forEach((share, k) => checkFloor(`harvestShares[${k}]`, share, chain));
  }
  return shares;
}

/** Refuses a harvest share that leaves less than the chain's floor for decoding. */
export function checkFloor(field: string, harvestShare: number, chain: Chain): void {
  const floor = chain.minDecodeShare;
  if (1 - harvestShare >= floor - ROUNDING) return;
  const allowed = `at most ${Number((1 - floor).toPrecision(12))}, since minDecodeShare is ${floor}`;
  reject(field, allowed, harvestShare);
}

function checkSlots(given: unknown, hops: number): number[] {
  const slots = checkList("slotShares", given, hops, "hop", slotRange);
  const sum = slots.reduce((total, share) => total + share);
  if (Math.abs(sum - 1) > 1e-9) reject("the sum of slotShares", "1", sum);
  return slots.slice();
}

function checkAgreement(field: string, given: number[], expected: number[]): void {
  const k = given.findIndex((share, i) => Math.abs(share - expected[i]) > ROUNDING);
  if (k >= 0) reject(`${field}[${k}]`, `the rest of the slot, ${expected[k]}`, given[k]);
}

import {
  between,
  checkEach,
  checkFields,
  checkList,
  checkNumber,
  optionalFlag,
  optionalNumber,
  reject,
  type Range,
} from "./checks";
import { checkHarvester, linearHarvester, type Harvester } from "./harvester";
import { dbmToLogWatts, dbToLinear, powerRange } from "./units";

/** Everything about a network but its channel. The defaults are the paper's. */
export interface Radio {
  /** p_0, the source's power, in dBm. Default 40. */
  sourcePowerDbm?: number;
  /** η, the harvesters' efficiency as a fraction: one value, or one for each relay. Default 0.9. */
  efficiency?: number | readonly number[];
  /** W, the bandwidth, in Hz. Default 1e6. */
  bandwidthHz?: number;
  /** δ², the noise density, in dBm/Hz. Default −174. */
  noiseDbmPerHz?: number;
  /** How a relay turns received power into its own. Default: the paper's linear model. */
  harvester?: Harvester;
  /** What a relay's own circuits draw, in dBm: one value, or one for each relay. Default: none. */
  circuitPowerDbm?: number | readonly number[];
  /** A floor on each relay's decode share 1 − θ, from 0 to below 1. Default 0. */
  minDecodeShare?: number;
  /**
   * Allows the gains above 1 of normalised channels. Without it, a given gain above 1 is refused,
   * and a drawn one is cut to 1. Default false.
   */
  allowGainAboveOne?: boolean;
}

/** A source, K relays and a destination over one channel realisation. */
export interface Network extends Radio {
  /** g_1 … g_(K+1), the linear power gains of the hops. */
  gains: readonly number[];
}

/** A network that passed its checks, with every default filled in. */
export type Chain = Required<Omit<Network, "circuitPowerDbm">> & Pick<Network, "circuitPowerDbm">;

export const MAX_RELAYS = 1000;

export const paperRadio = Object.freeze({
  sourcePowerDbm: 40,
  efficiency: 0.9,
  bandwidthHz: 1e6,
  noiseDbmPerHz: -174,
});

const passiveGains: Range = {
  min: 0,
  max: 1,
  allowed:
    "a linear power gain from 0 to 1 (a gain of x dB is 10 ** (x / 10); normalised channels need allowGainAboveOne)",
};
const normalisedGains: Range = {
  min: 0,
  max: 1e12,
  allowed: "a linear power gain from 0 to 1e12 (a gain of x dB is 10 ** (x / 10))",
};

export function gainRange(allowGainAboveOne = false): Range {
  return allowGainAboveOne ? normalisedGains : passiveGains;
}

const floorRange: Range = {
  min: 0,
  max: 1 - Number.EPSILON / 2,
  allowed: "a fraction from 0 to below 1 (1 % is 0.01)",
};

export const efficiencyRange: Range = {
  min: Number.MIN_VALUE,
  max: 1,
  allowed: "a fraction above 0 and at most 1 (90 % is 0.9)",
};

const bandwidthRange = between(1, 1e12, "Hz");
const noiseRange: Range = {
  min: -300,
  max: -1,
  allowed: "a density from -300 to -1 dBm/Hz (thermal noise is -174)",
};

export const radioFields = [
  ...Object.keys(paperRadio),
  "harvester",
  "circuitPowerDbm",
  "minDecodeShare",
  "allowGainAboveOne",
];
const networkFields = ["gains", ...radioFields];

/** A network with at least one relay, which every solver needs. */
export function checkNetwork(network: Network): Chain {
  return checkChain(network, 2);
}

/** As `checkNetwork`, but by default also a direct link, which an experiment may have. */
export function checkChain(network: Network, fewestHops = 1): Chain {
  checkFields("network", network, networkFields);
  const { gains, efficiency, sourcePowerDbm, bandwidthHz, noiseDbmPerHz, harvester } = network;
  if (!Array.isArray(gains) || gains.length < fewestHops || gains.length > MAX_RELAYS + 1) {
    const allowed = `a list of ${fewestHops} to ${MAX_RELAYS + 1} values (K + 1 hops for K relays)`;
    reject("gains", allowed, gains);
  }
  const allowGainAboveOne = optionalFlag("allowGainAboveOne", network.allowGainAboveOne, false);
  checkEach("gains", gains, gainRange(allowGainAboveOne));
  const relays = gains.length - 1;
  return {
    gains,
    sourcePowerDbm: optionalNumber(
      "sourcePowerDbm",
      sourcePowerDbm,
      powerRange,
      paperRadio.sourcePowerDbm,
    ),
    efficiency:
      perRelay("efficiency", efficiency, relays, efficiencyRange) ?? paperRadio.efficiency,
    bandwidthHz: optionalNumber("bandwidthHz", bandwidthHz, bandwidthRange, paperRadio.bandwidthHz),
    noiseDbmPerHz: optionalNumber(
      "noiseDbmPerHz",
      noiseDbmPerHz,
      noiseRange,
      paperRadio.noiseDbmPerHz,
    ),
    harvester: harvester === undefined ? linearHarvester : checkHarvester(harvester),
    circuitPowerDbm: perRelay("circuitPowerDbm", network.circuitPowerDbm, relays, powerRange),
    minDecodeShare: optionalNumber("minDecodeShare", network.minDecodeShare, floorRange, 0),
    allowGainAboveOne,
  };
}

function perRelay(
  field: string,
  value: unknown,
  relays: number,
  range: Range,
): number | readonly number[] | undefined {
  if (value === undefined) return undefined;
  return Array.isArray(value)
    ? checkList(field, value, relays, "relay", range)
    : checkNumber(field, value, range);
}

/** A copy that shares no list or object with the chain. structuredClone is too slow for this. */
export function copyOfChain(chain: Chain): Chain {
  const { efficiency, harvester, circuitPowerDbm } = chain;
  return {
    gains: chain.gains.slice(),
    sourcePowerDbm: chain.sourcePowerDbm,
    efficiency: typeof efficiency === "object" ? efficiency.slice() : efficiency,
    bandwidthHz: chain.bandwidthHz,
    noiseDbmPerHz: chain.noiseDbmPerHz,
    harvester: copyOfHarvester(harvester),
    circuitPowerDbm:
      typeof circuitPowerDbm === "object" ? circuitPowerDbm.slice() : circuitPowerDbm,
    minDecodeShare: chain.minDecodeShare,
    allowGainAboveOne: chain.allowGainAboveOne,
  };
}

function copyOfHarvester(harvester: Harvester): Harvester {
  if (harvester.model === "linear") return { model: "linear" };
  if (harvester.model !== "table") return { ...harvester };
  const { inputDbm, efficiency } = harvester;
  return { model: "table", inputDbm: inputDbm.slice(), efficiency: efficiency.slice() };
}

/** Whether a hop has a gain above 1. Otherwise the SNR can only fall along the chain. */
export function amplifies(chain: Chain): boolean {
  return chain.allowGainAboveOne && chain.gains.some((gain) => gain > 1);
}

export function relayCount(chain: Chain): number {
  return chain.gains.length - 1;
}

/** η of a relay, counted from 0. */
export function efficiencyOf({ efficiency }: Chain, relay: number): number {
  return typeof efficiency === "number" ? efficiency : efficiency[relay];
}

/** ln(W δ²), with the noise power in watts. */
export function logNoiseW(chain: Chain): number {
  return dbmToLogWatts(chain.noiseDbmPerHz) + Math.log(chain.bandwidthHz);
}

/** B_1 … B_(K+1) of (12)–(14): each hop's SNR if every relay before it harvested all the time. */
export function peakSnrs(chain: Chain, snrs = new Array<number>(chain.gains.length)): number[] {
  const { gains } = chain;
  let snr = (sourceOverNoise(chain) / chain.bandwidthHz) * gains[0];
  snrs[0] = snr;
  for (let k = 1; k < gains.length; k++) {
    snr = snr * efficiencyOf(chain, k - 1) * gains[k];
    snrs[k] = snr;
  }
  return snrs;
}

/** The last result of `sourceOverNoise`, kept because every draw of a sweep needs the same one. */
const lastRatio = { db: NaN, linear: NaN };

/** p_0 / δ² */
function sourceOverNoise({ sourcePowerDbm, noiseDbmPerHz }: Chain): number {
  const db = sourcePowerDbm - noiseDbmPerHz;
  if (db !== lastRatio.db) {
    lastRatio.db = db;
    lastRatio.linear = dbToLinear(db);
  }
  return lastRatio.linear;
}

/** ln B_k, which stays finite where B_k underflows. */
export function logPeakSnrs(chain: Chain): number[] {
  let logSnr = dbmToLogWatts(chain.sourcePowerDbm) - logNoiseW(chain);
  return chain.gains.map((gain, k) => {
    logSnr += Math.log(gain) + (k > 0 ? Math.log(efficiencyOf(chain, k - 1)) : 0);
    return logSnr;
  });
}

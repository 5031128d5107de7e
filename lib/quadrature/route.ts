/** What the relays of a chain do with the power that reaches them. Powers are ln of watts. */
import { logNoiseW, relayCount, type Chain } from "../model/network";
import { logCapacity } from "../model/rates";
import type { Relaying, Send } from "../model/relaying";
import { logSpareW } from "../model/relays";
import { dbmToLogWatts } from "../model/units";
import type { HopLaw } from "./hop-law";

/** A chain at its mean gains, how each gain varies, and how its relays behave. */
export interface Route {
  chain: Chain;
  /** One for each hop. A hop whose gain never varies has none. */
  laws: readonly (HopLaw | undefined)[];
  relaying: Relaying;
}

/** ln of a rate below that of any chain. */
export const LOG_NO_RATE = -1e6;

/** ln of the rate that each hop must carry during its slot, in nat/s/Hz, by (9). */
export function logSlotRate({ chain }: Route, throughput: number): number {
  return Math.log(throughput) + Math.log(chain.gains.length / chain.bandwidthHz);
}

export interface PassedOn {
  /** It is −∞ if a relay on the way fails. */
  power: number;
  /** Which formulas gave it. Where this changes, the power has a kink. */
  piece: number;
  /** Whether it may also have kinks or jumps that `piece` does not tell of. */
  mayKink: boolean;
}

/** A hash of two pieces. In a plain sum, a change of one could hide a change of the other. */
export function jointPiece(first: number, second: number): number {
  return (1009 * first + second) % 1_000_000_007;
}

/** What the relays of a route pass on, and whether its destination decodes, at one rate. */
export class Relays {
  /** No receiver can decode less than this. */
  readonly tooWeak: number;
  private readonly logNoise: number;
  private readonly logGains: number[];
  private readonly send: Send;

  /** The rate is in nat/s/Hz while a slot lasts. */
  constructor(
    private readonly route: Route,
    private readonly logRate: number,
  ) {
    const { chain, relaying } = route;
    this.logNoise = logNoiseW(chain);
    // A capacity is below its SNR, and this SNR is a neper below the rate.
    this.tooWeak = logRate + this.logNoise - 1;
    this.logGains = chain.gains.map(Math.log);
    this.send = relaying(chain);
  }

  /** The power at the end of the first hop that fades, before its fading. */
  fromSource(): number {
    const received = dbmToLogWatts(this.route.chain.sourcePowerDbm) + this.logGains[0];
    return this.route.laws[0] ? received : this.passOn(0, received).power;
  }

  /**
   * From the power at the end of a hop to the power at the end of the next hop that fades, before
   * its fading. If no later hop fades, it is the power that reaches the destination.
   */
  passOn(hop: number, received: number): PassedOn {
    const { chain, laws } = this.route;
    let power = received;
    let piece = 0;
    let mayKink = false;
    for (let k = hop; k < relayCount(chain) && power > -Infinity; k++) {
      const sent = this.send(k, power, this.logRate);
      power = logSpareW(chain, k, sent.logWatts) + this.logGains[k + 1];
      piece = jointPiece(piece, sent.piece);
      mayKink ||= sent.mayKink === true;
      if (laws[k + 1]) break;
    }
    return { power, piece, mayKink };
  }

  /** ln of the destination's capacity over the rate. It decodes where this is at least 0. */
  marginAt(received: number): number {
    return logCapacity(received - this.logNoise) - this.logRate;
  }
}

/** The exact method for a relay of the reader's own, which has no derivatives to go by. */
import { InputError } from "../model/checks";
import { logNoiseW, relayCount, type Chain } from "../model/network";
import {
  LOWEST_SNR,
  placedRelays,
  SLOWEST_RATE,
  type OwnRelay,
  type PlacedRelay,
} from "../model/own-relay";
import { logCircuitW } from "../model/relays";
import { dbmToLogWatts } from "../model/units";
import { largestFixedPoint } from "./root";

const TOLERANCE = 1e-11;
/** The powers at which a relay is tried: from 60 dB below what it can receive to 20 dB above. */
const TRIED_POWERS = Array.from({ length: 33 }, (_, i) => 10 ** (i / 4 - 6));
/** The rates at which it is tried, as shares of what its SNR allows. */
const TRIED_RATES = [1e-9, 1e-6, 1e-3, 0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99];

/** The forward pass in plain watts. It serves any gains on a chain's radio. */
export class OwnRelayPass {
  private readonly relays: PlacedRelay[];
  private readonly circuitsW: number[];
  private readonly sourceW: number;
  private readonly noiseW: number;

  constructor(
    private readonly own: OwnRelay,
    readonly chain: Chain,
  ) {
    this.relays = placedRelays(own, chain);
    this.circuitsW = this.relays.map((_, k) => Math.exp(logCircuitW(chain, k)));
    this.sourceW = Math.exp(dbmToLogWatts(chain.sourcePowerDbm));
    this.noiseW = Math.exp(logNoiseW(chain));
  }

  /** The optimal throughput (9), at the gains that the chain has now. */
  throughput(): number {
    const { gains, bandwidthHz } = this.chain;
    const firstHopRate = Math.log1p((this.sourceW * gains[0]) / this.noiseW);
    const bound = Math.min(firstHopRate, this.lastHopRate(SLOWEST_RATE));
    const rate = largestFixedPoint(this.lastHopRate, SLOWEST_RATE, bound, TOLERANCE);
    return (bandwidthHz * rate) / gains.length;
  }

  /** Tries each relay over the powers that fading can bring, so that a mistake shows at once. */
  tryRelays(): void {
    let receivedW = this.sourceW * this.chain.gains[0];
    for (let k = 0; k < this.relays.length && receivedW > 0; k++) {
      this.checkRange(k, receivedW);
      const relay = this.relays[k];
      const send = (powerW: number, rate: number): number =>
        relay.send(powerW, rate, Math.expm1(rate));
      const rates = TRIED_RATES.map((share) => share * Math.log1p(receivedW / this.noiseW));
      // A relay compares each answer with the one before, so each loop varies one input.
      for (const rate of rates) for (const factor of TRIED_POWERS) send(factor * receivedW, rate);
      for (const factor of TRIED_POWERS) for (const rate of rates) send(factor * receivedW, rate);
      receivedW = (send(receivedW, rates[0]) - this.circuitsW[k]) * this.chain.gains[k + 1];
    }
    this.lastHopRate(SLOWEST_RATE);
  }

  /** What the last hop can carry while every relay carries `rate`. It never rises with the rate. */
  private readonly lastHopRate = (rate: number): number => {
    const { gains } = this.chain;
    const neededSnr = Math.expm1(rate);
    let receivedW = this.sourceW * gains[0];
    for (let k = 0; k < this.relays.length; k++) {
      const spareW = this.relays[k].send(receivedW, rate, neededSnr) - this.circuitsW[k];
      receivedW = spareW * gains[k + 1];
      if (!(receivedW > 0)) return 0;
      if (rate === SLOWEST_RATE) this.checkRange(k + 1, receivedW);
    }
    return Math.log1p(receivedW / this.noiseW);
  };

  private checkRange(hop: number, receivedW: number): void {
    if (receivedW >= LOWEST_SNR * this.noiseW) return;
    throw new InputError(
      `a chain of ${relayCount(this.chain)} relays is too long or too weak for "${this.own.name}", ` +
        `whose send works in plain watts: the SNR of hop ${hop + 1} is below ${LOWEST_SNR}. ` +
        "Use fewer relays, or a built-in scheme",
      "schemes",
    );
  }
}

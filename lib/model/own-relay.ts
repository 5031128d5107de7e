/** A relay of the reader's own. It works in plain watts, and every answer that it gives is checked. */
import { checkFields, describeValue, InputError, reject } from "./checks";
import { harvest } from "./harvester";
import { efficiencyOf, logNoiseW, type Chain } from "./network";
import { NOTHING_SENT, type Relaying } from "./relaying";

/** What a relay knows when it decides how much to send. */
export interface RelayInput {
  /** The power that arrives, in watts. */
  receivedW: number;
  /** All of that power over the noise, linear. */
  snr: number;
  /** The rate to carry, in nat/s/Hz while a slot lasts. It is never above ln(1 + snr). */
  rate: number;
  /** The scenario's harvester at this relay: the watts that it gives for the watts that it gets. */
  harvest: (inputW: number) => number;
  /** The relay's place in the chain, counted from 1. */
  relay: number;
}

/** A relay of your own, which is given as a scheme. The forward pass finds its optimum. */
export interface OwnRelay {
  /** What rows, legends and tables call it. */
  name: string;
  /**
   * The most watts that it can send on while it carries `rate`, or 0 or less if it cannot carry it.
   * This must not fall as `receivedW` rises, nor rise with `rate`. The circuit power is taken off
   * afterwards.
   */
  send: (input: RelayInput) => number;
}

/** A rate of 0 would make a formula such as rate / ln(1 + snr) meaningless, so this stands for it. */
export const SLOWEST_RATE = 1e-200;
/** Below this SNR, the rates that matter come too near to `SLOWEST_RATE`. */
export const LOWEST_SNR = 1e-150;
/** A relay that sends in bursts can reach any power as the rate falls, which would overflow. */
const MOST_WATTS = 1e100;
/** Two answers that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-7;

export function checkOwnRelay(field: string, relay: OwnRelay): void {
  checkFields(field, relay, ["name", "send"]);
  if (typeof relay.name !== "string" || relay.name.trim() === "") {
    reject(`${field}.name`, 'a name such as "my relay"', relay.name);
  }
  if (typeof relay.send !== "function") {
    const allowed = "a function such as ({ receivedW, snr, rate, harvest }) => watts";
    reject(`${field}.send`, allowed, relay.send);
  }
}

/** One relay of the reader's own, at one place in a chain. */
export class PlacedRelay {
  /** The piece of the harvester's curve that the last answer came from. */
  piece = 0;
  private lastReceivedW = NaN;
  private lastRate = NaN;
  private lastWatts = NaN;
  private harvestCalls = 0;
  private readonly noiseW: number;
  private readonly efficiency: number;

  /** `index` counts from 0. */
  constructor(
    private readonly own: OwnRelay,
    private readonly chain: Chain,
    private readonly index: number,
  ) {
    this.noiseW = Math.exp(logNoiseW(chain));
    this.efficiency = efficiencyOf(chain, index);
  }

  /** The watts that it has to send with, or 0. `neededSnr` is e^rate − 1. */
  send(receivedW: number, rate: number, neededSnr: number): number {
    const snr = receivedW / this.noiseW;
    if (!(snr >= neededSnr)) return 0;
    this.piece = 0;
    this.harvestCalls = 0;
    const input = { receivedW, snr, rate, harvest: this.harvest, relay: this.index + 1 };
    const answer = this.own.send(input);
    if (typeof answer !== "number" || Number.isNaN(answer)) {
      throw this.mistake(
        `must return watts, or 0 if it cannot carry the rate, but returned ` +
          `${describeValue(answer)} for ${describe(receivedW, rate)}`,
      );
    }
    const watts = Math.min(Math.max(answer, 0), MOST_WATTS);
    this.compareWithLast(receivedW, rate, watts);
    return watts;
  }

  private readonly harvest = (inputW: number): number => {
    if (typeof inputW !== "number" || Number.isNaN(inputW)) {
      throw this.mistake(`must give harvest a number of watts, but gave ${describeValue(inputW)}`);
    }
    if (inputW <= 0) return 0;
    const { harvester } = this.chain;
    if (harvester.model === "linear") return this.efficiency * inputW;
    const output = harvest(harvester, this.efficiency, Math.log(inputW));
    // A relay that tries several inputs may use any of them, so its kinks are unknown.
    this.piece = ++this.harvestCalls === 1 ? output.piece : 0;
    return Math.exp(output.logWatts);
  };

  /** The forward pass is right only if a relay never does worse when its task gets easier. */
  private compareWithLast(receivedW: number, rate: number, watts: number): void {
    const { lastReceivedW, lastRate, lastWatts } = this;
    const isEasier = receivedW >= lastReceivedW && rate <= lastRate;
    const isHarder = receivedW <= lastReceivedW && rate >= lastRate;
    // The second term allows for a difference of two nearly equal powers.
    const slack = ROUNDING * (Math.max(watts, lastWatts) + ROUNDING * receivedW);
    if ((isEasier && watts < lastWatts - slack) || (isHarder && watts > lastWatts + slack)) {
      throw this.mistake(
        `${brokenRule(receivedW === lastReceivedW, rate === lastRate)}, but it gives ` +
          `${rounded(lastWatts)} W for ${describe(lastReceivedW, lastRate)}, ` +
          `and ${rounded(watts)} W for ${describe(receivedW, rate)}`,
      );
    }
    this.lastReceivedW = receivedW;
    this.lastRate = rate;
    this.lastWatts = watts;
  }

  private mistake(problem: string): InputError {
    return new InputError(`the send of "${this.own.name}" ${problem}`, "schemes");
  }
}

/** The reader's relay in the shape that the forward passes take. */
export function ownRelaying(own: OwnRelay): Relaying {
  return (chain) => {
    const relays = placedRelays(own, chain);
    return (index, logReceivedW, logRate) => {
      const rate = Math.max(Math.exp(logRate), SLOWEST_RATE);
      const receivedW = Math.min(Math.exp(logReceivedW), MOST_WATTS);
      const watts = relays[index].send(receivedW, rate, Math.expm1(rate));
      if (watts === 0) return NOTHING_SENT;
      const { piece } = relays[index];
      return {
        logWatts: Math.log(watts),
        piece,
        mayKink: true,
        logDecodeShare: NaN,
        elasticity: NaN,
      };
    };
  };
}

export function placedRelays(own: OwnRelay, chain: Chain): PlacedRelay[] {
  return chain.gains.slice(1).map((_, index) => new PlacedRelay(own, chain, index));
}

function brokenRule(isSamePower: boolean, isSameRate: boolean): string {
  if (isSamePower && isSameRate) return "must give the same answer each time";
  if (isSamePower) return "must not rise with the rate";
  if (isSameRate) return "must not fall as the received power rises, since a relay can waste power";
  return "must not fall as the received power rises, nor rise with the rate";
}

function describe(receivedW: number, rate: number): string {
  return `receivedW = ${rounded(receivedW)} and rate = ${rounded(rate)}`;
}

function rounded(value: number): string {
  const short = Number(value.toPrecision(8));
  return short !== 0 && short < 1e-3 ? short.toExponential() : String(short);
}

/** Schemes whose ratios do not depend on the gains. */
import { describeValue, InputError } from "../model/checks";
import { relayCount, type Chain } from "../model/network";
import { fixedRelaying } from "../model/relaying";
import { checkFloor, commonShares, sharesFromHarvest, type Shares } from "../model/shares";
import type { ProtocolSolver } from "../solvers/solver";
import type { ReadyScheme } from "./scheme-stages";

/** The same shares on every draw. `sharesFor` gets the number of relays. */
export function fixedScheme(
  name: string,
  { rule, evaluate }: ProtocolSolver,
  sharesFor: (relays: number) => Shares,
): ReadyScheme {
  // Making the shares costs as much as judging them, so they are kept.
  const byRelayCount: Shares[] = [];
  const sharesOn = (chain: Chain): Shares => {
    const relays = relayCount(chain);
    byRelayCount[relays] ??= sharesFor(relays);
    return byRelayCount[relays];
  };
  return {
    name,
    relaying: rule && ((chain) => fixedRelaying(rule, sharesOn(chain))(chain)),
    isFixed: true,
    check: () => undefined,
    achieve: (chain) => evaluate(chain, sharesOn(chain)),
  };
}

export function commonRatioScheme(
  name: string,
  protocol: ProtocolSolver,
  ratio: number,
): ReadyScheme {
  return {
    ...fixedScheme(name, protocol, (relays) => commonShares(ratio, relays)),
    isSilent: ratio === 0 || ratio === 1,
  };
}

export function listedRatiosScheme(
  name: string,
  protocol: ProtocolSolver,
  ratios: number[],
): ReadyScheme {
  return {
    ...fixedScheme(name, protocol, () => sharesFromHarvest(ratios)),
    check: (chain) => checkListedRatios(name, ratios, chain),
  };
}

function checkListedRatios(name: string, ratios: readonly number[], chain: Chain): void {
  const relays = relayCount(chain);
  const refuse = (problem: string): never => {
    throw new InputError(`the scheme "${name}" ${problem}`, "schemes");
  };
  if (ratios.length !== relays) {
    const has = relays === 1 ? "1 relay" : `${relays} relays`;
    refuse(
      `lists ${ratios.length} ratios, but the chain has ${has}; give one ratio for each relay`,
    );
  }
  ratios.forEach((ratio, k) => {
    if (ratio === 1) {
      refuse(
        `leaves relay ${k + 1} nothing to decode with. For ratios that round to 1, give a function ` +
          "that returns the decode shares too: () => ({ harvestShares, decodeShares })",
      );
    }
    if (!(ratio > 0 && ratio < 1)) {
      refuse(
        `must list ratios above 0 and below 1; got ${describeValue(ratio)} for relay ${k + 1}`,
      );
    }
    checkFloor(`the ratio of relay ${k + 1} in "${name}"`, ratio, chain);
  });
}

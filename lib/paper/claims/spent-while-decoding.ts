/**
 * Another reading of (3). The paper's text has a relay spend its energy during its decoding period,
 * which divides e_k by (1 − θ_k)T where (3) divides by T. The rest of (5)–(9) stays as printed.
 */
import { commonRatioOf } from "../../experiments/scheme-names";
import { checkNetwork, type Network } from "../../model/network";
import type { OwnRelay } from "../../model/own-relay";
import { requirePaperRelays } from "../../model/relays";
import { OwnRelayPass } from "../../solvers/own-relay";
import { exhaustiveDefaults } from "../../solvers/settings";

/** R of "exact", "exhaustive" or a scheme such as "fixed-0.75", under this reading. */
export function throughputSpentWhileDecoding(network: Network, scheme: string): number {
  const chain = checkNetwork(network);
  requirePaperRelays(chain, 'energySpentOver: "decoding"');
  const decodeShareFor = choiceOf(scheme);
  const relay: OwnRelay = {
    name: scheme,
    send({ receivedW, snr, rate, harvest }) {
      const least = rate / Math.log1p(snr);
      const decodeShare = decodeShareFor(least);
      return decodeShare < least ? 0 : ((1 - decodeShare) * harvest(receivedW)) / decodeShare;
    },
  };
  return new OwnRelayPass(relay, chain).throughput();
}

/** The decode share that a scheme takes, given the least that would carry the rate. */
function choiceOf(scheme: string): (least: number) => number {
  const ratio = commonRatioOf(scheme);
  if (ratio !== undefined) return () => 1 - ratio;
  if (scheme !== "exhaustive") return (least) => least;
  const { step } = exhaustiveDefaults;
  return (least) => Math.max(least, step * Math.ceil(least / step));
}

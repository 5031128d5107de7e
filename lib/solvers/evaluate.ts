/** Given shares, judged by the protocol that they belong to. */
import { checkNetwork, type Network } from "../model/network";
import type { Evaluation, HopBudget } from "../model/rates";
import { checkSharesFor, type ShareInput } from "../model/shares";
import { protocolOfShares } from "./protocols";

/**
 * The throughput (9) of the given shares. They are shares of time unless they name another
 * `protocol`. A solution is judged by the protocol that found it.
 *
 * @example evaluate({ gains: [1.4e-6, 1.1e-6, 6.6e-7] }, 0.75).throughput
 */
export function evaluate(network: Network, shares: ShareInput): Evaluation {
  const chain = checkNetwork(network);
  return protocolOfShares(shares).evaluate(chain, checkSharesFor(chain, shares));
}

/**
 * Power, SNR and rate hop by hop, (3)–(8).
 *
 * @example linkBudget({ gains: [1.4e-6, 1.1e-6, 6.6e-7] }, 0.75)[1].receivedPowerDbm
 */
export function linkBudget(network: Network, shares: ShareInput): HopBudget[] {
  const chain = checkNetwork(network);
  return protocolOfShares(shares).budget(chain, checkSharesFor(chain, shares));
}

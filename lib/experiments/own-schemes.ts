/** The reader's own schemes: a function that gives shares, or a relay. */
import { InputError, reject } from "../model/checks";
import { copyOfChain, type Chain, type Network } from "../model/network";
import { ownRelaying, type OwnRelay } from "../model/own-relay";
import { checkSharesFor, type ShareInput, type Shares } from "../model/shares";
import { OwnRelayPass } from "../solvers/own-relay";
import { protocolOfShares } from "../solvers/protocols";
import type { ReadyScheme } from "./scheme-stages";

export function functionScheme(
  name: string,
  choose: (network: Network) => ShareInput,
): ReadyScheme {
  return {
    name,
    check: () => undefined,
    achieve(chain, estimate = chain) {
      // The function gets a copy, so that it cannot change the draw for the other schemes.
      const shares = choose(copyOfChain(estimate));
      return protocolOfShares(shares).evaluate(chain, checkSchemeShares(name, estimate, shares));
    },
  };
}

export function checkSchemeShares(name: string, chain: Chain, shares: ShareInput): Shares {
  try {
    return checkSharesFor(chain, shares);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the scheme "${name}" returned bad shares: ${error.message}`, "schemes");
  }
}

export function ownRelayScheme(relay: OwnRelay): ReadyScheme {
  const { name } = relay;
  let pass: OwnRelayPass | undefined;
  let hadLongTrial = false;
  return {
    name,
    relaying: ownRelaying(relay),
    check(chain, estimationErrorDb) {
      refuseWhatNeedsShares(name, chain, estimationErrorDb);
      const trial = new OwnRelayPass(relay, chain);
      // The long trial is made once, since there can be a million networks to check.
      if (!hadLongTrial) trial.tryRelays();
      hadLongTrial = true;
      trial.throughput(); // throws if `send` gives a bad value on this chain
    },
    achieve(chain) {
      // The draws of a point are one chain whose gains change, so they share a pass.
      if (pass?.chain !== chain) pass = new OwnRelayPass(relay, chain);
      return { throughput: pass.throughput() };
    },
  };
}

function refuseWhatNeedsShares(name: string, chain: Chain, estimationErrorDb = 0): void {
  const reason = `"${name}", whose send gives no shares`;
  if (chain.minDecodeShare > 0) {
    reject("minDecodeShare", `0 for ${reason}; put the floor into send`, chain.minDecodeShare);
  }
  if (estimationErrorDb > 0) {
    const allowed = `0 for ${reason} that could be judged on the true gains`;
    reject("estimationErrorDb", allowed, estimationErrorDb);
  }
}

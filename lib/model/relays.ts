/** Real relays: a harvester that need not be linear, circuits to feed, and a floor on decoding. */
import { InputError } from "./checks";
import type { Chain } from "./network";
import { dbmToLogWatts } from "./units";

export function hasPaperRelays({ harvester, circuitPowerDbm, minDecodeShare }: Chain): boolean {
  return harvester.model === "linear" && circuitPowerDbm === undefined && minDecodeShare === 0;
}

export function requirePaperRelays(chain: Chain, what: string): void {
  const refuse = (field: string, allowed: string, got: unknown): never => {
    throw new InputError(
      `${field} must be ${allowed} for ${what}; got ${got}. The exact method solves every model`,
      field,
    );
  };
  const { harvester, minDecodeShare, circuitPowerDbm } = chain;
  if (harvester.model !== "linear") refuse("harvester", "linear", `"${harvester.model}"`);
  if (minDecodeShare > 0) refuse("minDecodeShare", "0", minDecodeShare);
  if (circuitPowerDbm !== undefined) refuse("circuitPowerDbm", "left out", circuitPowerDbm);
}

/** ln c_k, what the circuits of a relay draw. The relay is counted from 0. */
export function logCircuitW({ circuitPowerDbm }: Chain, relay: number): number {
  if (circuitPowerDbm === undefined) return -Infinity;
  const dbm = typeof circuitPowerDbm === "number" ? circuitPowerDbm : circuitPowerDbm[relay];
  return dbmToLogWatts(dbm);
}

/** ln max(0, harvested − c_k): what a relay, counted from 0, has left to send with. */
export function logSpareW(chain: Chain, relay: number, logHarvestedW: number): number {
  if (chain.circuitPowerDbm === undefined) return logHarvestedW;
  const spareShare = -Math.expm1(logCircuitW(chain, relay) - logHarvestedW);
  return spareShare > 0 ? logHarvestedW + Math.log(spareShare) : -Infinity;
}

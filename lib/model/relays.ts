/** Real relays: a harvester that need not be linear, circuits to feed, and a floor on decoding. */
import { InputError } from "./checks";
import type { Chain } from "./network";
import { dbmToLogWatts } from "./units";

export function hasPaperRelays({ harvester, circuitPowerDbm, minDecodeShare }: Chain): boolean {
  return harvester.model === "linear" && circuitPowerDbm === undefined && minDecodeShare === 0;
}

export function requirePaperRelays(chain: Chain, what: string): void {
  if (hasPaperRelays(chain)) return;
  const [field, allowed, got] =
    chain.harvester.model !== "linear"
      ? ["harvester", "linear", `"${chain.harvester.model}"`]
      : chain.minDecodeShare > 0
        ? ["minDecodeShare", "0", chain.minDecodeShare]
        : ["circuitPowerDbm", "left out", chain.circuitPowerDbm];
  throw new InputError(
    `${field} must be ${allowed} for ${what}; got ${got}. The exact method solves every model`,
    field,
  );
}

/** ln max(0, harvested − c_k): what a relay, counted from 0, has left to send with. */
export function logSpareW(
  { circuitPowerDbm }: Chain,
  relay: number,
  logHarvestedW: number,
): number {
  if (circuitPowerDbm === undefined) return logHarvestedW;
  const dbm = typeof circuitPowerDbm === "number" ? circuitPowerDbm : circuitPowerDbm[relay];
  const spareShare = -Math.expm1(dbmToLogWatts(dbm) - logHarvestedW);
  return spareShare > 0 ? logHarvestedW + Math.log(spareShare) : -Infinity;
}

/** Why a chain carries nothing, in words. */
import { harvest, sensitivityDbmOf } from "./harvester";
import { efficiencyOf, relayCount, type Chain } from "./network";
import { idlePowers, type Relaying } from "./relaying";
import { logCircuitW } from "./relays";
import { dbmToLogWatts, logWattsToDbm } from "./units";

/** A rectifier that gives back less than this share of its input is as good as asleep. */
const FEEBLE_EFFICIENCY = 1e-3;

/** What stops the chain even at the lowest rate, if anything does. */
export function whyNothingArrives(chain: Chain, relaying: Relaying): string | undefined {
  const broken = chain.gains.indexOf(0);
  if (broken >= 0) return `hop ${broken + 1} has a gain of 0`;

  const { logReceivedW, logHarvestedW } = idlePowers(chain, relaying(chain));
  const k = logReceivedW.indexOf(-Infinity) - 1;
  if (k < 0) return undefined;
  if (logHarvestedW[k] > -Infinity) {
    const [has, needs] = inDbm(logHarvestedW[k], logCircuitW(chain, k));
    return `relay ${k + 1} harvests at most ${has}, and its circuits need ${needs}`;
  }
  const logSensitivityW = dbmToLogWatts(sensitivityDbmOf(chain.harvester));
  const [has, needs] = inDbm(logReceivedW[k], logSensitivityW);
  const receives = `relay ${k + 1} receives at most ${has}`;
  return logReceivedW[k] <= logSensitivityW
    ? `${receives}, and its rectifier needs ${needs}`
    : `${receives}, and has nothing left to send with`;
}

/** A rectifier with a smooth curve never sleeps, but far below its range it gives next to nothing. */
export function whyLittleArrives(chain: Chain, relaying: Relaying): string | undefined {
  if (chain.harvester.model !== "logistic") return undefined;
  const { logReceivedW } = idlePowers(chain, relaying(chain));
  for (let k = 0; k < relayCount(chain); k++) {
    const output = harvest(chain.harvester, efficiencyOf(chain, k), logReceivedW[k]);
    const isSaturated = output.elasticity < 0.5;
    if (isSaturated || !(output.logWatts - logReceivedW[k] < Math.log(FEEBLE_EFFICIENCY))) continue;
    const [has, gives] = inDbm(logReceivedW[k], output.logWatts);
    return `relay ${k + 1} receives at most ${has}, from which its rectifier gives only ${gives}`;
  }
  return undefined;
}

/** Two powers in dBm, with a decimal or two where whole numbers would not tell them apart. */
function inDbm(logFirstW: number, logSecondW: number): [string, string] {
  const first = logWattsToDbm(logFirstW);
  const second = logWattsToDbm(logSecondW);
  const gap = Math.abs(first - second);
  const decimals = gap >= 2 ? 0 : gap >= 0.2 ? 1 : 3;
  const text = (dbm: number): string => `${Number(dbm.toFixed(decimals))} dBm`.replace("-", "−");
  return [text(first), text(second)];
}

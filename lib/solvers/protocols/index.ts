import { checkChoice } from "../../model/checks";
import { freeSlots } from "./free-slots";
import { powerSplitting } from "./power-splitting";
import { timeSwitching } from "./time-switching";

/** An entry here is a scheme, and a `protocol` of the least power and of the command. */
export const protocols = {
  "time-switching": timeSwitching,
  "power-splitting": powerSplitting,
  "free-slots": freeSlots,
};

export type Protocol = keyof typeof protocols;
export const protocolNames = Object.keys(protocols) as Protocol[];

export function protocolSolver(protocol: unknown = "time-switching"): (typeof protocols)[Protocol] {
  return protocols[checkChoice("protocol", protocol, protocolNames)];
}

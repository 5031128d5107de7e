import { checkChoice, InputError } from "../../model/checks";
import { isNearMiss } from "../../model/near-miss";
import type { ShareInput } from "../../model/shares";
import type { ProtocolSolver } from "../solver";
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

/** The default everywhere, and the only protocol that the paper's methods solve. */
export const PAPER_PROTOCOL: Protocol = "time-switching";

export function protocolNames(): Protocol[] {
  return Object.keys(protocols) as Protocol[];
}

export function protocolSolver(protocol: unknown = PAPER_PROTOCOL): ProtocolSolver {
  return protocols[checkChoice("protocol", protocol, protocolNames())];
}

/** The protocol whose fixed ratios a protocol is compared with: its own, or else the paper's. */
export function baselineOf(protocol: Protocol): ProtocolSolver {
  const solver = protocolSolver(protocol);
  return solver.ratioScheme ? solver : protocolSolver();
}

/** The name of the scheme that finds a protocol's best fixed ratios, if it has fixed ratios. */
export function bestSchemeOf({ ratioScheme }: ProtocolSolver): string | undefined {
  return ratioScheme && `best-${ratioScheme}`;
}

/**
 * The protocol that judges these shares. They can name it themselves. Otherwise a solution names it
 * by its `method`, and a row of best ratios by its `scheme`.
 */
export function protocolOfShares(shares: ShareInput): ProtocolSolver {
  if (typeof shares !== "object" || shares === null) return protocols[PAPER_PROTOCOL];
  const { protocol, method, scheme } = shares as Record<string, unknown>;
  if (protocol !== undefined) return protocolSolver(protocol);
  if (typeof method === "string") return protocolOfMethod(method);
  if (scheme === undefined) return protocols[PAPER_PROTOCOL];
  const solvers = Object.values<ProtocolSolver>(protocols);
  return solvers.find((solver) => bestSchemeOf(solver) === scheme) ?? protocols[PAPER_PROTOCOL];
}

/** A scheme gives the same method on every draw, so the names that are no near miss are kept. */
const paperMethods = new Set<string>();

/** Any method that is not named after a protocol is taken to solve the paper's. */
function protocolOfMethod(method: string): ProtocolSolver {
  if (Object.hasOwn(protocols, method)) return protocols[method as Protocol];
  if (paperMethods.has(method)) return protocols[PAPER_PROTOCOL];
  const meant = protocolNames()
    .filter((name) => name !== PAPER_PROTOCOL)
    .find((name) => spellingsOf(name).some((spelling) => isNearMiss(method, spelling)));
  if (meant) {
    const problem = `the shares have the method "${method}", which is no protocol`;
    throw new InputError(`${problem}; give them protocol: "${meant}"`, "method");
  }
  paperMethods.add(method);
  return protocols[PAPER_PROTOCOL];
}

function spellingsOf(protocol: Protocol): string[] {
  const { label, ratioScheme }: ProtocolSolver = protocols[protocol];
  return ratioScheme ? [protocol, label, ratioScheme] : [protocol, label];
}

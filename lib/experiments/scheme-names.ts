/** What the name of a scheme says. */
import { InputError } from "../model/checks";
import { methods } from "../solvers/methods";
import { bestSchemeOf, protocolNames, protocolSolver } from "../solvers/protocols";
import type { Method } from "../solvers/solution";
import type { ProtocolSolver } from "../solvers/solver";

export type SchemeName = { protocol: ProtocolSolver } & (
  | { kind: "method"; method: Method } // "barrier", which solves the paper's protocol
  | { kind: "optimum" } // "power-splitting"
  | { kind: "common-ratio"; ratio: number } // "fixed-0.75"
  | { kind: "swept-ratio" } // "fixed"
  | { kind: "listed-ratios"; ratios: number[] } // "fixed-0.52,0.47"
  | { kind: "best-ratios" } // "best-fixed"
);

const UNNAMED = "custom";
const COMMON_RATIO = /^0\.\d+$/;
/** Any numbers, so that one that is no ratio gets an error of its own. */
const LISTED_RATIOS = /^[\d.e+-]+(, ?[\d.e+-]+)+$/;

/** Undefined for a name that is not built in. */
export function parseSchemeName(name: string): SchemeName | undefined {
  const method = methods.find((known) => known === name);
  if (method) return { kind: "method", method, protocol: protocolSolver() };
  for (const key of protocolNames()) {
    const protocol = protocolSolver(key);
    const prefix = protocol.ratioScheme;
    if (name === key) return { kind: "optimum", protocol };
    if (name === prefix) return { kind: "swept-ratio", protocol };
    if (name === bestSchemeOf(protocol)) return { kind: "best-ratios", protocol };
    if (prefix === undefined || !name.startsWith(`${prefix}-`)) continue;
    const numbers = name.slice(prefix.length + 1);
    if (COMMON_RATIO.test(numbers))
      return { kind: "common-ratio", protocol, ratio: Number(numbers) };
    if (LISTED_RATIOS.test(numbers)) {
      return { kind: "listed-ratios", protocol, ratios: numbers.split(",").map(Number) };
    }
  }
  return undefined;
}

/** θ of a scheme such as "fixed-0.75". */
export function commonRatioOf(name: string): number | undefined {
  const parsed = parseSchemeName(name);
  return parsed?.kind === "common-ratio" ? parsed.ratio : undefined;
}

export function isBuiltInScheme(name: string): boolean {
  return parseSchemeName(name) !== undefined;
}

/**
 * The names that a function may not have. Other built-in names, such as "fixed" and "best-fixed",
 * stay open to functions, because programs for earlier versions may use them.
 */
export function isReservedName(name: string): boolean {
  const parsed = parseSchemeName(name);
  if (parsed?.kind === "common-ratio") return parsed.protocol === protocolSolver("time-switching");
  return parsed?.kind === "method" || parsed?.kind === "optimum";
}

/** The built-in names, for an error message. */
export function describeSchemeNames(): string {
  const solvers = protocolNames().map((key) => protocolSolver(key));
  const best = solvers.flatMap((solver) => bestSchemeOf(solver) ?? []);
  const common = solvers.flatMap(({ ratioScheme }) => (ratioScheme ? `${ratioScheme}-0.75` : []));
  return (
    `one of ${[...methods, ...protocolNames(), ...best].join(", ")}, ` +
    `a ratio such as ${common.join(" or ")}, a ratio for each relay such as ${common[0]},0.5`
  );
}

/** A function, a relay or a law of the reader's own goes by its name, if it has one. */
export function nameOf(item: unknown): string {
  if (isUnnamedFunction(item)) return UNNAMED;
  return String((item as { name?: unknown })?.name ?? item);
}

/** Functions without a name are "custom", "custom 2" and so on. A name that occurs twice is refused. */
export function distinctNames(field: string, items: readonly unknown[]): string[] {
  const names = items.map((item, i) => {
    const unnamedBefore = items.slice(0, i).filter(isUnnamedFunction).length;
    const needsNumber = isUnnamedFunction(item) && unnamedBefore > 0;
    return needsNumber ? `${UNNAMED} ${unnamedBefore + 1}` : nameOf(item);
  });
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice) throw new InputError(`${field} has "${twice}" twice; names must differ`, field);
  return names;
}

function isUnnamedFunction(item: unknown): boolean {
  return typeof item === "function" && !item.name;
}

/** What schemes are called in legends and tables. A protocol brings its own words. */
import { parseSchemeName } from "../experiments/scheme-names";
import { protocolSolver } from "../solvers/protocols";
import type { ProtocolSolver } from "../solvers/solver";
import { capitalised } from "./labels";

/** What the name of a built-in scheme says. */
export interface SchemeKind {
  protocol: ProtocolSolver;
  /** A method solves the paper's protocol, and a protocol's own name stands for its optimum. */
  kind: "method" | "optimum" | "ratio";
  /** The ratio or the list of ratios. Left out where it is swept or searched for. */
  ratio?: number | readonly number[];
  /** Whether its ratios are the best fixed ones. */
  isBest?: boolean;
}

/** A method that is not listed here goes by its name. */
const methodLabels: Record<string, string> = {
  exact: "Exact (ours)",
  barrier: "Log barrier",
  exhaustive: "Exhaustive search",
  penalty: "Exterior penalty",
  dual: "Dual, entropic",
};

/** Where no ratio is swept, a bare "fixed" can only be a reader's own function. */
export function kindOfScheme(name: string, isRatioSwept: boolean): SchemeKind | undefined {
  const parsed = parseSchemeName(name);
  if (!parsed) return undefined;
  const { protocol } = parsed;
  switch (parsed.kind) {
    case "method":
    case "optimum":
      return { protocol, kind: parsed.kind };
    case "common-ratio":
      return { protocol, kind: "ratio", ratio: parsed.ratio };
    case "listed-ratios":
      return { protocol, kind: "ratio", ratio: parsed.ratios };
    case "best-ratios":
      return { protocol, kind: "ratio", isBest: true };
    case "swept-ratio":
      return isRatioSwept ? { protocol, kind: "ratio" } : undefined;
  }
}

/**
 * Labels for schemes that stand side by side. Where all follow the paper's protocol, they are named
 * by their methods. Beside another protocol, each label starts with its protocol.
 */
export function schemeLabels(names: readonly string[], isRatioSwept = false): string[] {
  const kinds = names.map((name) => kindOfScheme(name, isRatioSwept));
  const paper = protocolSolver();
  const known = kinds.filter((scheme) => scheme !== undefined);
  const namesProtocols = known.some(({ protocol }) => protocol !== paper);
  const optimal = known.some(({ kind }) => kind === "ratio") ? ", optimal" : "";
  const papersOptima = new Set(
    names.filter((_, i) => kinds[i]?.protocol === paper && kinds[i].kind !== "ratio"),
  );

  return names.map((name, i) => {
    if (!kinds[i]) return name;
    const { protocol, kind } = kinds[i];
    if (kind === "optimum") return protocol.label + optimal;
    if (kind === "ratio") return ratioLabel(kinds[i], namesProtocols);
    const method = methodLabels[name] ?? capitalised(name);
    if (!namesProtocols) return method;
    if (name !== protocol.name) return `${protocol.label}, ${method.toLowerCase()}`;
    return protocol.label + (papersOptima.size > 1 ? `, ${name}` : optimal);
  });
}

function ratioLabel({ protocol, ratio, isBest }: SchemeKind, namesProtocol: boolean): string {
  if (isBest) return namesProtocol ? `${protocol.label}, best fixed ratios` : "Best fixed ratios";
  if (ratio === undefined) return namesProtocol ? `${protocol.label}, fixed ratio` : "Fixed θ";
  const values = [ratio].flat().join(", ");
  if (!namesProtocol) return `Fixed θ = ${values}`;
  return `${protocol.label}, ${typeof ratio === "number" ? "ratio" : "ratios"} ${values}`;
}

/** Code that is legal, but means something else than in MATLAB or Python. It runs, and warns. */
import type { AnyNode, Node } from "acorn";
import { fullAncestor } from "acorn-walk";
import { lineOf, type ParsedCell } from "../parse";
import { indexRules } from "./index-rules";
import { listRules } from "./list-rules";
import { floorDivisions, operatorRules } from "./operator-rules";
import { optionRules } from "./option-rules";
import { textRules } from "./text-rules";
import { valueRules } from "./value-rules";

export interface Suspect {
  node: Node;
  problem: string;
  cure: string;
  /** If given, it warns only if, at run time, `node` has a value that passes this test. */
  onlyIf?: (value: unknown) => boolean;
}

/** What this cell and the earlier ones have made of a name. */
export interface KnownNames {
  isImported: (name: string) => boolean;
  mayHoldFunction: (name: string) => boolean;
}

/** Where a rule is asked to look. */
export interface Site extends ParsedCell, KnownNames {
  /** From the program down to the node's parent. */
  ancestors: AnyNode[];
}

export type Rule = (node: AnyNode, site: Site) => Suspect | Suspect[] | undefined;

export function suspectsIn(cell: ParsedCell, names: KnownNames): Suspect[] {
  const rules = [
    ...operatorRules,
    ...listRules,
    ...indexRules,
    ...valueRules,
    ...textRules,
    ...optionRules,
  ];
  const suspects = floorDivisions(cell);
  fullAncestor(cell.program, (node, _, path) => {
    const site = { ...cell, ...names, ancestors: path.slice(0, -1) };
    suspects.push(...rules.flatMap((rule) => rule(node, site) ?? []));
  });
  return suspects.sort((a, b) => a.node.start - b.node.start);
}

export function warningAbout({ node, problem, cure }: Suspect): string {
  return `Warning: line ${lineOf(node)}: ${problem}\n${cure}`;
}

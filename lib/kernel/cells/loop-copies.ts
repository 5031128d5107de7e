/**
 * Lets a loop at the top level of a cell work on local copies of shared variables, which V8 keeps
 * in registers. A variable is copied only if no other code can touch it before the loop ends.
 */
import type { AnyNode, Program } from "acorn";
import { ancestor } from "acorn-walk";
import { SCOPE } from "../../notebook/errors";
import type { Edits } from "./edits";
import { isAssigned, isInFunctionOrClass, type Mention } from "./names";
import { isLoop } from "./node-kinds";
import type { Binding, SharedScope } from "./scope";

/** How a name is certain to be declared when the cell reaches `position`, if it is. */
export type KindAt = (name: string, position: number) => Binding["kind"];

/** Gives the mentions that now stand for a copy, and so stay as they are written. */
export function copyIntoLoops(
  program: Program,
  mentions: Mention[],
  kindAt: KindAt,
  { usedByFunctions }: SharedScope,
  edits: Edits,
): Set<Mention> {
  const copied = new Set<Mention>();
  for (const [loop, within] of mentionsByLoop(program, mentions)) {
    let copyIn = "";
    let copyBack = "";
    for (const name of new Set(within.map(({ node }) => node.name))) {
      const uses = within.filter(({ node }) => node.name === name);
      const kind = kindAt(name, loop.start);
      const isConstant = kind === "const" && !uses.some(isAssigned);
      const isUnseenByFunctions = kind === "let" && !usedByFunctions.has(name);
      if (!isConstant && !isUnseenByFunctions) continue;
      copyIn += `let ${name} = ${SCOPE}${name}.read.${name}; `;
      if (isUnseenByFunctions) copyBack += `${SCOPE}${name}.write.${name} = ${name}; `;
      for (const use of uses) copied.add(use);
    }
    if (copyIn) edits.wrap(loop, `{ ${copyIn}try { `, ` } finally { ${copyBack}} }`);
  }
  return copied;
}

/** Each outermost loop that runs without a pause, with the mentions in it but not in its functions. */
function mentionsByLoop(program: Program, mentions: Mention[]): Map<AnyNode, Mention[]> {
  const waiting = nodesThatAwait(program);
  const loops = new Map<AnyNode, Mention[]>();
  for (const mention of mentions) {
    if (isInFunctionOrClass(mention)) continue;
    const loop = mention.ancestors.find((node) => isLoop(node) && !waiting.has(node));
    if (loop) loops.set(loop, [...(loops.get(loop) ?? []), mention]);
  }
  return loops;
}

function nodesThatAwait(program: Program): Set<AnyNode> {
  const nodes = new Set<AnyNode>();
  const add = (ancestors: AnyNode[]): void => ancestors.forEach((node) => nodes.add(node));
  ancestor(program, {
    AwaitExpression: (_, __, ancestors) => add(ancestors),
    ForOfStatement(node, _, ancestors) {
      if (node.await) add(ancestors);
    },
  });
  return nodes;
}

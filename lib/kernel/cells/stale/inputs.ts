/** What a statement is about to use, directly or through the functions that it may call. */
import { assignmentOf, discardsOldValue, type Statement, type Use } from "./statements";
import { versionAbove, type Ledger, type Run, type Step, type Version } from "./versions";

export function stepOf(ledger: Ledger, run: Run, statement: Statement): Step {
  const uses = statement.mayCall ? usesThroughFunctions(ledger, statement) : statement.uses;
  const step: Step = { run, statement, uses, inputs: [] };
  for (const use of uses) {
    const current = ledger.current.get(use.name);
    if (!current || discardsOldValue(use)) continue;
    const found = asIfRunOnce(ledger, step, current, assignmentOf(use.name, uses));
    step.inputs.push({ use, found, usedAt: ledger.clock });
  }
  return step;
}

function usesThroughFunctions({ current }: Ledger, statement: Statement): Use[] {
  const uses = new Set([...statement.uses, ...statement.usesOfFunctions]);
  // A set's iterator goes on to the entries added on the way.
  for (const use of uses) {
    const version = current.get(use.name);
    const isPlainField = use.field !== undefined && version?.fingerprint.fields.has(use.field);
    if (!version || isPlainField || discardsOldValue(use)) continue;
    for (const inner of version.usesOfFunctions) uses.add(inner);
  }
  return [...uses];
}

/**
 * A counter, or a statement that builds on its own last result, is meant to go on from there.
 * It is recorded as if it had started from the value that the cells above give it.
 * `assignment` is how the step assigns the variable, if it does.
 */
export function asIfRunOnce(
  { order }: Ledger,
  { run, statement }: Step,
  current: Version,
  assignment: Use["how"] | undefined,
): Version {
  if (current.runBegan === run.began) return current;
  const above = versionAbove(order, run.cell, current);
  if (!above) return current;
  const isOwn = current.cell === run.cell;
  const countsHereToo = assignment === "counts";
  const isCountedAboveToo = above.how === "counts";
  const goesOnCounting = current.how === "counts" && (isOwn || countsHereToo || isCountedAboveToo);
  const buildsOnItself =
    isOwn && (assignment !== undefined || current.statementText === statement.text);
  return goesOnCounting || buildsOnItself ? above : current;
}

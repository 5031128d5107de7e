/** Gives a new version to each variable that a statement has assigned or changed. */
import type { SharedScope } from "../scope";
import { fingerprintOf, hashOfText } from "./fingerprint";
import { asIfRunOnce } from "./inputs";
import { assignmentOf, type Use } from "./statements";
import { digestFor, tick, type Input, type Ledger, type Step, type Version } from "./versions";

export type Outcome = "done" | "failed";

type Change = Pick<Version, "name" | "how" | "fingerprint">;

export function noteOutputs(
  ledger: Ledger,
  scope: SharedScope,
  step: Step,
  outcome: Outcome,
): void {
  const updatedObjects: Version[] = [];
  for (const name of new Set(step.uses.map((use) => use.name))) {
    const { kind } = scope.binding(name);
    if (kind !== "let" && kind !== "const") continue;
    const value = scope.binding(name).peek();
    const fingerprint = fingerprintOf(value);
    const assignment = outcome === "done" ? assignmentOf(name, step.uses) : undefined;
    const hasChanged = fingerprint.hash !== ledger.current.get(name)?.fingerprint.hash;
    // A statement such as `rows.sort()` changes nothing the second time, but still owns the version.
    const isSameStatementAgain =
      outcome === "done" &&
      step.run.earlierOutputs.get(name)?.statementText === step.statement.text;
    if (!assignment && !hasChanged && !isSameStatementAgain) continue;

    const version = addVersion(ledger, step, { name, how: assignment ?? "updates", fingerprint });
    if (version.how === "updates" && typeof value === "object") updatedObjects.push(version);
  }
  if (updatedObjects.length > 0) noteOtherHolders(ledger, scope, step, updatedObjects);
}

/** A change within an object also changes every other variable that holds the object. */
function noteOtherHolders(
  ledger: Ledger,
  scope: SharedScope,
  step: Step,
  updated: Version[],
): void {
  const { run } = step;
  // On a rerun the hashes may no longer move, so the holders are taken from the run before.
  const changedLastTime = updated.flatMap(({ name, digest }) => {
    const earlier = run.earlierOutputs.get(name);
    return earlier?.digest === digest ? earlier.changedTogether : [];
  });

  const changed = [...updated];
  for (const [name, before] of [...ledger.current]) {
    if (updated.includes(before)) continue;
    const fingerprint = fingerprintOf(scope.binding(name).peek());
    const changedWithItLastTime = before.cell === run.cell && changedLastTime.includes(name);
    if (fingerprint.hash === before.fingerprint.hash && !changedWithItLastTime) continue;

    const found = asIfRunOnce(ledger, step, before, "updates");
    const itself: Input = { use: { name, how: "updates" }, found, usedAt: ledger.clock };
    const withItself = { ...step, inputs: [...step.inputs, itself] };
    changed.push(addVersion(ledger, withItself, { name, how: "updates", fingerprint }));
  }
  const names = changed.map(({ name }) => name);
  for (const version of changed) version.changedTogether = names;
}

function addVersion(ledger: Ledger, step: Step, change: Change): Version {
  const { run, statement, inputs } = step;
  const version: Version = {
    ...change,
    cell: run.cell,
    runBegan: run.began,
    time: tick(ledger),
    statementText: statement.text,
    digest: digestOf(step, change),
    inputs,
    usesOfFunctions: change.fingerprint.holdsFunctions ? usesOfFunctionsFrom(step) : [],
    changedTogether: [],
    isReadByLaterRuns: false,
    hasOutlivedFailure: false,
  };
  ledger.current.set(change.name, version);
  run.cell.outputs.set(change.name, version);
  return version;
}

/** A function in a step's result was either written in its statement, or came with an input. */
function usesOfFunctionsFrom({ statement, inputs }: Step): Use[] {
  const inherited = inputs.flatMap(({ found }) => found.usesOfFunctions);
  return [...new Set([...statement.usesOfFunctions, ...inherited])];
}

/** Where the fingerprint cannot tell two values apart, the way in which they were made has to. */
function digestOf({ statement, inputs }: Step, { how, fingerprint }: Change): string {
  if (fingerprint.isComplete && how !== "counts") return fingerprint.hash;
  const recipe = [statement.text, ...inputs.map(({ use, found }) => digestFor(use, found))];
  // A counter is the same counter, however far it has come.
  if (how !== "counts") recipe.push(fingerprint.hash);
  return hashOfText(recipe.join("\n"));
}

import { checkNumber, InputError, positive } from "../model/checks";
import type { Chain } from "../model/network";
import { powerRange } from "../model/units";
import { methodSolver } from "../solvers/methods";
import { leastPower } from "../solvers/minimum-power";
import { baselineOf, PAPER_PROTOCOL, protocolSolver, type Protocol } from "../solvers/protocols";
import { stoppedShort, type Method } from "../solvers/solution";
import { achieveWith, solveWith, type Solver } from "../solvers/solver";
import type { AnySolution } from "../tables/solutions";
import { isOnThreshold, MARGIN_CURE, reportOne } from "./report";
import type { Summarised } from "./report-many";
import { loadChains, type Chains, type InputFlags } from "./solve-input";
import { checkOutput, formatOf, write, type OutputFlags } from "./solve-output";
import { note, progressFor, tell } from "./terminal";

interface SolveFlags extends InputFlags, OutputFlags {
  protocol: Protocol;
  method: Method;
  target?: number;
  maxSourcePowerDbm?: number;
}

const EXIT_NOT_SOLVED = 2;

export async function runSolve(file: string | undefined, flags: SolveFlags): Promise<void> {
  const solver = solverFor(flags);
  checkOutput(file, flags);
  const chains = await loadChains(file, flags, solver);
  await write(await render(chains, solver, flags), flags);
}

function solverFor({ protocol, method, target, maxSourcePowerDbm }: SolveFlags): Solver {
  if (target !== undefined) {
    checkNumber("target", target, positive);
    checkNumber("maxSourcePowerDbm", maxSourcePowerDbm ?? powerRange.max, powerRange);
    if (method !== "exact") throw new InputError("--target works with --method exact only");
  } else if (maxSourcePowerDbm !== undefined) {
    throw new InputError("--max-source-power-dbm needs --target");
  }
  if (method === "exact") return protocolSolver(protocol);
  if (protocol === PAPER_PROTOCOL) return methodSolver(method);
  throw new InputError(`--method ${method} works with --protocol ${PAPER_PROTOCOL} only`);
}

function* solveEach<Result extends Summarised>(
  { count, chain }: Chains,
  solveOne: (chain: Chain) => Result,
  { target }: SolveFlags,
): Generator<Result> {
  const onProgress = progressFor("Solving");
  // Reading the clock takes as long as a quick solution does.
  const progressStep = Math.ceil(count / 10_000);
  let unsolved = 0;
  let broken = 0;
  for (let index = 0; index < count; index++) {
    const solution = solveOne(chain(index));
    const { status = "optimal" } = solution;
    if (status === "out-of-reach" || stoppedShort(status)) unsolved++;
    if (status === "broken-link") broken++;
    if (index % progressStep === 0) onProgress(index, count);
    yield solution;
  }
  onProgress(count, count);
  if (broken > 0) {
    note(`${broken} of ${count} have a gain of exactly 0; was the file saved with too few digits?`);
  }
  if (unsolved > 0) {
    const failure =
      target === undefined ? "stopped short of the optimum" : "cannot reach the target";
    tell(`swipt: ${unsolved} of ${count} ${failure}`);
    process.exitCode = EXIT_NOT_SOLVED;
  }
}

/**
 * Counts the solutions that sit on a threshold, and says so on stderr, since CSV and JSON go to
 * programs.
 */
function* notingThresholds(solutions: Iterable<AnySolution>): Generator<AnySolution> {
  let count = 0;
  let warned = 0;
  for (const solution of solutions) {
    count++;
    if (isOnThreshold(solution)) warned++;
    yield solution;
  }
  if (warned === 0) return;
  note(
    `in ${warned} of ${count} a relay has only just the power that it needs, so the shares may ` +
      `carry nothing once they are rounded. ${MARGIN_CURE}`,
  );
}

/** Modules that only some runs need are imported here, so that the other runs start quickly. */
async function render(
  chains: Chains,
  solver: Solver,
  flags: SolveFlags,
): Promise<Iterable<string>> {
  const format = formatOf(flags);
  const { target, maxSourcePowerDbm } = flags;
  const withPower = target !== undefined;
  const solveOne = (chain: Chain): AnySolution =>
    withPower ? leastPower(solver, chain, target, maxSourcePowerDbm) : solveWith(solver, chain);
  const solutions = solveEach(chains, solveOne, flags);
  if (format !== "report") {
    const { solutionsAsCsv, solutionsAsJson } = await import("../tables/solutions.js");
    const noted = notingThresholds(solutions);
    if (format === "json") return solutionsAsJson(noted, chains.sample);
    const relays = Math.max(...chains.hopCounts) - 1;
    const withSlots = protocolSolver(flags.protocol).choosesSlots ?? false;
    return solutionsAsCsv(noted, chains.sample, { relays, withPower, withSlots });
  }
  const baseline = baselineOf(flags.protocol);
  if (chains.count > 1) {
    const { reportMany } = await import("./report-many.js");
    // A summary needs no shares, which take half of the time.
    const achieve = (chain: Chain): Summarised => achieveWith(solver, chain);
    const results = withPower ? solutions : solveEach(chains, achieve, flags);
    const report = reportMany(results, chains, baseline, withPower);
    tell("For the ratios of each realisation, add --csv or --json.");
    return [report];
  }
  const [solution] = [...solutions];
  const chain = { ...chains.chain(0) };
  if ("sourcePowerDbm" in solution) {
    chain.sourcePowerDbm = solution.sourcePowerDbm ?? maxSourcePowerDbm ?? powerRange.max;
  }
  return [reportOne(solver, baseline, chain, solution)];
}

import { existsSync } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { stoppedShort } from "../experiments/schemes";
import type { Channel } from "../channels/source";
import { isSameFile, writeWhole } from "../host/node/files";
import { solutionsAsCsv, solutionsAsJson, type LabelledSolution } from "../tables/solutions";
import { checkNumber, InputError, positive } from "../model/checks";
import { powerRange } from "../model/harvester";
import type { Network } from "../model/network";
import { minimumSourcePower } from "../solvers/minimum-power";
import type { Method } from "../solvers/solution";
import { checkSolvable, solve } from "../solvers/solve";
import { reportMany, reportOne } from "./report";
import { loadChannels, type InputFlags } from "./solve-input";
import { progressFor, tell } from "./terminal";

interface SolveFlags extends InputFlags {
  method: Method;
  target?: number;
  maxSourcePowerDbm?: number;
  json?: boolean;
  csv?: boolean;
  out?: string;
  force?: boolean;
}

const EXIT_NOT_SOLVED = 2;

export async function runSolve(file: string | undefined, flags: SolveFlags): Promise<void> {
  checkFlags(file, flags);
  const channels = await loadChannels(file, flags);
  // Output is streamed, so every refusal has to come before the first solution.
  for (const { network } of channels) checkSolvable(network, flags.method);

  const pieces = render(channels, solveEach(channels, flags), flags);
  if (flags.out !== undefined) writeWhole(new Map([[flags.out, pieces]]));
  else await pipeline(Readable.from(pieces), process.stdout, { end: false });
}

function checkFlags(
  file: string | undefined,
  { target, method, maxSourcePowerDbm, out, force }: SolveFlags,
): void {
  if (target !== undefined) {
    checkNumber("target", target, positive);
    if (method !== "exact") throw new InputError("--target works with --method exact only");
  } else if (maxSourcePowerDbm !== undefined) {
    throw new InputError("--max-source-power-dbm needs --target");
  }
  if (out === undefined || !existsSync(out)) return;
  if (file !== undefined && file !== "-" && isSameFile(file, out)) {
    throw new InputError(`${out} is the input file; choose another name for --out`);
  }
  if (!force)
    throw new InputError(`${out} exists; choose another name, or add --force to replace it`);
}

function* solveEach(channels: Channel[], flags: SolveFlags): Generator<LabelledSolution> {
  const { method, target, maxSourcePowerDbm } = flags;
  const onProgress = progressFor("Solving");
  let unsolved = 0;
  let broken = 0;
  for (const [index, { sample, network }] of channels.entries()) {
    const solution =
      target === undefined
        ? solve(network, { method })
        : minimumSourcePower(network, { throughput: target, maxSourcePowerDbm });
    if (stoppedShort(solution.status) || solution.status === "out-of-reach") unsolved++;
    if (solution.status === "broken-link") broken++;
    onProgress(index + 1, channels.length);
    yield { sample, ...solution };
  }
  if (broken > 0) {
    tell(
      `note: ${broken} of ${channels.length} have a gain of exactly 0; was the file saved with too few digits?`,
    );
  }
  if (unsolved > 0) {
    tell(
      `swipt: ${unsolved} of ${channels.length} ${target === undefined ? "stopped short of the optimum" : "cannot reach the target"}`,
    );
    process.exitCode = EXIT_NOT_SOLVED;
  }
}

function render(
  channels: Channel[],
  solutions: Iterable<LabelledSolution>,
  flags: SolveFlags,
): Iterable<string> {
  if (flags.json) return solutionsAsJson(solutions);
  if (flags.csv) {
    const relays = channels.reduce(
      (most, { network }) => Math.max(most, network.gains.length - 1),
      0,
    );
    return solutionsAsCsv(solutions, { relays, withPower: flags.target !== undefined });
  }
  if (channels.length > 1) return [reportMany(solutions)];
  const [solution] = [...solutions];
  const network: Network = { ...channels[0].network };
  if ("sourcePowerDbm" in solution) {
    network.sourcePowerDbm = solution.sourcePowerDbm ?? flags.maxSourcePowerDbm ?? powerRange.max;
  }
  return [reportOne(network, solution)];
}

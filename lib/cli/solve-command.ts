import { Command, Option } from "commander";
import { matrixQuantities } from "../channels/quantities";
import { methods } from "../solvers/solve";
import { parseNumber, parseNumberOrList } from "./flags";
import { runSolve } from "./solve";

const examples = `
Examples:
  swipt solve --relays 2                        the paper's geometry, with mean gains
  swipt solve hops.csv --source-power-dbm 30    a table with one row a hop
  swipt solve h.txt --values coefficient --csv  a matrix from MATLAB or NumPy
  swipt solve hops.csv --target 1000            the least power for 1000 nat/s
  cat network.json | swipt solve - --json

A table has one of the columns gain, gain_db, path_loss_db and distance_m, and may have hop,
efficiency and sample. A flag overrides the file.
Limits: 500 MB, 10 million lines, 1000 relays.
Exit status: 0 solved, 1 bad input, 2 a solver stopped short or the target is out of reach.`;

export function solveCommand(): Command {
  return new Command("solve")
    .description("find the optimal ratios and the throughput of your channels")
    .argument("[file]", "a table, a bare matrix or JSON; - reads standard input")
    .optionsGroup("Channels:")
    .addOption(new Option("--values <unit>", "what a bare matrix holds").choices(matrixQuantities))
    .option(
      "--extra-loss-db <dB>",
      "a loss on every hop, for fading saved without its path loss",
      parseNumber,
    )
    .option("--encoding <name>", "the file's code page, if its labels come out wrong")
    .option(
      "--relays <K>",
      "in place of a file: K relays in equal hops, with mean gains",
      parseNumber,
    )
    .option("--total-distance-m <m>", "with --relays (default: 10)", parseNumber)
    .option("--carrier-hz <Hz>", "for distances (default: 2.4e9)", parseNumber)
    .option("--path-loss-exponent <n>", "for distances (default: 3.8)", parseNumber)
    .optionsGroup("Radio:")
    .option("--source-power-dbm <dBm>", "(default: 40)", parseNumber)
    .option(
      "--efficiency <fraction>",
      "one value, or one for each relay as 0.9,0.8 (default: 0.9)",
      parseNumberOrList,
    )
    .option("--bandwidth-hz <Hz>", "(default: 1e6)", parseNumber)
    .option("--noise-dbm-per-hz <dBm/Hz>", "(default: -174)", parseNumber)
    .optionsGroup("Problem:")
    .addOption(new Option("--method <name>", "how to solve").choices(methods).default("exact"))
    .addOption(
      new Option("--target <nat/s>", "find the least source power that gives this throughput")
        .argParser(parseNumber)
        .conflicts("sourcePowerDbm"),
    )
    .option(
      "--max-source-power-dbm <dBm>",
      "with --target: the power limit (default: 300)",
      parseNumber,
    )
    .optionsGroup("Output:")
    .addOption(new Option("--json", "every solution, at full precision").conflicts("csv"))
    .option("--csv", "every solution, one a row, at full precision")
    .option("--out <file>", "write to a new file, whole or not at all")
    .option("--force", "let --out replace a file")
    .addHelpText("after", examples)
    .action(runSolve);
}

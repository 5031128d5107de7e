import { Command, Option } from "commander";
import { splitNames, valueChoices } from "../channels/roles";
import { methods } from "../solvers/methods";
import { PAPER_PROTOCOL, protocolNames } from "../solvers/protocols";
import { parseHarvesterTable, parseNumber, parseNumberOrList } from "./flags";
import { runSolve } from "./solve";

const examples = `
Examples:
  swipt solve --relays 2                        the paper's geometry, with mean gains
  swipt solve hops.csv --source-power-dbm 30    a table with one row a hop
  swipt solve h.mat --values coefficient --csv  a matrix from MATLAB or NumPy
  swipt solve log.csv --route 4,7,9 --tx-power-dbm 0
                                                a log of measured RSSI
  swipt solve hops.csv --target 1000            the least power for 1000 nat/s
  cat network.json | swipt solve - --json

Headings such as "Hop", "Path loss (dB)" and "Efficiency" need no flag. For any others, --columns
gives roles: a unit of --values, hop, sample, efficiency, or for a log source, destination and
tx-power-dbm. A column is a number or a heading, or none. A flag overrides the file.
Limits: 500 MB unpacked, 10 million rows, 100 million values, 1000 relays; 750,000 cells in a workbook.
Exit status: 0 solved, 1 bad input, 2 a solver stopped short or the target is out of reach.`;

export function solveCommand(): Command {
  return new Command("solve")
    .description("find the optimal ratios and the throughput of your channels")
    .argument(
      "[file]",
      "text, JSON, .mat, .npy, .npz or .xlsx, gzipped or not; - reads standard input",
    )
    .optionsGroup("Channels:")
    .addOption(
      new Option("--values <unit>", "what the numbers are, where no name says").choices(
        valueChoices,
      ),
    )
    .option(
      "--columns <role=column,…>",
      "what each column is, as hop=1,path-loss-db=3,efficiency=4; a matrix lists its hops, as gain=2,3,4",
      splitNames,
    )
    .option("--variable <name>", "the array to read, or one vector for each hop as h_sr,h_rd")
    .option("--sheet <name>", "the sheet of a workbook, or several with the same headings as A,B")
    .option("--transpose", "each row is a hop, and each column a realisation")
    .option("--no-transpose", "each row is a realisation, however few and long they are")
    .option("--tx-power-dbm <dBm>", "the power that was sent while RSSI was measured", parseNumber)
    .option("--route <nodes>", "for a log of links: the nodes in order, as 44,40,5,16", splitNames)
    .option(
      "--extra-loss-db <dB>",
      "a loss on every hop: a link margin, or the path loss of fading saved without it",
      parseNumber,
    )
    .option("--allow-gain-above-one", "for normalised channels")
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
    .option(
      "--circuit-power-dbm <dBm>",
      "what a relay's circuits draw; one value, or one for each (default: none)",
      parseNumberOrList,
    )
    .option(
      "--min-decode-share <fraction>",
      "a floor on each relay's decode share (default: 0)",
      parseNumber,
    )
    .addOption(
      new Option(
        "--harvester <dBm:fraction,…>",
        "efficiency by input power, as -20:0.08,-10:0.35,0:0.55",
      )
        .argParser(parseHarvesterTable)
        .conflicts("efficiency"),
    )
    .optionsGroup("Problem:")
    .addOption(
      new Option("--protocol <name>", "how the relays work")
        .choices(protocolNames())
        .default(PAPER_PROTOCOL),
    )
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
    .option(
      "--out <file>",
      "write to a new file, whole or not at all; .csv and .json choose the format",
    )
    .option("--force", "let --out replace a file")
    .addHelpText("after", examples)
    .action(runSolve);
}

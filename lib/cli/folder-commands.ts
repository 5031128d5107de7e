import { Command } from "commander";
import type { Verification } from "../results/verify";
import { createStudy } from "./study";
import type { Sampling } from "../model/channel";
import { parseNumber } from "./flags";
import { announceStage, printable } from "./terminal";

const MAX_DIFFERENCES_SHOWN = 20;

export function reproduceCommand(): Command {
  return new Command("reproduce")
    .description("write Figures 2-6 as CSV, SVG and PNG, with the claims and a manifest")
    .option("--out <dir>", "the folder; unedited results of an earlier run are replaced", "results")
    .option("--force", "replace results that have been edited, too")
    .option("--seed <n>", "(default: 1)", parseNumber)
    .option("--draws <n>", "channel realisations for each point (default: 1000)", parseNumber)
    .option("--full", "measure the exhaustive search at K = 5 too, which takes minutes")
    .addHelpText("after", "\nExample:\n  swipt reproduce --out results --seed 7 --draws 5000")
    .action(
      async ({ out, ...options }: Sampling & { out: string; full?: boolean; force?: boolean }) => {
        // Loaded here, so that `swipt solve` starts without it.
        const { reproduce } = await import("../results/reproduce.js");
        const names = await reproduce(out, options, announceStage);
        console.log(`Wrote ${names.length} files and their manifest to ${out}`);
      },
    );
}

export function verifyCommand(): Command {
  return new Command("verify")
    .description("recompute a results folder from its manifest, and say what differs")
    .argument("<dir>", "a folder with a manifest.json")
    .addHelpText("after", "\nExample:\n  swipt verify data/results")
    .action(async (directory: string) => {
      const { verify } = await import("../results/verify.js");
      const verification = verify(directory, announceStage);
      if (verification.differences.length > 0) process.exitCode = 1;
      console.log(printable(reportOf(verification).join("\n")));
    });
}

function reportOf({ manifest, seeds, differences, rows, notRecomputed }: Verification): string[] {
  const { packageVersion, nodeVersion } = manifest;
  const platform = nodeVersion === "none" ? "in a browser" : `on Node ${nodeVersion}`;
  const origin = `Made by ts-swipt ${packageVersion} ${platform}, with ${plural("seed", seeds.length)} ${seeds.join(", ")}.`;
  if (differences.length > 0) {
    const shown = differences.slice(0, MAX_DIFFERENCES_SHOWN);
    return [
      origin,
      ...shown,
      ...(shown.length < differences.length
        ? [`… and ${differences.length - shown.length} more`]
        : []),
      `Not verified: ${differences.length} ${plural("difference", differences.length)}.`,
    ];
  }
  const counted = `${rows.recomputed} of ${rows.stored} ${plural("row", rows.stored)}`;
  return [
    origin,
    rows.recomputed > 0
      ? `Verified: every hash matches, and recomputing confirms ${counted}.`
      : `Every hash matches, but nothing could be recomputed: ${counted}.`,
    ...(notRecomputed.length > 0 ? ["Checked by hash only:"] : []),
    ...notRecomputed.map((line) => `  ${line}`),
  ];
}

function plural(noun: string, count: number): string {
  return count === 1 ? noun : `${noun}s`;
}

export function initCommand(): Command {
  return new Command("init")
    .description("make a study folder with the notebooks; it overwrites nothing")
    .argument("<dir>", "the folder to make")
    .addHelpText("after", "\nExample:\n  swipt init my-study")
    .action((directory: string) => {
      createStudy(directory);
      console.log(`Made ${directory}. Run "npm start" there to open JupyterLab.`);
    });
}

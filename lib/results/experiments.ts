/** The experiments that can be saved and recomputed. A manifest names one by its key here. */
import {
  breakEvenBlockageDb,
  directLink,
  type BreakEvenOptions,
  type DirectLinkOptions,
} from "../experiments/direct-link";
import { fixedRateThroughput } from "../experiments/fixed-rate";
import { outageProbability } from "../experiments/outage";
import { powerForOutage, type OutagePowerOptions } from "../experiments/outage-power";
import { sweepPlacement } from "../experiments/placement";
import { distinctNames } from "../experiments/scheme-names";
import { sweep, type SweepOptions } from "../experiments/sweep";
import { checkChoice, InputError } from "../model/checks";
import type { Row } from "../rows/row";

interface SavableExperiment {
  /** The function that a reader calls. */
  run: (options: never) => unknown;
  /** Runs it and gives rows. Default: `run`. A single answer becomes a row that says what was asked. */
  rows?: (options: never) => readonly Row[];
}

const experiments = {
  sweep: { run: sweep, rows: (options: SweepOptions) => sweep(options).rows },
  outageProbability: { run: outageProbability },
  fixedRateThroughput: { run: fixedRateThroughput },
  sweepPlacement: { run: sweepPlacement },
  powerForOutage: { run: powerForOutage, rows: powerRows },
  directLink: { run: directLink, rows: directLinkRows },
  breakEvenBlockageDb: { run: breakEvenBlockageDb, rows: breakEvenRows },
} satisfies Record<string, SavableExperiment>;

export type ExperimentName = keyof typeof experiments;

const experimentNames = Object.keys(experiments) as ExperimentName[];

export function nameOfExperiment(run: unknown): ExperimentName {
  const name = experimentNames.find((key) => experiments[key].run === run);
  if (name) return name;
  throw new InputError(
    `experiment must be one of the library's functions ${experimentNames.join(", ")}, ` +
      "without quotes or brackets. To save other rows, use saveTable",
    "experiment",
  );
}

export function checkExperimentName(field: string, name: unknown): ExperimentName {
  return checkChoice(field, name, experimentNames);
}

/** The experiment itself checks its options. */
export function rowsOf(name: ExperimentName, options: object): readonly Row[] {
  const { run, rows }: SavableExperiment = experiments[name];
  return (rows ?? run)(options as never) as readonly Row[];
}

function powerRows(options: OutagePowerOptions): Row[] {
  const answer = powerForOutage(options);
  const { throughput, probability, unit } = options;
  const [scheme] = distinctNames("scheme", [options.scheme ?? options.protocol ?? "exact"]);
  // Under the name "probability", figures and tables would take the interval for its own.
  return [{ throughput, outage: probability, scheme, ...answer, ...(unit && { unit }) }];
}

function directLinkRows(options: DirectLinkOptions): Row[] {
  const answer = directLink(options);
  return [{ blockageDb: options.blockageDb ?? 0, ...answer }];
}

function breakEvenRows(options: BreakEvenOptions): Row[] {
  const blockageDb = breakEvenBlockageDb(options);
  const { throughput, unit, draws } = options;
  return [
    {
      throughput,
      blockageDb,
      ...(unit && { unit }),
      ...(draws === Infinity && { analytic: true }),
    },
  ];
}

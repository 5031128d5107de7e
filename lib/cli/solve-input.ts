import { checkFileSize } from "../channels/limits";
import { extraLossRange, fileFields, type ReadOptions } from "../channels/options";
import { fromNetworks, type Realisations } from "../channels/realisations";
import { contentOf } from "../host/node/content";
import { checkNumber, InputError, optionalNumber, wholeNumber } from "../model/checks";
import { checkNetwork, MAX_RELAYS, radioFields, type Chain, type Radio } from "../model/network";
import { meanNetwork } from "../model/scenario";
import { dbToLinear } from "../model/units";
import type { Solver } from "../solvers/solver";
import { asFlags } from "./flags";
import { note, tell } from "./terminal";

export interface InputFlags extends Radio, Pick<ReadOptions, (typeof fileFields)[number]> {
  relays?: number;
  totalDistanceM?: number;
  carrierHz?: number;
  pathLossExponent?: number;
}

/** The checked networks that the file and the flags describe together. */
export interface Chains {
  count: number;
  hopCounts: number[];
  sample(index: number): string;
  /** The next call may overwrite the chain that this returns. */
  chain(index: number): Chain;
}

/** 44 dB above thermal noise. Such a number is more likely a noise power than a density. */
const DOUBTFUL_NOISE_DBM_PER_HZ = -130;

/** Output is streamed, so every refusal comes here, before the first solution. */
export async function loadChains(
  file: string | undefined,
  flags: InputFlags,
  solver: Solver,
): Promise<Chains> {
  const { count, sample, network, alike } = await loadRealisations(file, flags);
  const overrides: Radio = pick(flags, radioFields);
  const distinct = Array.from({ length: alike ? 1 : count }, (_, index) => network(index));
  const chains = distinct.map((own) => checkNetwork({ ...own, ...overrides }));
  for (const chain of chains) solver.check(chain);

  for (const field in overrides) {
    const isOverridden = field !== "allowGainAboveOne" && distinct.some((own) => field in own);
    if (isOverridden) note(`the flag overrides the file's ${field}`);
  }
  const noisy = chains.find(({ noiseDbmPerHz }) => noiseDbmPerHz > DOUBTFUL_NOISE_DBM_PER_HZ);
  if (noisy) noteNoise(noisy);

  const chain = (index: number): Chain => {
    if (!alike) return chains[index];
    const { gains, efficiency } = network(index);
    chains[0].gains = gains;
    if (efficiency && !overrides.efficiency) chains[0].efficiency = efficiency;
    return chains[0];
  };
  return { count, hopCounts: [...new Set(chains.map(({ gains }) => gains.length))], sample, chain };
}

function noteNoise({ noiseDbmPerHz, bandwidthHz }: Chain): void {
  const density = Number((noiseDbmPerHz - 10 * Math.log10(bandwidthHz)).toFixed(2));
  if (density === noiseDbmPerHz) return;
  note(
    `a noise density of ${noiseDbmPerHz} dBm/Hz is far above the thermal -174. ` +
      `If that is the noise power in dBm, its density over ${bandwidthHz} Hz is ${density}`,
  );
}

function pick<T extends object>(flags: T, fields: readonly string[]): Partial<T> {
  return Object.fromEntries(
    Object.entries(flags).filter(([field]) => fields.includes(field)),
  ) as Partial<T>;
}

async function loadRealisations(
  file: string | undefined,
  flags: InputFlags,
): Promise<Realisations> {
  const { relays, totalDistanceM, carrierHz, pathLossExponent, allowGainAboveOne } = flags;
  const pathLoss = { carrierHz, pathLossExponent };
  const fileOptions: ReadOptions = pick(flags, fileFields);
  if ((file === undefined) === (relays === undefined)) {
    throw new InputError("give either a file or --relays K; swipt solve --help has examples");
  }
  if (file === undefined) {
    const field = Object.keys(fileOptions).find((name) => name !== "extraLossDb");
    if (field) throw new InputError(`${field} needs a file`, field);
    // A scenario may have no relays, but then there is nothing to solve.
    checkNumber("relays", relays, wholeNumber(1, MAX_RELAYS));
    const { gains } = meanNetwork({ relays, totalDistanceM, allowGainAboveOne, ...pathLoss });
    const lossDb = optionalNumber("extraLossDb", flags.extraLossDb, extraLossRange, 0);
    const lowered = gains.map((gain) => gain * dbToLinear(-lossDb));
    return fromNetworks([{ gains: lowered }], "the path-loss law");
  }
  if (totalDistanceM !== undefined) throw new InputError("--total-distance-m needs --relays");

  // Loaded here, so that `swipt solve --relays K` starts without the readers.
  const { parseRealisations } = await import("../channels/parse.js");
  const name = file === "-" ? "standard input" : file;
  const content = file === "-" ? await readStandardInput(name) : contentOf(file);
  const options = { ...fileOptions, allowGainAboveOne, pathLoss, name, onNote: note, onRead: tell };
  return parseRealisations(content, options, asFlags);
}

async function readStandardInput(name: string): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let bytes = 0;
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    bytes += piece.length;
    checkFileSize(name, bytes);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

import { checkFileSize } from "../channels/decode";
import type { MatrixValues } from "../channels/quantities";
import { parseChannels, readChannels } from "../channels/read";
import type { Channel } from "../channels/source";
import { InputError } from "../model/checks";
import { paperRadio, type Radio } from "../model/network";
import { meanNetwork } from "../model/scenario";
import { tell } from "./terminal";

export interface InputFlags extends Radio {
  values?: MatrixValues;
  extraLossDb?: number;
  encoding?: string;
  relays?: number;
  totalDistanceM?: number;
  carrierHz?: number;
  pathLossExponent?: number;
}

/** The networks that the file and the flags describe together. */
export async function loadChannels(
  file: string | undefined,
  flags: InputFlags,
): Promise<Channel[]> {
  const radio = Object.entries(flags).filter(([field]) => field in paperRadio);
  const channels = await loadGains(file, flags);
  const overridden = radio.filter(([field]) => channels.some(({ network }) => field in network));
  for (const [field] of overridden) tell(`note: the flag overrides the file's ${field}`);
  const overrides = Object.fromEntries(radio) as Radio;
  for (const { network } of channels) Object.assign(network, overrides);
  return channels;
}

async function loadGains(file: string | undefined, flags: InputFlags): Promise<Channel[]> {
  const { relays, totalDistanceM, carrierHz, pathLossExponent, values, extraLossDb, encoding } =
    flags;
  const pathLoss = { carrierHz, pathLossExponent };
  if ((file === undefined) === (relays === undefined)) {
    throw new InputError("give either a file or --relays K; swipt solve --help has examples");
  }
  if (file === undefined) {
    if ((values ?? extraLossDb ?? encoding) !== undefined) {
      throw new InputError("--values, --extra-loss-db and --encoding need a file");
    }
    return [{ sample: "1", network: meanNetwork({ relays, totalDistanceM, ...pathLoss }) }];
  }
  if (totalDistanceM !== undefined) throw new InputError("--total-distance-m needs --relays");

  const onNote = (message: string): void => tell(`note: ${message}`);
  const options = { values, extraLossDb, encoding, pathLoss, onNote };
  if (file !== "-") return readChannels(file, options);
  const name = "standard input";
  return parseChannels(await readStandardInput(name), { ...options, name });
}

async function readStandardInput(name: string): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let bytes = 0;
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    checkFileSize(name, (bytes += piece.length));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

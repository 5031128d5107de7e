import { fileSize, readBytes } from "#host/files";
import { reject } from "../model/checks";
import { pollStop } from "../model/stopping";
import { startsWith, unpacker } from "./binary/bytes";
import { formats } from "./formats";
import type { Format, Input } from "./formats/format";
import { checkFileSize } from "./limits";
import { checkReadOptions, type ReadOptions } from "./options";
import type { Channel, Realisations } from "./realisations";
import { toRealisations } from "./rules";
import { Source } from "./source";
import { toUtf8 } from "./text/decode";
import { Lines } from "./text/lines";

export type { ReadOptions };

/** The realisations in a file of any format that docs/formats.md lists. */
export function readChannels(path: string, options: ReadOptions = {}): Channel[] {
  return parseChannels(fileContent(path), { name: path, ...options });
}

/** As `readChannels`, for text or bytes that are already in memory. */
export function parseChannels(content: string | Uint8Array, options: ReadOptions = {}): Channel[] {
  const { count, sample, network } = parseRealisations(content, options);
  return Array.from({ length: count }, (_, index) => {
    if (index % 10_000 === 0) pollStop();
    return { sample: sample(index), network: network(index) };
  });
}

export function fileContent(path: string): Uint8Array {
  if (typeof path !== "string") reject("path", "the path of a file", path);
  checkFileSize(path, fileSize(path));
  return readBytes(path);
}

/** A format turns the bytes into a grid, and the rules turn any grid into realisations. */
export function parseRealisations(
  content: string | Uint8Array,
  options: ReadOptions,
): Realisations {
  checkReadOptions(options);
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
    reject("content", "text or bytes", content);
  }
  const source = new Source(options);
  const input = inputOf(content, source);
  const format = formats.find((candidate) => candidate.matches(input, source)) as Format;
  const realisations = toRealisations(source, format.read(input, source));
  options.onRead?.(`${source.name}: ${realisations.summary}`);
  return realisations;
}

function inputOf(content: string | Uint8Array, source: Source): Input {
  if (typeof content === "string") {
    return { bytes: new Uint8Array(), lines: new Lines(new TextEncoder().encode(content)) };
  }
  checkFileSize(source.name, content.length);
  const bytes = startsWith(content, "\x1F\x8B") ? unpacker(source)(content, "gzip") : content;
  let lines: Lines | undefined;
  return {
    bytes,
    get lines() {
      return (lines ??= new Lines(toUtf8(bytes, source)));
    },
  };
}

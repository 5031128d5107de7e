import type { Content } from "#host/content";
import { withAdvice } from "./advice";
import { startsWith, unpacker } from "./binary/bytes";
import { formats } from "./formats";
import type { Format, Input } from "./formats/format";
import { checkFileSize } from "./limits";
import { checkReadOptions, type ReadOptions } from "./options";
import type { Realisations } from "./realisations";
import { toRealisations } from "./rules";
import { Source, Unclear, type Wording } from "./source";
import { toUtf8 } from "./text/decode";
import { Lines } from "./text/lines";

/** A format turns the bytes into a grid, and the rules turn any grid into realisations. */
export function parseRealisations(
  content: string | Content,
  options: ReadOptions,
  wording?: Wording,
): Realisations {
  checkReadOptions(options);
  const source = new Source(options, wording);
  const input = inputOf(content, source);
  let realisations: Realisations;
  try {
    realisations = read(input, source);
  } catch (error) {
    if (!(error instanceof Unclear)) throw error;
    throw withAdvice(error, source, (other) => read(input, other));
  }
  options.onRead?.(`${source.name}: read ${realisations.summary}`);
  return realisations;
}

function read(input: Input, source: Source): Realisations {
  const format = formats.find((candidate) => candidate.matches(input, source)) as Format;
  const content = format.read(input, source);
  try {
    return toRealisations(source, content);
  } catch (error) {
    if (!(error instanceof Unclear) || error.leads.parts || Array.isArray(content)) throw error;
    throw new Unclear(error.message, { grid: content });
  }
}

function inputOf(given: string | Content, source: Source): Input {
  if (typeof given === "string") {
    const none = new Uint8Array();
    return { opening: none, bytes: none, lines: new Lines(new TextEncoder().encode(given)) };
  }
  checkFileSize(source.name, given.length);
  const isPacked = startsWith(given.subarray(0, 2), "\x1F\x8B");
  const content = isPacked ? unpacker(source)(given.subarray(0, given.length), "gzip") : given;
  let bytes: Uint8Array | undefined;
  let lines: Lines | undefined;
  return {
    opening: content.subarray(0, 1024),
    get bytes() {
      return (bytes ??= content.subarray(0, content.length));
    },
    get lines() {
      return (lines ??= new Lines(toUtf8(content, source)));
    },
  };
}

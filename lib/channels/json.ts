import { InputError } from "../model/checks";
import { checkNetwork, type Network } from "../model/network";
import type { Channel, Source } from "./source";
import { parse, printParseErrorCode, visit, type ParseError } from "jsonc-parser";

/** A network as `solve` takes it, or an array of them. */
export function readJson(source: Source): Channel[] {
  const parsed = parseJson(source);
  const list = (Array.isArray(parsed) ? parsed : [parsed]) as Network[];
  if (list.length === 0) source.fail(undefined, "the list holds no network");
  const lines = scanNetworks(source, Array.isArray(parsed) ? 1 : 0);
  return list.map((network, i) => {
    try {
      checkNetwork(network);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      source.fail(lines[i], `${Array.isArray(parsed) ? `network ${i + 1}: ` : ""}${error.message}`);
    }
    return { sample: String(i + 1), network };
  });
}

/** JSON.parse is fast but names no line, so the slower parser builds the value only when it fails. */
function parseJson(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch {
    const errors: ParseError[] = [];
    const parsed: unknown = guardDepth(source, () =>
      parse(source.text, errors, { allowTrailingComma: true }),
    );
    if (errors.length === 0) return parsed; // only comments or trailing commas
    const { error, offset } = errors[0];
    const line = source.text.slice(0, offset).split("\n").length;
    const cause = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    return source.fail(
      line,
      `not valid JSON: ${cause} at ${JSON.stringify(source.text.slice(offset, offset + 20))}`,
    );
  }
}

/** The line on which each network starts. Also refuses a repeated field, which parsing would drop. */
function scanNetworks(source: Source, networkDepth: number): number[] {
  const lines: number[] = [];
  const open: string[][] = [];
  const begin = (line: number): void => {
    if (open.length === networkDepth) lines.push(line + 1);
  };
  const enter = (_offset: number, _length: number, line: number): void => {
    begin(line);
    open.push([]);
  };
  guardDepth(source, () =>
    visit(source.text, {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: (_value, _offset, _length, line) => begin(line),
      onObjectProperty: (name, _offset, _length, line) => {
        const names = open[open.length - 1];
        if (names.includes(name))
          source.fail(line + 1, `the field ${JSON.stringify(name)} is given twice`);
        // No network has this many fields; its own check will say which one is unknown.
        if (names.length < 20) names.push(name);
      },
    }),
  );
  return lines;
}

function guardDepth<T>(source: Source, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof RangeError)
      source.fail(undefined, "the JSON is nested too deeply to be a network");
    throw error;
  }
}

import { fileSize, readBytes } from "#host/files";
import { between, checkChoice, checkFields, optionalNumber, reject } from "../model/checks";
import { pathGainLaw, pathLossFields, type PathLoss } from "../model/scenario";
import { dbToLinear } from "../model/units";
import { checkFileSize, decodeText } from "./decode";
import { findHeader } from "./header";
import { readJson } from "./json";
import { firstDataLine, readMatrix } from "./matrix";
import { matrixQuantities, type Conversion, type MatrixValues } from "./quantities";
import { checkLineCount, openingLines } from "./rows";
import { Source, type Channel } from "./source";
import { readTable } from "./table";

export interface ReadOptions {
  /** What the numbers of a bare matrix are. It is never guessed. */
  values?: MatrixValues;
  /** A loss on every hop of a table or matrix, for fading that was saved without its path loss. */
  extraLossDb?: number;
  /** The law that turns a `distance_m` column into mean gains. Default: the paper's. */
  pathLoss?: PathLoss;
  /** Needed only for labels in a code page other than windows-1252. */
  encoding?: string;
  /** What to call the input in messages. Default: its path. */
  name?: string;
  /** Hears what is worth knowing but is no error, such as an ignored column. */
  onNote?: (message: string) => void;
}

const readFields = ["values", "extraLossDb", "pathLoss", "encoding", "name", "onNote"];

/** The realisations in a table, a bare matrix or a JSON file. docs/formats.md has the rules. */
export function readChannels(path: string, options: ReadOptions = {}): Channel[] {
  if (typeof path !== "string") reject("path", "the path of a file", path);
  checkFileSize(path, fileSize(path));
  return parseChannels(readBytes(path), { name: path, ...options });
}

/** As `readChannels`, for text or bytes that are already in memory. */
export function parseChannels(content: string | Uint8Array, options: ReadOptions = {}): Channel[] {
  const conversion = conversionFrom(options);
  const { name = "input", encoding, onNote = () => undefined } = options;
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    reject("content", "text or bytes", content);
  const raw = typeof content === "string" ? content : decodeText(content, name, encoding, onNote);
  // Old Windows tools end a file with Ctrl-Z.
  const unmarked = (raw.endsWith("\x1A") ? raw.slice(0, -1) : raw).replace(/^\uFEFF+/, "");
  const source = new Source(unmarked.replace(/\r+\n|\r/g, "\n"), name, onNote);
  return isJson(source.text) ? readJsonOnly(source, options) : readDelimited(source, conversion);
}

function conversionFrom(options: ReadOptions): Conversion {
  checkFields("the options of the reader", options, readFields);
  const { values, pathLoss = {} } = options;
  checkFields("pathLoss", pathLoss, pathLossFields);
  const extraLossDb = optionalNumber("extraLossDb", options.extraLossDb, between(0, 1000, "dB"), 0);
  return {
    values: values === undefined ? undefined : checkChoice("values", values, matrixQuantities),
    gainAtDistance: pathGainLaw(pathLoss),
    lawGiven: Object.values(pathLoss).some((value) => value !== undefined),
    extraGain: dbToLinear(-extraLossDb),
  };
}

/** A title such as "[Run 3]" also opens with a bracket. */
function isJson(text: string): boolean {
  const opening = text
    .slice(0, 10_000)
    .replace(/^[ \t]*\/\/.*$/gm, "")
    .trimStart();
  return /^(\{|\[\s*([{[\]"\d-]|\/\*|$))/.test(opening);
}

function readJsonOnly(source: Source, { values, extraLossDb }: ReadOptions): Channel[] {
  if ((values ?? "gain") !== "gain" || extraLossDb) {
    source.fail(
      undefined,
      "JSON holds linear gains; --values and --extra-loss-db are for tables and matrices",
    );
  }
  return readJson(source);
}

function readDelimited(source: Source, conversion: Conversion): Channel[] {
  const { values } = conversion;
  checkLineCount(source);
  const lines = openingLines(source);
  if (lines.length === 0) source.fail(undefined, "the file is empty");

  const header = findHeader(source, lines);
  if (header?.quantity !== "distance-m" && conversion.lawGiven) {
    source.note(`${source.name}: no distances, so the path-loss law plays no part`);
  }
  if (header) {
    if (values !== undefined && values !== header.quantity) {
      source.fail(
        header.line.number,
        `the header says "${header.names[header.value]}", but --values says ${values}`,
      );
    }
    return readTable(source, header, conversion);
  }
  const first = firstDataLine(lines);
  if (first && values) return readMatrix(source, lines, first, values, conversion);

  const title = lines.findLast(({ number }) => first && number < first.number);
  return source.fail(
    (title ?? lines[0]).number,
    values
      ? "no row of numbers was found"
      : "no column is named gain, gain_db, path_loss_db or distance_m. " +
          `If each row is a realisation and each column a hop, give the unit with --values ${matrixQuantities.join("|")}`,
  );
}

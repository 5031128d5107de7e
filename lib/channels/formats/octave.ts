/** What Octave's save writes by default: each variable as "# key: value" lines, then its numbers. */
import { describeValue } from "../../model/checks";
import { raiseDoubts } from "../rules/doubts";
import type { Source } from "../source";
import { COMMENT_MARK } from "../text/cells";
import type { Lines } from "../text/lines";
import { plainNumber } from "../text/numbers";
import { gridOfVariables } from "../choose-variables";
import { sizeOf, type ArrayNumbers, type Variable } from "../variables";
import type { Format } from "./format";

const KEY = /^[#%] (\w+): (.*)$/;
const NUMERIC = /^(global )?(float |u?int\d+ )?(complex )?(matrix|scalar)$/;

interface Block {
  keys: Map<string, string>;
  /** Its lines, from "# name:" to the one before the next. */
  first: number;
  last: number;
}

export const octave: Format = {
  matches: ({ lines }) =>
    /^[#%] name: .*\n[#%] type: .*(matrix|scalar|struct|cell|string|range|bool)/m.test(
      lines.text(2000),
    ),
  read({ lines }, source) {
    raiseDoubts(source, "text", [lines]);
    const blocks = blocksOf(lines).reverse();
    const variables: Variable[] = [];
    while (blocks.length > 0) takeVariable(source, lines, blocks, [], variables);
    // Text has a line for each realisation, as any other text file does.
    return { ...gridOfVariables(source, variables), unoriented: false };
  },
};

function blocksOf(lines: Lines): Block[] {
  const blocks: Block[] = [];
  for (let line = 1; line <= lines.count; line++) {
    const [, key, value] = KEY.exec(lines.at(line)) ?? [];
    if (key === "name") blocks.push({ keys: new Map(), first: line, last: line });
    const block = blocks.at(-1);
    if (block) block.last = line;
    if (key) block?.keys.set(key, value.trim());
  }
  return blocks;
}

/** Takes a block off the stack, with those that belong to it if it is a struct or a cell array. */
function takeVariable(
  source: Source,
  lines: Lines,
  blocks: Block[],
  parents: string[],
  found: Variable[],
): void {
  const block = blocks.pop();
  if (!block || parents.length > 20) source.fail(lines.count, "the file is cut off or damaged");
  const { keys } = block;
  const path = [...parents, keys.get("name") ?? ""];
  const name = path.join(".");
  const type = keys.get("type") ?? "";
  const body = bodyOf(lines, block);
  // A matrix has a line for each row; other arrays list their sides, then a number a line.
  const columnMajor = keys.has("ndims");
  const sides = columnMajor
    ? body.next().value?.words
    : [keys.get("rows") ?? 1, keys.get("columns") ?? 1];
  const shape = (sides ?? [NaN]).map(Number);
  if (!shape.every((side) => Number.isInteger(side) && side >= 0)) {
    source.fail(block.first, `the size of ${name} is missing or damaged`);
  }
  if (NUMERIC.test(type)) {
    const rowLength = columnMajor ? undefined : shape[1];
    found.push({
      name,
      shape,
      columnMajor,
      load: () => numbersOf(source, block, body, sizeOf(shape), rowLength),
    });
    return;
  }
  if (type.endsWith("range")) {
    found.push(rangeOf(name, body));
    return;
  }
  const isStruct = type.endsWith("scalar struct");
  if (!isStruct) found.push({ name, holds: type.replace(/.*string/, "text") });
  // A struct's fields follow it, and so do the variables that a function has captured.
  const length = type.endsWith("string") ? 0 : Number(keys.get("length") ?? 0);
  const inner = type.endsWith("cell") ? sizeOf(shape) : length;
  for (let i = 0; i < inner; i++) takeVariable(source, lines, blocks, path, isStruct ? found : []);
}

type Body = Generator<{ line: number; words: string[] }, undefined>;

/** 2:4 is stored as its base, limit and increment. */
function rangeOf(name: string, body: Body): Variable {
  const [base, limit, step] = body.next().value?.words.map(Number) ?? [];
  const length = Math.floor((limit - base) / step + 1e-9) + 1;
  if (!(length > 0 && length < Infinity)) return { name, holds: "an empty range" };
  const load = (): ArrayNumbers => ({
    real: Float64Array.from({ length }, (_, i) => base + i * step),
  });
  return { name, shape: [1, length], columnMajor: false, isRange: true, load };
}

function* bodyOf(lines: Lines, { first, last }: Block): Body {
  for (let line = first; line <= last; line++) {
    const text = lines.at(line);
    const words = COMMENT_MARK.test(text) ? null : text.match(/\S+/g);
    if (words) yield { line, words };
  }
}

function numbersOf(
  source: Source,
  block: Block,
  body: Body,
  count: number,
  rowLength?: number,
): ArrayNumbers {
  const values: ArrayNumbers = { real: new Float64Array(count) };
  let at = 0;
  for (const { line, words } of body) {
    if (words.length !== (rowLength ?? words.length)) {
      source.fail(line, `${words.length} values, but the header gives ${rowLength} columns`);
    }
    for (const word of words) {
      const parts =
        word.startsWith("(") && word.endsWith(")") ? word.slice(1, -1).split(",") : [word];
      const [real, imaginary] = parts.map(plainNumber);
      if (parts.length > 2 || (Number.isNaN(real) && !/^[+-]?(NaN?|Inf)$/.test(parts[0]))) {
        source.fail(line, `${describeValue(word)} is not a number as Octave writes one`);
      }
      values.real[at] = real;
      if (imaginary !== undefined) (values.imaginary ??= new Float64Array(count))[at] = imaginary;
      at++;
    }
  }
  if (at !== count) {
    source.fail(
      block.first,
      `this variable should have ${count} values, but has ${at}; is the file cut off?`,
    );
  }
  return values;
}

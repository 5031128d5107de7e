/** MATLAB's level 5 MAT-file, which save -v6 and -v7 write. MathWorks documents the format. */
import { pollStop } from "../../model/stopping";
import { Bytes, damaged, latin1, startsWith, unpacker } from "../binary/bytes";
import { gridOfVariables } from "../choose-variables";
import { sizeOf, type ArrayNumbers, type Variable } from "../variables";
import type { Format } from "./format";

const HEADER_BYTES = 128;
const MATRIX = 14;
const COMPRESSED = 15;
const STRUCT_CLASS = 2;
const OPAQUE_CLASS = 17;
const COMPLEX_FLAG = 0x800;
const LOGICAL_FLAG = 0x200;
const DEEPEST_STRUCT = 8;

/** How numbers are stored, which may be narrower than their class. */
const storage: Record<number, string | undefined> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
};

const otherClasses: Record<number, string | undefined> = {
  1: "a cell array; save cell2mat of it",
  2: "an array of structs",
  4: "text",
  5: "sparse; save full of it",
  17: "an object; save a table with writetable",
};

interface Element {
  type: number;
  body: Bytes;
}

export const mat5: Format = {
  matches: ({ opening }) =>
    startsWith(opening, "MATLAB 5.0 MAT") ||
    ["\0\x01IM", "\x01\0MI"].includes(latin1(opening.subarray(124, HEADER_BYTES))),
  read({ bytes }, source) {
    const littleEndian = latin1(bytes.subarray(126, HEADER_BYTES)) === "IM";
    const unpack = unpacker(source);
    const variables: Variable[] = [];
    for (const stored of elementsOf(new Bytes(source, bytes, littleEndian).slice(HEADER_BYTES))) {
      pollStop();
      const [element] =
        stored.type === COMPRESSED
          ? elementsOf(new Bytes(source, unpack(stored.body.data, "zlib"), littleEndian))
          : [stored];
      if (element?.type !== MATRIX) damaged(source);
      // MATLAB keeps the insides of objects in a last variable with no name.
      for (const variable of variablesIn(element.body)) if (variable.name) variables.push(variable);
    }
    return gridOfVariables(source, variables);
  },
};

function* elementsOf(bytes: Bytes): Generator<Element, undefined> {
  for (let at = 0; at < bytes.length;) {
    const tag = bytes.unsigned(at, 4);
    // Up to four bytes of data share their eight with the tag.
    const isSmall = tag > 0xffff;
    const size = isSmall ? tag >>> 16 : bytes.unsigned(at + 4, 4);
    yield { type: tag & 0xffff, body: bytes.slice(at + (isSmall ? 4 : 8), size) };
    at += isSmall ? 8 : 8 + (tag === COMPRESSED ? size : 8 * Math.ceil(size / 8));
  }
}

/** An array, or the arrays in a struct's fields as "name.field". */
function variablesIn(matrix: Bytes, path: string[] = []): Variable[] {
  if (matrix.length === 0) return [];
  const elements = elementsOf(matrix);
  const next = (): Element => elements.next().value ?? damaged(matrix.source);
  const flags = next().body.unsigned(0, 4);
  const kind = flags & 0xff;
  const sides = kind === OPAQUE_CLASS ? undefined : next().body;
  if (sides && sides.length > 4 * 64) damaged(matrix.source);
  const shape = sides ? [...sides.numbers("u4", sides.length >> 2)] : [];
  const ownName = next().body.name(0);
  const name = path.join(".") || ownName;

  if (kind === STRUCT_CLASS && sizeOf(shape) === 1 && path.length < DEEPEST_STRUCT) {
    const length = next().body.unsigned(0, 4) || 1;
    const names = next().body;
    const fields: Variable[][] = [];
    for (let at = 0; at + length <= names.length; at += length) {
      const parents = path.length > 0 ? path : [name];
      fields.push(variablesIn(next().body, [...parents, names.name(at, length)]));
    }
    return fields.flat();
  }
  if (kind < 6 || kind > 15) return [{ name, holds: otherClasses[kind] ?? "an object" }];
  if (flags & LOGICAL_FLAG) return [{ name, holds: "logical" }];

  const read = ({ type, body }: Element): Float64Array => {
    const stored = storage[type] ?? damaged(matrix.source);
    if (body.length !== sizeOf(shape) * Number(stored[1])) damaged(matrix.source);
    return body.numbers(stored, sizeOf(shape));
  };
  const real = next();
  const imaginary = flags & COMPLEX_FLAG ? next() : undefined;
  const load = (): ArrayNumbers => ({ real: read(real), imaginary: imaginary && read(imaginary) });
  return [{ name, shape, columnMajor: true, load }];
}

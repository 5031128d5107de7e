/** NumPy's .npy, as numpy.lib.format describes it. */
import { Bytes, damaged, isNumberType, startsWith } from "../binary/bytes";
import type { Source } from "../source";
import { gridOfVariables, sizeOf, type Variable } from "../variables";
import type { Format } from "./format";

const MAGIC = "\x93NUMPY";
const LONGEST_HEADER = 100_000;

export const npy: Format = {
  matches: ({ opening }) => startsWith(opening, MAGIC),
  read: ({ bytes }, source) => gridOfVariables(source, npyVariables(bytes, source, "")),
};

/** The array, or one vector for each field of a record array. */
export function npyVariables(data: Uint8Array, source: Source, name: string): Variable[] {
  const bytes = new Bytes(source, data);
  const lengthSize = bytes.unsigned(6, 1) === 1 ? 2 : 4;
  const length = bytes.unsigned(8, lengthSize);
  if (!startsWith(data, MAGIC) || length > LONGEST_HEADER) damaged(source);
  const header = new TextDecoder().decode(bytes.slice(8 + lengthSize, length).data);
  const body = bytes.slice(8 + lengthSize + length);
  const entry = (pattern: RegExp): string => pattern.exec(header)?.[1] ?? damaged(source);
  const shape = (entry(/'shape': *\(([\d, L]*)\)/).match(/\d+/g) ?? []).map(Number);
  const columnMajor = entry(/'fortran_order': *(True|False)/) === "True";

  const description = entry(/'descr': *('[^']*'|\[.*\])/);
  const fields = description.startsWith("[")
    ? Array.from(description.matchAll(/\('([^']*)', '([^']*)'\)/g), ([, field, type]) => ({
        field,
        type,
      }))
    : [{ field: name, type: description.slice(1, -1) }];
  if (description.includes("|O")) {
    return [
      { name, holds: "pickled Python objects, which are never opened; save it with dtype float" },
    ];
  }
  if (description.startsWith("[") && fields.length !== description.split("('").length - 1) {
    return [{ name, holds: "nested records" }];
  }
  const sizes = fields.map(({ type }) => Number(/\d+/.exec(type)) * (type[1] === "U" ? 4 : 1));
  const step = sizes.reduce((a, b) => a + b, 0);

  let end = 0;
  return fields.map(({ field, type }, i): Variable => {
    const start = (end += sizes[i]) - sizes[i];
    const complex = type[1] === "c";
    const part = complex ? `f${sizes[i] / 2}` : type.slice(1);
    if (!isNumberType(part)) {
      return { name: field, holds: `of type ${type}; save it with dtype float or complex` };
    }
    const ordered = new Bytes(source, body.data, type[0] !== ">");
    const read = (at: number): Float64Array => ordered.slice(at).numbers(part, sizeOf(shape), step);
    return {
      name: field,
      shape,
      columnMajor,
      load: () => ({
        real: read(start),
        imaginary: complex ? read(start + sizes[i] / 2) : undefined,
      }),
    };
  });
}

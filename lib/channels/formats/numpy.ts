/** NumPy's .npy and .npz, as numpy.lib.format describes them. */
import { Bytes, damaged, isNumberType, startsWith } from "../binary/bytes";
import { isZip, zipEntries } from "../binary/zip";
import type { Source } from "../source";
import { suggestsEfficiency } from "../headings";
import { gridOfVariables } from "../choose-variables";
import { sizeOf, type Variable } from "../variables";
import type { Format } from "./format";

const MAGIC = "\x93NUMPY";
const LONGEST_HEADER = 100_000;
/** ('name', '<f8'), or ("Ann's", '<f8'). */
const FIELD = /\((['"])((?:(?!\1)[^\\]|\\.)*)\1, '([^']*)'\)/g;

export const npy: Format = {
  matches: ({ opening }) => startsWith(opening, MAGIC),
  read: ({ bytes }, source) => gridOfVariables(source, npyVariables(bytes, source, "")),
};

const isArray = (name: string): boolean => name.endsWith(".npy");

/** A zip archive of .npy files. */
export const npz: Format = {
  matches: (input, source) =>
    isZip(input.opening) && [...zipEntries(input.bytes, source).keys()].some(isArray),
  read({ bytes }, source) {
    const arrays = [...zipEntries(bytes, source)].filter(([name]) => isArray(name));
    // The other arrays need not fit the limit, so they stay packed.
    const wanted = `${source.options.variable}.npy`;
    const named = arrays.filter(([name]) => name === wanted || suggestsEfficiency(name));
    const variables = (named.some(([name]) => name === wanted) ? named : arrays).flatMap(
      ([name, content]) => npyVariables(content(), source, name.slice(0, -".npy".length)),
    );
    return gridOfVariables(source, variables);
  },
};

/** The array, or one vector for each field of a record array. */
function npyVariables(data: Uint8Array, source: Source, name: string): Variable[] {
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
    ? Array.from(description.matchAll(FIELD), ([, , field, type]) => ({
        field,
        type,
      }))
    : [{ field: name, type: description.slice(1, -1) }];
  if (description.includes("|O")) {
    return [
      { name, holds: "pickled Python objects, which are never opened; save it with dtype float" },
    ];
  }
  if (description.startsWith("[") && !/^\[[, ]*\]$/.test(description.replace(FIELD, ""))) {
    return [{ name, holds: "nested records" }];
  }
  const sizes = fields.map(({ type }) => Number(/\d+/.exec(type)) * (type[1] === "U" ? 4 : 1));
  const step = sizes.reduce((a, b) => a + b, 0);

  const checkEnd = (): void => {
    const rest = body.slice(step * sizeOf(shape));
    if (rest.length === 0) return;
    source.refuse(
      startsWith(rest.data, MAGIC)
        ? "several arrays stand one after another, as numpy.save writes them to an open file; stack them and save once"
        : `${rest.length} bytes are left over after the array that the header describes; save it again`,
    );
  };

  let end = 0;
  return fields.map(({ field, type }, i): Variable => {
    const start = end;
    end += sizes[i];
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
      load() {
        checkEnd();
        return { real: read(start), imaginary: complex ? read(start + sizes[i] / 2) : undefined };
      },
    };
  });
}

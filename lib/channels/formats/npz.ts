import { isZip, zipEntries } from "../binary/zip";
import { gridOfVariables } from "../variables";
import type { Format } from "./format";
import { npyVariables } from "./npy";

const isArray = (name: string): boolean => name.endsWith(".npy");

/** NumPy's zip archive of .npy files. */
export const npz: Format = {
  matches: (input, source) =>
    isZip(input.opening) && [...zipEntries(input.bytes, source).keys()].some(isArray),
  read({ bytes }, source) {
    const arrays = [...zipEntries(bytes, source)].filter(([name]) => isArray(name));
    // The other arrays need not fit the limit, so they stay packed.
    const named = arrays.filter(([name]) => name === `${source.options.variable}.npy`);
    const variables = (named.length > 0 ? named : arrays).flatMap(([name, content]) =>
      npyVariables(content(), source, name.slice(0, -".npy".length)),
    );
    return gridOfVariables(source, variables);
  },
};

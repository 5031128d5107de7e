/** MATLAB's save -v7.3: an HDF5 file behind a header of 512 bytes. */
import { Bytes, latin1 } from "../binary/bytes";
import { Hdf5, type Hdf5Object } from "../binary/hdf5";
import { datasetOf } from "../binary/hdf5-dataset";
import { gridOfVariables } from "../choose-variables";
import { type Variable } from "../variables";
import type { Format } from "./format";

const HEADER_BYTES = 512;
const DEEPEST_STRUCT = 8;

export const mat73: Format = {
  // The header's text may name any version, so the number behind it decides.
  matches: ({ opening }) => ["\0\x02IM", "\x02\0MI"].includes(latin1(opening.subarray(124, 128))),
  read({ bytes }, source) {
    const file = new Hdf5(new Bytes(source, bytes).slice(HEADER_BYTES));
    return gridOfVariables(source, fieldsOf(file, file.root(), []));
  },
};

function fieldsOf(file: Hdf5, group: Hdf5Object, parents: string[]): Variable[] {
  // Names such as #refs# hold the insides of cells and objects.
  const fields = file.members(group).filter(({ name }) => !name.startsWith("#"));
  return fields.flatMap(({ name: field, object }): Variable[] => {
    const path = [...parents, field];
    const name = path.join(".");
    const kind = object.attribute("MATLAB_class")?.name(0) ?? "object";
    if (object.attribute("MATLAB_empty")) return [{ name, holds: "empty" }];
    if (object.attribute("MATLAB_sparse")) return [{ name, holds: "sparse; save full of it" }];
    if (kind === "struct" && object.isGroup && path.length < DEEPEST_STRUCT) {
      return fieldsOf(file, object, path);
    }
    if (!/^(double|single|u?int\d+)$/.test(kind)) return [{ name, holds: `of class ${kind}` }];
    // HDF5 lists the sides with the fastest last, and MATLAB with it first.
    const { shape, load } = datasetOf(file, object);
    return [{ name, shape: shape.toReversed(), columnMajor: true, load }];
  });
}

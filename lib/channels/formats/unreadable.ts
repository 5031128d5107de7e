import { startsWith } from "../binary/bytes";
import { isZip, zipEntries } from "../binary/zip";
import type { Format } from "./format";

const SAVE_AS_CSV = "save it as CSV";
const PICKLE =
  "a Python pickle, which could run code when opened; save it with numpy.save or to_csv";
const R_DATA = "an R data file; save it with write.csv";

const advice = Object.entries({
  "PK\x03\x04": "a zip archive, but no .xlsx or .npz file; unpack it, or save a spreadsheet as CSV",
  "\xD0\xCF\x11\xE0": "an old or encrypted Excel workbook; save it as .xlsx or CSV",
  "Octave-1-": "Octave's binary format; save it with save -v7",
  "\x89HDF": "an HDF5 file; save the array with numpy.save, or in Octave with save -v7",
  "PAR1\x15": `a Parquet file; ${SAVE_AS_CSV}`,
  "ARROW1\0": `a Feather file; ${SAVE_AS_CSV}`,
  "\x80\x02": PICKLE,
  "\x80\x03": PICKLE,
  "\x80\x04": PICKLE,
  "\x80\x05": PICKLE,
  "X\n\0\0": R_DATA,
  "RDX2\n": R_DATA,
  "RDX3\n": R_DATA,
  BZh91AY: "compressed with bzip2; unpack it, or use gzip",
  "\xFD7zXZ": "compressed with xz; unpack it, or use gzip",
  "\x28\xB5\x2F\xFD": "compressed with zstd; unpack it, or use gzip",
  "\x1F\x8B": "compressed twice; unpack it once",
});

function adviceFor(bytes: Uint8Array): string | undefined {
  return advice.find(([magic]) => startsWith(bytes, magic))?.[1];
}

/** Known by its parts, since it is a zip archive. */
export const openDocument: Format = {
  matches(input, source) {
    const parts = isZip(input.opening) ? zipEntries(input.bytes, source) : undefined;
    return !!parts?.has("mimetype") && parts.has("content.xml");
  },
  read: (_, source) =>
    source.refuse("this is an OpenDocument file, such as .ods; save it as .xlsx or CSV"),
};

/** Formats that we know but do not read. */
export const unreadable: Format = {
  matches: ({ opening }) => adviceFor(opening) !== undefined,
  read: ({ opening }, source) => source.refuse(`this is ${adviceFor(opening)}`),
};

/** Known by its option line, such as "# GHz S DB R 50". Columns that the user picks are still read. */
export const touchstone: Format = {
  matches: ({ lines }, { options }) =>
    !options.columns &&
    /^ *#(?=.*\b(DB|MA|RI)\b)(\s+([KMG]?HZ|[SYZHG]|DB|MA|RI|R\s+[\d.]+)){3,4}[ \t]*(!|$)/im.test(
      lines.text(10_000),
    ),
  read: (_, source) =>
    source.refuse(
      "this is a Touchstone file, with S-parameters over frequency; put each hop's S21 at your carrier into a column named gain_db",
    ),
};

import { parse, type Program } from "acorn";
import { transform } from "sucrase";

export interface ParsedCell {
  /** JavaScript, line for line like the source. */
  code: string;
  program: Program;
}

/** Drops a cell's types, unchecked, and parses the rest. */
export function parseCell(source: string): ParsedCell {
  const { code } = transform(source, {
    transforms: ["typescript"],
    disableESTransforms: true,
    keepUnusedImports: true,
  });
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true });
  return { code, program };
}

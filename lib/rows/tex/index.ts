/** Labels with mathematics, in the forms that figures and tables need. `String(label)` is the plain one. */
import { InputError, reject } from "../../model/checks";
import { parseTex, type Piece } from "./parse";
import { setAsHtml, setAsLatex, setAsText } from "./setting";

/** Text with mathematics, as `tex` makes it. */
export interface Tex {
  /** As plain text, such as "Threshold γ_th (dB)". */
  readonly plain: string;
}

/** A plain string stays text. One that `tex` has marked may have mathematics. */
export type Label = string | Tex;

class ParsedTex implements Tex {
  readonly plain: string;
  readonly #pieces: readonly Piece[];

  constructor(pieces: readonly Piece[]) {
    this.plain = setAsText(pieces);
    this.#pieces = pieces;
  }

  get pieces(): readonly Piece[] {
    return this.#pieces;
  }

  toString(): string {
    return this.plain;
  }
}

/**
 * Marks a label, caption or heading as having mathematics between dollar signs: Greek letters,
 * subscripts, superscripts and common symbols. It refuses what it cannot set. A value that is put
 * in with `${…}` is never read as markup.
 *
 * @example plotLines(rows, { x: "sourcePowerDbm", xLabel: tex`Source power $P_0$ (dBm)` })
 */
export function tex(template: TemplateStringsArray, ...values: (string | number)[]): Tex {
  if (!Array.isArray(template?.raw)) {
    throw new InputError("tex takes backticks and no parentheses, as in tex`$\\gamma_0$`");
  }
  for (const value of values) {
    if (typeof value === "object") reject("a value in tex", "a string or a number", value);
  }
  return new ParsedTex(parseTex(template.raw, values));
}

export function isTex(value: unknown): value is Tex {
  return value instanceof ParsedTex;
}

export function checkLabel(field: string, value: unknown): Label {
  return typeof value === "string" || isTex(value)
    ? value
    : reject(field, "a string, or tex`…` for mathematics", value);
}

/** For a page or for plotly, each of which has its own way to `escape` text. */
export function labelAsHtml(label: Label, escape: (text: string) => string): string {
  return label instanceof ParsedTex ? setAsHtml(label.pieces, escape) : escape(String(label));
}

/** The formulas need no package. All other text goes through `escape`. */
export function labelAsLatex(label: Label, escape: (text: string) => string): string {
  return label instanceof ParsedTex ? setAsLatex(label.pieces, escape) : escape(String(label));
}

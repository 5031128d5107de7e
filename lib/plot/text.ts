/** Text in a figure. Plotly wraps none, so we do, by an estimate of its width. */
import { InputError } from "../model/checks";
import { labelAsHtml, type Label } from "../rows/tex";

/** For a browser. A PDF or PNG gets DejaVu Sans, or Tinos, which has the widths of Times. */
export const fontFamilies = {
  sans: "DejaVu Sans, Verdana, sans-serif",
  serif: "Times New Roman, Tinos, Liberation Serif, Times, serif",
};

/** Breaks of ours, which a later wrapping may take out. A bare <br> is the user's. */
const SOFT_BREAK = " <br>";
const BREAK_IN_WORD = "\u200b<br>";

/** Plotly reads tags, entities and $…$ in its strings; a user's label has to stay text. */
export function plainText(text: unknown): string {
  return String(text).replace(/[&<>$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Any but a tab or a line's end, which are the only ones that an SVG may hold. */
const CONTROL_CHARACTER = /(?![\t\n\r\x7f-\x9f])\p{Cc}/u;

/** Looks through text, or all the text within a part of a figure. */
export function refuseControlCharacters(field: string, value: unknown): void {
  if (typeof value === "string" && CONTROL_CHARACTER.test(value)) {
    const typed = JSON.stringify(value).replaceAll("\\u000b", "\\v");
    throw new InputError(
      `${field} has a control character, which cannot be drawn: ${typed}. A plain string makes one of \\b, \\f or \\v; for mathematics, write tex\`$\\beta$\``,
      field,
    );
  }
  if (typeof value !== "object" || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    if (typeof part === "number") continue;
    refuseControlCharacters(Array.isArray(value) ? `${field}[${key}]` : `${field}.${key}`, part);
  }
}

export function plotlyText(label: Label): string {
  return labelAsHtml(label, plainText);
}

export function powerOfTen(exponent: number): string {
  return `10<sup>${String(exponent).replace("-", "−")}</sup>`;
}

/** All the digits of a number, with a power of ten where zeros would pile up. */
export function numberLabel(value: number): string {
  if (value >= 0.01 && value < 1e5) return String(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}×${powerOfTen(Number(exponent))}`;
}

export function linesOf(text: string): string[] {
  return text === "" ? [] : text.split("<br>");
}

/** Of the longest line, erring on the wide side. */
export function textWidthPx(text: string, sizePx: number, family = fontFamilies.sans): number {
  const ems = (character: string): number => {
    if (/\p{M}/u.test(character)) return 0;
    if (/[\s.,:;'()/fijlrtIJ-]/.test(character)) return 0.37;
    if (/[mwMW%@\u2190-\uffff]/.test(character) && character !== "−") return 1;
    return /[\p{Lu}=+×−±#]/u.test(character) ? 0.8 : 0.64;
  };
  const widths = linesOf(text).map((line) =>
    [...line.replace(/<.*?>/g, "").replace(/&#?\w+;/g, "X")].reduce((sum, c) => sum + ems(c), 0),
  );
  const narrowing = /^\W*(Times|Tinos|serif)/i.test(family) ? 0.82 : 1;
  return narrowing * sizePx * Math.max(0, ...widths);
}

export function wrap(text: string, widthPx: number, sizePx: number, family?: string): string {
  const fits = (line: string): boolean => textWidthPx(line, sizePx, family) <= widthPx;
  /** As many of the parts on each line as fit. */
  const fill = (parts: string[], between: string): string[] => {
    const lines: string[] = [];
    for (const part of parts) {
      const longer = lines.at(-1) + between + part;
      if (lines.length > 0 && fits(longer)) lines.splice(-1, 1, longer);
      else lines.push(part);
    }
    return lines;
  };
  const breakWord = (word: string): string =>
    fits(word) ? word : fill(word.match(/<.*?>|&#?\w+;|./gsu) ?? [], "").join(BREAK_IN_WORD);
  const wrapLine = (line: string): string =>
    fill(line.split(/ (?![^<]*>)/), " ")
      .map(breakWord)
      .join(SOFT_BREAK);
  return linesOf(unwrapped(text)).map(wrapLine).join("<br>");
}

export function unwrapped(text: string): string {
  return text.replaceAll(SOFT_BREAK, " ").replaceAll(BREAK_IN_WORD, "");
}

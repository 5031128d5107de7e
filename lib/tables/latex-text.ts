/** Text that pdflatex prints as it stands, with no package and in any font encoding. */
import { InputError } from "../model/checks";
import { symbolFor } from "../rows/tex/symbols";

const commands: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  '"': "{\\ttfamily\\char34}",
  $: "$\\$$", // the one in text may come from a bitmap font
  "°": "$^\\circ$",
  "′": "$'$",
  "…": "\\ldots{}",
  "√": "$\\surd$",
  "✓": "$\\surd$",
  "‡": "$\\ddagger$",
  "↑": "$\\uparrow$",
  "↓": "$\\downarrow$",
  "↔": "$\\leftrightarrow$",
  "∫": "$\\int$",
  "∆": "$\\Delta$",
  ς: "$\\varsigma$",
  "\u00a0": "~",
  "‐": "-",
  "‑": "-",
};

/** LaTeX reads these from UTF-8 by itself. */
const KNOWN = /[ -~ßæÆøØłŁœŒı–—‘’“”¡¿£¢¥€§¶©®™‰•¼½¾ªº]/;
/** These are only in the T1 encoding, which LaTeX has but does not start in. */
const ONLY_IN_T1 = /[ąĄęĘįĮųŲðÐđĐþÞŋŊ«»‹›„‚]/;

/** By Unicode's combining marks. */
const accentsAbove: Record<string, string> = {
  "\u0300": "\\`",
  "\u0301": "\\'",
  "\u0302": "\\^",
  "\u0303": "\\~",
  "\u0304": "\\=",
  "\u0306": "\\u",
  "\u0307": "\\.",
  "\u0308": '\\"',
  "\u030a": "\\r",
  "\u030b": "\\H",
  "\u030c": "\\v",
};
const accentsBelow: Record<string, string> = {
  "\u0323": "\\d",
  "\u0326": "\\textcommabelow",
  "\u0327": "\\c",
};

/** A run of superscripts or of subscripts, or else one character with its accents. */
const UNIT = /[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ]+|[₀-₉₊₋]+|.\p{M}*/gu;

export function escapeLatex(text: string): string {
  return text
    .normalize()
    .replace(/[\u00ad\u200b\ufeff]/g, "")
    .replace(/(?:[^\S\u00a0]|\p{Cc})+/gu, " ")
    .replace(UNIT, (unit) => latexFor(unit) ?? refuse(unit, text))
    .replace(/([-',])(?=\1)/g, "$1{}"); // or two would merge into a dash or a quotation mark
}

function latexFor(unit: string): string | undefined {
  if (Object.hasOwn(commands, unit)) return commands[unit];
  if (/^[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ₀-₉₊₋]+$/.test(unit)) {
    const script = /[₀-₉₊₋]/.test(unit) ? "_" : "^";
    return `$${script}{${unit.normalize("NFKC").replaceAll("−", "-")}}$`;
  }
  if (unit.length === 1) {
    if ("{}&#%_".includes(unit)) return `\\${unit}`;
    // At the start of a row, the \\ before it would take these for its own.
    if ("[]*".includes(unit)) return `{${unit}}`;
    if (KNOWN.test(unit)) return unit;
    if (ONLY_IN_T1.test(unit)) return `{\\fontencoding{T1}\\selectfont ${unit}}`;
  }
  const symbol = symbolFor(unit);
  return symbol ? `$${symbol.latex}$` : accented(unit);
}

function accented(unit: string): string | undefined {
  const [letter, mark, ...more] = unit.normalize("NFD");
  if (!/[a-z]/i.test(letter) || more.length > 0) return undefined;
  if (mark in accentsBelow) return `${accentsBelow[mark]}{${letter}}`;
  const dotless = "ij".includes(letter) ? `\\${letter}` : letter;
  return mark in accentsAbove ? `${accentsAbove[mark]}{${dotless}}` : undefined;
}

function refuse(unit: string, text: string): never {
  const code = unit.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  throw new InputError(
    `pdflatex cannot set "${unit}" (U+${code}) in ${JSON.stringify(text)} without further packages. ` +
      "Use Latin or Greek letters there, or save the table as .md or .csv",
  );
}

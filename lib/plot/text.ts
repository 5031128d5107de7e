/** Text in a figure. Plotly wraps none, so we do, by an estimate of its width. */

/** A break of ours, which a later wrapping may take out. A bare <br> is the user's. */
const SOFT_BREAK = " <br>";

/** Plotly reads tags, entities and $…$ in its strings; a user's label has to stay text. */
export function plainText(text: unknown): string {
  return String(text).replace(/[&<>$]/g, (character) => `&#${character.charCodeAt(0)};`);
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

/** Of the longest line, in DejaVu Sans or Verdana, erring on the wide side. */
export function textWidthPx(text: string, sizePx: number): number {
  const ems = (character: string): number => {
    if (/[ .,:;'()/fijlrtIJ-]/.test(character)) return 0.36;
    if (/[mwMW%\u2e80-\uffff]/.test(character)) return 1;
    return /[A-Z=+×−]/.test(character) ? 0.76 : 0.64;
  };
  const widths = linesOf(text).map((line) =>
    [...line.replace(/<.*?>/g, "").replace(/&#?\w+;/g, "X")].reduce((sum, c) => sum + ems(c), 0),
  );
  return sizePx * Math.max(0, ...widths);
}

export function wrap(text: string, widthPx: number, sizePx: number): string {
  const wrapLine = (line: string): string => {
    const lines: string[] = [];
    for (const word of line.split(/ (?![^<]*>)/)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && textWidthPx(longer, sizePx) <= widthPx) lines.splice(-1, 1, longer);
      else lines.push(word);
    }
    return lines.join(SOFT_BREAK);
  };
  return linesOf(text.replaceAll(SOFT_BREAK, " ")).map(wrapLine).join("<br>");
}

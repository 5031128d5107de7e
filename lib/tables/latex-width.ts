/** How wide LaTeX sets text in its default typeface, Computer Modern, to within a few per cent. */

/** In em. */
const widthsByCharacters: [RegExp, number][] = [
  [/[il.,:;!'|[\]]/, 0.278],
  [/[fj]/, 0.306],
  [/[ -]/, 0.333],
  [/[Irst()]/, 0.385],
  [/[⁰¹²³⁴⁵⁶⁷⁸⁹₀-₉]/, 0.42],
  [/[cez]/, 0.444],
  [/[\dagoθη/"J]/, 0.5],
  [/[m%]/, 0.833],
  [/[MW∞]/, 1],
  [/[±×−+=<>≤≥†]/, 0.778],
  [/[w\p{Lu}]/u, 0.72],
];
const OTHER_EM = 0.55;
/** In a formula, the space around a sign is narrower than that between words. */
const MATH_SPACE_EM = 0.222;

export function textWidthEm(text: string): number {
  const widthOf = (character: string): number =>
    widthsByCharacters.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER_EM;
  return [...text].reduce((sum, character) => sum + widthOf(character), 0);
}

export function formulaWidthEm(text: string): number {
  const spaces = text.split(" ").length - 1;
  return textWidthEm(text.replaceAll(" ", "")) + spaces * MATH_SPACE_EM;
}

/** Joins words into lines of at most `widthEm`. A longer word has a line of its own. */
export function wrap(words: readonly string[], widthEm: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidthEm(longer) <= widthEm) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

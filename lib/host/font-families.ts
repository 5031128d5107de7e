/** Which of our two families stands in for one that a figure asks for. */

export const SANS = "DejaVu Sans";
/** It has the widths and the look of Times. */
export const SERIF = "Tinos";

const LIKE_OUR_SANS = /^(DejaVu Sans|Open Sans|sans-serif)$/i;
const LIKE_OUR_SERIF = /^(Times( New Roman)?|Tinos|Liberation Serif|serif)$/i;
const OTHER_SERIFS =
  /serif|roman|times|tinos|georgia|garamond|cambria|palatino|stix|modern|book|minion/i;

/** Finds a family list in an SVG's styles. */
export const FAMILY_STYLE = /font-family: ?((?:&quot;|[^;">])*)/g;

/** `familyList` is as in CSS: "Times, serif". */
export function standInFor(familyList: string): typeof SANS | typeof SERIF {
  const isSerif = (name: string): boolean => OTHER_SERIFS.test(name) && !/sans/i.test(name);
  const names = namesIn(familyList);
  return isSerif(names[0]) || names.at(-1) === "serif" ? SERIF : SANS;
}

/** On each family in the drawing that a PDF or PNG does not have. Open Sans is plotly's default. */
export function notesOnFamilies(svg: string): string[] {
  const notes = [...svg.matchAll(FAMILY_STYLE)].flatMap(([, list]) => {
    const [name] = namesIn(list);
    if (LIKE_OUR_SANS.test(name) || LIKE_OUR_SERIF.test(name)) return [];
    return `A PDF or PNG has no font ${name}, so ${standInFor(list)} takes its place. An SVG keeps it.`;
  });
  return [...new Set(notes)];
}

function namesIn(familyList: string): string[] {
  return familyList.split(",").map((name) => name.replace(/&quot;|["']/g, "").trim());
}

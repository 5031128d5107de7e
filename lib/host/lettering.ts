/** Sets an SVG's text in the faces that we have, before it becomes a PDF or a PNG. */
import type { Font } from "opentype.js";
import { glyphsOf, type Face, type FaceReader } from "./faces";
import { FAMILY_STYLE, SANS, SERIF, standInFor } from "./font-families";

export interface Lettered {
  svg: string;
  /** The faces that it may use. */
  faces: Face[];
  /** The characters that no face has, which would be printed as empty boxes. */
  lacking: string[];
}

/** Opens a character that is taken from the upright sans, whose signs are large. */
export const BORROWED = `<tspan style="font-family:${SANS};font-style:normal;font-size:85%">`;

export function faceFor(familyList: string, isItalic: boolean): Face {
  const family = standInFor(familyList) === SERIF ? "serif" : "sans";
  return isItalic ? `${family}Italic` : family;
}

/** A tag, or a character with the accent on it. */
const PART = /<[^>]*>|(&#x?[\da-f]+;|&\w+;|.)([\u0302-\u0304\u0307])?/gisu;

/** A character that its own face lacks, such as ∈ in the serif, is taken from the sans. */
export function inOurFaces(given: string, read: FaceReader): Lettered {
  const faces = new Set<Face>();
  const lacking = new Set<string>();
  const has = (face: Face, character: string): boolean =>
    /[\s\p{Cf}]/u.test(character) || glyphsOf(face, read).charToGlyphIndex(character) > 0;

  const setCharacter = (source: string, accent: string | undefined, ownFace: Face): string => {
    const character = characterIn(source);
    const face = has(ownFace, character) ? ownFace : "sans";
    faces.add(ownFace).add(face);
    if (!has(face, character)) lacking.add(character);
    const text = source + (accent ? accentOver(character, accent, glyphsOf(face, read)) : "");
    return face === ownFace ? text : `${BORROWED}${text}</tspan>`;
  };
  const setText = (element: string): string => {
    const open = [{ family: SANS, isItalic: false }];
    return element.replace(PART, (part, source?: string, accent?: string) => {
      const { family, isItalic } = open[open.length - 1];
      if (source) return setCharacter(source, accent, faceFor(family, isItalic));
      if (part.startsWith("</")) open.pop();
      else if (!part.endsWith("/>")) {
        open.push({
          family: [...part.matchAll(FAMILY_STYLE)][0]?.[1] ?? family,
          isItalic: isItalic || /font-style: ?italic/.test(part),
        });
      }
      return part;
    });
  };
  const svg = given
    .replace(/<[^>]*>/g, (tag) =>
      tag.replace(FAMILY_STYLE, (_, list: string) => `font-family:${standInFor(list)}`),
    )
    .replace(/<text\b[^>]*(?<!\/)>.*?<\/text>/gs, setText);
  return { svg, faces: faces.size > 0 ? [...faces] : ["sans"], lacking: [...lacking] };
}

/** Every face has the characters of XML's named entities, so those count as &. */
function characterIn(source: string): string {
  const code = /^&#(.*);$/.exec(source)?.[1];
  return code ? String.fromCodePoint(Number(`0${code}`)) : [...source][0];
}

const spacingAccents: Record<string, string> = {
  "\u0302": "ˆ",
  "\u0303": "˜",
  "\u0304": "ˉ",
  "\u0307": "˙",
};

/** Placed by hand: the serif has no anchors on Greek letters, and svg-to-pdfkit drops a mark. */
function accentOver(character: string, mark: string, font: Font): string {
  const GAP_EM = 0.07;
  const sign = spacingAccents[mark];
  const [letter, accent] = [character, sign].map((each) => {
    const glyph = font.charToGlyph(each);
    const { x1, x2, y1, y2 } = glyph.getBoundingBox();
    const em = font.unitsPerEm;
    const width = (glyph.advanceWidth ?? 0) / em;
    return { middle: (x1 + x2) / 2 / em, bottom: y1 / em, top: y2 / em, width };
  });
  const slant = font.tables.post.italicAngle ? 0.07 : 0;
  const right = letter.middle + slant - letter.width - accent.middle;
  const up = letter.top + GAP_EM - accent.bottom;
  const moved = (text: string, dx: number, dy: number): string =>
    `<tspan dx="${dx.toFixed(3)}em" dy="${dy.toFixed(3)}em">${text}</tspan>`;
  return moved(sign, right, -up) + moved("\u200b", -right - accent.width, up);
}

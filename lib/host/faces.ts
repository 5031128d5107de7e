/** The type faces of a saved figure. They come with the package, so an image is the same anywhere. */
import { parse, type Font } from "opentype.js";

/** Where the build takes each from. It copies them, with their licences, to dist/fonts. */
export const faceSources = {
  sans: "dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
  sansItalic: "dejavu-fonts-ttf/ttf/DejaVuSans-Oblique.ttf",
  serif: "@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf",
  serifItalic: "@expo-google-fonts/tinos/400Regular_Italic/Tinos_400Regular_Italic.ttf",
};

export type Face = keyof typeof faceSources;

/** Gives the bytes of a face's TrueType file. */
export type FaceReader = (face: Face) => Uint8Array;

const parsed = new Map<Face, Font>();

export function glyphsOf(face: Face, read: FaceReader): Font {
  const font = parsed.get(face) ?? parse(new Uint8Array(read(face)).buffer, { lowMemory: true });
  parsed.set(face, font);
  return font;
}

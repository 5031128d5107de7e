import serif from "@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf";
import serifItalic from "@expo-google-fonts/tinos/400Regular_Italic/Tinos_400Regular_Italic.ttf";
import sansItalic from "dejavu-fonts-ttf/ttf/DejaVuSans-Oblique.ttf";
import sans from "dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
import { inflateSync } from "fflate";
import { svgToPdf } from "../../lib/host/pdf";

const faces = { sans, sansItalic, serif, serifItalic };

export function toPdf(svg: string, widthPt: number): Promise<Uint8Array> {
  return svgToPdf(svg, widthPt, (face) => inflateSync(faces[face]));
}

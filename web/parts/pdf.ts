import font from "dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
import { svgToPdf } from "../../lib/host/pdf";

export function toPdf(svg: string, widthPt: number): Promise<Uint8Array> {
  return svgToPdf(svg, widthPt, font);
}

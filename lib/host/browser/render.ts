import { InputError } from "../../model/checks";
import type * as Node from "../node/render";

function needsDisk(): Promise<never> {
  return Promise.reject(
    new InputError("writing an image needs a disk, which a browser lacks. Run it in Node"),
  );
}

export const renderSvg: typeof Node.renderSvg = needsDisk;
export const renderPdf: typeof Node.renderPdf = needsDisk;
export const renderFigure: typeof Node.renderFigure = needsDisk;

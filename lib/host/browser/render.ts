import { InputError } from "../../model/checks";
import type * as Node from "../node/render";

export const renderFigure: typeof Node.renderFigure = () =>
  Promise.reject(new InputError("writing an image needs a disk, which a browser lacks"));

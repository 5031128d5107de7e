import { InputError } from "../../model/checks";
import type * as Node from "../node/display";

export const display: typeof Node.display = () => {
  throw new InputError("showing an output needs a notebook; in a web app, draw it yourself");
};

import { InputError } from "../../model/checks";
import type * as Node from "../node/peers";

export const loadPeer: typeof Node.loadPeer = (name) => {
  throw new InputError(`this needs ${name}, which a web app lacks. Run it in a notebook`);
};

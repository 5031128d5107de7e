// npm's "dependencies" step: whenever npm changes node_modules, it removes what it did not put there.
import { offerByName } from "./by-name.mjs";
import { packageRoot, projectRoot } from "./shell.mjs";

offerByName(packageRoot, projectRoot);

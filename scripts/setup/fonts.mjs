import { copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { packageRoot } from "./shell.mjs";

const require = createRequire(import.meta.url);

const licences = {
  "DejaVu.txt": "dejavu-fonts-ttf/LICENSE",
  "Tinos.txt": "@expo-google-fonts/tinos/LICENSE_FONT",
};

/** dist/fonts: the few faces that figures use, out of packages that hold many. */
export function copyFonts() {
  const folder = join(packageRoot, "dist", "fonts");
  mkdirSync(folder, { recursive: true });
  /** @type {{ faceSources: Record<string, string> }} */
  const { faceSources } = require(join(packageRoot, "dist", "host", "faces.js"));
  for (const source of Object.values(faceSources)) {
    copyFileSync(require.resolve(source), join(folder, basename(source)));
  }
  for (const [name, source] of Object.entries(licences)) {
    copyFileSync(require.resolve(source), join(folder, `LICENSE-${name}`));
  }
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform, type BuildOptions, type Plugin } from "esbuild";
import { deflateSync } from "fflate";

export interface Bundles {
  /** The files of assets/, by their names. */
  scripts: Map<string, string>;
  /** Every file that has code in them. */
  sources: string[];
}

/** Modules that the build writes itself, by their names. */
function generated(modules: Record<string, string>): Plugin {
  return {
    name: "generated",
    setup(bundler) {
      const filter = new RegExp(`^(${Object.keys(modules).join("|")})$`);
      bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "generated" }));
      bundler.onLoad({ filter, namespace: "generated" }, ({ path }) => ({
        contents: modules[path],
      }));
    },
  };
}

/** A script holds bytes as base64, which a zip packs badly. So the faces of a PDF are packed first. */
const deflatedFaces: Plugin = {
  name: "deflated faces",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ttf$/ }, ({ path }) => ({
      contents: deflateSync(readFileSync(path), { level: 9 }),
      loader: "binary",
    }));
  },
};

function workerOptions(root: string, bundledTexts: Record<string, string>): BuildOptions {
  const folder = join(root, "data", "examples");
  const examples = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith("."))
    .map(({ name }) => [name, readFileSync(join(folder, name), "base64")]);
  const modules = {
    "#bundled-files": `export default ${JSON.stringify(bundledTexts)}`,
    "#examples": `export default ${JSON.stringify(Object.fromEntries(examples))}`,
  };
  // Names stay, because a value is printed under its class's and a scheme under its function's.
  return { plugins: [generated(modules)], minify: false, minifyWhitespace: true };
}

function leftOut(what: string): string {
  const refusal = `throw new Error(${JSON.stringify(`${what} is not part of the live edition`)})`;
  return `module.exports = new Proxy({}, { get(_, key) { if (key !== "__esModule") ${refusal}; return true; } });`;
}

/** From its sources: its ready-made bundle is three times the size, and hides what is in it. */
const DANFO = "node_modules/danfojs/dist/danfojs-browser/src/index.js";
const danfoOptions: BuildOptions = {
  format: "cjs",
  plugins: [
    generated({
      "plotly.js-dist-min": leftOut("danfo's plot"),
      // On the processor, as in Node: a graphics card may compute in half precision.
      "@tensorflow/tfjs-backend-webgl": 'export const version_webgl = "none";',
      xlsx: leftOut("danfo's Excel support"),
    }),
  ],
};

const SHEET_JS = "node_modules/xlsx/dist/xlsx.mini.min.js";

const PLOTLY = "node_modules/plotly.js-cartesian-dist-min/plotly-cartesian.min.js";
const WHOLE_PLOTLY = "node_modules/plotly.js-dist/plotly.js";

/**
 * Plotly is not bundled: it would be inside two more functions, and the browser would parse all of it
 * again for each. The script's opening comment has Chromium compile it at once.
 */
async function plotlyScript(name: string, path: string): Promise<string> {
  const source = readFileSync(path, "utf8");
  const { code } = await transform(source, { minify: true, legalComments: "eof" });
  return `//# allFunctionsCalledOnLoad\n${code}\nvar swiptParts; (swiptParts ??= {}).${name} = Plotly;\n`;
}

/** A script that hands a value to web/page/parts.ts. */
export function dataPart(name: string, value: unknown): string {
  return `var swiptParts; (swiptParts ??= {}).${name} = ${JSON.stringify(value)};\n`;
}

/** The page's script and style, and the parts that web/page/parts.ts loads. */
export async function bundleScripts(
  root: string,
  bundledTexts: Record<string, string>,
): Promise<Bundles> {
  const sources = [PLOTLY, WHOLE_PLOTLY];
  async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
    const { outputFiles, metafile } = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      tsconfig: "web/tsconfig.json",
      bundle: true,
      minify: true,
      target: "es2022",
      legalComments: "eof",
      // Fonts inside the style sheet are there for the first paint, so no line moves.
      loader: { ".woff2": "dataurl" },
      plugins: [deflatedFaces],
      // pdfkit will not load without it.
      define: { "import.meta.url": "location.href" },
      logLevel: "error",
      ...options,
      metafile: true,
      write: false,
    });
    const [{ inputs }] = Object.values(metafile.outputs);
    // esbuild lists generated and disabled modules too, which are no files.
    const isBundled = (path: string): boolean =>
      inputs[path].bytesInOutput > 0 && existsSync(join(root, path));
    // A font inside a style sheet is no input of that output.
    const fonts = Object.keys(metafile.inputs).filter((path) => path.endsWith(".woff2"));
    sources.push(...Object.keys(inputs).filter(isBundled), ...fonts);
    return outputFiles[0].text;
  }
  const part = (name: string): Promise<string> =>
    bundle(`web/parts/${name}.ts`, { globalName: `swiptParts.${name}` });
  const asText = async (name: string, code: Promise<string>): Promise<string> =>
    dataPart(name, await code);

  const jobs = {
    "page.js": bundle("web/page/main.ts"),
    "theme.js": bundle("web/page/before-paint.ts"),
    "page.css": bundle("web/style/index.css", { target: [] }),
    "editor.js": part("editor"),
    "plotly.js": plotlyScript("plotly", join(root, PLOTLY)),
    "wholePlotly.js": plotlyScript("wholePlotly", join(root, WHOLE_PLOTLY)),
    "search.js": part("search"),
    "pdf.js": part("pdf"),
    "worker.js": asText("worker", bundle("web/worker/main.ts", workerOptions(root, bundledTexts))),
    "danfo.js": asText("danfo", bundle(DANFO, danfoOptions)),
    "workbooks.js": asText("workbooks", bundle(SHEET_JS, { globalName: "sheetJs" })),
  };
  const scripts = await Promise.all(
    Object.entries(jobs).map(async ([name, job]) => [name, await job] as const),
  );
  return { scripts: new Map(scripts), sources };
}

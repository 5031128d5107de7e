/** The live edition's kernel. Stop ends it, and the page starts another. */
import { inspect } from "node-inspect-extracted";
import { setFrontEnd, type MoveListener } from "../../lib/host/front-end";
import { createCellRunner } from "../../lib/kernel/cells/run";
import { errorText } from "../../lib/notebook/errors";
import { showLastValue } from "../../lib/notebook/values";
import type { Request, ToWorker } from "../shared/messages";
import { captureConsole } from "./console";
import { chosenFiles } from "./host/files";
import { provideDanfo } from "./host/peers";
import { provideSheetJs } from "./host/workbooks";
import { loadModule } from "./modules";
import { flush, print, show, startOutputs } from "./output";
import { onRendered, send } from "./page";

const runCell = createCellRunner(loadModule);
const listeners = new Map<string, MoveListener>();

// A page served over plain HTTP lacks it.
crypto.randomUUID ??= () => crypto.getRandomValues(new Uint32Array(5)).join("-") as never;

captureConsole();
setFrontEnd({
  display(output, id, replace) {
    // As Jupyter would carry it: no functions, and null for NaN.
    show({ type: "display", output: JSON.parse(JSON.stringify(output)), id, replace });
  },
  wantsPictures: false,
  controls: {
    listen: (id, onMove) => listeners.set(id, onMove),
    watchWarnings: () => runCell.watchStatement(),
    schedule: (_, rerun) => rerun(),
  },
});

async function serve(request: Request): Promise<void> {
  startOutputs();
  try {
    if (request.type === "move") return await listeners.get(request.id)?.(request.moved);
    for (const file of request.files) chosenFiles.set(file.name, file);
    const value = await runCell(request.source, request.number, request.place);
    await showLastValue(value, (shown) => inspect(shown));
  } finally {
    flush();
  }
}

/** The bundle's own frames name no file that a reader could open. */
function describe(error: unknown): string {
  return errorText(error).replace(/\n.*blob:.*:\d+\)?$/gm, "");
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "rendered") return onRendered(data);
  if (data.type === "danfo") return provideDanfo(data.code);
  if (data.type === "workbooks") return provideSheetJs(data.code);
  serve(data).then(
    () => send({ type: "done" }),
    (error) => send({ type: "done", error: describe(error) }),
  );
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  print("stderr", `${describe(event.reason)}\n`);
});
addEventListener("error", (event) => {
  event.preventDefault();
  print("stderr", `${describe(event.error)}\n`);
});

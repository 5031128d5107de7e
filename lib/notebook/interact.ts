import { display, divertOutputs, frontEnd, type Output } from "../host/front-end";
import { checkObject, InputError, reject } from "../model/checks";
import { escapeHtml } from "../tables/escape-html";
import { describePositions, tidy, toControl, valueAt, type ControlInput } from "./controls";
import { errorText, Stopped } from "./errors";
import { addPicture } from "./figures";
import { showResult } from "./values";

/** What the function gets: a number from a slider, an entry of a list, a boolean from a tick box. */
export type ControlValues<Inputs> = {
  -readonly [Name in keyof Inputs]: Inputs[Name] extends
    readonly (infer Entry)[] | { options: readonly (infer Entry)[] }
    ? Entry
    : Inputs[Name] extends boolean | { value: boolean }
      ? boolean
      : number;
};

const LIVE_HINT = "In JupyterLab, run this cell to move the controls.";
const PLAIN_HINT = 'To move the controls, use our kernel: run "npx swipt kernel".';

/**
 * Shows controls, and reruns `compute` whenever one moves. A range `{ from, to, step, value }` is a
 * slider, a list a drop-down, and a boolean a tick box. `compute` returns a figure, rows, text, or
 * a list of them.
 *
 * A control named after a field of the library is labelled in words. Give any other a `label`: in
 * its range, as `{ options: [...], label }`, or as `{ value: true, label }`.
 *
 * @example await interact({ relays: { from: 1, to: 8 } }, ({ relays }) => sweep({ scenario: { relays } }))
 */
export async function interact<const Inputs extends Record<string, ControlInput>>(
  inputs: Inputs,
  compute: (values: ControlValues<Inputs>) => unknown,
): Promise<void> {
  checkObject("the controls of interact", inputs);
  if (typeof compute !== "function") reject("interact's second argument", "a function", compute);
  const controls = Object.entries(inputs).map(([name, input]) => toControl(name, input));
  if (controls.length === 0) throw new InputError("interact needs at least one control");

  const id = crypto.randomUUID();
  const positions = new Map(controls.map(({ name, value }) => [name, value]));
  const show = resultArea(id);
  // A result says which values it is for, since it outlives the controls in a saved notebook.
  const caption = (): Output => ({
    data: { "text/plain": describePositions(controls, positions) },
  });
  const run = (): Promise<Output[]> => {
    const values = [...positions].map(([name, at]) => [name, valueAt(inputs[name], at)]);
    return outputsOf(() => compute(Object.fromEntries(values)));
  };

  const live = frontEnd().controls;
  const warnings = live?.watchWarnings?.() ?? (() => []);
  // All the moves that arrive before a rerun begins share it, so a burst ends on its last value.
  let waiting: Promise<void> | undefined;
  const rerun = async (): Promise<void> => {
    await new Promise((resolve) => setTimeout(resolve));
    waiting = undefined;
    const heading = [...warnings().map(alert), caption()];
    const result = await run().catch((stopped) => [failure(stopped)]);
    show([...heading, ...result]);
  };
  live?.listen(id, (moved) => {
    for (const [name, at] of Object.entries(moved)) {
      if (positions.has(name)) positions.set(name, typeof at === "number" ? tidy(at) : at);
    }
    waiting ??= live.schedule(id, rerun);
    return waiting;
  });
  display({ data: { "text/plain": live ? LIVE_HINT : PLAIN_HINT }, metadata: { controls } }, id);

  const first = [caption(), ...(await run())];
  show(first);
  for (const [i, output] of first.entries()) await addPicture(output, `${id}-${i}`);
}

/** All that `compute` shows, prints and returns, or else its error. Only Stop is thrown on. */
async function outputsOf(compute: () => unknown): Promise<Output[]> {
  const release = divertOutputs();
  try {
    const result = compute();
    showResult(result instanceof Promise ? await result : result);
    return release();
  } catch (error) {
    release();
    if (error instanceof Stopped) throw error;
    return [failure(error)];
  }
}

/** It takes the result's place, since the old result does not belong to the new values. */
function failure(error: unknown): Output {
  return alert(errorText(error));
}

function alert(text: string): Output {
  const style = "white-space:pre-wrap;border-left:4px solid #d55e00;padding:6px 10px;margin:0";
  return {
    data: {
      "text/html": `<pre role="alert" style="${style}">${escapeHtml(text)}</pre>`,
      "text/plain": text,
    },
    metadata: { failed: true },
  };
}

/** Shows each result in the places of the one before. An output cannot be removed, only emptied. */
function resultArea(id: string): (outputs: Output[]) => void {
  /** What each place holds, as JSON. */
  const shown: string[] = [];
  return (outputs) => {
    const places = Math.max(shown.length, outputs.length);
    for (let i = 0; i < places; i++) {
      const output = outputs[i] ?? { data: { "text/plain": "" } };
      const json = JSON.stringify(output);
      // JupyterLab makes a PNG of a figure that has changed. One that has not would lose its own.
      if (json !== shown[i]) display(output, `${id}-${i}`, i < shown.length);
      shown[i] = json;
    }
  };
}

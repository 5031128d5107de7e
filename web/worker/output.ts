/** A cell's outputs, paced so that the page can still hear Stop when a loop prints for ever. */
import { divertText } from "../../lib/host/front-end";
import { InputError } from "../../lib/model/checks";
import type { Shown } from "../shared/messages";
import type { Stream } from "../shared/notebook";
import { send } from "./page";

/** No timer fires while a cell computes, so its first lines are never held back. */
const PROMPT_PRINTS = 100;
const INTERVAL_MS = 100;
const MAX = { prints: 5000, characters: 500_000, outputs: 1000 };
const CUT = `The rest is left out: a cell shows ${MAX.prints} prints or ${MAX.characters} characters.\n`;

let used = { prints: 0, characters: 0, outputs: 0 };
let held: Extract<Shown, { type: "print" }>[] = [];
let sentAt = 0;

export function startOutputs(): void {
  used = { prints: 0, characters: 0, outputs: 0 };
}

export function flush(): void {
  held.forEach((message) => send(message));
  held = [];
  sentAt = Date.now();
}

function isFull(): boolean {
  return used.prints > MAX.prints || used.characters > MAX.characters;
}

export function print(name: Stream["name"], whole: string): void {
  if (divertText(whole) || isFull()) return;
  const text = whole.slice(0, used.prints < MAX.prints ? MAX.characters - used.characters : 0);
  used.prints++;
  used.characters += whole.length;

  const last = held.at(-1);
  if (last?.name === name) last.text += text;
  else held.push({ type: "print", name, text });
  if (isFull()) held.push({ type: "print", name: "stderr", text: CUT });
  if (isFull() || used.prints <= PROMPT_PRINTS || Date.now() - sentAt > INTERVAL_MS) flush();
  else if (!last) setTimeout(flush, INTERVAL_MS);
}

export function show(message: Exclude<Shown, { type: "print" }>): void {
  flush();
  const isNew = message.type === "download" || !message.replace;
  if (isNew && ++used.outputs > MAX.outputs) {
    throw new InputError(`a cell of the live edition can show at most ${MAX.outputs} outputs`);
  }
  send(message);
}

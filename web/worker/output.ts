/** A cell's outputs, paced so that the page can still hear Stop when a loop prints for ever. */
import { divertText } from "../../lib/host/front-end";
import { InputError } from "../../lib/model/checks";
import type { Shown } from "../shared/messages";
import type { Stream } from "../shared/notebook";
import { send } from "./page";

/** No timer fires while a cell computes, so its first lines are never held back. */
const PROMPT_PRINTS = 200;
const INTERVAL_MS = 100;
const MAX_CHARACTERS = 500_000;
const MAX_OUTPUTS = 1000;

let held: Extract<Shown, { type: "print" }> | undefined;
let used = { prints: 0, characters: 0, outputs: 0 };
let sentAt = 0;

export function startOutputs(): void {
  used = { prints: 0, characters: 0, outputs: 0 };
}

export function flush(): void {
  const text = held;
  held = undefined;
  sentAt = Date.now();
  if (text) show(text);
}

export function print(name: Stream["name"], text: string): void {
  if (divertText(text) || used.characters > MAX_CHARACTERS) return;
  if (held && held.name !== name) flush();
  if (!held) setTimeout(flush, INTERVAL_MS);
  held ??= { type: "print", name, text: "" };
  held.text += text.slice(0, MAX_CHARACTERS - used.characters);
  used.characters += text.length;
  if (used.characters > MAX_CHARACTERS) {
    flush();
    const notice = `Only the first ${MAX_CHARACTERS} printed characters are shown.\n`;
    send({ type: "print", name: "stderr", text: notice });
  } else if (++used.prints <= PROMPT_PRINTS || Date.now() - sentAt > INTERVAL_MS) flush();
}

let lastStream: Stream["name"] | undefined;

export function show(message: Shown): void {
  if (held) flush();
  const stream = message.type === "print" ? message.name : undefined;
  const isNew = stream ? stream !== lastStream : !("replace" in message && message.replace);
  lastStream = stream;
  if (isNew && ++used.outputs > MAX_OUTPUTS) {
    throw new InputError(`a cell of the live edition can show at most ${MAX_OUTPUTS} outputs`);
  }
  send(message);
}

/** Shift-Tab: tslab's signature and comment, and then the fields of each argument that has any. */
import type { Executor } from "tslab/dist/executor";
import { printQuickInfo } from "tslab/dist/inspect";
import { importOf } from "./our-exports";

/** A cell such as `sweep?`, which asks for the same text. */
export const HELP_REQUEST = /^\s*([\w$.]+)\?\s*$/;

const MAX_ARGUMENTS = 4;

/** One of our exports needs no import for this. */
export function describeName(executor: Executor, name: string): string {
  const isDeclared = executor.complete(name, name.length).candidates.includes(name);
  const opening = isDeclared ? "" : importOf(name);
  const text = describeAt(executor, opening + name, opening.length + name.length - 1);
  if (!text || text === "any") return `Nothing is known about ${name}. Is it imported?`;
  return opening ? `${opening}\n\n${text}` : text;
}

export function describeAt(executor: Executor, source: string, cursor: number): string | undefined {
  const position = executor.inspect(source, cursor) ? cursor : calleeBefore(source, cursor);
  const info = position === undefined ? undefined : executor.inspect(source, position);
  if (!info) return undefined;
  const { start, length } = info.textSpan;
  const name = /[\w$.]*$/.exec(source.slice(0, start))![0] + source.slice(start, start + length);
  const sections = parameterNames(info.displayParts ?? []).map((parameter, i) => {
    const fields = fieldsOf(executor, source, `Parameters<typeof ${name}>[${i}]`);
    return fields.length > 0 ? `\n\n${parameter}:\n${fields.join("\n")}` : "";
  });
  const summary = printQuickInfo(info).replace(/^\(alias\) ([^]*?)\nimport [\w$]+/, "$1");
  return summary + sections.join("");
}

/** As `const x: number`, or empty where no name stands. */
export function declarationAt(executor: Executor, source: string, offset: number): string {
  const parts = executor.inspect(source, offset)?.displayParts ?? [];
  return parts.map(({ text }) => text).join("");
}

/** The end of the name whose brackets hold the cursor. */
function calleeBefore(source: string, cursor: number): number | undefined {
  let depth = 0;
  for (let i = cursor - 1; i > 0; i--) {
    if (source[i] === ")") depth++;
    if (source[i] === "(") depth--;
    if (depth < 0) return i - 1;
  }
  return undefined;
}

function parameterNames(parts: readonly { kind: string; text: string }[]): string[] {
  const names = [];
  let depth = 0;
  for (const { kind, text } of parts) {
    if (text === "(") depth++;
    if (text === ")") depth--;
    if (depth === 1 && kind === "parameterName") names.push(text);
  }
  return names.slice(0, MAX_ARGUMENTS);
}

/** tslab keeps its type checker to itself, so we ask it to complete and inspect a cell of our own. */
function fieldsOf(executor: Executor, source: string, type: string): string[] {
  const others = "string | number | boolean | Function | ArrayLike<unknown>";
  const opening = `(null as Exclude<${type}, ${others}>).`;
  const { candidates } = executor.complete(`${opening};\n${source}`, opening.length);
  const accesses = candidates.map((field) => `${opening}${field};`);
  const probe = `${accesses.join("")}\n${source}`;
  const fields = [];
  let end = 0;
  for (const access of accesses) {
    end += access.length;
    const info = executor.inspect(probe, end - 2);
    if (info?.kind !== "property") continue;
    const field = oneLine(info.displayParts).replace(/^\(property\) (\w+(<.*?>)?\.)?/, "");
    const comment = oneLine(info.documentation);
    fields.push(comment ? `  ${field}\n      ${comment}` : `  ${field}`);
  }
  return fields;
}

function oneLine(parts: readonly { text: string }[] = []): string {
  const whole = parts.map(({ text }) => text).join("");
  return whole.replace(/\s+/g, " ");
}

/**
 * Tells our choices in a layout from the reader's, so that fitting a figure never undoes theirs. A
 * value is ours while it is the usual one, or the last that we chose, which `layout.meta` remembers.
 * Attributes go by their paths, such as "legend.font.size".
 */
import { usualLayout, type Layout } from "./figure";

type Attributes = Record<string, unknown>;

const usual = usualLayout();

function valueAt(layout: object, path: string): unknown {
  return path.split(".").reduce<unknown>((owner, key) => (owner as Attributes)?.[key], layout);
}

/** A second axis starts as a copy of the first. */
function usualAt(path: string): unknown {
  return valueAt(usual, path.replace(/^([xy]axis)\d+/, "$1"));
}

function areEqual(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function isSetByReader(layout: Layout, path: string): boolean {
  const value = valueAt(layout, path);
  return value !== undefined && !areEqual(value, layout.meta?.own?.[path] ?? usualAt(path));
}

/** Sets each of these attributes that the reader has not set. `undefined` removes one. */
export function suggest(layout: Layout, values: Attributes): void {
  for (const [path, value] of Object.entries(values)) {
    if (!isSetByReader(layout, path)) overrule(layout, path, value);
  }
}

/** Sets an attribute whoever has set it, and makes it ours. */
export function overrule(layout: Layout, path: string, value: unknown): void {
  if (value === undefined && valueAt(layout, path) === undefined) return;
  const keys = path.split(".");
  const last = keys.pop() as string;
  let owner = layout as Attributes;
  for (const key of keys) {
    // A copy, since two axes may share a title's font.
    owner[key] = { ...(owner[key] as object) };
    owner = owner[key] as Attributes;
  }
  const own = { ...layout.meta?.own, [path]: value };
  if (value === undefined) delete owner[last];
  else owner[last] = value;
  if (value === undefined || areEqual(value, usualAt(path))) delete own[path];
  layout.meta = { ...layout.meta, own };
}

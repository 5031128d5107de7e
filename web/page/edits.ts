/** An edit names the text that it replaces, so it finds its cell in a later edition too. */
export interface Edit {
  position: number;
  published: string;
  edited: string;
}

/** Pages on one host, or on file://, share their storage. */
function storageKey(): string {
  return `ts-swipt ${location.pathname.replace(/index\.html$|\.html$/, "")}`;
}

export function storedEdits(): Edit[] {
  try {
    const edits = JSON.parse(localStorage.getItem(storageKey()) ?? "[]") as Edit[];
    return edits.filter(({ published, edited }) => [published, edited].every(isText));
  } catch {
    return [];
  }
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}

/** Whether the browser kept them. */
export function storeEdits(edits: Edit[]): boolean {
  try {
    if (edits.length > 0) localStorage.setItem(storageKey(), JSON.stringify(edits));
    else localStorage.removeItem(storageKey());
    return true;
  } catch {
    return edits.length === 0;
  }
}

/** Each cell's text with the edits in place, and the edits whose cell is published no more. */
export function applyEdits(
  published: string[],
  edits: Edit[],
): { sources: string[]; orphans: Edit[] } {
  const sources = [...published];
  const orphans = edits.filter((edit) => {
    const isFree = (i: number): boolean =>
      published[i] === edit.published && sources[i] === published[i];
    const position = [edit.position, ...published.keys()].find(isFree);
    if (position !== undefined) sources[position] = edit.edited;
    return position === undefined;
  });
  return { sources, orphans };
}

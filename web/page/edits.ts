/** An edit names the text that it replaces, so it finds its cell in a later edition too. */
export interface Edit {
  position: number;
  published: string;
  edited: string;
}

/** A cell of the published notebook, of prose or of code. */
export interface Landmark {
  id?: string;
  source: string;
}

/** A cell that the reader added. It replaces no text, and `position` is that of its landmark. */
export interface Addition extends Edit {
  id: string;
  below: Landmark;
}

export function isAddition(edit: Edit): edit is Addition {
  const { id, below } = edit as Partial<Addition>;
  return isText(id) && isText(below?.source);
}

/** Pages on one host, or on file://, share their storage. */
function storageKey(): string {
  return `ts-swipt ${location.pathname.replace(/index\.html$|\.html$/, "")}`;
}

/** Whether a storage event with this key concerns the page. Clearing the storage has no key. */
export function isEditsKey(key: string | null): boolean {
  return key === null || key === storageKey();
}

/** The end of a key that was stored from an unpacked zip, whose folder is named after its version. */
const IN_ZIP = /\/ts-swipt-([^/]+)-live\/([^/]*)$/;

/** Of `keys`, the one for the same page in the latest zip that is older than that of `own`. */
export function earlierKey(own: string, keys: string[]): string | undefined {
  const [, version, page] = IN_ZIP.exec(own) ?? [];
  const compare = new Intl.Collator("en", { numeric: true }).compare;
  const earlier = keys
    .map((key) => IN_ZIP.exec(key))
    .filter((match) => match !== null)
    .filter((match) => match[2] === page && compare(match[1], version) < 0);
  return earlier.sort((a, b) => compare(a[1], b[1])).at(-1)?.input;
}

function inheritedKey(): string | undefined {
  return earlierKey(storageKey(), Object.keys(localStorage));
}

/** A new zip starts with the edits that were made in the one before, and leaves those as they are. */
export function storedEdits(): Edit[] {
  try {
    const stored =
      localStorage.getItem(storageKey()) ?? localStorage.getItem(inheritedKey() ?? storageKey());
    const edits = JSON.parse(stored ?? "[]") as Edit[];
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
    // An empty list keeps discarded edits from being inherited again.
    if (edits.length > 0 || inheritedKey())
      localStorage.setItem(storageKey(), JSON.stringify(edits));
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
  const orphans: Edit[] = [];
  for (const edit of edits) {
    const isFree = (i: number): boolean =>
      published[i] === edit.published && sources[i] === published[i];
    const position = [edit.position, ...published.keys()].find(isFree);
    if (position === undefined) orphans.push(edit);
    else sources[position] = edit.edited;
  }
  return { sources, orphans };
}

/** Where the cell is now that an added one stood below: by its id, or else by its text. */
export function findLandmark(cells: Landmark[], { position, below }: Addition): number | undefined {
  const positions = [position, ...cells.keys()];
  return (
    positions.find((i) => below.id !== undefined && cells[i]?.id === below.id) ??
    positions.find((i) => cells[i]?.source === below.source)
  );
}

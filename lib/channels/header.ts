import { isNumber } from "./numbers";
import type { Quantity } from "./quantities";
import { COMMENT_MARK, splitLine, type Delimiter, type Line } from "./rows";
import type { Source } from "./source";

/** A table's header line, and the position of each column that we read. */
export interface Header {
  line: Line;
  delimiter: Delimiter;
  names: string[];
  quantity: Quantity;
  value: number;
  hop?: number;
  sample?: number;
  efficiency?: number;
  efficiencyInPercent: boolean;
}

type Role = Quantity | "hop" | "sample" | "efficiency";

const roles = new Map<string, Role>([
  ["gain", "gain"],
  ["gainlinear", "gain"],
  ["gaindb", "gain-db"],
  ["pathlossdb", "path-loss-db"],
  ["distancem", "distance-m"],
  ["hop", "hop"],
  ["sample", "sample"],
  ["efficiency", "efficiency"],
  ["efficiency%", "efficiency"],
]);
const delimiters: Delimiter[] = ["\t", ";", ",", "|", " "];

/** "Path Loss (dB)" and "PATH_LOSS_DB" are one name. */
function roleOf(name: string): Role | undefined {
  return roles.get(
    name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}%]/gu, ""),
  );
}

function isQuantity(role: Role | undefined): role is Quantity {
  return role !== undefined && role !== "hop" && role !== "sample" && role !== "efficiency";
}

/** Where spaces separate the columns, puts names such as "Path Loss (dB)" together again. */
function joinWords(words: string[]): string[] {
  const names: string[] = [];
  for (let i = 0; i < words.length;) {
    let count =
      [3, 2].find((n) => i + n <= words.length && roleOf(words.slice(i, i + n).join(""))) ?? 1;
    while (/^[([]/.test(words[i + count] ?? "")) count++;
    names.push(words.slice(i, i + count).join(" "));
    i += count;
  }
  return names;
}

function namesIn(line: Line, delimiter: Delimiter): string[] {
  const text = line.text.replace(COMMENT_MARK, ""); // NumPy writes its header as a comment
  // A name must not swallow a delimiter: "gain,db" is two columns.
  const cells = splitLine(text, delimiter);
  if (cells.length === 1 && /[\t;|]|,\s*$/.test(cells[0])) return [];
  return delimiter === " " ? joinWords(cells) : cells;
}

/**
 * The first line that names a gain column and has a row of data under it. Failing that, a line
 * that only names one, so that the error can point at the bad row.
 */
export function findHeader(source: Source, lines: Line[]): Header | undefined {
  const uncommented = lines.filter(({ text }) => !COMMENT_MARK.test(text));
  const candidates = lines.flatMap((line) =>
    delimiters.flatMap((delimiter) => {
      const names = namesIn(line, delimiter);
      const value = names.findIndex((name) => isQuantity(roleOf(name)));
      if (value < 0) return [];
      const next = uncommented.find(({ number }) => number > line.number);
      const cells = next ? splitLine(next.text, delimiter) : [];
      const fits = cells.length <= names.length && isNumber(cells[value] ?? "");
      const commented = COMMENT_MARK.test(line.text);
      // The word "gain" in a sentence is no header, unless a row of just that width follows.
      const isProse =
        delimiter === " " && !names.every(roleOf) && !(fits && cells.length >= names.length - 1);
      if (isProse || (commented && !fits)) return [];
      return [{ line, delimiter, names, rank: (fits ? 0 : 1) + (commented ? 2 : 0) }];
    }),
  );
  if (candidates.length === 0) return undefined;
  const { line, delimiter, names } = candidates.reduce((a, b) => (b.rank < a.rank ? b : a));
  const header = assignColumns(source, line, delimiter, names);

  const above = uncommented.findLast(({ number }) => number < line.number);
  const cellsAbove = above ? splitLine(above.text, delimiter) : [];
  if (above && cellsAbove.length >= names.length - 1 && cellsAbove.every(isNumber)) {
    source.fail(above.number, `a row of numbers stands above the header of line ${line.number}`);
  }
  return header;
}

function assignColumns(source: Source, line: Line, delimiter: Delimiter, names: string[]): Header {
  const find = (what: string, matches: (role: Role | undefined) => boolean): number | undefined => {
    const found = names.filter((name) => matches(roleOf(name)));
    if (found.length > 1) {
      source.fail(line.number, `two ${what} columns, "${found[0]}" and "${found[1]}"; keep one`);
    }
    return found.length === 0 ? undefined : names.indexOf(found[0]);
  };
  const value = find("gain", isQuantity) as number;
  const [hop, sample, efficiency] = ["hop", "sample", "efficiency"].map((what) =>
    find(what, (role) => role === what),
  );
  const ignored = names.filter((name) => name !== "" && !roleOf(name));
  if (ignored.length > 0) {
    source.note(
      `${source.name}: ignoring ${ignored.length > 1 ? "columns" : "column"} ${ignored.map((name) => JSON.stringify(name)).join(", ")}`,
    );
  }
  const quantity = roleOf(names[value]) as Quantity;
  const efficiencyInPercent = efficiency !== undefined && names[efficiency].includes("%");
  return { line, delimiter, names, quantity, value, hop, sample, efficiency, efficiencyInPercent };
}

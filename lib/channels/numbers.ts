import { describeValue } from "../model/checks";
import type { Source } from "./source";

const UNSIGNED = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][+-]?\d+)?`;
const REAL = new RegExp(`^[+-]?${UNSIGNED}$`);
/** "a", "a+bi", "bi", and old NumPy's "a+-bj". */
const COMPLEX = new RegExp(
  `^(?:([+-]?${UNSIGNED})(?:(?:\\+-?|-)(${UNSIGNED})[ij])?|[+-]?(${UNSIGNED})[ij])$`,
);
const OTHER_MINUS = /[\u2212\u2010-\u2014\uFE63\uFF0D]/g;

function withAsciiMinus(cell: string): string {
  return cell.replace(OTHER_MINUS, "-");
}

function complexParts(cell: string): RegExpExecArray | null {
  const bare = withAsciiMinus(cell)
    .replace(/^\((.*)\)$/, "$1")
    .trim();
  return COMPLEX.exec(
    bare
      .split(/([+-])/)
      .map((part) => part.trim())
      .join(""),
  );
}

export function isNumber(cell: string): boolean {
  return complexParts(cell) !== null;
}

/** Reads one file's numbers, and holds the file to one decimal mark. */
export class NumberReader {
  private readonly firstLineWith: { "."?: number; ","?: number } = {};
  private commaIsDecimal: boolean;
  private doubtful?: { line: number; cell: string };

  /** `expectCommas` is for a file whose semicolons show that a comma is its decimal mark. */
  constructor(
    private readonly source: Source,
    expectCommas: boolean,
  ) {
    this.commaIsDecimal = expectCommas;
  }

  real(cell: string, line: number, what: string): number {
    const text = REAL.test(cell) ? cell : withAsciiMinus(cell);
    if (!REAL.test(text)) {
      const hint = isNumber(cell) ? "; complex values need --values coefficient" : "";
      this.refuse(cell, line, what, `a number${hint}`);
    }
    return this.toNumber(text, line);
  }

  /** |h|² of a real or complex coefficient. */
  squaredMagnitude(cell: string, line: number, what: string): number {
    const parts =
      complexParts(cell) ?? this.refuse(cell, line, what, "a number such as 1e-3-2e-4i");
    const real = this.toNumber(parts[1] ?? "0", line);
    const imaginary = this.toNumber(parts[2] ?? parts[3] ?? "0", line);
    return real * real + imaginary * imaginary;
  }

  /** For a quantity that may run into the thousands, where 1,250 has two readings. */
  watchForThousands(cell: string, line: number): void {
    if (/^[1-9]\d{0,2},\d{3}$/.test(cell)) this.doubtful ??= { line, cell };
    else if (cell.includes(",")) this.commaIsDecimal = true;
  }

  finish(): void {
    if (!this.doubtful || this.commaIsDecimal) return;
    const { line, cell } = this.doubtful;
    const readings = `${cell.replace(",", ".")} or ${cell.replace(",", "")}`;
    this.source.fail(line, `"${cell}" could mean ${readings}; write one of those`);
  }

  private refuse(cell: string, line: number, what: string, expected: string): never {
    const cause = cell === "" ? "is empty" : `is ${describeValue(cell)}, not ${expected}`;
    this.source.fail(line, `${what} ${cause}`);
  }

  private toNumber(text: string, line: number): number {
    const mark = text.includes(",") ? "," : text.includes(".") ? "." : undefined;
    if (mark) {
      this.firstLineWith[mark] ??= line;
      const other = this.firstLineWith[mark === "," ? "." : ","];
      if (other !== undefined) {
        this.source.fail(
          line,
          `"${text}" has another decimal mark than line ${other}; use one throughout, and no thousands separator`,
        );
      }
    }
    const value = Number(text);
    return Number.isNaN(value) ? Number(text.replace(",", ".").replace(/[dD]/, "e")) : value;
  }
}

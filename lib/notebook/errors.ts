/** Thrown into a running cell when the reader presses Stop. */
export class Stopped extends Error {
  override readonly name = "Stopped";

  constructor() {
    super("the run was interrupted");
  }
}

/** The compiled cells reach a variable `a` as `$cells$a.read.a`, which is noise in a message. */
export const SCOPE = "$cells$";

const SCOPED_NAME = /\(0 ?, \$cells\$[^.]+\.read\.([^)\s]+)\)|\$cells\$[^.]+\.(?:read|write)\./g;
const PLACE_IN_CELL = /cell-(\d+):(\d+):\d+/;

export function withoutScope(message: string): string {
  return message.replace(SCOPED_NAME, "$1");
}

/** A cell that was refused before it ran. Its message says all. */
export class Refusal extends Error {
  constructor(
    override readonly name: string,
    message: string,
  ) {
    super(message);
  }
}

/** The cure is shown last, below the error and its place. */
export function withHint(error: Error, hint: string | undefined): Error {
  return Object.assign(error, { hint });
}

/** What a reader is told of an error. */
export function errorText(error: unknown): string {
  if (!(error instanceof Error)) return `Thrown: ${textOf(error)}`;
  if (error instanceof Refusal) return error.message;
  const heading = `${error.name}: ${withoutScope(error.message)}`;
  const hint = "hint" in error && typeof error.hint === "string" ? [error.hint] : [];
  return [heading, ...placesOf(error), ...hint].join("\n");
}

/** The calls that led to an error, from the reader's cell down. Only a fault in code needs them. */
function placesOf({ name, stack = "" }: Error): string[] {
  if (name === "InputError" || name === "Stopped") return [];
  const frames = stack.split("\n").filter((line) => /^\s+at |@.*:\d+$/.test(line));
  const outermost = frames.findLastIndex((line) => PLACE_IN_CELL.test(line));
  // That of an imported file names its own line.
  if (name === "SyntaxError" && outermost < 0) return [];
  return (outermost < 0 ? frames : frames.slice(0, outermost + 1))
    .filter((line) => !/kernel[\\/]cells/.test(line))
    .map((line) => {
      const [, cell, row] = PLACE_IN_CELL.exec(line) ?? [];
      return cell ? `    at cell [${cell}], line ${row}` : line;
    });
}

function textOf(value: unknown): string {
  try {
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  } catch {
    return "an object";
  }
}

/** Words TypeScript's refusal of a cell. Where we know what the reader meant, we say that instead. */
import type { Diagnostic } from "tslab/dist/converter";
import { Refusal } from "../notebook/errors";
import type { Review } from "./cells/habits/review";
import { lineOf } from "./cells/parse";
import { hintForTypeError, type RefusedCell } from "./type-hints";

interface Complaint {
  line: number;
  text: string;
  cure?: string;
}

export function refusalOf(
  diagnostics: Diagnostic[],
  source: string,
  review: Review,
  describe: RefusedCell["describe"],
): Refusal {
  const suspects = review.suspects
    .filter(({ onlyIf }) => !onlyIf)
    .map(({ node, problem, cure }) => complaint(lineOf(node), problem, cure));
  const unknown = review.unknownNames().filter(({ cure }) => cure);
  const names = unknown.map(({ name, line, cure }) =>
    complaint(line, `${name} is not defined.`, cure),
  );

  const isExplained = ({ fileName, start, end }: Diagnostic): boolean => {
    const marked = source.slice(start.offset, end.offset);
    const isOnOurLine = [...suspects, ...names].some(({ line }) => line === start.line + 1);
    return !fileName && (isOnOurLine || unknown.some(({ name }) => name === marked));
  };
  const typeErrors = diagnostics
    .filter((diagnostic) => !isExplained(diagnostic))
    .map((diagnostic): Complaint => {
      const { fileName, start, messageText } = diagnostic;
      const line = start.line + 1;
      if (fileName) return { line, text: `${fileName}, line ${line}: ${messageText}` };
      const atThisPlace = diagnostics.filter((other) => marksSamePlace(diagnostic, other));
      const cure = hintForTypeError(atThisPlace, { source, cell: review.cell, describe });
      return complaint(line, messageText, cure);
    });

  const all = [...suspects, ...names, ...typeErrors].sort((a, b) => a.line - b.line);
  const lines = new Set([...all.map(({ text }) => text), ...all.flatMap(({ cure }) => cure ?? [])]);
  return new Refusal("TypeScript", [...lines].join("\n"));
}

function marksSamePlace(a: Diagnostic, b: Diagnostic): boolean {
  return (
    a.fileName === b.fileName && a.start.offset === b.start.offset && a.end.offset === b.end.offset
  );
}

function complaint(line: number, problem: string, cure: string | undefined): Complaint {
  return { line, text: `line ${line}: ${problem}`, cure };
}

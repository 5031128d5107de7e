/** A field or an entry of something that has no value, as in `let q; q.relays = 3`. */
import { simple } from "acorn-walk";
import type { ParsedCell } from "../parse";
import { hint } from "./hints";

export const NO_VALUE_HINT = hint(
  "what stands before the dot or the square bracket has no value. Lists count from 0, so look for an index past the end. If you are filling a matrix, make its rows first, like these two rows of three zeros.",
  "Array.from({ length: 2 }, () => Array(3).fill(0))",
);

/** `key` is the field or the index that could not be set. */
export function cureForEmptyVariable({ program }: ParsedCell, key: string): string | undefined {
  const cures: string[] = [];
  simple(program, {
    AssignmentExpression({ left }) {
      if (left.type !== "MemberExpression" || left.object.type !== "Identifier") return;
      const { object, property, computed } = left;
      const field = !computed && property.type === "Identifier" ? property.name : undefined;
      const isIndex = /^\d+$/.test(key);
      const maySetKey = field === undefined ? isIndex : field === key;
      if (!maySetKey) return;
      const declaration = `let ${object.name}${field ? ": any = {}" : " = []"}`;
      cures.push(hint(`${object.name} has no value yet. Declare it as an empty one.`, declaration));
    },
  });
  return cures[0];
}

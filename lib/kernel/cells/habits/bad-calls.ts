/** Calls of what is no function, such as `gains(1)` or `gains.append(1)`. */
import type { CallExpression } from "acorn";
import { simple } from "acorn-walk";
import { isFunction } from "../node-kinds";
import { operandText, textOf, type ParsedCell } from "../parse";
import { argumentsOf } from "./arguments";
import { cureForMember, cureForName } from "./foreign-names";
import { hint, indexHint } from "./hints";
import { filterHint } from "./masks";

/** The cure for the first call in a cell whose callee, as it is written, passes `isBad`. */
export function cureForBadCall(
  { program, code }: ParsedCell,
  isBad: (callee: string) => boolean,
): string | undefined {
  const calls: CallExpression[] = [];
  simple(program, { CallExpression: (call) => calls.push(call) });
  const call = calls.find(({ callee }) => isBad(textOf(callee, code)));
  if (!call) return undefined;

  const { callee } = call;
  const written = textOf(callee, code);
  const args = argumentsOf(callee, call, code)!;
  if (callee.type === "MemberExpression") {
    const owner = operandText(callee.object, code);
    const name = textOf(callee.property, code);
    const cure = owner === "Math" ? cureForName(name, args) : cureForMember(owner, name, args);
    if (cure) return cure;
  }
  if (callee.type === "MemberExpression" && call.arguments.some(isFunction)) {
    return hint(
      "only a list has map, filter and their kin. A single number goes into a formula as it is.",
    );
  }
  if (args.length === 0) return hint("this is a value, and takes no brackets.", written);
  if (callee.type === "Literal" || callee.type === "BinaryExpression") {
    return hint("a product needs its star.", `${operandText(callee, code)} * ${args[0]}`);
  }
  return filterHint(written, args[0]) ?? indexHint(written, args);
}

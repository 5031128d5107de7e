/** The cures of the type errors that readers meet most. The tests follow each, and run the result. */
import { simple } from "acorn-walk";
import type { Diagnostic } from "tslab/dist/converter";
import { scenarioFields } from "../model/scenario";
import { cureForBadCall } from "./cells/habits/bad-calls";
import { argumentsOf } from "./cells/habits/arguments";
import { cureForMember } from "./cells/habits/foreign-names";
import { formulaHintAt, TAKES_MANY } from "./cells/habits/formulas";
import {
  CONSTANT_HINT,
  equalEntriesHint,
  fieldOfEachHint,
  FILTER_HINT,
  forOfHint,
  hint,
  importLine,
  spreadHint,
} from "./cells/habits/hints";
import { PLOT_HINT, plotListsHint } from "./cells/habits/plot-hints";
import { filterHint } from "./cells/habits/masks";
import { DECLARE_HINT, importHint, OUR_MODULES } from "./cells/habits/unknown-names";
import { lineOf, textOf, type ParsedCell } from "./cells/parse";
import { ourExports } from "./our-exports";

/** An error of TypeScript's, with the text that it marks and the rest of that line. */
interface Marked {
  message: string;
  line: number;
  before: string;
  text: string;
  after: string;
  cell: ParsedCell;
  /** What Shift+Tab would say of the last name in `text`. */
  description: string;
}

interface Cure {
  /** Of the message. */
  pattern: RegExp;
  hintFor: (error: Marked) => string | undefined;
}

/** The library checks its arguments too, and its errors say what it takes. */
const ANY_TYPE_HINT = hint(
  "Shift+Tab on a name shows its type. To run the line all the same, put // @ts-ignore on the line above it. Our functions then say what they take.",
);

/** The first that gives a hint wins. */
const cures: Cure[] = [
  {
    pattern: /side of an arithmetic operation|^Operator|^Property|to (parameter of )?type 'number'/,
    hintFor: cureForOpenType,
  },
  { pattern: /'string(\[\])?'|side of an arithmetic operation/, hintFor: cureForPositionAsEntry },
  {
    pattern: /^Type 'boolean' cannot be used as an index|^Operator '[<>]=?' cannot be applied/,
    hintFor({ before, text }) {
      const list = /([\w$.]+)\[$/.exec(before)?.[1];
      return list && filterHint(list, text);
    },
  },
  { pattern: /^Type 'boolean' cannot be used as an index/, hintFor: () => FILTER_HINT },
  {
    pattern: /'void'/,
    hintFor: () => hint("this function gives nothing. Put return before its result."),
  },
  {
    pattern: /'Promise</,
    hintFor: () => hint("this result comes later. Put await before the call."),
  },
  {
    pattern: /^(Argument of type 'number\[\]'|Type 'number')/,
    hintFor: (error) =>
      /plotLines\(\[?$/.test(error.before) ? cureForPlotOfLists(error) : undefined,
  },
  {
    pattern: /^Type '(number|string)' is not assignable to type '(readonly )?\1\[\]'/,
    hintFor: () => hint("this takes a list, so put square brackets around even a single value."),
  },
  {
    pattern: /^Type '(readonly )?number\[\]' is not assignable to type 'number'/,
    hintFor: ({ text }) =>
      scenarioFields.includes(text)
        ? hint(
            `a scenario takes one value here. To try several, take ${text} out of scenario, and give the experiment over: { ${text}: … }.`,
          )
        : undefined,
  },
  {
    // A list stands where a single entry is due, as in `[rows, myRows]`.
    pattern: /^Type '.*\[\]' is not assignable to type '.*[^\]]'/,
    hintFor({ before, text, after }) {
      const isEntry = /[[,]\s*$/.test(before) && /^\s*[,\]]/.test(after);
      return isEntry
        ? hint("to join lists into one, put three dots before each.", `...${text}`)
        : undefined;
    },
  },
  {
    pattern: /^Argument of type '\w*(Sweep|Figure)' is not assignable to .*\[\]'/,
    hintFor: ({ text }) => hint("this takes the rows of a result.", `${text}.rows`),
  },
  {
    pattern: /^Property .* does not exist on type '\w*Sweep'/,
    hintFor({ before, text }) {
      const result = /([\w$.]+)\.$/.exec(before)?.[1];
      if (!result) return undefined;
      return hint(
        "a sweep has a row for each scheme and each combination of the swept values. plotLines draws the rows as they are, and map takes a field from all of them.",
        `${result}.rows.map((row) => row.${text})`,
      );
    },
  },
  {
    pattern: /^Property 'throughput' does not exist on type 'SweepRow'/,
    hintFor: () => hint("a sweep's row has the mean throughput under this name.", "mean"),
  },
  {
    pattern: /^The '[&|]' operator is not allowed for boolean types/,
    hintFor: () => hint("between two conditions, double the sign: && or ||."),
  },
  {
    pattern: /is not assignable to type '(Harvester|"linear" \|)/,
    hintFor: () =>
      hint(
        'a harvester is an object, whose model is "linear", "piecewise-linear", "logistic" or "table". Notebook 12 has a measured one.',
        '{ model: "piecewise-linear", sensitivityDbm: -20, saturationDbm: 10 }',
      ),
  },
  {
    pattern: /^Operator '\+' cannot be applied to types .*'boolean'/,
    hintFor: () => hint("true and false are no numbers. Put Number( ) around them, for 1 and 0."),
  },
  {
    pattern: /^Type 'number' must have a '\[Symbol.iterator\]/,
    hintFor: () => hint("this is one number, so give it one name, with no square brackets."),
  },
  {
    pattern: /compares objects by reference/,
    hintFor({ text }) {
      const [left, right] = text.split(/\s*===?\s*/);
      return right === undefined ? undefined : equalEntriesHint(left, right);
    },
  },
  {
    pattern: /does not exist in type 'Network'/,
    hintFor: ({ text }) =>
      scenarioFields.includes(fieldIn(text))
        ? hint("that is a field of a scenario. meanNetwork({ … }) turns a scenario into a network.")
        : undefined,
  },
  {
    pattern: /does not exist (in|on) type '(Scenario|SweepAxes)'/,
    hintFor: () => hint(`a scenario has these fields: ${scenarioFields.join(", ")}.`),
  },
  {
    pattern: /^Cannot find name/,
    hintFor: ({ text }) =>
      ourExports().has(text) ? importHint([text], ourExports()) : DECLARE_HINT,
  },
  {
    pattern: /has no exported member/,
    hintFor({ text }) {
      const module = ourExports().get(text);
      if (!module) return hint("between the braces, Tab lists the names that can be imported.");
      return hint("take it out of this import, and add this line.", importLine([text], module));
    },
  },
  {
    pattern: /^Cannot find module/,
    hintFor: () =>
      hint(
        `ours are ${OUR_MODULES.join(", ")}. A file of your own starts with ./, and another package needs npm install.`,
      ),
  },
  {
    // Any string, given where only certain names such as "rician" will do.
    pattern:
      /^(Type|Argument of type) 'string' is not assignable to (parameter of )?type '(NonNullable<)?("|keyof |(Method|Protocol|Fading)\b)/,
    hintFor: () =>
      hint(
        "only certain names will do here, and TypeScript took yours for any string.",
        `Add "as const" to the list or object that it comes from: ["rician", "rayleigh"] as const`,
        `Or give a scenario its type: import type { Scenario } from "ts-swipt"; const scenario: Scenario = …`,
        `If it is computed or a parameter, add "as any" where it is used: { fading: fading as any }`,
      ),
  },
  {
    // TypeScript takes df["mean"] for danfo's method of that name.
    pattern: /'\(.*?\) => (Series|DataFrame)'/,
    hintFor({ before }) {
      const [, frame = "df", name = "mean"] = /([\w$]+)\[["'](\w+)["']\]/.exec(before) ?? [];
      return hint(
        `that is a method of danfo's. For a column of the same name, write ${frame}.column("${name}").`,
      );
    },
  },
  {
    pattern: /^This comparison appears .* types 'number\[\]' and 'number'/,
    hintFor: ({ cell, line, text }) => formulaHintAt(cell, line, text.split(/\s*[=!]=/)[0]),
  },
  {
    pattern: /^This comparison appears to be unintentional/,
    hintFor({ text }) {
      const name = /[a-z_$][\w$]*/i.exec(text)?.[0] ?? "x";
      const type = /["']/.test(text) ? "string" : "number";
      return hint(
        "TypeScript knows a constant's value. Give its declaration a wider type.",
        `const ${name}: ${type}`,
      );
    },
  },
  { pattern: /^Cannot assign to .* it is a constant/, hintFor: () => CONSTANT_HINT },
  {
    pattern: /side of an arithmetic operation must be/,
    hintFor: ({ cell, line, text }) => formulaHintAt(cell, line, text),
  },
  {
    pattern: /^Operator .* cannot be applied to types .*\[\]/,
    hintFor({ message, cell, line, text }) {
      const operands = text.split(/\s*[-+<>]=?\s*/);
      const isLeftList = /types '[^']*\[\]'/.test(message);
      return formulaHintAt(cell, line, isLeftList ? operands[0] : operands.at(-1)!);
    },
  },
  {
    pattern: /^Argument of type '.*\[\]' is not assignable to parameter of type 'number'/,
    hintFor({ before, cell, line, text }) {
      const name = /Math\.(\w+)\($/.exec(before)?.[1];
      return name && TAKES_MANY.includes(name)
        ? spreadHint(name, text)
        : formulaHintAt(cell, line, text);
    },
  },
  {
    pattern: /^This expression is not callable/,
    hintFor: ({ cell, text }) => cureForBadCall(cell, (callee) => callee.endsWith(text)),
  },
  {
    pattern: /^Property .* does not exist on type '.*\[\]'/,
    hintFor({ message, before, text, after }) {
      const list = /([\w$.]+|\[[^[\]]*\])\.$/.exec(before)?.[1] ?? "list";
      const argument = /^\((.+?)\)/.exec(after)?.slice(1) ?? [];
      const holdsNumbers = /type '(readonly )?number\[\]/.test(message);
      const suitsAnyList = /^(append|size|shape|len|numel|isempty)$/.test(text);
      const ofWholeList =
        holdsNumbers || suitsAnyList ? cureForMember(list, text, argument) : undefined;
      return ofWholeList ?? fieldOfEachHint(list, text);
    },
  },
  {
    pattern: /^Property .* does not exist on type/,
    hintFor({ message, before, after }) {
      const owner = /([\w$]+)\.$/.exec(before)?.[1];
      const isAssigned = /^\s*=[^=]/.test(after);
      const isReadersOwnType = message.includes("on type '{");
      if (!owner || !isAssigned || !isReadersOwnType)
        return hint("after the dot, Tab lists what it has.");
      return hint(
        "list the field where the object is made, or let it take any field.",
        `const ${owner}: any`,
      );
    },
  },
  {
    pattern: /^Type .* is not assignable to type/,
    hintFor({ before, text, after }) {
      if (!/(^|;)\s*$/.test(before) || !/^\s*=[^=]/.test(after) || !/^[\w$]+$/.test(text))
        return undefined;
      return hint(
        "a variable keeps its type, unless a later cell declares it anew.",
        `let ${text} =`,
      );
    },
  },
  {
    pattern:
      /^Expected [\d-]+ arguments|Object literal may only specify|no properties in common|is missing in type/,
    hintFor: () =>
      hint("our functions take named options in one object. Shift+Tab on a function lists them."),
  },
];

/** As `row.efficiency`, which may be a number or a list, or a column of rows of any kind. */
function cureForOpenType({ message, description }: Marked): string | undefined {
  const isOpen = ["number | readonly number[]", "unknown"].some(
    (type) => message.includes(`'${type}'`) || description.endsWith(`: ${type}`),
  );
  if (!isOpen) return undefined;
  return hint(
    "TypeScript cannot tell whether this value is one number. If it is, write Number(value). If it is a list, write (value as number[]).",
  );
}

/** The `a` of `a: 1`. */
function fieldIn(marked: string): string {
  return marked.split(":")[0].trim();
}

/** Where the line takes the `p` of `for (const p in list)` for more than an index. */
function cureForPositionAsEntry({ cell, line, before, text, after }: Marked): string | undefined {
  const words = (before + text + after).replace(/(?<=[\w\])])\[[\w$]+\]/g, "").split(/[^\w$.]+/);
  const hints: string[] = [];
  simple(cell.program, {
    ForInStatement(loop) {
      const variable = textOf(loop.left, cell.code);
      const isWithin = lineOf(loop) <= line && line <= loop.loc!.end.line;
      const inHead = lineOf(loop) === line ? 1 : 0;
      const uses = words.filter((word) => word === variable.split(" ").at(-1)).length - inHead;
      if (isWithin && uses > 0) hints.push(forOfHint(variable, textOf(loop.right, cell.code)));
    },
  });
  return hints[0];
}

function cureForPlotOfLists({ cell: { program, code }, line }: Marked): string {
  const hints: string[] = [];
  simple(program, {
    CallExpression(call) {
      if (lineOf(call) !== line || textOf(call.callee, code) !== "plotLines") return;
      const lists = argumentsOf(call.callee, call, code)!.filter((text) => !text.startsWith("{"));
      hints.push(plotListsHint("plot", lists, { isImported: true }));
    },
  });
  return hints[0] ?? PLOT_HINT;
}

/** A cell that TypeScript has refused. */
export interface RefusedCell {
  source: string;
  cell: ParsedCell;
  /** The declaration of the name at this offset of `source`, with its type. */
  describe: (offset: number) => string;
}

/** `diagnostics` mark one and the same place: an error, and then its reasons. They get one hint. */
export function hintForTypeError(
  diagnostics: Diagnostic[],
  { source, cell, describe }: RefusedCell,
): string {
  const { start, end } = diagnostics[0];
  const place = {
    line: start.line + 1,
    before: source.slice(start.offset - start.character, start.offset),
    text: source.slice(start.offset, end.offset),
    after: source.slice(end.offset).split("\n")[0],
    cell,
    description: describe(end.offset - 1),
  };
  for (const { pattern, hintFor } of cures) {
    const message = diagnostics
      .map(({ messageText }) => messageText)
      .find((text) => pattern.test(text));
    const cure = message && hintFor({ ...place, message });
    if (cure) return cure;
  }
  return ANY_TYPE_HINT;
}

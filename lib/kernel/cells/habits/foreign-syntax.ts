/** Lines of MATLAB or Python that are no TypeScript, each with its cure. The first match wins. */
import {
  CLEAR_HINT,
  commentHint,
  HELP_HINT,
  hint,
  importLine,
  LOGIC_HINT,
  NEGATED_POWER,
  TEXT_HINT,
} from "./hints";
import { listSyntaxHabits } from "./list-syntax";
import { PLOT_HINT } from "./plot-hints";
import { withoutQuoted } from "./quoted";
import type { Groups, Habit } from "./syntax-habit";

/** A part of `1:2:length(d)`, with whole pairs of brackets. */
const BOUND = String.raw`(?:[^:;,(){]|\((?:[^()]|\([^()]*\))*\))+`;

const PACKAGES_HINT = hint(
  "Python's packages are not here. Math needs no import, and ours are imported like this.",
  importLine(["plotLines", "range", "sweep"]),
);

export const syntaxHabits: Habit[] = [
  {
    example: "%pip install numpy",
    pattern: /^\s*[!%]pip /,
    cure: () => PACKAGES_HINT,
  },
  {
    example: "%{",
    // Or Python's """, of which `withoutQuoted` leaves "…" and one more mark.
    pattern: /^\s*(?:%[{}]\s*$|"…"["'])/,
    cure: () => hint("a comment of several lines stands between these marks.", "/* … */"),
  },
  {
    example: "% the gain",
    pattern: /^\s*[%#]+(?<comment>.*)/u,
    cure: ({ comment }) => commentHint(comment),
  },
  {
    example: "x = 1; % metres",
    pattern: /[;,{[]\s*%(?<comment>.*)/u,
    cure: ({ comment }) => commentHint(comment),
  },
  {
    example: "x = 1 # metres",
    pattern: /\s#(?<comment>.*)/u,
    cure: ({ comment }) => commentHint(comment),
  },
  {
    example: "x = 1 % two words",
    pattern: /%(?=\s*\w+[\s,:]+\p{L})(?<comment>.*)/u,
    cure: ({ comment }) => commentHint(comment),
  },
  {
    example: "import numpy as np",
    pattern: /^\s*(?:import [\w.]+(?: as \w+)?|from [\w.]+ import .*)\s*$/,
    cure: () => PACKAGES_HINT,
  },
  {
    example: "clear all",
    pattern: /(?:^|;)\s*(?:clear|clc|close|format)\s+\w/,
    cure: () => CLEAR_HINT,
  },
  {
    example: "hold on",
    pattern: /(?:^|;)\s*(?:hold|grid|axis|legend)\s+\w/,
    cure: () => PLOT_HINT,
  },
  {
    example: "help sweep",
    pattern: /^\s*(?:help|doc)\s+\w|^\s*\?|^[\w.]+\?+\s*$/,
    cure: () => HELP_HINT,
  },
  {
    example: "def rate(snr):",
    pattern: /^\s*(?:def\s+|function\s+[^=(]+=\s*)(?<name>\w+)\s*\((?<parameters>.*)\)/,
    cure: ({ name, parameters }) =>
      hint(
        "a function has its body between braces, and returns its result.",
        `function ${name}(${parameters}) {`,
        "  return 1;",
        "}",
      ),
  },
  {
    example: "f = lambda x: x + 1",
    pattern: /\blambda\s+(?<parameters>[\w, ]+):\s*(?<body>.*)/,
    cure: arrowHint,
  },
  {
    example: "f = @(x) x + 1",
    pattern: /@\((?<parameters>[\w, ]*)\)\s*(?<body>.*)/,
    cure: arrowHint,
  },
  {
    example: "[2 * x for x in xs]",
    pattern: /\[(?<formula>.+) for (?<name>\w+) in (?<list>.+)\]/,
    cure: ({ formula, name, list }) =>
      hint("map makes one list from another.", `${list}.map((${name}) => ${formula})`),
  },
  {
    example: "for k = 1:2:9",
    pattern: new RegExp(
      String.raw`^\s*for\s*\(?\s*(?<name>\w+)\s*=\s*(?<from>${BOUND}):(?:(?<step>${BOUND}):)?(?<to>${BOUND})`,
    ),
    cure: ({ name, from, step = "1", to }) =>
      matlabLoopHint(name, withLengths(from), step.trim(), withLengths(to)),
  },
  {
    example: "for k in range(3):",
    pattern:
      /^\s*for\s+(?<name>\w+)\s+in\s+range\((?:(?<from>[^,]+),\s*)?(?<end>[^,]+)(?:,\s*(?<step>.+))?\)/,
    cure: ({ name, from = "0", end, step = "1" }) => {
      const test = `${name} ${step.startsWith("-") ? ">" : "<"} ${withLengths(end)}`;
      return loopHint(`let ${name} = ${from}; ${test}; ${name} += ${step}`);
    },
  },
  {
    example: "for x in xs:",
    pattern: /^\s*for\s+(?<name>\w+)\s*(?:=|\sin\s)\s*(?<list>.+?):?\s*$/,
    cure: ({ name, list }) => loopHint(`const ${name} of ${list}`),
  },
  {
    example: "y = 1 if x > 0 else 2",
    pattern: /(?:^|=\s*)(?<yes>[^=]+?) if (?<test>.+) else (?<no>.+)/,
    cure: ({ yes, test, no }) =>
      hint("a choice between two values is written like this.", `${test} ? ${yes} : ${no}`),
  },
  {
    example: "x = 3 − 1",
    pattern: /[−–“”‘’×]/,
    cure: () =>
      hint("this line has a printer's sign, as from a PDF. Type -, * and quotes on the keyboard."),
  },
  {
    example: "x = 1 + ...",
    pattern: /\.\.\.\s*$/,
    cure: () => hint("leave the three dots out. An unfinished line goes on by itself."),
  },
  {
    example: "h = 3 + 4i",
    pattern: /(?<![\w$])[\d.]+(?:e-?\d+)?[ij]\b/,
    cure: () =>
      hint(
        "there are no complex numbers. Keep the two parts apart; Math.hypot gives the magnitude.",
        "Math.hypot(3, 4)",
      ),
  },
  {
    example: "eta = 0,9",
    pattern: /[=:]\s*-?\d+,\d+[\s,;]*$/,
    cure: () => hint("a number has a decimal point, and no commas."),
  },
  {
    example: "const var = 2",
    pattern: /\b(?:const|let)\s+(?<word>var|in|new|default|case|class|function)\b/,
    cure: ({ word }) => hint(`${word} is a reserved word, so choose another name.`),
  },
  {
    example: "var(xs)",
    pattern: /\bvar\((?<list>[^()]*)\)/,
    cure: ({ list }) =>
      hint("var is a reserved word. The next run shows how to write std.", `std(${list}) ** 2`),
  },
  {
    example: "x ~= 1",
    pattern: /~=/,
    cure: () => hint('"is not equal to" is written like this.', "!=="),
  },
  {
    example: "if x > 1",
    pattern: /^[\s}]*(?<keyword>if|while|elif|elseif)\s+(?<test>[^(\s].*?|\(.*\)(?=:)):?\s*$/,
    cure: ({ keyword, test }) =>
      hint(
        "a condition stands between round brackets, and its block between braces.",
        `${keyword.replace(/^el.*/, "else if")} (${test}) {`,
        "}",
      ),
  },
  {
    example: "else:",
    pattern: /^[\s}]*(?:else\s*:|elif\b|elseif\b)/,
    cure: () =>
      hint("the branches are written like this.", "if (1 > 2) {} else if (2 > 1) {} else {}"),
  },
  {
    example: "x > 1 and x < 3",
    pattern: /\s(?:and|or)\s|\bnot\s+\w/,
    cure: () => LOGIC_HINT,
  },
  {
    example: 'f"{x}"',
    pattern: /\bf["']/,
    cure: () => TEXT_HINT,
  },
  {
    example: "['rate: ' num2str(r)]",
    pattern: /\[\s*["'].*["']\s+\w/,
    cure: () => TEXT_HINT,
  },
  {
    example: "ys = 10.^(xs./10)",
    pattern: /^\s*(?<line>.*[\w$)\]]\s*\.[*/^].*)/,
    cure: ({ line }) =>
      hint(
        "operators have no dot here. If the formula holds a list, the next run shows how to put it into map.",
        line.replace(/\s*\.([*/])\s*/g, " $1 ").replace(/\s*\.?\^\s*/g, " ** "),
      ),
  },
  {
    example: "-x ** 2",
    pattern: NEGATED_POWER,
    cure: ({ base, exponent }) =>
      hint("a minus sign before a power needs brackets.", `-(${base} ** ${exponent})`),
  },
  ...listSyntaxHabits,
];

function arrowHint({ parameters, body }: Groups): string {
  return hint("a short function is written with an arrow.", `(${parameters}) => ${body}`);
}

function withLengths(bound: string): string {
  return bound.trim().replace(/(?<![\w$.])(?:length|numel|len)\(([^()]+)\)/g, "$1.length");
}

function matlabLoopHint(name: string, from: string, step: string, to: string): string {
  const list = /^([\w$.[\]]+)\.length$/.exec(to)?.[1];
  if (list && from === "1" && step === "1") {
    return loopHint(
      `let ${name} = 0; ${name} < ${to}; ${name} += 1`,
      ` Lists count from 0, and so does this loop: ${list}[${name}] is each entry in turn.`,
    );
  }
  const test = `${name} ${step.startsWith("-") ? ">=" : "<="} ${to}`;
  return loopHint(
    `let ${name} = ${from}; ${test}; ${name} += ${step}`,
    ` Lists count from 0, so MATLAB's v(${name}) is v[${name} - 1] here.`,
  );
}

function loopHint(head: string, onCounting = ""): string {
  return hint(
    `a loop is written like this, with its body between the braces.${onCounting}`,
    `for (${head}) {`,
    "}",
  );
}

export function cureForLine(line: string): string | undefined {
  const code = withoutQuoted(line);
  const habit = syntaxHabits.find(({ pattern }) => pattern.test(code));
  if (!habit) return undefined;
  // The cure quotes the reader's own strings, unless they keep the pattern from matching.
  const { groups = {} } = habit.pattern.exec(line) ?? habit.pattern.exec(code)!;
  return habit.cure(groups);
}

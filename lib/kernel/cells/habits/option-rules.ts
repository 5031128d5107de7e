/** Calls of our functions with an option that is missing or out of its place, or whose result is lost. */
import type { AnyNode, CallExpression, Property } from "acorn";
import { scenarioFields } from "../../../model/scenario";
import { isOneOf } from "../node-kinds";
import { operandText, textOf } from "../parse";
import { argumentsOf, isPositional } from "./arguments";
import { positionalRangeHint } from "./foreign-names";
import { hint, importLine } from "./hints";
import { plotListsHint } from "./plot-hints";
import type { Rule, Site } from "./suspects";

const PLOTTERS = ["plotLines", "plotHeatMap", "plotChain", "plotHopRates", "plotPaperFigure"];

function calls(node: AnyNode, name: string, site: Site): node is CallExpression {
  return (
    node.type === "CallExpression" &&
    textOf(node.callee, site.code) === name &&
    site.isImported(name)
  );
}

const scenarioFieldAsOption: Rule = (node, site) => {
  if (!calls(node, "sweep", site) || node.arguments[0]?.type !== "ObjectExpression")
    return undefined;
  const nameOf = ({ key }: Property): string => textOf(key, site.code);
  const misplaced = node.arguments[0].properties
    .filter((field) => field.type === "Property")
    .filter((field) => !field.computed && scenarioFields.some((name) => name === nameOf(field)));
  if (misplaced.length === 0) return undefined;

  const within = (option: string, fields: Property[]): string[] =>
    fields.length > 0
      ? [`${option}: { ${fields.map((field) => textOf(field, site.code)).join(", ")} }`]
      : [];
  const single = misplaced.filter(({ value }) => isOneOf(value, ["Literal", "UnaryExpression"]));
  const swept = misplaced.filter((field) => !single.includes(field));
  return {
    node: misplaced[0],
    problem: `${nameOf(misplaced[0])} is no option of sweep.`,
    cure: hint(
      "a list of values to try goes into over, and what stays fixed into scenario.",
      [...within("over", swept), ...within("scenario", single)].join(", "),
    ),
  };
};

const plotWithoutColumns: Rule = (node, site) => {
  if (!calls(node, "plotLines", site)) return undefined;
  const [rows, second] = node.arguments;
  if (!rows || rows.type === "SpreadElement") return undefined;
  if (rows.type === "ObjectExpression") {
    const lists = rows.properties
      .filter((field) => field.type === "Property")
      .map(({ value }) => operandText(value, site.code));
    return {
      node: rows,
      problem: "plotLines takes a list of rows, and not an object of lists.",
      cure: plotListsHint("plot", lists.slice(0, 2), { isImported: true }),
    };
  }
  if (second) {
    return {
      node: second,
      problem: "plotLines takes rows and options, and not two lists.",
      cure: plotListsHint("plot", argumentsOf(node.callee, node, site.code)!, { isImported: true }),
      onlyIf: Array.isArray,
    };
  }
  return {
    node,
    problem: 'plotLines lacks { x: "…" }, which names the column on the horizontal axis.',
    cure: hint(
      "name the column that you swept, such as sourcePowerDbm. Rows of your own also need y.",
      `plotLines(${textOf(rows, site.code)}, { x: "sourcePowerDbm" })`,
    ),
  };
};

const positionalRange: Rule = (node, site) => {
  if (!calls(node, "range", site) || !isPositional(node)) return undefined;
  const cure = positionalRangeHint(argumentsOf(node.callee, node, site.code)!);
  return { node, problem: "range takes its numbers by name.", cure };
};

const figureNotShown: Rule = (node, site) => {
  if (node.type !== "ExpressionStatement" || node === site.program.body.at(-1)) return undefined;
  const { expression } = node;
  if (!PLOTTERS.some((name) => calls(expression, name, site))) return undefined;
  return {
    node,
    problem: "this figure is not shown, since only a cell's last value is.",
    cure: hint(
      "showFigure shows one from anywhere. A function that awaits it must be async.",
      importLine(["showFigure"], "ts-swipt/notebook"),
      `await showFigure(${textOf(expression, site.code)})`,
    ),
  };
};

export const optionRules = [
  positionalRange,
  scenarioFieldAsOption,
  plotWithoutColumns,
  figureNotShown,
];

/** Which of a file's named arrays hold the channels. */
import { describeValue, inRange } from "../model/checks";
import { efficiencyRange, MAX_RELAYS } from "../model/network";
import type { CellGrid } from "./grid";
import { namesEfficiency, namesSetting, quantityOf, suggestsEfficiency, unitOf } from "./headings";
import {
  imaginaryNames,
  inChainOrder,
  isTableName,
  isTime,
  namesNoHop,
  namesOneHop,
} from "./names";
import type { ReadOptions } from "./options";
import { namedColumns } from "./roles";
import { listed, type Source } from "./source";
import {
  describe,
  isNumeric,
  isVector,
  matrixGrid,
  sizeOf,
  vectorGrid,
  type ArrayNumbers,
  type NumericVariable,
  type Variable,
} from "./variables";

/** The variables that the user named, or the only ones that can hold channels. */
export function gridOfVariables(source: Source, stored: Variable[]): CellGrid {
  const variables = stored.map(loadedOnce);
  const { variable } = source.options;
  const used =
    variable === undefined
      ? likelyVariables(source, variables)
      : namedVariables(source, variables, variable);
  const others = variables.filter((other) => !used.includes(other));
  const spare = others.filter((other) => holdsEfficiencies(other, suggestsEfficiency));
  const isSettled =
    source.told.roles.efficiency || used.some(({ name }) => suggestsEfficiency(name));
  for (const other of isSettled ? [] : spare) {
    const withIt = source.say({ variable: namesOf([...used, other]) });
    source.note(
      `ignoring ${describe(other)}. If it holds the relays' efficiencies, give ${withIt}`,
    );
  }
  const ignored = others.filter((other) => isSettled || !spare.includes(other));
  if (variable === undefined && ignored.length > 0)
    source.note(`ignoring ${listed(ignored.map(describe))}`);

  // In a table the efficiencies are a column like the others.
  const isTable =
    variable === undefined && areColumns(used) && (used.length > 2 || source.options.columns);
  const beside = isTable
    ? undefined
    : used.slice(1).find((other) => holdsEfficiencies(other, suggestsEfficiency));
  const gains = used.filter((other) => other !== beside);
  const grid = gridOf(source, gains);
  if (!beside) return grid;
  const values = (beside as NumericVariable).load().real;
  return { ...grid, efficiencyBeside: { name: beside.name, values, withoutIt: namesOf(gains) } };
}

/** A format may read a variable's numbers from a stream, which it can do only once. */
function loadedOnce(variable: Variable): Variable {
  if (!isNumeric(variable)) return variable;
  let numbers: ArrayNumbers | undefined;
  return { ...variable, load: () => (numbers ??= variable.load()) };
}

function gridOf(source: Source, used: Variable[]): CellGrid {
  const table = used.length === 1 && tableIn(used[0]);
  if (table) return { ...table(), part: { kind: "variable", name: used[0].name } };
  if (!used.every(isNumeric))
    source.refuse(`${listed(used.map(describe))} are not vectors of one length`);
  if (used.length === 1) return matrixGrid(source, used[0]);
  const [real, imaginary] = used;
  if (used.length > 2 || isVector(real) || !areHalves(real, imaginary)) {
    return vectorGrid(source, used, source.options.variable !== undefined);
  }
  const load = (): ArrayNumbers => ({ real: real.load().real, imaginary: imaginary.load().real });
  return matrixGrid(source, { ...real, name: namesOf(used), load });
}

function namedVariables(source: Source, variables: Variable[], option: string): Variable[] {
  const has = (name: string): boolean => variables.some((other) => other.name === name);
  const names = has(option) ? [option] : option.split(",");
  return names.map((name) => findVariable(source, variables, has(name) ? name : name.trim()));
}

function findVariable(source: Source, variables: Variable[], name: string): Variable {
  const [found, second] = variables.filter((other) => other.name === name);
  if (second) {
    source.refuse(
      `${name} is stored more than once, as save -append does; load the file and save the one that you mean`,
    );
  }
  if (found && (isNumeric(found) || found.table)) return found;
  return source.refuse(
    `no numeric variable is named ${describeValue(name)}; ${contentsOf(variables)}`,
  );
}

/** The only array or table, with its efficiencies, or vectors that are the columns of a table. */
function likelyVariables(source: Source, variables: Variable[]): Variable[] {
  const all = variables.filter((one) => (isNumeric(one) ? sizeOf(one.shape) > 1 : one.table));
  const isAxis = (one: Variable): boolean => isNumeric(one) && !!one.isRange;
  const arrays = all.every(isAxis) ? all : all.filter((one) => !isAxis(one));
  if (arrays.length === 0) source.refuse(`no array of numbers was found; ${contentsOf(variables)}`);
  const columns = namedColumns(source.told);
  const picked = all.filter(({ name }) => source.told.gains && columns.includes(name));
  const isPicked = picked.length > 1 && picked.length === columns.length;
  const used = (isPicked ? picked : arrays).map((one) =>
    one.name ? findVariable(source, variables, one.name) : one,
  );
  const isTable =
    used.some(({ name }) => quantityOf(name)) &&
    used.filter(({ name }) => isTableName(name)).length > 1;
  const isTold = source.options.columns || source.options.route;
  if (used.length > 1 && areColumns(used) && (isTable || isTold)) return used;

  const [efficiency] = variables.filter((one) => holdsEfficiencies(one, namesEfficiency));
  const gains = used.length > 1 ? used.filter((one) => one !== efficiency) : used;
  if (gains.length > 1) {
    source.unclear(undefined, contentsOf(variables), { parts: choicesAmong(gains, variables) });
  }
  return efficiency && efficiency !== gains[0] && !source.told.roles.efficiency
    ? [...gains, efficiency]
    : gains;
}

/** A number or a short vector of fractions, under a name that passes the test. */
function holdsEfficiencies(variable: Variable, isNamed: (name: string) => boolean): boolean {
  if (!isNumeric(variable) || !isNamed(variable.name.replace(/.*\./, ""))) return false;
  const size = sizeOf(variable.shape);
  if (size === 0 || size > MAX_RELAYS + 1 || (size > 1 && !isVector(variable))) return false;
  const { real } = variable.load();
  // The last may be the destination's, which needs none.
  return real.subarray(0, Math.max(size - 1, 1)).every((value) => inRange(value, efficiencyRange));
}

/** What to try, the likeliest first. Half of a complex array is never among them. */
function choicesAmong(arrays: Variable[], variables: Variable[]): ReadOptions[] {
  const efficiency = variables
    .filter((one) => holdsEfficiencies(one, suggestsEfficiency))
    .slice(0, 1);
  const numeric = arrays
    .filter(isNumeric)
    .filter((one) => !efficiency.includes(one))
    .slice(0, MAX_RELAYS + 1);
  const pairs = numeric
    .slice(0, 50)
    .flatMap((real) =>
      numeric
        .filter((imaginary) => areHalves(real, imaginary))
        .map((imaginary) => [real, imaginary]),
    );
  const halves = pairs.flat();
  const hops = inChainOrder(numeric.filter(({ name }) => halves.length > 0 || !namesNoHop(name)));
  const mayBeHops =
    hops.length > 1 &&
    areColumns(hops) &&
    !hops.some(({ name }) => quantityOf(name)) &&
    new Set(hops.map(({ name }) => unitOf(name))).size === 1;
  const areNamedHops = mayBeHops && hops.some(({ name }) => namesOneHop(name));
  const rank = ({ name, shape }: NumericVariable): number =>
    quantityOf(name) === "distance-m"
      ? 0
      : sizeOf(shape) + (quantityOf(name) || unitOf(name) === "dB" ? 0.5 : 0);
  const singles = numeric
    .filter(
      (one) =>
        !halves.includes(one) &&
        !namesSetting(one.name) &&
        !isTime(one.name) &&
        !(areNamedHops && hops.includes(one)),
    )
    .sort((a, b) => rank(b) - rank(a));
  const choices = [
    ...arrays.filter(tableIn).map((table) => [table]),
    ...(mayBeHops ? [hops] : pairs),
    ...singles.map((single) => [single]),
  ];
  return choices.map((gains) => ({ variable: namesOf([...gains, ...efficiency]) }));
}

function contentsOf(variables: Variable[]): string {
  return `the file holds ${listed(variables.map(describe), 12) || "nothing"}`;
}

function namesOf(variables: Variable[]): string {
  return variables.map(({ name }) => name).join(",");
}

function tableIn(variable: Variable): (() => CellGrid) | undefined {
  return isNumeric(variable) ? undefined : variable.table;
}

/** They are vectors of one length. */
function areColumns(variables: Variable[]): boolean {
  if (!variables.every(isNumeric)) return false;
  return variables.every(
    (one) => isVector(one) && sizeOf(one.shape) === sizeOf(variables[0].shape),
  );
}

/** By their names and shapes, they are the real and the imaginary part of one array. */
function areHalves(real: NumericVariable, imaginary: NumericVariable): boolean {
  const layoutOf = ({ shape, columnMajor }: NumericVariable): string => `${shape} ${columnMajor}`;
  return (
    layoutOf(real) === layoutOf(imaginary) &&
    imaginaryNames(real.name).some(({ name }) => name === imaginary.name.toLowerCase())
  );
}

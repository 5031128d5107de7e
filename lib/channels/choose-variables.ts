/** Which of a file's named arrays hold the channels. */
import { describeValue } from "../model/checks";
import { MAX_RELAYS } from "../model/network";
import { asEfficiencies, noteUnread, type Efficiencies } from "./efficiency-beside";
import { columnsOf, type CellGrid } from "./grid";
import { namesSetting, quantitiesSuggested, quantityOf, unitOf } from "./headings";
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
  const isSettled = source.told.roles.efficiency || used.some(efficienciesIn);
  const spare = isSettled ? [] : others.filter(efficienciesIn);
  for (const other of spare)
    noteUnread(source, describe(other), { variable: namesOf([...used, other]) });
  const ignored = others.filter((other) => !spare.includes(other));
  if (variable === undefined && ignored.length > 0)
    source.note(`ignoring ${listed(ignored.map(describe))}`);

  // In a table the efficiencies are a column like the others.
  const isTable =
    variable === undefined && areColumns(used) && (used.length > 2 || source.options.columns);
  const beside = isTable ? undefined : used.slice(1).find(efficienciesIn);
  const gains = used.filter((other) => other !== beside);
  const grid = gridOf(source, gains);
  const efficiencies = beside && efficienciesIn(beside);
  if (!efficiencies) return grid;
  const withoutIt = { variable: namesOf(gains) };
  return { ...grid, efficiencyBeside: { ...efficiencies, name: beside.name, withoutIt } };
}

/** A format may read a variable's numbers from a stream, which it can do only once. */
function loadedOnce(variable: Variable): Variable {
  if (!isNumeric(variable)) {
    const { table } = variable;
    let grid: CellGrid | undefined;
    return table ? { ...variable, table: () => (grid ??= table()) } : variable;
  }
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

  const efficiency = variables.find((one) => efficienciesIn(one)?.isSure);
  const gains = used.length > 1 ? used.filter((one) => one !== efficiency) : used;
  if (gains.length > 1) {
    source.unclear(undefined, contentsOf(variables), { parts: choicesAmong(gains, variables) });
  }
  return efficiency && efficiency !== gains[0] && !source.told.roles.efficiency
    ? [...gains, efficiency]
    : gains;
}

/** From a number, a short vector, or records of the relays that hold no gains. */
function efficienciesIn(variable: Variable): Efficiencies | undefined {
  if (isNumeric(variable)) {
    const size = sizeOf(variable.shape);
    if (size > 1 && !isVector(variable)) return undefined;
    return asEfficiencies(variable.name.replace(/.*\./, ""), size, () => variable.load().real);
  }
  const columns = variable.table ? columnsOf(variable.table()) : [];
  if (
    columns.some(
      ({ name }) =>
        quantityOf(name) || unitOf(name) === "dB" || quantitiesSuggested(name).length > 0,
    )
  )
    return undefined;
  return columns
    .map((column) =>
      asEfficiencies(column.name, column.grid.rows, () =>
        Array.from({ length: column.grid.rows }, (_, row) => column.at(row)),
      ),
    )
    .find(Boolean);
}

/** What to try, the likeliest first. Half of a complex array is never among them. */
function choicesAmong(arrays: Variable[], variables: Variable[]): ReadOptions[] {
  const efficiency = variables.filter(efficienciesIn).slice(0, 1);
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
    ...arrays.filter((one) => tableIn(one) && !efficiency.includes(one)).map((table) => [table]),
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

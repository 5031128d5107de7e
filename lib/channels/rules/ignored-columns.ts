/** With no hop column the rows of a table count in order, so nothing ignored may say otherwise. */
import { breaksChain } from "../chain-order";
import { columnsFlag, type Column } from "../grid";
import { hasRole, numbered, plainName } from "../names";
import type { Source } from "../source";
import { noteSummaryRow } from "./doubts";
import { firstValues, isLabels, isNumbering, isWhole, repeatsInTurn } from "./patterns";

/** In a chain this short, words may well repeat by chance. */
const SHORT_CHAIN = 6;

export function checkIgnored(
  source: Source,
  ignored: Column[],
  gain: Column,
  hasSamples: boolean,
): void {
  const { rows, header } = gain.grid;
  const refuse = (column: Column, doubt: string): never =>
    source.fail(
      header?.place,
      `${column.title} ${doubt}; or, to take the rows in order as they are, give ${columnsFlag([gain])}`,
    );
  const stem = (name: string): string => plainName(name).replace(/\d+$/, "");

  for (const column of ignored) {
    if (hasRole(column.name, "surroundings")) continue;
    noteSummaryRow(source, column);
    if (stem(column.name) === stem(gain.name)) {
      refuse(
        column,
        `is named like ${gain.title}. If each column is a hop, give them with --columns and their unit with --values`,
      );
    }
    if (!hasSamples && repeatsInTurn(column)) {
      const doubt = `repeats, as if these were several realisations and not one of ${rows} hops. Label them in a column named sample`;
      if (rows > SHORT_CHAIN || hasRole(column.name, "likeHop") || countsUp(column))
        refuse(column, doubt);
      source.note(`${column.title} ${doubt} if they are`);
    }
    if (
      isLabels(column) ? namesOtherOrder(column, hasSamples) : numbersOtherOrder(column, hasSamples)
    ) {
      refuse(
        column,
        "gives another chain than the rows in their order. Keep only the hops, and number them from 1 in a column named hop",
      );
    }
  }
}

function countsUp(column: Column): boolean {
  const first = column.at(0);
  return column.every(
    (value, row) => value === first || [0, 1].includes(value - column.at(row - 1)),
  );
}

function numbersOtherOrder(column: Column, hasSamples: boolean): boolean {
  if (!isWhole(column)) return false;
  const [first, isCounter] = [column.at(0), isNumbering(column)];
  const values = firstValues(column);
  const isOrder = hasSamples
    ? isCounter && hasRole(column.name, "order")
    : isCounter &&
      new Set(values).size === values.length &&
      (values.length > 2 || values.includes(2) || hasRole(column.name, "rowIndex", "order"));
  if (!isOrder && !hasRole(column.name, "likeHop")) return false;
  // Ids of links say nothing of their order, but "hop 20" comes after "hop 10".
  if (!isCounter && !plainName(column.name).startsWith("hop")) return false;
  const follows = (value: number, row: number): boolean =>
    row === 0 || value >= column.at(row - 1) || (hasSamples && value === first);
  return !column.every(follows) || (isCounter && first > 1);
}

/** "hop1, hop10, hop2", "R-D, S-R", or the same links in another order in each sample. */
function namesOtherOrder(column: Column, hasSamples: boolean): boolean {
  const texts = firstValues(column).map((_, row) => column.text(row));
  if (breaksChain([...new Set(texts)])) return true;
  const distinct = [...new Set(texts)].map(numbered);
  const areHops = distinct.every((label) => label && /^(hop|link)#$/.test(label.family));
  if (
    areHops &&
    distinct.some((label, i) => i > 0 && Number(label?.number) < Number(distinct[i - 1]?.number))
  ) {
    return true;
  }
  const recur = 2 * distinct.length <= texts.length && column.grid.rows % distinct.length === 0;
  const isHopLike = areHops || hasRole(column.name, "likeHop");
  const inTurn =
    texts.every((text, row) => text === texts[row % distinct.length]) || repeatsInTurn(column);
  const inBlocks = texts.every(
    (text, row) => text === texts[row - 1] || texts.indexOf(text) === row,
  );
  return hasSamples && isHopLike && recur && !inTurn && !inBlocks;
}

import { describeValue, inRange, wholeNumber } from "../model/checks";
import { efficiencyRange, MAX_RELAYS } from "../model/network";
import { unescapeFormula } from "../tables/csv";
import type { Header } from "./header";
import { isNumber, NumberReader } from "./numbers";
import { gainReader, type Conversion } from "./quantities";
import { forEachRow, linesOf, type TextRow } from "./rows";
import type { Channel, Source } from "./source";

interface Hop {
  number: number;
  line: number;
  gain: number;
  efficiency?: number;
}

const hopRange = wholeNumber(1, MAX_RELAYS + 1);

/** A table with a header and one row a hop. */
export function readTable(source: Source, header: Header, conversion: Conversion): Channel[] {
  const { names, delimiter } = header;
  const numbers = new NumberReader(source, delimiter === ";");
  const readGain = gainReader(source, numbers, header.quantity, conversion);
  const samples = new Map<string, Hop[]>();

  const readHop = ({ cells, line }: TextRow, position: number): Hop => {
    const cell = (column: number): string => cells[column] ?? "";
    const number =
      header.hop === undefined ? position : numbers.real(cell(header.hop), line, "hop");
    if (!inRange(number, hopRange))
      source.fail(line, `hop must be ${hopRange.allowed}; got ${number}`);
    const gain = readGain(cell(header.value), line, names[header.value]);
    const text = header.efficiency === undefined ? "" : cell(header.efficiency);
    if (/^(|-|–|—|na|n\/a|nan|null|none)$/i.test(text)) return { number, line, gain };
    const percent = header.efficiencyInPercent || text.endsWith("%");
    const efficiency =
      numbers.real(text.replace(/%$/, "").trim(), line, "efficiency") / (percent ? 100 : 1);
    return { number, line, gain, efficiency };
  };

  const [, first] = linesOf(source.text, header.line.offset, header.line.number);
  if (first) {
    forEachRow(source, first, delimiter, (row) => {
      if (isComment(source, header, row)) return;
      checkWidth(source, header, row);
      const label =
        header.sample === undefined ? "1" : unescapeFormula(row.cells[header.sample] ?? "");
      if (label === "") source.fail(row.line, "sample is empty");
      const hops = samples.get(label);
      if (hops) hops.push(readHop(row, hops.length + 1));
      else samples.set(label, [readHop(row, 1)]);
    });
  }
  numbers.finish();
  if (samples.size === 0) source.fail(header.line.number, "the header has no rows under it");

  let hopCount = 2;
  for (const hops of samples.values()) hopCount = Math.max(hopCount, hops.length);
  return Array.from(samples, ([sample, hops]) => toChannel(source, header, sample, hops, hopCount));
}

/** A first cell such as "#1" may be a label, and dropping its row would lose a hop unseen. */
function isComment(source: Source, header: Header, { commented, cells, line }: TextRow): boolean {
  const startsWithText = header.value !== 0 && header.hop !== 0 && header.efficiency !== 0;
  const couldBeLabel = commented && startsWithText && !/^(#|%|\/\/)+\s/.test(cells[0]);
  if (couldBeLabel && cells.length <= header.names.length && isNumber(cells[header.value] ?? "")) {
    source.fail(
      line,
      `${describeValue(cells[0])} could be a label or a comment; put a label in quotation marks, or a space after a comment mark`,
    );
  }
  return commented;
}

function checkWidth(source: Source, header: Header, { cells, line }: TextRow): void {
  const width = header.names.length;
  // Between spaces an empty cell leaves no trace, so only a final efficiency may be left out.
  const fewest = header.delimiter !== " " ? 0 : header.efficiency === width - 1 ? width - 1 : width;
  if (cells.length > width || cells.length < fewest) {
    const hint =
      cells.length > width && header.delimiter === ","
        ? " Decimal commas need semicolons between the cells"
        : "";
    source.fail(line, `${cells.length} cells, but the header has ${width}.${hint}`);
  }
}

function toChannel(
  source: Source,
  header: Header,
  sample: string,
  hops: Hop[],
  hopCount: number,
): Channel {
  const within = (): string =>
    header.sample === undefined ? "" : ` in sample ${describeValue(sample)}`;
  hops.sort((a, b) => a.number - b.number);
  hops.forEach(({ number, line }, i) => {
    if (number <= i) {
      const hint = header.sample === undefined ? "; several realisations need a sample column" : "";
      source.fail(
        line,
        `hop ${number} is repeated${within()} (first on line ${hops[i - 1].line})${hint}`,
      );
    }
    if (number > i + 1) source.fail(line, `hop ${i + 1} is missing${within()}`);
  });
  if (hops.length < hopCount) {
    const reason = hopCount === 2 ? "a chain has at least 2" : `other samples have ${hopCount}`;
    source.fail(
      hops[hops.length - 1].line,
      `hop ${hops.length + 1} is missing${within()}; ${reason}`,
    );
  }

  const gains = hops.map(({ gain }) => gain);
  if (header.efficiency === undefined) return { sample, network: { gains } };
  // The last hop ends at the destination, which harvests nothing.
  const efficiency = hops.slice(0, -1).map(({ efficiency, line }) => {
    if (inRange(efficiency, efficiencyRange)) return efficiency;
    const cause =
      efficiency === undefined
        ? "is empty; only the last hop needs none"
        : `must be ${efficiencyRange.allowed}; got ${String(efficiency)}`;
    return source.fail(line, `efficiency ${cause}`);
  });
  return { sample, network: { gains, efficiency } };
}

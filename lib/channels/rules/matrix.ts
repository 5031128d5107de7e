/** A matrix: one row a realisation, one column a hop. */
import { MAX_RELAYS } from "../../model/network";
import { unescapeFormula } from "../../tables/csv";
import type { Column, CellGrid } from "../grid";
import { quantityIn, quantityOf, quantityOfHop, type Quantity } from "../headings";
import { mainFamily, namesOneHop, numbered } from "../names";
import { counted, type Source } from "../source";
import { noteIgnored, pairedInOrder, refuseRoles, type Selection } from "./columns";
import { raiseDoubts } from "./doubts";
import { efficiencyReader, relayEfficiencies } from "./efficiencies";
import { quantities, readGains, type GainsRead } from "./gains";
import { findHops, type Hops } from "./hop-columns";
import { refuseWidth } from "./orientation";
import { profilesOf } from "./patterns";

export function readMatrix(source: Source, selection: Selection): GainsRead {
  const { grid, all, chosen, given } = selection;
  if (!source.told.isExplicit) raiseDoubts(source, "rows", [grid], grid.place(0));
  const quantity = quantityOfMatrix(source, grid, chosen ?? all);
  refuseRoles(
    source,
    selection,
    ["hop", "source", "destination"],
    "a matrix, with a column for each hop",
  );
  const found: Hops = chosen ? { hops: chosen, named: true } : findHops(source, grid, all);
  const inPairs = source.told.values === "coefficient-pairs";
  const hops = inPairs ? pairedInOrder(source, found.hops) : found.hops;
  if (hops.length < 2 || hops.length > MAX_RELAYS + 1) refuseWidth(source, grid, hops.length);
  raiseDoubts(
    source,
    "units",
    [{ columns: hops, quantity: chosen ? undefined : quantity }],
    grid.header?.place,
  );
  raiseDoubts(source, "shape", [{ grid, hops: hops.length }]);
  const unvouched = found.named ? [] : found.hops;
  raiseDoubts(source, "hop", profilesOf(source, unvouched, quantity), grid.place(0));
  if (chosen) {
    const used = new Set(chosen.flatMap(({ index, partner }) => [index, partner?.index]));
    noteIgnored(
      source,
      all.filter(({ index }) => !used.has(index)),
    );
  }

  const labels = given.sample ? given.sample.at(0) : found.labels;
  const { efficiency = [] } = given;
  const uses = [
    labels && `labelled by ${labels.label}`,
    efficiency.length > 0 && `with ${efficiency.map(({ label }) => label).join(", ")}`,
  ];
  return {
    hops: hops.length,
    gains: readGains(source, selection, hops, quantity),
    efficiencies:
      efficiency.length > 0 ? efficienciesIn(source, efficiency, hops.length) : undefined,
    sample: labels && ((row) => unescapeFormula(labels.text(row))),
    quantity,
    columns: hops,
    arrangement: uses.filter(Boolean).join(", "),
  };
}

/** From one column for all the relays, or one for each. */
function efficienciesIn(source: Source, columns: Column[], hops: number): Float64Array {
  if (columns.length > 1 && columns.length !== hops - 1) {
    source.refuse(
      `${columns.length} columns of efficiencies do not fit ${counted(hops - 1, "relay")}`,
    );
  }
  const readers = columns.map((column) => efficiencyReader(source, column, true));
  return relayEfficiencies(columns[0].grid.rows * hops, hops, (at) =>
    readers[(at % hops) % readers.length](Math.floor(at / hops)),
  );
}

/** What the user says, or else the names: "gain_db_1", a variable path_loss_db, "h1_re" with "h1_im". */
function quantityOfMatrix(source: Source, grid: CellGrid, columns: Column[]): Quantity {
  const { values, isExplicit } = source.told;
  const named = quantityNamed(grid, columns);
  const given = values && quantityIn(values);
  // "gain" alone is said of decibels and coefficients too.
  if (given && named && given !== named && named !== "gain" && !isExplicit) {
    source.note(
      `the names say ${quantities[named].words}, but ${source.say({ values })} is followed`,
    );
  }
  return (
    given ??
    named ??
    source.unclear(
      grid.header?.place ?? grid.place(0),
      "nothing says which numbers are the gains, and in what unit",
    )
  );
}

function quantityNamed(grid: CellGrid, columns: Column[]): Quantity | undefined {
  const family = mainFamily(columns.map(({ name }) => name));
  const members = columns.filter(({ name }) =>
    family ? numbered(name)?.family === family : namesOneHop(name),
  );
  const isPaired = family
    ? members.every(({ partner }) => partner)
    : columns.some(({ partner }) => partner);
  if (isPaired) return "coefficient";
  if (members.length < 2)
    return grid.part?.kind === "variable" ? quantityOf(grid.part.name) : undefined;
  const named = new Set(members.map(({ name }) => quantityOfHop(name)));
  return named.size === 1 ? [...named][0] : undefined;
}

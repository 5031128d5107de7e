/** One set of rules from a grid to networks, whatever the format was. */
import type { Network } from "../../model/network";
import { dbToLinear } from "../../model/units";
import type { CellGrid } from "../grid";
import { fileFields } from "../options";
import { fromNetworks, unpack, type Realisations } from "../realisations";
import { listed, type Source } from "../source";
import { chooseColumns, type Selection } from "./columns";
import { raiseDoubts } from "./doubts";
import { withEfficiencyBeside } from "./efficiencies";
import { quantities, type GainsRead } from "./gains";
import { readLog } from "./log";
import { readMatrix } from "./matrix";
import { oriented } from "./orientation";
import { readTable } from "./table";
import { findGainColumn } from "./table-columns";

export function toRealisations(source: Source, content: CellGrid | Network[]): Realisations {
  if (Array.isArray(content)) return wholeNetworks(source, content);
  const { options } = source;
  const { part, skipped, header } = content;
  if (options.sheet !== undefined && part?.kind !== "sheet") {
    source.refuse(`${source.say("sheet")} is for .xlsx workbooks`);
  }
  if (options.variable !== undefined && part?.kind !== "variable" && !header?.chosen) {
    source.refuse(
      `this file has no variables for ${source.say("variable")}; choose columns with ${source.say("columns")}`,
    );
  }

  const selection = chooseColumns(source, oriented(source, content));
  const read = withEfficiencyBeside(source, content, readGrid(source, selection));
  const sent = selection.given["tx-power-dbm"]?.at(0);
  if (read.quantity === "rssi-dbm" && !selection.given["tx-power-dbm"])
    raiseDoubts(source, "besideRssi", selection.all);
  raiseDoubts(source, "values", [read]);
  const { quantity, columns } = read;
  if (
    quantity !== "distance-m" &&
    Object.values(options.pathLoss ?? {}).some((v) => v !== undefined)
  ) {
    source.note("no distances, so the path-loss law plays no part");
  }
  const names = listed(columns.map(({ name, index }) => name || index + 1));
  const origin = [
    `${options.transpose ? "row" : "column"}${columns.length > 1 ? "s" : ""} ${names}`,
    part && ` of ${part.kind} ${part.name}`,
    ` as ${quantities[quantity].words}`,
    sent && ` at ${sent.label} sent`,
    options.txPowerDbm !== undefined && ` at ${options.txPowerDbm} dBm sent`,
    options.extraLossDb && `, less ${options.extraLossDb} dB`,
    read.arrangement && `, ${read.arrangement}`,
    skipped && `; skipped ${skipped}`,
  ];
  return unpack(read, origin.filter(Boolean).join(""), options.allowGainAboveOne);
}

/** A log has a row a link, a table a row a hop, and a matrix a row a realisation. */
function readGrid(source: Source, selection: Selection): GainsRead {
  const gain = findGainColumn(source, selection);
  if (source.options.route) return readLog(source, selection, gain);
  return gain ? readTable(source, selection, gain) : readMatrix(source, selection);
}

function wholeNetworks(source: Source, networks: Network[]): Realisations {
  const { values = "gain", extraLossDb = 0 } = source.options;
  const idle = fileFields.find((field) =>
    field === "values"
      ? values !== "gain"
      : !["encoding", "extraLossDb"].includes(field) && source.options[field] !== undefined,
  );
  if (idle)
    source.refuse(
      `JSON networks hold linear gains; ${source.say(idle)} is for tables and matrices`,
    );
  for (const network of extraLossDb ? networks : []) {
    network.gains = network.gains.map((gain) => gain * dbToLinear(-extraLossDb));
  }
  return fromNetworks(
    networks,
    `the field gains as linear gain${extraLossDb ? `, less ${extraLossDb} dB` : ""}`,
  );
}

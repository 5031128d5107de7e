import {
  between,
  checkChoice,
  checkFields,
  checkNumber,
  optionalFlag,
  reject,
} from "../model/checks";
import { pathGainLaw, pathLossFields, type PathLoss } from "../model/path-loss";
import { powerRange } from "../model/units";
import { toldBy, valueChoices, type sideRoles } from "./roles";

/** How to read a channel file. Most files need none of these, and a refusal prints those that fit. */
export interface ReadOptions {
  /** What the numbers are. Default: what the names in the file say; it is never guessed. */
  values?: (typeof valueChoices)[number];
  /**
   * What each column is, as in `{ hop: 1, "path-loss-db": 3, efficiency: "Wirkungsgrad" }`. A column
   * is a heading or a number from 1; a matrix has a list of them, its hops in order. A list with no
   * roles names the gains alone, and a string is read as the flag is. Default: what the headings say.
   */
  columns?:
    | string
    | readonly (string | number)[]
    | {
        [Role in (typeof valueChoices)[number] | (typeof sideRoles)[number]]?:
          string | number | readonly (string | number)[];
      };
  /** An array, a vector for each hop ("h_sr,h_rd") or two parts ("Hre,Him"). Default: the only array. */
  variable?: string;
  /** The sheet of a workbook, or several with the same headings ("Hop 1,Hop 2"). Default: the only visible one with a table. */
  sheet?: string;
  /** True if each row is a hop; false confirms the default, that each row is a realisation. */
  transpose?: boolean;
  /** The power that was sent while the RSSI was measured, in dBm. Required with RSSI. */
  txPowerDbm?: number;
  /** The nodes from the source to the destination. Required with a log of links. */
  route?: readonly (string | number)[];
  /** A loss on every hop in dB, as for fading that was saved without its path loss. Default 0. */
  extraLossDb?: number;
  /** Accepts normalised channels, and the networks carry it too. Default false. */
  allowGainAboveOne?: boolean;
  /** The law that turns distances into mean gains. Default: the paper's. */
  pathLoss?: PathLoss;
  /** The file's code page. Default: UTF-8 or UTF-16 where the bytes show it, else windows-1252. */
  encoding?: string;
  /** What to call the input in messages. Default: its path. */
  name?: string;
  /** Called with each remark that is no error, such as an ignored column. Default: none is shown. */
  onNote?: (message: string) => void;
  /** Called with one line that says how much was read, from where, and as what. Default: none. */
  onRead?: (summary: string) => void;
}

/** The options that mean nothing without a file. */
export const fileFields = [
  "values",
  "columns",
  "variable",
  "sheet",
  "transpose",
  "txPowerDbm",
  "route",
  "extraLossDb",
  "encoding",
] as const;

export const extraLossRange = between(0, 1000, "dB");

const readFields = [...fileFields, "allowGainAboveOne", "pathLoss", "name", "onNote", "onRead"];

export function checkReadOptions(options: ReadOptions): void {
  checkFields("the options of the reader", options, readFields);
  const { values, extraLossDb, txPowerDbm, pathLoss = {} } = options;
  checkFields("pathLoss", pathLoss, pathLossFields);
  pathGainLaw(pathLoss);
  if (values !== undefined) checkChoice("values", values, valueChoices);
  if (extraLossDb !== undefined) checkNumber("extraLossDb", extraLossDb, extraLossRange);
  if (txPowerDbm !== undefined) checkNumber("txPowerDbm", txPowerDbm, powerRange);
  optionalFlag("transpose", options.transpose, false);
  optionalFlag("allowGainAboveOne", options.allowGainAboveOne, false);
  toldBy(options);
  checkRoute(options.route);
  for (const field of ["variable", "sheet"] as const) {
    const value = options[field];
    if (value !== undefined && typeof value !== "string") reject(field, "a name", value);
  }
}

function checkRoute(nodes: unknown): void {
  if (nodes === undefined) return;
  const valid =
    Array.isArray(nodes) &&
    nodes.length >= 3 &&
    nodes.every((node) => Number.isFinite(node) || (typeof node === "string" && node !== "")) &&
    new Set(nodes.map(String)).size === nodes.length;
  const allowed = "a list of 3 or more different nodes, the source first";
  if (!valid) reject("route", allowed, Array.isArray(nodes) ? nodes.join(",") : nodes);
}

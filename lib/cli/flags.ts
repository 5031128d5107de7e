import { InvalidArgumentError } from "commander";
import type { Wording } from "../channels/source";
import type { Harvester } from "../model/harvester";

export function parseNumber(text: string): number {
  const value = Number(text.replace("\u2212", "-"));
  if (text.trim() === "" || !Number.isFinite(value)) {
    throw new InvalidArgumentError("It must be a number with no unit, such as 40 or 1e6.");
  }
  return value;
}

export function parseNumberOrList(text: string): number | number[] {
  return text.includes(",") ? text.split(",").map(parseNumber) : parseNumber(text);
}

export function parseHarvesterTable(text: string): Harvester {
  const points = text.split(",").map((point) => point.split(":"));
  if (points.some((point) => point.length !== 2)) {
    throw new InvalidArgumentError(
      "It must be pairs of input dBm and efficiency, as -20:0.08,0:0.55.",
    );
  }
  return {
    model: "table",
    inputDbm: points.map(([dbm]) => parseNumber(dbm)),
    efficiency: points.map(([, fraction]) => parseNumber(fraction)),
  };
}

/** The reader's options as a user of the command types them: `--values gain-db --no-transpose`. */
export const asFlags: Wording = (options) => {
  const dashed = (field: string): string => field.replace(/[A-Z]/g, "-$&").toLowerCase();
  if (typeof options === "string") return `--${dashed(options)}`;
  const flags = Object.entries(options).map(([field, value]) => {
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${dashed(field)}`;
    return `--${dashed(field)} ${quoted(asArgument(value))}`;
  });
  return flags.join(" ");
};

/** `{ hop: 1, gain: [2, 3] }` is "hop=1,gain=2,3". */
function asArgument(value: unknown): string {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return String(value);
  return Object.entries(value)
    .map(([role, columns]) => `${role}=${columns}`)
    .join(",");
}

/** Double quotes work in every shell, but leave a few characters their meaning. */
function quoted(text: string): string {
  if (/^[\w.,=-]+$/.test(text)) return text;
  return /["$`!\\]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

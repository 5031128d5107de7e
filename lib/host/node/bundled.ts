/** What the package carries besides code. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Claim } from "../../paper/claims/verdict";
import { csvToTable } from "../../tables/csv";
import { packageRoot } from "./files";

export interface PackageJson {
  version: string;
  files: string[];
  peerDependencies: Record<string, string>;
  [field: string]: unknown;
}

export function packageJson(): PackageJson {
  return JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as PackageJson;
}

/** The numbers and checkable statements of the paper, from data/paper-claims.csv. */
export function paperClaims(): Claim[] {
  const rows = csvToTable(readFileSync(join(packageRoot, "data", "paper-claims.csv"), "utf8"));
  return rows.map(({ id, where, statement, paper, rounding, unit, figure, at, scheme }) => ({
    ...{ id, where, statement, paper: Number(paper), rounding: Number(rounding), unit },
    ...(figure && { marker: { figure: Number(figure), at: Number(at), scheme } }),
  }));
}

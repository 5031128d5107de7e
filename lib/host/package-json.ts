import { bundledText } from "#host/bundled";

export interface PackageJson {
  version: string;
  files: string[];
  peerDependencies: Record<string, string>;
  [field: string]: unknown;
}

export function packageJson(): PackageJson {
  return JSON.parse(bundledText("package.json")) as PackageJson;
}

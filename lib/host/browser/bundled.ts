import bundledFiles from "#bundled-files";

/** A text file that comes with the package, by its path there. */
export function bundledText(path: string): string {
  return bundledFiles[path];
}

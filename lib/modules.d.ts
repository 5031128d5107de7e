// The parts that we use of packages that ship no types.

declare module "jstat" {
  const jStat: {
    median(values: readonly number[]): number;
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
    beta: { inv(probability: number, alpha: number, beta: number): number };
  };
  export = jStat;
}

/** Written by the build, for the browser: the package's small text files by their paths. */
declare module "#bundled-files" {
  const files: Record<string, string>;
  export default files;
}

export const fixedRatios = [0.25, 0.5, 0.75];
export const fixedSchemes = fixedRatios.map((ratio) => `fixed-${ratio}`);

/** The five schemes of the paper's Section 6. */
export const paperSchemes: readonly string[] = ["barrier", "exhaustive", ...fixedSchemes];

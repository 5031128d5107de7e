// "ts-swipt/paper": the paper's own experiments, and what the walk-through takes them apart with.
export { checkConvexity, eigenvalues } from "../analysis/convexity";
export { numericGradient, numericHessian } from "../analysis/derivatives";
export { samplePoints } from "../analysis/points";
export { checkParameters } from "./check-parameters";
export { checkClaims } from "./claims/check";
export { compareReadings, type Reading } from "./claims/readings";
export type { Claim, ClaimRow } from "./claims/verdict";
export { figure5 } from "./iteration-figure";
export { figure2, figure3, figure4 } from "./throughput-figures";
export { measureInTurn, measureSeconds } from "../experiments/timing";
export { figure6 } from "./timing-figure";
export { paperClaims } from "./claims/list";
export { plotChain } from "./chain-diagram";
export { plotHopRates } from "./hop-rates";
export { plotPaperFigure } from "./plots";
export { convexProblem, type ConvexProblem } from "../solvers/convex/convex-problem";
export { withEqualHops, withRelays } from "./with-relays";

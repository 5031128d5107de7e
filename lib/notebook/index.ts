export { showChecks, type Check } from "./checks";
export { toDataFrame } from "./data-frame";
export { showFigure } from "./figures";
export { interact } from "./interact";
export { showPivot, type PivotOptions } from "./pivot";
export { progressBar } from "./progress";
export { showTable, type TableOptions } from "./tables";

export { showChecks, type Check } from "./checks";
export { toDataFrame } from "./data-frame";
export { showFigure } from "./figures";
export { interact } from "./interact";
export { progressBar } from "./progress";
export { showPivot, showTable, type PivotOptions, type TableOptions } from "./tables";

export { showPivot, type PivotOptions } from "./tables";

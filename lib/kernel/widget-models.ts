/** The state of Jupyter's standard widgets. A front end fills in what is left out. */
import type { Control } from "../host/front-end";

export type State = Record<string, unknown>;

export function model(name: string, state: State): State {
  const base = "@jupyter-widgets/base";
  const controls = "@jupyter-widgets/controls";
  const isStyle = name.endsWith("Style");
  return {
    _model_name: `${name}Model`,
    _model_module: name === "Layout" ? base : controls,
    _model_module_version: "2.0.0",
    _view_name: isStyle ? "StyleView" : `${name}View`,
    _view_module: name === "Layout" || isStyle ? base : controls,
    _view_module_version: "2.0.0",
    ...state,
  };
}

export function controlModel(control: Control): State {
  const { label: description, value } = control;
  if (control.kind === "tick") return model("Checkbox", { description, value });
  if (control.kind === "list") {
    return model("Dropdown", { description, _options_labels: control.labels, index: value });
  }
  const { from: min, to: max, step } = control;
  const state = { description, value, min, max, step, continuous_update: true };
  return [min, max, step, value].every(Number.isInteger)
    ? model("IntSlider", state)
    : model("FloatSlider", { ...state, readout_format: ".6~g" });
}

/** Where a control stands, if this change of its state says so. */
export function positionIn({ index, value }: State): number | boolean | undefined {
  const position = index ?? value;
  return typeof position === "number" || typeof position === "boolean" ? position : undefined;
}

/** `interact`'s controls as Jupyter's standard widgets, by version 2 of their protocol. */
import { randomUUID } from "node:crypto";
import type { Control, MoveListener } from "../host/front-end";
import type { Publish } from "./server";
import { controlModel, model, positionIn, type State } from "./widget-models";
import type { Message } from "./wire";

export interface CommContent {
  comm_id: string;
  data: { method?: string; state?: State };
}

/** The controls of one `interact`, and the request that ran its cell. */
interface Panel {
  origin: Message<{ code: string }>;
  onMove: MoveListener;
  noteId: string;
}

const TARGET = "jupyter.widget";
const RELOADED = "This page was opened after the cell ran. Run it again to see the result move.";
/** After a restart, JupyterLab marks the controls as disconnected, but still lets them move. */
const WHEN_DEAD = `<style>
  .swipt-controls.jupyter-widgets-disconnected > * { display: none }
  .swipt-controls.jupyter-widgets-disconnected::before {
    content: "The kernel has restarted. Run the cells to move the controls." !important;
    font: inherit !important; color: inherit !important; text-align: left !important }
</style>`;

/** A label longer than this many characters wraps, where JupyterLab would cut it off. */
const LABEL_CH = 36;
const WHOLE_LABELS = `<style>
  .swipt-controls > * { height: auto !important; min-height: 28px; max-width: 100%; align-items: center !important }
  .swipt-controls .widget-label, .swipt-controls .widget-label-basic {
    white-space: normal !important; overflow-wrap: anywhere; height: auto !important; line-height: 1.3 !important }
</style>`;

/** Where a front end does not name its cells, the same code is taken for the same cell. */
function cellOf({ metadata, content }: Panel["origin"]): unknown {
  return metadata.cellId ?? content.code;
}

export class Widgets {
  private readonly models = new Map<string, { state: State; panel: Panel; name?: string }>();

  /** Opens the models of `controls`, and gives the MIME entry that draws them. */
  open(
    controls: Control[],
    onMove: MoveListener,
    origin: Panel["origin"],
    publish: Publish,
  ): State {
    const panel = { origin, onMove, noteId: randomUUID() };
    const add = (state: State, name?: string, id = randomUUID()): string => {
      this.models.set(id, { state, panel, name });
      const content = { comm_id: id, target_name: TARGET, data: { state, buffer_paths: [] } };
      publish("comm_open", content, { version: "2.1.0" });
      return id;
    };
    const reference = (...args: Parameters<typeof add>): string => `IPY_MODEL_${add(...args)}`;

    const longest = Math.min(LABEL_CH, Math.max(...controls.map(({ label }) => label.length)));
    const layout = reference(model("Layout", { width: `calc(${longest + 2}ch + 340px)` }));
    const style = reference(model("SliderStyle", { description_width: `${longest + 2}ch` }));
    const children = controls.map((control) =>
      reference({ ...controlModel(control), layout, style }, control.name),
    );
    const hidden = reference(model("Layout", { display: "none" }));
    const note = model("Label", { value: RELOADED, layout: hidden });
    children.push(reference(note, undefined, panel.noteId));
    children.push(reference(model("HTML", { value: WHEN_DEAD + WHOLE_LABELS, layout: hidden })));
    const box = add(model("VBox", { children, _dom_classes: ["swipt-controls"] }));
    const view = { version_major: 2, version_minor: 0, model_id: box };
    return { "application/vnd.jupyter.widget-view+json": view };
  }

  /** Lets go of the controls of a cell that is run again. */
  closeCell(request: Panel["origin"], publish: Publish): void {
    for (const [id, { panel }] of this.models) {
      if (cellOf(panel.origin) !== cellOf(request)) continue;
      this.models.delete(id);
      publish("comm_close", { comm_id: id, data: {} });
    }
  }

  close(id: string): void {
    this.models.delete(id);
  }

  list(target: string | undefined): State {
    const ids = (target ?? TARGET) === TARGET ? [...this.models.keys()] : [];
    return Object.fromEntries(ids.map((id) => [id, { target_name: TARGET }]));
  }

  async receive({ header, content }: Message<CommContent>, publish: Publish): Promise<void> {
    const { comm_id: id, data } = content;
    const found = this.models.get(id);
    if (!found) return;
    const { state, panel, name } = found;
    const update = (comm_id: string, state: State, method = "update"): void =>
      publish("comm_msg", { comm_id, data: { method, state, buffer_paths: [] } });

    if (data.method === "request_state") update(id, state);
    if (data.method !== "update" || !data.state) return;
    const positionBefore = positionIn(state);
    Object.assign(state, data.state);
    // For other pages that show the same controls.
    update(id, data.state, "echo_update");
    const position = positionIn(data.state);
    // JupyterLab also reports where a slider stands when it first draws it.
    if (name === undefined || position === undefined || position === positionBefore) return;
    // Only the page that ran a cell can have its outputs replaced.
    if (header.session !== panel.origin.header.session) {
      update(panel.noteId, { layout: state.layout });
    }
    await panel.onMove({ [name]: position });
  }
}

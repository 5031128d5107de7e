/** The parts of Jupyter's file format that the live edition reads and writes. */

export const PLOTLY = "application/vnd.plotly.v1+json";
export const PNG = "image/png";

/** Where a notebook finds the example files. */
export const EXAMPLES = "../data/examples/";

/** A file holds long text as a list of lines. */
export type Text = string | string[];

export interface Stream {
  output_type: "stream";
  name: "stdout" | "stderr";
  text: Text;
}

export interface Display {
  output_type: "display_data" | "execute_result";
  data: Record<string, unknown>;
  metadata: Record<string, unknown>;
}

export interface Failure {
  output_type: "error";
  traceback: string[];
}

export type CellOutput = Stream | Display | Failure;

export interface CodeCell {
  cell_type: "code";
  id?: string;
  metadata?: { jupyter?: { source_hidden?: boolean } };
  source: Text;
  outputs: CellOutput[];
  execution_count: number | null;
}

export interface Notebook {
  cells: (CodeCell | { cell_type: "markdown" | "raw"; id?: string; source: Text })[];
  metadata?: { kernelspec?: { language?: string } };
  nbformat_minor: number;
}

export function joined(text: Text): string {
  return [text].flat().join("");
}

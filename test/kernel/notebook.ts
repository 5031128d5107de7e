/** Cells as a front end runs them, with what each warns. */
import { createRequire } from "node:module";
import * as swipt from "../../lib";
import { createCellRunner } from "../../lib/kernel/cells/run";
import * as notebook from "../../lib/notebook";
import * as paper from "../../lib/paper";

const modules = { "ts-swipt": swipt, "ts-swipt/notebook": notebook, "ts-swipt/paper": paper };

const loadPackage = createRequire(import.meta.url);

export class Notebook {
  runner = createCellRunner((name) => modules[name] ?? loadPackage(name));
  /** The cell that ran under each count. */
  ran = [undefined];
  /** Of the last run, even if it failed. */
  warnings = [];

  constructor(cells) {
    this.cells = [...cells];
  }

  async run(index, place = {}) {
    this.warnings = [];
    const { error } = console;
    console.error = (text) => this.warnings.push(text);
    try {
      const count = this.ran.push(index) - 1;
      const value = await this.runner(this.cells[index], count, { id: `${index}`, ...place });
      return { value, warning: this.warnings.join("\n") };
    } finally {
      console.error = error;
    }
  }

  edit(index, source) {
    this.cells[index] = source;
    return this.run(index);
  }

  /** Gives all the warnings. Run All reveals the order of the cells, and Shift+Enter does not. */
  async runInOrder(how = "Run All", order = [...this.cells.keys()]) {
    let warnings = "";
    for (const [i, index] of order.entries()) {
      const above = how === "Run All" && i > 0 ? `${order[i - 1]}` : undefined;
      warnings += (await this.run(index, { above })).warning;
    }
    return warnings;
  }

  /** Runs the cells that a warning lists, from the top. */
  async follow(warning) {
    const listed = [...warning.matchAll(/^ {2}\[(\d+)\]|run cell \[(\d+)\] again/gim)];
    const indices = listed.map(([, inList, inText]) => this.ran[inList ?? inText]);
    for (const index of [...new Set(indices)].sort((a, b) => a - b)) await this.run(index);
  }
}

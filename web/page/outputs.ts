import type { Control, Output } from "../../lib/host/front-end";
import type { Figure } from "../../lib/plot/figure";
import type { Shown } from "../shared/messages";
import { joined, PLOTLY, PNG, type CellOutput, type Display } from "../shared/notebook";
import { outputHtml, PNG_URL } from "../shared/output-html";
import { Panel } from "./controls";
import { downloadLink, element, find } from "./dom";
import { releaseFigures, showFigure, showSavedFigure } from "./figures";
import { fitWithin } from "./fit";

interface Place {
  element: HTMLElement;
  /** A download link has none. */
  output?: CellOutput;
  id?: string;
  panel?: Panel;
}

function metadataOf(output?: CellOutput): NonNullable<Output["metadata"]> {
  return output && "metadata" in output ? output.metadata : {};
}

function figureOf(output?: CellOutput): Figure | undefined {
  return output && "data" in output ? (output.data[PLOTLY] as Figure | undefined) : undefined;
}

/** An output can take over the place of one of its kind. */
function kindOf(output?: CellOutput): string {
  const { controls } = metadataOf(output);
  // A saved notebook has its keys in another order.
  if (controls) return JSON.stringify(controls.map((control) => Object.entries(control).sort()));
  return figureOf(output) ? "figure" : "text";
}

/**
 * The outputs under one cell. A run takes over the places of the last one, so the page does not
 * jump, and a slider stays under the finger that woke it.
 */
export class Outputs {
  private places: Place[];
  /** Places of the last run that this one has not reached. */
  private old: Place[] = [];

  constructor(
    private readonly area: HTMLElement,
    saved: CellOutput[],
    private readonly onMove: (panel: Panel) => void,
  ) {
    this.places = saved.map((output, i) => {
      const place = { element: area.children[i] as HTMLElement, output };
      const figure = figureOf(output);
      const { controls } = metadataOf(output);
      if ("data" in output && output.data[PNG] === "") {
        output.data[PNG] = find("img", place.element).getAttribute("src")?.slice(PNG_URL.length);
      }
      if (figure) showSavedFigure(find(".figure", place.element), figure);
      if (controls) this.fillControls(place, controls);
      return place;
    });
  }

  begin(): void {
    this.old = this.places;
    this.places = [];
    for (const place of this.old) place.element.className = "old";
  }

  /** Gives what a notebook file should hold of the run. */
  end(): CellOutput[] {
    this.dropOld(this.old.length);
    return this.places.flatMap(({ output }) =>
      output && !metadataOf(output).progress ? [output] : [],
    );
  }

  clear(): void {
    this.begin();
    this.end();
  }

  /** Only a run that the reader asked for by name starts its downloads; any other offers them. */
  show(shown: Shown, startDownloads = false): void {
    if (shown.type === "download") {
      const link = downloadLink(shown.name, new Blob([shown.bytes]));
      this.nextPlace().element.replaceChildren(element("p", {}, link));
      if (startDownloads) link.click();
    } else if (shown.type === "print") {
      const last = this.places.at(-1);
      const output = { output_type: "stream", name: shown.name, text: shown.text } as const;
      if (last?.output?.output_type === "stream" && last.output.name === shown.name) {
        this.fill(last, { ...output, text: joined(last.output.text) + shown.text });
      } else this.fill(this.nextPlace(output), output);
    } else {
      const output = { output_type: "display_data", metadata: {}, ...shown.output } as const;
      const place = shown.replace
        ? this.places.find(({ id }) => id === shown.id)
        : this.nextPlace(output);
      if (place) this.fill(Object.assign(place, { id: shown.id }), output);
    }
  }

  private nextPlace(output?: CellOutput): Place {
    const place = this.takeOldPlace(output) ?? this.newPlace();
    place.element.className = "";
    place.id = undefined;
    place.output = undefined;
    this.places.push(place);
    return place;
  }

  /** The next old place, if it is of this kind. Controls also pass over others to keep theirs. */
  private takeOldPlace(output?: CellOutput): Place | undefined {
    const match = this.old.findIndex((place) => kindOf(place.output) === kindOf(output));
    if (match < 0 || (match > 0 && !metadataOf(output).controls)) return undefined;
    this.dropOld(match);
    return this.old.shift();
  }

  private newPlace(): Place {
    const place = { element: element("div") };
    this.area.insertBefore(place.element, this.old.at(0)?.element ?? null);
    return place;
  }

  private dropOld(count: number): void {
    for (const place of this.old.splice(0, count)) place.element.remove();
    releaseFigures();
  }

  private fill(place: Place, output: CellOutput): void {
    place.output = output;
    const { controls } = metadataOf(output);
    if (controls) return this.fillControls(place, controls);
    const figure = figureOf(output);
    if (!figure || !place.element.querySelector(".figure")) {
      place.element.innerHTML = outputHtml(output);
      releaseFigures();
      fitWithin(place.element);
    }
    if (!figure) return;
    const frame = find(".figure", place.element);
    frame.ariaLabel = String((output as Display).data["text/plain"]);
    showFigure(frame, figure);
  }

  private fillControls(place: Place, controls: Control[]): void {
    if (!place.panel) {
      place.panel = new Panel(controls, this.onMove);
      place.element.replaceChildren(place.panel.element);
    }
    place.panel.rebind(place.id);
  }
}

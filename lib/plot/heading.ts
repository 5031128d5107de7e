/** What stands above a plot: its title, and notes on what is not drawn as the rows have it. */
import { INK, plainCopy, sizeOf, topMarginPx } from "./figure";
import type { Annotation, Figure, Layout } from "./figure";
import { isSetByReader, suggest } from "./own-values";
import { addMargin, marginsOf } from "./room";
import { linesOf, wrap } from "./text";

const NOTE_SIZE_PX = 11;
export const LINE_SPACING = 1.3;
const EDGE_PX = 8;

export function isNote({ name }: Annotation): boolean {
  return name === "note";
}

/** Adds lines of plotly text under the title. */
export function addNotes(figure: Figure, notes: readonly string[]): void {
  const layout = figure.layout as Layout;
  if (notes.length > 0) {
    const annotations = layout.annotations ?? [];
    const earlier = annotations.find(isNote)?.text;
    const note = {
      name: "note",
      text: [...(earlier ? [earlier] : []), ...notes].join("<br>"),
      font: { size: NOTE_SIZE_PX, color: INK },
      xref: "paper",
      x: 0,
      xanchor: "left",
      yref: "paper",
      y: 1,
      yanchor: "bottom",
      align: "left",
      yshift: 4,
      showarrow: false,
    };
    layout.annotations = [...annotations.filter((each) => !isNote(each)), note];
  }
  makeRoomForHeading(layout);
}

/** A copy without the notes, and without the room that they took. */
export function withoutNotes(figure: Figure): Figure {
  const layout = plainCopy(figure.layout) as Layout;
  if (!layout.annotations?.some(isNote)) return figure;
  layout.annotations = layout.annotations.filter((each) => !isNote(each));
  if (!isSetByReader(layout, "margin.t")) {
    addMargin(layout, "t", topMarginPx(layout.title?.text) - marginsOf(layout).t);
  }
  makeRoomForHeading(layout);
  return { data: figure.data, layout };
}

/** Wraps the title and the notes to the layout's width, and widens the margin if they need it. */
export function makeRoomForHeading(layout: Layout): void {
  const neededPx = wrapTitle(layout) + wrapNotes(layout);
  if (neededPx === 0) return;
  addMargin(layout, "t", Math.max(0, Math.ceil(12 + neededPx) - marginsOf(layout).t));
}

/** Returns the height that it needs. */
function wrapTitle(layout: Layout): number {
  const { title, font } = layout;
  if (!title?.text) return 0;
  const sizePx = title.font?.size ?? 17;
  const roomPx = sizeOf({ layout }).width - 2 * EDGE_PX;
  title.text = wrap(title.text, roomPx, sizePx, title.font?.family ?? font?.family);
  if (isSetByReader(layout, "title.y")) return 0;
  const lines = linesOf(title.text).length;
  suggest(layout, {
    "title.yref": "container",
    "title.y": 1,
    "title.yanchor": "top",
    // Plotly hangs a single line from this point, but stands the first of several on it.
    "title.pad.t": 12 + (lines > 1 ? 0.7 * sizePx : 0),
  });
  return 10 + LINE_SPACING * sizePx * lines;
}

/** Returns the height that they need. */
function wrapNotes(layout: Layout): number {
  const note = layout.annotations?.find(isNote);
  if (!note?.text) return 0;
  const roomPx = sizeOf({ layout }).width - marginsOf(layout).l - 3 * EDGE_PX;
  note.text = wrap(note.text, roomPx, NOTE_SIZE_PX, layout.font?.family);
  return LINE_SPACING * NOTE_SIZE_PX * linesOf(note.text).length;
}

/** The search's dialog. Its index is loaded when it first opens. */
import type { Hit, Marked, Search } from "../parts/search";
import { element, find, setText } from "./dom";
import { editionUrl, load } from "./parts";

/** Where "/" is a letter like any other. */
const TYPING = ".code, dialog, textarea, input[type=text]";

let search: Search | undefined;

async function loadSearch(): Promise<Search> {
  const [{ createSearch }, sections] = await Promise.all([load("search"), load("sections")]);
  search ??= createSearch(sections);
  return search;
}

function withMarks(pieces: Marked): (Node | string)[] {
  return pieces.map((piece, i) => (i % 2 === 1 ? element("mark", {}, piece) : piece));
}

function hitItem({ url, page, heading, excerpt }: Hit): HTMLElement {
  const link = element(
    "a",
    { href: editionUrl(url) },
    element("strong", {}, ...withMarks(heading)),
    element("small", {}, page),
    element("span", {}, ...withMarks(excerpt)),
  );
  return element("li", {}, link);
}

function countInWords(shown: number, total: number): string {
  if (total === 0) return "Nothing was found.";
  if (shown < total) return `The best ${shown} of ${total} sections`;
  return total === 1 ? "1 section" : `${total} sections`;
}

export function startSearch(): void {
  const dialog = find<HTMLDialogElement>("#search");
  const input = find<HTMLInputElement>("input", dialog);
  const status = find("[role=status]", dialog);
  const list = find("ol", dialog);

  async function showHits(): Promise<void> {
    try {
      const { hits, total } = (await loadSearch())(input.value);
      list.replaceChildren(...hits.map(hitItem));
      list.scrollTop = 0;
      setText(status, input.value.trim() ? countInWords(hits.length, total) : "");
    } catch (error) {
      setText(status, (error as Error).message);
    }
  }

  function open(): void {
    dialog.showModal();
    input.select();
    void showHits();
  }

  function moveFocus(step: number): void {
    const stops: HTMLElement[] = [input, ...list.querySelectorAll("a")];
    stops[stops.indexOf(document.activeElement as HTMLElement) + step]?.focus();
  }

  async function followFirstHit(): Promise<void> {
    await showHits();
    list.querySelector("a")?.click();
  }

  find("#open-search").onclick = open;
  addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof Element && event.target.closest(TYPING);
    if (event.key !== "/" || event.ctrlKey || event.metaKey || isTyping) return;
    event.preventDefault();
    open();
  });

  input.oninput = showHits;
  dialog.onkeydown = (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") moveFocus(1);
    else if (event.key === "ArrowUp") moveFocus(-1);
    // Left to the browser, it would first empty the field.
    else if (event.key === "Escape") dialog.close();
    else if (event.key === "Enter" && event.target === input) void followFirstHit();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  // A click beside the dialog has the dialog itself as its target.
  dialog.onclick = ({ target }) => {
    if (target === dialog || (target as Element).closest("a, button")) dialog.close();
  };
}

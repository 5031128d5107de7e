import { find } from "./dom";

/** A section is being read once its heading is in this upper share of the window. */
const READING_LINE = 0.3;

/** Opens and closes the contents on a narrow screen, and marks the section that is being read. */
export function startContents(): void {
  const menu = find("#menu");
  const contents = find("#contents");
  const links = [...contents.querySelectorAll<HTMLAnchorElement>(".sections a")];
  const headings = links.map(({ hash }) =>
    document.getElementById(decodeURIComponent(hash.slice(1))),
  );

  function markSection(): void {
    const current = headings.findLastIndex(
      (heading) => heading && heading.getBoundingClientRect().top < READING_LINE * innerHeight,
    );
    links.forEach((link, i) => (link.ariaCurrent = i === current ? "location" : null));
  }

  function showThisPage(): void {
    const item = contents.querySelector("[aria-current=page]")?.parentElement;
    if (!item) return;
    // Not scrollIntoView, which would also move the place where Tab starts.
    const hiddenPx = item.offsetTop + item.offsetHeight - contents.clientHeight;
    if (hiddenPx > 0) contents.scrollTop = Math.min(hiddenPx + 48, item.offsetTop);
  }

  function showMenu(open: boolean): void {
    menu.ariaExpanded = String(open);
    document.body.classList.toggle("menu-open", open);
    // The contents cover the text, so the keyboard must not reach it.
    for (const covered of [find("main"), find("footer")]) covered.inert = open;
    if (open) showThisPage();
  }

  menu.onclick = () => showMenu(menu.ariaExpanded !== "true");
  // A link in the contents or in the search may lead to text that the contents cover.
  addEventListener("click", ({ target }) => {
    if ((target as Element).closest("#contents a, #search a")) showMenu(false);
  });
  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || menu.ariaExpanded !== "true") return;
    showMenu(false);
    menu.focus();
  });
  addEventListener("resize", () => {
    if (!menu.offsetParent) showMenu(false);
  });
  addEventListener("scroll", markSection, { passive: true });
  markSection();
  showThisPage();
}

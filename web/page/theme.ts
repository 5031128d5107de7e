/** Light or dark: as the system is, until the reader switches. */

type Choice = "light" | "dark" | "system";

const STORAGE_KEY = "ts-swipt theme";
const PARAMETER = "theme";

const system = matchMedia("(prefers-color-scheme: dark)");
const listeners: (() => void)[] = [];
let choice = choiceInAddress() ?? storedChoice();

function asChoice(text: string | null): Choice | undefined {
  return text === "light" || text === "dark" || text === "system" ? text : undefined;
}

function choiceInAddress(): Choice | undefined {
  return asChoice(new URLSearchParams(location.search).get(PARAMETER));
}

function storedChoice(): Choice | undefined {
  try {
    return asChoice(localStorage.getItem(STORAGE_KEY));
  } catch {
    return undefined;
  }
}

function storeChoice(): void {
  try {
    if (choice) localStorage.setItem(STORAGE_KEY, choice);
  } catch {
    // The choice then lasts until the page is loaded again.
  }
}

export function isDark(): boolean {
  return choice === "dark" || (choice !== "light" && system.matches);
}

export function onThemeChange(listener: () => void): void {
  listeners.push(listener);
}

/** Tells the style sheet. */
export function markTheme(): void {
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
}

/** Firefox gives each file on a disk its own storage, so there a link has to carry the choice. */
function passChoiceOn({ target }: Event): void {
  const link = target instanceof Element ? target.closest("a") : null;
  if (!choice || link?.protocol !== "file:") return;
  if (link.pathname.endsWith(".html") && link.pathname !== location.pathname) {
    link.search = `${PARAMETER}=${choice}`;
  }
}

/** Left in the address, it would undo a later switch when the page is loaded again. */
function takeChoiceFromAddress(): void {
  if (!choiceInAddress()) return;
  storeChoice();
  history.replaceState(null, "", location.pathname + location.hash);
}

export function startThemeSwitch(button: HTMLElement): void {
  function showTheme(): void {
    markTheme();
    button.ariaPressed = String(isDark());
    for (const listener of listeners) listener();
  }

  button.onclick = () => {
    const other = isDark() ? "light" : "dark";
    // A reader who switches back follows the system again.
    choice = isDark() === system.matches ? other : "system";
    storeChoice();
    showTheme();
  };
  system.onchange = showTheme;
  addEventListener("storage", ({ key }) => {
    if (key !== STORAGE_KEY) return;
    choice = storedChoice();
    showTheme();
  });
  addEventListener("click", passChoiceOn, { capture: true });
  takeChoiceFromAddress();
  button.ariaPressed = String(isDark());
}

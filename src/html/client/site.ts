// Runs on every page: the theme, and the folding of proofs.

const THEME_KEY = "isadoc-theme";

/** Its `data-theme` is "light", "dark", or empty to follow the system. */
const root = document.documentElement;

/** Some browsers give files no storage. A choice then lasts for one page. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

function toggleTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const current = root.dataset.theme || system;
  root.dataset.theme = current === "dark" ? "light" : "dark";
  storage()?.setItem(THEME_KEY, root.dataset.theme);
}

/** The style sheet hides the proof after a button that is not expanded. */
function setExpanded(button: Element, expanded: boolean): void {
  button.setAttribute("aria-expanded", String(expanded));
}

function toggleProof(button: Element): void {
  setExpanded(button, button.getAttribute("aria-expanded") === "false");
}

function toggleAllProofs(button: Element): void {
  const fold = button.getAttribute("aria-pressed") !== "true";
  button.setAttribute("aria-pressed", String(fold));
  button.textContent = fold ? "Unfold all proofs" : "Fold all proofs";
  document.querySelectorAll(".fold").forEach((each) => setExpanded(each, !fold));
}

root.dataset.theme = storage()?.getItem(THEME_KEY) ?? "";

// One listener serves all buttons, of which a theory may have thousands.
document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (!button) return;
  if (button.matches(".fold")) toggleProof(button);
  else if (button.id === "fold-all") toggleAllProofs(button);
  else if (button.id === "theme") toggleTheme();
});

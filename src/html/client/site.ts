// Runs on every page: the theme, the folding of proofs, and what links show on hover.
import { enablePeeking } from "./peek.js";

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

/** A proof is the rest of its button's line, and the block after that line if it has more. */
function setExpanded(button: Element, expanded: boolean): void {
  button.setAttribute("aria-expanded", String(expanded));
  for (const part of [button.nextElementSibling, button.closest(".l")?.nextElementSibling]) {
    if (part?.matches(".proof")) part.toggleAttribute("hidden", !expanded);
  }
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
enablePeeking();

// One listener serves all buttons, of which a theory may have thousands.
document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (!button) return;
  if (button.matches(".fold")) toggleProof(button);
  else if (button.id === "fold-all") toggleAllProofs(button);
  else if (button.id === "theme") toggleTheme();
});

// On every page: the theme, and the folding of proofs.

function remembered(value?: string): string | null {
  try {
    if (value) localStorage.setItem("isadoc-theme", value);
    return localStorage.getItem("isadoc-theme");
  } catch {
    return value ?? null; // some browsers give files no storage
  }
}

const root = document.documentElement;
root.dataset.theme = remembered() ?? "";

function fold(button: Element, open: boolean): void {
  button.setAttribute("aria-expanded", String(open));
}

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (button?.matches(".fold")) fold(button, button.getAttribute("aria-expanded") === "false");
  else if (button?.id === "fold-all") {
    const open = button.getAttribute("aria-pressed") === "true";
    button.setAttribute("aria-pressed", String(!open));
    button.textContent = open ? "Fold all proofs" : "Unfold all proofs";
    for (const each of Array.from(document.querySelectorAll(".fold"))) fold(each, open);
  } else if (button?.id === "theme") {
    const dark = root.dataset.theme
      ? root.dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = remembered(dark ? "light" : "dark") ?? "";
  }
});

// A box that shows what a link leads to while the link has the pointer or the focus: a name's
// statement, a footnote or a cited work. For a name where it is declared, it also lists the uses.
import { create } from "./dom.js";
import { addressOf, statementAt, usesOf, type Uses } from "./site-data.js";

/** Names in formal text, and the links to footnotes and works. */
const PEEKING_LINKS = '.l a[href*="#"], a.n, a.peek';

/** In ms. The first lets the pointer pass over links, and the second lets it reach the box. */
const SHOW_DELAY = 150;
const HIDE_DELAY = 300;
/** In pixels. */
const MARGIN = 8;

const box = create("div", { id: "peek", role: "tooltip", hidden: true, tabIndex: -1 });
/** The link whose box is shown or is being filled. */
let current: HTMLAnchorElement | undefined;
let timer: number | undefined;

function usesList(uses: Uses[]): HTMLElement[] {
  if (uses.length === 0) return [create("p", {}, "Not named anywhere else in this library.")];
  const items = uses.map(({ theory, url, users }) => {
    const links = users.map(([anchor, name]) => create("a", { href: `${url}#${anchor}` }, name));
    const separated = links.flatMap((link, at) => (at === 0 ? [link] : [", ", link]));
    return create("li", {}, `${theory}: `, ...separated);
  });
  return [create("p", {}, "Used by"), create("ul", { className: "uses" }, ...items)];
}

async function contentFor(link: HTMLAnchorElement): Promise<HTMLElement[]> {
  if (link.matches(".peek")) {
    const note = document.getElementById(link.hash.slice(1));
    return note ? [create("div", { className: "prose", innerHTML: note.innerHTML })] : [];
  }

  const address = addressOf(link);
  const statement = address && (await statementAt(address));
  if (!address || statement === undefined) return [];
  const uses = link.matches(".d") ? usesList(await usesOf(address)) : [];
  return [create("pre", { innerHTML: statement }), ...uses];
}

/** Below the link, or above it if only that has room. Never past the window's sides. */
function place(link: HTMLAnchorElement): void {
  const { left, top, bottom } = link.getBoundingClientRect();
  box.style.left = "0";
  const { offsetWidth: width, offsetHeight: height } = box;
  const room = document.documentElement.clientWidth - width - MARGIN;
  const isAbove = bottom + height > innerHeight && top > height;
  box.style.left = `${scrollX + Math.max(MARGIN, Math.min(left, room))}px`;
  box.style.top = `${scrollY + (isAbove ? top - height : bottom)}px`;
}

async function show(link: HTMLAnchorElement): Promise<void> {
  if (link === current) return;
  hide();
  current = link;
  const content = await contentFor(link);
  if (link !== current || content.length === 0) return;

  box.replaceChildren(...content);
  box.hidden = false;
  link.setAttribute("aria-describedby", box.id);
  place(link);
}

function hide(): void {
  current?.removeAttribute("aria-describedby");
  current = undefined;
  box.hidden = true;
}

/** The pointer or the focus has come to `target`. */
function follow(target: EventTarget | null, delays: { show: number; hide: number }): void {
  clearTimeout(timer);
  if (!(target instanceof Element) || box.contains(target)) return;
  const link = target.closest<HTMLAnchorElement>(PEEKING_LINKS);
  if (link) timer = window.setTimeout(() => void show(link), delays.show);
  else timer = window.setTimeout(hide, delays.hide);
}

/** A declared name leads nowhere but to itself, so a click or Enter on it goes into its box. */
function enterBox(event: MouseEvent): void {
  const link = event.target instanceof Element && event.target.closest<HTMLAnchorElement>("a.d");
  if (!link) return;
  event.preventDefault();
  history.replaceState(null, "", link.hash);
  void show(link).then(() => box.focus({ preventScroll: true }));
}

function leaveBox({ key }: KeyboardEvent): void {
  if (key !== "Escape") return;
  if (box.contains(document.activeElement)) current?.focus();
  clearTimeout(timer);
  hide();
}

export function enablePeeking(): void {
  document.body.append(box);
  const delays = { show: SHOW_DELAY, hide: HIDE_DELAY };
  document.addEventListener("mouseover", ({ target }) => follow(target, delays));
  document.addEventListener("focusin", ({ target }) => follow(target, { show: 0, hide: 0 }));
  document.addEventListener("click", enterBox);
  document.addEventListener("keydown", leaveBox);
  addEventListener("hashchange", hide);
}

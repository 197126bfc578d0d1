// What the scripts of the pages share. This folder runs in the browser.

/** For an element that the script's page is known to have. */
export function byId<E extends HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Strings among `children` become text, never markup. */
export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A value from the query of the page's URL. */
export function urlParameter(name: string): string | undefined {
  return new URLSearchParams(location.search).get(name) ?? undefined;
}

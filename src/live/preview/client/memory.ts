// What the reader has chosen. Each tab keeps its own, through a reload.
import type { Place } from "./edition.js";
import type { Zoom } from "./pages.js";

export interface Memory {
  document?: string;
  zoom: Zoom;
  /** By document. */
  places: Record<string, Place | undefined>;
}

const KEY = "isadoc preview";

export function recall(): Memory {
  const fresh: Memory = { zoom: "fit", places: {} };
  try {
    return { ...fresh, ...(JSON.parse(sessionStorage.getItem(KEY) ?? "{}") as Partial<Memory>) };
  } catch {
    return fresh;
  }
}

export function remember(memory: Memory): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(memory));
  } catch {
    // The browser is set to store nothing, and a reload will start at the top.
  }
}

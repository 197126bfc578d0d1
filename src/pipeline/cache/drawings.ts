// Laid-out graphs. Starting the layout engine costs more than translating a session.
import { toolKey, userCache } from "../../base/assets.js";
import { hash } from "../../base/hash.js";
import { loadEntry, saveEntry } from "../../base/store.js";
import type { Drawing } from "../../graph/drawing.js";
import type { GraphNode } from "../../graph/graph.js";
import { drawGraph } from "../../graph/layout.js";

/** A drawing depends on nothing but its graph, so all of the user's sessions share them. */
export async function cachedDrawing(graph: GraphNode[]): Promise<Drawing> {
  const entry = userCache("graphs", hash(toolKey() + JSON.stringify(graph)));
  const known = loadEntry<Drawing>(entry);
  if (known) return known;

  const drawing = await drawGraph(graph);
  saveEntry(entry, drawing);
  return drawing;
}

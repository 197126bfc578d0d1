// The pictures that Isabelle adds to a document's directory.
import { toolKey, userCache } from "../base/assets.js";
import { hash } from "../base/hash.js";
import { loadEntry, saveEntry } from "../base/store.js";
import { toEps, toPdf, type Drawing } from "../graph/drawing.js";
import { drawGraph } from "../graph/layout.js";
import { drawLogo } from "../graph/logo.js";
import { sessionGraph } from "../graph/session-graph.js";
import { option } from "../session/options.js";
import { ownTheories, type Plan } from "../session/plan.js";

/** Starting the layout engine costs more than translating a session, so its results are kept. */
async function graphDrawing(plan: Plan): Promise<Drawing> {
  const graph = sessionGraph(ownTheories(plan).map(({ theory }) => theory));
  const entry = userCache("graphs", hash(toolKey() + JSON.stringify(graph)));
  const known = loadEntry<Drawing>(entry);
  if (known) return known;
  const drawing = await drawGraph(graph);
  saveEntry(entry, drawing);
  return drawing;
}

export async function graphics(
  plan: Plan,
  withGraph: boolean,
): Promise<[name: string, bytes: Buffer][]> {
  const logo = option(plan.options, "document_logo");
  const drawings: [string, Drawing][] = [];
  if (withGraph) drawings.push(["session_graph", await graphDrawing(plan)]);
  if (logo !== "") drawings.push(["isabelle_logo", drawLogo(logo === "_" ? "" : logo)]);
  return drawings.flatMap(([name, drawing]): [string, Buffer][] => [
    [`${name}.pdf`, toPdf(drawing)],
    [`${name}.eps`, toEps(drawing)],
  ]);
}

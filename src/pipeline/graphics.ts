// The pictures that Isabelle adds to a document's directory.
import { toEps, toPdf, type Drawing } from "../graph/drawing.js";
import { drawLogo } from "../graph/logo.js";
import { sessionGraph } from "../graph/session-graph.js";
import type { Sources } from "../project/sources.js";
import { option } from "../session/options.js";
import { ownTheories, type Plan } from "../session/plan.js";
import { cachedDrawing } from "./cache/drawings.js";

/** The graph of theories and the logo, if they are wanted, each as PDF and as EPS. */
export async function graphics(plan: Plan, withGraph: boolean): Promise<Sources> {
  const files: Sources = new Map();
  const add = (name: string, drawing: Drawing): void => {
    files.set(`${name}.pdf`, { bytes: toPdf(drawing) });
    files.set(`${name}.eps`, { bytes: toEps(drawing) });
  };

  if (withGraph) {
    const graph = sessionGraph(ownTheories(plan).map(({ theory }) => theory));
    add("session_graph", await cachedDrawing(graph));
  }

  // The option gives the logo's caption, and "_" asks for a logo without one.
  const caption = option(plan.options, "document_logo");
  if (caption !== "") add("isabelle_logo", drawLogo(caption === "_" ? "" : caption));
  return files;
}

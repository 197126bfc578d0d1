// The pages about the site as a whole. Every run writes them anew, from the site's record alone.
import { archivePages } from "../html/archive-pages.js";
import { GRAPH_PAGE, graphScript } from "../html/graph-page.js";
import { libraryPage } from "../html/index-pages.js";
import { GRAPH_DATA, SEARCH_SOURCES, USE_SOURCES } from "../html/paths.js";
import { SEARCH_PAGE, searchSourcesScript } from "../html/search-page.js";
import { useSourcesScript } from "../html/uses.js";
import { writeFile, writePage } from "./files.js";
import type { SiteRecord } from "./record.js";

export function writeOverview(output: string, { sessions, nodes, metadata }: SiteRecord): void {
  writePage(output, libraryPage(sessions, metadata !== undefined));

  writePage(output, SEARCH_PAGE);
  writeFile(output, ["assets", SEARCH_SOURCES], searchSourcesScript(sessions));
  writeFile(output, ["assets", USE_SOURCES], useSourcesScript(sessions));

  // The graph opens with one node for each session, unless the site has only one.
  const onlySession = sessions.length === 1 ? sessions[0].name : undefined;
  const shown = nodes.map((node) => ({ ...node, unfolded: node.group === onlySession }));
  writePage(output, GRAPH_PAGE);
  writeFile(output, ["assets", GRAPH_DATA], graphScript(shown));

  if (!metadata) return;
  for (const page of archivePages(metadata, sessions)) writePage(output, page);
}

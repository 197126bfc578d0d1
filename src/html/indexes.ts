// The pages that lead to the others.
import { append } from "../base/collections.js";
import { escapeHtml } from "../base/escape.js";
import type { Metadata, MetadataEntry, Person } from "../archive/metadata.js";
import { formalHtml } from "./formal.js";
import { GRAPH_BODY } from "./graph-page.js";
import {
  anchorId,
  fileSafe,
  href,
  link,
  safeLink,
  theoryPage,
  type Page,
  type SitePath,
} from "./page.js";
import { abstractHtml } from "./sanitise.js";

/** What the site remembers of a session. */
export interface SessionRecord {
  name: string;
  chapter: string;
  place: SitePath;
  description: string;
  /** The name of its directory, which is that of its archive entry. */
  entry: string;
  theories: { name: string; file: string }[];
  /** File names in its directory. */
  documents: string[];
}

const entryPage = (name: string): SitePath => ["entries", `${fileSafe(name)}.html`];
const list = (items: string[], tag = "ul"): string =>
  items.length === 0
    ? ""
    : `<${tag}>\n${items.map((item) => `<li>${item}</li>`).join("\n")}\n</${tag}>`;

function documentLinks(from: SitePath, { place, documents }: SessionRecord): string[] {
  return documents.map((name) => link(href(from, [...place, name]), name));
}

export function libraryPage(sessions: SessionRecord[], hasTopics: boolean): Page {
  const path = ["index.html"];
  const chapters = new Map<string, SessionRecord[]>();
  for (const session of sessions.toSorted((a, b) => a.name.localeCompare(b.name)))
    append(chapters, session.chapter, session);
  const item = (session: SessionRecord): string =>
    [
      link(href(path, [...session.place, "index.html"]), session.name),
      formalHtml(session.description.split(/\n\s*\n/)[0]),
      ...documentLinks(path, session),
    ]
      .filter(Boolean)
      .join(" · ");
  const sections = [...chapters]
    .sort()
    .map(([chapter, members]) => `<h2>${escapeHtml(chapter)}</h2>\n${list(members.map(item))}`);
  const tools = [
    link("search.html", "Search"),
    link("graph.html", "Theory graph"),
    ...(hasTopics ? [link("topics.html", "Topics")] : []),
  ];
  return {
    path,
    title: "Library",
    body: `<h1>Library</h1>\n<p>${tools.join(" · ")}</p>\n${sections.join("\n")}`,
  };
}

/** `readme` is HTML. */
export function sessionPage(session: SessionRecord, readme: string, hasEntry: boolean): Page {
  const path = [...session.place, "index.html"];
  const links = [
    ...documentLinks(path, session),
    link(
      `${href(path, ["graph.html"])}?session=${encodeURIComponent(session.name)}`,
      "Theory graph",
    ),
    ...(hasEntry ? [link(href(path, entryPage(session.entry)), "Archive entry")] : []),
  ];
  const theories = list(
    session.theories.map(({ name }) => link(href(path, theoryPage(session.place, name)), name)),
    "ol",
  );
  const body = `<h1>${escapeHtml(session.name)}</h1>\n<p class="description">${formalHtml(session.description)}</p>\n<p>${links.join(" · ")}</p>\n<h2>Theories</h2>\n${theories}`;
  return {
    path,
    title: session.name,
    trail: [escapeHtml(session.chapter)],
    body: body + (readme && `\n<h2>README</h2>\n<div class="prose">${readme}</div>`),
  };
}

export const SEARCH_PAGE: Page = {
  path: ["search.html"],
  title: "Search",
  scripts: ["search-sources.js", "search.js"],
  body: '<h1>Search</h1>\n<input id="query" type="search" aria-label="Names or parts of a statement" placeholder="Names or parts of a statement" autofocus>\n<p id="status" role="status"></p>\n<ol id="results"></ol>',
};

export const GRAPH_PAGE: Page = {
  path: ["graph.html"],
  title: "Theory graph",
  scripts: ["graph-data.js", "graph.js"],
  body: GRAPH_BODY,
};

function people(persons: Person[]): string {
  return persons.map(({ name, url }) => safeLink(url ?? "", escapeHtml(name))).join(", ");
}

function archiveEntryPage(entry: MetadataEntry, sessions: SessionRecord[]): Page {
  const path = entryPage(entry.name);
  const own = sessions.filter(
    (session) => session.entry === entry.name || session.name === entry.name,
  );
  const rows = [
    ["Authors", people(entry.authors)],
    ["Contributors", people(entry.contributors)],
    ["Date", escapeHtml(entry.date)],
    [
      "Topics",
      entry.topics
        .map((topic) => link(`../topics.html#${anchorId("topic", topic)}`, topic))
        .join(", "),
    ],
    ["Abstract", abstractHtml(entry.abstract)],
    ...entry.extras.map(([heading, text]) => [escapeHtml(heading), abstractHtml(text)]),
    ["License", escapeHtml(entry.license)],
    [
      "Sessions",
      own
        .flatMap((session) => [
          link(href(path, [...session.place, "index.html"]), session.name),
          ...documentLinks(path, session),
        ])
        .join(" · "),
    ],
    [
      "Releases",
      list(
        entry.releases.map(({ date, isabelle }) =>
          escapeHtml(isabelle ? `${date}, for Isabelle ${isabelle}` : date),
        ),
      ),
    ],
  ];
  const details = rows
    .filter(([, html]) => html !== "")
    .map(([heading, html]) => `<dt>${heading}</dt><dd>${html}</dd>`);
  return {
    path,
    title: entry.title,
    trail: [link("../topics.html", "Topics")],
    body: `<h1>${escapeHtml(entry.title)}</h1>\n<dl class="prose">\n${details.join("\n")}\n</dl>`,
  };
}

export function archivePages({ topics, entries }: Metadata, sessions: SessionRecord[]): Page[] {
  const used = topics.filter((topic) =>
    entries.some((entry) => entry.topics.some((each) => `${each}/`.startsWith(`${topic}/`))),
  );
  const sections = used.map((topic) => {
    const tag = `h${Math.min(6, topic.split("/").length + 1)}`;
    const members = entries
      .filter((entry) => entry.topics.includes(topic))
      .map(({ name, title }) => link(href(["topics.html"], entryPage(name)), title));
    return `<${tag} id="${anchorId("topic", topic)}">${escapeHtml(topic.slice(topic.lastIndexOf("/") + 1))}</${tag}>\n${list(members)}`;
  });
  return [
    { path: ["topics.html"], title: "Topics", body: `<h1>Topics</h1>\n${sections.join("\n")}` },
    ...entries.map((entry) => archiveEntryPage(entry, sessions)),
  ];
}

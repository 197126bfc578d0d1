// The pages made from an archive's metadata: the index by topic, and one for each entry.
import type { Metadata, MetadataEntry, Person, Release } from "../archive/entry.js";
import { escapeHtml } from "../base/escape.js";
import { element, link, list, row, safeLink } from "./elements.js";
import type { Page } from "./page.js";
import { TOPICS_PATH, anchorId, entryPath, href } from "./paths.js";
import { abstractHtml } from "./sanitise.js";
import { documentLinks, sessionLink, type SessionRecord } from "./session-record.js";

/** One item of an entry's description. Both parts are HTML. */
type Detail = [heading: string, content: string];

/** An entry gets its page whether or not any of `sessions` belongs to it. */
export function archivePages(metadata: Metadata, sessions: SessionRecord[]): Page[] {
  return [topicsPage(metadata), ...metadata.entries.map((entry) => entryPage(entry, sessions))];
}

/** A topic is listed if it or one below it has an entry. */
function topicsPage({ topics, entries }: Metadata): Page {
  const used = entries.flatMap((entry) => entry.topics);
  const sections = topics
    .filter((topic) => used.some((each) => each === topic || each.startsWith(`${topic}/`)))
    .map((topic) => topicSection(topic, entries));
  return { path: TOPICS_PATH, title: "Topics", body: `<h1>Topics</h1>\n${sections.join("\n")}` };
}

function topicSection(topic: string, entries: MetadataEntry[]): string {
  const names = topic.split("/");
  const level = Math.min(6, names.length + 1);
  const ownName = names[names.length - 1];
  const heading = element(`h${level} id="${anchorId("topic", topic)}"`, escapeHtml(ownName));

  const links = entries
    .filter((entry) => entry.topics.includes(topic))
    .map(({ name, title }) => link(href(TOPICS_PATH, entryPath(name)), title));
  return `${heading}\n${list(links)}`;
}

function entryPage(entry: MetadataEntry, sessions: SessionRecord[]): Page {
  const path = entryPath(entry.name);
  const topicsUrl = href(path, TOPICS_PATH);
  const topicLinks = entry.topics.map((topic) =>
    link(`${topicsUrl}#${anchorId("topic", topic)}`, topic),
  );
  const sessionLinks = sessions
    .filter((session) => session.entry === entry.name || session.name === entry.name)
    .flatMap((session) => [sessionLink(path, session), ...documentLinks(path, session)]);

  const details: Detail[] = [
    ["Authors", peopleHtml(entry.authors)],
    ["Contributors", peopleHtml(entry.contributors)],
    ["Date", escapeHtml(entry.date)],
    ["Topics", topicLinks.join(", ")],
    ["Abstract", abstractHtml(entry.abstract)],
    ...entry.extras.map(([heading, html]): Detail => [escapeHtml(heading), abstractHtml(html)]),
    ["License", escapeHtml(entry.license)],
    ["Sessions", row(sessionLinks)],
    ["Releases", list(entry.releases.map(releaseHtml))],
  ];
  const body = `<h1>${escapeHtml(entry.title)}</h1>\n${detailList(details)}`;
  return { path, title: entry.title, trail: [link(topicsUrl, "Topics")], body };
}

/** Empty details are left out. */
function detailList(details: Detail[]): string {
  const lines = details
    .filter(([, content]) => content !== "")
    .map(([heading, content]) => `<dt>${heading}</dt><dd>${content}</dd>`);
  return `<dl class="prose">\n${lines.join("\n")}\n</dl>`;
}

/** Only a web address becomes a link, so no mail address is published. */
function peopleHtml(people: Person[]): string {
  return people.map(({ name, url = "" }) => safeLink(url, escapeHtml(name))).join(", ");
}

function releaseHtml({ date, isabelle }: Release): string {
  return escapeHtml(isabelle ? `${date}, for Isabelle ${isabelle}` : date);
}

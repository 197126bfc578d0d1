// The pages of one session.
import fs from "node:fs";
import path from "node:path";
import { memo } from "../base/collections.js";
import { decode } from "../base/decode.js";
import { InputError, type Report } from "../base/diagnostic.js";
import { escapeHtml } from "../base/escape.js";
import { isInside } from "../base/files.js";
import { parseBibliography } from "../html/bibliography.js";
import { formalHtml } from "../html/formal.js";
import { sessionPage, type SessionRecord } from "../html/indexes.js";
import { readMacros } from "../html/latex-text.js";
import { mlHtml } from "../html/ml.js";
import { anchorId, fileSafe, href, link, renderPage, theoryPage, type Page, type SitePath } from "../html/page.js";
import type { SessionProse } from "../html/prose.js";
import { README_NAMES, readmeHtml } from "../html/sanitise.js";
import { searchItems, searchScript, type SearchTheory } from "../html/search-index.js";
import { TheoryHtml } from "../html/theory.js";
import type { Theory } from "../session/library.js";
import { expandPath } from "../session/paths.js";
import type { Plan, PlannedTheory } from "../session/plan.js";
import type { Task } from "./pool.js";
import type { Project } from "./project.js";
import { documentFiles, ownLatex, type Sources } from "./sources.js";

/** What a session's pages must know of the whole site. */
export interface SiteMap {
  output: string;
  remote?: string;
  /** By the key of their targets. */
  sessions: Map<string, SessionRecord>;
  /** By theory file: its page, and the files of the theories that import it. */
  theories: Map<string, { page: SitePath; importers: string[] }>;
  /** The archive entries that have pages. */
  entries: Set<string>;
}

export function writePage(output: string, page: Page): void {
  const file = path.join(output, ...page.path);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, renderPage(page));
}

/** Where Isabelle's own library has the page of a theory that is not built here. */
export function remoteUrl(remote: string | undefined, { name, qualifier }: Theory, project: Project): string | undefined {
  if (remote === undefined) return undefined;
  const logic = /^(HOL|FOL|ZF|Pure)(CF)?(-|$)/.exec(qualifier)?.[1];
  const chapter = logic ?? project.library.session(qualifier)?.chapter ?? "Unsorted";
  return `${remote.replace(/\/*$/, "/")}${[chapter, qualifier, `${name}.html`].map(encodeURIComponent).join("/")}`;
}

class SessionPages {
  private readonly macros: SessionProse["macros"];
  private readonly bibliography: SessionProse["bibliography"];
  /** The theory of each \label, going by its text. */
  private readonly labels = new Map<string, string>();
  private readonly loaded = new Map<string, SitePath>();

  constructor(private readonly project: Project, private readonly plan: Plan, private readonly record: SessionRecord, private readonly site: SiteMap, private readonly report: Report) {
    const own: Sources = new Map();
    for (const { directory, name } of documentFiles(project, plan)) {
      const bytes = /\.(tex|sty|bib)$/.test(name) ? project.inputs.bytes(path.resolve(directory, name)) : undefined;
      if (bytes && !bytes.includes(0)) own.set(name, { bytes, origin: name });
    }
    this.macros = readMacros(decode("", Buffer.from(ownLatex(new Map([...own].filter(([name]) => name.endsWith(".tex")))), "latin1")).text);
    this.bibliography = parseBibliography([...own].filter(([name]) => name.endsWith(".bib")).map(([name, { bytes }]) => decode(name, bytes).text).join("\n"));
  }

  write(): void {
    const { record, site, plan } = this;
    const theories = plan.theories.filter(({ file }) => record.theories.some((each) => each.file === file));
    const pages = theories.map((planned) => this.theory(planned));
    // A \ref may point forward, or into another theory, so links to labels are made last.
    for (const { page } of pages) writePage(site.output, { ...page, body: page.body.replace(/<a href="\0([^"]*)">([^<]*)<\/a>/g, (_, id: string, text: string) => this.labelLink(page.path, id, text)) });
    const readme = README_NAMES.map((name) => [name, this.project.inputs.source(path.join(plan.session.directory, name))?.text] as const).find(([, text]) => text !== undefined);
    writePage(site.output, sessionPage(record, readme ? readmeHtml(readme[0], readme[1] ?? "") : "", site.entries.has(record.entry)));
    fs.writeFileSync(path.join(site.output, ...record.place, "search.js"), searchScript(pages.map(({ search }) => search)));
  }

  private labelLink(from: SitePath, id: string, text: string): string {
    const theory = this.labels.get(id);
    return theory === undefined ? `<i>${text}</i>` : `<a href="${href(from, theoryPage(this.record.place, theory))}#${id}">${text}</a>`;
  }

  private trail(from: SitePath): string[] {
    return [escapeHtml(this.record.chapter), link(href(from, [...this.record.place, "index.html"]), this.record.name)];
  }

  /** The page of an ML file inside the session's tree. No other file is published, whatever a theory names. */
  private filePage(spec: string, theoryFile: string): SitePath | undefined {
    const file = expandPath(spec, path.dirname(theoryFile), this.project.settings);
    if (!file || !/\.(ML|sml|sig|ml)$/.test(file) || !isInside(path.dirname(this.plan.session.directory), file) || !this.project.inputs.has(file)) return undefined;
    return memo(this.loaded, file, () => {
      const name = path.relative(this.plan.session.directory, file);
      const page = [...this.record.place, "files", ...`${name}.html`.split(path.sep).map(fileSafe)];
      writePage(this.site.output, { path: page, title: name, trail: this.trail(page), body: `<h1>${escapeHtml(name)}</h1>\n${mlHtml(this.project.library.source(file).text)}` });
      return page;
    });
  }

  private theory(planned: PlannedTheory): { page: Page; search: SearchTheory } {
    const { project, site, plan } = this;
    const { theory, file } = planned;
    const here = theoryPage(this.record.place, theory.name);
    const urls = new Map<Theory, string | undefined>();
    const local = (other: Theory): SitePath | undefined => site.theories.get(other.file ?? "")?.page;
    const urlOf = (other: Theory): string | undefined => memo(urls, other, () => (local(other) ? href(here, local(other) ?? []) : remoteUrl(site.remote, other, project)));
    const search: SearchTheory = { name: theory.name, url: href(["search.html"], here), items: [] };
    let outline: string[] = [];
    let body: string;
    try {
      const translation = project.translator.translate(planned, plan.session, planned.role === "hidden" ? () => undefined : this.report, true);
      const html = new TheoryHtml(translation, { macros: this.macros, bibliography: this.bibliography, labelUrl: (name) => `\0${anchorId("label", name)}` }, {
        declaration: ({ theory: other, kind, name }) => (local(other) ? `${other === theory ? "" : urlOf(other)}#${anchorId(kind, name)}` : urlOf(other) && escapeHtml(urlOf(other) ?? "")),
        imported: (spec) => theory.imports.filter(({ name }) => name === spec.split(/[./]/).at(-1)).map(urlOf)[0],
        loaded: (spec) => [this.filePage(spec, file)].map((page) => page && href(here, page))[0],
      });
      body = html.render();
      for (const [, id] of body.matchAll(/<a id="(label-[^"]*)"/g)) this.labels.set(id, theory.name);
      outline = html.outline.map(({ level, id, html: title }) => `<a class="level${level}" href="#${id}">${title}</a>`);
      search.items = searchItems(translation);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      error.diagnostics.forEach(this.report);
      body = `<div class="source">${formalHtml(project.library.source(file).text)}</div>`;
    }
    const section = (title: string, items: string[]): string => (items.length === 0 ? "" : `<details open><summary>${title}</summary><ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul></details>`);
    const importers = (site.theories.get(file)?.importers ?? []).map((each) => link(href(here, site.theories.get(each)?.page ?? here), path.basename(each, ".thy")));
    const aside = '<button id="fold-all" type="button" aria-pressed="false">Fold all proofs</button>' +
      section("Ancestors", theory.imports.map((each) => link(urlOf(each), each.name))) + section("Descendants", importers) + section("Outline", outline);
    const content = `<div class="theory">\n<aside>${aside}</aside>\n<article><h1>${escapeHtml(theory.name)}</h1>\n${body}</article>\n</div>`;
    return { search, page: { path: here, title: theory.name, trail: this.trail(here), body: content } };
  }
}

export const writeSessionPages: Task<SiteMap, void> = (project, target, site, report) => {
  const record = site.sessions.get(target.file ?? target.session.name);
  if (record) new SessionPages(project, project.plan(target, () => undefined), record, site, report).write();
};

// The pages of one session.
import fs from "node:fs";
import path from "node:path";
import { memo } from "../base/collections.js";
import { decode } from "../base/decode.js";
import { tolerating, type Report } from "../base/diagnostic.js";
import { escapeHtml } from "../base/escape.js";
import { isInside } from "../base/files.js";
import { SEARCH_PAGE, sessionPage, type SessionRecord } from "../html/indexes.js";
import { linkLabels } from "../html/labels.js";
import {
  anchorId,
  href,
  link,
  renderPage,
  theoryPage,
  type Page,
  type SitePath,
} from "../html/page.js";
import type { SessionProse } from "../html/prose.js";
import { README_NAMES, readmeHtml } from "../html/sanitise.js";
import { searchItems, searchScript, type SearchTheory } from "../html/search-index.js";
import { mlSourcePage, plainSource, theorySourcePage } from "../html/source-pages.js";
import { TheoryHtml, type Links } from "../html/theory.js";
import { readMacros } from "../latex/macros.js";
import { expandPath } from "../session/paths.js";
import type { Plan, PlannedTheory } from "../session/plan.js";
import { targetKey } from "../session/targets.js";
import type { Theory } from "../session/theory.js";
import type { Task } from "../project/pool.js";
import type { Project } from "../project/project.js";
import { documentFiles, ownBibliography, ownLatex, type Sources } from "../project/sources.js";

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
export function remoteUrl(
  remote: string | undefined,
  { name, qualifier }: Theory,
  project: Project,
): string | undefined {
  if (remote === undefined) return undefined;
  const logic = /^(HOL|FOL|ZF|Pure)(CF)?(-|$)/.exec(qualifier)?.[1];
  const chapter = logic ?? project.library.session(qualifier)?.chapter ?? "Unsorted";
  return `${remote.replace(/\/*$/, "/")}${[chapter, qualifier, `${name}.html`].map(encodeURIComponent).join("/")}`;
}

class SessionPages {
  private readonly prose: SessionProse;
  private readonly loaded = new Map<string, SitePath>();

  constructor(
    private readonly project: Project,
    private readonly plan: Plan,
    private readonly record: SessionRecord,
    private readonly site: SiteMap,
    private readonly report: Report,
  ) {
    const own: Sources = new Map();
    for (const { directory, name } of documentFiles(project, plan)) {
      const bytes = /\.(tex|sty|bib)$/.test(name)
        ? project.inputs.bytes(path.resolve(directory, name))
        : undefined;
      if (bytes && !bytes.includes(0)) own.set(name, { bytes, origin: name });
    }
    this.prose = {
      macros: readMacros(
        decode(
          "",
          Buffer.from(
            ownLatex(new Map([...own].filter(([name]) => name.endsWith(".tex")))),
            "latin1",
          ),
        ).text,
      ),
      bibliography: ownBibliography(own),
    };
  }

  write(): void {
    const { record, site, plan } = this;
    const theories = plan.theories.filter(({ file }) =>
      record.theories.some((each) => each.file === file),
    );
    const pages = theories.map((planned) => this.theory(planned));
    for (const page of linkLabels(pages.map((each) => each.page))) writePage(site.output, page);
    const readme = README_NAMES.map(
      (name) =>
        [name, this.project.inputs.source(path.join(plan.session.directory, name))?.text] as const,
    ).find(([, text]) => text !== undefined);
    writePage(
      site.output,
      sessionPage(
        record,
        readme ? readmeHtml(readme[0], readme[1] ?? "") : "",
        site.entries.has(record.entry),
      ),
    );
    fs.writeFileSync(
      path.join(site.output, ...record.place, "search.js"),
      searchScript(pages.map(({ search }) => search)),
    );
  }

  /** The page of an ML file inside the session's tree. No other file is published, whatever a theory names. */
  private filePage(spec: string, theoryFile: string): SitePath | undefined {
    const file = expandPath(spec, path.dirname(theoryFile), this.project.settings);
    if (
      !file ||
      !/\.(ML|sml|sig|ml)$/.test(file) ||
      !isInside(path.dirname(this.plan.session.directory), file) ||
      !this.project.inputs.has(file)
    )
      return undefined;
    return memo(this.loaded, file, () => {
      const page = mlSourcePage(
        this.record,
        path.relative(this.plan.session.directory, file),
        this.project.library.source(file).text,
      );
      writePage(this.site.output, page);
      return page.path;
    });
  }

  private theory(planned: PlannedTheory): { page: Page; search: SearchTheory } {
    const { project, site, plan } = this;
    const { theory, file } = planned;
    const here = theoryPage(this.record.place, theory.name);
    const urls = new Map<Theory, string | undefined>();
    const local = (other: Theory): SitePath | undefined =>
      site.theories.get(other.file ?? "")?.page;
    const urlOf = (other: Theory): string | undefined =>
      memo(urls, other, () =>
        local(other) ? href(here, local(other) ?? []) : remoteUrl(site.remote, other, project),
      );
    const links: Links = {
      declaration: ({ theory: other, kind, name }) =>
        local(other)
          ? `${other === theory ? "" : urlOf(other)}#${anchorId(kind, name)}`
          : urlOf(other) && escapeHtml(urlOf(other) ?? ""),
      imported: (spec) =>
        theory.imports.filter(({ name }) => name === spec.split(/[./]/).at(-1)).map(urlOf)[0],
      loaded: (spec) => [this.filePage(spec, file)].map((page) => page && href(here, page))[0],
    };
    const { html, outline, items } = tolerating(() => {
      const translation = project.translator.translate(
        planned,
        plan.session,
        planned.role === "hidden" ? () => undefined : this.report,
        true,
      );
      const writer = new TheoryHtml(translation, this.prose, links);
      return { html: writer.render(), outline: writer.outline, items: searchItems(translation) };
    }, this.report) ?? {
      html: plainSource(project.library.source(file).text),
      outline: [],
      items: [],
    };
    const ancestors = theory.imports.map((each) => link(urlOf(each), each.name));
    const descendants = (site.theories.get(file)?.importers ?? []).map((each) =>
      link(href(here, site.theories.get(each)?.page ?? here), path.basename(each, ".thy")),
    );
    return {
      search: { name: theory.name, url: href(SEARCH_PAGE.path, here), items },
      page: theorySourcePage(this.record, theory.name, html, outline, { ancestors, descendants }),
    };
  }
}

export const writeSessionPages: Task<SiteMap, void> = (project, target, site, report) => {
  const record = site.sessions.get(targetKey(target));
  if (record)
    new SessionPages(
      project,
      project.plan(target, () => undefined),
      record,
      site,
      report,
    ).write();
};

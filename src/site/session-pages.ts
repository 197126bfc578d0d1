// Writes the pages of one session: its index, its theories and their ML files.
import path from "node:path";
import { memo } from "../base/collections.js";
import { decode } from "../base/decode.js";
import { tolerating, type Report } from "../base/diagnostic.js";
import { isInside } from "../base/files.js";
import type { Reference } from "../document/references.js";
import { link } from "../html/elements.js";
import { sessionPage } from "../html/index-pages.js";
import { linkLabels } from "../html/labels.js";
import type { Page } from "../html/page.js";
import {
  SEARCH_PATH,
  anchorId,
  href,
  searchIndexPath,
  theoryPath,
  type SitePath,
} from "../html/paths.js";
import type { SessionProse } from "../html/prose.js";
import { README_NAMES, readmeHtml } from "../html/sanitise.js";
import { searchItems } from "../html/search-index.js";
import { searchScript, type SearchItem, type SearchTheory } from "../html/search-page.js";
import type { SessionRecord } from "../html/session-record.js";
import { mlSourcePage, theorySourcePage } from "../html/source-pages.js";
import { plainTheoryHtml, theoryHtml, type TheoryHtml } from "../html/theory.js";
import type { Links } from "../html/tokens.js";
import { readMacros } from "../latex/macros.js";
import type { Task } from "../project/pool.js";
import type { Project } from "../project/project.js";
import { documentFiles, ownBibliography, ownLatex, type Sources } from "../project/sources.js";
import { expandPath } from "../session/paths.js";
import type { Plan, PlannedTheory } from "../session/plan.js";
import { targetKey } from "../session/targets.js";
import type { Theory } from "../session/theory.js";
import { writeFile, writePage } from "./files.js";
import { pageOf, theoryUrl, type SiteMap } from "./site-map.js";

const ML_FILE = /\.(ML|sml|sig|ml)$/;

const ignore: Report = () => undefined;

/** What a thread does for one of the site's new sessions. */
export const writeSessionPages: Task<SiteMap, void> = (project, target, site, report) => {
  const record = site.sessions.get(targetKey(target));
  if (!record) return;
  // The site has planned it once already, and reported what there was to say.
  const plan = project.plan(target, ignore);
  new SessionPages(project, plan, record, site, report).write();
};

/** The macros and the bibliography among a session's document files, which its prose may use. */
function readSessionProse(project: Project, plan: Plan): SessionProse {
  const texts: Sources = new Map();
  for (const { directory, name } of documentFiles(project, plan)) {
    if (!/\.(tex|sty|bib)$/.test(name)) continue;
    const bytes = project.inputs.bytes(path.resolve(directory, name));
    const isText = bytes !== undefined && !bytes.includes(0);
    if (isText) texts.set(name, { bytes, origin: name });
  }

  // Macros in style files are mostly beyond the little LaTeX that we read.
  const texFiles = new Map([...texts].filter(([name]) => name.endsWith(".tex")));
  // `ownLatex` gives a character for each byte, but a macro's text must be shown.
  const latex = decode("", Buffer.from(ownLatex(texFiles), "latin1")).text;
  return { macros: readMacros(latex), bibliography: ownBibliography(texts) };
}

class SessionPages {
  private readonly prose: SessionProse;
  /** The pages written so far for ML files, by file. */
  private readonly mlPages = new Map<string, SitePath>();

  constructor(
    private readonly project: Project,
    private readonly plan: Plan,
    private readonly record: SessionRecord,
    private readonly site: SiteMap,
    private readonly report: Report,
  ) {
    this.prose = readSessionProse(project, plan);
  }

  write(): void {
    const { plan, record } = this;
    const { output, entries } = this.site;

    // All theories are rendered before any is written, since a \ref may point into a later one.
    const published = new Set(record.theories.map(({ file }) => file));
    const theories = plan.theories
      .filter(({ file }) => published.has(file))
      .map((planned) => this.theoryPage(planned));
    for (const page of linkLabels(theories.map(({ page }) => page))) writePage(output, page);

    writePage(output, sessionPage(record, this.readme(), entries.has(record.entry)));

    const searchIndex = theories.map(({ search }) => search);
    writeFile(output, searchIndexPath(record.place), searchScript(searchIndex));
  }

  /** As HTML, which is empty if the session has none. */
  private readme(): string {
    for (const name of README_NAMES) {
      const source = this.project.inputs.source(path.join(this.plan.session.directory, name));
      if (source) return readmeHtml(name, source.text);
    }
    return "";
  }

  private theoryPage(planned: PlannedTheory): { page: Page; search: SearchTheory } {
    const { project, record, site } = this;
    const { theory, file } = planned;
    const here = theoryPath(record.place, theory.name);

    // Every linked name asks for its theory's URL.
    const urls = new Map<Theory, string | undefined>();
    const urlOf = (other: Theory): string | undefined =>
      memo(urls, other, () => theoryUrl(site, here, other, project));

    const { content, items } = this.render(planned, this.linksFrom(here, planned, urlOf));
    const ancestors = theory.imports.map((parent) => link(urlOf(parent), parent.name));
    const descendants = this.descendantLinks(here, file);
    return {
      page: theorySourcePage(record, theory.name, content, { ancestors, descendants }),
      search: { name: theory.name, url: href(SEARCH_PATH, here), items },
    };
  }

  /** A theory with errors is reported, and shown as plain text. */
  private render(
    planned: PlannedTheory,
    links: Links,
  ): { content: TheoryHtml; items: SearchItem[] } {
    const { translator, library } = this.project;
    // Warnings are about the document, so they do not concern a theory that is left out of it.
    const warn = planned.role === "hidden" ? ignore : this.report;
    const rendered = tolerating(() => {
      const translation = translator.translate(planned, this.plan.session, warn, true);
      const content = theoryHtml(translation, this.prose, links);
      return { content, items: searchItems(translation) };
    }, this.report);
    return rendered ?? { content: plainTheoryHtml(library.source(planned.file).text), items: [] };
  }

  /** Where the names in a theory lead from its page `here`. */
  private linksFrom(
    here: SitePath,
    { theory, file }: PlannedTheory,
    urlOf: (other: Theory) => string | undefined,
  ): Links {
    return {
      declaration: ({ theory: home, kind, name }: Reference) => {
        // A remote library does not have our anchors.
        if (!pageOf(this.site, home)) return urlOf(home);
        const page = home === theory ? "" : urlOf(home);
        return `${page}#${anchorId(kind, name)}`;
      },
      imported: (spec) => {
        // The header may say Name, Session.Name or "directory/Name".
        const name = spec.split(/[./]/).at(-1);
        const parent = theory.imports.find((each) => each.name === name);
        return parent && urlOf(parent);
      },
      loaded: (spec) => {
        const page = this.publishMlFile(spec, file);
        return page && href(here, page);
      },
    };
  }

  private descendantLinks(here: SitePath, file: string): string[] {
    const { theories } = this.site;
    const importers = theories.get(file)?.importers ?? [];
    return importers.map((importer) => {
      const page = theories.get(importer)?.page ?? here;
      return link(href(here, page), path.basename(importer, ".thy"));
    });
  }

  /**
   * Writes the page of a file that a theory loads. Whatever a theory names, only ML files are
   * published, and only from the session's directory or beside it.
   */
  private publishMlFile(spec: string, theoryFile: string): SitePath | undefined {
    const { settings, inputs, library } = this.project;
    const { directory } = this.plan.session;
    const file = expandPath(spec, path.dirname(theoryFile), settings);
    if (!file || !ML_FILE.test(file)) return undefined;
    if (!isInside(path.dirname(directory), file) || !inputs.has(file)) return undefined;

    return memo(this.mlPages, file, () => {
      const name = path.relative(directory, file);
      const page = mlSourcePage(this.record, name, library.source(file).text);
      writePage(this.site.output, page);
      return page.path;
    });
  }
}

// One theory on its way into the site: first read, then written when the whole session has been.
import path from "node:path";
import { memo } from "../base/collections.js";
import { tolerating, type Report } from "../base/diagnostic.js";
import { declaredNames } from "../document/excerpts.js";
import { searchItems, statementsOf, type Statements } from "../html/declarations.js";
import { link } from "../html/elements.js";
import type { Page } from "../html/page.js";
import { passagesOf } from "../html/passages.js";
import { LIBRARY_PATH, href, theoryPath, type SitePath } from "../html/paths.js";
import type { SearchItem, SearchTheory } from "../html/search-page.js";
import type { SessionRecord } from "../html/session-record.js";
import { theorySourcePage } from "../html/source-pages.js";
import type { WebDocument } from "../html/tex/document.js";
import { Sheet } from "../html/tex/sheet.js";
import { plainTheoryHtml, theoryHtml } from "../html/theory.js";
import type { Links, LinkTarget } from "../html/tokens.js";
import { UseCollector, type TheoryUses, type User } from "../html/uses.js";
import type { Project } from "../project/project.js";
import { translatorOf } from "../project/translator.js";
import type { Plan, PlannedTheory } from "../session/plan.js";
import type { Theory } from "../session/theory.js";
import { pageOf, theoryUrl, type SiteMap } from "./site-map.js";

/** The session that a theory is published in. */
export interface Host {
  project: Project;
  plan: Plan;
  record: SessionRecord;
  site: SiteMap;
  document: WebDocument;
  report: Report;
  /** Whether the PDF has the commands with this tag. */
  prints(tag: string | undefined): boolean;
  /** Gives a file that a theory loads a page, if it may have one. */
  publishMlFile(spec: string, theoryFile: string): SitePath | undefined;
}

export class TheoryPage {
  readonly path: SitePath;
  statements: Statements = { texts: [], anchors: {} };
  /** The places of the sessions whose names it uses, joined by slashes. */
  readonly usedSessions = new Set<string>();

  private readonly sheet: Sheet;
  private html: string[] = [];
  private items: SearchItem[] = [];
  private readonly texts: [anchor: string, html: string][] = [];
  private readonly collector = new UseCollector();
  /** Every linked name asks for its theory's URL, from this page and from the site's root. */
  private readonly urls = new Map<Theory, string | undefined>();
  private readonly rootUrls = new Map<Theory, string | undefined>();

  constructor(
    private readonly host: Host,
    private readonly planned: PlannedTheory,
  ) {
    this.path = theoryPath(host.record.place, planned.theory.name);
    this.sheet = new Sheet(this.path);
  }

  /** From the site's root. */
  get url(): string {
    return href(LIBRARY_PATH, this.path);
  }

  /** `isInput` if the document has it. One with errors is reported, and shown as plain text. */
  read(isInput: boolean): void {
    const { project, document, report } = this.host;
    const html = tolerating(
      () => document.tex.onSheet(this.sheet, () => this.render(isInput)),
      report,
    );
    this.html = html ?? plainTheoryHtml(project.library.source(this.planned.file).text);
    document.keepLabelsIn(this.html, this.sheet);
  }

  /** Ask when all theories have been read. */
  addReferences(): void {
    this.html.push(`\n${this.host.document.references(this.sheet)}`);
  }

  page(): Page {
    const { document, record } = this.host;
    const { theory } = this.planned;
    const html = this.html.map((part) => document.complete(part, this.sheet));
    const content = { html, outline: document.outline(this.sheet) };
    const ancestors = theory.imports.map((parent) => link(this.urlOf(parent), parent.name));
    const descendants = this.descendantLinks();
    return theorySourcePage(record, theory.name, content, { ancestors, descendants });
  }

  searchIndex(): SearchTheory {
    const { document } = this.host;
    const passages = passagesOf(
      this.texts.map(([anchor, html]) => [anchor, document.complete(html, this.sheet)]),
    );
    return { name: this.planned.theory.name, url: this.url, items: this.items, passages };
  }

  uses(): TheoryUses {
    return this.collector.result(this.planned.theory.name, this.url);
  }

  private render(isInput: boolean): string[] {
    const { host, planned } = this;
    // Warnings are about the document, so they do not concern a theory that is left out of it.
    const warn = planned.role === "hidden" ? () => undefined : host.report;
    const translation = translatorOf(host.project).translate(
      planned,
      host.plan.session,
      warn,
      true,
    );
    const declared = declaredNames(translation);
    const html = theoryHtml(translation, {
      declared,
      links: this.links(),
      tex: host.document.tex,
      prints: (tag) => isInput && host.prints(tag),
      onUse: (user, target) => this.noteUse(user, target),
      onText: (anchor, text) => this.texts.push([anchor, text]),
    });
    this.items = searchItems(declared);
    this.statements = statementsOf(translation, declared);
    return html;
  }

  private noteUse(user: User, { theory, anchor }: LinkTarget): void {
    const url = memo(this.rootUrls, theory, () => {
      const page = pageOf(this.host.site, theory);
      if (page) this.usedSessions.add(page.slice(0, -1).join("/"));
      return page && href(LIBRARY_PATH, page);
    });
    if (url !== undefined) this.collector.add(user, url, anchor);
  }

  private urlOf(other: Theory): string | undefined {
    const { site, project } = this.host;
    return memo(this.urls, other, () => theoryUrl(site, this.path, other, project));
  }

  private links(): Links {
    const { theory, file } = this.planned;
    return {
      reaches: (home) => this.urlOf(home) !== undefined,
      declaration: (home, anchor) => {
        // A remote library does not have our anchors.
        if (!pageOf(this.host.site, home)) return this.urlOf(home);
        const page = home === theory ? "" : this.urlOf(home);
        return `${page}#${anchor}`;
      },
      imported: (spec) => {
        // The header may say Name, Session.Name or "directory/Name".
        const name = spec.split(/[./]/).at(-1);
        const parent = theory.imports.find((each) => each.name === name);
        return parent && this.urlOf(parent);
      },
      loaded: (spec) => {
        const page = this.host.publishMlFile(spec, file);
        return page && href(this.path, page);
      },
    };
  }

  private descendantLinks(): string[] {
    const { theories } = this.host.site;
    const importers = theories.get(this.planned.file)?.importers ?? [];
    return importers.map((importer) => {
      const page = theories.get(importer)?.page ?? this.path;
      return link(href(this.path, page), path.basename(importer, ".thy"));
    });
  }
}

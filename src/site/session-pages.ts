// Writes the directory of one session: its index, its theories, their ML files and its pictures.
import path from "node:path";
import { memo, unique } from "../base/collections.js";
import { decode } from "../base/decode.js";
import { tolerating, type Report } from "../base/diagnostic.js";
import { isInside } from "../base/files.js";
import { statementsScript } from "../html/declarations.js";
import { element, link } from "../html/elements.js";
import { FRONT_ID, sessionPage } from "../html/index-pages.js";
import { renderPage } from "../html/page.js";
import { passagesOf } from "../html/passages.js";
import {
  SEARCH_PATH,
  href,
  picturePath,
  searchIndexPath,
  statementsPath,
  usesPath,
  type SitePath,
} from "../html/paths.js";
import { README_NAMES, readmeHtml } from "../html/sanitise.js";
import { searchScript, type SearchTheory } from "../html/search-page.js";
import type { SessionRecord } from "../html/session-record.js";
import { mlSourcePage } from "../html/source-pages.js";
import { WebDocument } from "../html/tex/document.js";
import type { DocumentFiles } from "../html/tex/manuscript.js";
import { usesScript } from "../html/uses.js";
import { texFileName } from "../latex/escape.js";
import type { Task } from "../project/pool.js";
import type { Project } from "../project/project.js";
import {
  documentFiles,
  ownBibliography,
  readDocumentFiles,
  type Sources,
} from "../project/sources.js";
import { expandPath } from "../session/paths.js";
import { ownTheories, type Plan, type PlannedTheory } from "../session/plan.js";
import { targetKey } from "../session/targets.js";
import { writeFile, writePage, type Content } from "./files.js";
import type { SiteMap } from "./site-map.js";
import { TheoryPage, type Host } from "./theory-page.js";

/** What the session's record learns from the writing of its pages. */
type Written = Pick<SessionRecord, "files" | "uses">;

const ML_FILE = /\.(ML|sml|sig|ml)$/;

/** What a thread does for one of the site's new sessions. */
export const writeSessionPages: Task<SiteMap, Written> = (project, target, site, report) => {
  const record = site.sessions.get(targetKey(target));
  if (!record) return {};
  // The site has planned it once already, and reported what there was to say.
  const plan = project.plan(target, () => undefined);
  return new SessionPages(project, plan, record, site, report).write();
};

/** The session's document files. One that is missing matters to `build`, and not here. */
function readSources(project: Project, plan: Plan): Sources {
  const entries = documentFiles(project, plan);
  const sources = entries.map((entry) => tolerating(() => readDocumentFiles(project, [entry])));
  return new Map(sources.flatMap((each) => [...(each ?? [])]));
}

class SessionPages implements Host {
  readonly document: WebDocument;
  private readonly sources: Sources;
  /** Those that get pages, in Isabelle's order. */
  private readonly theories: PlannedTheory[];
  private readonly pages = new Map<PlannedTheory, TheoryPage>();
  /** The pages written so far for ML files, by file. */
  private readonly mlPages = new Map<string, SitePath>();
  /** What has been written that the session's record would not tell. */
  private readonly files: SitePath[] = [];

  constructor(
    readonly project: Project,
    readonly plan: Plan,
    readonly record: SessionRecord,
    readonly site: SiteMap,
    readonly report: Report,
  ) {
    this.theories = ownTheories(plan);
    this.sources = readSources(project, plan);
    this.document = new WebDocument(this.documentFiles(), record.place);
  }

  async write(): Promise<Written> {
    const { document, record } = this;
    const { output } = this.site;

    // All is read before anything is written, since a \ref may point into a later theory.
    const rootHtml = document.readRoot();
    if (!this.sources.has("root.tex")) this.readListed();
    const pages = this.theories.map((planned) => this.read(planned, false));
    for (const page of pages) page.addReferences();
    const references = document.references(document.front);
    await this.writePictures();

    for (const page of pages) {
      writePage(output, page.page());
      this.writeListed(statementsPath(page.path), statementsScript(page.url, page.statements));
    }
    const front = this.writeFront(rootHtml, references);
    const searchIndex = [front, ...pages.map((page) => page.searchIndex())];
    writeFile(output, searchIndexPath(record.place), searchScript(searchIndex));
    writeFile(output, usesPath(record.place), usesScript(pages.map((page) => page.uses())));

    return {
      files: unique(this.files.map((file) => file.slice(record.place.length).join("/"))),
      uses: unique(pages.flatMap(({ usedSessions }) => [...usedSessions])),
    };
  }

  prints(tag: string | undefined): boolean {
    return tag === undefined || !this.document.manuscript.droppedTags.has(tag);
  }

  /** Only ML files are published, and only from the session's directory or beside it. */
  publishMlFile(spec: string, theoryFile: string): SitePath | undefined {
    const { settings, inputs, library } = this.project;
    const { directory } = this.plan.session;
    const file = expandPath(spec, path.dirname(theoryFile), settings);
    if (!file || !ML_FILE.test(file)) return undefined;
    if (!isInside(path.dirname(directory), file) || !inputs.has(file)) return undefined;

    return memo(this.mlPages, file, () => {
      const name = path.relative(directory, file);
      const page = mlSourcePage(this.record, name, library.source(file).text);
      this.writeListed(page.path, renderPage(page));
      return page.path;
    });
  }

  private documentFiles(): DocumentFiles {
    const { sources, record } = this;
    const pdf = record.documents.find((name) => name === "document.pdf") ?? record.documents.at(0);
    return {
      has: (name) => sources.has(name),
      text: (name) => {
        const { origin = name, bytes } = sources.get(name) ?? {};
        return bytes && tolerating(() => decode(origin, bytes));
      },
      bibliography: () => ownBibliography(sources),
      theories: (name) => this.input(name),
      pdf: pdf === undefined ? undefined : [...record.place, pdf],
    };
  }

  /** Reads the theories that `\input{name}` stands for, if any. One by itself leaves a link. */
  private input(name: string): string | undefined {
    if (name === "session" && !this.sources.has("session.tex")) {
      this.readListed();
      return "";
    }
    const isNamed = ({ theory }: PlannedTheory): boolean =>
      texFileName(theory.name) === `${name}.tex`;
    const planned = this.theories.find(isNamed);
    if (!planned) return undefined;

    const page = this.read(planned, true);
    const url = href(this.document.tex.sheet.path, page.path);
    return element('div class="input"', `Theory ${link(url, planned.theory.name)}`);
  }

  private readListed(): void {
    for (const planned of this.theories) {
      if (planned.role === "listed") this.read(planned, true);
    }
  }

  /** Only the first call for a theory reads it. */
  private read(planned: PlannedTheory, isInput: boolean): TheoryPage {
    const known = this.pages.get(planned);
    if (known) return known;
    const page = new TheoryPage(this, planned);
    this.pages.set(planned, page);
    page.read(isInput);
    return page;
  }

  /** Writes the session's own page, and returns what the search finds on it. */
  private writeFront(rootHtml: string, references: string): SearchTheory {
    const { document, record, site } = this;
    const texts = {
      document: document.complete(rootHtml, document.front),
      references: document.complete(references, document.front),
      readme: this.readme(),
    };
    const page = sessionPage(record, texts, site.entries.has(record.entry));
    writePage(site.output, page);

    const passages = passagesOf([[FRONT_ID, texts.document]]);
    return { name: record.name, url: href(SEARCH_PATH, page.path), items: [], passages };
  }

  private async writePictures(): Promise<void> {
    const { photographs, pictures } = this.document.manuscript;
    const { place } = this.record;
    for (const name of photographs) {
      this.writeListed(picturePath(place, name), this.sources.get(name)?.bytes ?? "");
    }

    const { project, plan, sources, report } = this;
    const { tex } = this.site;
    if (!tex || pictures.length === 0) return;
    const { drawPictures } = await import("./pictures.js");
    const drawings = await drawPictures(pictures, { project, plan, sources, tex, report });
    for (const [picture, { name, svg, ...size }] of drawings) {
      picture.image = { path: picturePath(place, name), ...size };
      this.writeListed(picture.image.path, svg);
    }
  }

  private writeListed(file: SitePath, content: Content): void {
    writeFile(this.site.output, file, content);
    this.files.push(file);
  }

  /** As HTML, which is empty if the session has none. */
  private readme(): string {
    for (const name of README_NAMES) {
      const source = this.project.inputs.source(path.join(this.plan.session.directory, name));
      if (source) return readmeHtml(name, source.text);
    }
    return "";
  }
}

// Labels and references to them, citations with their bibliography, and links to the web.
import { escapeHtml } from "../../../base/escape.js";
import { element, linkHtml, safeLink, withoutLinks } from "../../elements.js";
import { anchorId, href } from "../../paths.js";
import type { Command, Converter, Environment } from "../converter.js";
import type { Target } from "../manuscript.js";
import { Input } from "../input.js";
import { isMacro, splitNodes, toLatex } from "../nodes.js";
import { parseLatex } from "../parse.js";
import type { Work } from "../works.js";
import { mapRows, type Definitions, type Rows } from "./table.js";

function commaList(tex: Converter): string[] {
  return tex
    .plain()
    .split(",")
    .map((each) => each.trim())
    .filter(Boolean);
}

/** What the document names but does not have. TeX would print "??". */
function missing(name: string, kind: string): string {
  return `<i class="missing" title="The document has no such ${kind}">${escapeHtml(name)}</i>`;
}

export function labelAnchor({ manuscript, sheet, target }: Converter, name: string): string {
  const id = sheet.freshId(anchorId("label", name));
  // As in LaTeX the last of two equal labels counts, but hidden text takes none from the PDF's.
  if (sheet.isPrinted || !manuscript.labels.has(name)) {
    manuscript.labels.set(name, { target, page: sheet.path, id });
  }
  return `<a id="${id}"></a>`;
}

/** The text of a reference. */
type Wording = (target: Target) => string;

const WORDINGS: Rows<Wording> = [
  ["ref vref subref labelcref", ({ number }) => number],
  ["eqref", ({ number }) => number && `(${number})`],
  ["autoref", ({ noun, autoNoun = noun, number }) => number && `${autoNoun}\u00a0${number}`],
  ["Autoref cref Cref prettyref", ({ noun, number }) => number && `${noun}\u00a0${number}`],
  ["nameref", () => ""],
  // The page has no number, so a link must do.
  ["pageref vpageref cpageref", () => "↗"],
];

function linkTo({ manuscript }: Converter, name: string, wording: Wording): string {
  return manuscript.later(({ path }) => {
    const label = manuscript.labels.get(name);
    if (!label) return missing(name.replace(/^\w+:/, ""), "label");
    const { target, page, id } = label;
    const html = wording(target) || withoutLinks(target.title ?? escapeHtml(name));
    return linkHtml(`${page === path ? "" : href(path, page)}#${id}`, html);
  });
}

function reference(wording: Wording): Command {
  return (tex, command) => {
    tex.input.star();
    const names = /^cref$/i.test(command) ? commaList(tex) : [tex.plain()];
    return names.map((name) => linkTo(tex, name, wording)).join(", ");
  };
}

/** With natbib, works are cited by author and year unless an option or the style says otherwise. */
function citesByYear({ manuscript: { packages, works } }: Converter): boolean {
  const options = packages.get("natbib");
  return options !== undefined && !options.includes("numbers") && /nat$|apa/.test(works.style);
}

/** Square, unless natbib is told otherwise by an option or by \bibpunct. */
function inBrackets({ manuscript }: Converter, text: string): string {
  const isRound = manuscript.packages.get("natbib")?.includes("round");
  return (manuscript.works.opening ?? (isRound ? "(" : "[")) === "(" ? `(${text})` : `[${text}]`;
}

/** One work in a citation, before any brackets are put around them all. */
function citedWork(tex: Converter, command: string, work: Work): string {
  const { label, authors, year } = work;
  const byYear = citesByYear(tex) && year !== "";
  if (command.startsWith("citeauthor")) return authors;
  if (command.startsWith("citeyear")) return year;
  if (isInText(tex, command)) return `${authors} ${inBrackets(tex, byYear ? year : label)}`;
  return byYear ? `${authors}, ${year}` : label;
}

/** Whether the authors' names are part of the sentence. */
function isInText(tex: Converter, command: string): boolean {
  if (command === "cite") return citesByYear(tex);
  return /^(citet|textcite|citealt|citeauthor|citeyear)$/i.test(command);
}

/** `\cite[before][after]{key, …}` */
const cite: Command = (tex, command) => {
  const { input, manuscript, sheet } = tex;
  input.star();
  const notes = [input.optional(), input.optional()].flatMap((note) =>
    note ? tex.html(note) : [],
  );
  const after = notes.pop() ?? "";
  const before = notes.pop() ?? "";
  const keys = commaList(tex);
  if (sheet.isPrinted) for (const key of keys) manuscript.works.cite(key);
  if (command === "nocite") return "";
  for (const key of keys) sheet.cited.add(key);

  return manuscript.later((shownOn) => {
    const links = keys.map((key) => {
      const work = manuscript.works.find(key);
      if (!work) return missing(key, "entry in its bibliography");
      const html = tex.aside(parseLatex(citedWork(tex, command, work)));
      if (!shownOn.cited.has(key)) return html;
      return `<a class="peek" href="#${anchorId("cite", key)}">${html}</a>`;
    });
    const html = `${before} ${[...links, after].filter(Boolean).join(", ")}`.trim();
    return isInText(tex, command) ? html : inBrackets(tex, html);
  });
};

const writtenBibliography: Environment = (tex) => {
  tex.input.argument();
  tex.sheet.hasBibliography = true;
  return () => {
    const [, ...items] = splitNodes(tex.source(), (node) => isMacro(node, "bibitem"));
    for (const item of items) {
      const input = new Input(item);
      const label = input.optional();
      const key = tex.plain(input.argument());
      tex.manuscript.works.addItem(key, label && toLatex(label), input.rest());
    }
    return "";
  };
};

/** The list of what the current page cites. Ask when the whole document has been read. */
export function referencesHtml(tex: Converter): string {
  const { works } = tex.manuscript;
  const { cited, hasBibliography } = tex.sheet;
  if (hasBibliography) for (const key of works.keys()) cited.add(key);

  // A description may cite further works, which this loop then reaches too.
  const items = new Map<string, string>();
  for (const key of cited) {
    const work = works.find(key);
    if (!work) continue;
    const label = element("dt", citesByYear(tex) ? "" : `[${tex.aside(parseLatex(work.label))}]`);
    const id = anchorId("cite", key);
    items.set(key, label + element(`dd id="${id}"`, tex.aside(work.description())));
  }
  if (items.size === 0) return "";

  const list = works.keys().flatMap((key) => items.get(key) ?? []);
  const html = `<h2>References</h2><dl>${list.join("\n")}</dl>`;
  return element('section class="prose references"', html);
}

export const REFERENCES: Definitions = {
  commands: [
    ...mapRows(WORDINGS, reference),
    [
      "label",
      (tex) => {
        tex.input.optional();
        return labelAnchor(tex, tex.plain());
      },
    ],
    [
      "hyperref",
      (tex) => {
        const name = tex.plain(tex.input.optional() ?? []);
        const html = withoutLinks(tex.argument());
        return tex.manuscript.later(() =>
          tex.manuscript.labels.has(name) ? linkTo(tex, name, () => html) : html,
        );
      },
    ],
    [
      `cite nocite citep citet Citet citealp citealt citeauthor citeyear citeyearpar parencite
      textcite autocite footcite shortcite`,
      cite,
    ],
    [
      "bibpunct",
      (tex) => {
        tex.input.optional();
        tex.manuscript.works.opening = tex.plain();
        tex.input.take("mmmmm");
        return "";
      },
    ],
    [
      "bibliographystyle",
      (tex) => {
        tex.manuscript.works.style = tex.plain();
        return "";
      },
    ],
    [
      "bibliography printbibliography",
      (tex, name) => {
        tex.input.take(name === "bibliography" ? "m" : "o");
        tex.sheet.hasBibliography = true;
        return "";
      },
    ],
    [
      "url",
      (tex) => {
        const url = tex.plain();
        return safeLink(url, escapeHtml(url));
      },
    ],
    ["href", (tex) => safeLink(tex.plain(), withoutLinks(tex.argument()))],
    ["path", (tex) => element("code", escapeHtml(tex.plain()))],
    [
      "doi",
      (tex) => {
        const doi = tex.plain();
        return safeLink(`https://doi.org/${doi}`, `doi:${escapeHtml(doi)}`);
      },
    ],
  ],
  environments: [["thebibliography", writtenBibliography]],
};

// An entry of a BibTeX database in words, much as the standard styles put it. All texts are LaTeX.

export type Fields = Partial<Record<string, string>>;

/** "Ludwig van Beethoven" or "van Beethoven, Ludwig". */
interface Person {
  given: string[];
  particles: string[];
  family: string[];
}

/** Splits where `separator`, which must be sticky, matches outside braces. */
function splitOutsideBraces(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "{") depth++;
    if (text[at] === "}") depth--;
    separator.lastIndex = at;
    if (depth > 0 || at < start || text[at - 1] === "\\" || !separator.test(text)) continue;
    parts.push(text.slice(start, at));
    start = separator.lastIndex;
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

function readPerson(name: string): Person {
  const [first = [], ...others] = splitOutsideBraces(name, /,/y).map((part) =>
    splitOutsideBraces(part, /[\s~]+/y),
  );
  // The particles are the words in lower case, which the last word never counts as.
  const isParticle = (word: string, at: number): boolean =>
    at < first.length - 1 && /^[a-z]/.test(word);
  const familyStart = first.findLastIndex(isParticle) + 1;
  const family = first.slice(familyStart);
  if (others.length > 0) {
    return { given: others[others.length - 1], particles: first.slice(0, familyStart), family };
  }
  if (familyStart === 0)
    return { given: first.slice(0, -1), particles: [], family: first.slice(-1) };

  const start = first.findIndex(isParticle);
  return { given: first.slice(0, start), particles: first.slice(start, familyStart), family };
}

function readPeople(names = ""): Person[] {
  return splitOutsideBraces(names, /\s+and\s+/iy).map(readPerson);
}

function creators({ author, editor }: Fields): Person[] {
  return readPeople(author ?? editor);
}

function surname({ particles, family }: Person): string {
  return [...particles, ...family].join(" ");
}

/** A letter, with its accent or its braces if it has any. */
const FIRST_LETTER = /^(\{(?:[^{}]|\{[^{}]*\})*\}|\\\W\{?\w\}?|\\\w+\{\w\}|.)/u;

/** "Jean-Pierre" becomes "J.-P.". */
function initials(name: string): string {
  const parts = splitOutsideBraces(name, /-/y);
  return parts.map((part) => `${FIRST_LETTER.exec(part)?.[0] ?? ""}.`).join("-");
}

function listPeople(people: Person[], abbreviate: boolean): string {
  const names = people.map((person) => {
    const given = abbreviate ? person.given.map(initials) : person.given;
    return [...given, surname(person)].join(" ");
  });
  if (names.at(-1) === "others") return `${names.slice(0, -1).join(", ")} et al.`;
  if (names.length <= 2) return names.join(" and ");
  return `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
}

function listEditors(people: Person[], abbreviate: boolean): string {
  return `${listPeople(people, abbreviate)}, ${people.length > 1 ? "editors" : "editor"}`;
}

/** "Knuth", "Aho and Ullman" or "Cormen et al.". */
export function shortAuthors(fields: Fields): string {
  const names = creators(fields).map(surname);
  if (names.length > 2 || names[1] === "others") return `${names[0]} et al.`;
  return names.join(" and ");
}

/** Only the letters, digits and blanks. */
function purify(latex: string): string {
  const unaccented = latex.replace(/\\[a-zA-Z](?=[ {])\s*|\\[^a-zA-Z]/g, "").normalize("NFD");
  return unaccented.replace(/[-~]/g, " ").replace(/[^\p{L}\d ]/gu, "");
}

/** The label of the style `alpha`: "Knu97", "AHU83" or "CLR+01". */
export function initialsLabel(fields: Fields): string {
  const names = creators(fields).map((person) => purify(surname(person)));
  const year = purify(fields.year ?? "").slice(-2);
  const letters = (name: string): string => name.replace(/(\S)\S*\s*/g, "$1");
  if (names.length === 0) return purify(fields.key ?? fields.title ?? "").slice(0, 3) + year;
  if (names.length === 1) {
    return (names[0].includes(" ") ? letters(names[0]) : names[0].slice(0, 3)) + year;
  }

  const named = names.filter((name) => name !== "others");
  const shown = names.length > 4 ? named.slice(0, 3) : named;
  return shown.map(letters).join("") + (shown.length < names.length ? "+" : "") + year;
}

/** Works are sorted by their authors, then by year, then by title without its article. */
export function sortKey(fields: Fields, abbreviate: boolean): string {
  const names = creators(fields).map((person) => {
    const given = abbreviate ? person.given.map(initials) : person.given;
    return `${purify(surname(person))}  ${purify(given.join(" "))}`;
  });
  const who = names.join("   ") || purify(fields.organization ?? fields.key ?? "");
  const title = purify(fields.title ?? "").replace(/^(A|An|The) /, "");
  return [who, purify(fields.year ?? ""), title].join("    ").toLowerCase();
}

function joined(parts: (string | undefined | false)[], separator: string): string {
  return parts.filter(Boolean).join(separator);
}

/** Where the work has appeared. Its fields tell what kind of work it is. */
function venue(fields: Fields, abbreviate: boolean): string {
  const { journal, booktitle, volume, number, series, editor, author } = fields;
  const pages = fields.pages?.replace(/\s*-+\s*/, "--");
  if (journal) {
    const issue = joined([volume, number && `(${number})`], "");
    return joined([`\\emph{${journal}}`, joined([issue, pages], ":")], ", ");
  }

  const editors = author && editor && listEditors(readPeople(editor), abbreviate);
  const book = booktitle && `In ${joined([editors, `\\emph{${booktitle}}`], ", ")}`;
  const inSeries = joined([volume && `volume ${volume}`, series && `\\emph{${series}}`], " of ");
  const report = fields.institution && joined([fields.type ?? "Technical report", number], " ");
  const thesis = fields.school && (fields.type ?? "Thesis");
  const range = pages && `${pages.includes("--") ? "pages" : "page"} ${pages}`;
  return joined([book, inSeries, report, thesis, fields.howpublished, range], ", ");
}

const MONTHS = `January February March April May June July August September October November
  December`.split(/\s+/);

/** The styles define `jan` to `dec` as strings. */
function dateOf({ month, year }: Fields): string {
  const name = MONTHS.find((each) => each.slice(0, 3).toLowerCase() === month?.toLowerCase());
  return joined([name ?? month, year], " ");
}

function addressOf({ url, doi, note, howpublished }: Fields): string | undefined {
  if (url) return `${note} ${howpublished}`.includes(url) ? undefined : url;
  return doi && `https://doi.org/${doi.replace(/^https?:\/\/[^/]+\//, "")}`;
}

/** "Authors. Title. Venue, publisher, year. Note. Address" */
export function describe(fields: Fields, abbreviate: boolean): string {
  const { title, journal, booktitle, publisher, school, institution, edition } = fields;
  const isBook = !journal && !booktitle && (publisher ?? school) !== undefined;
  const issuer = !journal && (publisher ?? school ?? institution ?? fields.organization);
  const details = [
    venue(fields, abbreviate),
    issuer,
    edition && `${edition} edition`,
    dateOf(fields),
  ];
  const sentences = [
    (fields.editor && !fields.author ? listEditors : listPeople)(creators(fields), abbreviate),
    title && isBook ? `\\emph{${title}}` : title,
    joined(details, ", ").replace(/^volume/, "Volume"),
    fields.note,
  ].map((sentence) => sentence && (/[.?!]\}*$/.test(sentence) ? sentence : `${sentence}.`));

  const address = addressOf(fields)?.replace(/^\\url\{(.*)\}$/, "$1");
  return joined([...sentences, address && `\\url{${address}}`], " ");
}

// Regenerates the built-in tables:  npx tsx scripts/tables.ts [ISABELLE_SOURCE_TREE [AFP/thys]]
// Without a tree, only texinputs/isabellesym.sty is written.
import fs from "node:fs";
import path from "node:path";
import { asset } from "../src/base/assets.js";
import { append, memo } from "../src/base/collections.js";
import { writeAtomic } from "../src/base/files.js";
import { Indexes, tablePath } from "../src/logic/index/indexes.js";
import { Registry } from "../src/logic/names/registry.js";
import { factTablePath } from "../src/logic/names/tabled-facts.js";
import { ARCHIVE_TABLE } from "../src/session/archive-keywords.js";
import { DISTRIBUTION_TABLE } from "../src/session/distribution.js";
import { Library } from "../src/session/library.js";
import { emptySession } from "../src/session/session.js";
import { ancestry, qualifiedName, type Theory } from "../src/session/theory.js";
import { FactLists } from "./fact-tables.js";
import { tableOf } from "./logic-tables.js";
import { symbolsStyle } from "./symbols-style.js";

/** The sessions whose names, types and notation are built in. */
const LOGICS = ["HOL", "HOL-Library", "HOLCF", "FOL", "ZF", "Tools"];

/** The other sessions that theories build on most. Only the names of their facts are built in. */
const LIBRARIES = `Algebra Analysis Cardinals Combinatorics Complex_Analysis Computational_Algebra
  Data_Structures Eisbach Number_Theory Probability Real_Asymp Types_To_Sets`
  .split(/\s+/)
  .map((name) => `HOL-${name}`);

/** One entry a line, so that a new release gives a readable diff. */
function writeTable(file: string, entries: [string, unknown][]): void {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`);
  writeAtomic(file, `{\n${lines.join(",\n")}\n}\n`);
}

function theoriesOf(library: Library, tree: string): (Theory & { file: string })[] {
  const sessions = library.catalog
    .tree(tree)
    .filter((directory) => !directory.endsWith("/Doc"))
    .flatMap((directory) => library.catalog.declaredIn(directory));
  const listed = sessions.flatMap((session) =>
    session.theories.flatMap(({ name }) => library.resolve(name, session.directory, session) ?? []),
  );
  return ancestry(...listed).filter(
    (theory): theory is Theory & { file: string } => theory.file !== undefined,
  );
}

function writeArchive(tree: string): void {
  const library = new Library([tree], {});
  const standard = library.resolve("Complex_Main", tree, emptySession("", tree))?.declaring ?? [];
  const headers: Theory[] = [];
  const groups = new Map<string, Map<string, string[]>>();
  for (const theory of theoriesOf(library, tree)) {
    const indices = theory.declaring
      .filter((each) => !standard.includes(each))
      .map((each) => (headers.includes(each) ? headers.indexOf(each) : headers.push(each) - 1));
    if (indices.length > 0)
      append(
        memo(groups, theory.qualifier, () => new Map<string, string[]>()),
        indices.join(),
        theory.name,
      );
  }
  const sessions = [...groups].map(([session, sets]) => [
    session,
    [...sets].map(([indices, names]) => [indices.split(",").map(Number), names.join(" ")]),
  ]);
  writeTable(asset(ARCHIVE_TABLE), [
    ["headers", headers.map(({ keywords }) => keywords)],
    ["sessions", Object.fromEntries(sessions)],
  ]);
}

function writeDistribution(home: string): void {
  const library = new Library([home], { ISABELLE_HOME: home });
  const theories = theoriesOf(library, home);
  const position = new Map<Theory, number>(theories.map((theory, at) => [theory, at]));
  writeTable(
    asset(DISTRIBUTION_TABLE),
    theories.map((theory) => [
      qualifiedName(theory),
      {
        imports: theory.imports.flatMap((each) => position.get(each) ?? []),
        keywords: theory.keywords.length > 0 ? theory.keywords : undefined,
        directory: path.relative(path.join(home, "src"), path.dirname(theory.file)),
      },
    ]),
  );
  const registry = new Registry(new Indexes(library));
  const eachOf = (session: string, entry: (theory: Theory) => unknown): [string, unknown][] =>
    theories
      .filter(({ qualifier }) => qualifier === session)
      .map((theory) => [theory.name, entry(theory)]);

  for (const logic of LOGICS) {
    const tables = eachOf(logic, (theory) => tableOf(theory, registry));
    writeTable(tablePath(logic), tables);
  }
  const factLists = new FactLists(registry);
  for (const session of [...LOGICS, ...LIBRARIES]) {
    const lists = eachOf(session, (theory) => factLists.of(theory));
    writeTable(factTablePath(session), lists);
  }
}

fs.writeFileSync(asset("texinputs/isabellesym.sty"), symbolsStyle());
if (process.argv[2]) writeDistribution(path.resolve(process.argv[2]));
if (process.argv[3]) writeArchive(path.resolve(process.argv[3]));

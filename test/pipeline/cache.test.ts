// Which theories a build translates again, and that keeping the others never changes its sources.
import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { explain } from "../../src/base/diagnostic.js";
import { Inputs } from "../../src/base/files.js";
import { Shelf } from "../../src/base/shelf.js";
import { ANTIQUOTATIONS } from "../../src/document/antiquotation-table.js";
import { Translator } from "../../src/document/translator.js";
import { variantSources } from "../../src/pipeline/assemble.js";
import { prepareDocuments } from "../../src/pipeline/document.js";
import { writeSources } from "../../src/pipeline/workdir.js";
import { Project } from "../../src/project/project.js";
import { variantsOf } from "../../src/session/plan.js";
import { Sandbox, rootTex, theory } from "../helpers.js";

/** Each place that can be edited, with its possible contents. The first is the one to start with. */
const PLACES = {
  prose: ["One.", "Two\n\nlines.", "50% of @{thm nowhere}", "One.›\ntext ‹Another.", "‹unclosed"],
  laterProse: ["Later.", "Later,\nand lower: é."],
  target: ["", "(in place)"],
  fixed: ["n :: nat", "n :: int"],
  statement: ["twice 0 = 0", "twice n = n + n"],
  proof: [
    "by (simp add: twice_def)",
    "sorry",
    "oops",
    "proof - txt ‹@{term ?thesis}› show ?thesis sorry qed",
  ],
  cited: ["twice_def", "twice_deff", "base_def"],
  notation: ["", 'notation twice ("2× _" 90)'],
  keywords: ["", 'keywords "twice_def" :: diag'],
  outside: ["base = 1", "base = 2"],
  hidden: ["secret = 1", "secret = 2"],
  options: [
    "",
    ", show_question_marks = false",
    ", isadoc_links",
    ', isadoc_hide = "outline=methods"',
    ', isadoc_hide = "methods"',
  ],
  variants: ["document", "document:outline=/proof", "outline=/proof"],
  preamble: ["", "\\usepackage[latin1]{inputenc}", "\\isadroptag{proof}"],
  body: ["\\input{session}", "\\input{Plain}", "Nothing."],
  pin: [undefined, "Pinned", "Pinned again"],
  ml: ["val twice_deff = 1", 'Binding.name "twise"', undefined],
};

const START = Object.fromEntries(Object.entries(PLACES).map(([place, [first]]) => [place, first]));

/** Quoting and Plain import Defining. That imports a hidden theory, and that another session. */
function filesOf(state) {
  const defining = `text ‹${state.prose}›
    definition twice :: "nat ⇒ nat" where "twice n = n + n"
    ${state.notation}
    ML_file "code.ML"
    lemma law: "${state.statement}" ${state.proof}`;
  const quoting = `locale place = fixes ${state.fixed}
    text ‹${state.laterProse} @{thm law base_def secret_def} @{value "twice 2"} @{const twise}›
    text ${state.target} ‹@{typeof n}›
    lemma again: "twice 1 = 2" using ${state.cited} law by simp`;
  const pins = `version: 1
theories:
  Quoting: [{ source: '@{value "twice 2"}', latex: '${state.pin}' }]`;
  return {
    "S/ROOT": `session S = Other +
      options [document_variants = "${state.variants}"${state.options}]
      theories [document = false] Hidden
      theories Quoting Plain
      document_files "root.tex"`,
    "S/Hidden.thy": theory(
      "Hidden",
      `definition secret :: nat where "${state.hidden}"`,
      "Other.Base",
    ),
    "S/Defining.thy": theory("Defining", defining, `Hidden ${state.keywords}`),
    "S/Quoting.thy": theory("Quoting", quoting, "Defining"),
    "S/Plain.thy": theory("Plain", 'lemma "twice 2 = 4" oops', "Defining"),
    "S/code.ML": state.ml,
    "S/isadoc.pins.yaml": state.pin && pins,
    "S/document/root.tex": rootTex(state.preamble, state.body),
    "Other/ROOT": "session Other = HOL + theories Base",
    "Other/Base.thy": theory("Base", `definition base :: nat where "${state.outside}"`),
  };
}

/** A session that is edited, and built as far as that needs no TeX. */
class Desk extends Sandbox {
  state = { ...START };

  constructor(start) {
    super();
    this.change(start);
  }

  /** Writes only the files that differ, as an editor would. */
  change(edit) {
    Object.assign(this.state, edit);
    for (const [name, text] of Object.entries(filesOf(this.state))) {
      if (text === undefined) fs.rmSync(this.path(name), { force: true });
      else if (!this.has(name) || this.read(name) !== text) this.write({ [name]: text });
    }
  }

  /** Without a shelf there is no cache. */
  async build(shelf) {
    const inputs = new Inputs(shelf);
    const outcome = { sources: {}, diagnostics: [] };
    const report = (each) => outcome.diagnostics.push(each);
    try {
      const directories = [this.path("Other")];
      const request = { paths: [this.path("S")], directories, environment: this.env };
      const project = new Project(request, inputs);
      const plan = project.plan(project.targets(report)[0], report);
      const job = { project, plan, output: this.path("output") };
      const { assembled, check } = await prepareDocuments(job, report);
      for (const variant of variantsOf(plan)) {
        const sources = variantSources(assembled, plan, variant);
        if (shelf) writeSources(this.path(`output/${variant.name}`), sources);
        for (const [name, { bytes }] of sources) {
          outcome.sources[`${variant.name}/${name}`] = bytes.toString("latin1");
        }
      }
      (await check()).forEach(report);
    } catch (error) {
      explain(error).forEach(report);
    }
    const read = [...inputs.seen.keys()].filter((file) => file.startsWith(this.root));
    return { ...outcome, read: read.sort() };
  }
}

/** The theories that are translated after `edit`, and how many facts are worked out for them. */
async function workAfter(desk, edit, shelf) {
  const translate = vi.spyOn(Translator.prototype, "translateParsed");
  const quote = vi.spyOn(ANTIQUOTATIONS.get("thm"), "evaluate");
  desk.change(edit);
  // The stamp of a file that has only just been written is not trusted.
  await pause(25);
  await desk.build(shelf);
  const work = [
    ...translate.mock.calls.map(([{ theory }]) => theory.name),
    quote.mock.calls.length,
  ];
  vi.restoreAllMocks();
  return work;
}

test.each(["build", "watch"])("%s does only the work that an edit calls for", async (command) => {
  const desk = new Desk({ pin: "Pinned" });
  const kept = new Shelf();
  const after = (edit) => workAfter(desk, edit, command === "watch" ? kept : new Shelf());

  expect(await after({})).toEqual(["Defining", "Quoting", "Plain", 1]);
  expect(await after({})).toEqual([0]);
  expect(await after({ prose: "One.›\n\ntext ‹Another." })).toEqual(["Defining", 0]);
  expect(await after({ proof: "sorry" })).toEqual(["Defining", 0]);
  expect(await after({ laterProse: "Last." })).toEqual(["Quoting", 0]);
  expect(await after({ statement: "twice 1 = 2" })).toEqual(["Defining", "Quoting", 1]);
  expect(await after({ outside: "base = 2" })).toEqual(["Quoting", 1]);
  // The checks come last, and one of them has looked for that file.
  expect(await after({ ml: "val x = 1" })).toEqual(["Quoting", "Defining", 1]);
});

test("LaTeX that has been changed or removed in the output is written again", async () => {
  const desk = new Desk();
  const first = await desk.build(new Shelf());
  desk.edit("output/document/Quoting.tex", "Later.", "Other.");
  fs.rmSync(desk.path("output/document/Plain.tex"));
  expect(await desk.build(new Shelf())).toEqual(first);
});

test("incremental and cold builds have the same sources, diagnostics and inputs", async () => {
  // Every content of every place comes in turn, and the place may then go back to its first.
  const edits = Object.entries(PLACES).flatMap(([place, [first, ...others]]) =>
    others.map((other) => ({ there: { [place]: other }, back: { [place]: first } })),
  );
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const anyOrder = fc.shuffledSubarray(edits, { minLength: edits.length });
  const [order] = fc.sample(anyOrder, { seed, numRuns: 1 });
  const goesBack = fc.sample(fc.boolean(), { seed, numRuns: edits.length });
  const steps = order.flatMap(({ there, back }, at) => {
    const breaksBuild = there.prose === "‹unclosed";
    return goesBack[at] || breaksBuild ? [there, back] : [there];
  });

  const desk = new Desk();
  const codes = new Set();
  let shelf;
  for (const [at, edit] of [{}, ...steps].entries()) {
    // A new shelf is a `build`, and the next two steps are rounds of `watch`.
    if (at % 3 === 0) shelf = new Shelf();
    desk.change(edit);
    const cold = await desk.build();
    expect(await desk.build(shelf), JSON.stringify(edit)).toEqual(cold);
    for (const { code } of cold.diagnostics) codes.add(code);
  }
  // The edits must have given the translation and the checks something to say.
  expect([...codes]).toEqual(
    expect.arrayContaining(["unresolved", "as-written", "sorry", "percent", "syntax"]),
  );
  expect(codes).not.toContain("internal");
});

// From a planned session to its documents.
import path from "node:path";
import { inParallel } from "../base/collections.js";
import { InputError, fail, type Diagnostic, type Report } from "../base/diagnostic.js";
import { didYouMean } from "../base/suggest.js";
import type { Aheads } from "../driver/ahead.js";
import type { Format, Toolchain } from "../driver/toolchain.js";
import { option } from "../session/options.js";
import { shownTheories, variantsOf, type Plan } from "../session/plan.js";
import type { Variant } from "../session/variants.js";
import { assemble, variantSources } from "./assemble.js";
import type { Project } from "../project/project.js";
import { requireResolved } from "./tex.js";
import { VariantBuild, type Built } from "./variant.js";

export interface DocumentOptions {
  format?: Format;
  /** In place of the option document_variants. */
  variants?: Variant[];
  /** Highlight what could not be resolved. */
  draft?: boolean;
  /** Fail if anything could not be resolved. */
  strict?: boolean;
  /** Typeset only this theory, as VARIANT.only.pdf. */
  only?: string;
  graph?: boolean;
  jobs?: number;
  interactive?: boolean;
  aheads?: Aheads;
  /** Called with each document as soon as it is in place. */
  onDocument?: (file: string) => void;
}

/** The caller holds the lock of `output`. Variants that can be built are, even if another fails. */
export async function buildDocuments(
  project: Project,
  plan: Plan,
  output: string,
  tools: Toolchain,
  options: DocumentOptions,
  report: Report,
): Promise<Built[]> {
  const { only, draft, aheads, onDocument, format = "pdf", interactive = false } = options;
  const names = shownTheories(plan).map(({ theory }) => theory.name);
  const chosen = only && path.basename(only, ".thy");
  if (chosen && !names.includes(chosen))
    fail(
      "usage",
      `the document has no theory ${chosen}`,
      didYouMean(chosen, names) ?? `its theories are ${names.join(", ")}`,
    );
  const variants = options.variants ?? variantsOf(plan);
  const found: Diagnostic[] = [];
  const assembled = await assemble(project, plan, (each) => (found.push(each), report(each)), {
    only: chosen,
    graph: options.graph,
  });
  if (options.strict) requireResolved(found);
  const outcomes = await inParallel(
    chosen ? variants.slice(0, 1) : variants,
    options.jobs ?? 1,
    async (variant) => {
      const sources = variantSources(assembled, plan, variant, draft);
      const job = {
        name: variant.name,
        sources,
        output,
        format,
        builder: option(plan.options, "document_build"),
        interactive,
        onDocument,
      };
      try {
        if (!chosen) return await new VariantBuild(job, tools).run(aheads);
        const own = sources.get(`root_${variant.name}.tex`);
        if (own) sources.set("root.tex", own);
        return await new VariantBuild(
          {
            ...job,
            name: `${variant.name}.only`,
            builder: job.builder === "build" ? "" : job.builder,
          },
          tools,
        ).runPartial(path.join(output, variant.name));
      } catch (error) {
        return error as Error;
      }
    },
  );
  const failure = outcomes.find((outcome) => outcome instanceof Error);
  if (failure)
    throw failure instanceof InputError
      ? (await import("./failure.js")).explained(failure, project, plan, assembled.sources)
      : failure;
  const built = outcomes as Built[];
  built[0]?.warnings.forEach(report);
  return built;
}

export { assemble as documentSources };

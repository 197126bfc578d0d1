// Rules about the document as a whole.
import type { CheckedDocument } from "../document.js";
import type { Rule } from "../rule.js";

/** What a document starts from: root.tex, a variant's own root, or a script. */
const STARTING_FILE = /^(root.*\.tex|build)$/;

function lacksRoot({ hasOwnFiles, files }: CheckedDocument): boolean {
  return hasOwnFiles && ![...files.keys()].some((name) => STARTING_FILE.test(name));
}

export const missingRoot: Rule = {
  code: "missing-file",
  severity: "error",
  foretellsTex: true,
  *document(document) {
    if (!lacksRoot(document)) return;
    yield {
      message: "the document has no root.tex",
      hint: "list it in document_files",
      at: document.plan.session.at,
    };
  },
};

function whyEmpty({ theories, readsSession }: CheckedDocument): string {
  if (theories.length === 0) return "the session has no theory that is meant for it";
  return readsSession ? "every theory is hidden or empty" : "add \\input{session} to root.tex";
}

export const emptyDocument: Rule = {
  code: "empty-document",
  severity: "warning",
  *document(document) {
    // That it is empty would only follow from the other fault.
    if (lacksRoot(document)) return;
    const showsSomething = document.theories.some(
      (theory) => document.prints(theory) && theory.filledTags.some((tag) => document.shows(tag)),
    );
    if (showsSomething) return;
    yield {
      message: "the document shows nothing of any theory",
      hint: whyEmpty(document),
      at: document.plan.session.at,
    };
  },
};

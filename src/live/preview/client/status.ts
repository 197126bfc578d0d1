// What the page says of the build: its state, its diagnostics, and passing notices.
// Everything from the build goes in as text, never as markup.
import { byId, create } from "../../../html/client/dom.js";
import type { Problem, Problems } from "../protocol.js";

const STATE_LABELS = {
  building: "Building…",
  built: "Up to date",
  failed: "Build failed",
  disconnected: "Disconnected",
};

/** Of one panel. The rest are counted. */
const MOST_LISTED = 200;

/** In characters: how much of a long line is shown on each side of the column. */
const CONTEXT = 100;

/** In ms. A failure has more to read, and maybe a place to note down. */
const NOTICE_TIME = { success: 2500, failure: 12_000 };

function counted(count: number, noun: string): string[] {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? "" : "s"}`];
}

function excerptOf(line: string, column: number): HTMLElement {
  const at = column - 1;
  const before = line.slice(Math.max(0, at - CONTEXT), at).trimStart();
  const after = line.slice(at + 1, at + CONTEXT);
  return create("pre", {}, before, create("mark", {}, line[at] ?? " "), after);
}

export class Status {
  private readonly errors = byId("errors");
  private readonly advice = byId("advice");
  private readonly adviceToggle = byId("advice-toggle");
  private readonly notice = byId("notice");
  private noticeTimer?: number;

  constructor(private readonly onChosen: (problem: Problem) => void) {
    this.adviceToggle.onclick = () => this.showAdvice(Boolean(this.advice.hidden));
  }

  set state(state: keyof typeof STATE_LABELS) {
    document.body.dataset.state = state;
    byId("state").textContent = STATE_LABELS[state];
  }

  /** Errors lie over the pages. Advice is only counted, until the reader asks for it. */
  showBuilt({ errors, advice }: Problems): void {
    const failed = errors.some(({ severity }) => severity === "error");
    this.state = failed ? "failed" : "built";
    this.list(failed ? errors : [], this.errors);
    this.errors.hidden = !failed;

    const others = failed ? advice : [...errors, ...advice];
    const warnings = others.filter(({ severity }) => severity === "warning").length;
    const counts = [...counted(warnings, "warning"), ...counted(others.length - warnings, "note")];
    this.list(others, this.advice);
    this.adviceToggle.textContent = counts.join(", ");
    this.adviceToggle.hidden = others.length === 0;
    if (others.length === 0) this.showAdvice(false);
  }

  showAdvice(open: boolean): void {
    this.advice.hidden = !open;
    this.adviceToggle.setAttribute("aria-expanded", String(open));
  }

  say(text: string, outcome: keyof typeof NOTICE_TIME): void {
    const hide = (): void => {
      this.notice.hidden = true;
    };
    this.notice.textContent = text;
    this.notice.hidden = false;
    clearTimeout(this.noticeTimer);
    this.noticeTimer = window.setTimeout(hide, NOTICE_TIME[outcome]);
  }

  private list(problems: Problem[], panel: HTMLElement): void {
    panel.replaceChildren(...problems.slice(0, MOST_LISTED).map((each) => this.entryFor(each)));
    const more = problems.length - MOST_LISTED;
    if (more > 0) panel.append(create("p", { className: "hint" }, `and ${more} more`));
  }

  private entryFor(problem: Problem): HTMLElement {
    const { severity, message, hint, shortFile, line, column, excerpt } = problem;
    const entry = create("article", { className: severity });
    if (shortFile) {
      entry.append(create("button", {}, [shortFile, line, column].filter(Boolean).join(":")));
      entry.onclick = () => {
        const isSelecting = getSelection()?.containsNode(entry, true) && String(getSelection());
        if (!isSelecting) this.onChosen(problem);
      };
    }

    const label = create("span", { className: "severity" }, `${severity}: `);
    entry.append(create("p", {}, create("strong", {}, label, message)));
    if (excerpt !== undefined && column !== undefined) entry.append(excerptOf(excerpt, column));
    if (hint) entry.append(create("p", { className: "hint" }, `hint: ${hint}`));
    return entry;
  }
}

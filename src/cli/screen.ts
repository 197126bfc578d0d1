// What a terminal can do beyond lines of text: colours, a line that changes, and a fresh page.
import type { Paint } from "../base/diagnostic.js";

const CLEAR_LINE = "\r\x1b[K";
/** The lines that have scrolled off the top are left alone: they are the user's. */
const CLEAR_PAGE = "\x1b[H\x1b[2J";

/** The parameters of the escape sequence for each style. */
const STYLES = {
  error: "1;31",
  warning: "1;33",
  note: "1;36",
  good: "1;32",
  strong: "1",
  faint: "2",
};

/** In ms: how often the live line's clock is redrawn. */
const TICK = 100;
const USUAL_WIDTH = 80;

/** NO_COLOR and FORCE_COLOR are as no-color.org and force-color.org describe them. */
function wantsColour(isTerminal: boolean, { NO_COLOR, FORCE_COLOR }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal;
}

/** stderr. Where that is a pipe or a file, it gets plain lines and nothing else. */
export class Screen {
  readonly isTerminal = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  private readonly hasColour = wantsColour(this.isTerminal, process.env);
  /** By `performance.now()`, which starts with the process. */
  private started = 0;
  /** The last line of the screen, while it says what is going on. */
  private live?: { text: string; clock: NodeJS.Timeout };

  constructor() {
    if (this.isTerminal) process.on("exit", () => this.endLiveLine());
  }

  readonly paint: Paint = (style, text) =>
    this.hasColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

  /** The time since the start, or since the last `newPage`, as in `1.3 s`. */
  get elapsed(): string {
    return `${((performance.now() - this.started) / 1000).toFixed(1)} s`;
  }

  /** Writes above the live line. stdout is often the same terminal, and so comes here too. */
  writeLine(text: string, stream: NodeJS.WriteStream = process.stderr): void {
    if (this.live) process.stderr.write(CLEAR_LINE);
    stream.write(`${text}\n`);
    this.drawLiveLine();
  }

  showLiveLine(text: string): void {
    if (!this.isTerminal) return;
    const clock = this.live?.clock ?? setInterval(() => this.drawLiveLine(), TICK).unref();
    this.live = { text, clock };
    this.drawLiveLine();
  }

  /** Returns whether there was one. */
  endLiveLine(): boolean {
    if (!this.live) return false;
    clearInterval(this.live.clock);
    this.live = undefined;
    process.stderr.write(CLEAR_LINE);
    return true;
  }

  /** Clears the screen and restarts the clock. */
  newPage(): void {
    this.started = performance.now();
    if (this.isTerminal) process.stderr.write(CLEAR_PAGE);
  }

  private drawLiveLine(): void {
    if (!this.live) return;
    // A line that wraps could not be taken back.
    const width = (process.stderr.columns || USUAL_WIDTH) - 1;
    const line = `${this.elapsed}  ${this.live.text}`.slice(0, width);
    process.stderr.write(CLEAR_LINE + this.paint("faint", line));
  }
}

// Keeps a user's text from being read as markup or code. LaTeX has its own, in latex/escape.ts.

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text for HTML or XML, as content or inside a double-quoted attribute. */
export function escapeHtml(text: string): string {
  // Most texts need nothing, and the test alone is faster.
  if (!/[&<>"]/.test(text)) return text;
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** One word for a POSIX shell. */
export function quoteShell(text: string): string {
  if (/^[\w./=+:,@-]+$/.test(text)) return text;
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** A pattern that matches `text` and nothing else. */
export function escapeRegExp(text: string): string {
  return text.replace(/\W/g, "\\$&");
}

/** A string for ROOT or ML. */
export function quoteString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

// Opens a result in the user's viewer.
import { diagnostic, type Report } from "../base/diagnostic.js";
import { startDetached } from "../driver/process.js";
import { loadSettings, words } from "../session/settings.js";

/** Opens any file in the program that the desktop has for it. */
const DESKTOP_OPENER = process.platform === "darwin" ? "open" : "xdg-open";

/** The setting that names the viewer for `file`, which may also be a URL. */
function viewerSetting(file: string): string {
  if (file.endsWith(".html") || file.startsWith("http://")) return "BROWSER";
  if (/\.dvi(\.gz)?$/.test(file)) return "DVI_VIEWER";
  return "PDF_VIEWER";
}

/** Shows the first of `files` in the user's viewer, which outlives us. */
export async function openFirst([file]: string[], report: Report): Promise<void> {
  if (file === undefined) return;
  const settings = loadSettings();
  const setting = viewerSetting(file);
  const [program = DESKTOP_OPENER, ...args] = words(settings[setting]);

  const started = await startDetached([program, ...args, file], settings);
  if (!started) {
    const hint = `set ${setting}, or open ${file} yourself`;
    report(diagnostic("warning", "missing-program", `cannot start the viewer ${program}`, hint));
  }
}

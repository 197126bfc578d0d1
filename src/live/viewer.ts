import { spawn } from "node:child_process";
import { once } from "node:events";
import { diagnostic, type Report } from "../base/diagnostic.js";
import { loadSettings, words } from "../session/settings.js";

/** Shows the first of `files` in the user's viewer, which outlives us. */
export async function openFirst([file]: string[], report: Report): Promise<void> {
  if (file === undefined) return;
  const settings = loadSettings();
  const name = file.endsWith(".html")
    ? "BROWSER"
    : /\.dvi(\.gz)?$/.test(file)
      ? "DVI_VIEWER"
      : "PDF_VIEWER";
  const [program = process.platform === "darwin" ? "open" : "xdg-open", ...args] = words(
    settings[name],
  );
  const viewer = spawn(program, [...args, file], {
    env: settings,
    detached: true,
    stdio: "ignore",
  });
  await once(viewer, "spawn").catch(() =>
    report(
      diagnostic(
        "warning",
        "missing-program",
        `cannot start the viewer ${program}`,
        `set ${name}, or open ${file} yourself`,
      ),
    ),
  );
  viewer.unref();
}

// The LaTeX classes that Isabelle bundles as components, such as "$ISABELLE_LLNCS_HOME"/llncs.cls.
// Only Isabelle's own start-up sets those settings, so we look for the files ourselves.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { isDirectory } from "../base/files.js";
import type { DocumentFile } from "../session/session.js";
import type { Project } from "./project.js";

/** Captures the name of the component. */
const COMPONENT_SETTING = /^ISABELLE_(\w+)_HOME$/;

/** What `document_build = lipics` brings without a `document_files`. */
const LIPICS_FILES = ["lipics-v2021.cls", "cc-by.pdf", "lipics-logo-bw.pdf"];

/** The file `name` of the component that `setting` stands for, in the user's Isabelle. */
function inIsabelle(project: Project, setting: string, name: string): string | undefined {
  const { library, inputs } = project;
  const component = COMPONENT_SETTING.exec(setting)?.[1].toLowerCase();
  const contrib = library.home && path.join(library.home, "contrib");
  if (!component || !contrib || !isDirectory(contrib)) return undefined;

  // A component's directory has its version in its name, as in llncs-2.22.
  return fs
    .readdirSync(contrib)
    .filter((entry) => entry === component || entry.startsWith(`${component}-`))
    .map((entry) => path.join(contrib, entry))
    .flatMap((directory) => inputs.walk(directory).map((file) => path.join(directory, file)))
    .find((file) => file.endsWith(`/${name}`));
}

function inTexLive({ settings }: Project, name: string): string | undefined {
  // At the root, it cannot come upon a file of this name in the user's current directory.
  const options = { cwd: "/", env: settings, encoding: "utf8" } as const;
  const { status, stdout } = spawnSync("kpsewhich", ["--", name], options);
  const file = status === 0 ? stdout.trim() : "";
  return file.endsWith(`/${name}`) ? path.resolve("/", file) : undefined;
}

function entryFor(file: string, name: string): DocumentFile {
  return { directory: file.slice(0, -`/${name}`.length), name };
}

/** `entry`, or if its directory needs a setting that is not set, the same file from elsewhere. */
export function located(project: Project, entry: DocumentFile): DocumentFile {
  const { name, unsetSetting: setting, at } = entry;
  if (setting === undefined) return entry;

  // Any other setting stands for the user's own files, and TeX Live has a root.tex too.
  const isComponent = setting.endsWith("_HOME") && setting !== "ISABELLE_HOME";
  const file = isComponent && (inIsabelle(project, setting, name) ?? inTexLive(project, name));
  if (file) return { ...entryFor(file, name), at };

  const elsewhere = isComponent ? `, and neither Isabelle nor TeX Live has it here` : "";
  const message = `cannot find ${name}: the setting ${setting} is not set${elsewhere}`;
  return fail("missing-file", message, `set ${setting} to the directory that it stands for`, at);
}

/** Those files of the LIPIcs class that are at hand. TeX may still find the others. */
export function lipicsFiles(project: Project): DocumentFile[] {
  const home = project.settings.ISABELLE_LIPICS_HOME;
  return LIPICS_FILES.flatMap((name) => {
    const file = home
      ? path.resolve(home, name)
      : inIsabelle(project, "ISABELLE_LIPICS_HOME", name);
    return file && project.inputs.has(file) ? [entryFor(file, name)] : [];
  });
}

// Isabelle's settings: our defaults, then the process's environment, then the user's etc/settings and components.
import { spawnSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { fail } from "../base/diagnostic.js";
import { Inputs } from "../base/files.js";
import type { Environment } from "./paths.js";

/** The shell functions that settings files may call. Every file that is read or missed is named on descriptor 4. */
const PRELUDE = `
exec 3>&1 1>&2
set -o allexport
isadoc_reads() { printf '%s\\0' "$1" >&4; test -f "$1"; }
isadoc_each() {
  local base="$1" list="$2" line
  isadoc_reads "$list" || return 0
  while IFS=$' \\t\\r' read -r -u 5 line || [ -n "$line" ]; do
    case "$line" in ""|"#"*) ;; /*) init_component "$line" ;; *) init_component "$base/$line" ;; esac
  done 5< "$list"
}
init_components() { isadoc_each "$1" "$2"; }
init_component() {
  local COMPONENT="$1"
  case ":$ISABELLE_COMPONENTS:" in *":$COMPONENT:"*) return ;; esac
  if [ ! -d "$COMPONENT" ]; then echo "isadoc: warning: there is no component $COMPONENT"; return; fi
  ISABELLE_COMPONENTS="\${ISABELLE_COMPONENTS:+$ISABELLE_COMPONENTS:}$COMPONENT"
  if isadoc_reads "$COMPONENT/etc/settings"; then
    "$BASH" -n "$COMPONENT/etc/settings" || exit 2
    source "$COMPONENT/etc/settings"
  fi
  isadoc_each "$COMPONENT" "$COMPONENT/etc/components"
}
for name in classpath isabelle_directory isabelle_fonts isabelle_fonts_hidden isabelle_scala_service; do eval "$name() { :; }"; done
unset name
init_component "$ISABELLE_HOME_USER"
for isadoc_name in $(compgen -e); do printf '%s=%s\\0' "$isadoc_name" "\${!isadoc_name}" >&3; done
`;

/** Set for child processes, which inherit settings that have been read already. */
const READ_MARK = "ISADOC_SETTINGS_PRESENT";

function defaults(environment: Environment): Environment {
  const home = environment.HOME || os.homedir();
  const user =
    environment.ISABELLE_HOME_USER ||
    path.join(home, ".isabelle", environment.ISABELLE_IDENTIFIER ?? "");
  const viewer = process.platform === "darwin" ? "open" : "xdg-open";
  return {
    USER_HOME: home,
    ISABELLE_HOME_USER: user,
    ISABELLE_LOGIC: "HOL",
    ISABELLE_BROWSER_INFO: path.join(user, "browser_info"),
    // Apart from heaps/, where a real Isabelle keeps its images and logs.
    ISABELLE_OUTPUT: path.join(user, "isadoc"),
    ISABELLE_TMP_PREFIX: path.join(
      os.tmpdir(),
      `isadoc-${environment.USER ?? process.getuid?.() ?? "user"}`,
    ),
    ISABELLE_USEDIR_OPTIONS: "",
    ISABELLE_LATEX: "latex",
    ISABELLE_PDFLATEX: "pdflatex",
    ISABELLE_LUALATEX: "lualatex",
    ISABELLE_XELATEX: "xelatex",
    ISABELLE_BIBTEX: "bibtex",
    ISABELLE_BIBER: "biber",
    ISABELLE_MAKEINDEX: "makeindex",
    ISABELLE_DVIPS: "dvips -D 600",
    ISABELLE_TOOLS: "",
    ISABELLE_DOCS: "",
    PDF_VIEWER: viewer,
    DVI_VIEWER: viewer,
  };
}

/** The environment with all settings in it. A shell starts only if the user has a settings or components file. */
export function loadSettings(
  environment: Environment = process.env,
  inputs = new Inputs(),
): Environment {
  const base: Environment = { ...defaults(environment), ...environment };
  const files = ["settings", "components"].map((name) =>
    path.join(base.ISABELLE_HOME_USER ?? "", "etc", name),
  );
  if (
    base[READ_MARK] === base.ISABELLE_HOME_USER ||
    !files.map((file) => inputs.has(file)).includes(true)
  )
    return base;
  const shell = spawnSync("bash", ["-c", PRELUDE], {
    env: { ...base, ISABELLE_COMPONENTS: "" },
    stdio: ["ignore", "pipe", "pipe", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (shell.error)
    fail("missing-program", "reading etc/settings needs bash", "install bash", { file: files[0] });
  if (shell.status !== 0 || shell.stdout === "") {
    const [, file = files[0], line = "1", cause = shell.stderr.trim() || "it ends the shell"] =
      /^(.*?): line (\d+): (.*)$/m.exec(shell.stderr) ?? [];
    fail(
      "settings",
      `the settings cannot be read: ${cause}`,
      "a settings file is a bash script of NAME=VALUE lines",
      { file, line: Number(line), column: 1 },
    );
  }
  process.stderr.write(shell.stderr);
  for (const file of shell.output[4]?.split("\0") ?? []) if (file) inputs.has(file);
  const pairs = shell.stdout
    .split("\0")
    .filter(Boolean)
    .map((entry) => [entry.slice(0, entry.indexOf("=")), entry.slice(entry.indexOf("=") + 1)]);
  const settings = Object.fromEntries(
    pairs.filter(([name]) => !["_", "isadoc_name"].includes(name)),
  ) as Environment;
  return { ...settings, [READ_MARK]: settings.ISABELLE_HOME_USER };
}

/** Splits a setting such as ISABELLE_PDFLATEX into a program and its options, honouring quotes. */
export function words(setting: string | undefined): string[] {
  return (setting?.match(/(?:[^\s"']|"[^"]*"|'[^']*')+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"),
  );
}

/** The directories that components contribute, where they hold sessions. */
export function componentDirectories(settings: Environment, inputs: Inputs): string[] {
  const components = settings.ISABELLE_COMPONENTS?.split(":").filter(Boolean) ?? [];
  return components.filter((directory) =>
    ["ROOT", "ROOTS"].some((name) => inputs.has(path.join(directory, name))),
  );
}

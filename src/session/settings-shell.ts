// Runs the user's settings files, which are bash scripts, and collects the variables that they set.
import { spawnSync } from "node:child_process";
import { fail } from "../base/diagnostic.js";
import type { Environment } from "./paths.js";

/**
 * Defines the functions that settings files may call, and reads the user's directory as a
 * component. What the files print goes to stderr. Standard output gets every variable, and
 * descriptor 4 every file that was read or missed, each ended by a null byte.
 */
const SCRIPT = `
exec 3>&1 1>&2
set -o allexport +o posix

isadoc_reads() { printf '%s\\0' "$1" >&4; test -f "$1"; }

source() { isadoc_reads "$1"; builtin source "$@"; }
.() { source "$@"; }

isadoc_each() {
  local base="$1" list="$2" line
  isadoc_reads "$list" || return 0
  while IFS=$' \\t\\r' read -r -u 5 line || [ -n "$line" ]; do
    case "$line" in
      ""|"#"*) ;;
      /*) init_component "$line" ;;
      *) init_component "$base/$line" ;;
    esac
  done 5< "$list"
}

init_components() { isadoc_each "$1" "$2"; }

init_component() {
  local COMPONENT="$1"
  case ":$ISABELLE_COMPONENTS:" in *":$COMPONENT:"*) return ;; esac
  if [ ! -d "$COMPONENT" ]; then
    isadoc_reads "$COMPONENT"
    echo "isadoc: warning: there is no component $COMPONENT"
    return
  fi
  ISABELLE_COMPONENTS="\${ISABELLE_COMPONENTS:+$ISABELLE_COMPONENTS:}$COMPONENT"
  if isadoc_reads "$COMPONENT/etc/settings"; then
    "$BASH" -n "$COMPONENT/etc/settings" || exit 2
    builtin source "$COMPONENT/etc/settings"
  fi
  isadoc_each "$COMPONENT" "$COMPONENT/etc/components"
}

# These matter only to the prover.
for name in classpath isabelle_{directory,fonts,fonts_hidden,registry,scala_service}; do
  eval "$name() { :; }"
done
unset name

init_component "$ISABELLE_HOME_USER"
for isadoc_name in $(compgen -e); do
  printf '%s=%s\\0' "$isadoc_name" "\${!isadoc_name}" >&3
done
`;

/** Variables that only bash and the script above have set. */
const SHELL_VARIABLES = ["_", "isadoc_name"];

/** As in `/home/a/etc/settings: line 3: syntax error`. */
const BASH_ERROR = /^(.*?): line (\d+): (.*)$/m;

export interface SettingsRun {
  settings: Environment;
  /** The files that were looked for, whether or not they exist. */
  consulted: string[];
  /** What the files wrote for the user to see. */
  printed: string;
}

function nullSeparated(output: string | null | undefined): string[] {
  return output?.split("\0").filter(Boolean) ?? [];
}

function parseVariables(output: string): Environment {
  const variables: Record<string, string> = {};
  for (const entry of nullSeparated(output)) {
    const equals = entry.indexOf("=");
    const name = entry.slice(0, equals);
    if (!SHELL_VARIABLES.includes(name)) variables[name] = entry.slice(equals + 1);
  }
  return variables;
}

/** Fails at the place that bash names, or else at the start of `mainFile`. */
function refuseSettings(stderr: string, mainFile: string): never {
  const [, file = mainFile, line = "1", complaint] = BASH_ERROR.exec(stderr) ?? [];
  const cause = complaint ?? (stderr.trim() || "it ends the shell");
  const hint = "a settings file is a bash script of NAME=VALUE lines";
  const at = { file, line: Number(line), column: 1 };
  return fail("settings", `the settings cannot be read: ${cause}`, hint, at);
}

/** Runs the files in `environment`. An error without a place of its own points at `mainFile`. */
export function runSettingsFiles(environment: Environment, mainFile: string): SettingsRun {
  const shell = spawnSync("bash", ["-c", SCRIPT], {
    env: { ...environment, ISABELLE_COMPONENTS: "" },
    stdio: ["ignore", "pipe", "pipe", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (shell.error) {
    fail("missing-program", "reading etc/settings needs bash", "install bash", { file: mainFile });
  }
  // A file that calls `exit 0` ends the script before it has listed the variables.
  if (shell.status !== 0 || shell.stdout === "") refuseSettings(shell.stderr, mainFile);

  return {
    settings: parseVariables(shell.stdout),
    consulted: nullSeparated(shell.output[4]),
    printed: shell.stderr,
  };
}

// Where Isabelle's own sources are: named by ISABELLE_HOME, or found on this machine.
//
// The search only looks at files. It never starts Isabelle, whose settings alone take a second.
import fs from "node:fs";
import path from "node:path";
import { isFile, readIfPresent, statOf, type Inputs } from "../base/files.js";
import type { Environment } from "./paths.js";

const PURE = "src/Pure/Pure.thy";

/** Where people unpack Isabelle: below their home directory, and for the whole machine. */
const USER_PLACES = ["", "Applications", "opt", ".local", ".local/opt", ".local/share"];
const SYSTEM_PLACES = ["/Applications", "/opt", "/usr/local"];

/** In bytes. A larger `isabelle` is no script that merely starts another. */
const LARGEST_WRAPPER = 1 << 16;

/** As in `exec "/opt/Isabelle2025/bin/isabelle" "$@"`. Captures the quoted or the bare home. */
const WRAPPED_PROGRAM = /["']([^"'\n]+)\/bin\/isabelle["']|([^\s"'=]+)\/bin\/isabelle\b/g;
const HOME_PREFIX = /^(~|\$HOME|\$\{HOME\})(?=\/)/;

/** As in `Isabelle2021-1.app`. Captures the year, and the number of a further release in it. */
const RELEASE = /(20\d\d)(?:-(\d))?/;

/** Until 2020, a release had its name in this line of its start-up script. */
const IDENTIFIER_IN_SCRIPT = /\bISABELLE_IDENTIFIER="(\w[\w.-]*)"/;
const IDENTIFIER = /^\w[\w.-]*$/;

/**
 * The directory of Isabelle's sources. Under `make`, ISABELLE_HOME may be an empty stand-in, so
 * what the search has found is kept in a setting of its own too.
 */
export function findIsabelleHome(settings: Environment, inputs: Inputs): string | undefined {
  return [settings.ISABELLE_HOME, settings.ISADOC_FOUND_HOME]
    .flatMap((home) => (home ? [path.resolve(home)] : []))
    .find((home) => inputs.has(path.join(home, PURE)));
}

/** The directory whose ROOT most likely declares one of Isabelle's sessions: that of its logic. */
export function logicDirectory(home: string, session: string): string {
  const logic = session.startsWith("HOL") ? "HOL" : session.split("-")[0];
  return path.join(home, "src", logic);
}

/** The home of the `isabelle` on the PATH, or else of the newest in one of the usual places. */
export function searchIsabelle(settings: Environment): string | undefined {
  const userHome = settings.USER_HOME ?? "";
  const onPath = (settings.PATH ?? "")
    .split(path.delimiter)
    .filter((directory) => path.isAbsolute(directory))
    .flatMap((directory) => homesBehind(path.join(directory, "isabelle"), userHome));
  return onPath.find(isInstallation) ?? homesInUsualPlaces(userHome).find(isInstallation);
}

/** The name of a release, such as Isabelle2025. A clone of the repository has none. */
export function releaseName(home: string): string | undefined {
  const textOf = (file: string): string => readIfPresent(path.join(home, file))?.toString() ?? "";
  const stated = textOf("etc/ISABELLE_IDENTIFIER").trim();
  if (IDENTIFIER.test(stated)) return stated;
  return IDENTIFIER_IN_SCRIPT.exec(textOf("lib/scripts/getsettings"))?.[1];
}

/** isadoc under the name isabelle fails this test, and so does a release from before ROOT files. */
function isInstallation(home: string): boolean {
  return isFile(path.join(home, PURE)) && isFile(path.join(home, "ROOTS"));
}

/** The homes that a program may belong to: it is HOME/bin/isabelle, a link or a wrapper. */
function homesBehind(program: string, userHome: string): string[] {
  const stat = statOf(program);
  if (!stat?.isFile()) return [];

  const file = fs.realpathSync(program);
  const script = stat.size > LARGEST_WRAPPER ? "" : ifPermitted(() => fs.readFileSync(file));
  const wrapped = [...String(script).matchAll(WRAPPED_PROGRAM)]
    .map(([, quoted, bare]) => (quoted ?? bare).replace(HOME_PREFIX, () => userHome))
    .filter((home) => path.isAbsolute(home));
  return [path.resolve(file, "../.."), ...wrapped];
}

/** The newest release first, going by the directories' names. */
function homesInUsualPlaces(userHome: string): string[] {
  const places = [...USER_PLACES.map((place) => path.join(userHome, place)), ...SYSTEM_PLACES];
  const directories = places.flatMap((place) =>
    (ifPermitted(() => (statOf(place) ? fs.readdirSync(place) : [])) ?? [])
      .filter((name) => /^isabelle/i.test(name))
      .map((name) => path.join(place, name)),
  );
  return directories.sort((a, b) => releaseOrder(b) - releaseOrder(a)).flatMap(homesIn);
}

function releaseOrder(directory: string): number {
  const [, year = "0", number = "0"] = RELEASE.exec(path.basename(directory)) ?? [];
  return Number(year + number);
}

/** An application for macOS is the home itself since 2021. Earlier ones have it inside. */
function homesIn(directory: string): string[] {
  if (!directory.endsWith(".app")) return [directory];
  const inside = path.join(directory, "Contents/Resources", path.basename(directory, ".app"));
  return [directory, inside];
}

/** What we may not read holds no Isabelle that we could use. */
function ifPermitted<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

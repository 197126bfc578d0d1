// What npm runs before it packs the package, and after an install in a checkout.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** To install from a git URL, npm clones the repository, runs `npm install` there, and packs it. */
const insideGitInstall = process.env._PACOTE_NO_PREPARE_ !== undefined;

/**
 * Under --global that inner install is global too: it installs no dependencies, and puts a link to
 * the clone, which is soon deleted, where the package should go.
 */
const insideGlobalGitInstall = insideGitInstall && process.env.npm_config_global === "true";

/** Left by the inner install. Nobody edits the clone, so packing need not build it again. */
const CLONE_IS_BUILT = "node_modules/.isadoc-built";

function run(command) {
  execSync(command, { stdio: "inherit" });
}

/** The outer install unpacks into that place. Our dependencies are bundled, so they come along. */
function replaceLinkByDirectory() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  const place = path.join(prefix, "lib", "node_modules", name);
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

if (insideGlobalGitInstall) {
  replaceLinkByDirectory();
  run("npm ci --global=false --prefix=. --include=dev --ignore-scripts");
}
if (!fs.existsSync(CLONE_IS_BUILT)) {
  run("node scripts/bundle.js");
  // Checking the types is lint's job.
  run("tsc --emitDeclarationOnly --noCheck");
}
if (insideGitInstall) fs.writeFileSync(CLONE_IS_BUILT, "");

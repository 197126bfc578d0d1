// The three ways to install the package, each from a copy of the sources.
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { REPO, Sandbox, theory } from "./helpers.js";

const SOURCES = `src scripts texinputs templates docs examples licenses NOTICE
  package.json package-lock.json tsconfig.json .gitignore`.split(/\s+/);

/** Every install fetches the devDependencies. These, the most of them, only lint and test. */
const NOT_FOR_BUILDING = /eslint|vitest|playwright|prettier|cruiser|fast-check|^globals$|^tsx$/;

const COMMIT = `git init -q && git add . &&
  git -c user.name=t -c user.email=t@example.org commit -qm t`;
const NPM = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};

const USER = {
  "app/package.json": '{"type": "module"}',
  "app/A.thy": theory("A", 'text ‹Packed @{term "a&b"}.›'),
  "app/use.ts": `import { build, load, translate, type SessionResult } from "isadoc";
    const paths = ["A.thy"];
    const latex: string = load({ paths })[0].theories[0].latex();
    const files: string[] = await translate({ paths, output: "tex" });
    const [result]: SessionResult[] = await build({ paths, output: "api", batch: true });
    const worked = latex.includes("Packed") && files.length === 1 && result.ok;
    if (!worked) throw new Error("the library failed");`,
};

async function shell(box, directory, ...commands) {
  const result = await box.exec(["bash", "-ec", commands.join("\n")], { cwd: directory, env: NPM });
  expect(result, result.stdout + result.stderr).toMatchObject({ status: 0 });
}

/** A repository of its own, so that packing never rebuilds the dist/ that other tests run. */
async function withCheckout() {
  const box = new Sandbox(USER);
  onTestFinished(() => fs.rmSync(box.root, { recursive: true })); // it holds several installs
  for (const name of SOURCES) {
    fs.cpSync(`${REPO}/${name}`, box.path(`repo/${name}`), { recursive: true });
  }
  const manifest = JSON.parse(box.read("repo/package.json"));
  for (const name of Object.keys(manifest.devDependencies)) {
    if (NOT_FOR_BUILDING.test(name)) delete manifest.devDependencies[name];
  }
  box.write({ "repo/package.json": JSON.stringify(manifest) });
  await shell(box, "repo", COMMIT);
  return box;
}

test("from npm pack, the command and the typed library work", async () => {
  const box = await withCheckout();
  await shell(box, "repo", "npm install --ignore-scripts", "npm pack");
  await shell(
    box,
    "app",
    "npm install ../repo/isadoc-*.tgz",
    "node_modules/.bin/isadoc build --batch A.thy",
    "node_modules/.bin/isadoc html A.thy",
    "../repo/node_modules/.bin/tsc --strict --skipLibCheck --module nodenext --lib es2022 use.ts",
    "node use.js",
  );
  for (const pdf of ["app/output/document.pdf", "app/api/document.pdf"]) {
    expect(box.text(pdf)).toContain("Packed a ∧ b");
  }
  expect(box.read("app/node_modules/isadoc/NOTICE")).toContain("University of Cambridge");
  expect(box.read("app/node_modules/isadoc/dist/LICENSES.txt")).toContain("execa");
  expect(box.has("app/node_modules/isadoc/licenses/MIT.txt")).toBe(true);
});

test("from a git URL, the command works", async () => {
  const box = await withCheckout();
  const install = `npm install "git+file://${box.path("repo")}"`;
  await shell(box, "app", install, "node_modules/.bin/isadoc build --batch A.thy");
  expect(box.text("app/output/document.pdf")).toContain("Packed");
  expect(box.has("app/node_modules/isadoc/dist/types/index.d.ts")).toBe(true);
}, 480_000);

test("from a git URL with --global, the command works", async () => {
  const box = await withCheckout();
  const prefix = box.path("global");
  const install = `npm install --global --prefix "${prefix}" "git+file://${box.path("repo")}"`;
  await shell(box, "app", install, `"${prefix}/bin/isadoc" html -O site A.thy`);
  expect(box.read("app/site/Unsorted/A/A.html")).toContain("Packed");
}, 480_000);

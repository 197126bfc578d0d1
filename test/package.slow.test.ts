import fs from "node:fs";
import { expect, test } from "vitest";
import { REPO, Sandbox, theory } from "./helpers.js";

/** A repository of its own, so that packing never rebuilds the dist/ that other tests run. */
async function checkout(box) {
  for (const name of [
    "src",
    "scripts",
    "texinputs",
    "templates",
    "docs",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    ".gitignore",
    "NOTICE",
  ])
    fs.cpSync(`${REPO}/${name}`, box.path(`repo/${name}`), { recursive: true });
  await shell(
    box,
    "git init -q && git add . && git -c user.name=t -c user.email=t@example.org commit -qm t",
    "repo",
  );
}

async function shell(box, script, cwd) {
  const result = await box.exec(["bash", "-ec", script], { cwd });
  expect(result, result.stdout + result.stderr).toMatchObject({ status: 0 });
}

const INSTALL = "npm install --prefer-offline --no-audit --no-fund";
const USER = {
  "app/package.json": '{"type": "module"}',
  "app/A.thy": theory("A", 'text ‹Packed @{term "a&b"}.›'),
  "app/use.ts": `import { build, load, translate, type SessionResult } from "isadoc";
    const latex: string = load({ paths: ["A.thy"] })[0].theories[0].latex();
    const files: string[] = await translate({ paths: ["A.thy"], output: "tex" });
    const [result]: SessionResult[] = await build({ paths: ["A.thy"], output: "api", batch: true });
    if (!latex.includes("Packed") || files.length !== 1 || !result.ok) throw new Error("the library failed");`,
};

test("from npm pack, the command and the typed library work", async () => {
  const box = new Sandbox(USER);
  await checkout(box);
  await shell(box, `${INSTALL} --ignore-scripts && npm pack`, "repo");
  await shell(
    box,
    `${INSTALL} ../repo/isadoc-*.tgz && npx isadoc build --batch A.thy && npx isadoc html A.thy`,
    "app",
  );
  await shell(
    box,
    `"${REPO}/node_modules/.bin/tsc" --strict --skipLibCheck --module nodenext --target es2022 use.ts && node use.js`,
    "app",
  );
  for (const pdf of ["app/output/document.pdf", "app/api/document.pdf"])
    expect(box.text(pdf)).toContain("Packed a ∧ b");
  expect(box.read("app/node_modules/isadoc/NOTICE")).toContain("University of Cambridge");
  expect(box.read("app/node_modules/isadoc/dist/LICENSES.txt")).toContain("execa");
});

test("from a git URL, the command works", async () => {
  const box = new Sandbox(USER);
  await checkout(box);
  await shell(
    box,
    `${INSTALL} "git+file://${box.path("repo")}" && npx isadoc build --batch A.thy`,
    "app",
  );
  expect(box.text("app/output/document.pdf")).toContain("Packed");
}, 480_000);

test("from a git URL with --global, the command works", async () => {
  const box = new Sandbox(USER);
  await checkout(box);
  const prefix = box.path("global");
  await shell(box, `${INSTALL} --global --prefix "${prefix}" "git+file://${box.path("repo")}"`);
  await shell(box, `"${prefix}/bin/isadoc" html -O site A.thy`, "app");
  expect(box.read("app/site/Unsorted/A/A.html")).toContain("Packed");
}, 480_000);

import fs from "node:fs";
import { expect, test } from "vitest";
import { REPO, Sandbox, theory } from "./helpers.js";

/** A repository of its own with the checkout's files, so that packing never rebuilds the dist/ that other tests run. */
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
  fs.symlinkSync(`${REPO}/node_modules`, box.path("repo/node_modules"));
  await shell(box, "npm pack", "repo");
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

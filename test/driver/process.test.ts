// Running programs: what they get, and that they end when they should.
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { run, start, startDetached } from "../../src/driver/process.js";
import { Sandbox, session, until } from "../helpers.js";

const environment = { PATH: process.env.PATH };
const inside = (box, more = {}) => ({ directory: box.path(), environment, ...more });
const sh = (script) => ["sh", "-c", script];

/** Writes the number of a child of its own to the file `pid`, and waits for that child. */
const WITH_CHILD = "sleep 600 & echo $! > pid.new; mv pid.new pid; wait";

/** A process that nobody has waited for lingers as a zombie, in state Z. */
function hasEnded(pid) {
  try {
    process.kill(Number(pid), 0);
    if (!fs.existsSync("/proc/self")) return false;
    return fs.readFileSync(`/proc/${Number(pid)}/stat`, "utf8").includes(") Z ");
  } catch {
    return true;
  }
}

describe("run", () => {
  test("gives the status and the output, and passes words on untouched", async () => {
    const command = [...sh('echo "$0"; echo "$1" >&2; exit 3'), "$HOME; *", "é"];
    const { status, output, timedOut } = await run(command, inside(new Sandbox()));
    expect({ status, timedOut }).toEqual({ status: 3, timedOut: false });
    expect(output.trim().split("\n").sort()).toEqual(["$HOME; *", "é"]);
  });

  test("gives a program no input, and only the environment that it is told", async () => {
    const { output } = await run(sh('cat; echo "[$VITEST]"'), inside(new Sandbox()));
    expect(output).toBe("[]\n");
  });

  test("keeps only the end of a long output", async () => {
    const { output } = await run(["seq", "100000"], inside(new Sandbox()));
    expect(output).toHaveLength(1 << 16);
    expect(output).toMatch(/\n100000\n$/);
  });

  test("says why a file cannot be run", async () => {
    const exit = await run(["./plain"], inside(new Sandbox({ plain: "text" })));
    expect(exit).toMatchObject({ status: 127, output: expect.stringContaining("EACCES") });
  });

  test("stops a program at the time limit, even one that ignores SIGTERM", async () => {
    const stubborn = sh("trap '' TERM; exec sleep 600");
    const exit = await run(stubborn, inside(new Sandbox(), { timeout: 0.2 }));
    expect(exit).toMatchObject({ status: 128, timedOut: true });
  });

  test("takes a time limit that is longer than Node's timers", async () => {
    const exit = await run(["sleep", "0.1"], inside(new Sandbox(), { timeout: 1e9 }));
    expect(exit).toMatchObject({ status: 0, timedOut: false });
  });

  test("ends a whole group when it is cancelled", async () => {
    const box = new Sandbox();
    const cancel = new AbortController();
    const running = run(sh(WITH_CHILD), inside(box, { group: true, signal: cancel.signal }));
    await until(() => box.has("pid"));
    expect(hasEnded(box.read("pid"))).toBe(false);

    cancel.abort(new Error("enough"));
    await expect(running).rejects.toThrow("enough");
    await until(() => hasEnded(box.read("pid")));
  });
});

describe("start", () => {
  test("lets a program wait for its input past the time limit", async () => {
    const launch = inside(new Sandbox(), { timeout: 1 });
    const running = start(sh('echo ready; read word; echo "got $word"'), launch, "ready");
    await until(() => running.seen());
    await sleep(1100);
    const exit = await running.finish("it\n");
    expect(exit).toEqual({ status: 0, output: "ready\ngot it\n", timedOut: false });
  });

  test("counts the time limit from finish", async () => {
    const running = start(["sleep", "600"], inside(new Sandbox(), { timeout: 0.1 }));
    expect(await running.finish()).toMatchObject({ timedOut: true });
  });

  test("can kill a program at once", async () => {
    const running = start(["sleep", "600"], inside(new Sandbox()));
    running.kill();
    expect(await running.finish()).toMatchObject({ status: 128, timedOut: false });
  });

  test("bears input for a program that has ended", async () => {
    const running = start(sh("echo gone; exit 2"), inside(new Sandbox()), "gone");
    await until(() => running.seen());
    expect(await running.finish("late\n")).toMatchObject({ status: 2 });
  });
});

test("startDetached tells whether the program has started", async () => {
  const box = new Sandbox();
  expect(await startDetached([box.path("absent")], environment)).toBe(false);
  expect(await startDetached(["touch", box.path("ran")], environment)).toBe(true);
  await until(() => box.has("ran"));
});

const ALONE = "echo $$ > pid.new; mv pid.new pid; exec sleep 600";

test.each([
  ["SIGTERM", "its engine", "", ALONE],
  ["SIGKILL", "its engine", "", ALONE],
  ["SIGTERM", "the children of its build script", "document_build", WITH_CHILD],
  ["SIGKILL", "the children of its build script", "document_build", WITH_CHILD],
])("a build that gets %s ends %s", async (signal, _, options, script) => {
  const box = new Sandbox();
  // More output than a pipe holds: once that is out, the build has finished starting the program.
  const program = `#!/bin/sh\ncd '${box.path()}'\nhead -c 2000000 /dev/zero\n${script}\n`;
  // Without a line \begin{document}, no format is made beside the first pass.
  box.write({ ...session("", { options, files: { build: program } }), "document/root.tex": "" });
  box.env.ISABELLE_PDFLATEX = box.path("document/build");

  const build = box.start("build");
  await until(() => box.has("pid"));
  build.kill(signal);
  expect(await build.ended).toBe(signal === "SIGTERM" ? 143 : null);
  await until(() => hasEnded(box.read("pid")));
});

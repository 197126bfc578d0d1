// How findings reach the user: through a pipe, and on a terminal, which `script` provides.
import { expect, test } from "vitest";
import { BINARY, Sandbox, rootTex, session, theory } from "../helpers.js";

const ESCAPE = "\x1b";
const RED_ERROR = `${ESCAPE}[1;31merror:${ESCAPE}[0m`;
const PLAIN = { TERM: "xterm", NO_COLOR: "", FORCE_COLOR: "" };

/** What a terminal is sent. */
async function onTerminal(box, args, env = {}) {
  const command = `'${process.execPath}' '${BINARY}' ${args}`;
  const script = ["script", "-qc", command, "/dev/null"];
  return (await box.exec(script, { env: { ...PLAIN, ...env } })).stdout;
}

const onLinux = test.runIf(process.platform === "linux");

onLinux("a terminal gets colours, a live line and the time", async () => {
  const shown = await onTerminal(new Sandbox(session("text ‹a_b›")), "check");
  expect(shown).toContain(`A.thy:4:8: ${RED_ERROR}`);
  expect(shown).toMatch(/\d\.\d s {2}checking/);
  expect(shown).toMatch(/failed\S* in \d+\.\d s\r\n$/);
});

onLinux("NO_COLOR keeps the live line, and a dumb terminal gets neither", async () => {
  const box = new Sandbox(session("text ‹a_b›"));
  const colourless = await onTerminal(box, "check", { NO_COLOR: "1" });
  expect(colourless).toContain("A.thy:4:8: error: a bare _");
  expect(colourless).toContain("checking");
  expect(await onTerminal(box, "check", { TERM: "dumb" })).not.toContain(ESCAPE);
});

test("a pipe gets colours only if they are forced, and never a source's own escapes", async () => {
  const box = new Sandbox(session(`text ‹a_b› (* ${ESCAPE}[2J *)`));
  expect(await box.fails("check", { env: PLAIN })).not.toContain(ESCAPE);
  expect(await box.fails("check", { env: { ...PLAIN, FORCE_COLOR: "1" } })).toContain(RED_ERROR);
});

test("many warnings of one kind are summed up, and can all be had", async () => {
  const box = new Sandbox(session(`${'lemma "x" sorry\n'.repeat(25)}text ‹\\cite{none}›`));
  const countIn = ({ stderr }) => stderr.match(/is not finished/g).length;

  const brief = await box.ok("check");
  expect(countIn(brief)).toBe(20);
  expect(brief.stderr).toContain("has the entry none");
  expect(brief.stderr).toContain("26 warnings");
  expect(brief.stderr).toContain("not shown: 5 more warnings (sorry); --all-warnings shows them");

  expect(countIn(await box.ok("check --all-warnings"))).toBe(25);
  expect(JSON.parse((await box.ok("check --json")).stdout).diagnostics).toHaveLength(26);
});

test("a warning about a file that two sessions show is given once", async () => {
  const box = new Sandbox({
    ROOT: `session S in s = HOL + theories A document_files "root.tex"
           session T in t = S + theories B document_theories S.A document_files "root.tex"`,
    "s/document/root.tex": rootTex(),
    "t/document/root.tex": rootTex(),
    "s/A.thy": theory("A", 'lemma "x" sorry'),
    "t/B.thy": theory("B", "", "S.A"),
  });
  const { stderr } = await box.ok("check");
  expect(stderr.match(/is not finished/g)).toHaveLength(1);
});

import { expect, test } from "vitest";
import { editorCommand, openInEditor } from "../../../src/live/preview/editor.js";
import { Sandbox } from "../../helpers.js";

const AT = { file: "/w/A.thy", line: 7, column: 3 };

test.each([
  [{ EDITOR: "code --wait" }, "code --wait --goto /w/A.thy:7:3"],
  [{ VISUAL: "/opt/jedit", EDITOR: "code" }, "/opt/jedit -reuseview /w/A.thy +line:7"],
  [{ VISUAL: "vim", EDITOR: "emacsclient" }, "emacsclient --no-wait +7:3 /w/A.thy"],
  [{ ISADOC_EDITOR: "gvim", VISUAL: "code" }, "gvim --remote-silent +7 /w/A.thy"],
  [{ ISADOC_EDITOR: "mine -l{line} {file}" }, "mine -l7 /w/A.thy"],
  [{ ISADOC_EDITOR: "mine" }, "mine /w/A.thy"],
  // These would need the terminal.
  [{ EDITOR: "nano" }, undefined],
  [{ EDITOR: "emacs -nw" }, undefined],
])("with %j the command is %s", (settings, expected) => {
  expect(editorCommand(AT, settings)?.join(" ")).toBe(expected);
});

test("without a setting, the editor of the terminal or else that of Isabelle is used", () => {
  const box = new Sandbox({ "bin/code": "#!/bin/sh", "bin/isabelle": "#!/bin/sh" });
  const settings = { PATH: box.path("bin"), ISABELLE_HOME: box.root };
  expect(editorCommand(AT, { ...settings, TERM_PROGRAM: "vscode" })[0]).toBe("code");
  expect(editorCommand(AT, settings).slice(1)).toEqual(["jedit_client", "/w/A.thy", "+line:7"]);
});

test("--editor wins, and a file's name stays one word as it is", () => {
  const file = "/w/a 'b' $& {line}.thy";
  const command = editorCommand({ ...AT, file }, { ISADOC_EDITOR: "code" }, "'my editor' {file}");
  expect(command).toEqual(["my editor", file]);
});

test("where no editor starts, the user is told the place", async () => {
  await expect(openInEditor(AT, {})).rejects.toThrow("/w/A.thy:7: no editor is known");
  await expect(openInEditor(AT, {}, "/w/absent")).rejects.toThrow(
    "/w/A.thy:7: cannot start the editor /w/absent",
  );
});

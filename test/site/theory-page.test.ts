// What a theory's page shows, and where its names link.
import { expect, test } from "vitest";
import { textOf } from "../../src/html/elements.js";
import { Sandbox, session } from "../helpers.js";

async function pageOf(body) {
  const box = new Sandbox(session(body));
  await box.ok("html -O site");
  return box.read("site/Unsorted/S/A.html");
}

/** Each line of the source that has links, as its anchors. A star marks a declaring mention. */
function linksByLine(html) {
  const anchorsIn = (line) =>
    [...line.matchAll(/<a( class="d")? href="#([^"]*)"/g)].map(
      ([, declares, anchor]) => anchor + (declares ? "*" : ""),
    );
  const lines = html.split('<div class="l"').slice(1);
  return lines.map((line) => anchorsIn(line).join(" ")).filter(Boolean);
}

test("a name links to what its command declares or takes", async () => {
  const html = await pageOf(`locale n = fixes d :: nat
lemma n: "True" ..
definition (in n) n :: nat where "n = d"
context n begin end
interpretation n: n 0 .
datatype t = t
notation t ("⊥")`);
  expect(linksByLine(html)).toEqual([
    "locale-n*",
    "fact-n*",
    "locale-n constant-n.n* constant-n.n",
    "locale-n",
    "locale-n",
    "type-t* constant-t.t*",
    "constant-t.t",
  ]);
});

test("a symbol without a Unicode form shows as in the PDF, and is copied as written", async () => {
  expect(await pageOf(String.raw`lemma "True" \<proof>`)).toContain(
    String.raw`<span data-as="⟨proof⟩"><span class="z">\&lt;proof&gt;</span></span>`,
  );
});

test("LaTeX inside formal text is typeset in prose", async () => {
  expect(await pageOf(String.raw`text ‹‹f\<^latex>‹\S›x››`)).toMatch(/>f<\/span>§<span[^>]*>x</);
});

test("words stay apart where a mark of hidden text parts them", async () => {
  expect(textOf(await pageOf('lemma "True" proof - qed(*<*)lemma x(*>*): "A" oops'))).toContain(
    'qed lemma x: "A"',
  );
});

test("a text that only lays out the page leaves no block", async () => {
  const html = await pageOf(String.raw`text_raw ‹\begin{tabular}{ll}\begin{minipage}{3cm}›
lemma "True" ..
text_raw ‹\end{minipage} & \\ \end{tabular}\medskip›
text_raw ‹\\ word\\›`);
  expect(html.match(/<div class="prose".*?<\/div>/g)).toEqual([
    '<div class="prose" id="text-1">word</div>',
  ]);
});

test("a long theory is whole, with the anchors that its uses lead to", async () => {
  const html = await pageOf(`definition c where "c = 1"\n${'lemma "c = c" ..\n'.repeat(400)}`);
  expect(html.match(/<a id="command-\d+"><\/a><b class="k1">lemma/g)).toHaveLength(400);
  expect(html).toMatch(/>end<\/b>[^]*<\/html>\n$/);
});

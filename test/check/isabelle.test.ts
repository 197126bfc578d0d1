// What Isabelle would have refused, and what it accepts although it looks alike.
// A theory's body starts on line 4.
import { expect, test } from "vitest";
import { Sandbox, session, theory } from "../helpers.js";
import { findings, hints } from "./findings.js";

const DOUBLE = 'definition double :: "nat ⇒ nat" where "double n = n + n"\n';

test.each([
  ['lemma a: asumes "x" shows "x" ..', "4:10 asumes is no keyword", "assumes?"],
  ['lemma "x" proof - have "y" yb simp show "x" .. qed', "4:28 yb is no keyword", "by?"],
  ['lemma "x" usng a by simp', "4:11 usng is read as a term", "using?"],
  ['lemma "x" by (simp add: a', "4:25 this by ends too early", "lacks its )"],
  ['lemma "x" by (simp))', "4:20 ) cannot stand here in by", "bracket"],
  ['lemma "x"\nlemma "y" ..', "5:1 lemma cannot stand where a goal wants its proof", "sorry"],
  ['lemma "x" by simp done', "4:19 done cannot stand outside a proof", "has ended"],
  ['lemma "x" proof - show "x" ..', "5:1 end cannot stand while a proof is open", "with qed"],
  ['lemma "x" proof - { qed', "4:21 qed cannot stand while a proof is open", "with }"],
  ['lemma "x" proof - apply simp qed', "4:19 apply cannot stand where no goal", "have or show"],
  ["context begin", "5:1 the theory has one end too few", "each begin"],
  ["end", "4:1 the theory ends here, but goes on", "remove an end"],
  ['lemma "x" .. › lemma', "4:14 this \\<close> closes nothing", "ends too early"],
  ['lemma a: "x" ..\nlemma a: "y" ..', "5:7 the fact a is declared already, in line 4", "another"],
  ['lemma "x" proof - have "y" b simp show "x" .. qed', "4:28 b is no keyword", "by?"],
  ['lemma "x" by (rule_tac x = y ni exI)', "4:30 ni is no keyword", "in?"],
  ["sublocale preorder le lt unfoldng a ..", "4:26 unfoldng is read as a term", "unfolding?"],
  ['lemma name "x" ..', "4:7 name is read as a proposition", "colon"],
  ['lemma "x" by simp add: a', "4:22 : cannot stand here in by", "parentheses"],
  ["lemma x = x ..", "4:9 = cannot stand here in lemma", "needs quotes"],
  ['lemma assumes "x" ..', "4:15 this lemma ends too early", "lacks its shows"],
  ['fun f where "f 0 = 0" "f n = n"', "4:23 this text cannot stand here in fun", "put |"],
  ["datatype t = A | A", "4:18 the constant A is declared already", "another"],
  ["typedecl t typedecl t", "4:21 the type t is declared already", "another"],
  ["ML_file ‹none.ML›", "4:9 there is no file none.ML", "directory"],

  ['lemma "x" by smip', "4:14 there is no method smip", "simp?"],
  ['lemma [smp]: "x" ..', "4:8 there is no attribute smp", "simp?"],
  ['lemma "x" by (auto simp ad: a)', "4:25 there is no modifier ad", "add?"],
  ['lemma "x" using refl unfoldng refl ..', "4:22 there is no fact unfoldng", "unfolding?"],
  [
    `${DOUBLE}lemma "x" by (simp add: doubel_def)`,
    "5:25 there is no fact doubel_def",
    "double_def?",
  ],
  [`${DOUBLE}lemmas a = mp[OF _ double_dfe]`, "5:20 there is no fact double_dfe", "double_def?"],
  [
    'lemma "x" proof - case Nil from Nil.prmes show "x" .. qed',
    "4:33 there is no fact",
    "Nil.prems?",
  ],
  ['lemma "x" by (simp add: rev_apend)', "4:25 there is no fact rev_apend", "rev_append?"],
  ['lemma "x" by (cases x rule: lsit.exhaust)', "4:29 there is no fact", "list.exhaust?"],
  ['lemma "x" by (mine simp: rev_apend)', "4:26 there is no fact rev_apend", "rev_append?"],
  ['thm below lemma below: "x" ..', "4:5 there is no fact below", "further down"],
  [`${DOUBLE}thm double.simps`, "5:5 there is no fact double.simps", "double_def?"],
  ['fun same where "same x = x" thm same_def', "4:33 there is no fact same_def", "same.simps?"],
  ['lemma "x" using assms ..', "4:17 there is no fact assms", "assumes and shows"],
  ['lemma "x" proof - case Nli show "x" .. qed', "4:24 there is no case Nli", "Nil?"],
  ['lemma "x" proof - show ?thesi .. qed', "4:24 nothing gives ?thesi a value", "?thesis?"],
  [`${DOUBLE}hide_const doubel`, "5:12 there is no constant doubel", "double?"],
  ["consts c :: t typedecl t", "4:13 there is no type t", "further down"],
  ["consts c :: real", "4:13 there is no type real", "import Complex_Main"],
  ['consts c :: "nat multiset"', "4:18 there is no type multiset", '"HOL-Library.Multiset"'],
  ['interpretation preordr "(≤)" "(<)" ..', "4:16 there is no locale preordr", "preorder?"],
  ['lemma (in nowhere) "x" ..', "4:11 there is no locale nowhere", "declare it first"],
  ["instantiation nat :: linordr begin end", "4:22 there is no class linordr", "linorder?"],
  ['datatype t = C "t optoin"', "4:19 there is no type optoin", "option?"],

  [`${DOUBLE}lemma "double 1 2 = 4" ..`, "5:8 Isabelle would reject this text", "arguments"],
  ['lemma "(x :: nta) = x" ..', "4:14 Isabelle would reject this text", "nat"],
  ['locale l = assumes "rev 1 True"', "4:21 Isabelle would reject this text", "arguments"],
  ['lemma "x = True" "x = []" ..', "4:1 Isabelle would reject these terms together", "one type"],
  ['lemma "x" proof - have "(y" .. show "x" .. qed', "Isabelle would reject this text", "notation"],
  [`${DOUBLE}definition "f n = doubel n"`, "5:19 doubel is no constant", "double?"],
  [`${DOUBLE}abbreviation "f n ≡ doubel n"`, "5:21 doubel is no constant", "double?"],
  ['fun f where "f n = helper n"', "4:20 helper is no constant", "declare it first"],
  ['fun f where "f (Succ n) = n"', "4:17 Succ is no constant, and so no constructor", "Suc?"],
  ['fun f where "f 0 = 0" | "g n = n"', "4:26 this equation is about g", "f?"],
  ['definition f where "f n = f (Suc n)"', "4:21 the definition of f is recursive", "fun"],
  ['definition f where "f [] = True"', "4:21 the definition of f has a pattern", "fun"],
  ['consts c :: "nat ⇒"', "Isabelle would reject this text: it does not parse", "brackets"],
  ["datatype t = C list", "4:16 Isabelle would reject this text: the type list", "arguments"],
  ['value "rev True"', "4:12 Isabelle would reject this text", "arguments"],
  ["text ‹@{theory HOL.Lsit}›", "4:7 there is no theory HOL.Lsit", "HOL.List?"],
  ["text ‹@{method smip}›", "4:7 there is no method smip", "simp?"],
  ["text ‹@{command lemam}›", "4:7 there is no command lemam", "lemma?"],
  ['text ‹@{file "none.ML"}›', "4:7 there is no file none.ML", "directory"],
  ["text ‹@{const c}› consts c :: nat", "4:7 @{const c} prints as written", "further down"],
  ["text ‹@{thm rev_apend}›", "4:7 @{thm rev_apend} prints as its source", "rev_append?"],
  [`${DOUBLE}text ‹@{const doubel}›`, "5:7 @{const doubel} prints as written", "double?"],
  [`${DOUBLE}setup ‹f›\ntext ‹@{const doubel}›`, "warning 6:", "double?"],
  ['text ‹@{typ "nat lsit"}›', "4:7 @{typ", "list?"],
  [`${DOUBLE}text ‹@{thm double_dfe}›`, "5:7 @{thm double_dfe} prints as its", "double_def?"],
  ['text ‹@{term [dispaly] "x"}›', "4:15 antiquotations have no option dispaly", "display?"],
])("%s", async (body, finding, hint) => {
  expect(await hints(session(body))).toEqual([
    [expect.stringContaining(finding), expect.stringContaining(hint)],
  ]);
});

test.each([
  ["sectoin ‹T›\ntheory A imports Main begin end", "warning 1:1 only headings", "section?"],
  ["theory A begin end", "warning 1:8 the theory imports nothing", "imports Main"],
  ["theory A imports Main\nbegni\nend", 'error 2:1 expected "begin", but found begni', "begin?"],
  ['theory A imports Main\nlemma "x" ..\nend', 'error 2:1 expected "begin"', "starts with"],
  ['theory A imports "Main.thy" begin end', "warning 1:18 cannot find", "did you mean Main?"],
])("the header of %j", async (text, finding, hint) => {
  expect(await hints({ ...session(""), "A.thy": text })).toEqual([
    [expect.stringContaining(finding), expect.stringContaining(hint)],
  ]);
});

test("facts are known by name in a library whose declarations are not", async () => {
  const body = "thm prime_factorization_unique prime_factorisation_uniqe prime_factorizaton_unique";
  const imports = '"HOL-Computational_Algebra.Primes"';
  expect(await findings({ ...session(""), "A.thy": theory("A", body, imports) })).toEqual([
    "warning 4:58 there is no fact prime_factorizaton_unique",
  ]);
});

test("a theory must be called after its file, also one that no document shows", async () => {
  const files = {
    ROOT: "session S = HOL + theories [document = false] B theories A",
    "A.thy": theory("A", "text ‹Words.›", "B"),
    "B.thy": theory("C", ""),
  };
  expect(await findings(files)).toEqual([
    "warning 1:8 the theory is called C, but its file is B.thy",
  ]);
});

test("right Isar of many forms is no finding", async () => {
  const body = `${DOUBLE}
datatype (discs_sels) 'a tree = Tip | is_node: Node (left: "'a tree") 'a "'a tree" (‹⟨_,_,_⟩›)
fun size' :: "'a tree ⇒ nat" where "size' Tip = 0" | node [simp]: "size' (Node l _ r) = size' l"
locale pair = p?: order le lt for le (infix "⊑" 50) and lt + fixes c assumes "c ⊑ c" begin
private lemma %invisible a [simp, intro!]: fixes n :: nat
  assumes "n > 0" obtains m where "n = Suc m"
proof (cases n rule: nat.exhaust)
  case step: (Suc k)
  define d where "d = k"
  with step(1) moreover have "n = Suc d" (is "?l = _") if "True" for y
    by (simp add: d_def; auto)+
  { assume ‹False› then have "x" .. } note this[symmetric]
  show ?thesis apply (rule_tac x = "d" and y = k in exI, simp_all)[1] subgoal premises p .. done
qed (use assms in ‹auto simp flip: double_def split!: if_splits›)
end
lemma a: "x = x" oops
lemma a: "x = x" .
notepad begin fix x have "x = x" by - (rule, blast+) end`;
  expect(await findings(session(body))).toEqual([]);
});

test.each([
  ["a method of the user's", 'method_setup simq = ‹m›\nlemma "x" by simq'],
  ["the type of a record", 'record p = x :: nat\nconsts c :: "⦇x :: nat⦈"'],
  ["a collection of facts", 'named_theorems simps\nlemma [simps]: "x" ..'],
  ["a fact that ML makes", `${DOUBLE}setup ‹note "double_dfe"›\nlemmas a = double_dfe`],
  ["a fact that may be Isabelle's", 'lemma rev_rev2: "x" ..\nlemmas a = rev_rev'],
  ["a fact that a later release may have", "thm list_all3_append"],
  ["a constant that ML may declare", 'setup ‹declare›\nfun f where "f n = helper n"'],
  ["a comment after a proof", 'lemma fixes s :: nat shows "s = s" ― ‹a› .. ― ‹@{term "s 1"}›'],
  ["a variant of the fact that is proved", `lemma wfP_induct': "x" using wfP_induct ..`],
  ["the definition of a variable", 'lemma defines "dep ≡ 0" shows "x" using dep_def ..'],
  ["a name that is given again later", 'lemma "x" if "x" using that . lemma that: "x" ..'],
  [
    "the definition of a primrec",
    'locale l begin primrec f where "f [] = 0" thm f_def end definition "f = True"',
  ],
  ["the simps of an instance", `${DOUBLE}interpretation double: preorder .. thm double.simps`],
  ["variables of an instance of a rule", 'lemma "x" by (rule_tac x = "f y" for y in exI)'],
  ["a like fact about another type", 'typedecl ta typedecl tb lemma lub_ta: "x" .. thm lub_tb'],
  ["the case of an old datatype", `old_rep_datatype "c :: 'a t" .. text ‹@{const case_t}›`],
  ["notation that ML adds", 'setup ‹add_syntax›\nlemma "x ⊗⊗ y" ..'],
  ["the syntax of an old release", 'text {* Old. *}\nlemma "x" by (simp) (simp) (simp)'],
])("%s is no finding", async (_, body) => {
  expect(await findings(session(body))).toEqual([]);
});

test("an axiomatized functor has its type, and one for its bound", async () => {
  const body = `bnf_axiomatization 'a F type_synonym bd_type_F' = "bd_type_F F"
    abbreviation "bd_G ≡ bd_F"`;
  const imports = '"HOL-Library.BNF_Axiomatization"';
  expect(await findings({ ...session(""), "A.thy": theory("A", body, imports) })).toEqual([]);
});

test("nothing is certain in a theory whose import is missing", async () => {
  const files = { ...session(""), "A.thy": theory("A", 'lemma "(x" by smip', "Far.Away") };
  expect(await findings(files)).toEqual([expect.stringContaining("cannot find the imported")]);
});

test("where all facts are known, any that is one slip from another is reported", async () => {
  const body = `lemma first: "PROP x" using conjunct_rul later .
lemma "PROP x" proof - have label: "PROP x" . show "PROP x" using labl renamed_long_ago . qed
lemma later: "PROP x" .`;
  const box = new Sandbox({
    "A.thy": theory("A", `lemma conjunct_rule: "PROP x" .\n${body}`, "Pure"),
  });
  const { stdout } = await box.ok("check --json A.thy");
  expect(JSON.parse(stdout).diagnostics.map(({ message }) => message)).toEqual([
    "there is no fact conjunct_rul",
    "there is no fact later",
    "there is no fact labl",
  ]);
});

test("a large session has only its suspect terms read, unless all are asked for", async () => {
  const body = `(* ${"padding ".repeat(3000)}*)\nlemma "rev 1 True" ..\nlemma "(x = x" ..`;
  const box = new Sandbox(session(body));
  const lines = async (flags) =>
    JSON.parse((await box.ok(flags)).stdout).diagnostics.map(({ line }) => line);
  expect(await lines("check --json")).toEqual([6]);
  expect(await lines("check --json --all-terms")).toEqual([5, 6]);
});

test("brackets of any depth are no crash", async () => {
  const body = `lemma "x" by ${"(".repeat(50_000)}simp${")".repeat(50_000)}`;
  expect(await findings(session(body))).toEqual([]);
});

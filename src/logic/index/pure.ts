// The grammar and the constants that every logic starts from, stated in the notation of theories.
// Names with a leading underscore get their meaning in terms/syntax/sugar.ts and terms/resolve/.
import { Source } from "../../base/source.js";
import { Keywords, commands, minorKeywords } from "../../syntax/keywords.js";
import { parseTheory, type ParsedTheory } from "../../syntax/spans.js";

const KEYWORDS = [
  ...commands(
    "thy_decl",
    "typedecl type_notation nonterminal consts notation hide_const syntax bundle",
  ),
  ...commands("thy_end", "end"),
  ...minorKeywords("( ) [ ] , :: and begin infix infixr binder open"),
];

const PURE = String.raw`
typedecl prop
typedecl dummy
typedecl 'a itself
typedecl ('a, 'b) "fun" ("(_/ \<Rightarrow> _)" [1, 0] 0)
type_notation (ASCII) "fun" ("(_/ => _)" [1, 0] 0)

nonterminal any and logic and prop' and type and types and sort and classes and args and cargs
  and asms and idt and idts and pttrn and pttrns and idt_name and index and id and longid and
  var and tid and tvar and num_token and float_token and str_token and string_token and
  cartouche and id_position and longid_position and var_position and tid_position and
  tvar_position and num_position and float_position and str_position and string_position and
  cartouche_position and num_const and float_const and type_name and class_name

syntax
  "" :: "prop' => any" ("_")
  "" :: "logic => any" ("_")
  "" :: "prop' => prop" ("_")
  "" :: "logic => logic" ("'(_')")
  "" :: "prop' => prop'" ("'(_')")
  "" :: "type => type" ("'(_')")
  "" :: "id => logic" ("_")
  "" :: "longid => logic" ("_")
  "" :: "var => logic" ("_")
  "" :: "id => id_position" ("_")
  "" :: "longid => longid_position" ("_")
  "" :: "var => var_position" ("_")
  "" :: "tid => tid_position" ("_")
  "" :: "tvar => tvar_position" ("_")
  "" :: "num_token => num_position" ("_")
  "" :: "float_token => float_position" ("_")
  "" :: "num_token => num_const" ("_")
  "" :: "float_token => float_const" ("_")
  "" :: "str_token => str_position" ("_")
  "" :: "string_token => string_position" ("_")
  "" :: "cartouche => cartouche_position" ("_")
  "" :: "tid => type" ("_")
  "" :: "tvar => type" ("_")
  "" :: "type_name => type" ("_")
  "_type_name" :: "id => type_name" ("_")
  "_type_name" :: "longid => type_name" ("_")
  "_class_name" :: "id => class_name" ("_")
  "_class_name" :: "longid => class_name" ("_")
  "" :: "class_name => sort" ("_")
  "" :: "class_name => classes" ("_")
  "" :: "type => types" ("_")
  "" :: "any => args" ("_")
  "" :: "any => cargs" ("_")
  "" :: "prop => asms" ("_")
  "" :: "id => idt" ("_")
  "" :: "idt => idt" ("'(_')")
  "" :: "idt => idts" ("_")
  "" :: "idt => pttrn" ("_")
  "" :: "pttrn => pttrns" ("_")
  "_dummy_type" :: type ("'_")
  "_ofsort" :: "tid => sort => type" ("_::_" [1000, 0] 1000)
  "_ofsort" :: "tvar => sort => type" ("_::_" [1000, 0] 1000)
  "_dummy_ofsort" :: "sort => type" ("'_' ::_" [0] 1000)
  "_topsort" :: sort ("{}")
  "_sort" :: "classes => sort" ("{_}")
  "_classes" :: "class_name => classes => classes" ("_,_")
  "_tapp" :: "type => type_name => type" ("_ _" [1000, 0] 1000)
  "_tappl" :: "type => types => type_name => type" ("((1'(_,/ _')) _)")
  "_types" :: "type => types => types" ("_,/ _")
  "_bracket" :: "types => type => type" ("([_]/ \<Rightarrow> _)" [0, 0] 0)
  "_args" :: "any => args => args" ("_,/ _")
  "_idtdummy" :: idt ("'_")
  "_idtyp" :: "idt_name => type => idt" ("_::_" [] 0)
  "" :: "id => idt_name" ("_")
  "_idtdummy" :: idt_name ("'_")
  "_idts" :: "idt => idts => idts" ("_/ _" [1, 0] 0)
  "_pttrns" :: "pttrn => pttrns => pttrns" ("_/ _" [1, 0] 0)
  "_lambda" :: "pttrns => any => logic" ("(3\<lambda>_./ _)" [0, 3] 3)
  "_constrain" :: "logic => type => logic" ("_::_" [4, 0] 3)
  "_constrain" :: "prop' => type => prop'" ("_::_" [4, 0] 3)
  "_asms" :: "prop => asms => asms" ("_;/ _")
  "_asm" :: "prop => asms"
  "_bigimpl" :: "asms => prop => prop" ("((1\<lbrakk>_\<rbrakk>)/ \<Longrightarrow> _)" [0, 1] 1)
  "_aprop" :: "logic => prop" ("PROP _" [999] 1000)
  "_TYPE" :: "type => logic" ("(1TYPE/(1'(_')))")
  "_OFCLASS" :: "type => logic => prop" ("(1OFCLASS/(1'(_,/ _')))")
  "_DDDOT" :: logic ("\<dots>")
  "_context_const" :: "id => logic" ("CONST _")
  "_context_const" :: "longid => logic" ("CONST _")
  "_context_const" :: "id => logic" ("XCONST _")
  "_context_const" :: "longid => logic" ("XCONST _")
  "_index" :: "logic => index" ("(\<open>unbreakable\<close>\<^bsub>_\<^esub>)")
  "_indexdefault" :: index ("")
  "_indexvar" :: index ("'\<index>")
  "_sort_constraint" :: "type => prop" ("(1SORT'_CONSTRAINT/(1'(_')))")

syntax (ASCII)
  "_lambda" :: "pttrns => any => logic" ("(3%_./ _)" [0, 3] 3)
  "_bigimpl" :: "asms => prop => prop" ("((3[| _ |])/ ==> _)" [0, 1] 1)
  "_bracket" :: "types => type => type" ("([_]/ => _)" [0, 0] 0)
  "_constrain" :: "logic => type => logic" ("_\<Colon>_" [4, 0] 3)
  "_idtyp" :: "idt_name => type => idt" ("_\<Colon>_" [] 0)
  "_ofsort" :: "tid => sort => type" ("_\<Colon>_" [1000, 0] 1000)
  "_DDDOT" :: logic ("...")

consts
  imp :: "prop => prop => prop" (infixr "\<Longrightarrow>" 1)
  eq :: "'a => 'a => prop" (infix "\<equiv>" 2)
  all :: "('a => prop) => prop" (binder "\<And>" 0)
  conjunction :: "prop => prop => prop" (infixr "&&&" 2)
  dummy_pattern :: "'a" ("'_")
  type :: "'a itself"
  "term" :: "'a => prop" ("TERM _")
  "prop" :: "prop => prop"
  sort_constraint :: "'a itself => prop"
notation (ASCII) imp (infixr "==>" 1) and eq (infix "==" 2) and all (binder "!!" 0)
hide_const (open) imp eq all conjunction dummy_pattern type "term" "prop" sort_constraint

bundle curried_application begin
  syntax
    "_applC" :: "logic => cargs => logic" ("(1_/ _)" [1000, 1000] 999)
    "_cargs" :: "any => cargs => cargs" ("_/ _" [1000, 1000] 1000)
end

bundle bracketed_application begin
  syntax "_appl" :: "logic => args => logic" ("(1_/(1'(_')))" [1000, 0] 1000)
end
`;

export function parsePure(): ParsedTheory {
  return parseTheory(new Source("Pure", PURE), new Keywords(KEYWORDS), undefined);
}

section \<open>{{TITLE}}\<close>

theory {{NAME}}
  imports {{BASE}}
begin

text \<open>Prose is \LaTeX, and formal text stands in cartouches: \<open>A \<Longrightarrow> A\<close>.\<close>

lemma trivial: "PROP A \<Longrightarrow> PROP A"
  by assumption

end

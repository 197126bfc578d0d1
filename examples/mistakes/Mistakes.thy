theory Mistakes
  imports Main
begin

text \<open>The lemma my_lemma follows \cite{nowhere}. It uses \<open>\<box>\<close>.\<close>

lemma my_lemma: "x = x"
  sorry

end

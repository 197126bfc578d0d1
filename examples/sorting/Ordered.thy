section \<open>Ordered lists\label{sec:ordered}\<close>

theory Ordered
  imports Main
begin

text \<open>A list is \<^emph>\<open>ordered\<close> if no element exceeds a later one.\<close>

fun ordered :: "nat list \<Rightarrow> bool" where
  "ordered [] = True"
| "ordered (x # xs) = ((\<forall>y \<in> set xs. x \<le> y) \<and> ordered xs)"

lemma ordered_tail: "ordered (x # xs) \<Longrightarrow> ordered xs"
  by simp

text \<open>So \<^const>\<open>ordered\<close> survives the loss of a head: @{thm ordered_tail}.\<close>

end

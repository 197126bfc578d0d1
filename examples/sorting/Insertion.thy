section \<open>Insertion sort\<close>

theory Insertion
  imports Ordered
begin

text \<open>
  Insertion sort \<^cite>\<open>knuth\<close> takes $O(n^2)$ comparisons. It has two parts:

  \<^item> \<open>place x xs\<close> puts \<open>x\<close> into an ordered list (see section~\ref{sec:ordered});

  \<^item> \<open>isort\<close> places each element in turn.
\<close>

(* snippet algorithm *)
fun place :: "nat \<Rightarrow> nat list \<Rightarrow> nat list" where
  "place x [] = [x]"
| "place x (y # ys) = (if x \<le> y then x # y # ys else y # place x ys)"

fun isort :: "nat list \<Rightarrow> nat list" where
  "isort [] = []"
| "isort (x # xs) = place x (isort xs)"
(* end snippet *)

(*<*)
lemma set_place [simp]: "set (place x xs) = insert x (set xs)"
  by (induction xs) auto
(*>*)

lemma ordered_place:
  assumes "ordered xs"
  shows "ordered (place x xs)"
  using assms by (induction xs) auto

theorem ordered_isort: "ordered (isort xs)"
proof (induction xs)
  case Nil
  show ?case by simp
next
  case (Cons x xs)
  then show ?case by (simp add: ordered_place)  \<comment> \<open>the only step with work in it\<close>
qed

text \<open>The result rests on this rule: @{thm [display] ordered_place}\<close>

end

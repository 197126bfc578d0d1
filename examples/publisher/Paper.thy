(*<*)
theory Paper
  imports Sorting.Insertion
begin
(*>*)

section \<open>Result\<close>

text \<open>We show that @{thm ordered_isort [no_vars]} holds for every list.\<close>

text %invisible \<open>A note among the authors, which no export contains.\<close>

(*<*)
end
(*>*)

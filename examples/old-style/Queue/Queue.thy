header {* Queues as two lists *}

theory Queue
imports Main
begin

types 'a queue = "'a list * 'a list"  -- {* front and reversed back *}

constdefs
  enqueue :: "'a => 'a queue => 'a queue"
  "enqueue x q == (fst q, x # snd q)"

lemma front_enqueue: "fst (enqueue x q) = fst q"
  by (simp add: enqueue_def)

text {* Adding an element leaves the front alone: @{thm front_enqueue}. *}

end

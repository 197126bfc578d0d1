// The words that Isabelle declares in ML, and that no index of ours can therefore list.
//
// No list has to be complete: a word that it lacks is reported only if it is one slip away from a
// word that it has. So with each word, a list must have those of its neighbours that exist.

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

export const METHODS = words(`
  algebra all approximation argo arith assumption atomize atomize_elim auto best bestsimp blast
  case_tac cases clarify clarify_step clarsimp cleaning code_simp coinduct coinduction
  contradiction countable_datatype cut_tac descending drule drule_tac elim erule erule_tac eval
  eventually_elim fact fail fails fast fastforce fastsimp fixrec_simp fold force frule frule_tac
  goal_cases hypsubst hypsubst_thin ind_cases induct induct_tac induction induction_schema insert
  intro intro_classes intro_locales iprover lexicographic_order lifting linarith match measurable
  meson metis moura nominal_induct normalization order pat_completeness presburger real_asymp
  relation rename_tac rewrite rotate_tac rule rule_tac safe safe_step sat satx simp simp_all
  size_change slow slowsimp smt smt2 sos split standard subgoal_tac subst succeed succeeds tactic
  thin_tac this transfer transfer' transfer_prover unfold unfold_locales use
`);

export const ATTRIBUTES = words(`
  OF THEN abs_def arith atomize case_conclusion case_names case_product cases code code_abbrev
  code_post code_unfold coercion coinduct cong consumes dest elim elim_format eqvt folded
  fundef_cong iff induct intro measurable mono no_atp no_vars of params rotated rule rule_format
  rulify simp simplified simproc split split_format swapped sym symmetric to_pred to_set trans
  transfer_rule transferred unfolded untransferred where
`);

/** What stands before a colon among the arguments of the usual methods. */
export const MODIFIERS = words(`
  add arbitrary coinduct cong del dest elim flip iff intro only pred rule set simp split taking
  type
`);

/** The facts that proofs and packages name by themselves, without their qualifiers. */
export const IMPLICIT_FACTS = words(`
  IH _ assms calculation hyps nothing prems that this
`);

/** What packages put after the name of a type or a function, as in `list.inject`. */
export const DERIVED_FACTS = words(`
  abs_eq axioms case case_cong case_cong_weak case_distrib case_eq_if cases code coinduct collapse
  compacts con_rews corec ctr defins defs dis_rews disc discI disc_eq_case dist_eqs dist_les
  distinct distinct_disc domintros elims eq equality exhaust exhaust_disc exhaust_sel expand
  fixp_induct induct inducts inject injects intro intros inverts map map_comp map_comp0 map_cong
  map_cong0 map_id map_id0 map_ident mono nchotomy pelims pinduct psimps raw_induct reach rec
  rel_cong rel_eq rel_map rel_mono rel_mono_strong0 rel_sel rep_eq rews rsp sel sel_rews
  sel_transfer set set_map set_map0 simps size size_gen split split_asm split_sel split_sel_asm
  splits strong_induct surjective take_rews termination transfer
`);

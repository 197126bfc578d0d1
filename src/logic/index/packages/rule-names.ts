// The names of the facts that packages derive. logic/facts/packages/ has a generator for each.

/** Of any type with constructors. */
// prettier-ignore
export const CONSTRUCTOR_RULES = [
  "inject", "distinct", "exhaust", "nchotomy", "case", "case_cong", "case_cong_weak",
  "case_distrib", "split", "split_asm", "splits",
] as const;

/** Of one with discriminators and selectors. */
// prettier-ignore
export const DESTRUCTOR_RULES = [
  "disc", "discI", "sel", "collapse", "distinct_disc", "exhaust_disc", "exhaust_sel", "expand",
  "split_sel", "split_sel_asm", "split_sels", "case_eq_if", "disc_eq_case",
] as const;

// prettier-ignore
export const RECURSION_RULES = [
  "simps", "induct", "inducts", "rec", "size", "size_gen", "size_neq", "rel_induct", "rec_o_map",
  "rec_transfer", "size_gen_o_map",
] as const;

// prettier-ignore
export const CORECURSION_RULES = [
  "coinduct", "coinduct_strong", "rel_coinduct", "set_induct", "corec", "corec_code", "corec_disc",
  "corec_disc_iff", "corec_sel", "corec_transfer",
] as const;

/** Of `old_rep_datatype`. */
export const OLD_RULES = ["induct", "inducts", "inject", "exhaust", "rec"] as const;

/** What the code generator makes of equality. */
export const EQUALITY_RULES = ["eq.simps", "eq.refl"] as const;

/** The operations that each datatype and record gets. That of the type `t` has `equal_t_def`. */
export const INSTANCES = ["equal", "typerep"] as const;

/** Quickcheck's generators. That of the type `t` has the equation `t.narrowing_t.simps`. */
export const GENERATORS = ["narrowing", "full_exhaustive"] as const;

/** What the functions on the parameters of a datatype do with its constructors. */
// prettier-ignore
export const FUNCTOR_RULES = [
  "map", "set", "rel_inject", "rel_distinct", "rel_intros", "rel_cases", "rel_sel", "pred_inject",
  "set_intros", "set_cases", "set_sel", "map_disc_iff", "map_sel", "case_transfer", "ctr_transfer",
  "disc_transfer",
] as const;

/** What holds of these functions whatever the constructors are. */
// prettier-ignore
export const FUNCTOR_LAWS = [
  "inj_map", "inj_map_strong", "map_comp", "map_cong0", "map_cong", "map_cong_pred",
  "map_cong_simp", "map_id0", "map_id", "map_ident", "map_ident_strong", "map_transfer",
  "pred_cong", "pred_cong_simp", "pred_map", "pred_mono", "pred_mono_strong", "pred_rel",
  "pred_set", "pred_transfer", "pred_True", "set_map", "set_transfer", "rel_compp",
  "rel_conversep", "rel_eq", "rel_eq_onp", "rel_flip", "rel_map", "rel_mono", "rel_mono_strong",
  "rel_cong", "rel_cong_simp", "rel_refl", "rel_refl_strong", "rel_reflp", "rel_symp",
  "rel_transp", "rel_transfer", "Domainp_rel", "left_total_rel", "left_unique_rel",
  "right_total_rel", "right_unique_rel", "bi_total_rel", "bi_unique_rel", "Quotient",
] as const;

/** Of each function of a `fun`, besides `simps`. */
export const FUNCTION_RULES = ["psimps", "cases", "elims", "pelims", "domintros"] as const;

export const COFUNCTION_RULES = ["code", "ctr", "disc", "sel", "simps"] as const;

// prettier-ignore
export const RECORD_RULES = [
  "simps", "select_convs", "update_convs", "make_def", "fields_def", "extend_def", "truncate_def",
  "defs", "ext_inject", "iffs", "surjective", "equality", "induct", "induct_scheme", "cases",
  "cases_scheme",
] as const;

// prettier-ignore
export const TYPEDEF_RULES = [
  "type_definition", "Rep", "Rep_inverse", "Abs_inverse", "Rep_inject", "Abs_inject", "Rep_cases",
  "Abs_cases", "Rep_induct", "Abs_induct",
] as const;

/** An object with a value for each name of a list. */
export type ForEach<Names extends readonly string[], Value> = Record<Names[number], Value>;

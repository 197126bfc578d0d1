// The readers for the commands of HOL's packages, by keyword.
import type { Reader } from "../collector.js";
import { attributeSetup, namedTheorems } from "./collections.js";
import { DATATYPES } from "./datatypes.js";
import { FUNCTIONS } from "./functions.js";
import { INDUCTIVE } from "./inductive.js";
import { domain } from "./other-logics.js";
import { RECORDS } from "./records.js";
import { TYPES } from "./types.js";

export const PACKAGES: Record<string, Reader> = {
  ...TYPES,
  ...DATATYPES,
  ...RECORDS,
  ...FUNCTIONS,
  ...INDUCTIVE,
  domain,
  named_theorems: namedTheorems,
  attribute_setup: attributeSetup,
};

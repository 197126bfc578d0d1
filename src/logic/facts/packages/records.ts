// What `record` derives. A record value is a chain of extensions, one for each ancestor:
// `⦇x = a, col = c, … = m⦈` is `point_ext a (cpoint_ext c m)`.
import { baseName } from "../../../syntax/token.js";
import type { ForEach, INSTANCES, RECORD_RULES } from "../../index/packages/rule-names.js";
import type { RecordType } from "../../index/packages/specifications.js";
import type { Doubted } from "../../terms/doubt.js";
import { apply, equals, type Term, type Var } from "../../terms/term.js";
import { spend } from "../../terms/unresolved.js";
import { Derivation, leaveToProver, lookUp, type Inventor } from "./derivation.js";
import { EQUAL, EXECUTABLE_EQUAL, call, conjunction, equal, rule, ruleFor } from "./hol.js";
import { typerepDefinition } from "./reflection.js";
import type { Derived, FactSite } from "./site.js";

/** By full names. The constructor is called like the type. */
interface Extension {
  name: string;
  fields: readonly string[];
}

const UNIT = call("Product_Type.Unity");

class RecordRules {
  /** The oldest ancestor first. */
  private readonly extensions: Extension[] = [];
  private readonly own: Extension;
  /** The fields of all extensions, and then `more`. */
  private readonly selectors: string[];
  private readonly inventor: Inventor;
  /** A variable for each selector, with its name. */
  private readonly values: Var[];

  constructor(
    private readonly derivation: Derivation,
    private readonly name: string,
  ) {
    const { context } = derivation;
    for (let next = context.typeNamed(`${name}.${name}_ext`)?.name; next !== undefined;) {
      spend(this.extensions.length);
      const { fields, parent } = context.record(next) ?? leaveToProver("its parent is not known");
      this.extensions.unshift({ name: next, fields });
      next = parent;
    }
    this.own = this.extensions.at(-1) ?? leaveToProver("its type is not known");
    this.selectors = [...this.extensions.flatMap(({ fields }) => fields), this.operation("more")];
    this.inventor = derivation.inventor();
    this.values = this.selectors.map((selector) => this.inventor.one(baseName(selector)));
  }

  private operation(name: string): string {
    return this.derivation.declared(`${this.name}.${name}`).name;
  }

  /** `values` are those of the extensions' fields, and then what extends them. */
  private record(values: readonly Term[], extensions = this.extensions): Term {
    const rest = [...values];
    const applied = extensions.map(({ name, fields }) =>
      call(name, ...rest.splice(0, fields.length)),
    );
    return applied.reduceRight((more, extension) => apply(extension, more), rest[0]);
  }

  /** The positions of the record's own fields and of `more`. */
  private get ownPositions(): number[] {
    return [...this.selectors.keys()].slice(-this.own.fields.length - 1);
  }

  private primed({ name }: Var): Var {
    return this.inventor.one(`${name}'`);
  }

  selections(): Term[] {
    const { selectors, values } = this;
    return this.ownPositions.map((at) =>
      equal(call(selectors[at], this.record(values)), values[at]),
    );
  }

  updates(): Term[] {
    const { selectors, values } = this;
    return this.ownPositions.map((at) => {
      const change = this.primed(values[at]);
      const changed = values.map((value, other) => (other === at ? apply(change, value) : value));
      return equal(
        call(`${selectors[at]}_update`, change, this.record(values)),
        this.record(changed),
      );
    });
  }

  /** The definitions of `make`, `fields`, `extend` and `truncate`. */
  definitions(): Term[] {
    const fields = this.values.slice(0, -1);
    const more = this.values[fields.length];
    const own = fields.slice(-this.own.fields.length);
    const r = this.inventor.one("r");
    const selected = this.selectors.slice(0, -1).map((selector) => call(selector, r));
    const defined = (name: string, ...args: Term[]): Term => call(this.operation(name), ...args);
    return [
      equals(defined("make", ...fields), this.record([...fields, UNIT])),
      equals(defined("fields", ...own), this.record([...own, UNIT], [this.own])),
      equals(defined("extend", r, more), this.record([...selected, more])),
      equals(defined("truncate", r), this.record([...selected, UNIT])),
    ];
  }

  /** The variables of a whole record, and that record: a scheme, or one that nothing extends. */
  private general(isScheme: boolean): { over: Var[]; record: Term } {
    const over = isScheme ? this.values : this.values.slice(0, -1);
    return { over, record: this.record([...over, UNIT]) };
  }

  induct(isScheme: boolean): Term {
    const { over, record } = this.general(isScheme);
    const [P, r] = ["P", "r"].map((name) => this.inventor.one(name));
    return rule([ruleFor(over, [], apply(P, record))], apply(P, r));
  }

  cases(isScheme: boolean): Term {
    const { over, record } = this.general(isScheme);
    const [C, r] = ["C", "r"].map((name) => this.inventor.one(name));
    return rule([ruleFor(over, [equal(r, record)], C)], C);
  }

  inject(): Term {
    const left = this.ownPositions.map((at) => this.values[at]);
    const right = left.map((value) => this.primed(value));
    const [one, other] = [left, right].map((values) => this.record(values, [this.own]));
    return equal(equal(one, other), conjunction(left.map((value, at) => equal(value, right[at]))));
  }

  typerep(): Term {
    return typerepDefinition(this.derivation, this.own.name);
  }

  surjective(): Term {
    const r = this.inventor.one("r");
    return equal(r, this.record(this.selectors.map((selector) => call(selector, r))));
  }

  equality(): Term {
    const r = this.inventor.one("r");
    const other = this.primed(r);
    const agreements = this.selectors.map((each) => equal(call(each, r), call(each, other)));
    return rule(agreements, equal(r, other));
  }
}

type Generator = (record: RecordRules) => Term[];

const RULES: ForEach<[...typeof RECORD_RULES, ...typeof INSTANCES], Generator> = {
  equal: () => [equal(call(EXECUTABLE_EQUAL), call(EQUAL))],
  typerep: (record) => [record.typerep()],
  simps: (record) => [...record.selections(), ...record.updates()],
  select_convs: (record) => record.selections(),
  update_convs: (record) => record.updates(),
  defs: (record) => record.definitions(),
  make_def: (record) => [record.definitions()[0]],
  fields_def: (record) => [record.definitions()[1]],
  extend_def: (record) => [record.definitions()[2]],
  truncate_def: (record) => [record.definitions()[3]],
  induct: (record) => [record.induct(false)],
  induct_scheme: (record) => [record.induct(true)],
  cases: (record) => [record.cases(false)],
  cases_scheme: (record) => [record.cases(true)],
  ext_inject: (record) => [record.inject()],
  iffs: (record) => [record.inject()],
  surjective: (record) => [record.surjective()],
  equality: (record) => [record.equality()],
};

/** The rules that have been seen in print. */
const CONFIRMED = /^(simps|\w+_convs|defs|\w+_def|induct|equal|typerep)$/;

export function deriveFromRecord(
  site: FactSite,
  { name }: RecordType,
  derived: Derived,
): Doubted<Term>[] {
  const derivation = new Derivation(site);
  derivation.confirmSince(2010);
  derivation.confirmIf(CONFIRMED.test(derived.rule), `${name}.${derived.rule}`);
  const generate = lookUp(RULES, derived.rule) ?? leaveToProver();
  return generate(new RecordRules(derivation, name)).map((each) => derivation.inferred(each));
}

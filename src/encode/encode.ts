// One formula as clauses or as a normal form, for use outside this solver.

import { type Clauses, Cnf, withNotes } from "../cnf/cnf.js";
import { ArgumentError, describe, LimitError } from "../cnf/errors.js";
import { type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import { checkConversionOptions, checkOneArgument } from "../cnf/slips.js";
import { VariableSet } from "../cnf/variable-set.js";
import { notesForEncoding } from "../formats/counting-comments.js";
import { checkChoice } from "../formula/arithmetic.js";
import { and, Compound, checkedFormula, type Formula, not, or } from "../formula/formula.js";
import { ClauseLog } from "../constraints/clause-log.js";
import { Definitions } from "./definitions.js";
import { rewriteToClauses } from "./rewrite.js";
import { Translation } from "./translate.js";

export const CLAUSAL_FORMS = ["polarity", "definitional", "rewriting"] as const;

export interface EncodeOptions {
  /** The default is "polarity". */
  form?: (typeof CLAUSAL_FORMS)[number];
  /** Name every subformula that is not a literal, negations and the whole formula included. */
  textbook?: boolean;
}

export interface Encoding {
  /** The named variables come first. Any model, read by `names`, satisfies the formula. */
  cnf: Cnf;
  /** Each Boolean's variable. */
  names: Map<string, number>;
  /** Each integer is `min` plus the weights of its true variables. */
  integers: Map<string, { min: number; terms: [weight: number, variable: number][] }>;
}

export function encode(formula: Formula, options: EncodeOptions = {}): Encoding {
  checkConversionOptions("encode", options, ["form", "textbook"]);
  const { form = "polarity", textbook = false } = options ?? {};
  checkChoice("form", form, CLAUSAL_FORMS);
  const namesAll = textbook && !isClausal(checkedFormula(formula, "the formula"));
  const translation = new Translation(namesAll ? "textbook" : "clauses");
  const { circuit, facts } = translation;
  const root = circuit.and([translation.keep(checkedFormula(formula, "the formula")), ...facts]);
  if (form === "rewriting") {
    for (const clause of rewriteToClauses(circuit, root)) circuit.log.addIf(0, clause);
  } else {
    const style = { bothWays: form === "definitional", inlines: !namesAll };
    new Definitions(circuit, style).require(root);
  }
  return renumbered(translation);
}

function isClausal(formula: Formula): boolean {
  const operandsOf = (each: unknown, kind: string): readonly unknown[] =>
    each instanceof Compound && each.kind === kind ? each.operands : [each];
  return operandsOf(formula, "and").every((clause) =>
    operandsOf(clause, "or").every((literal) => typeof operandsOf(literal, "not")[0] === "string"),
  );
}

/** Closes the gaps left by gates that needed no variable. */
function renumbered({ circuit, variables }: Translation): Encoding {
  const numbers = new Int32Array(circuit.log.variableCount + 1);
  let count = 0;
  const numberOf = (literal: Literal): Literal => {
    const variable = literal < 0 ? -literal : literal;
    numbers[variable] ||= ++count;
    return literal < 0 ? -numbers[variable] : numbers[variable];
  };
  const names: Encoding["names"] = new Map();
  const integers: Encoding["integers"] = new Map();
  for (const [name, variable] of variables) {
    if (typeof variable === "number") names.set(name, numberOf(variable));
    else {
      integers.set(name, {
        min: variable.variable.min,
        terms: variable.terms.map(({ weight, literal }) => [Number(weight), numberOf(literal)]),
      });
    }
  }
  const namedCount = count;
  const literals = circuit.log.literals.view();
  for (let i = 0; i < literals.length; i++) if (literals[i]) literals[i] = numberOf(literals[i]);
  const notes = count > namedCount ? notesForEncoding(undefined, namedCount) : undefined;
  return { cnf: withNotes(new Cnf(literals, count), notes), names, integers };
}

/** An equivalent "and" of "or"s of literals. */
export function conjunctiveForm(formula: Formula): Formula;
export function conjunctiveForm(formula: Formula, ...surplus: unknown[]): Formula {
  checkOneArgument("conjunctiveForm", surplus);
  return and(normalForm(formula, 1).map((clause) => or(clause)));
}

/** An equivalent "or" of "and"s of literals. */
export function disjunctiveForm(formula: Formula): Formula;
export function disjunctiveForm(formula: Formula, ...surplus: unknown[]): Formula {
  checkOneArgument("disjunctiveForm", surplus);
  return or(normalForm(formula, -1).map((term) => and(term)));
}

/** The terms of a formula are the negated clauses of its negation. */
function normalForm(formula: Formula, sign: 1 | -1): Formula[][] {
  const translation = new Translation();
  const root = translation.keep(checkedFormula(formula, "the formula"));
  const formulas = new Map<Literal, Formula>();
  for (const [name, variable] of translation.variables) {
    if (typeof variable !== "number") {
      throw new ArgumentError(`the integer ${describe(name)} has no normal form; use encode`);
    }
    formulas.set(variable, name).set(-variable, not(name));
  }
  return rewriteToClauses(translation.circuit, sign * root).map((clause) =>
    clause.map((literal) => formulas.get(sign * literal) as Formula),
  );
}

/** Clauses of at most three literals, with the same models over the given variables. */
export function toThreeSat(clauses: Clauses): Cnf;
export function toThreeSat(clauses: Clauses, ...surplus: unknown[]): Cnf {
  checkOneArgument("toThreeSat", surplus);
  const cnf = Cnf.from(clauses);
  const log = new ClauseLog(cnf.variableCount);
  for (const clause of cnf) {
    // A new variable takes the place of the first two literals, again and again.
    let first = clause[0];
    let next = 1;
    for (; clause.length - next > 2; next++) {
      const name = log.newVariable();
      log.add(-name, first, clause[next]);
      first = name;
    }
    log.add(first, clause[next], clause[next + 1]);
  }
  if (log.variableCount > MAX_VARIABLE) {
    throw new LimitError(`the new variables would pass the limit of ${MAX_VARIABLE}`, "memory");
  }
  return countingAs(cnf, new Cnf(log.literals.view(), cnf.declaredVariables && log.variableCount));
}

/** Has the `encoding` of `cnf`, whose new variables come last, show only those that count in `cnf`. */
export function countingAs(cnf: Cnf, encoding: Cnf): Cnf {
  const { countingNotes, variableCount, declaredVariables } = cnf;
  if (encoding.variableCount === variableCount) return withNotes(encoding, countingNotes);
  const variables = new VariableSet()
    .addAll(cnf.literals)
    .filter((each) => each > declaredVariables);
  return withNotes(encoding, notesForEncoding(countingNotes, declaredVariables, variables));
}

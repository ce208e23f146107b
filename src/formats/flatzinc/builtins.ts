// FlatZinc's integer and Boolean builtins, and the global constraints of our MiniZinc library.

import type { Domain } from "./domain.js";
import type { Condition, FunctionKind, Value } from "./flatzinc.js";

/**
 * A letter for each argument: "i" an integer and "b" a Boolean, which may be variables; "n" a number;
 * "s" a set of numbers. A capital is an array of those.
 */
export type Signature = string;

/** If a builtin has one argument more than its signature, that is the truth of its condition. */
type Builtin = [Signature, (...args: never[]) => Condition];

type Relation = "<=" | "=" | "!=";

function linear(
  coefficients: number[],
  operands: Value[],
  relation: Relation,
  bound: number,
): Condition {
  return { kind: "linear", coefficients, operands, relation, bound };
}

const difference = (relation: Relation, bound: number, sign = 1): Builtin => [
  "ii",
  (a: Value, b: Value) => linear([sign, -sign], [a, b], relation, bound),
];
const weighted = (signature: Signature, relation: Relation): Builtin => [
  signature,
  (weights: number[], terms: Value[], bound: Value) =>
    typeof bound === "number"
      ? linear(weights, terms, relation, bound)
      : linear([...weights, -1], [...terms, bound], relation, 0),
];
const connective = (kind: "and" | "or", positive: Value[], negated: Value[] = []): Condition => ({
  kind,
  operands: positive.concat(negated),
  firstNegated: positive.length,
});
/** Its result comes last. */
const operation = (kind: FunctionKind, signature: Signature): Builtin => [
  signature,
  (...args: (Value | Value[])[]) => ({ kind, operands: [args.pop() as Value].concat(...args) }),
];
const extreme = (kind: "min" | "max"): Builtin => [
  "iI",
  (result: Value, values: Value[]) => ({ kind, operands: [result].concat(values) }),
];
const tour = (maySkip: boolean): Builtin => [
  "In",
  (operands: Value[], first: number) => ({ kind: "circuit", operands, first, maySkip }),
];

export const BUILTINS: Record<string, Builtin | undefined> = {
  int_eq: difference("=", 0),
  int_ne: difference("!=", 0),
  int_le: difference("<=", 0),
  int_lt: difference("<=", -1),
  int_ge: difference("<=", 0, -1),
  int_gt: difference("<=", -1, -1),
  int_plus: ["iii", (...operands: Value[]) => linear([1, 1, -1], operands, "=", 0)],
  int_lin_eq: weighted("NIi", "="),
  int_lin_ne: weighted("NIi", "!="),
  int_lin_le: weighted("NIi", "<="),
  bool_lin_eq: weighted("NBi", "="),
  bool_lin_le: weighted("NBi", "<="),
  set_in: ["is", (value: Value, set: Domain) => ({ kind: "member", operands: [value], set })],

  bool_and: ["bb", (...operands: Value[]) => connective("and", operands)],
  bool_or: ["bb", (...operands: Value[]) => connective("or", operands)],
  bool_le: ["bb", (a: Value, b: Value) => connective("or", [b], [a])],
  bool_lt: ["bb", (a: Value, b: Value) => connective("and", [b], [a])],
  bool_clause: ["BB", (positive: Value[], negated: Value[]) => connective("or", positive, negated)],
  array_bool_and: ["B", (operands: Value[]) => connective("and", operands)],
  array_bool_or: ["B", (operands: Value[]) => connective("or", operands)],
  bool_eq: ["bb", (a: Value, b: Value) => ({ kind: "xor", operands: [a, b, 1] })],
  bool_not: ["bb", (...operands: Value[]) => ({ kind: "xor", operands })],
  bool_xor: ["bb", (...operands: Value[]) => ({ kind: "xor", operands })],
  array_bool_xor: ["B", (operands: Value[]) => ({ kind: "xor", operands })],

  bool2int: operation("identity", "bi"),
  int_abs: operation("abs", "ii"),
  int_times: operation("times", "iii"),
  int_div: operation("div", "iii"),
  int_mod: operation("mod", "iii"),
  int_pow: operation("pow", "iii"),
  int_pow_fixed: operation("pow", "ini"),
  int_min: operation("min", "iii"),
  int_max: operation("max", "iii"),
  array_int_minimum: extreme("min"),
  array_int_maximum: extreme("max"),
  array_int_element: operation("element", "iNi"),
  array_var_int_element: operation("element", "iIi"),
  array_bool_element: operation("element", "iBb"),
  array_var_bool_element: operation("element", "iBb"),

  fzn_all_different_int: ["I", (operands: Value[]) => ({ kind: "allDifferent", operands })],
  backjump_no_overlap: [
    "IIB",
    (...lists: Value[][]) => ({ kind: "noOverlap", operands: lists.flat() }),
  ],
  backjump_circuit: tour(false),
  backjump_subcircuit: tour(true),
};

/** The builtins whose arrays go in step, and so are equally long. */
export const IN_STEP = /_lin_|no_overlap/;

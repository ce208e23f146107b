// A FlatZinc model as plain data, whether it was text or JSON.
// The language's many builtins are a few kinds of constraint here; builtins.ts says which is which.

import type { Domain } from "./domain.js";

/** A Boolean is 0 or 1. */
export interface Variable {
  /** Its place in the model's list. */
  index: number;
  name: string;
  isBoolean: boolean;
  domain: Domain;
}

/** A number is a safe integer. */
export type Value = number | Variable;

/** The first operand is the result, and the others are the arguments. An element's index, from 1, comes first. */
export type FunctionKind =
  "identity" | "abs" | "times" | "div" | "mod" | "pow" | "min" | "max" | "element";

export type Condition = { operands: Value[] } & (
  | { kind: "linear"; coefficients: number[]; relation: "<=" | "=" | "!="; bound: number }
  /** The operands from `firstNegated` on are negated. */
  | { kind: "and" | "or"; firstNegated: number }
  /** An odd number of the operands are true. */
  | { kind: "xor" }
  | { kind: "member"; set: Domain }
  | { kind: FunctionKind }
  | { kind: "allDifferent" }
  /** Each task's start, then each one's length, then each one's presence. */
  | { kind: "noOverlap" }
  /** Each node's successor. The nodes are numbered from `first`. With `maySkip`, one may follow itself. */
  | { kind: "circuit"; first: number; maySkip: boolean }
);

export type Constraint = Condition & {
  /** It is true exactly if the condition holds; or with `isHalfReified`, only if it does. */
  truth: Value;
  isHalfReified: boolean;
  /** The variable that the compiler says is a function of the others. */
  defines: Variable | undefined;
};

export interface Output {
  name: string;
  value: Value | Value[];
  isBoolean: boolean;
  /** An array's index sets, if the model gives them. */
  dimensions?: Domain[];
}

/** One with no arguments has an empty list. */
export interface Annotation {
  name: string;
  args: Argument[];
}

/** Floats and strings only ever annotate. */
export type Argument = Value | Domain | Annotation | Argument[] | "float" | "string";

export interface FlatZinc {
  variables: Variable[];
  constraints: Constraint[];
  outputs: Output[];
  goal: "satisfy" | "minimize" | "maximize";
  /** 0 where the goal is to satisfy. */
  objective: Value;
  search: Annotation[];
}

export function isVariable(argument: Argument | undefined): argument is Variable {
  return typeof argument === "object" && "index" in argument;
}

export function isAnnotation(argument: Argument): argument is Annotation {
  return typeof argument === "object" && "args" in argument;
}

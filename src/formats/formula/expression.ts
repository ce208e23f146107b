// What the parser builds from an operator and its operands, and the checks on their types.

import { describe } from "../../cnf/errors.js";
import {
  allDifferent,
  asTerm,
  atLeast,
  atMost,
  exactly,
  linear,
  type Sum,
} from "../../formula/arithmetic.js";
import {
  and,
  Compound,
  type Formula,
  iff,
  ifThenElse,
  implies,
  IntegerVariable,
  isFormula,
  not,
  type Operand,
  or,
  type Relation,
  xor,
} from "../../formula/formula.js";
import type { Token, Tokens } from "./tokens.js";

/** A sum being read. It has one owner, so it can grow in place. */
interface OpenSum {
  terms: [bigint, Operand][];
  constant: bigint;
}

export interface Expression {
  value: Operand | bigint | OpenSum | Expression[];
  offset: number;
}

export const FUNCTIONS: readonly string[] = [
  "and",
  "or",
  "xor",
  "ifThenElse",
  "atMost",
  "atLeast",
  "exactly",
  "allDifferent",
];

export class ExpressionBuilder {
  /** What each name is. It must mean one thing throughout the text. */
  readonly #types = new Map<string, IntegerVariable | "boolean">();
  /** The names that have been written with [bool]. */
  readonly #declaredBooleans = new Set<string>();

  constructor(private readonly tokens: Tokens) {}

  /** A name by itself is the integer that was declared with it, if there is one. */
  named(name: string): string | IntegerVariable {
    const type = this.#types.get(name);
    return typeof type === "object" ? type : name;
  }

  isDeclared(name: string): boolean {
    return this.#declaredBooleans.has(name) || typeof this.#types.get(name) === "object";
  }

  declaredBoolean({ text, offset }: Token): string {
    this.#declaredBooleans.add(text);
    return this.#checkedUse({ value: text, offset }) as string;
  }

  declared(variable: IntegerVariable, offset: number): IntegerVariable {
    const { name, min, max } = variable;
    const known = this.#types.get(name) ?? variable;
    if (known === "boolean" || known.min !== min || known.max !== max) this.#clash(name, offset);
    this.#types.set(name, known);
    return known;
  }

  sum(expression: Expression): Sum {
    const { terms, constant } = this.#openSum(expression);
    return [...terms, constant];
  }

  formula(expression: Expression): Formula {
    const { value, offset } = expression;
    this.#checkIsNoList(expression);
    if (value === 0n || value === 1n) return value === 1n;
    if (isFormula(value)) return this.#checkedUse(expression) as Formula;
    const hint =
      this.tokens.text[offset] === "-"
        ? '; "not" is written !'
        : '; compare it, bracket a comparison after "not", or quote a name that has a hyphen';
    return this.tokens.fail(`expected a formula, found a number${hint}`, offset);
  }

  prefix({ kind }: Token, [operand]: Expression[]): Expression["value"] {
    if (kind === "not") return not(this.formula(operand));
    if (kind === "+") return this.#openSum(operand);
    return typeof operand.value === "bigint" ? -operand.value : scaled(this.#openSum(operand), -1n);
  }

  infix(token: Token, operands: Expression[]): Expression["value"] {
    const formulas = (): [Formula, Formula] => this.#connected(operands) as [Formula, Formula];
    switch (token.kind) {
      case "and":
        return and(formulas());
      case "or":
        return or(formulas());
      case "xor":
        return xor(formulas());
      case "nand":
        return not(and(formulas()));
      case "nor":
        return not(or(formulas()));
      case "iff":
        return iff(...formulas());
      case "implies":
        return implies(...formulas());
      case "impliedBy":
        return implies(...(formulas().reverse() as [Formula, Formula]));
      default:
        return this.#arithmetic(token, this.#openSum(operands[0]), this.#openSum(operands[1]));
    }
  }

  call({ text, offset }: Token, operands: Expression[]): Formula {
    if (text === "and" || text === "or" || text === "xor") {
      return { and, or, xor }[text](this.#formulas(operands));
    }
    if (text === "allDifferent") return allDifferent(operands.map((each) => this.#integer(each)));
    if (text === "ifThenElse") {
      if (operands.length !== 3) this.tokens.fail("ifThenElse takes three formulas", offset);
      return ifThenElse(...(this.#formulas(operands) as [Formula, Formula, Formula]));
    }
    const bound = operands[0]?.value;
    if (typeof bound !== "bigint") {
      this.tokens.fail(`expected a number first, as in ${text}(1, a, b)`, offset);
    }
    const count = text === "atMost" ? atMost : text === "atLeast" ? atLeast : exactly;
    return count(bound, this.#formulas(operands.slice(1)));
  }

  #arithmetic({ kind, offset }: Token, left: OpenSum, right: OpenSum): Formula | OpenSum {
    if (kind === "*") {
      if (left.terms.length === 0) return scaled(right, left.constant);
      if (right.terms.length === 0) return scaled(left, right.constant);
      this.tokens.fail("one side of a product must be a number", offset);
    }
    const sum = added(left, kind === "+" ? right : scaled(right, -1n));
    return kind === "+" || kind === "-" ? sum : linear(sum.terms, kind as Relation, -sum.constant);
  }

  /** In "x = 2 | 1", the 1 is meant as a value of x, and would be read as true. */
  #connected(operands: Expression[]): Formula[] {
    const stray = operands.find(({ value }, i) => {
      const before = operands[i - 1]?.value;
      return (
        (value === 0n || value === 1n) && before instanceof Compound && before.kind === "linear"
      );
    });
    if (stray)
      this.tokens.fail(
        'this number could be read two ways; give it a comparison of its own, or write "true" or "false"',
        stray.offset,
      );
    return this.#formulas(operands);
  }

  #formulas(operands: Expression[]): Formula[] {
    return operands.map((each) => this.formula(each));
  }

  #openSum(expression: Expression): OpenSum {
    const { value } = expression;
    this.#checkIsNoList(expression);
    if (typeof value === "bigint") return { terms: [], constant: value };
    if (typeof value === "object" && "terms" in value) return value;
    const operand = this.#checkedUse(expression);
    const term = asTerm(operand);
    if (term !== operand && !this.#declaredBooleans.has(operand as string))
      this.tokens.fail(
        "this number is in quotes, which make it a name; leave them out, or add [bool]",
        expression.offset,
      );
    return { terms: [[1n, term]], constant: 0n };
  }

  #integer(expression: Expression): IntegerVariable {
    if (expression.value instanceof IntegerVariable) return expression.value;
    return this.tokens.fail("expected an integer variable, such as x[1..9]", expression.offset);
  }

  #checkedUse({ value, offset }: Expression): Operand {
    if (typeof value !== "string") return value as Operand;
    if (typeof this.#types.get(value) === "object") this.#clash(value, offset);
    this.#types.set(value, "boolean");
    return value;
  }

  #checkIsNoList({ value, offset }: Expression): void {
    if (Array.isArray(value)) this.tokens.fail("a list cannot stand here", offset);
  }

  #clash(name: string, offset: number): never {
    const type = this.#types.get(name);
    const other =
      typeof type === "object"
        ? `an integer, written with [${type.min}..${type.max}]`
        : "a Boolean";
    const advice = "an integer needs its bounds at its first use, and keeps them";
    return this.tokens.fail(`${describe(name)} is elsewhere ${other}; ${advice}`, offset);
  }
}

function scaled(sum: OpenSum, factor: bigint): OpenSum {
  for (const term of sum.terms) term[0] *= factor;
  sum.constant *= factor;
  return sum;
}

function added(left: OpenSum, right: OpenSum): OpenSum {
  for (const term of right.terms) left.terms.push(term);
  left.constant += right.constant;
  return left;
}

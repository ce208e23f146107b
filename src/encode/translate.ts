// From the user's formulas to gates of a circuit, and from names to variables.
// A translation may extend a base, as its circuit does. A name means what the base says, if the base
// has it. Otherwise the extension has a variable for it, and only the name's type outlives that.

import { ArgumentError, describe } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { WeightedOperands } from "../formula/arithmetic.js";
import { type Folder, fold, type Memo } from "../formula/fold.js";
import {
  type Comparison,
  type Compound,
  IntegerVariable,
  type Operand,
} from "../formula/formula.js";
import { Circuit, FALSE, Gate, TRUE } from "./circuit.js";
import { differByValue, EncodedInteger, IntegerPair } from "./integers.js";
import { type LiteralSum, negated } from "../constraints/terms.js";

/** What a name stands for. */
export type Variable = Literal | EncodedInteger;

export type NameListener = (name: string, variable: Variable) => void;

/** An integer's type is its bounds. */
type NameType = IntegerVariable | "boolean";

type OperandSum = { [Key in keyof WeightedOperands]: Readonly<WeightedOperands[Key]> };

let translations = 0;

export class Translation implements Folder<Literal> {
  readonly circuit: Circuit;
  /** Without those of the base. */
  readonly variables = new Map<string, Variable>();
  /** Literals that must hold whatever the formulas say: the integers' bounds. The owner empties it. */
  readonly facts: Literal[] = [];
  /** Whether its extensions may use only the names that it has. */
  refusesStrangers = false;
  /** Called with each name in a translated formula, except within subformulas that were kept. */
  #onName: NameListener | undefined;
  /** Of the names that extensions have had. They all share it with their base. */
  readonly #lentTypes: Map<string, NameType>;
  #id = ++translations;

  /** For a "textbook", the negation of a compound formula is a gate. A "solver" takes sums as they are. */
  constructor(
    private readonly purpose: "clauses" | "textbook" | "solver" = "clauses",
    private readonly base?: Translation,
  ) {
    this.circuit = new Circuit(base?.circuit);
    this.#lentTypes = base ? base.#lentTypes : new Map();
  }

  /** The type that a name was first used with, here or in any extension. */
  typeOf(name: string): NameType | undefined {
    const known = this.#variableOf(name);
    return known === undefined ? this.#lentTypes.get(name) : typeOfVariable(known);
  }

  /** Translates a formula for good: meeting a part of it again costs nothing, and reports no name. */
  keep(formula: Operand, onName?: NameListener): Literal {
    const id = this.#id;
    let frozen: Map<Compound, Literal> | undefined;
    const memo: Memo<Literal> = {
      get: (node) => (node.translation === id ? node.literal : frozen?.get(node)),
      set: (node, literal) => {
        if (!Object.isExtensible(node)) {
          frozen ??= new Map();
          frozen.set(node, literal);
          return;
        }
        node.translation = id;
        node.literal = literal;
      },
    };
    this.#onName = onName;
    try {
      return fold(formula, this, memo);
    } catch (error) {
      // The caller forgets the names that it was told, so they must be reported again.
      this.#id = ++translations;
      throw error;
    }
  }

  /** Translates formulas for one call, and leaves no mark on them. `reportsAll` looks into kept parts too. */
  borrow(formulas: readonly Operand[], onName: NameListener, reportsAll = false): Literal[] {
    const id = reportsAll ? undefined : (this.base ?? this).#id;
    const seen = new Map<Compound, Literal>();
    const memo: Memo<Literal> = {
      get: (node) => (node.translation === id ? node.literal : seen.get(node)),
      set: (node, literal) => seen.set(node, literal),
    };
    this.#onName = onName;
    return formulas.map((formula) => fold(formula, this, memo));
  }

  /** The sum, given its operands' literals. No constant is among the result's literals. */
  sum({ coefficients, operands, constant }: OperandSum, literals: Literal[]): LiteralSum {
    const sum: LiteralSum = { terms: [], constant };
    operands.forEach((operand, i) => {
      const factor = coefficients[i];
      if (operand instanceof IntegerVariable) {
        const { terms, constant: min } = this.#integer(operand);
        sum.constant += factor * min;
        for (const { weight, literal } of terms)
          sum.terms.push({ weight: factor * weight, literal });
      } else if (literals[i] === TRUE) sum.constant += factor;
      else if (literals[i] !== FALSE) sum.terms.push({ weight: factor, literal: literals[i] });
    });
    return sum;
  }

  /** An integer has no literal; the sum that it is in looks at the operand instead. */
  leaf(leaf: Exclude<Operand, Compound>): Literal {
    if (typeof leaf === "boolean") return leaf ? TRUE : FALSE;
    if (typeof leaf !== "string") {
      const integer = this.#integer(leaf);
      this.#onName?.(leaf.name, integer);
      return 0;
    }
    let variable = this.#variableOf(leaf);
    if (variable === undefined) {
      this.#claim(leaf, "boolean");
      variable = this.circuit.log.newVariable();
      this.variables.set(leaf, variable);
    } else if (typeof variable !== "number") throw clash(leaf, variable.variable);
    this.#onName?.(leaf, variable);
    return variable;
  }

  combine(node: Compound, inputs: Literal[]): Literal {
    const { circuit } = this;
    switch (node.kind) {
      case "not":
        if (this.purpose !== "textbook" || circuit.kindOf(inputs[0]) === Gate.None)
          return -inputs[0];
        return circuit.gate(Gate.And, [-inputs[0]]);
      case "and":
        return circuit.and(inputs);
      case "or":
        return circuit.or(inputs);
      case "xor":
        return inputs.reduce((parity, input) => circuit.xor(parity, input), FALSE);
      case "implies":
        return -circuit.and([inputs[0], -inputs[1]]);
      case "iff":
        return -circuit.xor(inputs[0], inputs[1]);
      case "ifThenElse":
        return circuit.ifThenElse(inputs[0], inputs[1], inputs[2]);
      case "linear":
        return this.#compare(node.operands, node.comparison as Comparison, inputs);
      case "allDifferent":
        return this.#allDifferent(node.operands as IntegerVariable[]);
    }
  }

  #compare(operands: readonly Operand[], comparison: Comparison, inputs: Literal[]): Literal {
    const { coefficients, relation, bound, encoding } = comparison;
    const integers =
      operands.length <= 2 && operands.every((each) => each instanceof IntegerVariable)
        ? operands.map((each) => this.#integer(each))
        : [];
    const pair =
      integers.length === 2 ? IntegerPair.of(this.circuit, integers, coefficients) : undefined;
    const sum = this.sum({ coefficients, operands, constant: 0n }, inputs);
    const isWide =
      !encoding &&
      operands.some((each) => each instanceof IntegerVariable && this.#integer(each).isWide);
    const sumAtMost = (limit: bigint): Literal =>
      isWide ? this.circuit.verbatimAtMost(sum, limit) : this.circuit.atMost(sum, limit, encoding);
    const atMost = (limit: bigint): Literal =>
      integers.length === 1
        ? integers[0].scaledAtMost(this.circuit, coefficients[0], limit)
        : (pair?.atMost(limit) ?? sumAtMost(limit));
    const above = (limit: bigint): Literal => pair?.negated().atMost(-limit - 1n) ?? -atMost(limit);
    if (relation === "<=") return atMost(bound);
    if (relation === "<") return atMost(bound - 1n);
    if (relation === "!=" && pair) return pair.differs(bound);
    if (relation === ">") return above(bound);
    if (relation === ">=") return above(bound - 1n);
    const isEqual = this.circuit.and([atMost(bound), above(bound - 1n)]);
    return relation === "=" ? isEqual : -isEqual;
  }

  #allDifferent(operands: IntegerVariable[]): Literal {
    const { circuit } = this;
    const integers = operands.map((each) => this.#integer(each));
    const differ = (first: EncodedInteger, second: EncodedInteger): Literal => {
      const minus = negated(second);
      const terms = [...first.terms, ...minus.terms];
      const difference = { terms, constant: first.constant + minus.constant };
      const atMost = first.isWide || second.isWide ? "verbatimAtMost" : "atMost";
      return circuit.or([circuit[atMost](difference, -1n), -circuit[atMost](difference, 0n)]);
    };
    return (
      differByValue(circuit, integers) ??
      circuit.and(integers.flatMap((a, i) => integers.slice(0, i).map((b) => differ(a, b))))
    );
  }

  #integer(variable: IntegerVariable): EncodedInteger {
    const { name } = variable;
    const known = this.#variableOf(name);
    if (known !== undefined) {
      checkType(name, typeOfVariable(known), variable);
      return known as EncodedInteger;
    }
    this.#claim(name, variable);
    const integer = new EncodedInteger(this.circuit, variable, this.purpose === "solver");
    this.variables.set(name, integer);
    this.facts.push(integer.isValid);
    return integer;
  }

  #variableOf(name: string): Variable | undefined {
    return this.base?.variables.get(name) ?? this.variables.get(name);
  }

  /** Comes before a name gets a variable. */
  #claim(name: string, type: NameType): void {
    if (this.base?.refusesStrangers) throw unknownName(name);
    const known = this.#lentTypes.get(name);
    if (known) checkType(name, known, type);
    else if (this.base) this.#lentTypes.set(name, type);
  }
}

export function literalsOf(variable: Variable): Literal[] {
  return typeof variable === "number" ? [variable] : variable.terms.map((term) => term.literal);
}

export function unknownName(name: string): ArgumentError {
  return new ArgumentError(`no constraint or preference has the name ${describe(name)}`);
}

function typeOfVariable(variable: Variable): NameType {
  return typeof variable === "number" ? "boolean" : variable.variable;
}

function checkType(name: string, known: NameType, given: NameType): void {
  if (known === given) return;
  const areIntegers = known !== "boolean" && given !== "boolean";
  if (!areIntegers || known.min !== given.min || known.max !== given.max) throw clash(name, known);
}

function clash(name: string, known: NameType): ArgumentError {
  const kind =
    known === "boolean" ? "a Boolean variable" : `an integer from ${known.min} to ${known.max}`;
  return new ArgumentError(`${describe(name)} is already ${kind}`);
}

// From the user's formulas to gates of a circuit, and from names to variables.
// A translation may extend a base, as its circuit does. A name means what the base says, if the base
// has it. Otherwise the extension has a variable for it, and only the name's type outlives that.

import type { Literal } from "../cnf/literal.js";
import { type Folder, fold, type Memo } from "../formula/fold.js";
import {
  type Comparison,
  Compound,
  type IntegerVariable,
  type Operand,
} from "../formula/formula.js";
import { Circuit, conjunctionOf, FALSE, Gate, TRUE } from "./circuit.js";
import { Comparisons } from "./comparisons.js";
import { Globals } from "./globals.js";
import { EncodedInteger } from "./integers.js";
import { checkType, clash, type NameType, unknownName } from "./names.js";

/** What a name stands for. */
export type Variable = Literal | EncodedInteger;

export type NameListener = (name: string, variable: Variable) => void;

let translations = 0;

export class Translation implements Folder<Literal> {
  readonly comparisons: Comparisons;
  /** Without those of the base. */
  readonly variables = new Map<string, Variable>();
  /** The same names, in the order of their first use. */
  readonly names: string[] = [];
  /** Literals that must hold whatever the formulas say, such as integers' bounds. The owner empties it. */
  readonly facts: Literal[] = [];
  /** Whether its extensions may use only the names that it has. */
  refusesStrangers = false;
  readonly #globals: Globals;
  /** Called with each name in a borrowed formula, except within subformulas that were kept. */
  #onName: NameListener | undefined;
  /** Of the names that extensions have had. They all share it with their base. */
  readonly #lentTypes: Map<string, NameType>;
  /** The names that have come into those since the last checkpoint, if there is one. */
  #lentSince: string[] | undefined;
  /** What marks the formulas that it has kept. */
  #id = ++translations;
  /** For those that cannot take a mark. */
  readonly #frozen = new Map<Compound, Literal>();
  readonly #kept: Memo<Literal> = {
    get: (node) => {
      if (node.translation === this.#id) return node.literal;
      return this.#frozen.size > 0 ? this.#frozen.get(node) : undefined;
    },
    set: (node, literal) => {
      if (!Object.isExtensible(node)) return this.#frozen.set(node, literal);
      node.translation = this.#id;
      node.literal = literal;
    },
  };

  /** For a "textbook", the negation of a compound formula is a gate. A "solver" takes sums as they are. */
  constructor(
    private readonly purpose: "clauses" | "textbook" | "solver" = "clauses",
    private readonly base?: Translation,
    readonly circuit: Circuit = new Circuit(base?.circuit),
  ) {
    this.comparisons = new Comparisons(circuit, (variable) => this.#integer(variable));
    this.#globals = new Globals(this.comparisons, purpose === "solver" ? this.facts : undefined);
    this.#lentTypes = base ? base.#lentTypes : new Map();
  }

  /** Of one with no base. It has the same gates and names, but no clauses. */
  copy(): Translation {
    const copy = new Translation(this.purpose, undefined, this.circuit.copy());
    for (const [name, variable] of this.variables) copy.#name(name, variable);
    for (const [name, type] of this.#lentTypes) copy.#lentTypes.set(name, type);
    copy.refusesStrangers = this.refusesStrangers;
    return copy;
  }

  /** Goes back to when it had this many names and variables. Gives the names that it has lost. */
  truncate(nameCount: number, variableCount: number): Map<string, Variable> {
    const lost = new Map<string, Variable>();
    for (const name of this.names.splice(nameCount)) {
      lost.set(name, this.variables.get(name) as Variable);
      this.variables.delete(name);
    }
    this.circuit.truncate(variableCount);
    this.facts.length = 0;
    this.#id = ++translations;
    return lost;
  }

  /** Gives a function that forgets the types which extensions have brought since. */
  checkpoint(): () => void {
    const outer = this.#lentSince;
    const names: string[] = [];
    this.#lentSince = names;
    return () => {
      for (const name of names) this.#lentTypes.delete(name);
      this.#lentSince = outer;
    };
  }

  /** The type that a name was first used with, here or in any extension. */
  typeOf(name: string): NameType | undefined {
    const known = this.#variableOf(name);
    return known === undefined ? this.#lentTypes.get(name) : typeOfVariable(known);
  }

  /** Translates a formula for good: meeting a part of it again costs nothing. A refusal changes nothing. */
  keep(formula: Operand): Literal {
    return this.keepAll([formula])[0];
  }

  /** Like `keep`, for all of them or none. */
  keepAll(formulas: readonly Operand[]): Literal[] {
    const [nameCount, variableCount] = [this.names.length, this.circuit.log.variableCount];
    this.#onName = undefined;
    try {
      return formulas.map((formula) => fold(formula, this, this.#kept));
    } catch (error) {
      this.truncate(nameCount, variableCount);
      throw error;
    } finally {
      if (this.#frozen.size > 0) this.#frozen.clear();
    }
  }

  /**
   * Like `keep`, but gives literals that are all true just when the formula is false.
   * Most constraints are disjunctions that nothing else uses, and so they need no gate.
   */
  keepAsConflict(formula: Operand): Literal[] {
    const isClause =
      formula instanceof Compound && (formula.kind === "or" || formula.kind === "implies");
    if (!isClause) return conjunctionOf([-this.keep(formula)]);
    const literals = this.keepAll(formula.operands);
    for (let i = formula.kind === "or" ? 0 : 1; i < literals.length; i++) literals[i] *= -1;
    return conjunctionOf(literals);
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
      this.#name(leaf, variable);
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
        return this.comparisons.compare(node.operands, node.detail as Comparison, inputs);
      case "allDifferent":
        return this.comparisons.allDifferent(node.operands as IntegerVariable[]);
      default:
        return this.#globals.translate(node, inputs);
    }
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
    this.#name(name, integer);
    this.facts.push(integer.isValid);
    return integer;
  }

  #name(name: string, variable: Variable): void {
    this.variables.set(name, variable);
    this.names.push(name);
  }

  #variableOf(name: string): Variable | undefined {
    return this.base?.variables.get(name) ?? this.variables.get(name);
  }

  /** Comes before a name gets a variable. */
  #claim(name: string, type: NameType): void {
    if (this.base?.refusesStrangers) throw unknownName(name, this.base.names);
    const known = this.#lentTypes.get(name);
    if (known) checkType(name, known, type);
    else if (this.base) {
      this.#lentTypes.set(name, type);
      this.base.#lentSince?.push(name);
    }
  }
}

export function literalsOf(variable: Variable): Literal[] {
  return typeof variable === "number" ? [variable] : variable.terms.map((term) => term.literal);
}

function typeOfVariable(variable: Variable): NameType {
  return typeof variable === "number" ? "boolean" : variable.variable;
}

// A problem as a subject, from a snapshot of its statement.

import type { Literal } from "../../cnf/literal.js";
import { type Circuit, TRUE } from "../../encode/circuit.js";
import { literalsOf, Translation, type Variable } from "../../encode/translate.js";
import { checkedFormulas, type Formula, type IntegerVariable } from "../../formula/formula.js";
import { Call } from "../../problem/call.js";
import { Scratch } from "../../problem/scratch.js";
import type { Solution } from "../../problem/solution.js";
import type { Statement } from "../../problem/statement.js";
import { FormulaLog, Role } from "../formula.js";
import type { Steps } from "../steps.js";
import { conjunctsOf, GateWriter } from "./gates.js";
import type { Subject } from "./subject.js";

interface Named {
  /** In the circuit. */
  variable: Variable;
  /** The number of its first literal. An integer's others follow. */
  first: number;
  role: Role;
}

/** Assumptions in a circuit of their own, which extends the problem's. */
interface Borrowed {
  literals: Literal[];
  circuitOf: (literal: Literal) => Circuit;
  /** The names that they use. */
  variables: Map<string, Variable>;
}

export class ProblemSubject implements Subject<Formula, string, Solution> {
  readonly isProjected: boolean;

  readonly #call: Call;
  readonly #names = new Map<string, Named>();
  /** By variable of the circuit. */
  readonly #numbers = new Map<number, number>();

  /** By default the names of `alsoUsed` are shown too. */
  constructor(
    private readonly statement: Statement,
    over: Iterable<string | IntegerVariable> | undefined,
    alsoUsed: Formula[],
  ) {
    this.#call = new Call(statement, new Scratch(statement));
    this.#call.use(alsoUsed);
    const shown = this.#call.variables(over);
    for (const [name, variable] of [...shown, ...this.#call.variables(undefined)]) {
      if (this.#names.has(name)) continue;
      const first = TRUE + 1 + this.#numbers.size;
      this.#names.set(name, { variable, first, role: shown.has(name) ? Role.Shown : Role.Hidden });
      for (const [i, literal] of literalsOf(variable).entries())
        this.#numbers.set(literal, first + i);
    }
    this.isProjected = shown.size < this.#names.size;
  }

  *booleans(): Iterable<[string, number]> {
    for (const [name, { variable, first, role }] of this.#names)
      if (role === Role.Shown && typeof variable === "number") yield [name, first];
  }

  checked(assumptions: Iterable<Formula>): Formula[] {
    return checkedFormulas(assumptions, "assumptions");
  }

  cubeOf(assumptions: Formula[]): Literal[] | undefined {
    const { literals, circuitOf, variables } = this.#borrow(assumptions);
    const numbers = this.#numbersOf(variables, Role.Shown).set(TRUE, TRUE);
    const cube = conjunctsOf(literals, circuitOf).map(
      (literal) => Math.sign(literal) * (numbers.get(Math.abs(literal)) ?? 0),
    );
    return cube.some((literal) => literal === 0) ? undefined : cube;
  }

  withVariablesOf(assumptions: Formula[]): ProblemSubject {
    const names = this.#names;
    const { variables } = this.#borrow(assumptions);
    if ([...variables.keys()].every((name) => names.has(name))) return this;
    const shown = [...names].filter(([, { role }]) => role === Role.Shown).map(([name]) => name);
    return new ProblemSubject(this.statement, shown, assumptions);
  }

  *write(assumptions: Formula[]): Steps<FormulaLog> {
    const log = new FormulaLog();
    const required = this.statement.constraintLiterals();
    const integers: IntegerVariable[] = [];
    for (const { variable, role } of this.#names.values()) {
      for (const _ of literalsOf(variable)) log.newVariable(role);
      if (typeof variable !== "number") integers.push(variable.variable);
    }
    const { literals, circuitOf, variables } = this.#borrow([...assumptions, ...integers]);
    const bounds = [...variables.values()].flatMap((each) =>
      typeof each === "number" ? [] : each.isValid,
    );
    // The statement's numbers hold for good. Those of any extension mean something else in another.
    const { circuit } = this.statement.translation;
    const numbers = new Map([
      ...[...this.#numbers].filter(([variable]) => circuitOf(variable) === circuit),
      ...this.#numbersOf(variables, Role.Hidden),
    ]);
    const roots = [...required, ...literals.slice(0, assumptions.length), ...bounds];
    yield* new GateWriter(log, circuitOf, numbers).require(roots);
    return log;
  }

  sampleOf(model: Int32Array): Solution {
    const numbers = this.#numbers;
    const value = (literal: Literal): boolean =>
      model[numbers.get(Math.abs(literal)) ?? 0] > 0 === literal > 0;
    return this.#call.solution({ value });
  }

  #borrow(operands: (Formula | IntegerVariable)[]): Borrowed {
    const base = this.statement.translation;
    const translation = new Translation("solver", base);
    const variables = new Map<string, Variable>();
    const literals = translation.borrow(operands, (name, each) => variables.set(name, each), true);
    const { circuit } = translation;
    const circuitOf = (literal: Literal): Circuit =>
      circuit.owns(literal) ? circuit : base.circuit;
    return { literals, circuitOf, variables };
  }

  /** The numbers for the literals of those among these names that have at least this role. */
  #numbersOf(variables: Map<string, Variable>, least: Role): Map<number, number> {
    const numbers = new Map<number, number>();
    for (const [name, variable] of variables) {
      const named = this.#names.get(name);
      if (!named || named.role < least) continue;
      for (const [i, literal] of literalsOf(variable).entries())
        numbers.set(literal, named.first + i);
    }
    return numbers;
  }
}

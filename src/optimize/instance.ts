// The one copy of a problem that all its searches read: its clauses and constraints over variables
// numbered from 1.

import { BackjumpError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { ClauseLog } from "../constraints/clause-log.js";
import {
  type Constraint,
  holds,
  literalsAndCondition,
  renamed,
  termCountOf,
} from "../constraints/constraint.js";
import { type LiteralSum, renamedTerms } from "../constraints/terms.js";
import { LAST_BASE_VARIABLE } from "../encode/circuit.js";
import type { Questions } from "../solver/oracle.js";
import type { Logic } from "./annealing/wiring.js";
import { inSlices } from "./slices.js";

/** By variable: 1 if it is true. */
export type Values = Uint8Array;
export type Valuation = Pick<Model, "value">;

/** What a variable is to the user, from the likeliest to be a choice to the likeliest to follow from others. */
export enum Role {
  Boolean,
  Encoding,
  IntegerPart,
}

/** Plain data, so that it can be sent to a thread. */
export interface Instance {
  variableCount: number;
  /** Each followed by 0. */
  clauses: Int32Array;
  constraints: Constraint[];
  /** In order of priority. A term's literal is true if it must be paid, and perhaps at other times. */
  objectives: LiteralSum[];
  /** By variable. */
  roles: Uint8Array;
}

export interface Source {
  /** The second, if there is one, extends the first as a circuit does. */
  logs: ClauseLog[];
  units: Literal[];
  objectives: LiteralSum[];
  booleans: Literal[];
  integerParts: Literal[];
  /** If the clauses came from a circuit. */
  logic?: Logic;
}

const LITERALS_AT_ONCE = 4096;
const TERMS_PER_KEPT_NUMBER = 1.5;

/** Between a source's numbers and its instance's. */
export class Renumbering {
  /** By slot: the instance's variable, or 0. Slots close the gap before an extension's variables. */
  readonly #table: Int32Array;
  readonly #baseCount: number;
  /** By the instance's variable: the source's. */
  readonly #variables = new IntBuffer();

  constructor([base, extension]: ClauseLog[]) {
    this.#baseCount = base.variableCount;
    const extra = extension ? extension.variableCount - LAST_BASE_VARIABLE : 0;
    this.#table = new Int32Array(1 + this.#baseCount + extra);
  }

  *instanceOf(source: Source): Questions<Instance> {
    const { logs, units, objectives, booleans, integerParts } = source;
    const table = this.#table;
    const use = (literal: Literal): void => {
      table[this.#slotOf(literal)] = 1;
    };
    const constraints = logs.flatMap((log) => log.constraints);
    for (const log of logs) yield* eachLiteral(log.literals.view(), use);
    // Sums are objects, and a copy in other numbers can take far more room than the unused numbers would.
    const [base] = logs;
    const keepsNumbers = termsIn(base.constraints) > TERMS_PER_KEPT_NUMBER * base.variableCount;
    if (keepsNumbers) table.fill(1, 0, 1 + base.variableCount);
    const shared = keepsNumbers ? base.constraints.length : 0;
    yield* inSlices(constraints.length - shared, (i) => {
      const literals = literalsAndCondition(constraints[shared + i]);
      literals.forEach(use);
      return 4 * literals.length;
    });
    for (const list of [units, booleans, integerParts]) list.forEach(use);
    for (const { terms } of objectives) for (const term of terms) use(term.literal);
    this.#number();

    const variableCount = this.#variables.length - 1;
    const log = new ClauseLog(variableCount);
    log.literals.reserve(
      logs.reduce((total, each) => total + each.literals.length, 2 * units.length + 5),
    );
    for (const unit of units) log.add(this.#dense(unit));
    for (const each of logs) {
      yield* eachLiteral(each.literals.view(), (literal) =>
        log.literals.push(this.#dense(literal)),
      );
    }
    yield* inSlices(constraints.length - shared, (i) => {
      const constraint = constraints[shared + i];
      constraints[shared + i] = renamed(constraint, (literal) => this.#dense(literal));
      return 8 * termCountOf(constraint);
    });
    const roles = new Uint8Array(variableCount + 1).fill(Role.Encoding);
    for (const variable of booleans) roles[this.#dense(variable)] = Role.Boolean;
    for (const variable of integerParts) roles[this.#dense(variable)] = Role.IntegerPart;
    const dense = objectives.map(({ terms, constant }) => ({
      terms: renamedTerms(terms, (literal) => this.#dense(literal)),
      constant,
    }));
    return { variableCount, clauses: log.literals.view(), constraints, objectives: dense, roles };
  }

  valuesOf(model: Valuation): Values {
    const variables = this.#variables.view();
    return new Uint8Array(variables.length).map((_, i) =>
      Number(i > 0 && model.value(variables[i])),
    );
  }

  /** The source's variables that the instance has. */
  get variables(): Int32Array {
    return this.#variables.view().subarray(1);
  }

  sourceOf(literal: Literal): Literal {
    return Math.sign(literal) * this.#variables.data[Math.abs(literal)];
  }

  /** In the source's numbers. A variable that the instance lacks is false. */
  modelOf(values: Values): Valuation {
    return { value: (literal) => (values[Math.abs(this.#dense(literal))] === 1) === literal > 0 };
  }

  #number(): void {
    const table = this.#table;
    table[0] = 0;
    this.#variables.push(0);
    for (let slot = 1; slot < table.length; slot++) {
      const variable = slot > this.#baseCount ? slot - this.#baseCount + LAST_BASE_VARIABLE : slot;
      if (!table[slot]) continue;
      table[slot] = this.#variables.length;
      this.#variables.push(variable);
    }
  }

  /** 0 for a variable that the base has gained since. */
  #slotOf(literal: Literal): number {
    const variable = Math.abs(literal);
    if (variable <= this.#baseCount) return variable;
    return variable > LAST_BASE_VARIABLE ? variable - LAST_BASE_VARIABLE + this.#baseCount : 0;
  }

  #dense(literal: Literal): Literal {
    const variable = this.#table[this.#slotOf(literal)] ?? 0;
    return literal < 0 ? 0 - variable : variable;
  }
}

function eachLiteral(literals: Int32Array, visit: (literal: Literal) => void): Questions<void> {
  return inSlices(Math.ceil(literals.length / LITERALS_AT_ONCE), (piece) => {
    const end = Math.min((piece + 1) * LITERALS_AT_ONCE, literals.length);
    for (let i = piece * LITERALS_AT_ONCE; i < end; i++) visit(literals[i]);
    return LITERALS_AT_ONCE;
  });
}

export function valuationOf(values: Values): Valuation {
  return { value: (literal) => values[Math.abs(literal)] === (literal > 0 ? 1 : 0) };
}

export function isModel({ clauses, constraints }: Instance, values: Values): boolean {
  for (let i = 0; i < clauses.length; i++) {
    for (let literal = clauses[i]; values[literal < 0 ? -literal : literal] === literal >>> 31; ) {
      if (literal === 0) return false;
      literal = clauses[++i];
    }
    while (clauses[i] !== 0) i++;
  }
  const valuation = valuationOf(values);
  return constraints.every((each) => holds(each, valuation));
}

/** For a solution that a search has offered, and that is none. */
export function invalidModel(): BackjumpError {
  return new BackjumpError("a search's model breaks a constraint; please report this bug");
}

export function hasTour({ constraints }: Instance): boolean {
  return constraints.some((each) => each.kind === "tour");
}

/** From this size on, a pass over an instance or a copy of it is a cost to plan around. */
export const LARGE_SIZE = 1_000_000;

/** About its literals, with a constraint's terms counting for more. */
export function sizeOf({ clauses, constraints, variableCount }: Instance): number {
  return clauses.length + 4 * termsIn(constraints) + variableCount;
}

function termsIn(constraints: Constraint[]): number {
  return constraints.reduce((sum, each) => sum + termCountOf(each), 0);
}

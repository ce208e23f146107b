import { ArgumentError, describe } from "./errors.js";
import { IntBuffer } from "./int-buffer.js";
import { isList, isLiteral, type Literal, literalError, MAX_VARIABLE } from "./literal.js";
import { checkOneArgument } from "./slips.js";

/** Clauses as callers may give them. */
export type Clauses = Cnf | Iterable<Iterable<Literal>>;

/** What a DIMACS file says of how to count it. It is kept as text, since only counting reads it. */
export interface CountingNotes {
  comments: { text: string; line: number; column: number }[];
  /** The header's third number. */
  shownCount?: number;
}

/** A clause set in one flat array, so that it is copied in bulk and needs no object per clause. */
export class Cnf implements Iterable<Literal[]> {
  /** Every clause's literals, each clause followed by 0. Do not change them. */
  readonly literals: Int32Array;
  readonly clauseCount: number;
  /** The largest variable that occurs, or the declared count if that is larger. */
  readonly variableCount: number;
  /** The count that a header declared, or 0. Variables 1 to this exist even if in no clause. */
  readonly declaredVariables: number;
  /** @internal */
  declare countingNotes?: CountingNotes;

  /** Checks `literals` and wraps them without a copy. */
  constructor(literals: Int32Array, declaredVariables = 0) {
    if (!(literals instanceof Int32Array)) {
      throw new ArgumentError(`a Cnf wraps an Int32Array, not ${describe(literals)}; see Cnf.from`);
    }
    if (declaredVariables !== 0 && !(isLiteral(declaredVariables) && declaredVariables > 0)) {
      const count = describe(declaredVariables);
      throw new ArgumentError(`the variable count must be from 0 to ${MAX_VARIABLE}, not ${count}`);
    }
    let clauses = 0;
    let variables = declaredVariables;
    for (let i = 0; i < literals.length; i++) {
      const variable = Math.abs(literals[i]);
      if (variable === 0) clauses++;
      else if (variable > variables) {
        if (variable > MAX_VARIABLE) throw literalError(literals[i], `clause ${clauses + 1}`);
        variables = variable;
      }
    }
    if (literals.length > 0 && literals[literals.length - 1] !== 0) {
      throw new ArgumentError(`clause ${clauses + 1} does not end with 0`);
    }
    this.literals = literals;
    this.clauseCount = clauses;
    this.variableCount = variables;
    this.declaredVariables = declaredVariables;
  }

  /** Checks and flattens a list of clauses. A `Cnf` is returned as it is. */
  static from(clauses: Clauses): Cnf;
  static from(clauses: Clauses, ...rest: unknown[]): Cnf {
    checkOneArgument("Cnf.from", rest, "join the lists");
    if (clauses instanceof Cnf) return clauses;
    if (!isList(clauses)) {
      const hint = typeof clauses === "string" ? "; read DIMACS text with parseDimacs" : "";
      throw new ArgumentError(
        `expected a Cnf or a list of clauses, not ${describe(clauses)}${hint}`,
      );
    }
    // Most clauses are short, and every typed array that is outgrown is dear.
    const buffer = new IntBuffer(Array.isArray(clauses) ? 4 * clauses.length : 0);
    let count = 0;
    for (const clause of clauses) {
      count++;
      if (!isList(clause)) {
        throw new ArgumentError(
          `clause ${count} must be a list of literals, not ${describe(clause)}`,
        );
      }
      const literals = Array.isArray(clause) ? clause : Array.from(clause);
      buffer.reserve(literals.length + 1);
      for (let i = 0; i < literals.length; i++) {
        const literal = literals[i];
        if (!isLiteral(literal)) throw literalError(literal, `clause ${count}, position ${i + 1}`);
        buffer.data[buffer.length++] = literal;
      }
      buffer.data[buffer.length++] = 0;
    }
    return new Cnf(buffer.view());
  }

  *[Symbol.iterator](): IterableIterator<Literal[]> {
    let clause: Literal[] = [];
    for (const literal of this.literals) {
      if (literal !== 0) clause.push(literal);
      else {
        yield clause;
        clause = [];
      }
    }
  }
}

/** Gives `cnf` the notes, if there are any. */
export function withNotes(cnf: Cnf, notes: CountingNotes | undefined): Cnf {
  if (notes) cnf.countingNotes = notes;
  return cnf;
}

/** Like `Cnf.from`, but a `Cnf` is checked again, as its array can be written to. */
export function checkedCnf(clauses: Clauses): Cnf {
  if (!(clauses instanceof Cnf)) return Cnf.from(clauses);
  return new Cnf(clauses.literals, clauses.declaredVariables);
}

// The encodings of what calls bring: assumptions, objectives, and names that no constraint has.
// They extend the statement's circuit, and are only ever defined, never required, so no call
// constrains the next. Recent calls share a scratch, so a formula that comes again is not encoded
// again. Once most of it is garbage it is dropped whole, and the next scratch has the same numbers.

import { LimitError } from "../cnf/errors.js";
import { LAST_BASE_VARIABLE } from "../encode/circuit.js";
import { type ClauseLog, tautologies } from "../constraints/clause-log.js";
import { Definitions, SOLVER_STYLE } from "../encode/definitions.js";
import { literalsOf, Translation, type Variable } from "../encode/translate.js";
import type { Statement } from "./statement.js";

/** Garbage of this size costs a call less than dropping it does. */
const FREE_SIZE = 500;
/** Every search assigns the garbage too, so beside the statement it must stay a fraction. */
const STATEMENT_SHARE = 0.25;
/** It may hold this many calls' formulas. Encoding one costs about as much as carrying twice as many. */
const CALLS_KEPT = 8;
/** How much a call's need still counts one call later. An unused formula lasts some twenty calls. */
const DECAY = 0.9;
/** What each literal of a name adds to the size, with the gates of an integer's bounds. */
const SIZE_PER_LITERAL = 8;

export class Scratch {
  readonly translation: Translation;
  readonly definitions: Definitions;
  /** The greatest need of the calls before the latest, each decayed by its age. */
  #earlierNeed = 0;
  /** What `#totalNeed` was when the latest call began. */
  #needBeforeCall = 0;
  #namesNeed = 0;
  /** The variables of names that are in its clauses. */
  readonly #declared = new Set<Variable>();
  /** How many names the statement had at the last `followStatement`. */
  #followedNames = 0;

  constructor(private readonly statement: Statement) {
    this.translation = new Translation("solver", statement.translation);
    const { circuit } = this.translation;
    this.definitions = new Definitions(circuit, SOLVER_STYLE, statement.definitions);
  }

  get log(): ClauseLog {
    return this.translation.circuit.log;
  }

  /** Whether it is too large both for the statement and for what recent calls needed. */
  get isWasteful(): boolean {
    const tolerated = FREE_SIZE + STATEMENT_SHARE * this.statement.log.size;
    return this.translation.circuit.size > tolerated + CALLS_KEPT * this.#recentNeed;
  }

  /** Whether a solver that has let it go should load it again, rather than a new one. */
  get isWorthLoadingAgain(): boolean {
    return this.translation.circuit.size <= CALLS_KEPT * this.#recentNeed;
  }

  beginCall(): void {
    if (this.statement.log.variableCount > LAST_BASE_VARIABLE) {
      throw new LimitError(`the problem has more than ${LAST_BASE_VARIABLE} variables`, "memory");
    }
    this.#earlierNeed = DECAY * this.#recentNeed;
    this.#needBeforeCall = this.#totalNeed;
  }

  /** Notes that the call uses a name. True if its variable is the scratch's. */
  useName(variable: Variable): boolean {
    const first = typeof variable === "number" ? variable : variable.terms[0]?.literal;
    if (first === undefined || !this.translation.circuit.owns(first)) return false;
    const literals = literalsOf(variable);
    this.#namesNeed += SIZE_PER_LITERAL * literals.length;
    if (this.#declared.has(variable)) return true;
    // A solver frees only the variables that it met in the scratch's clauses.
    this.#declared.add(variable);
    this.log.append(tautologies(literals));
    return true;
  }

  /** Holds the new integers to their bounds, which constrains nothing else. */
  requireBounds(): void {
    const { facts } = this.translation;
    for (let fact = facts.pop(); fact; fact = facts.pop()) this.definitions.require(fact);
  }

  /**
   * Makes the variable of each name that the statement has taken since equal to the statement's.
   * Only a call that outlasts new constraints needs it, as later calls use the statement's.
   */
  followStatement(): void {
    const kept = this.statement.translation.variables;
    if (kept.size === this.#followedNames) return;
    this.#followedNames = kept.size;
    const { variables } = this.translation;
    for (const [name, variable] of variables) {
      const successor = kept.get(name);
      if (successor === undefined) continue;
      variables.delete(name);
      const successors = literalsOf(successor);
      literalsOf(variable).forEach((literal, i) => {
        this.log.add(-literal, successors[i]);
        this.log.add(literal, -successors[i]);
      });
    }
  }

  /** The size that calls have needed, whether they wrote it or found it, summed over all of them. */
  get #totalNeed(): number {
    const { circuit } = this.translation;
    return circuit.size + circuit.reusedSize + this.#namesNeed;
  }

  get #recentNeed(): number {
    return Math.max(this.#earlierNeed, this.#totalNeed - this.#needBeforeCall);
  }
}

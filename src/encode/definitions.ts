// From gates to clauses (Tseitin, 1968; Plaisted and Greenbaum, 1986).
// A literal is defined once clauses say that if it is true, so is what it stands for. Every literal
// that a clause uses gets defined, and its negation only when a clause uses that. So a later use in
// the other polarity just adds the other half.
// The gates of a circuit's base are defined in the base's clauses, where each costs at most two
// definitions ever. So no clause of an extension says anything about the base.

import type { Literal } from "../cnf/literal.js";
import { encodeAtMost } from "../constraints/encodings/cardinality.js";
import { encodeSubtours } from "../constraints/encodings/tour.js";
import { encodeWeightedAtMost } from "../constraints/encodings/weighted.js";
import { encodeConstraint } from "../constraints/to-clauses.js";
import { graphOf } from "../constraints/tour.js";
import { type Circuit, FALSE, Gate, TRUE } from "./circuit.js";
import { areRivals } from "./thresholds.js";

export interface DefinitionStyle {
  /** Define both polarities of every gate that is named. */
  bothWays: boolean;
  /** Write a gate's first use into the clause that uses it, where that needs no name. */
  inlines: boolean;
  /** Leave sums and long parities to the solver, as constraints, unless an encoding is named. */
  isNative?: boolean;
}

export const SOLVER_STYLE: DefinitionStyle = { bothWays: false, inlines: true, isNative: true };

/** Shorter parities are mostly gates of adders, which do better as clauses. */
const SHORTEST_NATIVE_XOR = 7;
/** Equations over one list of variables share their first few gates, which are not worth a name. */
const MAX_REPEATS = 32;

/** Two orders of two tasks, and that either is absent. */
const MAX_ALTERNATIVES = 4;

const DEFINED = 1;
/** Inlining a gate only once keeps the clauses linear in the circuit. */
const INLINED = 2;

export class Definitions {
  /** By literal, as in `Circuit.indexOf`. */
  #states = new Uint8Array(16);
  /** Pairs: a condition, and the gate's literal that it has yet to imply. */
  readonly #jobs: Literal[] = [];
  /** Pairs: an index of `states`, and the flag that was set there. Kept only while it may be undone. */
  #claims: number[] | undefined;

  /** `base` defines the gates of the circuit's base. */
  constructor(
    private readonly circuit: Circuit,
    private readonly style: DefinitionStyle,
    private readonly base?: Definitions,
  ) {}

  /** Makes the literal fit to assume. */
  define(literal: Literal): Literal {
    this.#use(literal);
    this.#finishJobs();
    return literal;
  }

  /** Writes clauses that make the literal's meaning hold if `condition` does, or always for 0. */
  require(literal: Literal, condition: Literal = 0): void {
    this.#imply(condition, literal);
    this.#finishJobs();
  }

  /** Like `require`, for "not all of these". They are as `conjunctionOf` gives them. */
  forbid(conjuncts: Literal[], condition: Literal = 0): void {
    if (conjuncts.length < 2) this.#imply(condition, -(conjuncts[0] ?? TRUE));
    else this.#expandDisjunction(condition, conjuncts);
    this.#finishJobs();
  }

  /** Gives a function that takes back all definitions since, for a caller that drops their clauses. */
  checkpoint(): () => void {
    const outer = this.#claims;
    const claims: number[] = [];
    this.#claims = claims;
    return () => {
      for (let i = 0; i < claims.length; i += 2) this.#states[claims[i]] ^= claims[i + 1];
      this.#claims = outer;
    };
  }

  #imply(condition: Literal, literal: Literal): void {
    if (literal === TRUE) return;
    if (literal === FALSE) this.circuit.log.add(-condition);
    else if (this.#kindOf(literal) !== Gate.None && this.#claimInlining(literal)) {
      this.#jobs.push(condition, literal);
    } else this.circuit.log.add(-condition, this.#use(literal));
  }

  /** The base's gates are never looked into. */
  #kindOf(literal: Literal): Gate {
    return this.circuit.owns(literal) ? this.circuit.kindOf(literal) : Gate.None;
  }

  #use(literal: Literal): Literal {
    if (this.base && !this.circuit.owns(literal)) return this.base.define(literal);
    if (Math.abs(literal) === TRUE) {
      if (this.#claim(TRUE, DEFINED)) this.circuit.log.add(TRUE);
    } else if (this.circuit.kindOf(literal) !== Gate.None) {
      if (this.#claim(literal, DEFINED)) this.#jobs.push(literal, literal);
      if (this.style.bothWays && this.#claim(-literal, DEFINED)) {
        this.#jobs.push(-literal, -literal);
      }
    }
    return literal;
  }

  #finishJobs(): void {
    const jobs = this.#jobs;
    if (jobs.length === 0) return;
    for (let i = 0; i < jobs.length; i += 2) this.#expand(jobs[i], jobs[i + 1]);
    jobs.length = 0;
  }

  #expand(condition: Literal, literal: Literal): void {
    const { circuit } = this;
    const kind = circuit.kindOf(literal);
    if (kind === Gate.Threshold) {
      const before = circuit.log.size;
      this.#expandThreshold(condition, literal);
      circuit.addEncodedSize(literal, circuit.log.size - before);
    } else if (kind === Gate.Global) this.#expandGlobal(condition, literal);
    else if (kind === Gate.And && literal < 0)
      this.#expandDisjunction(condition, circuit.inputsOf(literal));
    else if (kind === Gate.And) {
      for (const input of circuit.inputsOf(literal)) this.#imply(condition, input);
    } else if (kind !== Gate.Xor || !this.#expandParity(condition, literal)) {
      // An exclusive or is "if a then not b, else b".
      const [a, b, c] = circuit.inputsOf(literal);
      const [whenTrue, whenFalse] = kind === Gate.Xor ? [-b, b] : [b, c];
      const sign = Math.sign(literal);
      circuit.log.add(-condition, this.#use(-a), this.#use(sign * whenTrue));
      circuit.log.add(-condition, this.#use(a), this.#use(sign * whenFalse));
    }
  }

  /** One of the conjuncts is false. */
  #expandDisjunction(condition: Literal, conjuncts: Literal[]): void {
    const { circuit } = this;
    const clause: Literal[] = [];
    const open = [conjuncts];
    for (const inputs of open) {
      for (const input of inputs) {
        const isDisjunction = input > 0 && this.#kindOf(input) === Gate.And;
        if (isDisjunction && this.#claimInlining(-input)) open.push(circuit.inputsOf(input));
        else clause.push(this.#use(-input));
      }
    }
    circuit.log.addIf(condition, clause);
    if (this.style.isNative && clause.length <= MAX_ALTERNATIVES) this.#excludeRivals(clause);
  }

  /** As in "a ends before b, or b before a". The search would need a conflict to learn that not both can. */
  #excludeRivals(clause: Literal[]): void {
    const { circuit } = this;
    for (let i = 1; i < clause.length; i++) {
      for (let j = 0; j < i && this.#kindOf(clause[i]) === Gate.Threshold; j++) {
        if (this.#kindOf(clause[j]) !== Gate.Threshold) continue;
        if (areRivals(circuit.thresholdOf(clause[i]), circuit.thresholdOf(clause[j])))
          circuit.log.add(-clause[i], -clause[j]);
      }
    }
  }

  /** Takes a tree of exclusive ors as one constraint. False if it is too short for that. */
  #expandParity(condition: Literal, literal: Literal): boolean {
    if (!this.style.isNative) return false;
    const gates = [Math.abs(literal)];
    const met = new Set<Literal>();
    const literals: Literal[] = [];
    let repeats = 0;
    // A gate is taken in once for each sign of the whole, and a few more times. Its inputs are positive.
    for (const gate of gates) {
      for (const input of this.circuit.inputsOf(gate)) {
        const isInner = this.#kindOf(input) === Gate.Xor && !met.has(input);
        if (isInner && (this.#mayInline(Math.sign(literal) * input) || ++repeats <= MAX_REPEATS))
          gates.push(input);
        else literals.push(input);
        met.add(input);
      }
    }
    if (literals.length < SHORTEST_NATIVE_XOR) return false;
    for (const gate of gates) this.#claim(Math.sign(literal) * gate, INLINED);
    for (const each of literals) this.#use(-this.#use(each));
    literals[0] *= Math.sign(literal);
    this.circuit.log.addConstraint({ kind: "xor", literals, condition });
    return true;
  }

  #expandThreshold(condition: Literal, literal: Literal): void {
    const { log } = this.circuit;
    const { terms, bound, encoding } = this.circuit.thresholdOf(literal);
    for (const term of terms) this.#use(-term.literal);
    if (!encoding && this.style.isNative) {
      log.addConstraint({ kind: "atMost", terms, bound, condition });
      return;
    }
    if (!encoding && terms.some((term) => term.weight > 1n)) {
      encodeWeightedAtMost(log, terms, bound, condition);
      return;
    }
    // In a count, a weight comes from an operand that was repeated.
    const literals: Literal[] = [];
    for (const term of terms) for (let i = 0; i < term.weight; i++) literals.push(term.literal);
    encodeAtMost(log, literals, Number(bound), condition, encoding);
  }

  #expandGlobal(condition: Literal, literal: Literal): void {
    const { log } = this.circuit;
    const { inner, body } = this.circuit.globalOf(literal);
    if (literal > 0 || body.kind === "tour") {
      for (const each of body.literals) this.#use(-this.#use(each));
    }
    if (literal > 0) {
      this.#imply(condition, inner);
      if (this.style.isNative) log.addConstraint({ ...body, condition });
      else encodeConstraint(log, { ...body, condition });
    } else if (body.kind === "tour") {
      const hasSubtours = log.newVariable();
      log.add(-condition, this.#use(-inner), hasSubtours);
      encodeSubtours(log, graphOf(body), hasSubtours);
    } else this.#imply(condition, -inner);
  }

  #claimInlining(literal: Literal): boolean {
    return this.#mayInline(literal) && this.#claim(literal, INLINED);
  }

  #mayInline(literal: Literal): boolean {
    return this.style.inlines && !this.#states[this.circuit.indexOf(literal)];
  }

  /** Sets a literal's flag. False if it was set already. */
  #claim(literal: Literal, flag: number): boolean {
    const index = this.circuit.indexOf(literal);
    if (index >= this.#states.length) {
      const states = new Uint8Array(2 * index);
      states.set(this.#states);
      this.#states = states;
    }
    if (this.#states[index] & flag) return false;
    this.#states[index] |= flag;
    this.#claims?.push(index, flag);
    return true;
  }
}

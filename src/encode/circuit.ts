// The circuit: every distinct subformula stored once, as a gate over literals.
// A gate is known by the variable that would stand for it, which is greater than those of its
// inputs. Negation is a sign and constants are folded away. No clause is written here.
// A circuit may extend a base. It then uses the base's gates, and numbers its own past
// `LAST_BASE_VARIABLE`. The base knows nothing of it, so the base may grow and the extension may go.

import { LimitError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { CountEncoding } from "../formula/formula.js";
import { encodingSize } from "../constraints/encodings/cardinality.js";
import { ClauseLog } from "../constraints/clause-log.js";
import {
  commonFactor,
  dividedBy,
  type LiteralSum,
  normalized,
  totalWeight,
  type WeightedLiteral,
} from "../constraints/terms.js";

/** Variable 1 is the constant. */
export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

/** Half of all variables, which is more than a solver's memory can hold. */
export const LAST_BASE_VARIABLE = 2 ** 27;

export enum Gate {
  None,
  And,
  Xor,
  IfThenElse,
  Threshold,
}

/** True when the weights of the true literals add up to at most `bound`. */
export interface Threshold {
  terms: WeightedLiteral[];
  bound: bigint;
  encoding: CountEncoding | undefined;
}

/** The literals that an encoding of the user's choice may write for one constraint. */
const MAX_CHOSEN_SIZE = 50_000_000;
const MAX_INSERTION_SORT = 8;
/** A record's words before its inputs. */
const HEADER_WORDS = 3;

export class Circuit {
  readonly log: ClauseLog;
  /** The part of `size` that was asked for again, summed over all the times that it was. */
  reusedSize = 0;
  /** Its own variables are those past this. */
  readonly #offset: number;
  /** Each gate's kind, hash and number of inputs, then the inputs. */
  readonly #records = new IntBuffer();
  /** By variable, less the offset: where its gate's inputs start in `records`, or 0. */
  readonly #places = new IntBuffer();
  /** The gates by hash, with linear probing; at most half full. */
  #slots = new Int32Array(16);
  #gateCount = 0;
  readonly #thresholds: Threshold[] = [];
  readonly #thresholdIndices = new Map<string, number>();
  /** By threshold: its terms, and the literals of its clauses so far. */
  readonly #thresholdSizes: number[] = [];
  #termCount = 0;

  constructor(private readonly base?: Circuit) {
    this.#offset = base ? LAST_BASE_VARIABLE : 0;
    this.log = new ClauseLog(base ? LAST_BASE_VARIABLE : TRUE);
  }

  /** About the words that it and its clauses take, without the base. */
  get size(): number {
    return this.#records.length + this.#termCount + this.log.size;
  }

  /** False for the base's literals. */
  owns(literal: Literal): boolean {
    return Math.abs(literal) > this.#offset;
  }

  /** A small number for each literal that it owns, for tables. */
  indexOf(literal: Literal): number {
    return 2 * (Math.abs(literal) - this.#offset) + (literal > 0 ? 0 : 1);
  }

  /** Like the next three, only for a literal that it owns. */
  kindOf(literal: Literal): Gate {
    const place = this.#placeOf(literal);
    return place ? this.#records.data[place - 3] : Gate.None;
  }

  inputsOf(gate: Literal): Literal[] {
    const { data } = this.#records;
    const place = this.#placeOf(gate);
    const inputs = new Array<Literal>(data[place - 1]);
    for (let i = 0; i < inputs.length; i++) inputs[i] = data[place + i];
    return inputs;
  }

  /** What it means for this literal of a threshold gate to be true. */
  thresholdOf(literal: Literal): Threshold {
    const threshold = this.#thresholds[this.inputsOf(literal)[0]];
    return literal > 0 ? threshold : opposite(threshold);
  }

  /** Notes that the clauses of a threshold gate took this many more literals. */
  addEncodedSize(gate: Literal, literals: number): void {
    this.#thresholdSizes[this.inputsOf(gate)[0]] += literals;
  }

  /** May reorder `inputs`. */
  and(inputs: Literal[]): Literal {
    sortByVariable(inputs);
    const kept: Literal[] = [];
    let last = TRUE;
    for (const input of inputs) {
      if (input === -last) return FALSE;
      if (input !== last) kept.push(input);
      last = input;
    }
    return kept.length < 2 ? (kept[0] ?? TRUE) : this.gate(Gate.And, kept);
  }

  or(inputs: readonly Literal[]): Literal {
    return -this.and(inputs.map((input) => -input));
  }

  xor(first: Literal, second: Literal): Literal {
    const sign = Math.sign(first) * Math.sign(second);
    const low = Math.min(Math.abs(first), Math.abs(second));
    const high = Math.max(Math.abs(first), Math.abs(second));
    if (low === high) return sign * FALSE;
    return sign * (low === TRUE ? -high : this.gate(Gate.Xor, [low, high]));
  }

  ifThenElse(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    if (condition < 0) return this.ifThenElse(-condition, whenFalse, whenTrue);
    if (condition === TRUE || whenTrue === whenFalse) return whenTrue;
    if (Math.abs(whenTrue) === TRUE || Math.abs(whenFalse) === TRUE) {
      return this.and([this.or([-condition, whenTrue]), this.or([condition, whenFalse])]);
    }
    return this.gate(Gate.IfThenElse, [condition, whenTrue, whenFalse]);
  }

  /** The sum, which has no constant literal, is at most `limit`. */
  atMost(sum: LiteralSum, limit: bigint, encoding?: CountEncoding): Literal {
    const { terms, constant } = normalized(sum);
    const bound = limit - constant;
    if (bound < 0n) return FALSE;
    // A literal that passes the bound by itself is simply false.
    const conjuncts = terms.filter((term) => term.weight > bound).map((term) => -term.literal);
    const rest = conjuncts.length > 0 ? terms.filter((term) => term.weight <= bound) : terms;
    const excess = totalWeight(rest) - bound;
    if (excess <= 0n) return this.and(conjuncts);
    if (rest.every((term) => term.weight >= excess)) {
      conjuncts.push(-this.and(rest.map((term) => term.literal)));
    } else conjuncts.push(this.#threshold(capped(rest, excess, encoding)));
    return this.and(conjuncts);
  }

  /** Like `atMost`, but the weights stay as they are, so that the solver can tell integers by their bits. */
  verbatimAtMost(sum: LiteralSum, limit: bigint): Literal {
    const { terms, constant } = normalized(sum);
    const bound = limit - constant;
    if (bound < 0n || bound >= totalWeight(terms)) return bound < 0n ? FALSE : TRUE;
    return this.#threshold({ terms, bound, encoding: undefined });
  }

  /** The gate with exactly these inputs, made if it is new. */
  gate(kind: Gate, inputs: readonly number[]): Literal {
    let hash: number = kind;
    for (const input of inputs) hash = Math.imul((hash << 13) ^ (hash >>> 19) ^ input, 0x9e3779b1);
    // A threshold's input is an index, which means nothing to the base.
    const base = kind === Gate.Threshold ? undefined : this.base;
    const inherited = base ? base.#slots[base.#slotOf(kind, hash, inputs)] : 0;
    if (inherited) return inherited;
    const slot = this.#slotOf(kind, hash, inputs);
    if (this.#slots[slot]) {
      // Each input is in the record, and in a clause.
      this.reusedSize += HEADER_WORDS + 2 * inputs.length;
      return this.#slots[slot];
    }

    const gate = this.log.newVariable();
    const records = this.#records;
    records.push(kind);
    records.push(hash);
    records.push(inputs.length);
    while (this.#places.length < gate - this.#offset) this.#places.push(0);
    this.#places.push(records.length);
    for (const input of inputs) records.push(input);
    this.#slots[slot] = gate;
    if (2 * ++this.#gateCount > this.#slots.length) this.#growSlots();
    return gate;
  }

  #threshold(threshold: Threshold): Literal {
    const { terms, bound, encoding } = threshold;
    if (encoding) checkChosenSize(encoding, Number(totalWeight(terms)), Number(bound));
    const key = `${encoding} ${bound} ${terms.map((term) => `${term.weight} ${term.literal}`)}`;
    const { base } = this;
    const inherited = base ? base.#thresholdIndices.get(key) : undefined;
    if (base && inherited !== undefined) return base.gate(Gate.Threshold, [inherited]);
    let index = this.#thresholdIndices.get(key);
    if (index === undefined) {
      index = this.#thresholds.push(threshold) - 1;
      this.#thresholdIndices.set(key, index);
      this.#thresholdSizes.push(terms.length);
      this.#termCount += terms.length;
    } else this.reusedSize += this.#thresholdSizes[index];
    return this.gate(Gate.Threshold, [index]);
  }

  #placeOf(literal: Literal): number {
    const index = Math.abs(literal) - this.#offset;
    return index < this.#places.length ? this.#places.data[index] : 0;
  }

  #slotOf(kind: Gate, hash: number, inputs: readonly number[]): number {
    return this.#slotFor(hash, (gate) => this.#matches(gate, kind, hash, inputs));
  }

  #matches(gate: Literal, kind: Gate, hash: number, inputs: readonly number[]): boolean {
    const { data } = this.#records;
    const place = this.#places.data[gate - this.#offset];
    if (data[place - 2] !== hash || data[place - 3] !== kind) return false;
    return data[place - 1] === inputs.length && inputs.every((each, i) => data[place + i] === each);
  }

  /** The slot of the gate that `isWanted`, or the empty one where it belongs. */
  #slotFor(hash: number, isWanted?: (gate: Literal) => boolean): number {
    const slots = this.#slots;
    let slot = hash >>> (Math.clz32(slots.length) + 1);
    while (slots[slot] && !isWanted?.(slots[slot])) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  #growSlots(): void {
    this.#slots = new Int32Array(4 * this.#slots.length);
    for (let index = 1; index < this.#places.length; index++) {
      const place = this.#places.data[index];
      if (place) this.#slots[this.#slotFor(this.#records.data[place - 2])] = index + this.#offset;
    }
  }
}

/** More than the bound is true exactly when less than the rest is false. */
function opposite({ terms, bound, encoding }: Threshold): Threshold {
  const negations = terms.map(({ weight, literal }) => ({ weight, literal: -literal }));
  return { terms: negations, bound: totalWeight(terms) - bound - 1n, encoding };
}

/** The threshold "at least `excess` of the weight is false", with its numbers made small. */
function capped(given: WeightedLiteral[], excess: bigint, encoding?: CountEncoding): Threshold {
  const lowered = given.map((term) => (term.weight > excess ? { ...term, weight: excess } : term));
  const factor = commonFactor(lowered);
  const bound = (totalWeight(lowered) - excess) / factor;
  return { terms: dividedBy(lowered, factor), bound, encoding };
}

/** Either polarity may be wanted later, and a refusal must come before anything is written. */
function checkChosenSize(encoding: CountEncoding, count: number, bound: number): void {
  const sizes = [bound, count - bound - 1].map((each) => encodingSize(encoding, count, each));
  if (Math.max(...sizes) <= MAX_CHOSEN_SIZE) return;
  throw new LimitError(
    `the ${encoding} encoding of this count of ${count} operands needs more than ` +
      `${MAX_CHOSEN_SIZE} literals; leave the choice of encoding open`,
    "memory",
  );
}

/** Most gates have two or three inputs, for which the built-in sort is several times slower. */
function sortByVariable(literals: Literal[]): void {
  if (literals.length > MAX_INSERTION_SORT) literals.sort((a, b) => Math.abs(a) - Math.abs(b));
  else {
    for (let i = 1; i < literals.length; i++) {
      const literal = literals[i];
      let j = i;
      for (; j > 0 && Math.abs(literals[j - 1]) > Math.abs(literal); j--) {
        literals[j] = literals[j - 1];
      }
      literals[j] = literal;
    }
  }
}

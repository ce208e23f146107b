// The circuit: every distinct subformula stored once, as a gate over literals.
// A gate is known by the variable that would stand for it, which is greater than those of its
// inputs. Negation is a sign and constants are folded away. No clause is written here.
// A circuit may extend a base. It then uses the base's gates, and numbers its own past
// `LAST_BASE_VARIABLE`. The base knows nothing of it, so the base may grow and the extension may go.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { CountEncoding } from "../formula/formula.js";
import { ClauseLog } from "../constraints/clause-log.js";
import { GLOBAL_KINDS, type GlobalBody } from "../constraints/global.js";
import { type LiteralSum, normalized, totalWeight } from "../constraints/terms.js";
import { capped, checkedHashOf, opposite, type Threshold, Thresholds } from "./thresholds.js";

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
  /** True when an inner literal is, and a global constraint holds. */
  Global,
}

const MAX_INSERTION_SORT = 32;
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
  /** A threshold gate's one input is an index into this. */
  #thresholds = new Thresholds();

  constructor(private readonly base?: Circuit) {
    this.#offset = base ? LAST_BASE_VARIABLE : 0;
    this.log = new ClauseLog(base ? LAST_BASE_VARIABLE : TRUE);
  }

  /** About the words that it and its clauses take, without the base. */
  get size(): number {
    return this.#records.length + this.#thresholds.termCount + this.log.size;
  }

  /** False for the base's literals. */
  owns(literal: Literal): boolean {
    return Math.abs(literal) > this.#offset;
  }

  /** A small number for each literal that it owns, for tables. */
  indexOf(literal: Literal): number {
    return 2 * (Math.abs(literal) - this.#offset) + (literal > 0 ? 0 : 1);
  }

  /** Like the next four, only for a literal that it owns. */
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
    const { threshold } = this.#thresholds.at(this.inputsOf(literal)[0]);
    return literal > 0 ? threshold : opposite(threshold);
  }

  globalOf(gate: Literal): { inner: Literal; body: GlobalBody } {
    const [inner, kind, literalCount, ...rest] = this.inputsOf(gate);
    const [literals, words] = [rest.slice(0, literalCount), rest.slice(literalCount)];
    return { inner, body: { kind: GLOBAL_KINDS[kind], literals, words } };
  }

  /** Notes that the clauses of a threshold gate took this many more literals. */
  addEncodedSize(gate: Literal, literals: number): void {
    this.#thresholds.at(this.inputsOf(gate)[0]).size += literals;
  }

  /** May change `inputs`. */
  and(inputs: Literal[]): Literal {
    const conjuncts = conjunctionOf(inputs);
    return conjuncts.length < 2 ? (conjuncts[0] ?? TRUE) : this.gate(Gate.And, conjuncts);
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

  atMostOne(literals: Literal[]): Literal {
    const open = literals.filter((literal) => Math.abs(literal) !== TRUE);
    const constant = BigInt(literals.filter((literal) => literal === TRUE).length);
    return this.atMost({ terms: open.map((literal) => ({ weight: 1n, literal })), constant }, 1n);
  }

  /** Like `atMost`, but the weights stay as they are, so that the solver can tell integers by their bits. */
  verbatimAtMost(sum: LiteralSum, limit: bigint): Literal {
    const { terms, constant } = normalized(sum);
    const bound = limit - constant;
    if (bound < 0n || bound >= totalWeight(terms)) return bound < 0n ? FALSE : TRUE;
    return this.#threshold({ terms, bound, encoding: undefined });
  }

  /** The constraint may rely on `inner`. */
  global(inner: Literal, { kind, literals, words }: GlobalBody): Literal {
    if (inner === FALSE) return FALSE;
    const header = [inner, GLOBAL_KINDS.indexOf(kind), literals.length];
    return this.gate(Gate.Global, header.concat(literals, words));
  }

  /** Of one with no base. It has the same gates, but no clauses. */
  copy(): Circuit {
    const copy = new Circuit();
    copy.log.variableCount = this.log.variableCount;
    copy.#records.append(this.#records.view());
    copy.#places.append(this.#places.view());
    copy.#slots = this.#slots.slice();
    copy.#gateCount = this.#gateCount;
    copy.#thresholds = this.#thresholds.copy();
    return copy;
  }

  /** Forgets the variables past this one, with their gates. The clauses are left to the caller. */
  truncate(variableCount: number): void {
    const [records, places] = [this.#records, this.#places];
    // No probe for an older gate passes a newer one's slot, so the newest can simply be emptied.
    for (; places.length - 1 > variableCount - this.#offset; places.length--) {
      const place = places.data[places.length - 1];
      if (!place) continue;
      const gate = places.length - 1 + this.#offset;
      if (this.kindOf(gate) === Gate.Threshold) this.#thresholds.pop();
      this.#slots[this.#slotHolding(gate, records.data[place - 2])] = 0;
      this.#gateCount--;
      records.length = place - HEADER_WORDS;
    }
    this.log.variableCount = variableCount;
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
    const hash = checkedHashOf(threshold);
    const { base } = this;
    const inherited = base ? base.#thresholds.indexOf(threshold, hash) : undefined;
    if (base && inherited !== undefined) return base.gate(Gate.Threshold, [inherited]);
    const known = this.#thresholds.indexOf(threshold, hash);
    if (known !== undefined) this.reusedSize += this.#thresholds.at(known).size;
    return this.gate(Gate.Threshold, [known ?? this.#thresholds.push(threshold, hash)]);
  }

  #placeOf(literal: Literal): number {
    const index = Math.abs(literal) - this.#offset;
    return index < this.#places.length ? this.#places.data[index] : 0;
  }

  /** The slot of this gate, or the empty one where it belongs. */
  #slotOf(kind: Gate, hash: number, inputs: readonly number[]): number {
    const slots = this.#slots;
    let slot = this.#homeOf(hash);
    while (slots[slot] && !this.#matches(slots[slot], kind, hash, inputs))
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  #matches(gate: Literal, kind: Gate, hash: number, inputs: readonly number[]): boolean {
    const { data } = this.#records;
    const place = this.#places.data[gate - this.#offset];
    if (data[place - 2] !== hash || data[place - 3] !== kind) return false;
    if (data[place - 1] !== inputs.length) return false;
    for (let i = 0; i < inputs.length; i++) if (data[place + i] !== inputs[i]) return false;
    return true;
  }

  #homeOf(hash: number): number {
    return hash >>> (Math.clz32(this.#slots.length) + 1);
  }

  /** The first slot that holds `gate`, from where the hash says. 0 finds an empty one. */
  #slotHolding(gate: Literal, hash: number): number {
    const slots = this.#slots;
    let slot = this.#homeOf(hash);
    while (slots[slot] !== gate) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  #growSlots(): void {
    this.#slots = new Int32Array(2 * this.#slots.length);
    for (let index = 1; index < this.#places.length; index++) {
      const place = this.#places.data[index];
      if (place)
        this.#slots[this.#slotHolding(0, this.#records.data[place - 2])] = index + this.#offset;
    }
  }
}

/** The same conjunction in order, with no repeats and no constant, or else just `FALSE`. May change `inputs`. */
export function conjunctionOf(inputs: Literal[]): Literal[] {
  sortByVariable(inputs);
  let size = 0;
  let last = TRUE;
  for (const input of inputs) {
    if (input === -last) return [FALSE];
    if (input !== last) inputs[size++] = input;
    last = input;
  }
  return size < inputs.length ? inputs.slice(0, size) : inputs;
}

/** Most gates have few inputs, or have them nearly in order, and there the built-in sort is several times slower. */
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

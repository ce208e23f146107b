// A name without bounds is a Boolean, so a misspelt or undeclared integer would be read as one.
// A use as a formula shows that a name is a Boolean. Of the names that only sums have, this finds
// those that look like integers, and of all names, those that look misspelt. The parser refuses them,
// and the printer writes them with [bool].

import { describe } from "../../cnf/errors.js";
import { rangeOf, type SumView } from "../../formula/arithmetic.js";
import { standsIn } from "../../formula/evaluate.js";
import { fold, type Folder, type Memo } from "../../formula/fold.js";
import {
  type Comparison,
  type Compound,
  IntegerVariable,
  type Operand,
} from "../../formula/formula.js";
import { sumsOf, tasksOf } from "../../formula/globals.js";
import { NearNames } from "./near-names.js";

export class NameUses implements Folder<true> {
  readonly integers = new Set<string>();
  /** The operands of connectives and counts. */
  readonly inFormulas = new Set<string>();
  /** Each switches a comparison off, as open does in x <= 100*open. An integer's other values would add nothing. */
  readonly #switches = new Set<string>();
  /** For each name that is no integer's: whether it has been met again. */
  readonly #isRepeated = new Map<string, boolean>();
  /** For each name in a sum: why it looks like an integer there, or "". */
  readonly inSums = new Map<string, string>();
  /** Those in a comparison that no value of a Boolean could change. Nothing but a use as a formula excuses that. */
  readonly inIdleComparisons = new Set<string>();

  /** `seen` keeps a shared subformula from being visited twice. Text has none, so the default keeps nothing. */
  constructor(private readonly seen: Memo<true> = { get: () => undefined, set() {} }) {}

  /** The root itself counts as no use. */
  add(root: Operand): void {
    fold<true>(root, this, this.seen);
  }

  leaf(leaf: Operand): true {
    if (leaf instanceof IntegerVariable) this.integers.add(leaf.name);
    else if (typeof leaf === "string") this.#isRepeated.set(leaf, this.#isRepeated.has(leaf));
    return true;
  }

  *[Symbol.iterator](): Generator<string> {
    for (const names of [this.inFormulas, this.inSums.keys(), this.integers]) yield* names;
  }

  has(name: string): boolean {
    return this.inFormulas.has(name) || this.inSums.has(name) || this.integers.has(name);
  }

  /** Each with the reason, as the end of a sentence that says that it is a Boolean. */
  *doubtfulBooleans(): Generator<[name: string, reason: string]> {
    const near = new NearNames(this.integers, true);
    for (const [name, reason] of this.inSums) {
      if (this.inFormulas.has(name)) continue;
      const meant = near.to(name);
      if (meant) yield [name, `but it is very like the integer ${describe(meant)}`];
      else if (reason && (this.inIdleComparisons.has(name) || !this.#switches.has(name)))
        yield [name, reason];
    }
  }

  /** The Booleans that are used once, each with the name that it is very like. */
  *misspelt(): Generator<[name: string, meant: string]> {
    const names = this.#isRepeated;
    const near = new NearNames(names.keys(), true);
    for (const [name, isRepeated] of names) {
      const meant = isRepeated ? undefined : near.misspeltAs(name);
      if (meant) yield [name, meant];
    }
  }

  combine(node: Compound): true {
    const { kind, operands } = node;
    // A count has that key, even with no value.
    if (kind === "linear" && !("encoding" in (node.detail as Comparison)))
      this.#noteComparison(node);
    else if (kind === "noOverlap") {
      for (const { start, length, present } of tasksOf(sumsOf(node, []))) {
        this.#noteNumbers([start, length], kind);
        this.#noteFormulas(present.operands);
      }
    } else if (kind === "element" || kind === "minimum" || kind === "maximum")
      this.#noteNumbers(sumsOf(node, []), kind);
    else this.#noteFormulas(operands);
    return true;
  }

  #noteFormulas(operands: readonly Operand[]): void {
    for (const each of operands) if (typeof each === "string") this.inFormulas.add(each);
  }

  #noteNumbers(sums: SumView[], call: string): void {
    for (const { operands } of sums)
      for (const each of operands) this.#noteTerm(each, `but it stands for a number in ${call}`);
  }

  #noteComparison({ operands, detail }: Compound): void {
    const comparison = detail as Comparison;
    const { coefficients } = comparison;
    const [least, greatest] = rangeOf({ coefficients, operands, constant: 0n });
    const verdict = verdictOf(comparison, [least, greatest]);
    const isInteger = (i: number): boolean => operands[i] instanceof IntegerVariable;
    const weights = coefficients.map((each, i) => (isInteger(i) ? each : 0n));
    const [low, high] = rangeOf({ coefficients: weights, operands, constant: 0n });
    const reason = verdict
      ? `but then a comparison of it ${verdict}`
      : low < high
        ? "but only sums have it, and one is with integers"
        : "";
    operands.forEach((operand, i) => {
      this.#noteTerm(operand, reason);
      if (verdict && typeof operand === "string") this.inIdleComparisons.add(operand);
      const size = coefficients[i] < 0n ? -coefficients[i] : coefficients[i];
      if (typeof operand !== "string" || low === high || size < high - low) return;
      const halves = [
        [least, greatest - size],
        [least + size, greatest],
      ];
      if (halves.some((half) => verdictOf(comparison, half) === "always holds"))
        this.#switches.add(operand);
    });
  }

  #noteTerm(operand: Operand, reason: string): void {
    if (typeof operand === "string" && !this.inSums.get(operand)) this.inSums.set(operand, reason);
  }
}

/** Nothing if the comparison can go either way, by the range of its sum. */
function verdictOf(
  { relation, bound }: Comparison,
  [least, greatest]: bigint[],
): string | undefined {
  const sums = least < bound && bound < greatest ? [least, bound, greatest] : [least, greatest];
  const held = sums.filter((sum) => standsIn(relation, sum, bound)).length;
  return held === 0 ? "never holds" : held === sums.length ? "always holds" : undefined;
}

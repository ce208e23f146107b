// Conjunctive normal form by rewriting: negations go inwards and "or" is distributed over "and".
// The result is equivalent and has no new variable, but can be exponentially large.

import { ArgumentError, LimitError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { heaviestFirst, totalWeight } from "../constraints/terms.js";
import { type Circuit, FALSE, Gate, TRUE } from "./circuit.js";
import type { Threshold } from "./thresholds.js";

/** The literals that rewriting may write in all, counting its intermediate results. */
export const MAX_REWRITING = 5_000_000;

const UNREWRITABLE =
  'a circuit needs variables of its own; encode it in the "polarity" or "definitional" form';

type ClauseList = Literal[][];

/** No clause is a tautology, has a literal twice, or comes twice. */
export function rewriteToClauses(circuit: Circuit, root: Literal): ClauseList {
  if (Math.abs(root) === TRUE) return root === FALSE ? [[]] : [];
  return new Rewriting(circuit).clausesOf(root);
}

class Rewriting {
  readonly #done = new Map<Literal, ClauseList>();
  #written = 0;

  constructor(private readonly circuit: Circuit) {}

  clausesOf(root: Literal): ClauseList {
    const done = this.#done;
    const open = [{ literal: root, parts: this.#partsOf(root), next: 0 }];
    while (open.length > 0) {
      const top = open[open.length - 1];
      const part = top.parts[top.next++];
      if (part === undefined) {
        const lists = top.parts.map((each) => done.get(each) as ClauseList);
        done.set(top.literal, this.#combine(top.literal, top.parts, lists));
        open.pop();
      } else if (!done.has(part)) open.push({ literal: part, parts: this.#partsOf(part), next: 0 });
    }
    return done.get(root) as ClauseList;
  }

  /** The literals whose clauses this one's are made from. */
  #partsOf(literal: Literal): Literal[] {
    const { circuit } = this;
    const kind = circuit.kindOf(literal);
    if (kind === Gate.None) return [];
    if (kind === Gate.Global) throw new ArgumentError(UNREWRITABLE);
    if (kind === Gate.And) return this.#flattened(literal);
    if (kind === Gate.Threshold) return this.#thresholdOf(literal).terms.map((t) => -t.literal);
    const [a, b, c] = circuit.inputsOf(literal);
    const sign = Math.sign(literal);
    return kind === Gate.Xor ? [-a, -sign * b, a, sign * b] : [-a, sign * b, a, sign * c];
  }

  /** The operands of a nest of "and", or of "or", so that a deep nest is not copied at each level. */
  #flattened(literal: Literal): Literal[] {
    const { circuit } = this;
    const operands: Literal[] = [];
    const reached = new Set([Math.abs(literal)]);
    for (const input of reached) {
      if (input < 0 || circuit.kindOf(input) !== Gate.And)
        operands.push(Math.sign(literal) * input);
      else for (const each of circuit.inputsOf(input)) reached.add(each);
    }
    this.#spend(reached.size);
    return operands;
  }

  #combine(literal: Literal, parts: Literal[], lists: ClauseList[]): ClauseList {
    const kind = this.circuit.kindOf(literal);
    if (parts.length === 0) return [[literal]];
    if (kind === Gate.And)
      return this.#conjunction(literal > 0 ? lists : [this.#disjunction(lists)]);
    const alternatives =
      kind === Gate.Threshold
        ? this.#leastExcesses(this.#thresholdOf(literal))
        : [
            [0, 1],
            [2, 3],
          ];
    return this.#conjunction(
      alternatives.map((set) => this.#disjunction(set.map((i) => lists[i]))),
    );
  }

  #thresholdOf(literal: Literal): Threshold {
    const threshold = this.circuit.thresholdOf(literal);
    return { ...threshold, terms: [...threshold.terms].sort(heaviestFirst) };
  }

  /** The minimal sets of terms that pass the bound, by index. One of each set must be false. */
  #leastExcesses({ terms, bound }: Threshold): number[][] {
    const rests = [totalWeight(terms)];
    for (const { weight } of terms) rests.push(rests[rests.length - 1] - weight);
    const sets: number[][] = [];
    const chosen: number[] = [];
    for (let next = 0, sum = 0n; ; ) {
      if (sum > bound) {
        this.#spend(chosen.length);
        sets.push([...chosen]);
      } else if (sum + rests[next] > bound) {
        chosen.push(next);
        sum += terms[next++].weight;
        continue;
      }
      const last = chosen.pop();
      if (last === undefined) return sets;
      sum -= terms[last].weight;
      next = last + 1;
    }
  }

  #conjunction(lists: ClauseList[]): ClauseList {
    const clauses = new Map<string, Literal[]>();
    for (const list of lists) {
      for (const clause of list) {
        this.#spend(clause.length);
        clauses.set(clause.join(), clause);
      }
    }
    return [...clauses.values()];
  }

  /** One clause for each way to take a clause from every list. */
  #disjunction(lists: ClauseList[]): ClauseList {
    let clauses = [lists.filter((list) => list.length === 1).flatMap((list) => list[0])];
    for (const list of lists) {
      if (list.length === 1) continue;
      const longer: ClauseList = [];
      for (const left of clauses) {
        for (const right of list) {
          this.#spend(left.length + right.length);
          const clause = tidied([...left, ...right]);
          if (clause) longer.push(clause);
        }
      }
      clauses = longer;
    }
    return clauses.map(tidied).filter((clause) => clause !== undefined);
  }

  #spend(literals: number): void {
    this.#written += literals;
    if (this.#written <= MAX_REWRITING) return;
    throw new LimitError(
      `rewriting this formula takes more than ${MAX_REWRITING} literals; ` +
        'encoding it in the "polarity" or "definitional" form is linear',
      "memory",
    );
  }
}

/** Sorted and without repeats; nothing for a tautology. */
function tidied(clause: Literal[]): Literal[] | undefined {
  clause.sort((a, b) => Math.abs(a) - Math.abs(b));
  if (clause.some((literal, i) => clause[i + 1] === -literal)) return undefined;
  return clause.filter((literal, i) => clause[i + 1] !== literal);
}

// Which clauses hold only by a label. Most problems are never explained, so the log has every clause as if
// it had no label, and only the solver that explains is given the selectors.
// Each labelled constraint has a variable, and the first with a label lends its own as the label's selector.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { ClauseLog, LogMark, Stretch } from "../constraints/clause-log.js";
import { TextList } from "./text-list.js";

export class Labels {
  /** By labelled constraint: its label and its variable. */
  readonly #texts = new TextList();
  readonly #variables = new IntBuffer();
  /** The selectors of as many as have been asked for, and the same by label. */
  readonly #selectors = new IntBuffer();
  readonly #byLabel = new Map<string, Literal>();
  /** By where a clause ends in the log, and by a constraint's index there. */
  readonly #clauses = new Owners();
  readonly #constraints = new Owners();

  constructor(private readonly log: ClauseLog) {}

  get count(): number {
    return this.#variables.length;
  }

  /** In the order of their first use. */
  get selectors(): ReadonlyMap<string, Literal> {
    this.#findSelectors();
    return this.#byLabel;
  }

  /** `write` adds to the log what holds if the condition does. It may use that only negated, or as a condition. */
  add(label: string, write: (condition: Literal) => void): void {
    const { literals, constraints } = this.log;
    const [owner, condition] = [this.count, this.log.newVariable()];
    const [firstLiteral, firstConstraint] = [literals.length, constraints.length];
    this.#texts.push(label);
    this.#variables.push(condition);
    write(condition);

    const { data, length } = literals;
    literals.length = firstLiteral;
    for (let i = firstLiteral, isOwned = false; i < length; i++) {
      const literal = data[i];
      if (literal === 0 && isOwned) this.#clauses.add(literals.length, owner);
      isOwned = literal === -condition || (isOwned && literal !== 0);
      if (literal !== -condition) data[literals.length++] = literal;
    }
    for (let i = firstConstraint; i < constraints.length; i++) {
      if (constraints[i].condition !== condition) continue;
      constraints[i].condition = 0;
      this.#constraints.add(i, owner);
    }
  }

  /** As the log gives it, but with the selectors put back. */
  between(from: LogMark, to: LogMark): Stretch {
    this.#findSelectors();
    const selectors = this.#selectors.data;
    const { data } = this.log.literals;
    const literals = new IntBuffer(to.literals - from.literals);
    let next = from.literals;
    this.#clauses.forEachBetween(from.literals, to.literals, (end, owner) => {
      literals.reserve(end - next + 1);
      while (next < end) literals.data[literals.length++] = data[next++];
      literals.push(-selectors[owner]);
    });
    literals.append(data.subarray(next, to.literals));
    const constraints = this.log.constraints.slice(from.constraints, to.constraints);
    this.#constraints.forEachBetween(from.constraints, to.constraints, (index, owner) => {
      const place = index - from.constraints;
      constraints[place] = { ...constraints[place], condition: selectors[owner] };
    });
    return { literals: literals.view(), constraints };
  }

  /** Keeps the first `count` labelled constraints, with which the log had got to this mark. */
  truncate(count: number, mark: LogMark): void {
    for (const selectors = this.#selectors; selectors.length > count; ) {
      const last = --selectors.length;
      const isFirstUse = selectors.data[last] === this.#variables.data[last];
      if (isFirstUse) this.#byLabel.delete(this.#texts.at(last));
    }
    this.#texts.truncate(count);
    this.#variables.length = count;
    this.#clauses.dropFrom(mark.literals);
    this.#constraints.dropFrom(mark.constraints);
  }

  #findSelectors(): void {
    for (let i = this.#selectors.length; i < this.count; i++) {
      const label = this.#texts.at(i);
      const selector = this.#byLabel.get(label) ?? this.#variables.data[i];
      this.#byLabel.set(label, selector);
      this.#selectors.push(selector);
    }
  }
}

/** Rising places in the log, each with the labelled constraint that it belongs to. */
class Owners {
  readonly #places = new IntBuffer();
  readonly #owners = new IntBuffer();

  add(place: number, owner: number): void {
    this.#places.push(place);
    this.#owners.push(owner);
  }

  forEachBetween(start: number, end: number, visit: (place: number, owner: number) => void): void {
    for (let i = this.#countBefore(start), last = this.#countBefore(end); i < last; i++)
      visit(this.#places.data[i], this.#owners.data[i]);
  }

  dropFrom(place: number): void {
    this.#places.length = this.#owners.length = this.#countBefore(place);
  }

  #countBefore(place: number): number {
    let low = 0;
    for (let high = this.#places.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.#places.data[middle] < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

// Global constraints as gates. Each is first said in comparisons and counts, which is all that most of the
// package needs. For a solver, a gate on top of that adds what the core can propagate as a whole.

import type { Literal } from "../cnf/literal.js";
import {
  type Global,
  negatedQuantity,
  overQuantities,
  type Quantity,
} from "../constraints/global.js";
import { negated } from "../constraints/terms.js";
import { type Graph, tourOf } from "../constraints/tour.js";
import { rangeOf, type SumView } from "../formula/arithmetic.js";
import type { Compound, Ends, NodeName, Relation } from "../formula/formula.js";
import { IntegerVariable } from "../formula/formula.js";
import { sumsOf, tasksOf } from "../formula/globals.js";
import { type Circuit, TRUE } from "./circuit.js";
import type { Comparisons } from "./comparisons.js";
import { FEWEST_WIDE_BITS } from "./integers.js";

/** A sum with its operands' literals. */
type Sum = SumView & { values: Literal[] };

/** The core adds up a thousand quantities within 64 bits. */
const MAX_QUANTITY = 2n ** 50n;

export class Globals {
  readonly #circuit: Circuit;

  /** `facts` takes literals that must hold whatever the formulas say. Without it, nothing is propagated. */
  constructor(
    private readonly comparisons: Comparisons,
    private readonly facts: Literal[] | undefined,
  ) {
    this.#circuit = comparisons.circuit;
  }

  translate(node: Compound, inputs: Literal[]): Literal {
    if (node.kind === "circuit") return this.#tour(node.detail as Ends[], inputs);
    const sums = sumsOf(node, inputs);
    if (node.kind === "noOverlap") return this.#noOverlap(sums);
    const [result, ...rest] = sums;
    if (node.kind === "element") return this.#element(rest[0], rest.slice(1), result);
    return this.#extreme(rest, result, node.kind === "maximum");
  }

  #tour(ends: Ends[], literals: Literal[]): Literal {
    const circuit = this.#circuit;
    const numbers = new Map<NodeName, number>(
      [...new Set(ends.flat())].map((name, i) => [name, i]),
    );
    const [leaving, entering, loops] = [0, 1, 2].map(() =>
      Array.from(numbers, (): Literal[] => []),
    );
    const arcs: Graph["arcs"] = [];
    literals.forEach((literal, i) => {
      const [from, to] = ends[i].map((name) => numbers.get(name) as number);
      leaving[from].push(literal);
      entering[to].push(literal);
      if (from === to) loops[from].push(literal);
      else arcs.push({ from, to, literal });
    });
    const degrees = [...leaving, ...entering].flatMap((each) => [
      circuit.or(each),
      circuit.atMostOne(each),
    ]);
    const skips = loops.map((each) => circuit.or(each));
    return circuit.global(circuit.and(degrees), tourOf({ skips, arcs }));
  }

  #noOverlap(sums: Sum[]): Literal {
    const circuit = this.#circuit;
    const tasks = tasksOf(sums).map((task) => ({ ...task, present: task.present.values[0] }));
    const pairs = tasks.flatMap((a, i) =>
      tasks
        .slice(0, i)
        .map((b) =>
          circuit.or([
            -a.present,
            -b.present,
            this.#compare([a.start, a.length], "<=", b.start),
            this.#compare([b.start, b.length], "<=", a.start),
          ]),
        ),
    );
    const members = tasks.flatMap(({ start, length, present }): [Sum, Literal][] => [
      [start, present],
      [length, TRUE],
    ]);
    const meaning = circuit.and(pairs);
    return tasks.length > 2 ? this.#propagated(meaning, "noOverlap", members, [false]) : meaning;
  }

  #element(index: Sum, values: Sum[], result: Sum): Literal {
    const circuit = this.#circuit;
    const options = values.map((value, i): [Sum, Literal] => [
      value,
      this.#compare([index], "=", constantSum(i)),
    ]);
    const meaning = circuit.and([
      this.#compare([index], ">=", constantSum(0)),
      this.#compare([index], "<", constantSum(values.length)),
      ...options.map(([value, isChosen]) =>
        circuit.or([-isChosen, this.#compare([value], "=", result)]),
      ),
    ]);
    return this.#propagated(meaning, "greatest", [[result, TRUE], ...options], [false, true]);
  }

  #extreme(values: Sum[], result: Sum, isMaximum: boolean): Literal {
    const circuit = this.#circuit;
    const [within, reaches]: Relation[] = isMaximum ? ["<=", ">="] : [">=", "<="];
    const meaning = circuit.and([
      ...values.map((value) => this.#compare([value], within, result)),
      circuit.or(values.map((value) => this.#compare([value], reaches, result))),
    ]);
    const members = [result, ...values].map((sum): [Sum, Literal] => [sum, TRUE]);
    return this.#propagated(meaning, "greatest", members, [!isMaximum]);
  }

  #compare(left: Sum[], relation: Relation, right: Sum): Literal {
    const all = [...left, right];
    const coefficients = left
      .flatMap((sum) => sum.coefficients)
      .concat(right.coefficients.map((each) => -each));
    const bound = left.reduce((rest, sum) => rest - sum.constant, right.constant);
    return this.comparisons.compare(
      all.flatMap((sum) => sum.operands),
      { coefficients, relation, bound },
      all.flatMap((sum) => sum.values),
    );
  }

  /** The meaning, with one redundant constraint for each of `negations`: on the sums, or on their negatives. */
  #propagated(
    meaning: Literal,
    kind: Global["kind"],
    members: [Sum, Literal][],
    negations: boolean[],
  ): Literal {
    const { facts } = this;
    const fits = ([sum]: [Sum, Literal]): boolean =>
      rangeOf(sum).every((end) => -MAX_QUANTITY < end && end < MAX_QUANTITY);
    if (!facts || Math.abs(meaning) === TRUE || !members.every(fits)) return meaning;
    const quantities = members.map(([sum]) => this.#quantityOf(sum, facts));
    return negations.reduce((inner, isNegated) => {
      const signed = isNegated ? quantities.map(negatedQuantity) : quantities;
      const pairs = signed.map((each, i): [Quantity, Literal] => [each, members[i][1]]);
      return this.#circuit.global(inner, overQuantities(kind, pairs));
    }, meaning);
  }

  /** The core keeps bounds only for wide integers. Any other sum gets one of its own, which equals it. */
  #quantityOf(sum: Sum, facts: Literal[]): Quantity {
    const circuit = this.#circuit;
    const [least, greatest] = rangeOf(sum);
    if (least === greatest) return { offset: least, bits: [] };
    const given = this.comparisons.sum(sum, sum.values);
    const [first] = sum.operands;
    const isPlain = sum.operands.length === 1 && sum.coefficients[0] === 1n;
    if (isPlain && first instanceof IntegerVariable && this.comparisons.integerOf(first).isWide)
      return { offset: given.constant, bits: given.terms.map((term) => term.literal) };

    const length = Math.max((greatest - least).toString(2).length, FEWEST_WIDE_BITS);
    const bits = Array.from({ length }, () => circuit.log.newVariable());
    const terms = bits.map((literal, i) => ({ weight: 1n << BigInt(i), literal }));
    const excess = { terms: [...negated(given).terms, ...terms], constant: least - given.constant };
    facts.push(
      circuit.verbatimAtMost(excess, 0n),
      circuit.verbatimAtMost(negated(excess), 0n),
      circuit.verbatimAtMost({ terms, constant: least }, greatest),
    );
    return { offset: least, bits };
  }
}

function constantSum(value: number): Sum {
  return { coefficients: [], operands: [], values: [], constant: BigInt(value) };
}

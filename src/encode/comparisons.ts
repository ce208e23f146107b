// Sums of a formula's operands, and comparisons of them, as gates.

import type { Literal } from "../cnf/literal.js";
import { type LiteralSum, negated } from "../constraints/terms.js";
import type { SumView } from "../formula/arithmetic.js";
import { type Comparison, IntegerVariable, type Operand } from "../formula/formula.js";
import { type Circuit, FALSE, TRUE } from "./circuit.js";
import { differByValue, type EncodedInteger, IntegerPair } from "./integers.js";

export class Comparisons {
  constructor(
    readonly circuit: Circuit,
    readonly integerOf: (variable: IntegerVariable) => EncodedInteger,
  ) {}

  /** The sum, given its operands' literals. No constant is among the result's literals. */
  sum({ coefficients, operands, constant }: SumView, literals: Literal[]): LiteralSum {
    const sum: LiteralSum = { terms: [], constant };
    operands.forEach((operand, i) => {
      const factor = coefficients[i];
      if (operand instanceof IntegerVariable) {
        const { terms, constant: min } = this.integerOf(operand);
        sum.constant += factor * min;
        for (const term of terms)
          sum.terms.push(
            factor === 1n ? term : { weight: factor * term.weight, literal: term.literal },
          );
      } else if (literals[i] === TRUE) sum.constant += factor;
      else if (literals[i] !== FALSE) sum.terms.push({ weight: factor, literal: literals[i] });
    });
    return sum;
  }

  compare(operands: readonly Operand[], comparison: Comparison, inputs: Literal[]): Literal {
    const { circuit } = this;
    const { coefficients, relation, bound, encoding } = comparison;
    const integers =
      operands.length <= 2 && operands.every((each) => each instanceof IntegerVariable)
        ? operands.map(this.integerOf)
        : [];
    // The solver propagates the bounds of wide integers by itself, but knows nothing of a value between them.
    const goesByValue =
      integers.length === 2 && (relation === "!=" || !integers.every((each) => each.isWide));
    const pair = goesByValue ? IntegerPair.of(circuit, integers, coefficients) : undefined;
    const isWide =
      !encoding &&
      operands.some((each) => each instanceof IntegerVariable && this.integerOf(each).isWide);
    const sumAtMost = (limit: bigint): Literal => {
      const sum = this.sum({ coefficients, operands, constant: 0n }, inputs);
      return isWide ? circuit.verbatimAtMost(sum, limit) : circuit.atMost(sum, limit, encoding);
    };
    const atMost = (limit: bigint): Literal =>
      integers.length === 1
        ? integers[0].scaledAtMost(circuit, coefficients[0], limit)
        : (pair?.atMost(limit) ?? sumAtMost(limit));
    const above = (limit: bigint): Literal => pair?.negated().atMost(-limit - 1n) ?? -atMost(limit);
    if (relation === "<=") return atMost(bound);
    if (relation === "<") return atMost(bound - 1n);
    if (relation === "!=" && pair) return pair.differs(bound);
    if (relation === ">") return above(bound);
    if (relation === ">=") return above(bound - 1n);
    const isEqual = circuit.and([atMost(bound), above(bound - 1n)]);
    return relation === "=" ? isEqual : -isEqual;
  }

  allDifferent(operands: IntegerVariable[]): Literal {
    const { circuit } = this;
    const integers = operands.map(this.integerOf);
    const differ = (first: EncodedInteger, second: EncodedInteger): Literal => {
      const minus = negated(second);
      const terms = [...first.terms, ...minus.terms];
      const difference = { terms, constant: first.constant + minus.constant };
      const atMost = first.isWide || second.isWide ? "verbatimAtMost" : "atMost";
      return circuit.or([circuit[atMost](difference, -1n), -circuit[atMost](difference, 0n)]);
    };
    return (
      differByValue(circuit, integers) ??
      circuit.and(integers.flatMap((a, i) => integers.slice(0, i).map((b) => differ(a, b))))
    );
  }
}

// Products, quotients, remainders and powers of variables, in linear constraints.

import { Domain } from "../formats/flatzinc/domain.js";
import type { Value } from "../formats/flatzinc/flatzinc.js";
import { MAX_EXPONENT, resultOf } from "../formats/flatzinc/meaning.js";
import { and, type Formula, ifThenElse, implies, not, type Relation } from "../formula/formula.js";
import type { Variables, WeightedValue } from "./variables.js";

/** With more values than this, a factor is taken bit by bit. */
const MAX_CASES = 64;

/** `product` is any sum. */
export function requireProduct(
  a: Value,
  b: Value,
  product: WeightedValue[],
  variables: Variables,
): void {
  const { required } = variables;
  const [few, many] = variables.domainOf(a).size <= variables.domainOf(b).size ? [a, b] : [b, a];
  const [domain, { min, max }] = [variables.domainOf(few), variables.domainOf(many)];
  const compared = (relation: Relation, factor: number): Formula =>
    variables.compare([...product, [-factor, many]], relation, 0);
  if (domain.size > MAX_CASES) requireProductByBits(few, many, product, variables);
  else if (min < 0 && max > 0)
    for (const value of domain.values())
      required.push(implies(variables.equals(few, value), compared("=", value)));
  else {
    // With the sign of one factor known, each bound on the other bounds the product.
    const [above, below]: Relation[] = min >= 0 ? [">=", "<="] : ["<=", ">="];
    for (const value of domain.values()) {
      required.push(implies(variables.atLeast(few, value), compared(above, value)));
      required.push(implies(variables.atMost(few, value), compared(below, value)));
    }
  }
}

/** Long multiplication: `a` is its minimum plus its bits, and each bit brings a copy of `b` or 0. */
function requireProductByBits(
  a: Value,
  b: Value,
  product: WeightedValue[],
  variables: Variables,
): void {
  const { required } = variables;
  const { min, max } = variables.domainOf(a);
  const digits: WeightedValue[] = [[-1, a]];
  const rows: WeightedValue[] = [...product, [-min, b]];
  for (let weight = 1n; weight <= BigInt(max) - BigInt(min); weight *= 2n) {
    const bit = variables.fresh(0, 1);
    digits.push([weight, bit]);
    rows.push([-weight, switched(variables.equals(bit, 1), b, variables.domainOf(b), variables)]);
  }
  required.push(variables.compare(digits, "=", -min), variables.compare(rows, "=", 0));
}

/** A new variable that is `value` where the condition holds, and otherwise 0. The value must then be in `range`. */
function switched(condition: Formula, value: Value, range: Domain, variables: Variables): Value {
  const copy = variables.fresh(Math.min(range.min, 0), Math.max(range.max, 0));
  const isCopy = variables.compare(
    [
      [1, copy],
      [-1, value],
    ],
    "=",
    0,
  );
  variables.required.push(
    implies(condition, isCopy),
    implies(not(condition), variables.equals(copy, 0)),
  );
  return copy;
}

/** The quotient is rounded towards 0, so a remainder has the sign of the dividend. */
export function requireDivision(
  kind: "div" | "mod",
  dividend: Value,
  divisor: Value,
  result: Value,
  variables: Variables,
): void {
  const [top, bottom] = [variables.domainOf(dividend), variables.domainOf(divisor)];
  const signed = (size: number, mayBeNegative: boolean, mayBePositive: boolean): Value =>
    variables.fresh(mayBeNegative ? 0 - size : 0, mayBePositive ? size : 0);
  const leastDivisor = Math.max(bottom.min, -bottom.max, 1);
  const quotient =
    kind === "div"
      ? result
      : signed(Math.floor(top.magnitude / leastDivisor), top.min < 0 || bottom.min < 0, true);
  const remainder =
    kind === "mod"
      ? result
      : signed(
          Math.min(top.magnitude, Math.max(bottom.magnitude - 1, 0)),
          top.min < 0,
          top.max > 0,
        );
  requireProduct(
    divisor,
    quotient,
    [
      [1, dividend],
      [-1, remainder],
    ],
    variables,
  );
  const isSmallerThan = (sign: number): Formula =>
    and(
      [1, -1].map((side) =>
        variables.compare(
          [
            [side, remainder],
            [-sign, divisor],
          ],
          "<",
          0,
        ),
      ),
    );
  variables.required.push(
    not(variables.equals(divisor, 0)),
    implies(variables.atLeast(divisor, 1), isSmallerThan(1)),
    implies(variables.atMost(divisor, -1), isSmallerThan(-1)),
    implies(variables.atLeast(dividend, 0), variables.atLeast(remainder, 0)),
    implies(variables.atMost(dividend, 0), variables.atMost(remainder, 0)),
  );
}

export function requirePower(
  base: Value,
  exponent: Value,
  result: Value,
  variables: Variables,
): void {
  const { required } = variables;
  const resultIs = (number: number): Formula => variables.equals(result, number);
  const parity = variables.fresh(-1, 1);
  requireDivision("mod", exponent, 2, parity, variables);
  const isLarge = not(variables.isIn(base, Domain.between(-1, 1)));
  required.push(
    implies(variables.equals(base, 1), resultIs(1)),
    implies(
      variables.equals(base, -1),
      ifThenElse(variables.equals(parity, 0), resultIs(1), resultIs(-1)),
    ),
    implies(
      variables.equals(base, 0),
      ifThenElse(
        variables.equals(exponent, 0),
        resultIs(1),
        and(variables.atLeast(exponent, 1), resultIs(0)),
      ),
    ),
    implies(isLarge, variables.atMost(exponent, MAX_EXPONENT)),
    implies(and(isLarge, variables.atMost(exponent, -1)), resultIs(0)),
  );
  const exponents = variables.domainOf(exponent).intersection(Domain.between(0, MAX_EXPONENT));
  for (const count of exponents.values()) {
    const applies = and(isLarge, variables.equals(exponent, count));
    const power =
      count === 0
        ? 1
        : powerWhere(applies, base, count, variables.domainOf(result).magnitude, variables);
    required.push(
      implies(
        applies,
        variables.compare(
          [
            [1, result],
            [-1, power],
          ],
          "=",
          0,
        ),
      ),
    );
  }
}

/** `base` to the `count` where the condition holds, which must then be no larger than `limit`. */
function powerWhere(
  condition: Formula,
  base: Value,
  count: number,
  limit: number,
  variables: Variables,
): Value {
  const sizeOf = (root: number, times: number): number => resultOf("pow", [root, times]) as number;
  let root = Math.min(variables.domainOf(base).magnitude, Math.ceil(limit ** (1 / count)) + 1);
  while (sizeOf(root, count) > limit) root--;
  const isSigned = variables.domainOf(base).min < 0;
  const factor = switched(
    condition,
    base,
    Domain.between(isSigned ? 0 - root : 0, root),
    variables,
  );
  let power = factor;
  for (let times = 2; times <= count; times++) {
    const next = variables.fresh(
      isSigned && times % 2 === 1 ? 0 - sizeOf(root, times) : 0,
      sizeOf(root, times),
    );
    requireProduct(power, factor, [[1, next]], variables);
    power = next;
  }
  return power;
}

// The finite domains that a model's variables are searched in.
// FlatZinc lets an integer have no bounds. Most such get them from a constraint. The rest are given
// bounds that the model never stated, and a search within those proves nothing of the values beyond.

import { Domain } from "../formats/flatzinc/domain.js";
import type { Constraint, FlatZinc, Value, Variable } from "../formats/flatzinc/flatzinc.js";
import { resultOf } from "../formats/flatzinc/meaning.js";

/** How far past 0, or past its other bound, an integer without a bound is searched. It is the range of Gecode's. */
const ASSUMED_REACH = 2 ** 31 - 2;
/** A product of two modest factors is soon past that, and would hold them back. */
const PRODUCT_REACH = 2 ** 50;

type Range = [low: number, high: number];

export class Domains {
  /** By variable. */
  readonly all: Domain[];
  /** The variables that were given a bound. */
  readonly assumed: Variable[];

  constructor(private readonly model: FlatZinc) {
    this.all = impliedDomains(model, []);
    this.assumed = model.variables.filter(({ index }) => isUnbounded(this.all[index]));
    const products = new Set(
      model.constraints.flatMap(({ kind, operands }) =>
        kind === "times" || kind === "pow" ? [operands[0]] : [],
      ),
    );
    for (const variable of this.assumed) {
      const { index } = variable;
      const { min, max } = this.all[index];
      const reach = (end: number): number =>
        Math.min(
          (products.has(variable) ? PRODUCT_REACH : ASSUMED_REACH) +
            (Number.isFinite(end) ? Math.abs(end) : 0),
          Number.MAX_SAFE_INTEGER,
        );
      const range = Domain.between(
        min === -Infinity ? -reach(max) : min,
        max === Infinity ? reach(min) : max,
      );
      this.all[index] = this.all[index].intersection(range);
    }
  }

  /** Whether every solution that is better than this objective lies within them. */
  coverAllBetterThan(cost: number): boolean {
    const { goal, objective } = this.model;
    const sign = goal === "minimize" ? 1 : -1;
    const isBetter: Constraint = {
      kind: "linear",
      coefficients: [sign],
      operands: [objective],
      relation: "<=",
      bound: sign * cost - 1,
      truth: 1,
      isHalfReified: false,
      defines: undefined,
    };
    if (this.assumed.length === 0 || typeof objective === "number") return true;
    const better = impliedDomains(this.model, [isBetter]);
    const isCovered = ({ index }: Variable): boolean =>
      this.all[index].min <= better[index].min && better[index].max <= this.all[index].max;
    return better.some((domain) => domain.size === 0) || this.assumed.every(isCovered);
  }
}

function isUnbounded({ min, max }: Domain): boolean {
  return min === -Infinity || max === Infinity;
}

/** Domains that lose no solution. A lookup narrows its variables once, and any constraint may close an open end. */
function impliedDomains({ variables, constraints }: FlatZinc, others: Constraint[]): Domain[] {
  const domains = variables.map((each) => each.domain);
  const domainOf = (value: Value): Domain =>
    typeof value === "number" ? Domain.between(value, value) : domains[value.index];
  const narrow = (value: Value, domain: Domain): void => {
    if (typeof value !== "number") domains[value.index] = domains[value.index].intersection(domain);
  };
  const required = others.concat(constraints.filter((each) => each.truth === 1));
  for (const constraint of required) narrowByValues(constraint, domainOf, narrow);

  const isOpen = (value: Value): value is Variable =>
    typeof value !== "number" && isUnbounded(domains[value.index]);
  const uses = new Map<Variable, Constraint[]>();
  for (const constraint of required) {
    for (const variable of constraint.operands.filter(isOpen)) {
      if (!uses.has(variable)) uses.set(variable, []);
      uses.get(variable)?.push(constraint);
    }
  }
  if (uses.size === 0) return domains;
  // An open end may close only once the bounded variables that it follows from are narrower.
  const queue = new Set([...required.filter((each) => !each.operands.some(isOpen)), ...required]);
  // Only an end that closes brings its constraints back, so this ends.
  for (const constraint of queue) {
    queue.delete(constraint);
    const before = constraint.operands.map(domainOf);
    if (before.some((domain) => domain.size === 0)) break;
    rangesFrom(constraint, before).forEach(([low, high], i) => {
      const operand = constraint.operands[i];
      if (typeof operand === "number") return;
      const { min, max } = domains[operand.index];
      const range: Range = [
        Number.isSafeInteger(low) ? low : -Infinity,
        Number.isSafeInteger(high) ? high : Infinity,
      ];
      narrow(operand, Domain.between(...range));
      if ((min === -Infinity && range[0] > min) || (max === Infinity && range[1] < max))
        for (const use of uses.get(operand) ?? []) queue.add(use);
    });
  }
  return domains;
}

function narrowByValues(
  constraint: Constraint,
  domainOf: (value: Value) => Domain,
  narrow: (value: Value, domain: Domain) => void,
): void {
  const { operands } = constraint;
  if (constraint.kind === "member") narrow(operands[0], constraint.set);
  else if (constraint.kind === "circuit") {
    const nodes = Domain.between(constraint.first, constraint.first + operands.length - 1);
    for (const each of operands) narrow(each, nodes);
  } else if (constraint.kind === "element") {
    const [result, index] = operands;
    const places = domainOf(index)
      .intersection(Domain.between(1, operands.length - 2))
      .values();
    const reached = domainOf(result);
    const fitting = places.filter(
      (place) => domainOf(operands[place + 1]).intersection(reached).size > 0,
    );
    narrow(index, Domain.of(fitting));
    narrow(
      result,
      Domain.ofRanges(fitting.flatMap((place) => domainOf(operands[place + 1]).ranges)),
    );
  }
}

/** For the first of its operands, or all: a range that it must lie in. An end that is no safe integer says nothing. */
function rangesFrom(constraint: Constraint, domains: Domain[]): Range[] {
  const [result, ...args] = domains;
  const [a, b] = args;
  const within = (magnitude: number): Range => [-magnitude, magnitude];
  const ends = (
    list: Domain[],
    end: "min" | "max",
    pick: (a: number, b: number) => number,
  ): number =>
    list
      .map((each) => each[end])
      .reduce((x, y) => pick(x, y), pick === Math.min ? Infinity : -Infinity);
  switch (constraint.kind) {
    case "linear":
      return constraint.relation === "!=" ? [] : linearRanges(constraint, domains);
    case "identity":
      return [[0, 1]];
    case "abs":
      return [[0, a.magnitude], within(result.max)];
    case "times": {
      // A factor is no larger than the product, unless the other is 0.
      const isSquare = constraint.operands[1] === constraint.operands[2];
      const factor = (other: Domain): Range =>
        within(isSquare || !result.has(0) || !other.has(0) ? result.magnitude : Infinity);
      const corners = [a.min, a.max].flatMap((x) =>
        [b.min, b.max].map((y) => (x === 0 || y === 0 ? 0 : x * y)),
      );
      return [[isSquare ? 0 : Math.min(...corners), Math.max(...corners)], factor(b), factor(a)];
    }
    case "div":
      return [within(a.magnitude), within((result.magnitude + 1) * b.magnitude)];
    case "mod":
      return [within(Math.min(a.magnitude, b.magnitude))];
    case "pow":
      return [
        within(
          Number.isFinite(a.magnitude)
            ? (resultOf("pow", [Math.max(a.magnitude, 1), Math.max(b.max, 0)]) as number)
            : Infinity,
        ),
      ];
    case "min":
      return [
        [ends(args, "min", Math.min), ends(args, "max", Math.min)],
        ...args.map((): Range => [result.min, Infinity]),
      ];
    case "max":
      return [
        [ends(args, "min", Math.max), ends(args, "max", Math.max)],
        ...args.map((): Range => [-Infinity, result.max]),
      ];
    case "element":
      return [[ends(args.slice(1), "min", Math.min), ends(args.slice(1), "max", Math.max)]];
    default:
      return [];
  }
}

function linearRanges(
  { coefficients, relation, bound }: Constraint & { kind: "linear" },
  domains: Domain[],
): Range[] {
  const ranges = domains.map((): Range => [-Infinity, Infinity]);
  for (const sign of relation === "=" ? [1, -1] : [1]) {
    // Each term of "sign times the sum is at most sign times the bound" gets what the others' least leaves.
    const leasts = domains.map(({ min, max }, i) => {
      const weight = sign * coefficients[i];
      const end = weight > 0 ? min : max;
      return weight === 0 ? 0n : Number.isFinite(end) ? BigInt(weight) * BigInt(end) : undefined;
    });
    const openCount = leasts.filter((least) => least === undefined).length;
    const slack = leasts.reduce<bigint>(
      (rest, least) => rest - (least ?? 0n),
      BigInt(sign * bound),
    );
    leasts.forEach((least, i) => {
      const weight = sign * coefficients[i];
      if (weight === 0 || openCount > Number(least === undefined)) return;
      // Rounding towards 0 can only loosen the bound.
      ranges[i][weight > 0 ? 1 : 0] = Number((slack + (least ?? 0n)) / BigInt(weight));
    });
  }
  return ranges;
}

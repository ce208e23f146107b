// FlatZinc's functions as constraints on their results: lookups and extremes here, and arithmetic in products.ts.
// Where the variables have a literal for each value, these are clauses over those, which propagate most.

import type { FunctionKind, Value, Variable } from "../formats/flatzinc/flatzinc.js";
import { resultOf } from "../formats/flatzinc/meaning.js";
import { type Formula, iff, implies, not, or } from "../formula/formula.js";
import { element, maximum, minimum } from "../formula/globals.js";
import { requireDivision, requirePower, requireProduct } from "./products.js";
import type { Variables, WeightedValue } from "./variables.js";

export function requireFunction(
  kind: FunctionKind,
  [result, ...args]: Value[],
  variables: Variables,
): void {
  const [a, b] = args;
  const open = [...new Set(args.filter((each) => typeof each !== "number"))];
  const isScaling = kind === "times" && a !== b && open.length === 1;
  if (
    open.length <= 1 &&
    !isScaling &&
    (kind === "element" ? open[0] === a : variables.isListed(open[0] ?? 0))
  )
    requireByValue(kind, result, args, open[0], variables);
  else if (kind === "element") requireElement(result, a, args.slice(1), variables);
  else if (kind === "times") requireProduct(a, b, [[1, result]], variables);
  else if (kind === "div" || kind === "mod") requireDivision(kind, a, b, result, variables);
  else if (kind === "pow") requirePower(a, b, result, variables);
  else if (kind === "abs") {
    variables.required.push(variables.atLeast(result, 0));
    requireGreatest(
      [1, result],
      [
        [1, a],
        [-1, a],
      ],
      variables,
    );
  } else {
    const sign = kind === "min" ? -1 : 1;
    requireGreatest(
      [sign, result],
      args.map((each) => [sign, each]),
      variables,
    );
  }
}

/** For a function of at most one variable, which is `argument`. Each result needs one of the values that give it. */
function requireByValue(
  kind: FunctionKind,
  result: Value,
  args: Value[],
  argument: Variable | undefined,
  variables: Variables,
): void {
  const { required } = variables;
  const places = args.flatMap((each, i) => (each === argument ? [i] : []));
  const numbers = [...args] as number[];
  const supports = new Map<number, Formula[]>();
  for (const value of variables.domainOf(argument ?? 0).values()) {
    for (const place of places) numbers[place] = value;
    const [image, isTaken] = [resultOf(kind, numbers), variables.equals(argument ?? 0, value)];
    if (image === undefined || !variables.domainOf(result).has(image)) required.push(not(isTaken));
    else {
      required.push(implies(isTaken, variables.equals(result, image)));
      if (!supports.has(image)) supports.set(image, []);
      supports.get(image)?.push(isTaken);
    }
  }
  const images = variables.isListed(result) ? variables.domainOf(result).values() : supports.keys();
  for (const image of images)
    required.push(implies(variables.equals(result, image), or(supports.get(image) ?? [])));
}

function requireElement(result: Value, index: Value, values: Value[], variables: Variables): void {
  const { required } = variables;
  if (!variables.isListed(result) && typeof index !== "number") {
    const sumOf = (value: Value) => variables.sumOf([[1, value]]);
    required.push(
      element(
        variables.sumOf([
          [1, index],
          [-1, 1],
        ]),
        values.map(sumOf),
        sumOf(result),
      ),
    );
    return;
  }
  const options = variables
    .domainOf(index)
    .values()
    .filter((place) => place - 1 in values)
    .map((place): [Formula, Value] => [variables.equals(index, place), values[place - 1]]);
  required.push(or(options.map(([isChosen]) => isChosen)));
  for (const [isChosen, value] of options)
    required.push(
      implies(
        isChosen,
        variables.compare(
          [
            [1, value],
            [-1, result],
          ],
          "=",
          0,
        ),
      ),
    );
}

/** The weights are 1 or −1. */
function requireGreatest(
  result: WeightedValue,
  terms: WeightedValue[],
  variables: Variables,
): void {
  const { required } = variables;
  if (terms.length === 0) required.push(false);
  else if (!variables.isListed(result[1])) {
    // The solver keeps bounds for an integer itself, and would need a copy of its negation.
    const sumOf = ([weight, value]: WeightedValue) =>
      variables.sumOf([[weight === result[0] ? 1 : -1, value]]);
    required.push((result[0] > 0 ? maximum : minimum)(terms.map(sumOf), sumOf(result)));
  } else {
    const reaches = ([weight, value]: WeightedValue, number: number): Formula =>
      weight > 0 ? variables.atLeast(value, number) : variables.atMost(value, -number);
    const numbers = variables
      .domainOf(result[1])
      .values()
      .map((each) => Number(result[0]) * each);
    // Both sides of each value, so that a term cannot end in a gap between two.
    for (const number of new Set(numbers.flatMap((each) => [each, each + 1])))
      required.push(iff(reaches(result, number), or(terms.map((term) => reaches(term, number)))));
  }
}

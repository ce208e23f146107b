// Replacing variables by other literals or constants, and finding which can be.

import type { Literal } from "../../cnf/literal.js";
import { normalized, totalWeight } from "../../constraints/terms.js";
import { FALSE, TRUE } from "../../encode/circuit.js";
import { inSlices } from "../../optimize/slices.js";
import { strongComponents } from "../../preprocess/graph.js";
import { collectLists } from "../../preprocess/lists.js";
import { Meter } from "../../preprocess/meter.js";
import { codeOf, type Formula, imageOf, literalOf, type Sum } from "../formula.js";
import type { Steps } from "../steps.js";

/** Each variable is its own image. */
export function identity(formula: Formula): Int32Array {
  const images = new Int32Array(formula.roles.length);
  for (let variable = 0; variable < images.length; variable++) images[variable] = variable;
  return images;
}

/**
 * Rewrites the clauses and sums, and leaves them tidy: none has a constant or a variable twice, none
 * always holds, and weights are positive.
 */
export function* substitute(formula: Formula, images: Int32Array): Steps<void> {
  const { clauses, sums } = formula;
  /** By code: one more than the index of the last clause that had it. */
  const seenIn = new Int32Array(2 * images.length);
  formula.clauses = [];
  formula.sums = [];
  yield* inSlices(clauses.length, (index) => {
    const clause = clauses[index];
    let size = 0;
    for (let i = 0; i < clause.length; i++) {
      const literal = imageOf(clause[i], images);
      const code = codeOf(literal);
      if (literal === TRUE || seenIn[code ^ 1] === index + 1) return i;
      if (literal === FALSE || seenIn[code] === index + 1) continue;
      seenIn[code] = index + 1;
      clause[size++] = literal;
    }
    if (size < clause.length) clause.length = size;
    formula.clauses.push(clause);
    return size;
  });
  yield* inSlices(sums.length, (index) => {
    const sum = substituted(sums[index], images);
    if (sum.bound < 0n) formula.clauses.push([]);
    else if (totalWeight(sum.terms) > sum.bound) formula.sums.push(sum);
    return 30 * sums[index].terms.length;
  });
}

function substituted(sum: Sum, images: Int32Array): Sum {
  const mapped = sum.terms.map(({ weight, literal }) => ({
    weight,
    literal: imageOf(literal, images),
  }));
  const { terms, constant } = normalized({ terms: mapped, constant: 0n });
  const fixed = totalWeight(terms.filter((term) => term.literal === TRUE));
  return {
    terms: terms.filter((term) => Math.abs(term.literal) !== TRUE),
    bound: sum.bound - constant - fixed,
  };
}

/**
 * Images that keep one of each set of literals which binary clauses make equal, or nothing if there is
 * no such set. The one kept has the highest role. The formula has a model.
 */
export function equivalences(formula: Formula): Int32Array | undefined {
  const { clauses, roles } = formula;
  const codeCount = 2 * (roles.length - 1);
  const graph = collectLists(codeCount, (addEdge) => {
    for (const clause of clauses) {
      if (clause.length !== 2) continue;
      addEdge(codeOf(-clause[0]), codeOf(clause[1]));
      addEdge(codeOf(-clause[1]), codeOf(clause[0]));
    }
  });
  const codes = new Int32Array(codeCount).map((_, code) => code);
  const labels = strongComponents(graph, codes, new Meter());
  /** By label. A set's negations are a set too, and ties fall to the same variable in both. */
  const kept = new Int32Array(2 * codeCount + 1);
  for (const code of codes) {
    const known: Literal = kept[labels[code]];
    if (!known || roles[(code >> 1) + 1] > roles[Math.abs(known)])
      kept[labels[code]] = literalOf(code);
  }
  const images = identity(formula).map((variable) => variable && kept[labels[codeOf(variable)]]);
  return images.some((image, variable) => image !== variable) ? images : undefined;
}

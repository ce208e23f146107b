// Rewriting an objective by its cliques (Ignatiev, Morgado and Marques-Silva, "RC2", 2019).
// If no two of n terms can be false together, n − 1 of them are paid for certain, and one new term
// says whether the last is too. Cores would find that only one unit at a time.

import type { Literal } from "../cnf/literal.js";
import { heaviestFirst, type LiteralSum } from "../constraints/terms.js";
import type { Questions } from "../solver/oracle.js";
import type { LoggedSolver } from "./logged-solver.js";
import { inSlices, VISITS_PER_WORK } from "./slices.js";

/** The implied literals that the search for cliques may look at. */
const MAX_WORK = 2_000_000;

/** A sum whose least value over the new variables is the objective's, in every model. */
export function* withCliques(solver: LoggedSolver, objective: LiteralSum): Questions<LiteralSum> {
  const sorted = [...objective.terms].sort(heaviestFirst);
  const weights = new Map(sorted.map(({ literal, weight }) => [literal, weight]));
  const rivals = yield* findRivals(solver, weights);
  const result: LiteralSum = { terms: [], constant: objective.constant };
  // Starting from the terms with few rivals leaves the others free to join what remains.
  const starts = [...rivals].sort((a, b) => a[1].size - b[1].size);
  yield* inSlices(starts.length, (i) => {
    let clique = growClique(starts[i][0], rivals, weights);
    const visits = 10 + 4 * clique.length * starts[i][1].size;
    while (clique.length > 1) {
      const share = clique.map((each) => weights.get(each) as bigint).reduce(lesser);
      const all = solver.log.newVariable();
      solver.log.addIf(
        -all,
        clique.map((each) => -each),
      );
      result.terms.push({ weight: share, literal: all });
      result.constant += share * BigInt(clique.length - 1);
      for (const each of clique) weights.set(each, (weights.get(each) as bigint) - share);
      clique = clique.filter((each) => weights.get(each));
    }
    return visits;
  });
  for (const [literal, weight] of weights) if (weight > 0n) result.terms.push({ weight, literal });
  return result;
}

export function lesser(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** For each term, the terms that propagation makes true when it is false. */
function* findRivals(
  solver: LoggedSolver,
  terms: Map<Literal, bigint>,
): Questions<Map<Literal, Set<Literal>>> {
  const { driver } = solver;
  const rivals = new Map<Literal, Set<Literal>>();
  const link = (from: Literal, to: Literal): unknown =>
    rivals.get(from)?.add(to) ?? rivals.set(from, new Set([to]));
  let work = 0;
  const literals = [...terms.keys()];
  yield* inSlices(literals.length, (i) => {
    if (work > MAX_WORK) return 0;
    const literal = literals[i];
    const implied = driver.propagate([-literal]);
    work += implied.length;
    for (const other of implied === "conflict" ? [] : implied) {
      if (!terms.has(other)) continue;
      link(literal, other);
      link(other, literal);
    }
    return VISITS_PER_WORK * (4 + implied.length);
  });
  return rivals;
}

function growClique(
  start: Literal,
  rivals: Map<Literal, Set<Literal>>,
  weights: Map<Literal, bigint>,
): Literal[] {
  if (!weights.get(start)) return [];
  const rivalsOf = (literal: Literal): Set<Literal> => rivals.get(literal) as Set<Literal>;
  const clique = [start];
  let candidates = [...rivalsOf(start)].filter((each) => weights.get(each));
  candidates.sort((a, b) => rivalsOf(a).size - rivalsOf(b).size);
  while (candidates.length > 0) {
    const next = candidates[0];
    clique.push(next);
    candidates = candidates.filter((each) => rivalsOf(next).has(each));
  }
  return clique;
}

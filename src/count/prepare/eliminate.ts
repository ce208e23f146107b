// Variable elimination that keeps the count (Lagniez, Lonca and Marquis, 2016).
// Resolving a variable away keeps the models over the others. For a hidden variable that is all that
// counts. For any other, the count stays if each of those models had just one value for it.

import type { Literal } from "../../cnf/literal.js";
import { Role } from "../formula.js";
import type { Steps } from "../steps.js";
import { Definability } from "./definitions.js";
import { Agenda, type Clause, type Occurrences } from "./occurrences.js";

/** A variable with more clauses, a longer one, or more pairs of them, is left alone. */
const MAX_CLAUSE_SIZE = 100;
const MAX_CLAUSES = 64;
const MAX_PAIRS = 256;
/** The literals that it may visit, for each clause. */
const BUDGET_PER_CLAUSE = 400;

/**
 * Eliminates variables where that adds no clause and lengthens none by much, and leaves them hidden.
 * With `keepsShown`, the models over the shown variables stay, and not just their number.
 */
export function* eliminate(occurrences: Occurrences, keepsShown: boolean): Steps<void> {
  const { roles, clauses, sums } = occurrences.formula;
  const definability = new Definability(occurrences);
  const agenda = new Agenda(roles.length);
  const inSums = new Set(sums.flatMap(({ terms }) => terms.map((term) => Math.abs(term.literal))));
  const offer = (literal: Literal): void => {
    const variable = Math.abs(literal);
    if (!inSums.has(variable) && !(keepsShown && roles[variable] === Role.Shown))
      agenda.offer(variable);
  };
  for (let variable = 2; variable < roles.length; variable++) offer(variable);
  yield* agenda.run(BUDGET_PER_CLAUSE * clauses.length, (variable) => {
    if (occurrences.bound(variable) + occurrences.bound(-variable) > 4 * MAX_CLAUSES) return 1;
    const [positives, negatives] = [occurrences.with(variable), occurrences.with(-variable)];
    const own = positives.concat(negatives);
    const pairs = positives.length * negatives.length;
    const longest = own.reduce((most, clause) => Math.max(most, clause.length), 0);
    if (own.length > MAX_CLAUSES || longest > MAX_CLAUSE_SIZE || pairs > MAX_PAIRS)
      return own.length;
    const keepsCount =
      keepsShown || roles[variable] === Role.Hidden || definability.isDefined(variable);
    const resolvents = keepsCount && resolventsOf(variable, positives, negatives);
    if (resolvents) {
      roles[variable] = Role.Hidden;
      for (const clause of own) {
        for (const literal of clause) if (Math.abs(literal) !== variable) offer(literal);
        occurrences.delete(clause);
      }
      for (const resolvent of resolvents) occurrences.add(resolvent);
    }
    return (own.length + pairs) * (10 + longest ** 2);
  });
}

/** Without those that another subsumes. Nothing if they are more than the clauses, or have more literals. */
function resolventsOf(
  variable: number,
  positives: Clause[],
  negatives: Clause[],
): Clause[] | undefined {
  let resolvents: Clause[] = [];
  for (const positive of positives) {
    for (const negative of negatives) {
      if (positive.some((each) => each !== variable && negative.includes(-each))) continue;
      const resolvent = positive.filter((each) => each !== variable);
      for (const each of negative)
        if (each !== -variable && !positive.includes(each)) resolvent.push(each);
      if (resolvents.some((other) => isSubset(other, resolvent))) continue;
      resolvents = resolvents.filter((other) => !isSubset(resolvent, other));
      if (resolvents.push(resolvent) > positives.length + negatives.length) return undefined;
    }
  }
  const isSmaller = sizeOf(resolvents) <= sizeOf(positives) + sizeOf(negatives);
  return isSmaller ? resolvents : undefined;
}

function isSubset(clause: Clause, other: Clause): boolean {
  return clause.length <= other.length && clause.every((literal) => other.includes(literal));
}

function sizeOf(clauses: Clause[]): number {
  return clauses.reduce((total, clause) => total + clause.length, 0);
}

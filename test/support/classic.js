// Judges of the work that the classical procedures show. They share no code with the procedures.

import fc from "fast-check";
import { expect } from "vitest";
import { randomClauses } from "../../generators/families.js";
import { toDrat } from "../../src/classic/index.js";
import { checkProof } from "../../src/proof/index.js";
import { anyFormula } from "./small-formulas.js";

export const asSet = (literals) => [...new Set(literals)].sort((a, b) => a - b);

/** Untidy formulas, hard ones near the threshold, and either over numbers far apart. */
export const formulas = fc
  .tuple(
    fc.oneof(
      anyFormula,
      fc
        .tuple(fc.integer({ min: 20, max: 45 }), fc.nat())
        .map(([count, seed]) => randomClauses(6, count, 3, seed)),
    ),
    fc.constantFrom(1, 1, 30_000_000),
  )
  .map(([clauses, scale]) => clauses.map((clause) => clause.map((literal) => literal * scale)));

/** Normal variables 1 to n, chained by the selectors n + 1 to 2n − 1. */
export function selectorFamily(n) {
  const column = (i, sign) =>
    [i > 0 && n + i, sign * (i + 1), i < n - 1 && -(n + i + 1)].filter(Boolean);
  return [1, -1].flatMap((sign) => Array.from({ length: n }, (_, i) => column(i, sign)));
}

export const resolventCount = ({ steps }) => steps.filter(({ rule }) => rule === "resolve").length;

const same = (a, b) => `${asSet(a)}` === `${asSet(b)}`;

function isResolvent(clause, left, right, pivot) {
  const clashes = left.filter((literal) => right.includes(-literal));
  const rest = [...left, ...right].filter((literal) => Math.abs(literal) !== pivot);
  return clashes.length === 1 && Math.abs(clashes[0]) === pivot && same(clause, rest);
}

/** Every step follows by its rule and is used, and the checker accepts the DRAT. */
export function expectRefutes(refutation, clauses) {
  const { steps } = refutation;
  const used = new Set(steps.flatMap((step) => step.parents ?? []));
  const follows = ({ rule, clause, number, parents, pivot, variable }, i) => {
    if (rule === "input") return same(clause, clauses[number - 1]);
    if (rule === "define") return Math.abs(clause[0]) === variable;
    return (
      Math.max(...parents) < i && isResolvent(clause, ...parents.map((p) => steps[p].clause), pivot)
    );
  };
  expect(steps.find((step, i) => !follows(step, i))).toBeUndefined();
  expect([steps.at(-1).clause, used.size]).toEqual([[], steps.length - 1]);
  expect(checkProof(clauses, toDrat(refutation), { format: "drat" })).toMatchObject({
    valid: true,
  });
}

/** Replays a trace against the transition rules. Returns the first step that they do not allow. */
export function firstIllegalStep(steps, clauses) {
  const known = new Map(clauses.map((clause, i) => [i + 1, clause]));
  let trail = [];
  let conflict;
  const holds = (literal) => trail.some((entry) => entry.literal === literal);
  const isTrue = (clause) => clause.some((l) => holds(l) || clause.includes(-l));
  const isKnown = ({ number, literals }) => known.has(number) && same(known.get(number), literals);
  const lastDecision = () => trail.findLastIndex(({ rule }) => rule === "decide");
  const push = ({ rule, literal, trail: after }) => {
    if (holds(literal) || holds(-literal)) return false;
    trail = [...trail, { ...after.at(-1), literal, rule }];
    conflict = undefined;
    return after.at(-1).level === trail.filter((entry) => entry.rule === "decide").length;
  };
  const forces = ({ literal, trail: after }) => {
    const { reason } = after.at(-1);
    return (
      isKnown(reason) &&
      same(
        reason.literals.filter((l) => !holds(-l)),
        [literal],
      )
    );
  };
  const rules = {
    decide: (step) =>
      !conflict &&
      [...known.values()].every(
        (c) => isTrue(c) || asSet(c).filter((l) => !holds(-l)).length > 1,
      ) &&
      push(step),
    propagate: (step) => !conflict && forces(step) && push(step),
    pure: (step) =>
      !conflict && clauses.every((c) => isTrue(c) || !c.includes(-step.literal)) && push(step),
    conflict({ clause }) {
      conflict = clause.literals;
      return isKnown(clause) && conflict.every((l) => holds(-l));
    },
    backtrack(step) {
      const decision = trail[lastDecision()];
      trail = trail.slice(0, lastDecision());
      return conflict && decision.literal === -step.literal && push(step);
    },
    resolve(step) {
      const before = conflict;
      conflict = step.conflict;
      const { reason } = trail.find(({ literal }) => literal === step.literal);
      return (
        reason.number === step.clause.number &&
        isResolvent(conflict, before, reason.literals, Math.abs(step.literal))
      );
    },
    learn: ({ clause }) =>
      !known.has(clause.number) &&
      same(clause.literals, conflict) &&
      known.set(clause.number, conflict),
    backjump(step) {
      const undone = trail[step.trail.length - 1];
      trail = trail.slice(0, step.trail.length - 1);
      const isLowest =
        lastDecision() < 0 ||
        trail.slice(lastDecision()).some(({ literal }) => conflict.includes(-literal));
      return undone.rule === "decide" && isLowest && forces(step) && push(step);
    },
    forget: ({ clause: { number } }) =>
      number > clauses.length &&
      trail.every(({ reason }) => reason?.number !== number) &&
      known.delete(number),
    restart() {
      trail = trail.filter(({ level }) => level === 0);
      return !conflict;
    },
    fail: () => conflict && (conflict.length === 0 || lastDecision() < 0),
    sat: () => clauses.every(isTrue),
  };
  const shown = (entries, clause) => JSON.stringify([entries, clause]);
  return steps.find(
    (step) =>
      !rules[step.rule](step) || shown(step.trail, step.conflict) !== shown(trail, conflict),
  );
}

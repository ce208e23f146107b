// Ladders: rows that ask ever more of one sum, each unless a literal of its own excuses it. "Pay for
// each shift past the 17th" is one. Alone, each lets the relaxation pay a sliver for a whole step.
// Together they say that the sum, plus the height of each step that is excused, reaches the top
// (Günlük and Pochet, "Mixing Mixed-Integer Inequalities", 2001).

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { inSlices } from "../slices.js";
import { atLeast, hashOf, pushTo, type Row } from "./rows.js";

/** A row, read as a sum of its first `size` terms, and an excuse or 0. */
interface Step {
  row: Row;
  size: number;
  excuse: Literal;
}

export function* withLadders(rows: Row[], costs: Float64Array): Questions<Row[]> {
  const uses = new Int32Array(costs.length);
  const steps = new Map<number, Step[]>();
  yield* inSlices(rows.length, (index) => {
    const row = rows[index];
    const { literals, weights, degree } = row;
    for (const literal of literals) uses[Math.abs(literal)]++;
    if (literals.length < 3) return 2;
    // A clause is its own sum, or a first step whose excuse is the literal that has a cost.
    const last = literals.length - 1;
    const isExcused =
      weights[last] >= degree && (weights[0] < degree || costs[Math.abs(literals[last])] !== 0);
    const size = isExcused ? last : last + 1;
    let hash = 0;
    for (let i = 0; i < size; i++) hash = (hash + hashOf(literals[i], weights[i])) | 0;
    pushTo(steps, hash, { row, size, excuse: isExcused ? literals[last] : 0 });
    return 10 + 2 * size;
  });
  const dropped = new Set<Row>();
  const added: Row[] = [];
  const isFree = ({ excuse }: Step): boolean =>
    uses[Math.abs(excuse)] === 1 && costs[Math.abs(excuse)] * excuse >= 0;
  for (const alike of steps.values()) {
    if (alike.length === 1) continue;
    const { floor, ladder } = tightenSteps(alike, dropped);
    if (ladder.length < 2) continue;
    added.push(wholeLadder(ladder, floor));
    if (!ladder.every(isFree)) continue;
    // An excuse that serves nothing else is needed only where those of the higher steps are too.
    ladder.forEach((step, i) => {
      dropped.add(step.row);
      if (i > 0) added.push(atLeast(1, [-ladder[i - 1].excuse, step.excuse]));
    });
  }
  return rows.filter((row) => !dropped.has(row)).concat(added);
}

/**
 * Gives what the sum always reaches, and the steps above that, the lowest first. It lowers each excuse to
 * the weight that it needs, and adds the steps that cannot fail to `dropped`.
 */
function tightenSteps(alike: Step[], dropped: Set<Row>): { floor: number; ladder: Step[] } {
  const [model] = alike;
  const weights = new Map(
    model.row.literals.slice(0, model.size).map((each, i) => [each, model.row.weights[i]]),
  );
  const same = alike.filter(
    ({ row, size }) =>
      size === model.size &&
      row.literals.every((each, i) => i >= size || weights.get(each) === row.weights[i]),
  );
  const floor = same.reduce(
    (most, { row, excuse }) => (excuse ? most : Math.max(most, row.degree)),
    0,
  );
  const excuses = new Set<number>();
  const ladder: Step[] = [];
  for (const step of same.sort((a, b) => a.row.degree - b.row.degree)) {
    const { row, size, excuse } = step;
    if (!excuse) continue;
    if (row.degree <= floor) dropped.add(row);
    else row.weights[size] = row.degree - floor;
    const isHigher = row.degree > (ladder.at(-1)?.row.degree ?? floor);
    if (isHigher && !excuses.has(Math.abs(excuse))) ladder.push(step);
    excuses.add(Math.abs(excuse));
  }
  return { floor, ladder };
}

function wholeLadder(ladder: Step[], floor: number): Row {
  const [{ row, size }] = ladder;
  const whole = {
    literals: row.literals.slice(0, size),
    weights: row.weights.slice(0, size),
    degree: floor,
  };
  for (const step of ladder) {
    whole.literals.push(step.excuse);
    whole.weights.push(step.row.degree - whole.degree);
    whole.degree = step.row.degree;
  }
  return whole;
}

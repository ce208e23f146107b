// Ladders: rows that ask ever more of one sum, each unless a literal of its own excuses it. "Pay for
// each shift past the 17th" is one. Alone, each lets the relaxation pay a sliver for a whole step.
// Together they say that the sum, plus the height of each step that is excused, reaches the top
// (Günlük and Pochet, "Mixing Mixed-Integer Inequalities", 2001).

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import { inSlices } from "../slices.js";
import { HashChains, hashOf } from "./hash-chains.js";
import { atLeast, edited, type Row, rowOf } from "./rows.js";

/** A row, read as a sum of its first `size` terms, and an excuse or 0. */
interface Step {
  row: Row;
  size: number;
  excuse: Literal;
}

export function* withLadders(program: BinaryProgram): Questions<BinaryProgram> {
  const { starts, literals, weights, costs, rowCount } = program;
  const uses = new Int32Array(costs.length);
  const chains = new HashChains(rowCount);
  yield* inSlices(rowCount, (row) => {
    const start = starts[row];
    for (let i = start; i < starts[row + 1]; i++) uses[Math.abs(literals[i])]++;
    if (program.sizeOf(row) < 3) return 2;
    const size = program.sizeOf(row) - Number(excuseOf(program, row) !== 0);
    let hash = 0;
    for (let i = start; i < start + size; i++) hash = (hash + hashOf(literals[i], weights[i])) | 0;
    chains.add(hash, row);
    return 6 + 2 * size;
  });
  const isTouched = new Uint8Array(rowCount);
  const added: Row[] = [];
  const isFree = ({ excuse }: Step): boolean =>
    uses[Math.abs(excuse)] === 1 && costs[Math.abs(excuse)] * excuse >= 0;
  const groups = chains.groups();
  yield* inSlices(groups.length, (i) => {
    if (!groups[i].some((row) => excuseOf(program, row))) return 2;
    const alike = groups[i].map((row): Step => {
      const excuse = excuseOf(program, row);
      isTouched[row] = 1;
      return { row: rowOf(program, row), size: program.sizeOf(row) - Number(excuse !== 0), excuse };
    });
    for (const row of rowsFor(alike, isFree)) added.push(row);
    return 8 * alike.length * alike[0].size;
  });
  return yield* edited(program, isTouched, added);
}

/** A clause is its own sum, or a first step whose excuse is the literal that has a cost. */
function excuseOf(program: BinaryProgram, row: number): Literal {
  const { starts, literals, weights, degrees, costs } = program;
  const [last, degree] = [starts[row + 1] - 1, degrees[row]];
  const isExcused =
    weights[last] >= degree &&
    (weights[starts[row]] < degree || costs[Math.abs(literals[last])] !== 0);
  return isExcused ? literals[last] : 0;
}

/** What takes the place of rows that seem to have one sum. */
function rowsFor(alike: Step[], isFree: (step: Step) => boolean): Row[] {
  const dropped = new Set<Row>();
  const { floor, ladder } = tightenSteps(alike, dropped);
  const added = ladder.length > 1 ? [wholeLadder(ladder, floor)] : [];
  if (ladder.length > 1 && ladder.every(isFree)) {
    // An excuse that serves nothing else is needed only where those of the higher steps are too.
    ladder.forEach((step, i) => {
      dropped.add(step.row);
      if (i > 0) added.push(atLeast(1, [-ladder[i - 1].excuse, step.excuse]));
    });
  }
  return alike
    .map((step) => step.row)
    .filter((row) => !dropped.has(row))
    .concat(added);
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

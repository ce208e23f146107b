// Formulas of the classes that have linear-time solvers. All are satisfiable by construction, and
// their variables are shuffled, so that no solver gains from the order in which they were made.

import type { ClauseList } from "../generators/families.js";
import { type Random, range, seededRandom, shuffle } from "../generators/random.js";
import { Cnf } from "../src/index.js";

/** Dense enough for long chains of implications and large strong components. */
const CLAUSES_PER_VARIABLE = 4;

/** Each variable of the first half follows from the one before it; the second half stays false. */
function hornClauses(count: number, random: Random): ClauseList {
  const half = Math.ceil(count / CLAUSES_PER_VARIABLE / 2);
  const chain = range(half, 1).map((v) => (v === 1 ? [v] : [1 - v, -1 - random(v - 1), v]));
  const any = (): number => 1 + random(2 * half);
  const others = range(count - half).map(() => [-half - 1 - random(half), -any(), any()]);
  return chain.concat(others);
}

/** Pairs over the variables from `first` on, true when just the even variables are. */
function plantedPairs(count: number, first: number, random: Random): ClauseList {
  const trueLiteral = (): number => {
    const variable = first + random(Math.ceil(count / CLAUSES_PER_VARIABLE));
    return variable % 2 ? -variable : variable;
  };
  return range(count).map(() => [trueLiteral(), trueLiteral() * (random(3) ? -1 : 1)]);
}

/** Every pair is guarded by a Horn variable, and false guards hide pairs of any signs. */
function qHornClauses(count: number, random: Random): ClauseList {
  const horn = hornClauses(count / 2, random);
  const half = Math.ceil(horn.length / CLAUSES_PER_VARIABLE / 2);
  const guarded = plantedPairs(count / 2, 2 * half + 1, random).map((pair, i) =>
    i % 4 ? [-1 - random(half), ...pair] : [-half - 1 - random(half), -pair[0], pair[1]],
  );
  return horn.concat(guarded);
}

function scrambled(make: (count: number, random: Random) => ClauseList): (count: number) => Cnf {
  return (count) => {
    const random = seededRandom(1);
    const { literals, variableCount } = Cnf.from(shuffle(make(count, random), random));
    const names = [0].concat(shuffle(range(variableCount, 1), random));
    return new Cnf(literals.map((literal) => Math.sign(literal) * names[Math.abs(literal)]));
  };
}

/** For each class, a formula of so many clauses. */
export const TRACTABLE = {
  Horn: scrambled(hornClauses),
  "2-SAT": scrambled((count, random) => plantedPairs(count, 1, random)),
  "q-Horn": scrambled(qHornClauses),
};

/** What `work` returns, and the processor time that it took, which other processes hardly affect. */
export function cpuTimed<Value>(work: () => Value): { value: Value; seconds: number } {
  const before = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

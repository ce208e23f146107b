import { expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range, seededRandom, shuffle } from "../../generators/random.js";
import { cliqueColouring } from "../../generators/structure.js";
import { countAtMost } from "../../src/constraints/constraint.js";
import { Cnf, Solver, solve } from "../../src/index.js";
import { solveChecked } from "../../src/proof/index.js";
import { Driver } from "../../src/solver/driver.js";
import { checkedSettings } from "../../src/solver/options.js";
import { chooseBase } from "../../src/solver/symmetry/base.js";
import { breakingClauses } from "../../src/solver/symmetry/breaking.js";
import { Graph } from "../../src/solver/symmetry/graph.js";
import { Partition } from "../../src/solver/symmetry/partition.js";
import { Symmetries } from "../../src/solver/symmetry/symmetries.js";
import { satisfies } from "../support/engines.js";

const AT_ONCE = { symmetryDelay: 0, tuning: { cuttingEffort: 0 } };

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

function detect(clauses) {
  const cnf = Cnf.from(clauses);
  const graph = new Graph(cnf, new Int32Array(0));
  const partition = new Partition(graph);
  finish(partition.refine());
  const symmetries = new Symmetries(partition, finish(chooseBase(partition)));
  finish(symmetries.find());
  let last = 1000;
  const asLiterals = (symmetry) =>
    new Map([...symmetry].map((pair) => pair.map((vertex) => graph.literalOf(vertex))));
  return {
    generators: symmetries.generators.map(asLiterals),
    breaking: [...new Cnf(breakingClauses(graph, symmetries, () => ++last))],
  };
}

const keyOf = (literals) => [...new Set(literals)].sort((a, b) => a - b).join();

/** Everything that the maps lead to from the lists. */
function closure(lists, maps) {
  const all = new Map(lists.map((list) => [keyOf(list), list]));
  for (const list of all.values()) {
    for (const map of maps) all.set(keyOf(list.map(map)), list.map(map));
  }
  return [...all.values()];
}

/** Random clauses, closed under swaps or turns of a matrix's rows and columns, or a map with signs. */
function symmetricClauses(seed) {
  const random = seededRandom(seed);
  const [rows, columns] = [2 + random(3), 2 + random(2)];
  const count = rows * columns;
  const byPlace = (move) => (literal) => {
    const index = Math.abs(literal) - 1;
    const [row, column] = move(Math.floor(index / columns), index % columns);
    return Math.sign(literal) * (1 + row * columns + column);
  };
  const images = shuffle(range(count, 1), random).map((each) => (random(3) ? each : -each));
  const maps = [
    byPlace((row, column) => [(row + 1) % rows, column]),
    byPlace((row, column) => [row < 2 ? 1 - row : row, column]),
    byPlace((row, column) => [row, (column + 1) % columns]),
    (literal) => -literal,
  ].filter(() => random(3));
  const signed = (literal) => Math.sign(literal) * images[Math.abs(literal) - 1];
  const first = range(1 + random(3)).flatMap(() =>
    randomClauses(count, 1, 2 + random(3), random(1e9)),
  );
  return closure(first, seed % 4 ? maps : [signed]);
}

test("every symmetry found is one, and a model of each family survives its breaking", () => {
  let [before, after] = [0, 0];
  for (const seed of range(150)) {
    const clauses = symmetricClauses(seed);
    const { generators, breaking } = detect(clauses);
    const maps = generators.map((map) => (literal) => map.get(literal) ?? literal);
    expect(closure(clauses, maps), `seed ${seed}`).toHaveLength(clauses.length);

    const solver = new Solver();
    solver.addClauses(clauses);
    const models = Array.from(solver.models(), (model) => model.literals());
    const over = models[0]?.map(Math.abs) ?? [];
    solver.addClauses(breaking);
    const left = Array.from(solver.models({ over }), (model) =>
      model.literals().slice(0, over.length),
    );
    expect(closure(left, maps), `seed ${seed}`).toHaveLength(models.length);
    before += models.length;
    after += left.length;
  }
  expect(after).toBeLessThan(before / 2);
});

test("a graph that refinement cannot tell from a symmetric one gets no false symmetry", () => {
  // Every vertex of a triangle and of a hexagon looks the same, until one is picked.
  const ring = (size, first) => range(size).map((i) => [first + i, first + ((i + 1) % size)]);
  const { generators } = detect([...ring(3, 1), ...ring(3, 4), ...ring(6, 7)]);
  expect(generators.length).toBeGreaterThan(2);
  for (const [literal, image] of generators.flatMap((map) => [...map])) {
    expect(Math.abs(literal) > 6).toBe(Math.abs(image) > 6);
  }
});

test.each(["wasm", "ts"])("solve refutes clique colouring on the %s engine", (engine) => {
  const clauses = cliqueColouring(12, 8);
  const status = (symmetryDelay) =>
    solve(clauses, { engine, symmetryDelay, conflicts: 3000 }).status;
  expect([status(0), status(Infinity)]).toEqual(["unsat", "unknown"]);
});

test("solve finds it by itself, at the same point however it is sliced", () => {
  const [first, second] = [1000, 50_000].map((sliceTicks) =>
    solve(cliqueColouring(12, 8), { sliceTicks, conflicts: 300_000 }),
  );
  expect([first.status, first.stats.conflicts]).toEqual(["unsat", second.stats.conflicts]);
});

test("looking for symmetry keeps to the conflict limit, and does not change a search that has none", () => {
  const clauses = randomClauses(300, 1400, 3, 1);
  const [looking, plain] = [0, Infinity].map(
    (symmetryDelay) => solve(clauses, { symmetryDelay, conflicts: 4000 }).stats,
  );
  expect([looking.conflicts, looking.decisions]).toEqual([4000, plain.decisions]);
});

/** Satisfiable, but only after conflicts, and with a symmetric part of variables 1 to 16. */
const withSeats = (seed) => [
  ...pigeonhole(4, 4),
  ...randomClauses(60, 230, 3, seed).map((clause) => clause.map((l) => l + 16 * Math.sign(l))),
];

test("assumptions and constraints may ask for any of the symmetric models", () => {
  for (const seat of range(16, 1)) {
    const clauses = withSeats(1);
    const { model, stats } = solve(clauses, { ...AT_ONCE, assumptions: [seat] });
    expect(stats.conflicts).toBeGreaterThan(0);
    expect([satisfies(model, [...clauses, [seat]]), model.literals().length]).toEqual([true, 76]);
    const driver = new Driver(checkedSettings(AT_ONCE));
    driver.addOnlyFormula(Cnf.from(clauses), [countAtMost(0n, [-seat])]);
    expect(driver.solve({}).status).toBe("sat");
  }
});

test("a Solver keeps all models, and a proof has no step for symmetry", () => {
  const solver = new Solver(AT_ONCE);
  solver.addClauses(withSeats(1));
  solver.solve();
  expect([...solver.models({ over: range(16, 1) })]).toHaveLength(24);
  expect(solveChecked(pigeonhole(6), AT_ONCE).status).toBe("unsat");
});

// `addLinear`, `addAtMost`, `addAtLeast` and `addXor`, as users call them.

import { describe, expect, test } from "vitest";
import { range } from "../../generators/random.js";
import { ArgumentError, MAX_VARIABLE, Solver, StateError } from "../../src/index.js";
import { checkProof } from "../../src/proof/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { ENGINES } from "../support/engines.js";

const modelsOf = (solver) =>
  Array.from(solver.models(), (model) => model.literals().join(" ")).sort();

describe.each(["debug", "ts"])("on the %s engine", (engine) => {
  const models = (add) => {
    const solver = new Solver(ENGINES[engine]);
    add(solver);
    return modelsOf(solver);
  };
  const terms = [
    [3, 1],
    [2, -2],
  ];

  test("each call means what it says", () => {
    expect(models((s) => s.addLinear(terms, "<=", 4))).toEqual(["-1 -2", "-1 2", "1 2"]);
    expect(models((s) => s.addLinear(terms, ">=", 3n))).toEqual(["1 -2", "1 2"]);
    expect(models((s) => s.addLinear(terms, "=", 2))).toEqual(["-1 -2"]);
    expect(models((s) => s.addAtMost(1, [1, 1, 2]))).toEqual(["-1 -2", "-1 2"]);
    expect(models((s) => s.addAtLeast(2, new Set([1, -2])))).toEqual(["1 -2"]);
    expect(models((s) => s.addXor([1, -2]))).toEqual(["-1 -2", "1 2"]);
    expect(models((s) => s.addXor([]))).toEqual([]);
  });

  test("models show every variable of a constraint, and none of its encoding", () => {
    expect(models((s) => s.addLinear([[0, 7]], "<=", 0))).toEqual(["-7", "7"]);
    const all = models((s) => s.addXor(range(9, 1)));
    expect([all.length, new Set(all.map((each) => each.split(" ").length))]).toEqual([
      256,
      new Set([9]),
    ]);
  });

  test("weights of any size are exact", () => {
    const huge = range(4).map((i) => [2n ** 100n + BigInt(i), i + 1]);
    expect(models((s) => s.addLinear(huge, "=", 2n ** 101n + 5n))).toEqual(["-1 -2 3 4"]);
  });
});

test.each([
  [(s) => s.addLinear([[1.5, 1]], "<=", 1), "the weight of term 1 must be an integer, not 1.5"],
  [(s) => s.addLinear([[2 ** 53, 1]], "<=", 1), "must be a bigint if it is past"],
  [(s) => s.addLinear([[1, 0]], "<=", 1), "term 1: 0 is not a literal"],
  [(s) => s.addLinear([1, 2], "<=", 1), "term 1 must be a pair [weight, literal]"],
  [(s) => s.addLinear([[1, 1]], "<", 1), 'relation must be "<=", ">=" or "="'],
  [(s) => s.addLinear([[1, 1]], "<="), "bound must be an integer"],
  [(s) => s.addAtMost([1, 2], 1), "bound must be an integer"],
  [(s) => s.addAtLeast(1, 1), "literals must be a list"],
  [(s) => s.addXor([1, 2], false), "negate one literal"],
])("refuses %s and changes nothing", (add, message) => {
  const solver = new Solver();
  expect(() => add(solver)).toThrow(ArgumentError);
  expect(() => add(solver)).toThrow(message);
  expect(modelsOf(solver)).toEqual([""]);
});

test("addXor can be given to forEach", () => {
  const solver = new Solver();
  [[1, 2], [2]].forEach(solver.addXor, solver);
  expect(modelsOf(solver)).toEqual(["-1 2"]);
});

test("a model that breaks a constraint is never returned", () => {
  const solver = new Solver();
  const constraint = { kind: "xor", literals: [1], condition: 0 };
  driverOf(solver).addConstraints([constraint]);
  constraint.literals[0] = -1;
  expect(() => solver.solve()).toThrow("breaks a constraint");
});

describe("with a proof", () => {
  function proving() {
    const [pieces, premises] = [[], []];
    const proof = {
      write: (bytes) => pieces.push(bytes),
      premises: (cnf) => premises.push(...cnf),
    };
    return { solver: new Solver({ proof }), pieces, premises };
  }

  test("the encodings are its premises, and stay out of models", () => {
    const { solver, pieces, premises } = proving();
    solver.addAtLeast(6, range(12, 1));
    solver.addXor(range(12, 1));
    expect(solver.solve().model.literals()).toHaveLength(12);
    solver.addAtMost(6, range(12, 1));
    expect(solver.solve().status).toBe("unsat");
    expect(checkProof(premises, pieces).valid).toBe(true);
    expect(checkProof(premises.slice(0, 50), pieces).valid).toBe(false);
  });

  test("the user's variables never meet the encodings'", () => {
    const { solver } = proving();
    solver.addXor(range(12, 1));
    expect(() => solver.addClause([MAX_VARIABLE])).toThrow(StateError);
    expect(() => solver.solve({ assumptions: [-MAX_VARIABLE] })).toThrow(StateError);
    const other = proving().solver;
    other.addClause([MAX_VARIABLE]);
    expect(() => other.addXor(range(12, 1))).toThrow(StateError);
  });
});

import { describe, expect, test, vi } from "vitest";
import { multiplierMiter, pigeonhole, queens, randomClauses } from "../../generators/families.js";
import { ArgumentError, Solver, StateError, solve } from "../../src/index.js";
import { checkProof, solveChecked } from "../../src/proof/index.js";
import { Driver } from "../../src/solver/driver.js";
import { EAGER, ENGINES } from "../support/engines.js";

function collector(format) {
  const pieces = [];
  return { pieces, format, write: (bytes) => pieces.push(bytes) };
}

describe.each(Object.entries(ENGINES))("proofs of the %s engine", (_, engine) => {
  test.each(["text", "binary"])("in %s, streamed, over the user's numbers", (format) => {
    const clauses = randomClauses(150, 700, 3, 1).map((clause) =>
      clause.map((literal) => literal * 1000),
    );
    const proof = collector(format);
    expect(solve(clauses, { ...engine, proof }).status).toBe("unsat");
    expect(proof.pieces.length).toBeGreaterThan(3);
    expect(checkProof(clauses, proof.pieces)).toMatchObject({
      valid: true,
      stats: { missingDeletions: 0 },
    });
    expect([...Buffer.concat(proof.pieces).subarray(-2)]).toEqual(
      format === "text" ? [0x30, 0x0a] : [0x61, 0],
    );
  });

  test("one proof serves a sequence of calls, each with its core as units", () => {
    const proof = collector();
    const solver = new Solver({ ...engine, proof, tuning: EAGER });
    const clauses = pigeonhole(5, 5);
    solver.addClauses(clauses);
    const assumptions = [-1, -6, -11, -16, -21];
    const { core } = solver.solve({ assumptions });
    expect(checkProof(clauses, proof.pieces, { assumptions: core }).valid).toBe(true);
    expect(checkProof(clauses, proof.pieces).valid).toBe(false);
    const more = assumptions.map((literal) => [literal]);
    solver.addClauses(more);
    expect(solver.solve().status).toBe("unsat");
    expect(checkProof([...clauses, ...more], proof.pieces).valid).toBe(true);
  });

  test("scopes and enumeration are refused", () => {
    const solver = new Solver({ ...engine, proof: collector() });
    expect(() => solver.push()).toThrow(/push cannot be used with a proof/);
    expect(() => solver.models()).toThrow(/models cannot be used with a proof/);
  });

  test("a failed write is an error, and no answer follows it", () => {
    const write = vi.fn().mockImplementationOnce(() => JSON.parse("{"));
    const solver = new Solver({ ...engine, proof: { write } });
    solver.addClauses(pigeonhole(3));
    expect(() => solver.solve()).toThrow(SyntaxError);
    expect(() => solver.solve()).toThrow(StateError);
  });

  test("solveAsync waits for an asynchronous sink, and solve refuses one", async () => {
    const pieces = [];
    const write = (bytes) => new Promise((done) => setTimeout(() => done(pieces.push(bytes)), 1));
    const solver = new Solver({ ...engine, proof: { write } });
    solver.addClauses(pigeonhole(6));
    expect((await solver.solveAsync()).status).toBe("unsat");
    expect(checkProof(pigeonhole(6), pieces).valid).toBe(true);
    expect(() => solve(pigeonhole(3), { ...engine, proof: { write } })).toThrow(ArgumentError);
  });

  test("solveChecked gives each kind of answer, and passes the proof on", () => {
    const proof = collector("text");
    expect(solveChecked(queens(5), engine).status).toBe("sat");
    expect(
      solveChecked(queens(5), { ...engine, assumptions: new Set([1, 2]).values() }).core.sort(),
    ).toEqual([1, 2]);
    expect(solveChecked(pigeonhole(7), { ...engine, conflicts: 1 }).reason).toBe("conflicts");
    expect(solveChecked(multiplierMiter(4, true), { ...engine, proof }).status).toBe("unsat");
    expect(checkProof(multiplierMiter(4, true), proof.pieces).valid).toBe(true);
  });
});

test.each([
  [
    "model",
    { status: "sat", model: { value: (literal) => literal < 0, literals: () => [-1, -2] } },
  ],
  ["refutation", { status: "unsat", core: [] }],
  ["core", { status: "unsat", core: [-1, -2] }],
])("solveChecked throws at a wrong %s", (_, lie) => {
  const run = vi.spyOn(Driver.prototype, "solve").mockReturnValue(lie);
  expect(() => solveChecked([[1, 2]])).toThrow("failed its check");
  run.mockRestore();
});

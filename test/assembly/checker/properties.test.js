import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../../generators/families.js";
import { Cnf } from "../../../src/cnf/cnf.js";
import { BackjumpError } from "../../../src/cnf/errors.js";
import { LimitError } from "../../../src/index.js";
import { ProofChecker } from "../../../src/proof/checker.js";
import { checkProof } from "../../../src/proof/index.js";
import { isSatisfiable } from "../../support/brute-force.js";
import {
  add,
  asBinary,
  ascii,
  asText,
  BUILDS,
  chunked,
  clauseUpTo,
  literalUpTo,
  madeSatisfiable,
  refute,
  refuteByRenaming,
  remove,
  unsatisfiableFormula,
  VARIABLES,
} from "../../support/checker.js";

const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns });

const refutedFormula = fc
  .tuple(unsatisfiableFormula, fc.nat(VARIABLES))
  .map(([clauses, renamed]) => ({
    clauses,
    steps: renamed ? refuteByRenaming(clauses, renamed, VARIABLES + 1) : refute(clauses),
  }));

/** Each edit replaces up to two words of a text with up to two others. */
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.array(fc.oneof(literalUpTo(8), literalUpTo(60), fc.constantFrom(0, "d")), { maxLength: 2 }),
  ),
  { maxLength: 3 },
);

function edited(text, changes) {
  const words = text.split(" ");
  for (const [at, count, others] of changes) words.splice(at % words.length, count, ...others);
  return words.join(" ");
}

describe.each(BUILDS)("the $build checker", ({ module }) => {
  test("accepts refutations; their trimmed proofs check and their cores have no model", () => {
    let ratLemmas = 0;
    holds(200, refutedFormula, fc.boolean(), ({ clauses, steps }, binary) => {
      const proof = binary ? asBinary(steps) : asText(steps);
      const result = checkProof(clauses, proof, { module, lrat: true, core: true });
      expect(result).toMatchObject({ valid: true });
      expect(checkProof(clauses, result.lrat, { module })).toMatchObject({
        valid: true,
        stats: { format: "lrat", missingDeletions: 0 },
      });
      expect(isSatisfiable([...result.core])).toBe(false);
      expect(clauses).toEqual(expect.arrayContaining([...result.core]));
      ratLemmas += result.stats.ratLemmas;
    });
    expect(ratLemmas).toBeGreaterThan(0);
  });

  test("rejects the proof of a near neighbour for a satisfiable formula, however edited", () => {
    holds(200, refutedFormula, fc.nat(), edits, ({ clauses, steps }, start, changes) => {
      const satisfiable = madeSatisfiable(clauses, start);
      const drat = asText(steps);
      const lrat = ascii(checkProof(clauses, drat, { module, lrat: true }).lrat);
      for (const [format, text] of Object.entries({ drat, lrat })) {
        expect(checkProof(satisfiable, text, { module, format }).valid).toBe(false);
        expect(checkProof(satisfiable, edited(text, changes), { module, format }).valid).toBe(
          false,
        );
      }
    });
  });

  // Short lemmas over few clauses are often RAT, all the more after deletions, and soon conflict.
  const shortClause = fc.array(literalUpTo(4), { minLength: 1, maxLength: 2 });
  const fewClauses = fc.array(fc.oneof(shortClause, clauseUpTo(4)), { minLength: 1, maxLength: 9 });

  test("accepts random DRAT steps only with a core that has no model", () => {
    const moves = fc.array(fc.oneof(shortClause, fc.nat()), { minLength: 4, maxLength: 16 });
    holds(2000, fewClauses, moves, (clauses, moves) => {
      const known = [...clauses];
      const steps = moves.map((move) => {
        if (!Array.isArray(move)) return remove(...known[move % known.length]);
        known.push(move);
        return add(...move);
      });
      const result = checkProof(clauses, asText(steps), { module, lrat: true, core: true });
      if (!result.valid) return;
      expect(isSatisfiable([...result.core])).toBe(false);
      expect(checkProof(clauses, result.lrat, { module }).valid).toBe(true);
    });
  });

  test("never accepts LRAT grown from random steps for a satisfiable formula", () => {
    const hints = fc.array(literalUpTo(12), { maxLength: 3 });
    const move = fc.oneof(fc.tuple(shortClause, hints), fc.integer({ min: 1, max: 12 }));
    const moves = fc.array(move, { minLength: 20, maxLength: 20 });
    holds(100, fewClauses.filter(isSatisfiable), moves, (clauses, moves) => {
      // Keeps the steps that the checker lets through: what they leave must still have a model.
      const live = new Map(clauses.map((clause, i) => [i + 1, clause]));
      let proof = "";
      let id = clauses.length + 1;
      for (const move of moves) {
        const isLemma = Array.isArray(move);
        const step = isLemma ? [id, ...move[0], 0, ...move[1], 0] : [id, "d", move, 0];
        const longer = `${proof}${step.join(" ")}\n`;
        const { reason } = checkProof(clauses, longer, { module, format: "lrat" });
        if (!reason.includes("without the empty clause")) continue;
        proof = longer;
        if (isLemma) live.set(id++, move[0]);
        else live.delete(move);
        expect(isSatisfiable([...live.values()])).toBe(true);
      }
    });
  });

  test("gives any bytes the same result or typed error under any chunking", () => {
    const clauses = pigeonhole(2);
    const steps = refuteByRenaming(clauses, 1, 300);
    const lrat = checkProof(clauses, asText(steps), { lrat: true }).lrat;
    const text = `\ufeffc é\n${asText(steps)}`.replaceAll("\n", "\r\n");
    const samples = [asBinary(steps), lrat, Buffer.from(text), Buffer.from(text, "utf16le"), []];
    const bytes = fc
      .tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 6 }))
      .map(([sample, at, count, others]) => {
        const changed = [...sample];
        changed.splice(at % (sample.length + 1), count, ...others);
        return Uint8Array.from(changed);
      });
    const outcome = (proof) => {
      try {
        return checkProof(clauses, proof, { module });
      } catch (error) {
        expect(error).toBeInstanceOf(BackjumpError);
        return error.message;
      }
    };
    const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
    holds(500, bytes, sizes, (bytes, sizes) => {
      expect(outcome(chunked(bytes, sizes))).toEqual(outcome(bytes));
      // Short proofs are held whole until their kind is known, so feed the readers directly too.
      for (const kind of ["binary", "drat", "lrat"]) {
        const results = [[bytes], chunked(bytes, sizes)].map((chunks) => {
          const checker = new ProofChecker(Cnf.from(clauses), kind, { module });
          for (const chunk of chunks) checker.push(chunk);
          return checker.end();
        });
        expect(results[1]).toEqual(results[0]);
      }
    });
  });

  test.each(["drat", "lrat"])("reports running out of memory anywhere in %s", (kind) => {
    const cnf = Cnf.from(pigeonhole(4));
    const drat = Buffer.from(asText(refuteByRenaming([...cnf], 1, 99)));
    const proof = kind === "drat" ? drat : checkProof(cnf, drat, { lrat: true }).lrat;
    const fits = (maxMemory) => {
      try {
        const checker = new ProofChecker(cnf, kind, { module, maxMemory, lrat: kind === "drat" });
        checker.push(proof);
        expect(checker.end().valid).toBe(true);
        return true;
      } catch (error) {
        expect(error).toBeInstanceOf(LimitError);
        return false;
      }
    };
    let maxMemory = 16000;
    expect(fits(maxMemory)).toBe(false);
    while (!fits(maxMemory)) maxMemory += 64;
  });
});

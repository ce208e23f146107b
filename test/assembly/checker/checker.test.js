import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../../generators/families.js";
import { Cnf } from "../../../src/cnf/cnf.js";
import { ArgumentError, ParseError } from "../../../src/cnf/errors.js";
import { LiteralModel } from "../../../src/cnf/model.js";
import { ProofChecker } from "../../../src/proof/checker.js";
import { checkModel, checkProof } from "../../../src/proof/index.js";
import {
  add,
  asBinary,
  ascii,
  asText,
  BUILDS,
  chunked,
  refuteByRenaming,
  remove,
} from "../../support/checker.js";

/** Clauses written as in DIMACS. */
const cnf = (text) => new Cnf(Int32Array.from(text.split(" "), Number));

const SQUARE = cnf("1 2 0 1 -2 0 -1 2 0 -1 -2 0");
const CUBE = cnf("1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0 -1 -2 -3 0");
const CUBE_STEPS = [add(1, 2), add(1), add(2), add()];

describe.each(BUILDS)("the $build checker", ({ module }) => {
  const check = (clauses, proof, options) => checkProof(clauses, proof, { module, ...options });

  describe("on DRAT", () => {
    test("needs a conflict, but no empty clause", () => {
      expect(check(SQUARE, "1 0").valid).toBe(true);
      expect(check([[1], [-1]], "").valid).toBe(true);
      expect(check([[1], []], "").valid).toBe(true);
      expect(check([], "")).toEqual({ valid: false, reason: "the proof has no steps" });
    });

    test("takes the first literal as the pivot", () => {
      const clauses = pigeonhole(3);
      const steps = refuteByRenaming(clauses, 1, 99);
      expect(check(clauses, asText(steps)).stats.ratLemmas).toBe(2);
      const swapped = asText(steps).replace("-99 1 0", "1 -99 0");
      expect(check(clauses, swapped)).toMatchObject({ valid: false, step: 2 });
    });

    test.each([
      ["a unit", [[1]], "d 1 0\n-1 0\n0\n"],
      ["a reason", [[1], [-1, 2]], "d -1 2 0\n-2 0\n0\n"],
      ["a reason and its cause", [[1], [-1, 2]], "d 1 0\nd -1 2 0\n-1 0\n0\n"],
    ])("is not misled by the deletion of %s", (_, clauses, proof) => {
      expect(check(clauses, proof).valid).toBe(false);
    });

    test("deletes one copy at a time, in any order of literals", () => {
      const doubled = [...SQUARE, [2, 1, 2]];
      expect(check(doubled, "d 2 1 0\n1 0\n").valid).toBe(true);
      expect(check(doubled, "d 2 1 0\nd 1 1 2 0\n1 0\n").valid).toBe(false);
    });

    test("counts the deletions that it ignores", () => {
      const { stats } = check([...SQUARE, [3], [-3, 4]], "d 3 0\nd 4 -3 0\nd 7 8 0\nd 0\n1 0\n");
      expect(stats).toMatchObject({ deletions: 4, ignoredDeletions: 2, missingDeletions: 2 });
    });

    test("skips lemmas that the refutation does not need", () => {
      const { stats } = check(SQUARE, "5 -5 0\n6 7 0\n1 1 0\n");
      expect(stats).toMatchObject({ lemmas: 3, checkedLemmas: 1 });
    });

    test("uses memory by the number of variables, not their size", () => {
      const sparse = [...SQUARE].map(([a, b]) => [a, b * 100_000_000]);
      const checker = new ProofChecker(Cnf.from(sparse), "binary", { module, maxMemory: 65536 });
      checker.push(asBinary([add(2 ** 31 - 1, 1), add(-200_000_000)]));
      expect(checker.end().valid).toBe(true);
    });

    test("takes assumptions as unit clauses after the formula's", () => {
      const clauses = cnf("5 6 0 -1 2 0");
      const result = check(clauses, "", { assumptions: [1, 7, -2], core: true, lrat: true });
      expect([...result.core]).toEqual([[-1, 2], [1], [-2]]);
      expect(ascii(result.lrat)).toMatch(/^5 d 1 4 0\n/);
      expect(check(clauses, result.lrat, { assumptions: [1, 7, -2] }).valid).toBe(true);
      expect(check(clauses, result.lrat).valid).toBe(false);
    });

    test.each([
      ["c\r\n1 2 0\r\n\r\n0\r\n", 2, 4, "empty clause does not follow"],
      ["1 2 0\n", 1, 1, "without a conflict"],
      ["1 2 0\r1 -", 2, 2, "minus sign"],
      ["1 2 0\n1", 2, 2, "middle of this step"],
      ["1 2 0\n1 x 0\n", 2, 2, 'unexpected "x"'],
      ["1 2 0\n1 d 0\n", 2, 2, 'unexpected "d"'],
      ["2147483648 0\n", 1, 1, "past the largest"],
      ["d 1 2 3 0\n1 0\n2 0\n", 2, 2, "nor is it RAT on 1"],
    ])("rejects %j at step %i, line %i", (proof, step, line, words) => {
      const reason = expect.stringContaining(words);
      expect(check(CUBE, proof)).toEqual({ valid: false, step, line, reason });
    });

    test("names the step of a binary proof, which has no lines", () => {
      const result = check(CUBE, asBinary(CUBE_STEPS).subarray(0, 6));
      expect(result).toEqual({ valid: false, step: 2, reason: expect.stringContaining("cut") });
    });
  });

  describe("on LRAT", () => {
    const lrat = (clauses, proof) => check(clauses, proof, { format: "lrat" });

    test("follows hints and RAT cases", () => {
      expect(lrat(SQUARE, "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0").valid).toBe(true);
      const proof = "5 3 0 0\n6 -3 1 0 -5 1 2 0\n7 0 5 6 3 4 0\n";
      expect(lrat(SQUARE, proof).stats).toMatchObject({ ratLemmas: 2 });
    });

    test.each([
      ["5 1 0 1 0\n", "hints for clause 5 end without"],
      ["5 0 1 0\n", "clause 1 is neither unit nor false"],
      ["4 d 2 0\n5 1 0 1 2 0\n", "clause 2, which is deleted"],
      ["5 1 0 5 0\n", "clause 5, which is deleted or was never added"],
      ["4 1 0 1 2 0\n", "already a clause 4"],
      ["-5 1 0 1 2 0\n", "not a clause id"],
      ["5 1 0 -1 0\n", "lacks the negated pivot"],
      ["5 1 0 -3 0\n", "case for clause 3 ends without"],
      ["5 1 0 -3 1 0\n", "case for clause 4 is missing"],
      ["5 1 0 -3 1 -3 1 0\n", "case for clause 4 is missing"],
      ["5 1 0 1 2 0\n", "without the empty clause"],
    ])("rejects %j", (proof, words) => {
      expect(lrat(SQUARE, proof).reason).toContain(words);
    });

    test("frees deleted clauses", () => {
      const checker = new ProofChecker(SQUARE, "lrat", { module, maxMemory: 100_000 });
      for (let id = 5; id < 20_000; id++) {
        checker.push(Buffer.from(`${id} 1 0 1 2 0\n${id} d ${id} 0\n`));
      }
      checker.push(Buffer.from("5 1 0 1 2 0\n6 0 5 3 4 0\n"));
      expect(checker.end().valid).toBe(true);
    });
  });
});

describe("recognising a proof", () => {
  const text = asText([remove(8, 9), ...CUBE_STEPS]);
  const utf16 = (string) => Buffer.from(string, "utf16le");
  const long = Array.from({ length: 40_000 }, (_, i) => i + 16);

  test.each([
    ["comments", `c a d 0 0 é\n\n${text}`],
    ["a long comment", `c ${"x".repeat(200_000)}\n${text}`],
    ["a byte-order mark and CR LF", `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", utf16(`\ufeff${text}`)],
    ["UTF-16 without its mark", utf16(text)],
    ["big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
    ["binary that starts like text", asBinary([remove(16, -24, 16, 24, 5), ...CUBE_STEPS])],
    ["binary that deletes the empty clause", asBinary([remove(), add(1, 2), ...CUBE_STEPS])],
    ["binary with a long first step", asBinary([remove(...long), ...CUBE_STEPS])],
    ["text with a long first step", asText([remove(...long), ...CUBE_STEPS])],
  ])("reads %s", (_, proof) => {
    expect(checkProof(CUBE, proof).valid).toBe(true);
    expect(checkProof(CUBE, chunked(Buffer.from(proof), [1, 700])).valid).toBe(true);
  });

  test("asks for the format when steps share a line", () => {
    expect(() => checkProof(CUBE, "1 2 0 1 0 2 0 0")).toThrow(/DRAT or LRAT/);
    expect(checkProof(CUBE, "1 2 0 1 0 2 0 0", { format: "drat" }).valid).toBe(true);
  });

  test("refuses what it cannot do", () => {
    expect(() => checkProof(CUBE, "9 0 1 0", { core: true })).toThrow(/needs a DRAT proof/);
    expect(() => checkProof(CUBE, asBinary(CUBE_STEPS), { format: "lrat" })).toThrow(/binary/);
    expect(() => checkProof(CUBE, "s UNSATISFIABLE\n")).toThrow(/not a proof/);
    expect(() => checkProof(CUBE, Uint8Array.of(0x1f, 0x8b, 8, 0))).toThrow(ParseError);
  });

  test.each([
    [undefined, {}],
    [[1, 2], {}],
    ["", null],
    ["", { format: "frat" }],
    ["", { assumptions: [0] }],
    ["", { module: {} }],
  ])("refuses the proof %j with options %j", (proof, options) => {
    expect(() => checkProof(CUBE, proof, options)).toThrow(ArgumentError);
  });
});

describe("checkModel", () => {
  const clauses = cnf("1 2 0 -1 -3 0");

  test("takes a Model or a list", () => {
    expect(checkModel(clauses, new LiteralModel(Int32Array.of(1)))).toEqual({ valid: true });
    expect(checkModel(clauses, new Set([-3, 1]))).toEqual({ valid: true });
  });

  test("lets an unlisted variable satisfy nothing", () => {
    expect(checkModel(clauses, [1, 2])).toMatchObject({ valid: false, clause: 2 });
  });

  test("rejects a list with both signs of a variable", () => {
    expect(checkModel(clauses, [1, -1]).reason).toBe("the model has both 1 and -1");
  });

  test.each([[[0]], [null], ["1"]])("refuses %j", (model) => {
    expect(() => checkModel(clauses, model)).toThrow(ArgumentError);
  });
});

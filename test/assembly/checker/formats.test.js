// Binary LRAT, telling it from binary DRAT, and the formats that are not read.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../../generators/families.js";
import { Cnf } from "../../../src/cnf/cnf.js";
import { ArgumentError, BackjumpError } from "../../../src/cnf/errors.js";
import { writeDimacs } from "../../../src/index.js";
import { ProofChecker } from "../../../src/proof/checker.js";
import { binaryKindsOf, isUnmappedLrat } from "../../../src/proof/framing.js";
import { checkProof } from "../../../src/proof/index.js";
import {
  add,
  asBinary,
  asBinaryLrat,
  ascii,
  asText,
  BUILDS,
  chunked,
  literalUpTo,
  madeSatisfiable,
  refute,
  refuteByRenaming,
  remove,
  unsatisfiableFormula,
  VARIABLES,
} from "../../support/checker.js";
import { backjump, scratchFolder } from "../../support/command.js";

const scratch = scratchFolder();
const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns });
const lratOf = (clauses, steps) => ascii(checkProof(clauses, asText(steps), { lrat: true }).lrat);
const latin1 = (text) => Buffer.from(text, "latin1");

const SQUARE = [
  [1, 2],
  [1, -2],
  [-1, 2],
  [-1, -2],
];
const SQUARE_LRAT = "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n";
const verified = (format) => ({ valid: true, stats: { format } });

describe.each(BUILDS)("the $build checker on binary LRAT", ({ module }) => {
  const check = (clauses, proof, options) => checkProof(clauses, proof, { module, ...options });
  const refuted = fc.tuple(unsatisfiableFormula, fc.nat(VARIABLES)).map(([clauses, renamed]) => {
    const steps = renamed ? refuteByRenaming(clauses, renamed, VARIABLES + 1) : refute(clauses);
    return { clauses, steps, text: lratOf(clauses, steps) };
  });

  test("reads the bytes of the format", () => {
    const bytes = latin1("a\x0a\x02\0\x02\x04\0d\x02\x04\0a\x0c\0\x0a\x06\x08\0");
    expect([...asBinaryLrat(SQUARE_LRAT)]).toEqual([...bytes]);
    for (const format of [undefined, "lrat"]) {
      expect(check(SQUARE, bytes, { format })).toMatchObject({
        valid: true,
        stats: { format: "lrat", lemmas: 2, deletions: 2 },
      });
    }
  });

  test("gives the result of the text, under any chunking", () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
    holds(150, refuted, sizes, ({ clauses, text }, sizes) => {
      const expected = check(clauses, text);
      expect(expected).toMatchObject(verified("lrat"));
      expect(check(clauses, chunked(asBinaryLrat(text), sizes))).toEqual(expected);
      const checker = new ProofChecker(Cnf.from(clauses), "binary-lrat", { module });
      for (const chunk of chunked(asBinaryLrat(text), sizes)) checker.push(chunk);
      expect(checker.end()).toEqual(expected);
    });
  });

  test("never verifies a satisfiable formula, however the proof is edited", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(120)), { maxLength: 3 });
    holds(300, refuted, fc.nat(), edits, ({ clauses, text }, start, edits) => {
      const satisfiable = madeSatisfiable(clauses, start);
      const bytes = asBinaryLrat(text);
      expect(check(satisfiable, bytes).valid).toBe(false);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      let outcome;
      try {
        outcome = check(satisfiable, bytes).valid;
      } catch (error) {
        outcome = error instanceof BackjumpError ? false : error;
      }
      expect(outcome).toBe(false);
    });
  });

  test("reads past the window that tells the format", () => {
    const filler = Array.from({ length: 9000 }, (_, i) => `${i + 5} 1 0 1 2 0\n0 d ${i + 5} 0\n`);
    const bytes = asBinaryLrat(filler.join("") + SQUARE_LRAT);
    expect(bytes.length).toBeGreaterThan(65536);
    expect(check(SQUARE, chunked(bytes, [4099, 1])).stats.lemmas).toBe(9002);
    expect(check(SQUARE, bytes.subarray(0, -1)).reason).toMatch(/^binary LRAT step 18003.*cut/);
  });

  test.each([
    ["5 1 0 1 0\n6 0 5 3 4 0", "step 1: the hints for clause 5 end without"],
    ["5 1 0 1 9 0\n6 0 5 3 4 0", "step 1: a hint names clause 9"],
    ["3 1 0 1 2 0\n4 0 3 3 4 0", "step 1: there is already a clause 3"],
    ["5 1 0 1 2 0\n-6 0 5 3 4 0", "step 2: -6 is not a clause id"],
    ["5 1 0 1 2 0", "step 1: the proof ends here without the empty clause"],
  ])("rejects %j", (text, words) => {
    expect(check(SQUARE, asBinaryLrat(text)).reason).toContain(`binary LRAT ${words}`);
  });

  test("lets checking decide when the bytes are well formed both ways", () => {
    // Hint 50 is spelt "d", so this is also DRAT in which every other step is a deletion.
    const clauses = [
      ...Array.from({ length: 49 }, (_, i) => [i + 60]),
      [1],
      [-1, 2, 3],
      [-1, 2, -3],
      [-1, -2, 3],
      [-1, -2, -3],
    ];
    const lrat = asBinaryLrat("55 2 0 50 51 52 0\n56 0 50 55 53 54 0");
    expect(binaryKindsOf(lrat, clauses.length)).toHaveLength(2);
    expect(check(clauses, lrat)).toMatchObject(verified("lrat"));
    expect(() => check(clauses, lrat, { core: true })).toThrow(/needs a DRAT proof/);
    expect(check(clauses.slice(0, -1), lrat).valid).toBe(false);

    const drat = asBinary([add(9, 1), remove(9, 1), add(1), add()]);
    expect(binaryKindsOf(drat, SQUARE.length)).toHaveLength(2);
    expect(check(SQUARE, drat, { core: true })).toMatchObject(verified("drat"));
  });

  test("takes no valid DRAT for LRAT, even if it starts like LRAT", () => {
    const gaps = fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 6 });
    holds(150, refuted, gaps, fc.nat(3), ({ clauses, steps }, gaps, zeros) => {
      let id = 50;
      const disguise = gaps.flatMap((gap) => {
        id += gap;
        return [add(id, 1), remove(id, 1)];
      });
      const bytes = Buffer.concat([asBinary([...disguise, ...steps]), Buffer.alloc(2 * zeros)]);
      expect(check(clauses, bytes)).toMatchObject(verified("drat"));
    });
  });
});

test("framing never rules out the true reading, wherever the head ends", () => {
  const numbers = fc.array(
    fc.oneof(fc.constantFrom(50, -48), literalUpTo(9), literalUpTo(2 ** 31 - 1)),
    { maxLength: 3 },
  );
  const steps = fc.array(fc.tuple(fc.boolean(), numbers, numbers), { minLength: 1, maxLength: 6 });
  holds(3000, steps, fc.nat(200), fc.nat(), (steps, count, cut) => {
    const line = ([deletes, first, second], i) =>
      (deletes
        ? [0, "d", ...first.map(Math.abs), 0]
        : [count + 1 + i, ...first, 0, ...second, 0]
      ).join(" ");
    const proofs = {
      binary: asBinary(steps.map(([deletes, literals]) => ({ deletes, literals }))),
      "binary-lrat": asBinaryLrat(steps.map(line).join("\n")),
    };
    for (const [kind, bytes] of Object.entries(proofs)) {
      for (const head of [bytes, bytes.subarray(0, 1 + (cut % bytes.length))]) {
        expect(binaryKindsOf(head, count)).toContain(kind);
        expect(isUnmappedLrat(head, count)).toBe(false);
      }
    }
  });
});

test("says which binary format it found when another is named", () => {
  expect(() => checkProof(SQUARE, asBinaryLrat(SQUARE_LRAT), { format: "drat" })).toThrow(
    "the proof is binary LRAT, not DRAT",
  );
});

describe("a format that is not read", () => {
  const clauses = pigeonhole(3);
  const cnf = scratch("problem.cnf", writeDimacs(clauses));
  const text = lratOf(clauses, refute(clauses));
  const utf32 = (string) => Buffer.from(Uint32Array.from(string, (c) => c.codePointAt(0)).buffer);

  test.each([
    ["a FRAT proof", "c comment\no 1  1 2 3 0\na 23 1 0  l 1 2 0\n"],
    ["a FRAT proof", "a 23 1 0 l 1 2 0\n"],
    ["a FRAT proof", Buffer.from("o 1 1 2 3 0\n", "utf16le")],
    ["a binary FRAT proof", latin1("o\x01\x02\x04\x06\0a\x17\x02\0l\x02\0")],
    ["a VeriPB proof", "pseudo-Boolean proof version 2.0\nf 22\n"],
    ["IDRUP", "i 1 2 3 0\nq 0\n"],
    ["IDRUP", "p lidrup\ni 1 1 2 3 0\n"],
    ["binary IDRUP", latin1("i\x02\x04\x06\0q\0")],
    ["TraceCheck", "1 1 2 3 0 0\n2 4 5 6 0 0\n"],
    ["Alethe", "(assume h1 (or a b))\n"],
    ["JSON", '{"steps":[]}\n'],
    ["a CNF file", writeDimacs(clauses)],
    ["unmapped ids", asBinaryLrat(text, 1)],
  ])("is an error that names %s", (name, proof) => {
    expect(() => checkProof(clauses, proof)).toThrow(ArgumentError);
    expect(() => checkProof(clauses, chunked(Buffer.from(proof), [1]))).toThrow(name);
    expect(() => checkProof(clauses, proof, { format: "drat" })).toThrow(name);
  });

  test.each([
    ["VeriPB", "pseudo-Boolean proof version 2.0\n"],
    ["unmapped ids", asBinaryLrat(text, 1)],
    ["UTF-32", utf32(`\ufeff${text}`)],
    ["UTF-32", utf32("d 1 2 0\n")],
    ["UTF-32", utf32(text).swap32()],
  ])("gets no verdict from the command: %s", (name, proof) => {
    expect(backjump(["check", cnf, "-"], proof)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(name),
    });
  });

  test("is not suspected of a right or a wrong proof in a known format", () => {
    const verdict = (proof) => backjump(["check", cnf, "-", "-q"], proof).stdout;
    expect(verdict(asBinaryLrat(text))).toBe("s VERIFIED\n");
    expect(verdict(asBinaryLrat(text).subarray(0, -9))).toBe("s NOT VERIFIED\n");
    expect(verdict("s SATISFIABLE\nv x 0\n")).toBe("s NOT VERIFIED\n");
  });
});

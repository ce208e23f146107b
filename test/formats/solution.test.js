import fc from "fast-check";
import { expect, test } from "vitest";
import { ParseError } from "../../src/cnf/errors.js";
import { SolutionReader } from "../../src/formats/solution.js";

function read(...pieces) {
  const reader = new SolutionReader();
  for (const piece of pieces) reader.push(Buffer.from(piece));
  return reader.end();
}

test.each([
  "c hello\ns SATISFIABLE\nv 1 -2\nc between\nv 3 0\nc bye\n",
  "s SATISFIABLE\r\n\r\n  v\t1 -2 3\r\nv 0",
  "v 1 -2 3 0\ns SATISFIABLE\n",
  "v 1 -2 3 0\n",
  "SAT\n1 -2 3 0\n",
])("reads the model in %j", (text) => {
  expect(read(text)).toEqual({ status: "sat", literals: Int32Array.of(1, -2, 3) });
});

test.each([
  ["s UNSATISFIABLE\n", "unsat"],
  ["UNSAT\n", "unsat"],
  ["c out of time\ns UNKNOWN", "unknown"],
])("reads the answer in %j", (text, status) => {
  expect(read(text)).toEqual({ status });
});

test.each([
  ["c nothing\n", "no s line"],
  ["s SATISFIABLE\n", "no v lines"],
  ["s SATISFIABLE\nv 1 2", "cut short"],
  ["s SATISFIABLE\r\nv 1 2x 0\n", 'line 2, column 5: expected a literal, not "2x"'],
  ["s SATISFIABLE\nv 1 0\nv 2 0\n", "after its closing 0"],
  ["s SATISFIABLE\nv 268435456 0\n", "past the largest variable"],
  ["s SATISFIABLE\ns UNSATISFIABLE\n", "second answer"],
  ["s MAYBE\n", 'not "MAYBE"'],
  ["s SATISFIABLE\n1 2 0\n", "must start with c, s or v"],
])("refuses %j", (text, words) => {
  expect(() => read(text)).toThrow(words);
});

test("gives any text the same answer or ParseError wherever it is cut", () => {
  const word = fc.constantFrom("s SATISFIABLE", "SAT", "v", "c", "0", "-1", "2", " ", "\n", "\r");
  const text = fc.array(fc.oneof({ weight: 9, arbitrary: word }, fc.string()), { maxLength: 20 });
  const outcome = (pieces) => {
    try {
      return read(...pieces);
    } catch (error) {
      expect(error).toBeInstanceOf(ParseError);
      return error.message;
    }
  };
  const agrees = (words) => {
    expect(outcome([...words.join("")])).toEqual(outcome([words.join("")]));
  };
  fc.assert(fc.property(text, agrees), { seed: 1, numRuns: 1000 });
});

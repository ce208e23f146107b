import { expect, test } from "vitest";
import { isVerified } from "../../bench/suites/proofs.js";

test.each([
  ["c 5 of 7 lemmas in core\n\rs VERIFIED\n", true],
  ["c ERROR: no conflict\n\ns NOT VERIFIED\n", false],
  ["\rc trivial UNSAT\ns VERIFIED\n", false],
])("a checker's verdict counts only if it read the proof: %j", (output, counts) => {
  expect(isVerified(output)).toBe(counts);
});

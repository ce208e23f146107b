// WCNF that looks like CNF, and the reverse.

import { describe, expect, test } from "vitest";
import { parseDimacs, parseWcnf } from "../../src/index.js";
import { warningsOf } from "../support/readers.js";

describe("WCNF", () => {
  test("may have no clause, or be CNF", () => {
    expect(parseWcnf("c nothing\n", { strict: true }).weights).toEqual([]);
    expect(() => parseWcnf("\n")).toThrow("the input is empty");
    const { soft, weights } = parseWcnf("p cnf 2 2\n2 0\n-1 2 0\n", { strict: true });
    expect([[...soft], weights]).toEqual([
      [[2], [-1, 2]],
      [1n, 1n],
    ]);
  });

  test("is suggested only where the numbers could be weights", () => {
    expect(warningsOf(parseDimacs, "3 1 0\n5 -1 0\n")[1][0]).toContain("--format wcnf");
    expect(warningsOf(parseDimacs, "3 1 0\n-5 -1 0\n")[1][0]).not.toContain("wcnf");
    expect(() => parseDimacs("9999999999 1 0\n")).toThrow("--format wcnf");
  });
});

// The command on iCNF: queries, or with --cubes, cubes.

import { describe, expect, test } from "vitest";
import { backjump } from "../support/command.js";

describe("the queries of an iCNF file", () => {
  const answer = (text, ...flags) => {
    const { status, stdout, stderr } = backjump(["-q", ...flags], `p inccnf\n${text}`);
    return [status, stdout, stderr];
  };

  test("are cubes with --cubes", () => {
    expect(answer("1 0\n1 2 0\na -1 0\na 1 2 0\na -1 0\n", "--cubes")).toEqual([
      10,
      "s SATISFIABLE\nv 1 2 0\n",
      "",
    ]);
    expect(answer("1 0\n-1 0\na 2 0\na -2 0\n", "--cubes")).toEqual([20, "s UNSATISFIABLE\n", ""]);
    expect(answer("1 0\na 1 0\n-1 0\na 0\n", "--cubes")[0]).toBe(10);
    expect(answer("1 0\na -1 0\n", "--cubes")).toEqual([
      20,
      "s UNSATISFIABLE\n",
      expect.stringContaining("leave some assignments out"),
    ]);
  });

  test("otherwise give the last one's exit code, with a note of an earlier model", () => {
    expect(answer("1 0\na 1 0\na -1 0\n", "-n")).toEqual([
      20,
      "s SATISFIABLE\ns UNSATISFIABLE\n",
      expect.stringContaining("use --cubes"),
    ]);
    expect(answer("1 0\na -1 0\na 1 0\n", "-n")[2]).toBe("");
  });
});

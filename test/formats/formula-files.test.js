// Declarations, objectives and preferences in formula files.

import { expect, test } from "vitest";
import { ParseError, parseFormula, parseProblem, printFormula } from "../../src/index.js";
import { backjump } from "../support/command.js";

const SHOP = `a[0..20], b[0..20], c[0..20]
end[0..30]
noOverlap([a, 3], [b, 4], [c, 5, extra])
maximum([a + 3, b + 4, c + 5], end)
extra
minimize end
prefer b < a weight 3
prefer or(a = 0, b = 0) priority 1 weight 2
`;

test("an integer is declared once, by a statement or by its first use", () => {
  expect(printFormula(parseFormula("x[1..9] < y[0..3] + 2; x != y; z[2..2]"))).toBe(
    "x[1..9] - y[0..3] < 2 & x[1..9] - y[0..3] != 0 & z[2..2] >= 2",
  );
});

test("objectives and preferences are read in order, with their settings", () => {
  const { preferences, objectives } = parseProblem(
    `${SHOP}maximise -a + 2; prefer !extra priority -1`,
  );
  expect(preferences.map(({ weight, priority }) => [weight, priority])).toEqual([
    [3n, 0],
    [2n, 1],
    [1n, -1],
  ]);
  expect(objectives).toMatchObject([
    { minimize: [[1n, { name: "end" }], 0n] },
    { maximize: [[-1n, { name: "a" }], 2n] },
  ]);
});

test.each([
  ['"minimize"\nx', '"minimize" & x'],
  [
    "weight\nweight | priority | element\n(minimum | circuit)",
    "weight & (weight | priority | element) & (minimum | circuit)",
  ],
])("the language's words are names in %j", (text, printed) => {
  expect(printFormula(parseFormula(text))).toBe(printed);
});

test.each([
  [
    "x < 3\nx[1..9]",
    'line 2, column 1: "x" is elsewhere a Boolean; an integer needs its bounds at its first use',
  ],
  ["x[1..9]; x[1..8] > 2", "is elsewhere an integer, written with [1..9]"],
  ["x[1..9]\nx", "line 2, column 1: expected a formula, found a number"],
  ["prefer a weight", "expected an integer, as in weight 2"],
  ["prefer a weight 1.5", "line 1, column 17"],
  ["prefer a b", 'expected an operator, found "b"'],
  ['"minimize" x', 'expected an operator, found "x"'],
  ["maximum(a, b)", "line 1, column 9: expected the form maximum([a, b, c], result)"],
  ["noOverlap([1, 2)", 'expected an operator or "]"'],
  [
    "noOverlap([1, -2])",
    "line 1, column 1: the length of task 1 of noOverlap must not be negative",
  ],
  ["circuit([a & b, 1, c])", "line 1, column 10: expected the form circuit("],
  ["or([a], b)", "a list cannot stand here"],
  ["minimum([1] + 2, 3)", "a list cannot stand here"],
])("%j is refused", (text, message) => {
  expect(() => parseProblem(text)).toThrow(ParseError);
  expect(() => parseProblem(text)).toThrow(message);
});

test("parseFormula does not drop an objective", () => {
  expect(() => parseFormula("a\nminimize a")).toThrow(/line 2.*read the text with parseProblem/);
});

test("the command optimises a file, and says when another call ignores that", () => {
  for (const flags of [[], ["--threads", "2"]]) {
    const { status, stdout } = backjump(["-", "-q", ...flags], SHOP);
    expect([status, stdout]).toEqual([
      30,
      expect.stringMatching(/o 12\ns OPTIMUM FOUND\nv a=[49] b=0 /),
    ]);
  }
  const json = backjump(["-", "--json"], "x[0..9]\nMaximize x\nprefer x < 5 weight 3").stdout;
  expect(JSON.parse(json)).toMatchObject({ costs: ["9", "3"], broken: ["x < 5"] });
  const small = "x[1..3]\nminimize x";
  expect(backjump(["count", "-"], small)).toMatchObject({
    stdout: expect.stringContaining("int 3"),
    stderr: expect.stringContaining("ignored"),
  });
  expect(backjump(["encode", "-"], small).stderr).toContain("left out");
});

// Line breaks and typos that would give a formula file another valid reading.

import { expect, test } from "vitest";
import { ParseError, parseFormula, parseProblem, printFormula } from "../../src/index.js";

const XY = "x[0..9], y[0..9]\n";
const meaningOf = (text) => {
  const { constraints, objectives, preferences } = parseProblem(text);
  return [constraints, objectives, preferences.map(({ formula, weight }) => [formula, weight])];
};

test.each([
  [`${XY}-x + y >= 4`, `${XY};-x + y >= 4`],
  [`${XY}+x + y >= 4`, `${XY};x + y >= 4`],
  [`${XY}-x +\n y\n >= 4`, `${XY};-x + y >= 4`],
  [`${XY}minimize x + y\n-2*x + y >= 1`, `${XY}minimize x + y; -2*x + y >= 1`],
  [`${XY}x >= 1\n- x + y >= 1`, `${XY}x >= 1; -x + y >= 1`],
  [`${XY}prefer x >= 1\n-y >= -3`, `${XY}prefer x >= 1; -y >= -3`],
  [`${XY}minimize 2*x\n -y\n + 3`, `${XY}minimize 2*x - y + 3`],
  [`${XY}x\n + y\n - 2 <= 5`, `${XY}x + y - 2 <= 5`],
  ["x[0..9]\n + y[0..9]\n + z[0..9] <= 5", "x[0..9] + y[0..9] + z[0..9] <= 5"],
  ["a\n + b\n + c >= 2", "a + b + c >= 2"],
  [`${XY}prefer -x <= -3`, `${XY}prefer (-x <= -3)`],
  [`${XY}x <= 3 // 3 at most\ny <= 2 // limit`, `${XY}x <= 3; y <= 2`],
  [`${XY}maximize x\n + y\n\n-x + y >= 4`, `${XY}maximize x + y; -x + y >= 4`],
  ["a | b // 1\nb | c // 2", "a | b; b | c"],
])("%j reads as %j", (text, plain) => {
  expect(meaningOf(text)).toEqual(meaningOf(plain));
});

test.each([
  [`${XY}- x + y >= 4`, 2, 1, "could be read two ways"],
  [`${XY}-x\n+y >= 4`, 2, 1, "could be read two ways"],
  ["x[0..9]\n+y[0..9] <= 5", 2, 1, "could be read two ways"],
  [`${XY}a | b\n-x + y >= 4`, 3, 1, "could be read two ways"],
  [`${XY}minimize x\n-2*x\n+y >= 1`, 4, 1, "could be read two ways"],
  ["a | b\nminimize a\n-b", 3, 1, 'write "!" for "not"'],
  [`${XY}x >= 1\n- a | b`, 3, 1, 'write "!" for "not"'],
  [`${XY}minimize x + y +\nx >= 2`, 3, 3, "has run into a comparison"],
  [`${XY}x <= 3 +\nmaximize -x`, 3, 1, "only starts a statement"],
  ["a | b\nprefer\n a", 2, 1, "on the same line"],
  ["a | b\nprefer a weight\n1", 2, 16, "on the same line"],
  ["a | b\nprefer a weight 2 weight 3", 2, 19, "has a weight already"],
  ["a | b\nprefre\na", 2, 1, 'did you mean "prefer"?'],
  ["a | b\nmax\na", 2, 1, "reads like a keyword"],
  ["a | b\nexactly\n(a)", 2, 1, "reads like a keyword"],
  ["towbar -> petrol\ntowbra", 2, 1, 'did you mean "towbar"?'],
  ["towbar -> petrol\nprefer !Petrol", 2, 9, 'did you mean "petrol"?'],
  [`${XY}y = x // 2`, 2, 7, "there is no division"],
  [`${XY}y = (x + 1) // y + 1`, 2, 13, "there is no division"],
  ["a | b\nprefer a weight 9 // 2", 2, 19, "there is no division"],
  [`${XY}x <= 5 -- y`, 2, 8, "does not start a comment"],
  ["x[0..9] #> 3", 1, 9, "part of no operator"],
  [`${XY}x = 2 | 1`, 2, 9, "a comparison of its own"],
  [`${XY}x <= "5"`, 2, 6, "this number is in quotes"],
  [`${XY}element(x, [1,000], y)`, 2, 14, "a comma ends a number"],
  ["a | b.\n!b", 1, 6, "no full stop"],
  ["tables[0..50]\ntabels >= 1", 2, 1, 'very like the integer "tables"'],
  ["x1[0..5], x2[0..5]\nx3 <= 0", 2, 1, "very like the integer"],
  ["tables[0..50], chairs\nchairs <= 4*tables", 1, 16, "expected a declaration"],
  ["tables[0..50]\nchairs\nchairs <= 4*tables", 2, 1, "one is with integers"],
  ["small[0..4]\n2*small + 10*large >= 18", 2, 14, "one is with integers"],
  ["wi-fi + gps <= 1", 1, 3, 'a name with it needs "quotes"'],
  ["3*tent + 4*stove <= 6\ntent + stoev <= 1\nmaximize stove", 2, 8, 'very like "stove"'],
  ["battery | mains\nwifi -> battery\n!batery | cheap", 3, 2, 'very like "battery"'],
  ["a + b + c <= 2\n- a", 2, 1, 'write "!" for "not"'],
  [`${XY}x + y <= 10\n\n# second\n-x + 2*y`, 5, 1, "could be read two ways"],
  [`${XY}2x + y >= 3`, 2, 2, 'needs its "*"'],
  [`${XY}x => 3`, 2, 3, 'is written ">="'],
  ["x + y <= 10\nmaximize x", 1, 1, "always holds"],
  ["x\nx + y >= 3", 1, 1, "never holds"],
  ["x[0..9]\ny >= 2*x", 2, 1, "one is with integers"],
  [`${XY}maximum([x, y], last)`, 2, 17, "stands for a number in maximum"],
  ["tea | coffee\nminimize tae", 2, 10, 'did you mean "tea"?'],
  [`${XY}maximize x + profit`, 2, 14, "profit[bool]"],
])("%j fails at %i:%i", (text, line, column, reason) => {
  expect(() => parseProblem(text)).toThrow(ParseError);
  expect(() => parseProblem(text)).toThrow(
    expect.objectContaining({ line, column, reason: expect.stringContaining(reason) }),
  );
});

test.each([
  "3*a + 4*b + 5*c <= 8\nmaximize a + b + c",
  "x[0..100] <= 100*open\nminimize 5*open - x",
  "x[0..100] <= 100*on\nx >= 10*on",
  "exactly(1, large, xlarge, seats, seat, tripAB, tripBA, size_xl, size_xxl)",
  "x1-x2 >= 0",
  "x[0..9] + 2*extra <= 5\nextra -> a",
  "x[0..9] + 2*extra <= 5\nextra",
  "a[bool], b[bool]\na + b <= 5",
  "doorA | doorB\ndoorC\nx1 | x2\nx3",
  "a | b\nmaximize (a + b >= 2) + (a | b)",
])("the Booleans of %j are in no doubt", (text) => {
  expect(parseProblem(text).constraints.length).toBeGreaterThan(0);
});

test("the printer marks what would be in doubt, and quotes the reserved words", () => {
  for (const text of [
    "2*a[bool] + b[bool] <= 9",
    "x[0..9] - a[bool] >= 1",
    '"Prefer" | "b."',
    '2*"1,2" + b <= 2',
    "plant | planet[bool]",
  ])
    expect(printFormula(parseFormula(text))).toBe(text);
});
